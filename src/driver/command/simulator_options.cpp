#include "triad/driver/simulator_options.hpp"

#include "triad/support/files.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {

void declareRunOptions(CommandLine& line, sim::RunSettings& settings) {
    line.option("-p,--punch", "LIST", settings.printLists, "Print these variables after the run, as in 'n,res[10]'");
    line.number("--max-steps", settings.maxSteps, 0, UINT64_MAX, "Fault after this many instructions");
    line.flag("--stats", settings.showsStatistics, "End standard error with the program's size and time");
    line.flag("--profile", settings.profiles, "Show the time by function and by line, and the deepest stack");
    line.flag("-i,--interactive", settings.isInteractive, "Start in the debugger, where 'help' lists the commands");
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
    using enum sim::Radix;
    line.positional("FILE", settings.programPath, "The program, or - for standard input");
    line.flag("-q,--quiet", settings.isQuiet, "Show the program's output alone");
    declareRunOptions(line, settings);
    line.option("-d,--dump", "A[,B|,+N]", settings.dumps, "Print the cells from address A after the run");
    line.choice<sim::Radix>("-f,--format", settings.radix, {{"d", Decimal}, {"x", Hexadecimal}, {"o", Octal}},
                            "The radix of -p and -d");
    line.flag("-t,--trace", settings.traces, "Show each instruction on standard error");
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
