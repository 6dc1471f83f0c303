// The three compilers as commands: what they write where, and the statuses that they exit with.
#include "commands.hpp"

namespace triad::testing {
namespace {

using Names = std::vector<std::string>;

constexpr std::string_view goProgram = "var n int\nn = 6\nprint(n * 7)\n";

class Compilers : public Commands {
protected:
    Compilers() {
        write("a.go", goProgram);
        write("b.shl", "var answer;\nmain { answer <- 6 * 7; }\n");
        write("c.ssl", "func main() { print 6 * 7; }\n");
    }

    /// The files that the commands have made.
    Names made() const {
        Names names = files();
        for (const char* source : {"a.go", "b.shl", "c.ssl"}) {
            std::erase(names, source);
        }
        return names;
    }
};

TEST_F(Compilers, ShlcPrintsItsAssembly) {
    const std::string assembly = outputOf("shlc b.shl");
    EXPECT_EQ(made(), Names{});
    EXPECT_EQ(outputOf("shlc b.shl -o b.tac && tacsim -q b.tac -p answer"), "answer  0100: 0042 \n");
    EXPECT_EQ(read("b.tac"), assembly);
}

TEST_F(Compilers, SslcAndScWriteBesideTheSource) {
    write("my folder/d.v2.sc", goProgram);
    EXPECT_EQ(outputOf("sslc c.ssl && sc 'my folder/d.v2.sc' && sc a.go --target abcore16"), "");
    EXPECT_EQ(made(), (Names{"a.sal", "c.sal", "my folder/d.v2.sc", "my folder/d.v2.tac"}));
    EXPECT_EQ(outputOf("tacsim -q 'my folder/d.v2.tac'"), "42\n");
    EXPECT_EQ(run("abasm c.sal && absim c.bin").output, "SIM MMIO OUTPUT (0x17FFh): 42\n");
}

TEST_F(Compilers, TheOutputsExtensionChoosesTheMachine) {
    EXPECT_EQ(outputOf("sslc c.ssl -o c.TAC && tacsim -q c.TAC"), "42\n");
    EXPECT_EQ(outputOf("sc a.go -o a.sal && absim -q a.sal"), "42\n");
}

TEST_F(Compilers, AnImageIsWhatTheAssemblerWouldMake) {
    outputOf("sslc c.ssl -o direct.bin && sslc c.ssl && abasm c.sal");
    EXPECT_EQ(read("direct.bin"), read("c.bin"));
    EXPECT_EQ(run("shlc b.shl -o b.bin && absim -q b.bin -p answer | cut -d: -f2").output, " 00042 \n");
}

TEST_F(Compilers, RunPrintsOnlyTheProgramsOutput) {
    for (const std::string target : {"tac", "abcore16"}) {
        EXPECT_EQ(outputOf("sc --run a.go --target " + target), "42\n");
        EXPECT_EQ(outputOf("sslc c.ssl --run --target=" + target), "42\n");
        EXPECT_EQ(outputOf("shlc --run b.shl --target " + target), "");
    }
    EXPECT_EQ(outputOf("shlc --run b.shl -p answer"), "answer  0100: 0042 \n");
    EXPECT_EQ(made(), Names{});
}

TEST_F(Compilers, AFaultNamesItsSourceLine) {
    write("zero.go", "var n int\n\nprint(1 / n)\n");
    write("spin.ssl", "func main() { while (1) { } }\n");
    for (const std::string target : {"tac", "abcore16"}) {
        expectFailure("sc --run zero.go --target " + target, 3, "zero.go:3");
        expectFailure("sslc --run spin.ssl --max-steps 100 --target " + target, 3, "step limit");
    }
}

TEST_F(Compilers, ADashIsAStandardStream) {
    EXPECT_EQ(outputOf("sc - <a.go | tacsim -q -"), "42\n");
    EXPECT_EQ(outputOf("sc a.go -o - | tacsim -q -"), "42\n");
    EXPECT_EQ(made(), Names{});
    expectFailure("echo 'print(x)' | sc -", 1, "<stdin>:1:7: error: ");
}

TEST_F(Compilers, EmitPrintsEachStage) {
    const std::string unoptimised = outputOf("sc a.go -O0 --emit ir");
    const std::string optimised = outputOf("sc a.go --emit ir");
    EXPECT_EQ(unoptimised.find("42"), std::string::npos);
    EXPECT_NE(optimised.find("42"), std::string::npos);
    EXPECT_NE(outputOf("sc a.go --emit tokens").find("print"), std::string::npos);
    EXPECT_NE(outputOf("shlc b.shl --emit ast").find("answer"), std::string::npos);
    EXPECT_EQ(outputOf("sc a.go --emit asm"), outputOf("sc a.go -o -"));
    EXPECT_EQ(made(), Names{});

    const CommandResult watched = run("sc a.go --print-after lower --run");
    EXPECT_EQ(watched.output, "42\n");
    EXPECT_NE(watched.errors.find(unoptimised), std::string::npos);
}

TEST_F(Compilers, WarningsCanBeHiddenOrMadeErrors) {
    write("w.ssl", "func main() { x = 1; }\n");
    expectFailure("sslc -Werror w.ssl", 1, "w.ssl:1:15: error: ");
    EXPECT_EQ(made(), Names{"w.ssl"});
    expectFailure("sslc -Wall w.ssl", 0, "w.ssl:1:15: warning: ");
    expectFailure("sslc --color w.ssl", 0, "\x1b[");
    EXPECT_EQ(run("sslc w.ssl").errors.find('\x1b'), std::string::npos);
    outputOf("sslc -w -Werror w.ssl");
}

TEST_F(Compilers, PreprocessorOptionsReachTheFrontend) {
    write("headers/base.h", "#define BASE 40\n");
    write("p.ssl", "#include \"base.h\"\nfunc main() { print BASE + EXTRA; }\n");
    EXPECT_EQ(outputOf("sslc --run -Iheaders -D EXTRA=2 p.ssl"), "42\n");
    expectFailure("sslc -Iheaders -DEXTRA=2 p.ssl -o headers/base.h", 1, "would replace the input");
}

TEST_F(Compilers, OutputNeverReplacesTheInput) {
    write("source.tac", goProgram);
    for (const char* command : {"sc a.go -o a.go", "sc a.go -o ./a.go", "ln -s a.go link && sc a.go -o link",
                                "sc - -o a.go <a.go", "sc source.tac"}) {
        expectFailure(command, 1, "would replace the input");
    }
    EXPECT_EQ(read("a.go"), goProgram);
    EXPECT_EQ(read("source.tac"), goProgram);
}

TEST_F(Compilers, AnErrorLeavesEarlierOutputAlone) {
    write("bad.go", "print(nothing)\n");
    write("old.tac", "earlier");
    expectFailure("sc bad.go", 1, "bad.go:1:7: error: ");
    expectFailure("sc bad.go -o old.tac", 1, "print(nothing)\n      ^~~~~~~\n");
    EXPECT_EQ(made(), (Names{"bad.go", "old.tac"}));
    EXPECT_EQ(read("old.tac"), "earlier");
}

TEST_F(Compilers, AFileThatCannotBeUsedGivesStatusOne) {
    expectFailure("sc missing.go", 1, "sc: error: cannot read 'missing.go'");
    expectFailure("sslc .", 1, "it is a folder");
    expectFailure("sc a.go -o nowhere/a.tac", 1, "cannot write 'nowhere/a.tac'");
    expectFailure("shlc b.shl >/dev/full", 1, "cannot write standard output");
    expectFailure("sc --run a.go >/dev/full", 1, "cannot write standard output");
    // Descriptor 4 is a pipe whose only reader has gone.
    expectFailure("mkfifo pipe && exec 3<>pipe 4>pipe 3<&- && shlc b.shl >&4", 1, "cannot write standard output");
}

TEST_F(Compilers, BadUsageGivesStatusTwo) {
    expectFailure("sc", 2, "no input file");
    expectFailure("sslc c.ssl --target tac -o c.bin", 2, "Try 'sslc --help'");
    EXPECT_EQ(made(), Names{});
}

TEST_F(Compilers, EachKnowsItsNameAndShowsAnExample) {
    for (const std::string command : {"shlc", "sslc", "sc"}) {
        EXPECT_TRUE(outputOf(command + " --version").starts_with(command + " (Triad) "));
        EXPECT_NE(outputOf(command + " --help").find("Example:\n  " + command), std::string::npos);
    }
}

TEST_F(Compilers, AHighTreeNeedsNoStackFromTheShell) {
    std::string sum = "var n int\nn = 1\nprint(n";
    for (int term = 1; term < 9000; ++term) {
        sum += " + n";
    }
    write("sum.go", sum + ")\n");
    EXPECT_EQ(outputOf("ulimit -s 512 && sc --run sum.go"), "9000\n");
}

TEST_F(Compilers, TheExamplesMakefileBuildsEachLanguage) {
    const std::string examples = shellWord(projectPath("examples"));
    outputOf("for part in Makefile triad.mk '*.go' '*.shl' '*.ssl' crc16.sal; do cp " + examples + "/$part .; done");
    outputOf("MAKEFLAGS= make");
    EXPECT_EQ(outputOf("tacsim -q gcd.tac"), "15\n");
    EXPECT_EQ(outputOf("absim -q hanoi.bin"), "13\n12\n32\n13\n21\n23\n13\n");
    EXPECT_EQ(outputOf("tacsim -q sort.tac -p 'values[3]'"), "values[3]       0100: 0003 0008 0015 \n");
    EXPECT_EQ(run("MAKEFLAGS= make --question").status, 0);
    EXPECT_EQ(run("MAKEFLAGS= make --question --what-if crc16.sal").status, 1);
}

TEST_F(Commands, TheAstOfEveryKindOfSslExpressionCanBeShown) {
    write("p.ssl", "int a[2]; interrupt func tick() {}\n"
                   "print &a[1] < a; print tick; print mmio_read(0x17FE); print !mmio_read(0x1800);\n");
    expectParts(outputOf("sslc --emit ast p.ssl"),
                {"(unsigned< (address (index a 1))", "@tick", "read-number", "(! (at-device 6144))"});
}

} // namespace
} // namespace triad::testing
