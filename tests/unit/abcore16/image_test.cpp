// From text to bytes and back.
#include "bench.hpp"
#include "triad/sim/abcore16/instructions.hpp"

#include <algorithm>
#include <gtest/gtest.h>

#include <random>

namespace triad::abcore16 {
namespace {

/// Bytes that are mostly opcodes and register numbers, so that many of them decode.
Bytes randomBytes(std::mt19937& random) {
    Bytes bytes(1 + random() % 120);
    for (std::uint8_t& byte : bytes) {
        const auto opcode = static_cast<std::size_t>(instructionTable[random() % instructionTable.size()].opcode);
        const std::size_t choices[] = {opcode, random() % 8, 0, random() % 256};
        byte = static_cast<std::uint8_t>(choices[random() % 4]);
    }
    return bytes;
}

TEST(Image, AnyBytesDisassembleToTextThatAssemblesToThem) {
    std::mt19937 random(1);
    for (int round = 0; round < 1000; ++round) {
        const Image image{randomBytes(random)};
        ASSERT_EQ(imageOf(disassemble(image)).bytes, image.bytes) << disassemble(image);
    }
}

TEST(Image, TheTextFormatsKeepEveryByte) {
    std::mt19937 random(2);
    SourceSet sources;
    for (int round = 0; round < 20; ++round) {
        const Bytes bytes = randomBytes(random);
        EXPECT_EQ(readHex(sources.add("a.hex", writeHex(bytes))), bytes);
        const std::string coe = writeCoe(bytes);
        EXPECT_EQ(std::ranges::count(coe.substr(coe.find('\n')), ','), 8191);
        EXPECT_EQ(readCoe(sources.add("a.coe", coe)), bytes);
    }
}

TEST(Assembler, PutsOperandsInWrittenOrderAndLittleEndian) {
    EXPECT_EQ(imageOf("top:\n LOADFR R1, R2, #-2\n shl r3, #4\n JMPZ R7, top\n LOAD R0, #0x1234\n").bytes,
              (Bytes{0x04, 1, 2, 0xFE, 0xFF, 0x24, 3, 4, 0x51, 7, 0, 0, 0x01, 0, 0x34, 0x12}));
}

TEST(Assembler, TakesTheExtensions) {
    const Image image = imageOf(".equ SIZE end - table\nLOAD R1 #'a' + SIZE * 2\n.org 6\n"
                                "table: .byte \"a;\", -1\n.word table << 8\nend:\n");
    EXPECT_EQ(image.bytes, (Bytes{0x01, 1, 'a' + 10, 0, 0, 0, 'a', ';', 0xFF, 0, 6}));
}

TEST(Assembler, TakesTheOlderSpelling) {
    EXPECT_EQ(imageOf("SET R1 5\nFETCH R2, 16\nPRINT R1\n", "old.ab").bytes,
              imageOf("LOAD R1, #5\nLOADM R2, 16\nOUT R1\n").bytes);
}

TEST(DebugFile, OfVersionOneIsReadForItsOwnImageOnly) {
    // The digest is the 64-bit FNV-1a of "a", from that function's published test vectors.
    SourceSet sources;
    const SourceFile& file =
        sources.add("a.dbg", "triad-dbg 1\nimage 1 af63dc4c8601ec8c\n0 ;! file \"a.sal\"\n0 ;! line 3\nend\n");
    const Image image{{'a'}, readDebugFile(file, Bytes{'a'}).value()};
    EXPECT_EQ(sim::DebugInfo(image.facts).lineAt(0).number, 3U);
    EXPECT_EQ(writeDebugFile(image), file.text());
    EXPECT_FALSE(readDebugFile(file, Bytes{'b'}));
}

} // namespace
} // namespace triad::abcore16
