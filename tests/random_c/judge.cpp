#include "random_c/judge.hpp"

#include "harness/engines.hpp"
#include "harness/scratch.hpp"
#include "triad/driver/compile.hpp"
#include "triad/ir/interpreter.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

constexpr std::uint64_t mostInterpreterSteps = 500'000;

/// simavr shows what the UART sends a line at a time, and stops when the processor sleeps with interrupts off.
constexpr std::string_view avrMain = R"(#include <avr/interrupt.h>
#include <avr/sleep.h>
static int send(char c, FILE *stream) {{
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = c;
    return 0;
}}
static FILE uart = FDEV_SETUP_STREAM(send, NULL, _FDEV_SETUP_WRITE);
int main(void) {{
    UCSR0B = 1 << TXEN0;
    stdout = &uart;
{}    cli();
    sleep_enable();
    sleep_cpu();
}}
)";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

void judgeBuild(const std::string& text, driver::CompileOptions options, CVerdict& verdict) {
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    bool isTooLong = false;
    if (!verdict.output) {
        options.observer = [&](std::string_view /*pass*/, const ir::Module& module) {
            const ir::Outcome outcome = ir::interpret(module, mostInterpreterSteps);
            isTooLong = outcome.ending == ir::Ending::OutOfSteps;
            if (!isTooLong && (outcome.ending != ir::Ending::Halted || outcome.exitStatus != 0)) {
                throw Error("the interpreter did not reach the end");
            }
            verdict.output = isTooLong ? std::nullopt : std::optional(outcome.output);
        };
    }
    const auto assembly = driver::compile(sources, sources.add("random", text), options, diagnostics);
    if (!assembly) {
        throw Error(diagnostics.render());
    }
    if (isTooLong) {
        return;
    }
    const sim::RunSettings settings{.isQuiet = true, .maxSteps = 100 * mostInterpreterSteps};
    sim::Console console;
    const ExitStatus status = options.machine->run({assembly->text, "random"}, settings, console);
    if (console.errors.text().find(describeFault(Fault::StackOverflow)) != std::string::npos) {
        ++verdict.oversizeCount;
        return;
    }
    ++verdict.runsOnMachine[options.machine->name];
    if (status != ExitStatus::Success || console.output.text() != verdict.output) {
        throw Error(fmt::format("the interpreter gives\n{}but the machine\n{}{}", *verdict.output,
                                console.output.text(), console.errors.text()));
    }
    requireAgreementOfSimulators(*options.machine, assembly->text, settings);
}

} // namespace

std::string asSsl(const CProgram& program) {
    return replaced(replaced(program.text, "@", ""), "\nFUNC ", "\nfunc ");
}

CVerdict judge(const CProgram& program) {
    constexpr std::pair<opt::Level, std::string_view> levels[] = {
        {opt::Level::None, "-O0"}, {opt::Level::Speed, "-O2"}, {opt::Level::Size, "-Os"}};
    const std::string text = asSsl(program);
    CVerdict verdict;
    for (const driver::Machine& machine : driver::machines()) {
        for (const auto& [level, flag] : levels) {
            try {
                judgeBuild(text,
                           {.language = &driver::languageOfCommand("sslc"),
                            .machine = &machine,
                            .backend = {level},
                            .verifies = true},
                           verdict);
            } catch (const std::exception& failure) {
                if (!std::string_view(failure.what()).starts_with("the program needs")) {
                    verdict.complaint = fmt::format("--target {} {}: {}", machine.name, flag, failure.what());
                    return verdict;
                }
                ++verdict.oversizeCount;
            }
            if (!verdict.output) {
                return verdict;
            }
        }
    }
    return verdict;
}

std::vector<std::string> runOnAvr(std::span<const CProgram> programs) {
    constexpr std::string_view separator = "====";
    std::string text;
    std::string calls;
    for (std::size_t index = 0; index < programs.size(); ++index) {
        const std::string prefix = fmt::format("p{}_", index);
        text += fmt::format("#define main {}main\n{}#undef main\n", prefix,
                            replaced(replaced(programs[index].text, "@", prefix), "\nFUNC ", "\nstatic int "));
        calls += fmt::format("    {}main();\n    puts(\"{}\");\n", prefix, separator);
    }
    const Scratch scratch;
    scratch.write("programs.c", text + fmt::format(avrMain, calls));
    const CommandResult run =
        scratch.run("avr-gcc -w -std=gnu99 -mmcu=atmega1284p -funsigned-char -fwrapv -fno-strict-aliasing -pipe "
                    "programs.c -o programs.elf && timeout 120 simavr -m atmega1284p -f 16000000 programs.elf");
    // Each line is in green, and ends in a dot that stands for its line feed.
    constexpr std::string_view green = "\x1B[32m";
    std::vector<std::string> outputs(1);
    for (const std::string_view line : splitAt(run.errors, '\n')) {
        if (const std::size_t start = line.find(green); start != std::string_view::npos) {
            const std::string_view printed = line.substr(start + green.size(), line.size() - start - green.size() - 1);
            printed == separator ? outputs.emplace_back() : outputs.back().append(printed).append("\n");
        }
    }
    outputs.pop_back();
    if (run.status != 0 || outputs.size() != programs.size()) {
        throw Error("avr-gcc or simavr failed: " + run.errors.substr(0, 1000));
    }
    return outputs;
}

} // namespace triad::testing
