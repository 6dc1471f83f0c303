// A machine with a program, for the tests of this folder.
#pragma once

#include "triad/sim/tac/program.hpp"

#include <stdexcept>

namespace triad::tac {

struct Bench {
    explicit Bench(const std::string& text, ProcessorOptions options = {}) {
        Diagnostics diagnostics(sources);
        program = assemble(sources.add("test.tac", text), {}, sources, diagnostics);
        if (!program) {
            throw std::runtime_error(diagnostics.render() + text);
        }
        machine = makeMachine(*program, options, console);
    }

    SourceSet sources;
    sim::Console console;
    std::optional<Program> program;
    std::unique_ptr<sim::Machine> machine;
};

} // namespace triad::tac
