// A program on a simulated abCore16, for tests that look inside the machine.
#pragma once

#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/simulator.hpp"

#include <stdexcept>

namespace triad::abcore16 {

inline Image imageOf(const std::string& text, const std::string& name = "test.sal") {
    SourceSet sources;
    Diagnostics diagnostics(sources);
    std::optional<Assembly> assembly = assemble(sources.add(name, text), sources, diagnostics);
    if (!assembly) {
        throw std::runtime_error(diagnostics.render() + text);
    }
    return std::move(assembly->image);
}

struct Bench {
    explicit Bench(const Image& image, const SimulatorOptions& options = {})
        : machine(makeMachine(image, options, console)) {}

    sim::Console console;
    std::unique_ptr<sim::Machine> machine;
};

} // namespace triad::abcore16
