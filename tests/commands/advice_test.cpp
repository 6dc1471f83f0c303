// Advice in a message keeps the program's meaning, and works when it is followed.
#include "commands.hpp"

namespace triad::testing {
namespace {

class Advice : public Commands {
protected:
    /// What follows "is not an instruction" on its line.
    std::string adviceOn(const std::string& mnemonic, bool isTac = false) const {
        write(isTac ? "p.tac" : "p.sal", " " + mnemonic + " 1\n");
        const std::string errors = run(isTac ? "tacsim p.tac" : "abasm p.sal").errors;
        const std::string_view lead = "is not an instruction";
        const std::size_t start = errors.find(lead) + lead.size();
        return errors.substr(start, errors.find('\n') - start);
    }
};

TEST_F(Advice, AMnemonicOfAnotherMachineGetsItsEquivalent) {
    EXPECT_EQ(adviceOn("JNZ"), "; did you mean 'JNE'?");
    EXPECT_EQ(adviceOn("jz"), "; did you mean 'JE'?");
    EXPECT_EQ(adviceOn("DB"), "; did you mean '.byte'?");
    EXPECT_EQ(adviceOn("STOREFR"), "; did you mean 'STORFR'?");
    EXPECT_EQ(adviceOn("JNZ", true), "; did you mean 'JNE'?");
    EXPECT_EQ(adviceOn("JNC", true), "; did you mean 'JCC'?");
}

TEST_F(Advice, OnlyAHarmlessTypingMistakeGetsTheNearestMnemonic) {
    EXPECT_EQ(adviceOn("LAOD"), "; did you mean 'LOAD'?");
    EXPECT_EQ(adviceOn("PSH"), "; did you mean 'PUSH'?");
    EXPECT_EQ(adviceOn("CALLL"), "; did you mean 'CALL'?");
    for (const char* other : {"JA", "JNA", "JP", "ROL", "MULU", "STOR", "NOR", "DD", "RETZ"}) {
        EXPECT_EQ(adviceOn(other), "") << other;
    }
    EXPECT_EQ(adviceOn("BLS", true), "");
}

TEST_F(Advice, ElseifIsElif) {
    write("p.ssl", "#if 1\n#elseif 0\n#endif\nprint 1;\n");
    expectFailure("sslc p.ssl", 1, "did you mean 'elif'?");
}

TEST_F(Advice, MissingDataCanBeLoadedAsAdvised) {
    write("p.shl", "var n;\nmain { read n; }\n");
    expectFailure("shlc --run p.shl -p n", 1, "load some with '#pragma read FILE@HEAP'\n");
    outputOf("echo 7 >FILE; sed -i '1i #pragma read FILE@HEAP' p.shl");
    EXPECT_EQ(outputOf("shlc --run p.shl -p n"), "n       0100: 0007 \n");
}

TEST_F(Advice, ARemovedVariableCanBeKeptAsAdvised) {
    write("p.ssl", "int n = 5;\nfunc main() { int k = 3; print k + n; }\n");
    for (const std::string target : {" --target tac", " --target abcore16"}) {
        expectFailure("sslc --run p.ssl -p n" + target, 1, "has removed the global 'n'");
        expectParts(outputOf("sslc --run -O0 p.ssl -p n" + target), {"n ", ": 00005"});
        expectFailure("sslc --run p.ssl -p k" + target, 1, "'k' is a local variable");
    }
}

} // namespace
} // namespace triad::testing
