// The addresses at which absim is not plain memory, and what it says about them.
#include "commands.hpp"

namespace triad::testing {
namespace {

using SimulatedMemory = Commands;

TEST_F(SimulatedMemory, AWordStoredAtTheOutputPortIsPrintedAndChangesNothing) {
    write("p.sal", "LOAD R0, #7\nSTORE R0, 0x17FE\nLOAD R0, #42\nLOAD R1, #0x17FF\n"
                   "STORE R0, 0x17FF\nSTORI R0, R1\nSTORFR R0, R1, #0\nLOADM R2, 0x17FE\nOUT R2\n"
                   "STORB R0, 0x17FF\nLOADB R2, 0x17FF\nOUT R2\nHALT\n");
    EXPECT_EQ(outputOf("absim -q p.sal | xargs"), "42 42 42 7 42\n");
    EXPECT_EQ(outputOf("absim -q -t p.sal 2>/dev/null | xargs"), "42 42 42 7 42\n");
    expectFailure("absim -q --strict p.sal", 3, "p.sal:5: fault: a store to 0x17FF prints only in the simulators");
}

TEST_F(SimulatedMemory, SslReadsAndPrintsThroughThePorts) {
    write("p.ssl", "#include \"abcore16_defs.h\"\n"
                   "int kept = 5; int *port = MMIO_OUTPUT_ADDR;\n"
                   "func main() {\n"
                   "    mmio_read(MMIO_INPUT_ADDR);\n"
                   "    mmio_write(MMIO_OUTPUT_ADDR, mmio_read(MMIO_INPUT_ADDR) - mmio_read(MMIO_INPUT_ADDR));\n"
                   "    *port = ++kept; print &kept != 0x17FE && &port != 0x17FE;\n"
                   "}\n");
    for (const std::string level : {"-O0", "-O2", "-Os"}) {
        EXPECT_EQ(outputOf("echo 1 50 8 | sslc --run p.ssl " + level + " | xargs"), "42 6 1\n");
    }
    expectParts(outputOf("sslc --emit ir p.ssl"), {"triad-ir 2\n", "= read_number\n"});
}

TEST_F(SimulatedMemory, ReadingDataInTheImageDrawsOneWarning) {
    write("p.sal", "LOADM R0, table\nOUT R0\nLOADB R0, table+2\nOUT R0\nHALT\n.org 64\ntable: .word 5, 6\n");
    for (const std::string engine : {"", " --model python"}) {
        const CommandResult result = run("absim -q p.sal" + engine);
        EXPECT_EQ(result.output, "0\n0\n");
        expectParts(result.errors, {"p.sal:1: warning: the image has bytes at 0x0040, but this reads 0"});
        EXPECT_EQ(result.errors.find("warning"), result.errors.rfind("warning"));
    }
    EXPECT_EQ(outputOf("absim -q -w p.sal"), "0\n0\n");
}

TEST_F(SimulatedMemory, DataThatIsStoredOverTheImageFirstDrawsNone) {
    write("p.sal", "LOAD R1, #0\nSTORE R1, 0\nLOADM R0, 0\nOUT R0\nSTORB R1, 4\nLOADB R0, 4\nOUT R0\nHALT\n");
    EXPECT_EQ(outputOf("absim -q p.sal"), "0\n0\n");
}

TEST_F(SimulatedMemory, TheIoBlockIsNotModelled) {
    write("p.ssl", "func main() {\n mmio_write(0x1830, 1);\n print mmio_read(0x183E);\n}\n");
    const CommandResult result = run("sslc --run p.ssl");
    EXPECT_EQ(result.output, "0\n");
    expectParts(result.errors, {"p.ssl:2: warning: 0x1830 is in the programmable I/O block"});
    EXPECT_EQ(result.errors.find("0x183E is"), std::string::npos);
    expectFailure("sslc p.ssl && absim -q --strict p.sal", 3, "does not model [--strict]");
}

TEST_F(SimulatedMemory, OnlyInstructionsHaveToLieInTheFirstFourKilobytes) {
    write("fits.sal", ".org 4095\nHALT\n.word 1\n");
    EXPECT_EQ(outputOf("abasm fits.sal"), "");
    write("p.sal", ".org 4095\nNOP\nHALT\n");
    expectParts(run("abasm -Werror p.sal && echo passed >&2").errors, {"p.sal:3:1: warning: from here on", "passed"});
}

} // namespace
} // namespace triad::testing
