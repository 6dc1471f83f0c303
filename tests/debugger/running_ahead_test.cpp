// The debugger says the same whether a fast engine runs ahead for it, or it follows every step.
#include "harness/debugged_run.hpp"
#include "harness/engines.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace triad::testing {
namespace {

/// The first round takes long enough for the engine to take over. Every local has a value wherever the tests stop.
constexpr std::string_view longRunningSource = R"(int seen[64];
int calls;
int twice(int n) { return n + n; }
int walk(int depth, int mark) {
    calls++;
    if (depth == 0) {
        if (calls > 6000 && (calls & 511) < 4)
            seen[mark & 63] = twice(calls);
        return mark & 3;
    }
    int left = walk(depth - 1, mark * 2);
    return left ^ walk(depth - 1, mark * 2 + 1) * 3;
}
int spin(int rounds) {
    int sum = 0;
    for (int i = 0; i < rounds; i++) sum = sum * 3 + seen[i & 63];
    return sum;
}
int main(void) {
    int total = walk(12, 1);
    total += spin(20000);
    print total;
    total += walk(11, 2);
    total += spin(9000);
    print total;
}
)";

void expectSameSessions(const std::string& commands) {
    for (const driver::Machine& machine : driver::machines()) {
        for (const opt::Level level : {opt::Level::None, opt::Level::Speed}) {
            DebuggedProgram program{"long.ssl", std::string(longRunningSource)};
            program.options.language = &driver::languages()[1];
            program.options.machine = &machine;
            program.options.backend.level = level;
            EXPECT_EQ(findDisagreementOfDebuggers(machine, {assemblyOf(program), program.path}, commands), "")
                << machine.name;
        }
    }
}

TEST(RunningAhead, FindsEachBreakpointWithItsCalls) {
    for (const char* place : {"8", "twice", "spin", "17", "22", "25", "21"}) {
        expectSameSessions(
            fmt::format("break {}\ncontinue\nbacktrace\nprint calls\nup\ncontinue\nbacktrace\nnext\nnext\ncontinue "
                        "3\nprint seen\ndelete\ncontinue\n",
                        place));
    }
}

TEST(RunningAhead, StepsOverLongCallsAndOutOfDeepOnes) {
    expectSameSessions("next\nnext\nprint total\nnext\nnext\nnext\nprint calls\n");
    expectSameSessions("tbreak 8\ncontinue\nfinish\nfinish\nnext\nup\nfinish\nprint calls\nbacktrace\ntbreak "
                       "22\ncontinue\nuntil 24\nprint total\n");
}

TEST(RunningAhead, GoesBackThroughWhatTheEngineRan) {
    expectSameSessions(
        "break 25\ncontinue\nreverse-step\nreverse-step\nprint calls\nbreak 8\nreverse-continue\nbacktrace\nprint "
        "calls\nprint seen\n"
        "reverse-step\nset var calls = 7000\ncontinue\nprint calls\ndelete\nreverse-continue\nprint seen\ncontinue\n");
}

TEST(RunningAhead, TestsTheConditionOfEachVisit) {
    expectSameSessions("break 5 if calls == 7777\ncontinue\nbacktrace\ncontinue\n");
}

} // namespace
} // namespace triad::testing
