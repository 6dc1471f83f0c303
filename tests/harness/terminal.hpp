// A pseudo-terminal, at which a test types as a person would.
#pragma once

#include "harness/scratch.hpp"

#include <sys/types.h>

namespace triad::testing {

class Terminal {
public:
    /// Starts a shell command line in the scratch folder, with this terminal as its controlling one.
    Terminal(const Scratch& scratch, std::string_view command);
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    void type(std::string_view keys) const;
    /// What appears from the end of the last wait up to and including this text. Throws if it never does.
    std::string waitFor(std::string_view text);
    /// Whether the terminal itself collects and echoes whole lines, as it does by default.
    bool isInLineMode() const;
    void sendSignal(int signal) const;
    /// Gives the status as the shell would.
    int waitForExit();

private:
    int master_ = -1;
    int slave_ = -1; ///< kept open, so that the settings outlast the command
    pid_t child_ = -1;
    std::string unread_;
};

} // namespace triad::testing
