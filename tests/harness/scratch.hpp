// A temporary folder in which a test runs the real commands, as a user would type them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace triad::testing {

struct CommandResult {
    int status = 0; ///< 128 + N after signal N, as in the shell
    std::string output;
    std::string errors;
};

/// Quotes one word for the shell.
std::string shellWord(std::string_view word);

/// The full path of a file or folder of the project's sources.
std::string projectPath(std::string_view relative);

class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    /// Runs a shell command line in the folder, with the built commands first on the PATH and no standard input.
    CommandResult run(std::string_view command) const;
    /// The command, after what takes the shell to the folder and sets that PATH.
    std::string shellLineFor(std::string_view command) const;

    /// Makes the folders on the way, too.
    void write(std::string_view name, std::string_view bytes) const;
    std::string read(std::string_view name) const;
    /// Every file in the folder and below, hidden ones too, in alphabetical order.
    std::vector<std::string> files() const;

private:
    std::string path(std::string_view name) const;

    /// Holds the working folder, and beside it what a command printed.
    std::string root_;
};

} // namespace triad::testing
