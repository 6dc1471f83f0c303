#include "harness/debugged_run.hpp"

#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/simulator.hpp"
#include "triad/sim/tac/program.hpp"
#include "triad/support/text.hpp"

#include <sstream>

namespace triad::testing {
namespace {

std::string withoutComments(const std::string& assembly) {
    std::string code;
    std::istringstream lines(assembly);
    for (std::string line; std::getline(lines, line);) {
        line.resize(std::min(line.find(';'), line.size()));
        if (const std::string_view statement = trim(line); !statement.empty()) {
            code.append(statement).push_back('\n');
        }
    }
    return code;
}

sim::MachineFactory factoryFor(const DebuggedProgram& program) {
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    const SourceFile& assembly = sources.add(program.path + ".assembly", assemblyOf(program));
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

std::string assemblyOf(const DebuggedProgram& program) {
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    const auto compiled =
        driver::compile(sources, sources.add(program.path, program.text), program.options, diagnostics);
    if (!compiled) {
        throw Error(diagnostics.render());
    }
    return compiled->text;
}

bool visitStops(const DebuggedProgram& program, std::uint64_t mostSteps,
                const std::function<void(const sim::Timeline&)>& visit) {
    const sim::MachineFactory factory = factoryFor(program);
    const sim::RunSettings settings{.isQuiet = true};
    sim::Console console{.input = sim::Input(program.input)};
    sim::Timeline timeline(factory, settings, console);
    for (; timeline.canAdvance() && timeline.machine().steps() < mostSteps; timeline.advance()) {
        if (timeline.stack().startsLine()) {
            visit(timeline);
        }
    }
    return !timeline.canAdvance();
}

bool markersChangeCode(DebuggedProgram program) {
    const std::string marked = withoutComments(assemblyOf(program));
    program.options.addsMarkers = false;
    return marked != withoutComments(assemblyOf(program));
}

} // namespace triad::testing
