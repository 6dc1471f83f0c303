// Replaces a long chain that counts down (see switches.cpp) by a jump table.
//
//     JMPZ R0, zero                       LOAD R1, #entries;  CMP R0, R1;  JNC otherwise
//     DEC R0;  JE one         becomes     LOAD R1, #3;  MUL R0, R1;  LOAD R1, #table;  ADD R0, R1;  PUSH R0;  RET
//     DEC R0;  JE two                     table: JMP zero;  JMP one;  JMP two;  ...
//     ...                                 otherwise:
//
// The image cannot be read as data, so the table holds jumps. The one way to jump to a computed address is to push it
// and return. That takes 63 cycles for any case, and the chain 11 for each that it passes, so only a long chain is
// replaced. The counter and the flags must be dead wherever the chain leads, and one more register has to be free.
#include "liveness.hpp"
#include "locations.hpp"
#include "steps.hpp"

#include <bit>

namespace triad::backends::sal {
namespace {

/// From here on the table is both shorter, and quicker on average.
constexpr std::size_t fewestEntries = 14;

struct CountingChain {
    Register counter;
    std::size_t length = 0;                  ///< in instructions
    std::vector<const Instruction*> entries; ///< the jump for each value of the counter; null if there is none
};

/// The instructions begin with a test of the counter for zero.
CountingChain countingChainAt(std::span<const Instruction> code, Register counter) {
    CountingChain chain{counter, 1, {code.data()}};
    std::size_t skipped = 0;
    for (std::size_t index = 1; index + 1 < code.size(); ++index) {
        if (code[index].opcode != Opcode::Dec || code[index].registers[0] != counter) {
            break;
        }
        if (code[index + 1].opcode != Opcode::Je) {
            ++skipped;
            continue;
        }
        chain.entries.resize(chain.entries.size() + std::exchange(skipped, 0));
        chain.entries.push_back(&code[++index]);
        chain.length = index + 1;
    }
    return chain;
}

/// The register whose zero a jump tests, if that is certain.
Register testedBy(std::span<const Instruction> code, std::size_t jump) {
    if (code[jump].opcode == Opcode::Jmpz) {
        return code[jump].registers[0];
    }
    const bool followsArithmetic =
        code[jump].opcode == Opcode::Je && jump > 0 && abcore16::info(code[jump - 1].opcode).flagsWritten != 0;
    return followsArithmetic ? writtenBy(code[jump - 1]) : Register();
}

std::vector<Block> tableFor(const CountingChain& chain, Register scratch, Code& code) {
    const Label table = code.newLabel();
    const Label otherwise = code.newLabel();
    const Register counter = chain.counter;
    std::vector<Block> blocks{{{},
                               {{Opcode::Load, {scratch}, std::ssize(chain.entries)},
                                {Opcode::Cmp, {counter, scratch}},
                                {.opcode = Opcode::Jnc, .target = otherwise},
                                {Opcode::Load, {scratch}, abcore16::info(Opcode::Jmp).size},
                                {Opcode::Mul, {counter, scratch}},
                                {Opcode::Load, {scratch}, 0, table},
                                {Opcode::Add, {counter, scratch}},
                                {Opcode::Push, {counter}},
                                {.opcode = Opcode::Ret, .isInJumpTable = true}}},
                              {table},
                              {otherwise}};
    for (Instruction& each : blocks[0].instructions) {
        each.span = chain.entries[0]->span;
    }
    std::ranges::remove_copy_if(chain.entries[0]->points, std::back_inserter(blocks[0].instructions[0].points),
                                &Point::isOnJump);
    for (const Instruction* test : chain.entries) {
        Instruction& entry =
            blocks[1].instructions.emplace_back(Instruction{.opcode = Opcode::Jmp,
                                                            .target = test != nullptr ? test->target : otherwise,
                                                            .span = chain.entries[0]->span,
                                                            .followsAtOnce = !blocks[1].instructions.empty(),
                                                            .isInJumpTable = true});
        if (test != nullptr) {
            std::ranges::copy_if(test->points, std::back_inserter(entry.points), &Point::isOnJump);
            keepOnlyRegisters(entry.points, ~only(counter) & ~only(scratch));
        }
    }
    return blocks;
}

/// What is live at the end of the chain, or where any of its jumps leads.
RegisterSet liveAfterChain(const CountingChain& chain, RegisterSet atEnd, const std::map<Label, RegisterSet>& liveIn) {
    for (const Instruction* jump : chain.entries) {
        atEnd |= jump != nullptr ? liveIn.at(jump->target) : 0;
    }
    return atEnd;
}

/// Replaces the first chain that it can. Returns whether there was one.
bool replaceOneChain(Routine& routine, Code& code) {
    for (std::size_t block = 0; block < routine.blocks.size(); ++block) {
        std::vector<Instruction>& old = routine.blocks[block].instructions;
        for (std::size_t first = 0; first < old.size(); ++first) {
            const Register counter = testedBy(old, first);
            const CountingChain chain =
                counter ? countingChainAt(std::span(old).subspan(first), counter) : CountingChain();
            if (chain.entries.size() < fewestEntries) {
                continue;
            }
            const RegisterSet live =
                liveAfterChain(chain, findLiveAfter(routine)[block][first + chain.length - 1], findLiveIn(routine));
            if ((live & (only(counter) | theFlags)) != 0 || (live | only(counter)) == allRegisters) {
                first += chain.length - 1;
                continue;
            }
            std::vector<Block> added =
                tableFor(chain, Register(static_cast<std::size_t>(std::countr_one(live | only(counter)))), code);
            added.back().instructions.assign(old.begin() + static_cast<std::ptrdiff_t>(first + chain.length),
                                             old.end());
            old.resize(first, {Opcode::Nop});
            old.insert(old.end(), added[0].instructions.begin(), added[0].instructions.end());
            routine.blocks.insert(routine.blocks.begin() + static_cast<std::ptrdiff_t>(block) + 1, added.begin() + 1,
                                  added.end());
            return true;
        }
    }
    return false;
}

} // namespace

void makeJumpTables(Routine& routine, Code& code) {
    while (replaceOneChain(routine, code)) {
        routine.hasJumpTable = true;
    }
}

} // namespace triad::backends::sal
