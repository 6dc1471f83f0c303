// The fast engines against single steps, on random hand-written programs that overwrite their own code.
#include "bench.hpp"
#include "triad/sim/debug/internal/observation.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>
#include <random>

namespace triad::tac {
namespace {

/// The code comes first, then a subroutine, a few cells of data, and an array. Each kind of operand mostly stays where
/// it should. Now and then one lands in the code, in the other data, or outside the memory.
class ProgramMaker {
public:
    ProgramMaker(std::mt19937_64& random, int bits)
        : random_(random), bits_(bits), codeLength_(bits == 4   ? 5
                                                    : bits == 5 ? 14
                                                                : 30),
          data_(codeLength_ + 4), dataLength_(bits < 6 ? 3 : 12) {}

    std::string run() {
        std::string text = fmt::format("#pragma bits {}\n", bits_);
        for (std::uint64_t position = 0; position < codeLength_; ++position) {
            text += instruction();
        }
        text += fmt::format(" jmp 0\nleaf: srs\n{} jmp *leaf\n mem", instruction());
        for (std::uint64_t cell = 0; cell < dataLength_; ++cell) {
            text += fmt::format(" {}", number());
        }
        return text + fmt::format("\npointer: mem {} {}\nindex: mem 1\n", dataCell(), below(codeLength_));
    }

private:
    std::uint64_t below(std::uint64_t limit) { return random_() % limit; }
    std::uint64_t dataCell() { return data_ + below(dataLength_); }
    std::uint64_t anyCell() { return below(60) == 0 ? below(data_ + dataLength_ + 3) : dataCell(); }

    std::uint64_t number() {
        const WordWidth width(bits_);
        const std::uint64_t choices[] = {
            below(4), below(4) - 2, width.mask() / 2 + below(3), std::uint64_t{1} << below(64), random_(), dataCell()};
        return choices[below(std::size(choices))] & width.mask();
    }

    std::string computedPlace() {
        const std::string choices[] = {"*pointer", "1(pointer)", fmt::format("{}(index)", dataCell()),
                                       "*pointer-1(index)"};
        return below(16) == 0 ? fmt::format("{}({})", anyCell(), anyCell()) : choices[below(std::size(choices))];
    }

    std::string operand(Opcode opcode, Role role) {
        if (opcode == Opcode::Jsr) {
            return "leaf";
        }
        if (role == Role::Target) {
            return below(8) != 0 ? std::to_string(below(codeLength_)) : below(8) != 0 ? "*pointer+1" : computedPlace();
        }
        const std::uint64_t form = below(16);
        return form < 3                            ? computedPlace()
               : form == 3 && role == Role::Source ? fmt::format("#7({})", anyCell())
               : form < 9 && role == Role::Source  ? fmt::format("#{}", number())
                                                   : std::to_string(anyCell());
    }

    std::string instruction() {
        const InstructionInfo& row =
            below(30) == 0 ? info(Opcode::Tick) : instructionTable[below(static_cast<std::size_t>(Opcode::Hlt))];
        std::string text = fmt::format(" {}", row.mnemonic);
        for (std::size_t position = 0; position < row.operandCount(); ++position) {
            text += " " + operand(row.opcode, row.operands[position]);
        }
        return text + '\n';
    }

    std::mt19937_64& random_;
    int bits_;
    std::uint64_t codeLength_;
    std::uint64_t data_;
    std::uint64_t dataLength_;
};

std::string stateOf(const sim::Machine& machine) {
    std::string state = fmt::format("{} pc={} blamed={} {}", machine.statistics(), machine.pc(),
                                    machine.blamedAddress(), machine.fault());
    for (Address address = 0; address < std::min<Address>(64, machine.architecture().memorySize); ++address) {
        state += fmt::format(" {}", machine.peek(address, false));
    }
    return state;
}

/// A flag may be shown as unknown, but never as wrong.
bool flagsAgree(const sim::Machine& fast, const sim::Machine& slow) {
    return std::ranges::equal(fast.describeRegisters(), slow.describeRegisters(),
                              [](char one, char other) { return one == other || one == '?'; });
}

/// Gives the number of steps that the programs made in all.
std::uint64_t compareWithStepping(Engine engine, int rounds,
                                  const std::function<void(sim::Machine&, std::uint64_t)>& run) {
    std::mt19937_64 random(5);
    std::uint64_t steps = 0;
    int overwrittenCount = 0;
    for (int round = 0; round < rounds && !::testing::Test::HasFailure(); ++round) {
        // Every width has its turn, and 64, which has code of its own, has many.
        const int bits = round % 3 == 0 ? 64 : 4 + round % 61;
        const std::string program = ProgramMaker(random, bits).run();
        const Bench fast(program, {round % 7 == 0, engine});
        const Bench slow(program, {round % 7 == 0, Engine::Stepping});
        for (std::uint64_t limit = 0; limit < 1500 && fast.machine->state() == sim::State::Running;) {
            limit += 1 + random() % 600;
            run(*fast.machine, limit);
            while (slow.machine->state() == sim::State::Running && slow.machine->steps() < limit) {
                overwrittenCount +=
                    slow.machine->step().written.value_or(UINT64_MAX) < slow.program->instructions.size() - 2 ? 1 : 0;
            }
            EXPECT_EQ(stateOf(*fast.machine), stateOf(*slow.machine)) << program;
            EXPECT_TRUE(flagsAgree(*fast.machine, *slow.machine)) << program;
        }
        steps += slow.machine->steps();
    }
    EXPECT_GT(overwrittenCount, rounds / 10);
    return steps;
}

void runPlainly(sim::Machine& machine, std::uint64_t limit) {
    machine.run(limit);
}

TEST(Engines, ThreadedCodeRunsAsTheProcessorSteps) {
    EXPECT_GT(compareWithStepping(Engine::Threaded, 600, runPlainly), 150'000U);
}

class Translation : public ::testing::Test {
protected:
    void SetUp() override {
        if (!canTranslate()) {
            GTEST_SKIP() << "this host has no translator";
        }
    }
};

TEST_F(Translation, RunsAsTheProcessorSteps) {
    EXPECT_GT(compareWithStepping(Engine::Translated, 1500, runPlainly), 400'000U);
}

/// Returns how many steps the engine made.
std::uint64_t compareUnderDebugger(Engine engine) {
    std::uint64_t observedSteps = 0;
    sim::Observation observation{.stops = std::make_shared<std::vector<Address>>(std::vector<Address>{3, 17})};
    const auto runTo = [&](sim::Machine& machine, std::uint64_t limit) {
        while (machine.state() == sim::State::Running && machine.steps() < limit) {
            const std::uint64_t before = machine.steps();
            machine.runObserved(limit - 1, observation);
            observedSteps += machine.steps() - before;
            machine.step();
        }
    };
    compareWithStepping(engine, 400, [&](sim::Machine& machine, std::uint64_t limit) {
        const sim::Checkpoint checkpoint = machine.takeCheckpoint().value();
        runTo(machine, limit + 300);
        machine.restore(checkpoint);
        runTo(machine, limit);
    });
    return observedSteps;
}

TEST(Engines, ThreadedCodeStopsForTheDebuggerAndGoesBackToItsCheckpoints) {
    EXPECT_GT(compareUnderDebugger(Engine::Threaded), 80'000U);
}

TEST_F(Translation, StopsForTheDebuggerAndGoesBackToItsCheckpoints) {
    EXPECT_GT(compareUnderDebugger(Engine::Translated), 80'000U);
}

TEST_F(Translation, ReachesNothingOutsideTheMemory) {
    // Each index is one cell too far, or is one that the host's own arithmetic would wrap round.
    for (const char* index : {"16777216", "-1", "2305843009213693952", "4294967296"}) {
        for (const char* access :
             {"mov 0(i) x", "mov x 0(i)", "mov *i x", "mov x *i", "mov *0(i) x", "jmp *0(i)", "add x x *0(i)"}) {
            const Bench bench(fmt::format("#pragma bits 64\n nop\n {}\n hlt\nx: mem 0\ni: mem {}\n", access, index),
                              {.engine = Engine::Translated});
            bench.machine->run(100);
            EXPECT_EQ(bench.machine->fault(),
                      fmt::format("the address {} is outside the memory of 16777216 cells", index))
                << access;
            EXPECT_EQ(bench.machine->pc(), 1U);
        }
    }
}

TEST_F(Translation, BoundsTheHostsStackWhenCallsNeverReturn) {
    const Bench bench("#pragma bits 64\n jsr again\nagain: srs\n jsr again\n hlt\n", {.engine = Engine::Translated});
    bench.machine->run(20'000'000);
    EXPECT_EQ(bench.machine->steps(), 20'000'000U);
}

TEST_F(Translation, LeavesNoPageWritableAndExecutable) {
    const Bench bench("#pragma bits 64\nloop: add n #1 n\n jmp loop\nn: mem 0\n", {.engine = Engine::Translated});
    bench.machine->run(1000);
    EXPECT_EQ(bench.machine->peek(2, false), 500U);
    std::ifstream maps("/proc/self/maps");
    for (std::string line; std::getline(maps, line);) {
        EXPECT_EQ(line.find(" rwx"), std::string::npos) << line;
    }
}

} // namespace
} // namespace triad::tac
