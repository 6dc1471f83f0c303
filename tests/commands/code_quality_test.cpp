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

TEST_F(GeneratedCode, ASumOfLongsUsesTheCarry) {
    write("p.ssl", "volatile long a, b;\nint main(void) { a = a + b; }\n");
    const std::string others = "sslc p.ssl -o - | awk '/^ / && $1 !~ /LOADM|STORE|HALT/ { print $1 }' | xargs";
    // The first instruction makes the zero that the variables start with.
    EXPECT_EQ(outputOf(others), "XOR ADD ADD JNC INC\n");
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
