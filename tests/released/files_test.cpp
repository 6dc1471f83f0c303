// The files in files/ were written by version 0.1.0 from the three sources beside them. They are never written again:
// every later version has to read them whole, and get the same results.
#include "commands/commands.hpp"
#include "triad/ir/interpreter.hpp"
#include "triad/ir/text.hpp"
#include "triad/ir/verify.hpp"

namespace triad::testing {
namespace {

// greet.ssl prints 5!, and sums.go the sums of the numbers up to 10 and up to 20, the second in hexadecimal.
constexpr std::string_view greeting = "Hi, Ada\n120\n";
constexpr std::string_view sums = "  55|d2|é\n";

/// Reading numbers the registers anew.
std::string withoutRegisterNumbers(std::string text) {
    for (std::size_t sign = text.find('%'); sign != std::string::npos; sign = text.find('%', sign + 1)) {
        text.erase(sign + 1, text.find_first_not_of("0123456789", sign + 1) - sign - 1);
    }
    return text;
}

class ReleasedFiles : public Commands {
protected:
    void SetUp() override { outputOf("cp " + shellWord(projectPath("tests/released/files")) + "/* ."); }

    ir::Module parseIr(const std::string& name) {
        Diagnostics diagnostics(sources_);
        std::optional<ir::Module> module = ir::parse(sources_.add(name, read(name)), diagnostics);
        EXPECT_EQ(diagnostics.render(), "");
        return std::move(module).value();
    }

private:
    SourceSet sources_;
};

TEST_F(ReleasedFiles, EachImageRunsWithItsDebugInformation) {
    for (const std::string name : {"greet.sal", "greet.bin", "greet.hex", "greet.coe"}) {
        EXPECT_EQ(outputOf("absim -q --strict -p 'squares[4]' " + name),
                  std::string(greeting) + "squares[4]      06136: 00000 00001 00004 00009 \n");
        expectParts(outputOf("printf 'break factorial\\ncontinue 2\\nprint n\\n' | absim -q -i " + name),
                    {"factorial at greet.ssl:6", "n = 4"});
    }
}

TEST_F(ReleasedFiles, TheAssemblyGivesTheSameImages) {
    EXPECT_EQ(outputOf("for kind in bin hex coe; do abasm greet.sal -o new.$kind && cmp new.$kind greet.$kind; done"),
              "");
}

TEST_F(ReleasedFiles, BuildingAnotherImageLeavesTheOldOneItsDebugInformation) {
    EXPECT_EQ(outputOf("sslc greet.ssl -o greet.hex && absim -q greet.bin"), greeting);
}

TEST_F(ReleasedFiles, TacAssemblyRunsWithItsDebugInformation) {
    EXPECT_EQ(outputOf("tacsim -q powers.tac"), "powers[4]       0100: 0001 0003 0009 0027 \n");
    const CommandResult result = run("tacsim -q sums.tac");
    EXPECT_EQ(result.output, sums);
    expectParts(result.errors, {"sums.go:20: fault: panic: too large"});
}

TEST_F(ReleasedFiles, TheSourcesStillGiveTheSameOutput) {
    EXPECT_EQ(outputOf("sslc -Werror --run greet.ssl"), greeting);
    EXPECT_EQ(outputOf("shlc -Werror --run powers.shl"), outputOf("tacsim -q powers.tac"));
    EXPECT_EQ(run("sc -Werror --run sums.go").output, sums);
}

TEST_F(ReleasedFiles, IrTextIsReadWhole) {
    for (const std::string name : {"greet.ir", "sums-O0.ir", "sums-O2.ir"}) {
        const ir::Module module = parseIr(name);
        EXPECT_FALSE(ir::verify(module)) << name;
        EXPECT_EQ(withoutRegisterNumbers(ir::print(module)), withoutRegisterNumbers(read(name)));
    }
    EXPECT_EQ(ir::interpret(parseIr("sums-O0.ir")).output, sums);
    EXPECT_EQ(ir::interpret(parseIr("sums-O2.ir")).output, sums);
}

} // namespace
} // namespace triad::testing
