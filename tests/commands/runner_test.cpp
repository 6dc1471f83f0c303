// The case runner itself: each kind of wrong expectation has to make it fail.
#include "harness/scratch.hpp"

#include <gtest/gtest.h>

namespace triad::testing {
namespace {

struct Row {
    const char* name;
    const char* rightHeader;
    const char* wrongHeader;
    const char* program;
};

TEST(Runner, TellsRightHeadersFromWrongOnes) {
    const std::vector<Row> rows = {
        {"value.go", "// expect: 1", "// expect: 2", "print(1)"},
        {"silent.go", "// expect: 1", "// expected: 1", "print(1)"},
        {"line.go", "// exact: 1", "// exact:  1", "print(1)"},
        {"cell.shl", "// expect: -1\n// args: -p x", "// expect: 1023\n// args: -p x", "var x <- -1; main { }"},
        {"halts.go", "// expect:", "// fault:", "var n int n = 1"},
        {"cause.go", "// fault: division", "// fault: index", "var n int print(1 / n)"},
        {"column.go", "// error: 2:7", "// error: 2:8", "print(x)"},
        {"count.go", "// error: 2: 3:", "// error: 2:", "print(x)\nprint(y)"},
        {"text.go", "// error: 3:\n// message: 'x'", "// error: 3:\n// message: 'y'", "print(x)"},
        {"warning.ssl", "// expect: 0\n// warning: 3:", "// expect: 0\n// warning: 4:", "print x;"},
        {"steps.tac", "; expect:\n; stats: steps=2", "; expect:\n; stats: steps=3", " nop\n hlt"},
    };
    const Scratch scratch;
    for (const Row& row : rows) {
        for (const bool isRight : {true, false}) {
            scratch.write(row.name,
                          std::string(isRight ? row.rightHeader : row.wrongHeader) + "\n" + row.program + "\n");
            const CommandResult result = scratch.run(shellWord(TRIAD_RUNNER) + " " + row.name);
            EXPECT_EQ(result.status, isRight ? 0 : 1) << row.name << "\n" << result.output;
        }
    }
}

} // namespace
} // namespace triad::testing
