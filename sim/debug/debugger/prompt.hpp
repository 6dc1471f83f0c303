// Reads the debugger's commands: from a terminal with a prompt, and with editing and completion if libedit is
// installed; or from a pipe.
#pragma once

#include "triad/sim/debug/machine.hpp"

namespace triad::sim {

class Prompt {
public:
    /// Gives the words that may follow the start of a line.
    using Completer = std::function<std::vector<std::string>(std::string_view before)>;

    Prompt(Console& console, Completer completer);

    bool isTerminal() const { return input_.isTerminal(); }

    /// Nothing at the end of the input.
    std::optional<std::string> readLine();

private:
    Console& console_;
    Input input_;
    Completer completer_;
    char* (*readEditedLine_)(const char* prompt) = nullptr;
    int (*remember_)(const char* line) = nullptr;
};

} // namespace triad::sim
