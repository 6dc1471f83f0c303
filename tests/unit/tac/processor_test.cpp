// The machine's flags against plain arithmetic, and its fast path against single steps.
#include "triad/sim/tac/program.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

namespace triad::tac {
namespace {

struct Bench {
    explicit Bench(const std::string& text, ProcessorOptions options = {}) {
        Diagnostics diagnostics(sources);
        program = assemble(sources.add("test.tac", text), {}, sources, diagnostics);
        if (!program) {
            throw std::runtime_error(diagnostics.render() + text);
        }
        machine = makeMachine(*program, options, console);
    }

    SourceSet sources;
    sim::Console console;
    std::optional<Program> program;
    std::unique_ptr<sim::Machine> machine;
};

TEST(Processor, SetsTheCellsAndFlagsThatArithmeticPredicts) {
    struct Row {
        const char* mnemonic;
        int low;
        int high;
        int tested;
        bool carry;
    };
    for (int a = 0; a < 16; ++a) {
        for (int b = 1; b < 16; ++b) {
            for (const Row row : {Row{"add", (a + b) % 16, 0, (a + b) % 16, a + b > 15},
                                  Row{"sub", (a - b) & 15, 0, (a - b) & 15, a < b},
                                  Row{"mul", a * b % 16, a * b / 16, a * b % 16, (a * b & 16) != 0},
                                  Row{"div", a / b, a % b, a % b, false}, Row{"xor", a ^ b, 0, a ^ b, false}}) {
                const Bench bench(fmt::format("#pragma bits 4\n {} #{} #{} 8\n hlt\n", row.mnemonic, a, b));
                bench.machine->run(9);
                ASSERT_EQ(fmt::format("{} {} {}", bench.machine->peek(8, false), bench.machine->peek(9, false),
                                      bench.machine->describeRegisters()),
                          fmt::format("{} {} Z={:d} N={:d} C={:d}", row.low, row.high, row.tested == 0, row.tested > 8,
                                      row.carry))
                    << a << " " << row.mnemonic << " " << b;
            }
        }
    }
}

/// Code in cells 0 to 30 and data from 40. Now and then an operand lands in the code, and overwrites it.
std::string randomProgram(std::mt19937& random) {
    const auto cell = [&] { return random() % 40 == 0 ? random() % 30 : 40 + random() % 8; };
    std::string text = "#pragma bits 6\n";
    for (int position = 0; position < 30; ++position) {
        const InstructionInfo& row = instructionTable[random() % static_cast<std::size_t>(Opcode::Hlt)];
        text.append(" ").append(row.mnemonic);
        for (std::size_t index = 0; index < row.operandCount(); ++index) {
            const std::size_t form = random() % 16;
            const bool isSource = row.operands[index] == Role::Source;
            const bool jumps = row.operands[index] == Role::Target && row.opcode != Opcode::Jsr;
            text += form == 0                   ? fmt::format(" *{}", cell())
                    : form == 1                 ? fmt::format(" 0({})", cell())
                    : form == 2                 ? fmt::format(" *0({})", cell())
                    : form == 3 && isSource     ? fmt::format(" #7({})", cell())
                    : form < 9 && isSource      ? fmt::format(" #{}", random() % 64)
                    : jumps                     ? fmt::format(" {}", random() % 30)
                    : row.opcode == Opcode::Jsr ? " leaf"
                                                : fmt::format(" {}", cell());
        }
        text += '\n';
    }
    return text + " jmp 0\nleaf: srs\n add 41 #1 41\n jmp *leaf\n.= 40\n mem 45 44 43 42 41 40 47 46\n";
}

std::string stateOf(const sim::Machine& machine) {
    std::string state =
        fmt::format("{} pc={} {} {}", machine.statistics(), machine.pc(), machine.describeRegisters(), machine.fault());
    for (Address address = 0; address < 64; ++address) {
        state += fmt::format(" {}", machine.peek(address, false));
    }
    return state;
}

TEST(Processor, RunsAsItStepsWhileCodeIsOverwritten) {
    std::mt19937 random(5);
    int overwrittenCount = 0;
    for (int round = 0; round < 2000; ++round) {
        const std::string program = randomProgram(random);
        const Bench fast(program, {round % 4 == 0});
        const Bench slow(program, {round % 4 == 0});
        for (std::uint64_t limit = 0; limit < 1500 && fast.machine->state() == sim::State::Running;) {
            limit += 1 + random() % 1200;
            fast.machine->run(limit);
            while (slow.machine->state() == sim::State::Running && slow.machine->steps() < limit) {
                overwrittenCount += slow.machine->step().written.value_or(30) < 30 ? 1 : 0;
            }
            ASSERT_EQ(stateOf(*fast.machine), stateOf(*slow.machine)) << program;
        }
    }
    EXPECT_GT(overwrittenCount, 500);
}

} // namespace
} // namespace triad::tac
