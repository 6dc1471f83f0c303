// A compiler's --run takes the options of the machine's simulator.
#include "commands.hpp"

namespace triad::testing {
namespace {

TEST_F(Commands, RunTakesTheOptionsOfTacsim) {
    write("p.shl", "var n;\nvar m;\nvar k;\nmain {\n    read m;\n    k <- n - m;\n}\n");
    write("numbers", "12\n");
    outputOf("shlc -O0 p.shl -o p.tac");
    const std::string options = " -s n=5 -r numbers@500 -p k -f s";
    EXPECT_EQ(outputOf("shlc -O0 --run p.shl" + options), outputOf("tacsim -q p.tac" + options));
    expectParts(outputOf("shlc -O0 --run p.shl" + options), {" -7"});
    expectParts(run("shlc --run p.shl -t" + options).errors, {"sub n m k", "hlt"});
}

TEST_F(Commands, EveryEngineStopsAtTheSameStep) {
    write("count.tac",
          "#pragma bits 32\nagain: add n #1 n\n beq n #2000000 done\n jmp again\ndone: out n\n hlt\nn: mem 0\n");
    for (const std::string engine : {"auto", "threaded", "stepping"}) {
        const CommandResult whole = run("tacsim -q --stats count.tac --engine " + engine);
        EXPECT_EQ(whole.output, "2000000");
        expectParts(whole.errors, {"steps=6000001"});
        expectParts(run("tacsim count.tac --stats --max-steps 4000001 --engine " + engine).errors,
                    {"address 0002", "steps=4000001"});
    }
    expectFailure("tacsim count.tac --engine turbo", 2, "auto, translated, threaded or stepping");
}

TEST_F(Commands, RunTakesTheOptionsOfAbsim) {
    write("p.ssl", "#include <stdio.h>\nint main(void) {\n    print getchar();\n    mmio_write(0x1820, 1);\n}\n");
    write("keys", "A");
    const CommandResult result = run("sslc --run p.ssl --strict --events --uart-in keys");
    EXPECT_EQ(result.output, "65\n");
    expectParts(result.errors, {"LED"});
}

TEST_F(Commands, RunRefusesTheOptionsOfTheOtherMachine) {
    write("p.ssl", "print 1;\n");
    expectFailure("sslc --run p.ssl -s a=1", 2, "tac");
    expectFailure("sslc --run --target tac p.ssl --strict", 2, "--target abcore16");
}

TEST_F(Commands, ACompilerTakesTheFlagThatGccNeedsForDebugging) {
    write("p.ssl", "print 1;\n");
    EXPECT_EQ(outputOf("sslc -g p.ssl -o -"), outputOf("sslc p.ssl -o -"));
}

} // namespace
} // namespace triad::testing
