// Debugging optimised code, going back in a long run, and what a fault shows.
#include "debugger_commands.hpp"

namespace triad::testing {
namespace {

/// The size comes from the input, so that the optimiser cannot work the results out. At its end getchar() gives -1.
constexpr std::string_view inlinedSquares = R"(#include <stdio.h>
int table[5] = {1, 2, 3, 4, 5};
int square(int v) {
    int r = v * v;
    return r;
}
int main(void) {
    int n = getchar() + 6;
    int step = 1;
    int total = 0;
    for (int i = 0; i < n; i += step) {
        total += square(table[i]);
    }
    print total;
    table[0] = total;
    print table[n + 2];
    return 0;
}
)";

class OptimisedCode : public DebuggerCommands {
protected:
    OptimisedCode() { write("p.ssl", inlinedSquares); }
    static std::string runWith(std::string_view options) {
        return fmt::format("sslc --checked --target {} --run {} p.ssl", GetParam(), options);
    }
};

INSTANTIATE_TEST_SUITE_P(OnEachMachine, OptimisedCode, ::testing::Values("tac", "abcore16"));

TEST_P(OptimisedCode, HasFramesAndVariablesInAnInlinedCall) {
    for (const std::string level : {"-O2", "-Os"}) {
        EXPECT_EQ(outputOf("sslc --emit ir p.ssl " + level).find("@square"), std::string::npos);
        expectParts(answersTo("b square if v == 3;c;bt;next;p r;up;p i, total, step, n;down;finish",
                              "sslc --checked p.ssl " + level),
                    {"Breakpoint 1, square at p.ssl:4", "#0  square at p.ssl:4\n#1  main at p.ssl:12\n", "r = 9",
                     "i = 2\ntotal = 5\nstep = 1\nn = 5\n", "Value returned: 9"});
    }
}

/// `continue` and the way into the inlined loop have no instructions of their own. They lie on a jump.
TEST_P(OptimisedCode, StopsAtStatementsThatAreOnlyAJump) {
    write("p.ssl", "func is_prime(n) {\n    for (int d = 2; d * d <= n; d++)\n        if (n % d == 0) return 0;\n"
                   "    return 1;\n}\nfunc main() {\n    for (int n = 2; n < 12; n++) {\n        if (!is_prime(n))\n"
                   "            continue;\n        print n;\n    }\n}\n");
    expectParts(answersTo("b is_prime if n == 5;b 9;c;p n;c;p n;c;p n", "sslc p.ssl"),
                {"Breakpoint 2, main", "n = 4", "Breakpoint 1, is_prime", "n = 5", "Breakpoint 2, main", "n = 6"});
    expectParts(run(runWith("--profile")).errors, {" 10  is_prime\n"});
}

TEST_P(OptimisedCode, IsWatchedInRegisters) {
    expectParts(answersTo("tbreak 12;c;watch total;c;c;reverse-continue", "sslc --checked p.ssl"),
                {"total = 1 (was 0)", "total = 5 (was 1)", "total = 5 (was 1)", "Just before that change"});
}

TEST_P(OptimisedCode, SaysWhenAValueIsGone) {
    write("p.go",
          "package main\nfunc f(n int) int {\n\tunused := n * n\n\t_ = unused\n\tif n < 2 {\n\t\treturn 1\n\t}\n"
          "\treturn f(n-1) - f(n-2)\n}\nfunc main() { println(f(5)) }\n");
    expectParts(answersTo("b 5;c;p unused;p unused + 1;set var unused = 1", "sc p.go"),
                {"unused = <optimised out", "error: this needs the value", "cannot be set"});
}

TEST_P(OptimisedCode, HasInlinedFunctionsInTheProfile) {
    expectParts(run(runWith("--profile")).errors, {"calls  function", " 5  square\n"});
}

TEST_P(OptimisedCode, ShowsTheValuesAtAFault) {
    for (const std::string_view level : {"-O0", "-O2", "-Os"}) {
        expectParts(run(runWith(level)).errors, {"p.ssl:16: fault: index out of range", "\n  index 7, length 5\n"});
    }
}

TEST_P(OptimisedCode, NamesInlinedCallersAtAFault) {
    write("p.go", "package main\nvar s = []int{1, 2, 3}\nfunc at(i int) int { return s[i] }\nfunc main() {\n"
                  "\tfor i := 0; ; i += 7 {\n\t\tprintln(at(i))\n\t}\n}\n");
    expectParts(run(fmt::format("sc --run --target {} p.go", GetParam())).errors,
                {"p.go:3: fault: index out of range", "index 7, length 3", "called from main at p.go:6"});
}

TEST_P(OptimisedCode, KeepsItsDebugInformationOutOfTheInstructions) {
    const std::string assembly = outputOf(fmt::format("sslc --target {} p.ssl -o -", GetParam()));
    const std::string_view code = std::string_view(assembly).substr(0, assembly.find("; Debug information"));
    EXPECT_EQ(code.find("\n;!"), std::string_view::npos) << code;
    EXPECT_NE(assembly.find("\n;! @"), std::string::npos);
}

TEST_F(Commands, EditedAssemblyIsDebuggedByItsOwnLines) {
    write("p.ssl", "func main() {\n    print 5;\n}\n");
    expectParts(outputOf("sslc p.ssl && sed -i 's/^main:/main:\\n    NOP/' p.sal && echo step | absim -q -i p.sal"),
                {"Stopped at the entry", "p.sal:"});
}

TEST_F(Commands, AHandlerBringsNoRowsOfNops) {
    copyExample("blink.ssl");
    EXPECT_LT(std::stoi(outputOf("sslc blink.ssl -o - | grep -c '^ *[A-Z]'")), 100);
}

/// Without checkpoints, the 2,000 steps back would each repeat millions of instructions, and the test would not end.
TEST_P(OptimisedCode, GoesBackFromTheEndOfALongRun) {
    write("p.ssl", "int a, b, c;\nint main(void) {\n    for (a = 0; a < 300; a++)\n        for (b = 0; b < 2000; b++)\n"
                   "            c++;\n    print a;\n}\n");
    expectParts(answersTo("b 6;c;delete;reverse-stepi 2000;p a;b 6;c;p a, b;b 5 if a == 2 && b == 7;rc;p a, b",
                          "sslc -O0 p.ssl"),
                {"a = 299\n", "a = 300\nb = 2000\n", "a = 2\nb = 7\n"});
}

} // namespace
} // namespace triad::testing
