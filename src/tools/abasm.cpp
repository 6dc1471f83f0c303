// abasm: assembles SAL.
#include "triad/driver/simulator_options.hpp"
#include "triad/sim/abcore16/assembler.hpp"
#include "triad/support/files.hpp"

namespace {

using namespace triad;

ExitStatus assemble(driver::CommandLine& line) {
    std::string input;
    std::optional<std::string> output;
    std::optional<std::string> listing;
    std::optional<std::string> map;
    line.positional("FILE", input, "The .sal or .ab source, or - for standard input");
    line.option("-o,--output", "FILE", output, "Where to write: .bin (the default), .hex or .coe");
    line.option("--listing", "[FILE]", listing, "Print or write each line's address, bytes and cycles");
    line.option("--map", "[FILE]", map, "Print or write the symbols, and how full the memory is");
    line.printsWithoutFile("--listing", {".sal", ".ab"});
    line.printsWithoutFile("--map", {".sal", ".ab"});
    line.warningOptions();
    line.parse();
    driver::refuseFileOfOtherCommand(input, {"abasm"});

    const auto assembly = abcore16::assemble(line.sources().loadProgram(input), line.sources(), line.diagnostics());
    if (assembly && assembly->image.bytes.empty()) {
        line.diagnostics().warning({}, "'" + input + "' has no instructions");
    }
    if (!assembly || line.diagnostics().hasErrors()) {
        return ExitStatus::BadInput;
    }
    std::vector<OutputFile> files =
        abcore16::imageFiles(assembly->image, output.value_or(input == "-" ? "-" : withExtension(input, ".bin")));
    if (listing) {
        files.push_back({*listing, abcore16::writeListing(*assembly)});
    }
    if (map) {
        files.push_back({*map, abcore16::writeMap(*assembly)});
    }
    line.save(files);
    return ExitStatus::Success;
}

} // namespace

int main(int argc, char** argv) {
    const driver::CommandInfo info{"abasm", "Assembles SAL for abCore16. Without -o the image goes beside the source.",
                                   "abasm blink.sal -o blink.coe\nabasm blink.sal --listing --map"};
    return driver::runCommand(info, argc, argv, assemble);
}
