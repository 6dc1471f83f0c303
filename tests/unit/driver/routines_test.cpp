// Division, shifts and comparisons, which neither machine has as such, against C++'s arithmetic on wider numbers:
// every pair at 10 bits, and every pair of edges at 16 and 64. A backend chooses its code by what it knows of the
// signs, and by whether an operand is a constant, so each of those cases is tried.
#include "triad/driver/machines.hpp"
#include "triad/ir/text.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <charconv>
#include <numeric>

namespace triad::driver {
namespace {

__extension__ using Wide = __int128;
using Numbers = std::vector<Word>;

struct Trial {
    std::string_view machine;
    int bits;
    opt::Level level;
    Numbers lefts;  ///< if none is negative, the backend is told so
    Numbers rights; ///< the same; and a single one is a constant
};

/// Prints the results for %a and %b. The ten comparisons are the bits of one number.
std::string bodyFor(const std::string& a, const std::string& b) {
    std::string text = "%tests = copy 0\n";
    for (const char* condition : {"eq", "ne", "lt", "le", "gt", "ge", "ult", "ule", "ugt", "uge"}) {
        text += fmt::format("%holds = cmp {} {}, {}\n%tests = add %tests, %tests\n%tests = or %tests, %holds\n",
                            condition, a, b);
    }
    text += "print line %tests\n";
    for (const std::string operation : {"shl", "shr", "sar", "div", "rem"}) {
        text += operation == "div" ? "branch eq %b, 0, next, divide\ndivide:\n" : "";
        text += fmt::format("%result = {} {}, {}\nprint line %result\n", operation, a, b);
    }
    return text;
}

std::array<Wide, 6> resultsFor(Wide a, Wide b, int bits) {
    const Wide modulus = Wide{1} << bits;
    const Wide unsignedA = a < 0 ? a + modulus : a;
    const Wide unsignedB = b < 0 ? b + modulus : b;
    Wide tests = 0;
    for (const bool holds :
         {a == b, a != b, a<b, a <= b, a> b, a >= b, unsignedA<unsignedB, unsignedA <= unsignedB, unsignedA> unsignedB,
          unsignedA >= unsignedB}) {
        tests = tests * 2 + (holds ? 1 : 0);
    }
    const int count = static_cast<int>(unsignedB < bits ? unsignedB : bits);
    return {tests, a * (Wide{1} << count), unsignedA >> count, a >> count, b != 0 ? a / b : 0, b != 0 ? a % b : 0};
}

/// A run of numbers is counted through; any other list is a table.
std::string fetch(char name, char counter, const Numbers& values, int wordSize, std::string& globals) {
    if (values.size() > 100) {
        return fmt::format("%{} = add %{}, {}\n", name, counter, values[0]);
    }
    globals += fmt::format("global @{} word {} = {}\n", name, values.size(), fmt::join(values, ", "));
    return fmt::format("%offset = mul %{1}, {2}\n%{0} = load @{0}, %offset\n", name, counter, wordSize);
}

std::string outputOf(const Trial& trial) {
    const Machine& machine = machineNamed(trial.machine);
    const WordWidth width(trial.bits);
    const int wordSize = machine.target(width).wordSize;
    const auto operand = [](const std::string& name, const Numbers& values) {
        return values.size() == 1 ? std::to_string(values[0]) : std::ranges::min(values) >= 0 ? "+" + name : name;
    };
    std::string text = fmt::format("triad-ir 1\ntarget bits {} wordsize {}\nentry @main\n", trial.bits, wordSize);
    const std::string fetches =
        fetch('a', 'i', trial.lefts, wordSize, text) + fetch('b', 'j', trial.rights, wordSize, text);
    text += fmt::format(
        "func @main() {{\nstart:\n%i = copy 0\njump outer\nouter:\n%j = copy 0\njump inner\ninner:\n{}{}jump next\n"
        "next:\n%j = add %j, 1\nbranch ne %j, {}, inner, last\n"
        "last:\n%i = add %i, 1\nbranch ne %i, {}, outer, done\ndone:\nreturn\n}}\n",
        fetches, bodyFor(operand("%a", trial.lefts), operand("%b", trial.rights)), width.wrap(std::ssize(trial.rights)),
        width.wrap(std::ssize(trial.lefts)));
    SourceSet sources;
    Diagnostics diagnostics(sources);
    std::optional<ir::Module> module = ir::parse(sources.add("trial", text), diagnostics);
    if (!module) {
        return diagnostics.render();
    }
    if (trial.level != opt::Level::None) {
        opt::runPass("ssa", *module, trial.level);
    }
    sim::Console console;
    machine.run({machine.generate(std::move(*module), sources, {trial.level}).text}, {.isQuiet = true}, console);
    return console.output.take() + console.errors.text();
}

void check(const Trial& trial) {
    const std::string output = outputOf(trial);
    const char* next = output.data();
    const char* end = next + output.size();
    for (const Word a : trial.lefts) {
        for (const Word b : trial.rights) {
            const std::array<Wide, 6> results = resultsFor(a, b, trial.bits);
            for (std::size_t index = 0; index < (b != 0 ? 6 : 4); ++index) {
                Word printed = 0;
                const auto [behind, error] = std::from_chars(next, end, printed);
                if (error != std::errc() || ((printed ^ results.at(index)) & ((Wide{1} << trial.bits) - 1)) != 0) {
                    FAIL() << trial.machine << ", " << trial.bits << " bits: result " << index << " of " << a << " and "
                           << b << " is " << std::string_view(next, end).substr(0, 200);
                }
                next = behind + 1;
            }
        }
    }
}

void checkWithEachKnowledge(std::string_view machine, int bits, opt::Level level, const Numbers& all) {
    Numbers nonNegative = all;
    std::erase_if(nonNegative, [](Word value) { return value < 0; });
    for (const Numbers& lefts : {all, nonNegative}) {
        for (const Numbers& rights : {all, nonNegative}) {
            check({machine, bits, level, lefts, rights});
        }
    }
}

TEST(Routines, AreRightForEveryPairOfTenBits) {
    Numbers all(1024);
    std::iota(all.begin(), all.end(), -512);
    check({"tac", 10, opt::Level::None, all, all});
    checkWithEachKnowledge("tac", 10, opt::Level::Speed, all);
}

TEST(Routines, AreRightForEveryPairOfEdges) {
    for (const auto& [machine, bits] : {std::pair("abcore16", 16), std::pair("tac", 16), std::pair("tac", 64)}) {
        const Word most = WordWidth(bits).max();
        Numbers edges;
        for (const Word value : Numbers{0, 1, 2, 3, 7, 10, bits - 1, bits, bits + 1, 255, 256, most / 3, most / 2,
                                        most / 2 + 1, most - 1, most}) {
            edges.insert(edges.end(), {value, -value - 1});
        }
        for (const opt::Level level : {opt::Level::None, opt::Level::Speed, opt::Level::Size}) {
            checkWithEachKnowledge(machine, bits, level, edges);
            for (const Word constant : edges) {
                check({machine, bits, level, edges, {constant}});
                check({machine, bits, level, {constant}, edges});
            }
        }
    }
}

} // namespace
} // namespace triad::driver
