// absim: runs an abCore16 program.
#include "triad/driver/simulator_options.hpp"
#include "triad/sim/abcore16/simulator.hpp"

namespace {

using namespace triad;
using abcore16::OutStyle;

ExitStatus simulate(driver::CommandLine& line) {
    sim::RunSettings settings;
    driver::MachineOptions given;
    driver::declareSimulatorOptions(line, settings);
    driver::declareAbcore16Options(line, given);
    line.warningOptions();
    line.parse();
    driver::checkRunOptions(settings);
    driver::refuseFileOfOtherCommand(settings.programPath, {"absim", "abasm"});
    settings.showsWarnings = !line.hidesWarnings();

    const auto image = abcore16::loadImage(settings.programPath, line.sources(), line.diagnostics());
    if (!image || line.diagnostics().hasErrors()) {
        return ExitStatus::BadInput;
    }
    if (image->bytes.empty()) {
        throw Error("'" + settings.programPath + "' is empty");
    }
    line.showDiagnostics();
    abcore16::SimulatorOptions options = driver::optionsForBoard(given, settings);
    if (options.outStyle == OutStyle::Plain && !settings.isQuiet) {
        options.outStyle = OutStyle::Labelled;
    }
    sim::Console console = sim::Console::standard();
    return sim::runProgram([&](sim::Console& used) { return abcore16::makeMachine(*image, options, used); }, settings,
                           console);
}

} // namespace

int main(int argc, char** argv) {
    const driver::CommandInfo info{"absim", "Runs an abCore16 program: a .bin, .hex, .coe, .sal, .asm or .ab.",
                                   "absim hanoi.bin\necho hello | absim -q --strict --events echo.bin"};
    return driver::runCommand(info, argc, argv, simulate);
}
