// absim: runs an abCore16 program.
#include "triad/driver/simulator_options.hpp"
#include "triad/sim/abcore16/simulator.hpp"
#include "triad/support/files.hpp"

namespace {

using namespace triad;
using abcore16::Model;
using abcore16::OutStyle;

ExitStatus simulate(driver::CommandLine& line) {
    sim::RunSettings settings;
    abcore16::SimulatorOptions options;
    bool showsText = false;
    std::optional<std::string> uartPath;
    driver::declareSimulatorOptions(line, settings);
    line.choice<Model>("--model", options.model, {{"hardware", Model::Hardware}, {"python", Model::Python}},
                       "Whose flags, console and numbers to follow");
    line.flag("--strict", options.isStrict, "Fault on whatever might not run on the board");
    line.flag("--text", showsText, "Show every OUT as a character");
    line.option("--uart-in", "FILE", uartPath, "What the UART receives; by default standard input");
    line.flag("--events", options.logsEvents, "Log what the devices do on standard error");
    line.warningOptions();
    line.parse();
    driver::checkRunOptions(settings);
    driver::refuseFileOfOtherCommand(settings.programPath, {"absim", "abasm"});
    settings.showsWarnings = !line.hidesWarnings();
    options.outStyle = showsText ? OutStyle::Text : settings.isQuiet ? OutStyle::Plain : OutStyle::Labelled;

    const auto image = abcore16::loadImage(settings.programPath, line.sources(), line.diagnostics());
    if (!image || line.diagnostics().hasErrors()) {
        return ExitStatus::BadInput;
    }
    if (image->bytes.empty()) {
        throw Error("'" + settings.programPath + "' is empty");
    }
    line.showDiagnostics();
    options.uartInput = uartPath ? std::optional(readFile(*uartPath)) : std::nullopt;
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
