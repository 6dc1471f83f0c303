#include "random_go/judge.hpp"

#include "harness/engines.hpp"
#include "harness/scratch.hpp"
#include "triad/driver/compile.hpp"
#include "triad/ir/interpreter.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

constexpr std::uint64_t mostInterpreterSteps = 3'000'000;
constexpr std::string_view panicLine = "panic\n";

struct Build {
    std::string_view machine;
    int bits;
    std::size_t level; ///< any number; the levels take turns
    bool collectsAlways;
};

constexpr std::pair<opt::Level, std::string_view> levels[] = {
    {opt::Level::None, "-O0"}, {opt::Level::Speed, "-O2"}, {opt::Level::Size, "-Os"}};

std::string describe(const Build& build) {
    return fmt::format("--target {} -b {} {}{}", build.machine, build.bits, levels[build.level % 3].second,
                       build.collectsAlways ? " --collect-always" : "");
}

std::string outputOnInterpreter(const ir::Module& module) {
    const ir::Outcome outcome = ir::interpret(module, mostInterpreterSteps);
    if (outcome.ending == ir::Ending::Unsupported) {
        throw Error("the interpreter found an access outside the variables and the heap");
    }
    return outcome.ending == ir::Ending::OutOfSteps
               ? ""
               : "\n" + outcome.output + std::string(outcome.ending == ir::Ending::Faulted ? panicLine : "");
}

/// Returns whether the program fitted the machine.
bool judgeBuild(const std::string& text, const Build& build, GoVerdict& verdict) {
    driver::CompileOptions options{.language = &driver::languageOfCommand("sc"),
                                   .machine =
                                       &*std::ranges::find(driver::machines(), build.machine, &driver::Machine::name),
                                   .frontend = {.width = WordWidth(build.bits)},
                                   .backend = {levels[build.level % 3].first}};
    options.frontend.collectsAlways = build.collectsAlways;
    const bool isFirst = verdict.runs.empty();
    if (isFirst) {
        options.observer = [&](std::string_view pass, const ir::Module& module) {
            verdict.output = pass == driver::loweringName ? outputOnInterpreter(module) : verdict.output;
        };
    }
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    const auto assembly = driver::compile(sources, sources.add("random.go", text), options, diagnostics);
    if (!assembly) {
        throw Error(diagnostics.render());
    }
    if (verdict.output.empty()) {
        return false;
    }
    sim::Console console;
    const sim::RunSettings settings{.isQuiet = true, .maxSteps = 1000 * mostInterpreterSteps};
    const ExitStatus status = options.machine->run({assembly->text, "random"}, settings, console);
    const auto isOutOf = [&](Fault room) {
        return !isFirst && console.errors.text().find(describeFault(room)) != std::string::npos;
    };
    if (isOutOf(Fault::StackOverflow) || isOutOf(Fault::OutOfMemory)) {
        // The engines have to run out of room at the same step too.
        if (const std::string disagreement =
                findDisagreementOfEngines(*options.machine, {assembly->text, "random"}, settings);
            !disagreement.empty()) {
            throw Error(disagreement);
        }
        return false;
    }
    requireAgreementOfSimulators(*options.machine, assembly->text, settings);
    if (const std::string output =
            "\n" + console.output.text() + std::string(status == ExitStatus::Success ? "" : panicLine);
        output != verdict.output) {
        throw Error(fmt::format("the machine differs from the interpreter: {}\n{}",
                                firstDifference(output, verdict.output), console.errors.text()));
    }
    return true;
}

constexpr std::string_view separator = "====\n";

constexpr std::string_view goRunner = R"(
func run(program func()) {
	defer func() {
		if recover() != nil {
			println("panic")
		}
		println("====")
	}()
	println()
	program()
}
)";

} // namespace

std::string firstDifference(std::string_view ours, std::string_view theirs) {
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(ours, theirs).in1 - ours.begin());
    const std::size_t start = ours.substr(0, same).rfind('\n') + 1;
    const auto lineOf = [&](std::string_view text) { return text.substr(start, text.find('\n', start) - start); };
    return fmt::format("line {} is '{}' and not '{}'", std::ranges::count(ours.substr(0, same), '\n'), lineOf(ours),
                       lineOf(theirs));
}

std::string asGoFile(const GoProgram& program) {
    return fmt::format("{}{}func main() {{ {}main() }}\n", sharedGoCode, program.text, program.prefix);
}

GoVerdict judge(const GoProgram& program, std::uint64_t seed) {
    constexpr int narrowWidths[] = {16, 16, 32, 24};
    std::vector<Build> builds{{"tac", 64, seed, seed / 3 % 2 == 0}};
    if (program.suitsAnyWidth) {
        builds.push_back({"tac", narrowWidths[seed / 6 % 4], seed + 1, seed / 3 % 2 == 1});
    }
    if (program.isTiny) {
        builds.push_back({"abcore16", 16, 1 + seed % 2, seed / 2 % 2 == 0});
    }
    const std::string text = asGoFile(program);
    GoVerdict verdict;
    for (const Build& build : builds) {
        bool hasRun = false;
        try {
            hasRun = judgeBuild(text, build, verdict);
        } catch (const std::exception& failure) {
            if (!std::string_view(failure.what()).starts_with("the program needs")) {
                verdict.complaint = fmt::format("{}: {}", describe(build), failure.what());
                return verdict;
            }
        }
        if (verdict.output.empty()) {
            return verdict;
        }
        ++verdict.runs[hasRun ? fmt::format("{}-{}", build.machine, build.bits) : "too-large"];
        verdict.runs["collecting-always"] += hasRun && build.collectsAlways ? 1 : 0;
    }
    return verdict;
}

std::vector<std::string> runWithGo(std::span<const GoProgram> programs) {
    std::string text = std::string(sharedGoCode).append(goRunner);
    std::string calls;
    for (const GoProgram& program : programs) {
        text += program.text;
        calls += fmt::format("run({}main)\n", program.prefix);
    }
    const Scratch scratch;
    scratch.write("programs.go", fmt::format("{}func main() {{\n{}}}\n", text, calls));
    // Go compiles quicker without optimisation, but its compiler then stops with an internal error on a few programs.
    // Its `println` writes to standard error.
    const CommandResult run =
        scratch.run("export GOCACHE=${GOCACHE:-$PWD/cache}; { go build -gcflags='-N -l -dwarf=false' "
                    "-ldflags=-w programs.go || go build programs.go; } && ./programs 2>&1");
    std::vector<std::string> outputs;
    for (std::size_t start = 0, end = 0; (end = run.output.find(separator, start)) != std::string::npos;
         start = end + separator.size()) {
        outputs.push_back(run.output.substr(start, end - start));
    }
    if (run.status != 0 || outputs.size() != programs.size()) {
        throw Error("Go failed: " + run.errors.substr(0, 1000));
    }
    return outputs;
}

} // namespace triad::testing
