#include "prompt.hpp"

#include "triad/sim/debug/interruption.hpp"

#include <cstdlib>
#include <dlfcn.h>
#include <unistd.h>

namespace triad::sim {
namespace {

constexpr const char* promptText = "(triad) ";

} // namespace

// The library is opened here and not linked, so that the commands start as fast, and run where it is missing.
Prompt::Prompt(Console& console) : console_(console), input_(console.input) {
    for (const char* name : {"libedit.so.2", "libedit.so.0", "libedit.3.dylib"}) {
        const bool isWanted = readEditedLine_ == nullptr && isTerminal() && isatty(STDOUT_FILENO) != 0;
        if (void* library = isWanted ? dlopen(name, RTLD_NOW) : nullptr) {
            readEditedLine_ = reinterpret_cast<decltype(readEditedLine_)>(dlsym(library, "readline"));
            remember_ = reinterpret_cast<decltype(remember_)>(dlsym(library, "add_history"));
        }
    }
}

std::optional<std::string> Prompt::readLine() {
    const bool edits = readEditedLine_ != nullptr && remember_ != nullptr;
    console_.output.finishLine();
    console_.output.flush();
    console_.errors.flush();
    if (edits) {
        forgetInterruption();
        const std::unique_ptr<char, decltype(&std::free)> line(readEditedLine_(promptText), std::free);
        if (!line && isInterrupted()) {
            std::fputs("\n", stdout); // Ctrl-C drops the line
            return readLine();
        }
        if (line && *line != '\0') {
            remember_(line.get());
        }
        return line ? std::optional<std::string>(line.get()) : std::nullopt;
    }
    if (isTerminal()) {
        std::fputs(promptText, stderr);
    }
    std::string line;
    while (true) {
        const std::optional<char> next = input_.take(-1);
        if (next == '\n' || (!next && !line.empty() && input_.isExhausted())) {
            return line;
        }
        if (!next && (input_.isExhausted() || !isTerminal())) {
            return std::nullopt;
        }
        line += next.value_or('\r') != '\r' ? std::string(1, *next) : "";
    }
}

} // namespace triad::sim
