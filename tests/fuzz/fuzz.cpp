// The libFuzzer targets. The variable TRIAD_TARGET names the one to run. Whatever an input gives is run as well, for a
// while, and an Error is the right answer to bad input.
#include "triad/driver/compile.hpp"
#include "triad/ir/interpreter.hpp"
#include "triad/ir/text.hpp"
#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/simulator.hpp"
#include "triad/sim/tac/program.hpp"

#include <algorithm>
#include <cstdlib>

namespace {

using namespace triad;

const sim::RunSettings briefly{.isQuiet = true, .maxSteps = 3000};

struct Trial {
    explicit Trial(std::string_view input) : bytes(input), diagnostics(sources) {}

    const SourceFile& file(const char* name) { return sources.add(name, bytes); }
    /// Inputs of different lengths try different options.
    bool tries(unsigned option) const { return (bytes.size() >> option & 1) != 0; }

    std::string bytes;
    SourceSet sources;
    Diagnostics diagnostics;
    sim::Console console;
};

void require(bool condition) {
    if (!condition) {
        std::abort();
    }
}

void compileWith(const char* command, Trial& trial, driver::Stage stage = driver::Stage::Assembly) {
    const driver::Machine& machine = driver::machines()[trial.tries(0) ? 1 : 0];
    const opt::Level level = trial.tries(1) ? opt::Level::Speed : trial.tries(2) ? opt::Level::Size : opt::Level::None;
    const driver::CompileOptions options{
        &driver::languageOfCommand(command), &machine, {.checked = trial.tries(3)}, {level}, stage, true};
    const auto compiled = driver::compile(trial.sources, trial.file("input"), options, trial.diagnostics);
    if (compiled && stage == driver::Stage::Assembly) {
        machine.run({compiled->text, "input"}, briefly, trial.console);
    }
}

void runImage(const abcore16::Image& image, Trial& trial) {
    const abcore16::SimulatorOptions options{
        trial.tries(0) && trial.tries(1) ? abcore16::Model::Python : abcore16::Model::Hardware,
        trial.tries(1) && trial.tries(2), abcore16::OutStyle::Plain, trial.tries(3), "text"};
    sim::RunSettings settings = briefly;
    settings.profiles = trial.tries(4);
    sim::runProgram([&](sim::Console& used) { return abcore16::makeMachine(image, options, used); }, settings,
                    trial.console);
}

void readIr(Trial& trial) {
    if (std::optional<ir::Module> module = ir::parse(trial.file("input"), trial.diagnostics)) {
        ir::interpret(*module, 3000);
        require(ir::parse(trial.sources.add("printed", ir::print(*module)), trial.diagnostics).has_value());
    }
}

void assembleTac(Trial& trial) {
    if (const auto program = tac::assemble(trial.file("input"), {}, trial.sources, trial.diagnostics)) {
        const auto transcriptWith = [&](tac::Engine engine) {
            sim::RunSettings settings = briefly;
            settings.showsStatistics = true;
            settings.profiles = trial.tries(1);
            sim::Console console;
            sim::runProgram(
                [&](sim::Console& used) {
                    return tac::makeMachine(*program, {trial.tries(0), engine}, used);
                },
                settings, console);
            return console.output.text() + console.errors.text();
        };
        const std::string stepped = transcriptWith(tac::Engine::Stepping);
        require(transcriptWith(tac::Engine::Threaded) == stepped);
        require(!tac::canTranslate() || transcriptWith(tac::Engine::Translated) == stepped);
    }
}

void assembleSal(Trial& trial) {
    if (const auto assembly =
            abcore16::assemble(trial.file(trial.tries(5) && trial.tries(6) ? "input.ab" : "input.sal"), trial.sources,
                               trial.diagnostics)) {
        abcore16::writeListing(*assembly);
        abcore16::writeMap(*assembly);
        runImage(assembly->image, trial);
    }
}

void requireRoundTrip(const abcore16::Image& image, Trial& trial) {
    const auto assembly = abcore16::assemble(trial.sources.add("back.sal", abcore16::disassemble(image)), trial.sources,
                                             trial.diagnostics);
    require(assembly && assembly->image.bytes == image.bytes);
}

void readFacts(Trial& trial) {
    // OUT R0, CALL 6, HALT, RET, under a heading that matches it.
    abcore16::Image image{{0x31, 0, 0x70, 6, 0, 0xFF, 0x71}};
    const std::string empty = abcore16::writeDebugFile(image);
    const std::string heading = trial.bytes.starts_with("triad-dbg") ? "" : empty.substr(0, empty.rfind("end"));
    image.facts =
        abcore16::readDebugFile(trial.sources.add("input", heading + trial.bytes), image.bytes).value_or(sim::Facts());
    requireRoundTrip(image, trial);
    runImage(image, trial);
}

void runBytes(Trial& trial) {
    const abcore16::Image image{{trial.bytes.begin(), trial.bytes.end()}};
    requireRoundTrip(image, trial);
    runImage(image, trial);
}

/// The input is a debugger's commands.
void debugProgram(Trial& trial) {
    constexpr const char* inGo =
        "package main\ntype T struct{ x float32; p *T }\nvar s = \"hi\"\nvar m map[int]T\nfunc f(n int, p *T) int {\n"
        " a := []any{n, s, p}\n if n == 0 { return len(a) / len(m) }\n return f(n-1, p) - len(a[:n])\n}\n"
        "func main() { f(3, &T{}) }\n";
    constexpr const char* inSsl =
        "char s[] = \"hi\";\nfunc f(n, int *p) {\n int a[2];\n a[n & 1] = *p;\n"
        " return n ? f(n - 1, a + (n & 1)) : 1 / n;\n}\nfunc main() {\n int x = 7;\n f(3, &x);\n}\n";
    const driver::Machine& machine = driver::machines()[trial.tries(0) ? 1 : 0];
    const bool isGo = trial.tries(2) && trial.tries(3);
    const opt::Level level = trial.tries(1) ? opt::Level::Speed : opt::Level::None;
    const auto compiled =
        driver::compile(trial.sources, trial.sources.add("input", isGo ? inGo : inSsl),
                        {&driver::languageOfCommand(isGo ? "sc" : "sslc"), &machine, {}, {level}}, trial.diagnostics);
    trial.console.input = sim::Input(trial.bytes);
    machine.run({compiled->text, "input"}, {.isInteractive = true, .maxSteps = briefly.maxSteps}, trial.console);
}

struct Target {
    std::string_view name;
    void (*run)(Trial& trial);
};

constexpr Target targets[] = {
    {"shla", [](Trial& trial) { compileWith("shlc", trial); }},
    {"ssl", [](Trial& trial) { compileWith("sslc", trial); }},
    {"go", [](Trial& trial) { compileWith("sc", trial); }},
    {"preprocessor", [](Trial& trial) { compileWith("sslc", trial, driver::Stage::Tokens); }},
    {"ir", readIr},
    {"tac", assembleTac},
    {"sal", assembleSal},
    {"hex",
     [](Trial& trial) { (trial.bytes.starts_with(';') ? abcore16::readCoe : abcore16::readHex)(trial.file("input")); }},
    {"dbg", readFacts},
    {"image", runBytes},
    {"debugger", debugProgram},
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const char* name = std::getenv("TRIAD_TARGET");
    const Target* target = std::ranges::find(targets, name != nullptr ? name : "", &Target::name);
    require(target != std::end(targets));
    Trial trial({reinterpret_cast<const char*>(data), size});
    try {
        target->run(trial);
    } catch (const Error& failure) {
        require(!std::string_view(failure.what()).starts_with("internal error"));
        trial.diagnostics.report(failure);
    }
    trial.diagnostics.render();
    return 0;
}
