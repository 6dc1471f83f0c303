// Finds the files that `#include` names, and knows which have been read.
//
// SSL reads each file once, so its headers need no guards. C reads a file each time, and some programs rely on that:
//
//     #define X(name) name##_id,
//     enum {
//     #include "colours.h"            which holds: X(red) X(green)
//     };
//     #undef X
//     #define X(name) int name;
//     #include "colours.h"
//
// So a program in C's form reads a file again wherever that could give something new: inside braces, inside the file
// itself, or after an `#undef`. Anywhere else it could only repeat its declarations.
#pragma once

#include "../syntax/syntax.hpp"

#include <filesystem>
#include <map>

namespace triad::ssl {

class IncludedFiles {
public:
    explicit IncludedFiles(const ast::FrontendInput& input) : input_(input) {}

    /// Looks beside the including file, and then in each folder of -I.
    std::optional<std::string> find(std::string_view name, const SourceFile& includer) const;
    /// All that the file should have defined would be reported too, so this ends the compilation.
    [[noreturn]] static void failToFind(std::string_view name, bool isAngled, Span span);

    /// `output` is the program's tokens so far.
    bool isToBeRead(const std::string& path, Form form, const Tokens& output);

    void noteStart(const std::string& path) { ++stateOf(path).readingsUnderWay; }
    void noteEnd(const std::string& path);
    void notePragmaOnce(const std::string& path) { stateOf(path).hasPragmaOnce = true; }
    void noteUndefine() { ++undefineCount_; }

private:
    struct State {
        int readingsUnderWay = 0;
        std::optional<std::size_t> undefinesAtEnd; ///< how many `#undef`s there had been when its last reading ended
        bool hasPragmaOnce = false;
    };

    State& stateOf(const std::string& path);
    bool isInsideBraces(const Tokens& output);

    const ast::FrontendInput& input_;
    std::map<std::filesystem::path, State> states_;
    std::size_t undefineCount_ = 0;
    std::size_t tokensCounted_ = 0;
    std::int64_t openBraces_ = 0; ///< among those tokens
};

} // namespace triad::ssl
