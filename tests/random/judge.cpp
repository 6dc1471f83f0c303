#include "random/judge.hpp"

#include "harness/engines.hpp"
#include "random/marks.hpp"
#include "triad/driver/compile.hpp"
#include "triad/ir/interpreter.hpp"
#include "triad/support/internal/gathered_facts.hpp"
#include "triad/support/text.hpp"

namespace triad::testing {
namespace {

constexpr std::uint64_t longestRun = 200'000;
constexpr std::string_view faultLine = "fault\n";

std::string resultOnInterpreter(const ir::Module& module) {
    const ir::Outcome outcome = ir::interpret(module, longestRun);
    if (outcome.ending == ir::Ending::Unsupported) {
        throw Error("the interpreter found an access outside the variables");
    }
    if (outcome.ending != ir::Ending::Halted) {
        const bool isOutOfRoom = outcome.ending == ir::Ending::OutOfSteps || outcome.fault == Fault::StackOverflow;
        return isOutOfRoom ? "" : outcome.output + std::string(faultLine);
    }
    std::string result = outcome.output;
    for (const std::vector<Word>& elements : outcome.globals) {
        for (const Word element : elements) {
            result += std::to_string(element) + '\n';
        }
    }
    return result;
}

std::string signedCells(const std::string& printed, WordWidth width) {
    std::string result;
    for (const std::string_view line : splitAt(printed, '\n')) {
        for (const std::string_view cell : splitAt(line.substr(line.find(':') + 1), ' ')) {
            result += std::to_string(width.fromBits(parseUnsigned(cell).value_or(0))) + '\n';
        }
    }
    return result;
}

std::set<std::uint32_t> linesWithCode(const std::string& assembly) {
    std::set<std::uint32_t> lines;
    for (const std::string_view text : splitAt(assembly, '\n')) {
        for (const facts::GatheredFact& each : facts::parseGathered(text)) {
            if (const auto* line = std::get_if<facts::Line>(&each.fact)) {
                lines.insert(line->number);
            }
        }
    }
    return lines;
}

void judgeBuild(const RandomProgram& program, driver::CompileOptions options, Verdict& verdict) {
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    if (!options.machine->target(program.width).hasDevices) {
        options.frontend.definitions.emplace_back(withoutInterrupts);
    }
    const bool isFirstBuild = verdict.runCount + verdict.oversizeCount == 0; // which is for tac, at -O0
    if (isFirstBuild) {
        options.observer = [&](std::string_view /*pass*/, const ir::Module& module) {
            verdict.result = resultOnInterpreter(module);
        };
    }
    const auto assembly =
        driver::compile(sources, sources.add("random", plainSource(program.code.source).text), options, diagnostics);
    if (!assembly) {
        throw Error(diagnostics.render());
    }
    if (verdict.result.empty()) {
        return;
    }
    const sim::RunSettings settings{.isQuiet = true, .maxSteps = 100 * longestRun, .printLists = {program.printList}};
    sim::Console console;
    sim::RunSettings profiled = settings;
    std::set<std::uint32_t> linesVisited;
    if (options.backend.level == opt::Level::None) {
        profiled.takesLineCosts = [&](const sim::LineCosts& costs) {
            for (const auto& [place, cost] : costs) {
                linesVisited.insert(place.second);
            }
        };
    }
    const ExitStatus status = options.machine->run({assembly->text, "random"}, profiled, console);
    if (console.errors.text().find(describeFault(Fault::StackOverflow)) != std::string::npos) {
        ++verdict.oversizeCount;
        return;
    }
    ++verdict.runCount;
    if (profiled.takesLineCosts) {
        verdict.linesOnMachine[options.machine->name] = {linesWithCode(assembly->text), std::move(linesVisited)};
    }
    const std::string output =
        program.printList.empty() ? console.output.text() : signedCells(console.output.text(), program.width);
    const std::string result = output + std::string(status == ExitStatus::Success ? "" : faultLine);
    if (result != verdict.result) {
        throw Error(fmt::format("the interpreter gives\n{}but the machine\n{}{}", verdict.result, result,
                                console.errors.text()));
    }
    requireAgreementOfSimulators(*options.machine, assembly->text, settings);
}

} // namespace

std::string compareWithTwin(const RandomProgram& program, const Verdict& ours, const TwinRun& twin) {
    if (twin.result != ours.result) {
        return fmt::format("the outside compiler gives\n{}but the interpreter\n{}", twin.result, ours.result);
    }
    for (const auto& [statement, line] : plainSource(program.code.source).lineOfStatement) {
        const bool ran = twin.statementsThatRan.contains(statement);
        for (const auto& [machine, lines] : ours.linesOnMachine) {
            const bool mustBeVisited =
                ran && program.simpleStatements.contains(statement) && lines.withCode.contains(line);
            if (lines.visited.contains(line) ? !ran : mustBeVisited) {
                return fmt::format("--target {} -O0: line {} {}", machine, line,
                                   ran ? "ran, but is not visited" : "is visited, but never ran");
            }
        }
    }
    return {};
}

Verdict judge(const RandomProgram& program, const driver::Language& language) {
    constexpr std::pair<opt::Level, std::string_view> levels[] = {
        {opt::Level::None, "-O0"}, {opt::Level::Speed, "-O2"}, {opt::Level::Size, "-Os"}};
    Verdict verdict;
    for (const driver::Machine& machine : driver::machines()) {
        for (const auto& [level, flag] : machine.fixedWidth.value_or(program.width) == program.width
                                             ? std::span(levels)
                                             : std::span(levels).first(0)) {
            try {
                judgeBuild(program,
                           {.language = &language,
                            .machine = &machine,
                            .frontend = {.width = program.width, .checked = program.isChecked},
                            .backend = {level},
                            .verifies = true},
                           verdict);
            } catch (const std::exception& failure) {
                if (!std::string_view(failure.what()).starts_with("the program needs")) {
                    verdict.complaint = fmt::format("--target {} -b {} {}: {}", machine.name, program.width.bits(),
                                                    flag, failure.what());
                    return verdict;
                }
                ++verdict.oversizeCount;
            }
        }
    }
    return verdict;
}

} // namespace triad::testing
