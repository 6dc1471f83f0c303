// The debugger's expressions, and the commands that take them. Each value is worked out from the language's rules.
#include "debugger_commands.hpp"

namespace triad::testing {
namespace {

constexpr std::string_view squares = R"(struct Point { int x, y; };
enum Mode { IDLE, RUN };
char name[8] = "abc";
int table[5] = {1, 2, 3, 4, 5};
long big = 100000;
enum Mode mode = RUN;
int square(int v) {
    int r = v * v;
    return r;
}
int sum(int *a, int n) {
    int total = 0;
    for (int i = 0; i < n; i++) {
        total += square(a[i]);
    }
    return total;
}
int main(void) {
    struct Point p = {3, -4};
    struct Point *q = &p;
    int s = sum(table, 5);
    print s + q->x;
    return 0;
}
)";

class Expressions : public DebuggerCommands {
protected:
    Expressions() { write("p.ssl", squares); }
    std::string inSsl(const std::string& commands) const { return answersTo(commands, "sslc -O0 p.ssl"); }
};

INSTANTIATE_TEST_SUITE_P(OnEachMachine, Expressions, ::testing::Values("tac", "abcore16"));

TEST_P(Expressions, FollowC) {
    expectParts(
        inSsl("b 22;c;p 1 + 2 * 3;p -7 / 2;p -7 % 2;p 1 << 2 + 1;p s * 1000;p big * 3;p p.y < 1u;"
              "p mode == RUN && q->x > 2;p 0 && 1 / 0;p *q;p (*q).y;p *(table + 3);p &table[4] - table;"
              "p table[table[0] + 1];p sizeof(table);p name;p name[1] + 1;p *&big"),
        {"1 + 2 * 3 = 7\n-7 / 2 = -3\n-7 % 2 = -1\n1 << 2 + 1 = 8\ns * 1000 = -10536\nbig * 3 = 300000\n"
         "p.y < 1u = 0\nmode == RUN && q->x > 2 = 1\n0 && 1 / 0 = 0\n*q = {x = 3, y = -4}\n(*q).y = -4\n"
         "*(table + 3) = 4\n&table[4] - table = 4\ntable[table[0] + 1] = 3\nsizeof(table) = 10\nname = \"abc\"\n"
         "name[1] + 1 = 99\n*&big = 100000\n"});
}

TEST_P(Expressions, FollowGo) {
    write("p.go", "package main\ntype P struct{ X, Y int }\nfunc main() {\n\ts := []P{{1, 2}, {3, 4}}\n\tvar b uint8 = "
                  "200\n\tt, q := \"hey\", &s[1]\n\tprintln(s[0].X, b, t, q.Y)\n}\n");
    expectParts(answersTo("b 7;c;p 1 << 2 + 1;p 6 &^ 3;p ^5;p b + 100;p len(s) == 2;p s[1].Y * q.X;p t[1];"
                          "p t == \"hey\";p q != nil;p s[2]"),
                {"1 << 2 + 1 = 5\n6 &^ 3 = 4\n^5 = -6\nb + 100 = 44\nlen(s) == 2 = true\ns[1].Y * q.X = 12\n",
                 "t[1] = 101", "t == \"hey\" = true\nq != nil = true\n", "the index 2 is out of range"});
}

TEST_P(Expressions, FollowShla) {
    write("p.shl", "var n <- 6;\nvar a[3];\nmain {\n    a[1] <- n;\n    n <- a[1] + 1;\n}\n");
    expectParts(answersTo("b 5 if N = 6;c;p A[1] <> 6;set var a[1] <- n * 2;c;p n", "shlc -O0 p.shl"),
                {"Breakpoint 1, ", "A[1] <> 6 = 0", "n = 13"});
}

TEST_P(Expressions, TakeFormats) {
    expectParts(inSsl("b 22;c;p/x s;p/t s;p/c s;p/u p.y;p/d name[0];p/x table;p/x big;x/3d table;x/2xb name;x/s name;"
                      "x/2d &table[3];p/z s"),
                {"s = 0x37\ns = 110111\ns = 55 '7'\np.y = 65532\nname[0] = 97\ntable = {0x1, 0x2, 0x3, 0x4, 0x5}\n",
                 "big = 0x186a0\n", ":\t1\t2\t3\n", ":\t0x61\t0x62\n", ":\t\"abc\"\n", ":\t4\t5\n",
                 "there is no format '/z'"});
}

TEST_P(Expressions, ExplainMistakes) {
    expectParts(inSsl("b 22;c;p 1 / 0;p table[;p s = 3;p p.z;p square(2);p (char) s;p $r9;b 8 if nothing"),
                {"division by zero", "expected a value at the end", "'=' does not compare", "no member named 'z'",
                 "cannot call 'square'", "has no casts", "no register '$r9'", "no variable named 'nothing'"});
}

TEST_P(Expressions, MakeBreakpointsConditional) {
    expectParts(inSsl("b square if v == 2;c;p v;condition 1 v > 3;c;p v;disable 1;info breakpoints;tbreak 16;c;"
                      "p total;enable 1;condition 1;run;p v;info breakpoints"),
                {"v = 2", "v = 4", "if v > 3 (disabled)", "Temporary breakpoint 2, sum", "total = 55", "v = 1\n1   "});
}

TEST_P(Expressions, AreDisplayedAtEachStop) {
    expectParts(inSsl("b 14;c;display total * 2;c;c;undisplay 1;c;info display"),
                {"1: total * 2 = 0", "1: total * 2 = 2", "1: total * 2 = 10", "a[i]);\nNothing is displayed"});
}

TEST_P(Expressions, UntilLeavesALoopAndFinishShowsTheResult) {
    expectParts(inSsl("tbreak 14;c;step;finish;next;until;p total;finish;start;advance 9;p r"),
                {"square at p.ssl:8", "Value returned: 1\n", "13\t", "16\t", "total = 55", "Value returned: 55\n",
                 "Stopped at the entry", "r = 1"});
}

TEST_P(Expressions, SetChangesTheRunUntilItIsTakenBack) {
    expectParts(inSsl("b 21;c;set var table[4] = 10;set var q->x = table[4] * 100;c;reverse-next;p s;run;c"),
                {"1130\n", "s = 130", "58\n"});
}

TEST_F(Commands, TheDebuggerReadsAndSetsRegisters) {
    write("a.sal", "LOAD R1, #5\nOUT R1\nHALT\n");
    expectParts(outputOf("printf 'si\\np $r1 * 2\\np $pc\\nset $r1 = 9\\nc' | absim -q -i a.sal"),
                {"$r1 * 2 = 10\n$pc = 0x0004\n", "9\nThe program halted"});
}

} // namespace
} // namespace triad::testing
