#include "triad/driver/simulator_options.hpp"

#include "triad/support/files.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>

namespace triad::driver {

namespace {

/// The value is a number of milliseconds, which may have a fraction.
std::uint64_t cyclesIn(const std::string& text) {
    constexpr double cyclesPerMillisecond = 50'000;
    constexpr double longest = 60'000;
    double milliseconds = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), milliseconds);
    if (error != std::errc() || end != text.data() + text.size() || !(milliseconds >= 0 && milliseconds <= longest)) {
        throw UsageError(fmt::format("'{}' is not a number of milliseconds from 0 to {}", text, longest));
    }
    return static_cast<std::uint64_t>(milliseconds * cyclesPerMillisecond);
}

tac::Engine engineNamed(const std::string& name) {
    using enum tac::Engine;
    for (const auto& [known, engine] :
         {std::pair{"auto", Automatic}, {"translated", Translated}, {"threaded", Threaded}, {"stepping", Stepping}}) {
        if (name == known) {
            return engine;
        }
    }
    throw UsageError(fmt::format("there is no engine '{}'; choose auto, translated, threaded or stepping", name));
}

/// Declares the options of one machine, and notes the name of each as it is given.
class OptionsOfMachine {
public:
    OptionsOfMachine(CommandLine& line, std::string& given) : line_(line), given_(given) {}

    void option(std::string_view names, std::string_view valueName, const CommandLine::Handler& handler,
                std::string_view help) {
        const auto store = [&given = given_, names, handler](const std::string& value) {
            given = names.substr(0, names.find(','));
            handler(value);
        };
        line_.option(names, valueName, store, help);
    }
    void list(std::string_view names, std::string_view valueName, std::vector<std::string>& target,
              std::string_view help) {
        option(
            names, valueName, [&target](const std::string& value) { target.push_back(value); }, help);
    }
    void flag(std::string_view name, const std::function<void()>& action, std::string_view help) {
        const auto store = [&given = given_, name, action] {
            given = name;
            action();
        };
        line_.flag(name, store, help);
    }

private:
    CommandLine& line_;
    std::string& given_;
};

} // namespace

void declareTacOptions(CommandLine& line, MachineOptions& options) {
    OptionsOfMachine own(line, options.givenForTac);
    own.list("-r,--read", "FILE@ADDR", options.loading.reads, "Load numbers as DATA, after a DATPTR at ADDR");
    own.list("-m,--mem", "FILE@ADDR", options.loading.loads, "Load numbers at ADDR");
    own.list("-s,--set", "A=1,B=2", options.loading.presets, "Set these cells before the run");
    own.option(
        "-g,--goto", "ADDR", [&options](const std::string& address) { options.loading.start = address; },
        "Start here and not at 0");
    own.flag(
        "--narrow-muldiv", [&options] { options.tac.hasNarrowMulDiv = true; },
        "MUL and DIV write one cell, as in 2017");
    own.option(
        "--engine", "NAME", [&options](const std::string& name) { options.tac.engine = engineNamed(name); },
        "How to run it: auto (the default), translated, threaded or stepping");
}

void declareAbcore16Options(CommandLine& line, MachineOptions& options) {
    using abcore16::Model;
    abcore16::SimulatorOptions& board = options.abcore16;
    OptionsOfMachine own(line, options.givenForAbcore16);
    line.choice<Model>("--model", board.model, {{"hardware", Model::Hardware}, {"python", Model::Python}},
                       "Whose flags, console and numbers to follow");
    own.flag(
        "--strict", [&board] { board.isStrict = true; }, "Fault on whatever might not run on the board");
    own.flag(
        "--text", [&board] { board.outStyle = abcore16::OutStyle::Text; }, "Show every OUT as a character");
    own.option(
        "--uart-in", "FILE", [&options](const std::string& path) { options.uartPath = path; },
        "What the UART receives; by default standard input");
    own.option(
        "--uart-char-delay", "MS", [&board](const std::string& time) { board.uartByteDelay = cyclesIn(time); },
        "Leave this much simulated time after each byte that the UART receives");
    own.option(
        "--uart-line-delay", "MS", [&board](const std::string& time) { board.uartLineDelay = cyclesIn(time); },
        "And this much more after each line");
    own.flag(
        "--events", [&board] { board.logsEvents = true; }, "Log what the devices do on standard error");
}

abcore16::SimulatorOptions optionsForBoard(const MachineOptions& options, const sim::RunSettings& settings) {
    abcore16::SimulatorOptions board = options.abcore16;
    board.uartInput = options.uartPath ? std::optional(readFile(*options.uartPath)) : board.uartInput;
    board.faultsOnEndlessWait = !settings.maxSteps; // with a limit, the run ends in any case
    return board;
}

void declareRunOptions(CommandLine& line, sim::RunSettings& settings) {
    using enum sim::Radix;
    line.option("-p,--punch", "LIST", settings.printLists, "Print these variables after the run, as in 'n,res[10]'");
    line.number("--max-steps", settings.maxSteps, 0, UINT64_MAX, "Fault after this many instructions");
    line.flag("--stats", settings.showsStatistics, "End standard error with the program's size and time");
    line.flag("--profile", settings.profiles, "Show the time by function and by line, and the deepest stack");
    line.flag("-i,--interactive", settings.isInteractive, "Start in the debugger, where 'help' lists the commands");
    line.option("--input", "FILE", settings.inputPath, "What the program reads, in place of standard input");
    line.option("-d,--dump", "A[,B|,+N]", settings.dumps, "Print the cells from address A after the run");
    line.choice<sim::Radix>("-f,--format", settings.radix,
                            {{"d", Decimal}, {"x", Hexadecimal}, {"o", Octal}, {"s", SignedDecimal}},
                            "The radix of -p and -d; s is decimal with a sign");
    line.flag("-t,--trace", settings.traces, "Show each instruction on standard error");
}

void checkRunOptions(const sim::RunSettings& settings) {
    if (settings.isInteractive && settings.programPath == "-") {
        throw UsageError("-i takes its commands from standard input, so the program has to be in a file");
    }
    if (settings.isInteractive && settings.profiles) {
        throw UsageError("--profile measures a run from start to end; leave out either it or -i");
    }
}

void declareSimulatorOptions(CommandLine& line, sim::RunSettings& settings) {
    line.positional("FILE", settings.programPath, "The program, or - for standard input");
    line.flag("-q,--quiet", settings.isQuiet, "Show the program's output alone");
    declareRunOptions(line, settings);
}

void refuseFileOfOtherCommand(const std::string& path, std::initializer_list<std::string_view> ownCommands) {
    constexpr std::pair<std::string_view, std::string_view> commands[] = {
        {".shl", "shlc"},  {".ssl", "sslc"}, {".go", "sc"},     {".sc", "sc"},     {".tac", "tacsim"},
        {".sal", "abasm"}, {".ab", "abasm"}, {".bin", "absim"}, {".hex", "absim"}, {".coe", "absim"},
    };
    for (const auto& [extension, command] : commands) {
        if (extension == extensionOf(path) && std::ranges::count(ownCommands, command) == 0) {
            throw UsageError(fmt::format("'{}' is named like a file for {}", path, command));
        }
    }
}

} // namespace triad::driver
