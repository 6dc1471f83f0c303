// What a Makefile needs of the commands.
#include "commands.hpp"

namespace triad::testing {
namespace {

TEST_F(Commands, TheRuleForMakeNamesEveryFileThatWasRead) {
    write("p.ssl", "#include \"my $1.h\"\n#include \"abcore16_defs.h\"\nprint N;\n");
    write("my $1.h", "#define N 1\n");
    outputOf("sslc -MD p.ssl && sslc p.ssl -o p.bin -MD -MP -MFrule -MT all");
    EXPECT_EQ(read("p.d"), "p.sal: p.ssl my\\ $$1.h\n");
    EXPECT_EQ(read("rule"), "all: p.ssl my\\ $$1.h\nmy\\ $$1.h:\n");
    expectFailure("sslc p.ssl -MF 'my $1.h'", 1, "would replace the input");
}

TEST_F(Commands, ThePatternRulesRebuildWhenAnIncludedFileChanges) {
    copyExample("triad.mk");
    write("Makefile", "include triad.mk\nall: p.bin q.hex\n");
    write("p.ssl", "#include \"n.h\"\nprint N;\n");
    write("q.sal", ".include \"n.inc\"\nOUT R0\nHALT\n");
    for (const std::string number : {"1", "2"}) {
        write("n.h", "#define N " + number);
        write("n.inc", "LOAD R0, #" + number);
        EXPECT_EQ(outputOf("MAKEFLAGS= make -s && absim -q p.bin && absim -q q.hex && touch -d yesterday p.* q.*"),
                  std::string(number).append("\n").append(number).append("\n"));
    }
}

TEST_F(Commands, SeveralInputsEachGetTheirOwnOutput) {
    write("a.shl", "var x <- 1; main { }");
    write("bad.shl", "main { y <- 1; }");
    write("c.shl", "var x <- 3; main { }");
    const CommandResult result = run("shlc a.shl bad.shl -MD missing.shl c.shl");
    EXPECT_EQ(result.status, 1);
    expectParts(result.errors, {"bad.shl:1:8: error", "cannot read 'missing.shl'"});
    EXPECT_EQ(files(), (std::vector<std::string>{"a.d", "a.shl", "a.tac", "bad.shl", "c.d", "c.shl", "c.tac"}));
    EXPECT_EQ(read("c.d"), "c.tac: c.shl\n");
    EXPECT_EQ(outputOf("tacsim -q c.tac -p x"), "x       0100: 0003 \n");
}

TEST_F(Commands, EachHelpHasAnExample) {
    for (const std::string command : {"tacsim", "abasm", "absim", "abdis"}) {
        expectParts(outputOf(command + " --help"), {"Example:\n  " + command});
    }
}

} // namespace
} // namespace triad::testing
