// The debugger and the profile, on both machines.
#include "debugger_commands.hpp"

namespace triad::testing {
namespace {

constexpr std::string_view factorials = R"(package main

var calls int
var table [2][3]int

func factorial(n int) int {
	calls++
	if n < 2 {
		return 1
	}
	result := n * factorial(n-1)
	return result
}

func main() {
	x := 7
	x = x * x
	for i := 0; i < 3; i++ {
		table[1][i] = factorial(i + 2)
		x := i > 0
		println(x)
	}
	println(x / (calls - 9))
}
)";

class Debugger : public DebuggerCommands {
protected:
    Debugger() { write("p.go", factorials); }
};

INSTANTIATE_TEST_SUITE_P(OnEachMachine, Debugger, ::testing::Values("tac", "abcore16"));

TEST_P(Debugger, StartsAtTheEntryAndStepsByLines) {
    EXPECT_EQ(answersTo("print x;next;;p x;n 2;p table;quit;print x"),
              "Stopped at the entry, main at p.go:16\n16\t\tx := 7\nx = <no value yet>\n17\t\tx = x * x\n"
              "18\t\tfor i := 0; i < 3; i++ {\nx = 49\n20\t\t\tx := i > 0\ntable = {{0, 0, 0}, {2, 0, 0}}\n");
}

TEST_P(Debugger, SeesEachFrameOfARecursion) {
    expectParts(
        answersTo(
            "break factorial;continue 4;backtrace;p n;up;info locals;up;p i,x;down 2;delete;finish;step;p result"),
        {"Breakpoint 1, factorial at p.go:7",
         "#0  factorial at p.go:7\n#1  factorial at p.go:11\n#2  main at p.go:19\nn = 2\n",
         "n = 3\nresult = <no value yet>\n", "i = 1\nx = 49\n", "factorial at p.go:11\n", "12\t", "result = 6\n"});
}

TEST_P(Debugger, AFaultListsTheCallsUnderWay) {
    write("p.go",
          "package main\nfunc down(n int) int {\n\tif n > 0 {\n\t\treturn 1 + down(n-1)\n\t}\n\treturn 7 / n\n}\n"
          "func start() int { return down(3) }\nfunc main() {\n\tprintln(start())\n}\n");
    expectParts(run(fmt::format("sc -O0 --run --target {} p.go", GetParam())).errors,
                {"p.go:6: fault: division by zero", "\n\treturn 7 / n\n  called from down at p.go:4, 3 times\n"
                                                    "  called from start at p.go:8\n  called from main at p.go:10\n"});
}

TEST_P(Debugger, TellsApartVariablesOfOneName) {
    expectParts(
        answersTo("b p.go:21;g;g;p x;p table[1][i];b 20;c;p x"),
        {"false\nBreakpoint 1", "x = true\ntable[1][i] = 6\n", "(the x of line 20)\nx = 49  (the x of line 16)\n"});
}

TEST_P(Debugger, WatchesInBothDirections) {
    expectParts(answersTo("watch table;c;c;reverse-continue;p table[1];reverse-continue;reverse-continue;p calls"),
                {"table[1][0] = 2 (was 0)", "table[1][1] = 6 (was 0)", "Just before that change, main at p.go:19",
                 "table[1] = {2, 0, 0}", "table[1][0] = 2 (was 0)", "At the start of the program, main at p.go:16",
                 "calls = 0"});
}

TEST_P(Debugger, StopsAtAFaultAndGoesBackFromIt) {
    expectParts(answersTo("continue;p calls;step;reverse-step;reverse-next 2;p i;list;registers;d calls,+0"),
                {"p.go:23: fault: division by zero", "calls = 9", "error: the program has ended", "23\t", "21\t",
                 "i = 2", "21 =>\t", "PC=", "0009 \n"});
}

TEST_P(Debugger, RefusesWhatIsNotThere) {
    expectParts(answersTo("break nowhere;prnt;p cals", "sc p.go"),
                {"no function named 'nowhere'", "did you mean 'print'?", "did you mean 'calls'?"});
}

TEST_P(Debugger, KeepsTheAbbreviationsOfTheFirstRelease) {
    expectParts(answersTo("b factorial;con;u;do;dis;de;wa calls;fi"),
                {"Breakpoint 1, factorial", "#1  main", "#0  factorial", "=> ", "Deleted 1 stop", "Watchpoint 2"});
}

TEST_P(Debugger, ShowsBytesPointersAndReferences) {
    write("p.ssl", "char s[] = \"hi\";\nfunc main() {\n    int a[2];\n    char *p = s + 1;\n    a[1] = -5;\n    print "
                   "a[1] + *p;\n}\n");
    write("p.shl",
          "var Total <- 4;\nsub add(ref sum, n) {\n    sum <- sum + n;\n}\nmain {\n    call add(total, 3);\n}\n");
    expectParts(answersTo("b 6;c;p s;p *p;p p[-1];p a;p a[2]", "sslc -O0 p.ssl"),
                {"s = \"hi\"", "*p = 105 'i'", "p[-1] = 104 'h'", "a = {?, -5}", "the index 2 is outside"});
    expectParts(answersTo("step;p n;p sum;c;p total", "shlc -O0 p.shl"),
                {"add at p.shl:3", "n = 3", " -> 4", "halted", "total = 7"});
}

TEST_P(Debugger, TheProfileAccountsForEveryStep) {
    const std::string command = fmt::format("sc -O0 p.go --target {} --run --profile --stats 2>report", GetParam());
    run(command);
    expectParts(read("report"), {"calls  function", " 9  factorial", "share  line", "p.go:11",
                                 "result := n * factorial(n-1)", "5 calls"});
    // Each of the two tables adds up to the last figure of --stats.
    EXPECT_EQ(outputOf("awk '/%/ { sum += $1 } END { print sum / 2 }' report"),
              outputOf("tail -n 1 report | sed 's/.*=//'"));
}

TEST_F(Commands, TheDebuggerTakesPlainAssemblyAndBareImages) {
    write("a.tac", "top: jsr twice\n blt n #20 top\n hlt\ntwice: srs\n shl n n\n jmp *twice\nn: mem 3\n mem 9\n");
    write("a.sal", "INP R0\nagain: OUT R0\nDEC R0\nJNE again\nHALT\n");
    expectParts(outputOf("printf 'b twice\\ng\\ng\\np n\\np n[2]\\nbt\\nb *2\\ndelete 1\\nc\\np n' | tacsim -i a.tac"),
                {"Breakpoint 1, twice at a.tac:5",
                 "n = 6\nn[2]    0006: 0006 0009 \n#0  twice at a.tac:5\n#1  top at a.tac:1", "n = 24"});
    // The number for INP stands among the commands, and is read only once.
    expectParts(
        outputOf("abasm a.sal && rm a.dbg && printf 'si\\n2\\nsi 2\\nrs 3\\nsi\\nregs\\nc' | absim -q -i a.bin"),
        {"=> 0x0000  INP R0", "=> 0x0002  OUT R0", "2\n", "JNE", "=> 0x0000", "R0=0002", "2\n1\nThe program halted"});
}

TEST_F(Commands, TheDebuggerSeesAHandlersLocals) {
    write("p.ssl", "interrupt func tick() {\n    int a = 5, b = a * a;\n    mmio_write(0x1820, b);\n}\nfunc main() {\n"
                   "    enable_interrupts(); mmio_write(0x180C, 99); mmio_write(0x1808, 7);\n    while (1) { }\n}\n");
    expectParts(outputOf("printf 'b 3\\nc\\ninfo locals\\nbt' | sslc -O0 --run -i p.ssl"),
                {"a = 5\nb = 25\n#0  tick at p.ssl:3\n#1  main at p.ssl:7"});
}

TEST_F(Commands, TheStatedStackIsWhatTheRunTakes) {
    write("p.ssl", "int n = 5;\nfunc leaf(a) { return a / n; }\nfunc middle(a) { return leaf(a) + leaf(a + 1) * a; }\n"
                   "func main() { n = middle(n); print middle(n + 9); }\n");
    for (const std::string level : {"-O0", "-O2"}) {
        outputOf("sslc p.ssl --size --run --profile --stats 2>report " + level);
        EXPECT_EQ(outputOf("awk '$1 == \"stack\" { print $2 }' report"),
                  outputOf("awk '/^deepest/ { print $3 }' report"));
        EXPECT_EQ(outputOf("awk '$1 == \"code\" { print \"bytes=\" $2 }' report"),
                  outputOf("grep -o 'bytes=[0-9]*' report"));
    }
}

TEST_F(Commands, AStackThatCannotFitDrawsAWarning) {
    write("p.ssl",
          "func f(n) { int a[500]; a[n] = n; return n ? f(n - 1) + a[n & 3] : g(3); }\n"
          "func g(n) { int a[500]; a[n] = n; return n ? g(n - 1) + a[n & 3] : 0; }\nfunc main() { print f(0); }\n");
    expectParts(run("sslc -O0 --size p.ssl").errors,
                {"warning: the deepest chain of calls needs 20", "but there are 1792", "is recursive"});
}

TEST_F(Commands, AProgramWithAHandlerNamesItsOuterFrame) {
    write("p.ssl", "interrupt func tick() {}\nfunc main() {\n print 1;\n}\n");
    for (const std::string level : {"-O0", "-O2"}) {
        const std::string shown =
            run("sslc " + level + " p.ssl && (echo backtrace | absim -q -i p.sal; absim -q --profile p.sal) 2>&1")
                .output;
        expectParts(shown, {"#0", "main"});
        EXPECT_EQ(shown.find("0x0000"), std::string::npos) << shown;
    }
}

TEST_F(Commands, BothTacEnginesBlameTheJumpIntoOverwrittenCode) {
    for (const std::string jump : {"JMP gone", "BEQ #1 #1 gone", "JSR gone-1"}) {
        write("p.tac", " MOV #0 gone\n " + jump + "\n NOP\n MEM 0\ngone: NOP\n HLT\n");
        expectFailure("tacsim -q p.tac", 3, "p.tac:2: fault");
        expectFailure("tacsim -q --profile p.tac", 3, "p.tac:2: fault");
    }
}

} // namespace
} // namespace triad::testing
