// abdis: turns an abCore16 image back into SAL.
#include "triad/driver/command_line.hpp"
#include "triad/sim/abcore16/image.hpp"
#include "triad/support/files.hpp"

namespace {

using namespace triad;

ExitStatus disassemble(driver::CommandLine& line) {
    std::string input;
    std::string output = "-";
    line.positional("FILE", input, "The .bin, .hex or .coe, or - for standard input");
    line.option("-o,--output", "FILE", output, "Where to write; by default standard output");
    line.parse();

    const auto image = abcore16::loadImage(input, line.sources(), line.diagnostics());
    if (!image) {
        return ExitStatus::BadInput;
    }
    if (image->bytes.empty()) {
        line.diagnostics().warning({}, "'" + input + "' is empty");
    }
    line.save({{output, abcore16::disassemble(*image)}}, input);
    return ExitStatus::Success;
}

} // namespace

int main(int argc, char** argv) {
    const driver::CommandInfo info{"abdis", "Prints SAL that assembles to the bytes of an abCore16 image.",
                                   "abdis hanoi.bin"};
    return driver::runCommand(info, argc, argv, disassemble);
}
