// The processor's flags against plain arithmetic, and its fast path against single steps.
#include "bench.hpp"
#include "triad/sim/abcore16/instructions.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

namespace triad::abcore16 {
namespace {

struct Expected {
    std::string instruction;
    std::int64_t result;
    bool carry = false;
    bool overflow = false;
};

std::vector<Expected> expectationsFor(std::int64_t a, std::int64_t b) {
    const auto signedValue = [](std::int64_t bits) { return bits < 0x8000 ? bits : bits - 0x10000; };
    const auto overflows = [](std::int64_t exact) { return exact < -0x8000 || exact > 0x7FFF; };
    const std::int64_t count = b % 20;
    return {
        {"ADD R0, R1", a + b, a + b > 0xFFFF, overflows(signedValue(a) + signedValue(b))},
        {"SUB R0, R1", a - b, a < b, overflows(signedValue(a) - signedValue(b))},
        {"MUL R0, R1", a * b, a * b > 0xFFFF, a * b > 0xFFFF},
        {"INC R0", a + 1, a == 0xFFFF, a == 0x7FFF},
        {"DEC R0", a - 1, a == 0, a == 0x8000},
        {"AND R0, R1", a & b},
        {"OR R0, R1", a | b},
        {"XOR R0, R1", a ^ b},
        {"NOT R0", ~a},
        {"L_AND R0, R0, R1", a != 0 && b != 0 ? 1 : 0},
        {"L_OR R0, R0, R1", a != 0 || b != 0 ? 1 : 0},
        {"L_NOT R0, R1", b == 0 ? 1 : 0},
        {fmt::format("SHL R0, #{}", count), a << count, (a << count & 0x10000) != 0},
        {fmt::format("SHR R0, #{}", count), a >> count, (a * 2 >> count & 1) != 0},
    };
}

TEST(Processor, SetsTheFlagsThatArithmeticPredicts) {
    std::mt19937 random(3);
    const auto operand = [&] {
        const std::int64_t edges[] = {0, 1, 2, 16, 17, 0x7FFF, 0x8000, 0x8001, 0xFFFF};
        return random() % 3 == 0 ? static_cast<std::int64_t>(random() % 0x10000) : edges[random() % std::size(edges)];
    };
    for (int round = 0; round < 300; ++round) {
        const std::int64_t a = operand();
        const std::int64_t b = operand();
        for (const Expected& row : expectationsFor(a, b)) {
            const Bench bench(imageOf(fmt::format("LOAD R0, #{}\nLOAD R1, #{}\n{}\nHALT\n", a, b, row.instruction)));
            bench.machine->run(10);
            const std::int64_t word = row.result & 0xFFFF;
            const std::string shown = bench.machine->describeRegisters();
            ASSERT_EQ(shown.substr(0, 8) + shown.substr(shown.find("Z=")),
                      fmt::format("R0={:04X} Z={:d} S={:d} C={:d} O={:d} IE=0", word, word == 0, word >= 0x8000,
                                  row.carry, row.overflow))
                << row.instruction << " of " << a << " and " << b;
        }
    }
}

/// A loop of random instructions, under a timer and a UART whose handler changes a register.
std::string randomProgram(std::mt19937& random) {
    constexpr std::size_t length = 40;
    std::string text = fmt::format("LOAD R0, #handler\nSTORE R0, 2\nSTORE R0, 4\nLOAD R0, #{}\nSTORE R0, 0x180C\n"
                                   "LOAD R0, #7\nSTORE R0, 0x1808\nLOAD R0, #0\nSTORE R0, 0x1802\n"
                                   "LOAD R0, #0x1C00\nMOVTOSP R0\nEI\n",
                                   150 + random() % 900);
    for (std::size_t position = 0; position < length; ++position) {
        const InstructionInfo& row = instructionTable[random() % instructionTable.size()];
        const auto anyRegister = [&] { return static_cast<std::uint8_t>(random() % registerCount); };
        const std::size_t number = random() % 8 == 0 && row.operands[1] != OperandKind::Count ? 0x1810 : random() % 40;
        const Instruction instruction{
            row.opcode, {anyRegister(), anyRegister(), anyRegister()}, static_cast<std::uint16_t>(number)};
        const bool jumps = std::ranges::count(row.operands, OperandKind::Target) > 0;
        const bool wouldEndTheRun = row.opcode == Opcode::Halt || row.opcode == Opcode::Reti ||
                                    row.opcode == Opcode::Inp || row.opcode == Opcode::Movtosp ||
                                    row.opcode == Opcode::Ret;
        const std::string target = row.opcode == Opcode::Call ? "leaf" : fmt::format("at{}", random() % length);
        text += fmt::format("at{}: {}\n", position, wouldEndTheRun ? "NOP" : format(instruction, jumps ? target : ""));
    }
    return text + "JMP at0\nleaf: INC R2\nRET\nhandler: LOAD R6, #0x181E\nLOADI R6, R6\nADD R5, R6\n"
                  "LOADM R6, 0x1804\nSHR R6, #1\nSTORE R6, 0x1806\nRETI\n";
}

std::string stateOf(const Bench& bench) {
    const sim::Machine& machine = *bench.machine;
    std::string state = fmt::format("{} pc={} {} {} {}", machine.statistics(), machine.pc(),
                                    machine.describeRegisters(), machine.fault(), bench.console.output.text());
    for (sim::Address address = 0; address < 64; address += 2) {
        state += fmt::format(" {}/{}", machine.peek(address, false), machine.peek(0x1BE0 + address, false));
    }
    return state;
}

TEST(Processor, RunsAsItStepsWithInterrupts) {
    std::mt19937 random(4);
    const SimulatorOptions options{.logsEvents = true, .uartInput = "some text"};
    int interruptCount = 0;
    for (int round = 0; round < 300; ++round) {
        const std::string program = randomProgram(random);
        const Image image = imageOf(program);
        const Bench fast(image, options);
        const Bench slow(image, options);
        for (std::uint64_t limit = 0; limit < 6000 && fast.machine->state() == sim::State::Running;) {
            limit += 1 + random() % 2000;
            fast.machine->run(limit);
            while (slow.machine->state() == sim::State::Running && slow.machine->steps() < limit) {
                interruptCount += slow.machine->step().transfer == sim::Step::Transfer::Interrupt ? 1 : 0;
            }
            ASSERT_EQ(stateOf(fast), stateOf(slow)) << program;
        }
    }
    EXPECT_GT(interruptCount, 1000);
}

} // namespace
} // namespace triad::abcore16
