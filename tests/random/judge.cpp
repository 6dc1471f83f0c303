#include "random/judge.hpp"

#include "harness/models.hpp"
#include "triad/driver/compile.hpp"
#include "triad/ir/interpreter.hpp"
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

void judgeBuild(const RandomProgram& program, driver::CompileOptions options, Verdict& verdict) {
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    if (verdict.runCount + verdict.oversizeCount == 0) {
        options.observer = [&](std::string_view /*pass*/, const ir::Module& module) {
            verdict.result = resultOnInterpreter(module);
        };
    }
    const auto assembly =
        driver::compile(sources, sources.add("random", withPrefix(program.code.source, "")), options, diagnostics);
    if (!assembly) {
        throw Error(diagnostics.render());
    }
    if (verdict.result.empty()) {
        return;
    }
    const sim::RunSettings settings{.isQuiet = true, .maxSteps = 1000 * longestRun, .printLists = {program.printList}};
    sim::Console console;
    const ExitStatus status = options.machine->run({assembly->text, "random"}, settings, console);
    if (console.errors.text().find(describeFault(Fault::StackOverflow)) != std::string::npos) {
        ++verdict.oversizeCount;
        return;
    }
    ++verdict.runCount;
    const std::string output =
        program.printList.empty() ? console.output.text() : signedCells(console.output.text(), program.width);
    const std::string result = output + std::string(status == ExitStatus::Success ? "" : faultLine);
    if (result != verdict.result) {
        throw Error(fmt::format("the interpreter gives\n{}but the machine\n{}{}", verdict.result, result,
                                console.errors.text()));
    }
    if (const std::string disagreement =
            options.machine->name == "abcore16" ? findDisagreementOfModels(assembly->text, settings) : "";
        !disagreement.empty()) {
        throw Error(disagreement);
    }
}

} // namespace

std::string withPrefix(const std::string& text, std::string_view prefix) {
    std::string named;
    for (const char character : text) {
        named += character == '@' ? prefix : std::string_view(&character, 1);
    }
    return named;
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
                judgeBuild(
                    program,
                    {.language = &language, .machine = &machine, .frontend = {program.width}, .backend = {level}},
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
