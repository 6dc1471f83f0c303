// SSL's library as a whole, and the input and the exit status of a run.
#include "commands.hpp"

#include <fmt/core.h>
#include <sstream>

namespace triad::testing {
namespace {

TEST_F(Commands, EveryFunctionThatAHeaderDeclaresCompilesWithoutAWord) {
    const std::string library = shellWord(projectPath("frontends/ssl/library"));
    const std::string names = outputOf(
        R"(sed -n '/\.\.\./d; s/^[a-z_A-Z][a-zA-Z_0-9 ]*[ *]\([a-z][a-z_]*\)(.*);$/\1/p' )" + library + "/*.h");
    std::string program = outputOf("cd " + library + " && ls *.h | grep -v predefined | sed 's/.*/#include <&>/'");
    program += "void *volatile kept;\nint main(void) {\n";
    std::istringstream lines(names);
    int count = 0;
    for (std::string name; lines >> name; ++count) {
        program += fmt::format("    kept = (void *){};\n", name);
    }
    EXPECT_GT(count, 70);
    write("p.ssl", program + "}\n");
    expectParts(outputOf("sslc -O0 -Werror=all --verify-ir --emit ir p.ssl"), {"func @qsort("});
}

TEST_F(Commands, TacReadsBytesAndGivesAStatus) {
    // It copies its input, and ends with the number of bytes.
    write("p.tac", "again: INPC byte\n BEQ byte end done\n OUTC byte\n ADD count #1 count\n JMP again\n"
                   "done: HLTS count\nbyte: MEM 0\ncount: MEM 0\nend: MEM 1023\n");
    const CommandResult result = run("printf 'abc' | tacsim -q p.tac");
    EXPECT_EQ(result.output, "abc");
    EXPECT_EQ(result.status, 3);
    EXPECT_EQ(result.errors, "");
}

TEST_F(Commands, AnImageKeepsItsStatusAndSeesTheEndOfItsInput) {
    write("p.ssl", "#include <stdio.h>\nint main(void) { int n = 0; while (getchar() != EOF) n++; return n; }\n");
    EXPECT_EQ(run("sslc p.ssl -o p.bin && rm p.dbg && printf 'hello' | absim -q p.bin").status, 5);
}

} // namespace
} // namespace triad::testing
