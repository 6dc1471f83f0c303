// tacsim: assembles and runs a tac program.
#include "triad/driver/simulator_options.hpp"
#include "triad/sim/tac/program.hpp"

namespace {

using namespace triad;

ExitStatus simulate(driver::CommandLine& line) {
    sim::RunSettings settings;
    driver::MachineOptions given;
    std::optional<int> bits;
    driver::declareSimulatorOptions(line, settings);
    line.number("-b,--bits", bits, WordWidth::narrowest, WordWidth::widest,
                "The word width; by default the pragma's, or 10");
    driver::declareTacOptions(line, given);
    line.warningOptions();
    line.parse();
    driver::checkRunOptions(settings);
    driver::refuseFileOfOtherCommand(settings.programPath, {"tacsim"});
    given.loading.width = bits ? std::optional(WordWidth(*bits)) : std::nullopt;

    const auto program = tac::assemble(line.sources().loadProgram(settings.programPath), given.loading, line.sources(),
                                       line.diagnostics());
    if (!program) {
        return ExitStatus::BadInput;
    }
    line.showDiagnostics();
    settings.dumps.insert(settings.dumps.end(), program->dumps.begin(), program->dumps.end());
    sim::Console console = sim::Console::standard();
    return sim::runProgram([&](sim::Console& used) { return tac::makeMachine(*program, given.tac, used); }, settings,
                           console);
}

} // namespace

int main(int argc, char** argv) {
    const driver::CommandInfo info{"tacsim", "Assembles and runs a program for the tac machine.",
                                   "tacsim -q sort.tac -p 'values[8]'\ntacsim sum.tac -r numbers.txt@HEAP -p total"};
    return driver::runCommand(info, argc, argv, simulate);
}
