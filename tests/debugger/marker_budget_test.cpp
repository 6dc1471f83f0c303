// Following the locals through optimised code has a budget, so that it cannot take most of a compilation.
#include "harness/debugged_run.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace triad::testing {
namespace {

bool followsLocals(int localCount, int statementCount) {
    std::string text = "int main(void) {\n";
    for (int number = 0; number < localCount; ++number) {
        text += fmt::format("int v{} = 0;\n", number);
    }
    for (int number = 0; number < statementCount; ++number) {
        text += fmt::format("v{} += 1;\n", number % localCount);
    }
    DebuggedProgram program{"p.ssl", text + "print v0;\n}\n"};
    program.options.language = &driver::languageOfCommand("sslc");
    program.options.machine = &driver::machines()[0];
    return assemblyOf(program).find(" optimised") != std::string::npos;
}

TEST(MarkerBudget, CountsTheLocalsInScopeAtEachStatement) {
    EXPECT_TRUE(followsLocals(60, 100));
    EXPECT_TRUE(followsLocals(4, 5000));   // 20,000 words
    EXPECT_FALSE(followsLocals(60, 5000)); // 300,000
}

} // namespace
} // namespace triad::testing
