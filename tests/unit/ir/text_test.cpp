// IR text through the parser, the verifier, the printer and the interpreter.
#include "triad/ir/interpreter.hpp"
#include "triad/ir/text.hpp"

#include <gtest/gtest.h>

namespace triad::ir {
namespace {

const std::string header = "triad-ir 1\ntarget bits 16 wordsize 2 devices\nentry @main\n";

/// Has every kind of line. Files of this version have to stay readable.
const std::string sample = header + R"(pragma print "total"
global @total word 1 exported
global @text byte 3 = 104, 105

func @main() ssa {
  slot $0 word 2 "pair"
b0:
  jump b1
b1:
  %0 = phi b0: 0, b1: %1
  %2 = load.byte @text, %0
  print character %2
  %1 = add %0, 1
  branch lt +%1, 2, b1, b2
b2:
  %3, %4 = call @split(-47)
  store $0+2, 0, %4
  %5 = load $0+2, 0
  print line %5
  store @total, 0, %3
  return
}

func @split(%0) -> 2 {
b0:
  branch eq %0, 0, b1, b2
b1:
  trap panic "zero"
b2:
  %1 = div %0, 10
  %2 = rem %0, 10
  return %1, %2
}

func @tick() interrupt 0 {
b0:
  store volatile 6150, 0, 0
  return
}
)";

std::optional<Module> read(const std::string& text, std::string* complaints = nullptr) {
    SourceSet sources;
    Diagnostics diagnostics(sources);
    std::optional<Module> module = parse(sources.add("m.ir", text), diagnostics);
    if (complaints != nullptr) {
        *complaints = diagnostics.render();
    }
    return module;
}

Outcome run(const std::string& body) {
    return interpret(read(header + "global @g word 2\nfunc @main() {\nb0:\n" + body + "\n}\n").value(), 100);
}

TEST(IrText, PrintsWhatItRead) {
    EXPECT_EQ(print(read(sample).value()), sample);
}

TEST(IrText, IsOfVersionTwoOnlyWhereItHasToBe) {
    for (const std::string operation : {"handler_address @tick", "read_number"}) {
        std::string text = sample;
        const std::string load = "load $0+2, 0";
        text.replace(text.find(load), load.size(), operation).replace(0, header.find('\n'), "triad-ir 2");
        EXPECT_EQ(print(read(text).value()), text);
    }
}

TEST(IrText, RefusesALaterVersion) {
    std::string complaints;
    EXPECT_FALSE(read("triad-ir 3\n", &complaints));
    EXPECT_TRUE(complaints.starts_with("m.ir:1:10: error: this release reads IR text of versions 1 to 2"))
        << complaints;
}

TEST(Verifier, RefusesEachBrokenRule) {
    const std::pair<std::string, std::string> damages[] = {
        {"%5 = load", "%2 = add 1, 1\n%5 = load"},              // a second definition
        {"print character %2", "print character %5"},           // a use that its definition does not dominate
        {"phi b0: 0, b1: %1", "phi b0: 0"},                     // a predecessor without an input
        {"@split(-47)", "@split(-47, 1)"},                      // an argument too many
        {"return %1, %2", "return %1"},                         // a result too few
        {"branch eq %0, 0, b1, b2", "branch eq %0, 0, b0, b2"}, // a jump to the entry block
        {"  jump b1\n", "  print line 1\n"},                    // no terminator
    };
    for (const auto& [right, wrong] : damages) {
        std::string text = sample;
        EXPECT_FALSE(read(text.replace(text.find(right), right.size(), wrong))) << wrong;
    }
}

TEST(Interpreter, GivesTheOutputAndTheExportedGlobals) {
    const Outcome outcome = interpret(read(sample.substr(0, sample.find("func @tick"))).value());
    EXPECT_EQ(outcome.ending, Ending::Halted);
    EXPECT_EQ(outcome.output, "hi-7\n");
    EXPECT_EQ(outcome.globals[GlobalId(0)], std::vector<Word>{-4});
}

TEST(Interpreter, RefusesAFalseMark) {
    EXPECT_THROW(run("%a = copy -1\n%b = div +%a, 2\nreturn"), Error);
}

TEST(Interpreter, TellsTheEndingsApart) {
    const Outcome division = run("%a = div 1, 0\nreturn");
    EXPECT_EQ(division.ending, Ending::Faulted);
    EXPECT_EQ(division.fault, Fault::DivisionByZero);
    EXPECT_EQ(run("jump b1\nb1:\njump b1").ending, Ending::OutOfSteps);
    EXPECT_EQ(run("store volatile 6176, 0, 1\nreturn").ending, Ending::Unsupported);
}

TEST(Text, VersionTwoHasInputAStatusAssemblyAndAddresses) {
    const std::string start = "triad-ir 2\ntarget bits 16 wordsize 2 devices\nentry @main\n";
    const std::string text = start + R"(global @table word 2 = 7, 30
global @second word 1 = @table+2

func @main() {
b0:
  %0 = read_byte
  %1 = load @second, 0
  %2 = load %1, 0
  %3 = add %0, %2
  exit %3
}

func @spare() {
b0:
  %0 = heap_start
  %1 = heap_end
  %2 = are_interrupts_enabled
  %3 = assembly "ADD %0, %1" (inout, in, clobber "R7") %0, %1
  return
}
)";
    const std::optional<Module> module = read(text);
    ASSERT_TRUE(module);
    EXPECT_EQ(print(*module), text);
    EXPECT_EQ(interpret(*module, 100, "A").exitStatus, 'A' + 30);
}

} // namespace
} // namespace triad::ir
