// The fixture of the tests that type commands into the debugger, on each machine.
#pragma once

#include "commands.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::testing {

class DebuggerCommands : public Commands, public ::testing::WithParamInterface<const char*> {
protected:
    static bool isTac() { return std::string_view(GetParam()) == "tac"; }

    /// What the debugger says, mistakes included, to commands between semicolons.
    std::string answersTo(std::string commands, const std::string& compilation = "sc -O0 p.go") const {
        std::ranges::replace(commands, ';', '\n');
        write("commands", commands);
        outputOf(compilation + (isTac() ? " -o p.tac" : " -o p.bin"));
        return run(fmt::format("cat commands | {} 2>&1", isTac() ? "tacsim -i p.tac" : "absim -q -i p.bin")).output;
    }
};

} // namespace triad::testing
