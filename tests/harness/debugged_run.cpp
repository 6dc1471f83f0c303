#include "harness/debugged_run.hpp"

#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/simulator.hpp"
#include "triad/sim/tac/program.hpp"

namespace triad::testing {
namespace {

sim::MachineFactory factoryFor(const DebuggedProgram& program) {
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    const auto compiled =
        driver::compile(sources, sources.add(program.path, program.text), program.options, diagnostics);
    if (!compiled) {
        throw Error(diagnostics.render());
    }
    const SourceFile& assembly = sources.add(program.path + ".assembly", compiled->text);
    if (program.options.machine->name == "tac") {
        return [loaded = tac::assemble(assembly, {}, sources, diagnostics).value()](sim::Console& console) {
            return tac::makeMachine(loaded, {}, console);
        };
    }
    return [image = abcore16::assemble(assembly, sources, diagnostics).value().image](sim::Console& console) {
        return abcore16::makeMachine(image, {}, console);
    };
}

} // namespace

bool visitStops(const DebuggedProgram& program, std::uint64_t mostMoments,
                const std::function<void(const sim::Timeline&)>& visit) {
    const sim::MachineFactory factory = factoryFor(program);
    const sim::RunSettings settings{.isQuiet = true};
    sim::Console console{.input = sim::Input(program.input)};
    sim::Timeline timeline(factory, settings, console);
    for (; timeline.canAdvance() && timeline.time() < mostMoments; timeline.advance()) {
        if (timeline.stack().startsLine()) {
            visit(timeline);
        }
    }
    return !timeline.canAdvance();
}

} // namespace triad::testing
