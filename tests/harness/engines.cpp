#include "harness/engines.hpp"

#include "harness/models.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

using tac::Engine;

/// absim steps under --strict, which compiled code satisfies.
std::string transcriptOf(const driver::Machine& machine, driver::Assembly assembly, Engine engine,
                         const sim::RunSettings& settings, const std::string& input) {
    assembly.options.tac.engine = engine;
    assembly.options.abcore16.isStrict = engine == Engine::Stepping;
    sim::Console console{.input = sim::Input(input)};
    const ExitStatus status = machine.run(assembly, settings, console);
    return fmt::format("{}{}status {}\n", console.output.text(), console.errors.text(), static_cast<int>(status));
}

std::string compareRuns(const driver::Machine& machine, const driver::Assembly& assembly,
                        const sim::RunSettings& settings, const std::string& input) {
    const std::string stepped = transcriptOf(machine, assembly, Engine::Stepping, settings, input);
    const auto compareWith = [&](Engine engine, std::string_view name) {
        const std::string fast = transcriptOf(machine, assembly, engine, settings, input);
        return stepped == fast ? "" : fmt::format("stepping gives\n{}but {}\n{}", stepped, name, fast);
    };
    const bool hasTranslator = machine.name == "tac" && tac::canTranslate();
    return compareWith(Engine::Threaded, "the threaded engine") +
           (hasTranslator ? compareWith(Engine::Translated, "the translator") : "");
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

void requireAgreementOfSimulators(const driver::Machine& machine, const std::string& assembly,
                                  const sim::RunSettings& settings) {
    std::string disagreement = findDisagreementOfEngines(machine, {assembly, "random"}, settings);
    if (disagreement.empty() && machine.name == "abcore16") {
        disagreement = findDisagreementOfModels(assembly, settings);
    }
    if (!disagreement.empty()) {
        throw Error(disagreement);
    }
}

std::string findDisagreementOfDebuggers(const driver::Machine& machine, const driver::Assembly& assembly,
                                        const std::string& commands) {
    return compareRuns(machine, assembly, {.isQuiet = true, .isInteractive = true}, commands);
}

} // namespace triad::testing
