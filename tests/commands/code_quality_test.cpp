// The size and the time of generated code, which are counts and so the same on every host.
#include "commands.hpp"

#include <filesystem>
#include <fmt/core.h>

namespace triad::testing {
namespace {

TEST_F(Commands, OptimisingForSizeNeverGivesLargerCode) {
    for (const auto& entry : std::filesystem::directory_iterator(projectPath("tests/bench/code"))) {
        const std::string extension = entry.path().extension();
        const std::string compiler = extension == ".shl"   ? "shlc"
                                     : extension == ".ssl" ? "sslc"
                                                           : "sc --target abcore16";
        const auto sizeAt = [&](const std::string& level) {
            const std::string figures =
                run(fmt::format("{} -w --run --stats {} {}", compiler, level, shellWord(entry.path().string()))).errors;
            return std::stoi(figures.substr(figures.find('=') + 1));
        };
        EXPECT_LE(sizeAt("-Os"), sizeAt("-O2")) << entry.path();
    }
}

class GeneratedCode : public Commands {
protected:
    int bytesOf(const std::string& program) const {
        write("p.ssl", program);
        return std::stoi(outputOf("sslc p.ssl -o p.bin && wc -c <p.bin"));
    }

    int cyclesOf(const std::string& program, const std::string& level = "-O2") const {
        write("p.ssl", program);
        const std::string figures = run("sslc --run --stats p.ssl " + level).errors;
        return std::stoi(figures.substr(figures.rfind('=') + 1));
    }

    /// Of the program that was written last, without their operands.
    std::string instructions() const { return outputOf("sslc p.ssl -o - | awk '/^ / { print $1 }' | xargs"); }

    /// What a table of 256 words adds to a program, where `valueAt` gives each word.
    template <class ValueAt>
    int bytesOfTable(ValueAt valueAt) const {
        std::string values;
        for (int index = 0; index < 256; ++index) {
            values += std::to_string(valueAt(index)) + ", ";
        }
        const std::string use = "volatile int i;\nint main(void) { table[i] = i; print table[i + 1]; }";
        return bytesOf("int table[256] = {" + values + "};\n" + use) - bytesOf("int table[1];\n" + use);
    }
};

TEST_F(GeneratedCode, PrintfOfANumberCostsLittleMoreThanPrint) {
    const std::string start = "#include <stdio.h>\nvolatile int n = 5;\nint main(void) { ";
    EXPECT_LE(bytesOf(start + "printf(\"%d\\n\", n); }") - bytesOf(start + "print n; }"), 150);
}

TEST_F(GeneratedCode, AHeaderCostsNothing) {
    const std::string program = "int main(void) { print 1; }";
    EXPECT_EQ(bytesOf("#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <board.h>\n" + program),
              bytesOf(program));
}

TEST_F(GeneratedCode, ATableTakesLittleMoreThanTwoBytesForEach) {
    EXPECT_LE(bytesOfTable([](int index) { return 1000 + 97 * index; }), 512 * 24 / 10);
    EXPECT_LE(bytesOfTable([](int index) { return index; }), 512 * 14 / 10);
    EXPECT_LE(bytesOfTable([](int index) { return index < 100 ? 1234 : -1; }), 2 * 20);
}

TEST_F(GeneratedCode, SoDoesText) {
    std::string text;
    for (int index = 0; index < 1000; ++index) {
        text += static_cast<char>('a' + index * index / 7 % 26);
    }
    EXPECT_LE(bytesOf("func main() { print \"" + text + "\"; }"), 2400);
    expectParts(outputOf("sslc --run p.ssl"), {text});
    expectParts(outputOf("sslc --run --console uart p.ssl"), {text});
}

TEST_F(GeneratedCode, DividesByAConstantAtLeastThreeTimesAsFast) {
    const auto cyclesFor = [&](const std::string& expression) {
        return cyclesOf("volatile int x = 32000, ten = 10;\nint main(void) { print " + expression + "; }");
    };
    EXPECT_LE(3 * (cyclesFor("x / 10") - cyclesFor("x")), cyclesFor("x / ten") - cyclesFor("x"));
}

/// The estimate is furthest off for large dividends and small divisors. Each result is held to its definition.
TEST_F(GeneratedCode, DividesEveryWordByAConstantRightly) {
    std::string checks;
    for (const int divisor : {3, 7, 10, 255, 257, 1000, 21846, 32767, -3, -32767}) {
        checks += fmt::format("check(x, {0}, x / {0}, x % {0});\n", divisor);
    }
    write(
        "p.ssl",
        "int wrong;\nvoid check(int x, int d, int q, int r) {\n"
        "int size = d < 0 ? -d : d;\nif (q * d + r != x || r >= size || r <= -size || (r != 0 && (r < 0) != (x < 0)) ||"
        " (long)q * d + r != x) wrong++;\n}\nint main(void) {\nint x = 0;\ndo {\n" +
            checks + "} while (++x != 0);\nprint wrong;\n}\n");
    EXPECT_EQ(outputOf("sslc -w --run p.ssl"), "0\n");
}

TEST_F(GeneratedCode, ReachesEachCaseOfALongSwitchInTheSameTime) {
    const auto programFor = [](int chosen, int caseCount) {
        std::string cases;
        for (int index = 0; index < caseCount; ++index) {
            cases += fmt::format("case {}: print {}; return 0;\n", index, 100 + 3 * index);
        }
        return fmt::format("volatile int x = {};\nint main(void) {{\nswitch (x) {{\n{}}}\nprint 99;\n}}\n", chosen,
                           cases);
    };
    const auto cyclesOfEarlyCase = cyclesOf(programFor(3, 30));
    EXPECT_EQ(cyclesOf(programFor(27, 30)), cyclesOfEarlyCase);
    EXPECT_EQ(outputOf("sslc --run p.ssl"), "181\n");
    // In a short one, each further case takes a DEC and a JE.
    EXPECT_EQ(cyclesOf(programFor(3, 6)) - cyclesOf(programFor(2, 6)), 5 + 6);
}

TEST_F(GeneratedCode, ARecursionLoadsItsConstantOnce) {
    write("p.ssl",
          "void walk(int n) {\nif (n == 6) return;\nwalk(n + 1);\nprint n;\n}\nint main(void) {\nwalk(3);\n}\n");
    EXPECT_EQ(outputOf("sslc --run p.ssl | xargs"), "5 4 3\n");
    EXPECT_EQ(outputOf("sslc p.ssl -o - | sed -n '/^walk:/,$p' | grep LOAD | wc -l"), "0\n");
}

TEST_F(GeneratedCode, ASmallProgramsHandlerFillsTheGapBelowItsVector) {
    copyExample("blink.ssl");
    EXPECT_EQ(outputOf("sslc blink.ssl -o blink.bin && wc -c <blink.bin"), "259\n"); // the JMP at 256 is the last
}

TEST_F(GeneratedCode, ADoublingTestsTheBitThatItShiftsOut) {
    write("p.ssl",
          "volatile int x;\nint main(void) { int c = x; if (c & 0x8000) c = c * 2 ^ 0x1021; else c = c * 2; x = c; }");
    expectParts(instructions(), {"LOADM ADD JNC LOAD XOR STORE"});
}

TEST_F(GeneratedCode, ANarrowedArrayIsStillShownAsWords) {
    write("p.ssl", "int seen[3];\nvolatile int i = 1;\nfunc main() { seen[i] = 200; }\n");
    expectParts(instructions(), {"STORBFR"});
    expectParts(outputOf("sslc --run p.ssl -p 'seen[3]'"), {": 00000 00200 00000"});
    expectParts(outputOf("printf 'c\\np seen, seen[1] + 100, sizeof(seen)' | sslc --run -i p.ssl"),
                {"seen = {0, 200, 0}\nseen[1] + 100 = 300\nsizeof(seen) = 6\n"});
}

TEST_F(GeneratedCode, OnTacAResultGoesStraightIntoItsCell) {
    write("p.go", "package main\nfunc f(n int) int {\n\tif n < 2 {\n\t\treturn 1\n\t}\n\treturn f(n-1) + f(n-2)\n}\n"
                  "func main() { println(f(9)) }\n");
    expectParts(outputOf("sc p.go -o - | grep -v '^;' | sed 's/^[^\\t]*\\t//; s/ .*//' | xargs"),
                {"sub jsr mov sub jsr add add jmp"});
}

TEST_F(GeneratedCode, ASumOfLongsUsesTheCarry) {
    write("p.ssl", "volatile long a, b;\nint main(void) { a = a + b; }\n");
    const std::string others = "sslc p.ssl -o - | awk '/^ / && $1 !~ /LOADM|STORE|HALT/ { print $1 }' | xargs";
    EXPECT_EQ(outputOf(others), "ADD ADD JNC INC\n");
}

TEST_F(GeneratedCode, ASmallStructNeedsNoMemory) {
    write("p.ssl", "typedef struct { int x, y; } Point;\n"
                   "Point step(Point p, int n) { return n == 0 ? p : step((Point){p.y, p.x + p.y}, n - 1); }\n"
                   "int main(void) { for (int n = 0; n < 9; n++) { Point p = step((Point){0, 1}, n); print p.x; } }\n");
    EXPECT_EQ(outputOf("sslc p.ssl -o - | awk '/^ +(LOADM|LOADFR|LOADI|STOR)/'"), "");
    EXPECT_EQ(outputOf("sslc --run p.ssl | xargs"), "0 1 1 2 3 5 8 13 21\n");
}

TEST_F(GeneratedCode, APointerWithOneTargetIsCalledDirectly) {
    const std::string twice = "int twice(int n) { return 2 * n; }\nvolatile int n;\n";
    EXPECT_EQ(bytesOf(twice + "int (*call)(int) = twice;\nint main(void) { print call(n); }"),
              bytesOf(twice + "int main(void) { print twice(n); }"));
}

} // namespace
} // namespace triad::testing
