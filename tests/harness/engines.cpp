#include "harness/engines.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

/// absim steps under --strict, which compiled code satisfies.
std::string transcriptOf(const driver::Machine& machine, driver::Assembly assembly, bool steps,
                         const sim::RunSettings& settings, const std::string& input) {
    driver::MachineOptions& options = assembly.options;
    options.tac.engine = steps                 ? tac::Engine::Stepping
                         : tac::canTranslate() ? tac::Engine::Translated
                                               : tac::Engine::Threaded;
    options.abcore16.isStrict = steps;
    sim::Console console{.input = sim::Input(input)};
    const ExitStatus status = machine.run(assembly, settings, console);
    return fmt::format("{}{}status {}\n", console.output.text(), console.errors.text(), static_cast<int>(status));
}

std::string compareRuns(const driver::Machine& machine, const driver::Assembly& assembly,
                        const sim::RunSettings& settings, const std::string& input) {
    const std::string stepped = transcriptOf(machine, assembly, true, settings, input);
    const std::string fast = transcriptOf(machine, assembly, false, settings, input);
    return stepped == fast ? "" : fmt::format("stepping gives\n{}but the fast engine\n{}", stepped, fast);
}

} // namespace

std::string findDisagreementOfEngines(const driver::Machine& machine, const driver::Assembly& assembly,
                                      sim::RunSettings settings, const std::string& input) {
    constexpr std::uint64_t mostSteps = 300'000;
    settings.maxSteps = std::min(settings.maxSteps.value_or(mostSteps), mostSteps);
    settings.showsStatistics = true;
    const std::string plain = compareRuns(machine, assembly, settings, input);
    settings.profiles = true;
    return plain.empty() ? compareRuns(machine, assembly, settings, input) : plain;
}

std::string findDisagreementOfDebuggers(const driver::Machine& machine, const driver::Assembly& assembly,
                                        const std::string& commands) {
    return compareRuns(machine, assembly, {.isQuiet = true, .isInteractive = true}, commands);
}

} // namespace triad::testing
