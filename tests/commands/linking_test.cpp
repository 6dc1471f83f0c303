// --link, which adds routines in assembly to a program.
#include "commands.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

class Linking : public Commands {
protected:
    Linking() { write("p.ssl", "extern int answer(void);\nint main(void) { print answer(); }\n"); }
};

TEST_F(Linking, EachFileHasLabelsOfItsOwn) {
    write("p.ssl", "extern int one(void), two(void);\nint main(void) { print one(); print two(); }\n");
    write("one.sal", "one: LOAD R0, #1\n JMP done\n HALT\ndone: RET\n");
    write("two.sal", "two: LOAD R0, #2\n JMP done\n HALT\ndone: RET\n");
    EXPECT_EQ(outputOf("sslc p.ssl --link one.sal --link two.sal && absim -q p.sal"), "1\n2\n");
}

TEST_F(Linking, AFileThatIsNeverCalledAddsNothing) {
    write("answer.sal", "answer: LOAD R0, #42\n RET\n");
    write("spare.sal", "spare: NOP\n RET\n");
    outputOf("sslc p.ssl --link answer.sal -o a.bin && sslc p.ssl --link answer.sal --link spare.sal -o b.bin");
    outputOf("cmp a.bin b.bin");
}

TEST_F(Linking, ARoutineReplacesOneOfTheLibrary) {
    write("p.ssl", "#include <string.h>\nchar text[] = \"ab\";\nint main(void) { print strlen(text); }\n");
    write("own.sal", "strlen: LOAD R0, #77\n RET\n");
    EXPECT_EQ(outputOf("sslc --run p.ssl --link own.sal"), "77\n");
}

TEST_F(Linking, AMistakeInTheFileIsShownThere) {
    write("answer.sal", "answer: LOAD R0, #42\n JMP nowhere\n");
    expectFailure("sslc p.ssl --link answer.sal", 1, "answer.sal:2:6: error: ");
    write("answer.sal", "answer: RET\n.word 5\n");
    expectFailure("sslc p.ssl --link answer.sal", 1, "answer.sal:2:");
    EXPECT_EQ(files(), (std::vector<std::string>{"answer.sal", "p.ssl"}));
}

TEST_F(Linking, TheRoutineMustBeDefinedExactlyOnce) {
    write("a.sal", "answr: RET\n");
    expectFailure("sslc p.ssl --link a.sal", 1, "p.ssl:1:12: error: 'answer' is declared, but neither");
    write("a.sal", "answer: RET\n");
    write("b.sal", "answer: RET\n");
    expectFailure("sslc p.ssl --link a.sal --link b.sal", 1, "two of the linked files define 'answer'");
    expectFailure("sslc p.ssl --link missing.sal", 1, "missing.sal");
}

TEST_F(Linking, TheOutputNeverReplacesALinkedFile) {
    write("p.sal", "answer: RET\n");
    EXPECT_NE(run("sslc p.ssl --link p.sal").status, 0);
    EXPECT_EQ(outputOf("cat p.sal"), "answer: RET\n");
}

TEST_F(Linking, TacHasNoAssembly) {
    write("answer.sal", "answer: RET\n");
    expectFailure("sslc p.ssl --link answer.sal --target tac", 1, "--target abcore16");
}

TEST_F(Linking, TheDebuggerStepsIntoTheFile) {
    write("answer.sal", "answer: LOAD R0, #42\n RET\n");
    expectParts(
        outputOf("printf 'break answer.sal:2\\ncontinue\\nbacktrace\\n' | sslc -O0 --run -i p.ssl --link answer.sal"),
        {"#0  answer at answer.sal:2\n", "main at p.ssl:2\n"});
}

} // namespace
} // namespace triad::testing
