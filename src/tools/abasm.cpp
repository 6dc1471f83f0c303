// abasm: assembles SAL.
#include "triad/driver/command_files.hpp"
#include "triad/driver/simulator_options.hpp"
#include "triad/sim/abcore16/assembler.hpp"

namespace {

using namespace triad;

struct Reports {
    std::optional<std::string> listing;
    std::optional<std::string> map;
};

ExitStatus assemble(driver::CommandLine& line, const driver::Files& files, const Reports& reports) {
    const SourceFile& source = line.sources().loadProgram(files.input);
    const auto assembly = abcore16::assemble(source, line.sources(), line.diagnostics());
    if (assembly && assembly->image.bytes.empty()) {
        line.diagnostics().warning({}, "'" + files.input + "' has no instructions");
    }
    if (!assembly || line.diagnostics().hasErrors()) {
        return ExitStatus::BadInput;
    }
    std::vector<OutputFile> outputs = abcore16::imageFiles(assembly->image, *files.output);
    if (reports.listing) {
        outputs.push_back({*reports.listing, abcore16::writeListing(*assembly)});
    }
    if (reports.map) {
        outputs.push_back({*reports.map, abcore16::writeMap(*assembly)});
    }
    driver::saveWithDependencies(line, files, source, std::move(outputs));
    return ExitStatus::Success;
}

ExitStatus assembleAll(driver::CommandLine& line) {
    driver::FileOptions options;
    Reports reports;
    driver::declareFileOptions(line, options, "The .sal or .ab sources, or - for standard input",
                               "Where to write: .bin (the default), .hex or .coe");
    line.option("--listing", "[FILE]", reports.listing, "Print or write each line's address, bytes and cycles");
    line.option("--map", "[FILE]", reports.map, "Print or write the symbols, and how full the memory is");
    line.printsWithoutFile("--listing", {".sal", ".ab"});
    line.printsWithoutFile("--map", {".sal", ".ab"});
    line.warningOptions();
    line.parse();

    for (const std::string& input : options.inputs) {
        driver::refuseFileOfOtherCommand(input, {"abasm"});
    }
    if (options.inputs.size() > 1 && (reports.listing.value_or("-") != "-" || reports.map.value_or("-") != "-")) {
        throw driver::UsageError("a file for --listing or --map serves one input");
    }
    const auto planned = driver::planFiles(
        options, [](const std::string& input) { return input == "-" ? "-" : withExtension(input, ".bin"); });
    return driver::forEachInput(line, planned.size(),
                                [&](std::size_t index) { return assemble(line, planned[index], reports); });
}

} // namespace

int main(int argc, char** argv) {
    const driver::CommandInfo info{"abasm", "Assembles SAL for abCore16. Without -o the image goes beside the source.",
                                   "abasm blink.sal -o blink.coe\nabasm blink.sal --listing --map"};
    return driver::runCommand(info, argc, argv, assembleAll);
}
