// The files that hold an abCore16 image, as other tools write them, and the debug information beside them.
#include "commands.hpp"

namespace triad::testing {
namespace {

using ImageFiles = Commands;

TEST_F(ImageFiles, EachImageOfAProgramKeepsItsDebugInformation) {
    write("p.ssl", "print \"Hi\\n\";\n");
    for (const char* order : {"bin coe hex", "coe hex bin", "hex bin coe"}) {
        outputOf(std::string("rm -f p.bin p.hex* p.coe* p.dbg; for kind in ") + order +
                 "; do case $kind in bin) flags=-O0;; hex) flags=-O2;; coe) flags='--console uart';; esac; "
                 "sslc p.ssl $flags -o p.$kind; done");
        EXPECT_EQ(outputOf("absim -q p.bin; absim -q p.hex; absim -q p.coe"), "Hi\nHi\nHi\n") << order;
    }
}

TEST_F(ImageFiles, AnImageThatIsAloneStillGetsTheShortName) {
    write("p.ssl", "print \"Hi\\n\";\n");
    outputOf("sslc -O0 p.ssl -o p.hex && sslc p.ssl -o p.hex && mkdir board && cp p.hex p.dbg board");
    EXPECT_EQ(outputOf("absim -q board/p.hex"), "Hi\n");
}

// Each of the images below is LOAD R0, #42, OUT R0, HALT.
TEST_F(ImageFiles, AHexMayHaveAllThatReadmemhAllows) {
    write("p.hex", "/* two\n lines */ 0_1 0//zero\n2A/**/xx @0_4 31\f00 // /* not open\nF_f_\n");
    EXPECT_EQ(outputOf("absim -q p.hex"), "42\n");
    write("open.hex", "01\n /* 00\n");
    expectFailure("absim -q open.hex", 1, "open.hex:2:2: error: this comment is never closed");
    write("c.hex", "0x01\n");
    expectFailure("absim -q c.hex", 1, "c.hex:1:1: error: expected one byte in hexadecimal");
}

TEST_F(ImageFiles, ACoeMayBeBinaryOrDecimal) {
    write("two.coe", "memory_initialization_radix=2;\nmemory_initialization_vector=1,0,101010,0,110001,0,11111111;\n");
    write("ten.coe", "memory_initialization_radix = 10;\nmemory_initialization_vector =\n1 0 42 0 49 0 255;\n");
    EXPECT_EQ(outputOf("absim -q two.coe; absim -q ten.coe"), "42\n42\n");
    expectFailure("sed -i s/42/2a/ ten.coe; absim ten.coe", 1, "ten.coe:3:5: error: expected one byte in decimal");
    expectFailure("sed -i s/10/7/ ten.coe; absim ten.coe", 1, "the radix, which is 2, 10 or 16");
}

TEST_F(ImageFiles, AnAsmFileIsAssembly) {
    write("p.asm", "LOAD R0, #42\nOUT R0\nHALT\n");
    EXPECT_EQ(outputOf("absim -q p.asm; abasm p.asm; absim -q p.bin"), "42\n42\n");
}

} // namespace
} // namespace triad::testing
