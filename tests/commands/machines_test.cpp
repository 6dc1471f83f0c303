// The assembler, the disassembler and the two simulators as commands.
#include "commands.hpp"
#include "triad/sim/abcore16/memory_map.hpp"

#include <fmt/format.h>

namespace triad::testing {
namespace {

class Machines : public Commands {
protected:
    Machines() {
        write("sum.tac", " add a b total\n hlt\n.= 100\na: mem 7\nb: mem 250\ntotal: mem 0\nrow: mem 1*20\n");
        write("count.sal", "start:\n LOAD R1, #2\nagain:\n OUT R1\n DEC R1\n JNS again\n HALT\n");
    }
};

TEST_F(Machines, TacsimPrintsCellsInEachRadix) {
    EXPECT_EQ(outputOf("tacsim -q sum.tac -p total,b-1[2] -d 100,+1"),
              "0100: 0007 0250 \ntotal   0102: 0257 \nb-1[2]  0100: 0007 0250 \n");
    EXPECT_EQ(outputOf("tacsim -q sum.tac -f x -p total"), "total   066: 101 \n");
    EXPECT_EQ(outputOf("tacsim -q sum.tac --format o --dump total,total"), "0146: 0401 \n");
    // A line takes (79 - 8) / 5 - 1 = 13 values.
    EXPECT_EQ(outputOf("tacsim -q sum.tac -p 'row[15]' | tail -n 1"), "row[15] 0116: 0001 0001 \n");
}

TEST_F(Machines, TacsimPresetsCellsAndLoadsFiles) {
    write("numbers.txt", "5 -1\n9\n");
    write("next.tac", "#pragma read numbers.txt@200\n#pragma print x\n mov *DATPTR x\n hlt\nx: mem 0\n");
    EXPECT_EQ(outputOf("tacsim -q sum.tac -s a=1,b=2 -p total"), "total   0102: 0003 \n");
    EXPECT_EQ(outputOf("tacsim -q sum.tac -g 1 -p total"), "total   0102: 0000 \n");
    EXPECT_EQ(outputOf("tacsim -q sum.tac -b 8 -p total"), "total   102: 001 \n");
    EXPECT_EQ(outputOf("tacsim -q sum.tac -m numbers.txt@row -p 'row[4]'"), "row[4]  0103: 0005 1023 0009 0001 \n");
    EXPECT_EQ(outputOf("mkdir far && cd far && tacsim -q ../next.tac"), "x       0002: 0005 \n");
    expectFailure("tacsim sum.tac -p totl", 1, "did you mean 'total'?");
}

TEST_F(Machines, TheTraceHasALineForEachStep) {
    expectParts(run("tacsim -q -t sum.tac").errors, {"0000  add a b total", "[0102]=257\n0001  hlt"});
    EXPECT_EQ(outputOf("absim -q -t count.sal 2>&1 >/dev/null | wc -l"), "11\n");
}

TEST_F(Machines, AbasmWritesEachFormat) {
    outputOf("abasm count.sal && abasm count.sal -o count.hex && abasm count.sal -o count.coe");
    EXPECT_EQ(read("count.hex"), "01\n01\n02\n00\n31\n01\n14\n01\n56\n04\n00\nff\n");
    expectParts(read("count.coe"),
                {"\nMEMORY_INITIALIZATION_RADIX = 16;\nMEMORY_INITIALIZATION_VECTOR =\n01,\n", "00;\n"});
    for (const std::string image : {"count.bin", "count.hex", "count.coe"}) {
        EXPECT_EQ(outputOf("absim -q " + image), "2\n1\n0\n");
    }
    expectParts(outputOf("abasm --listing count.sal --map"),
                {"0008  56 04 00", "6/7", "JNS again", "0x0004  label     again", "image: 12 of 8192 bytes"});
}

TEST_F(Machines, AbdisUsesNamesOnlyFromItsOwnImage) {
    expectParts(outputOf("abasm count.sal && abdis count.bin"), {"again:", "JNS again"});
    EXPECT_EQ(outputOf("printf '\\0\\1' >>count.bin && abdis count.bin -o back.sal && abasm back.sal && "
                       "cmp back.bin count.bin && ! grep again back.sal"),
              "");
}

TEST_F(Machines, AbsimCountsCyclesAndShowsOutputInEachStyle) {
    // 7 + 3 * (4 + 5 + 6) + 2 for the jumps that are taken + 2
    EXPECT_EQ(run("absim -q --stats count.sal").errors, "bytes=12 steps=11 cycles=56\n");
    write("echo.sal", "INP R0\nOUT R0\nHALT\n");
    EXPECT_EQ(run("echo -2 | absim echo.sal").output, "SIM MMIO OUTPUT (0x17FFh): -2\n");
    EXPECT_EQ(outputOf("echo -2 | absim -q --model python echo.sal"), "65534\n");
    EXPECT_EQ(outputOf("echo 0x41 | absim -q --text echo.sal"), "A");
    expectFailure("absim echo.sal", 3, "echo.sal:1: fault: the program reads a number, but its input has ended");
    expectFailure("echo 1 | absim --strict echo.sal", 3, "INP does nothing on the board");
}

TEST_F(Machines, AProgramTooBigGivesBothSizes) {
    write("big.sal", ".org 8190\nLOAD R0, #1\n");
    write("big.ssl", "int a[3100];\nfunc main() { a[a[1]] = 1000; print a[0]; }\n");
    expectFailure("abasm big.sal", 1, "big.sal:2:1: error: the program needs 8194 bytes, but abCore16 has 8192");
    expectFailure("sslc big.ssl", 1, "and 6200 of data, but abCore16 has 6144 bytes");
    expectFailure("tacsim -b 6 sum.tac", 1, "the program needs 123 cells, but tac has 64");
}

TEST_F(Machines, CtrlCFlushesTheOutputAndSaysWhere) {
    write("spin.ssl", "func main() {\n    print 7;\n    while (1) { }\n}\n");
    for (const std::string target : {"tac", "abcore16"}) {
        // The signal waits for the output, which shows that the run has begun.
        const CommandResult result = run("rm -f out; (until [ -s out ]; do sleep 0.05; done; kill -INT $(cat pid)) &\n"
                                         "sh -c 'echo $$ >pid; exec sslc --run spin.ssl --target " +
                                         target + "' >out");
        EXPECT_EQ(result.status, 130);
        EXPECT_EQ(read("out"), "7\n");
        expectParts(result.errors, {"spin.ssl:3: stopped: interrupted after", "while (1) { }"});
    }
}

TEST_F(Machines, TheUartConsoleNeedsNoDebugFacts) {
    write("hello.go", "package main\nimport \"fmt\"\nfunc main() { fmt.Println(\"low is\", -32768, true) }\n");
    EXPECT_EQ(outputOf("sc hello.go --console uart -o hello.coe && rm hello.dbg && absim -q --strict hello.coe"),
              "low is -32768 true\n");
}

TEST_F(Machines, TheDeviceHeaderAgreesWithTheSimulator) {
    std::string program = "#include \"abcore16_defs.h\"\n";
    std::string addresses;
    for (const abcore16::DeviceRegister& device : abcore16::deviceRegisters) {
        program += fmt::format("print ADDRESS_{};\n", device.name);
        addresses += fmt::format("{}\n", device.address());
    }
    write("all.ssl", program);
    EXPECT_EQ(outputOf("sslc --run all.ssl"), addresses);
}

TEST_F(Machines, TheBlinkExampleSwitchesTheLedEachHalfSecond) {
    copyExample("blink.ssl");
    const std::string log = run("sslc blink.ssl -o blink.bin && absim --events blink.bin 2>&1 | grep LED").output;
    expectParts(log, {"cycle 25000", "LED on\ncycle 50000", "LED off\ncycle 75000", "LED on\ncycle 100000", "LED off"});
}

TEST_F(Machines, TheEchoExampleAnswersFromAPipeOrAFile) {
    copyExample("echo.ssl");
    write("typed", "Hello, 16 bits.\n");
    outputOf("sslc echo.ssl -o echo.hex");
    EXPECT_EQ(outputOf("cat typed | absim -q --strict echo.hex"), "HELLO, 16 BITS.\n");
    EXPECT_EQ(outputOf("absim -q --uart-in typed echo.hex"), "HELLO, 16 BITS.\n");
}

} // namespace
} // namespace triad::testing
