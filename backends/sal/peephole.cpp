// Peephole optimisation of a finished routine. It removes the moves and loads whose result is never read, and computes
// a value straight into the register that it is then moved to.
//
//     LOADM R3, x                         PUSH R0
//     INC R3                  becomes     LOADM R0, x
//     PUSH R0                             INC R0
//     MOV R0, R3
//
// That is safe if the old register is dead after the move, and the computation does not read the new one. This file
// runs these rules in turns with those of reuse.cpp, since each makes work for the other.
#include "liveness.hpp"
#include "steps.hpp"

#include <algorithm>
#include <utility>

namespace triad::backends::sal {
namespace {

using Instructions = std::vector<Instruction>;

bool isDeadMove(const Instruction& instruction, RegisterSet liveAfter) {
    return (instruction.opcode == Opcode::Mov || instruction.opcode == Opcode::Load) &&
           (liveAfter & only(instruction.registers[0])) == 0;
}

/// The code so far may end by computing `from`, and then pushing other registers. If so, this moves the pushes in front
/// of the computation, has that work in `to`, and gives true.
bool computeInPlace(Instructions& code, Register to, Register from) {
    auto pushes = code.end();
    while (pushes != code.begin() && pushes[-1].opcode == Opcode::Push && pushes[-1].registers[0] != from) {
        --pushes;
    }
    for (auto first = pushes; first != code.begin();) {
        --first;
        // POP and MOVFRSP depend on the stack pointer, so no push may pass them.
        if (writtenBy(*first) != from || first->opcode == Opcode::Pop || first->opcode == Opcode::Movfrsp) {
            return false;
        }
        const bool startsComputation = (readBy(*first) & only(from)) == 0;
        if (startsComputation) {
            std::for_each(first, pushes, [&](Instruction& each) { std::ranges::replace(each.registers, from, to); });
            first = std::rotate(first, pushes, code.end());
            if (first->opcode == Opcode::Mov && first->registers[1] == to) {
                code.erase(first);
            }
            return true;
        }
        if ((readBy(*first) & only(to)) != 0) {
            return false;
        }
    }
    return false;
}

void removeMoves(Routine& routine) {
    const LiveAfter liveAfter = findLiveAfter(routine);
    for (std::size_t block = 0; block < routine.blocks.size(); ++block) {
        Instructions& code = routine.blocks[block].instructions;
        const Instructions old = std::exchange(code, {});
        for (std::size_t index = 0; index < old.size(); ++index) {
            const auto [to, from] = old[index].registers;
            const RegisterSet live = liveAfter[block][index];
            const bool isLastUse = old[index].opcode == Opcode::Mov && (live & only(from)) == 0;
            if (!isDeadMove(old[index], live) && !(isLastUse && computeInPlace(code, to, from))) {
                code.push_back(old[index]);
            }
        }
    }
}

/// `ADD a, b` carries exactly if the sum is below b. So it leaves the same C as a `CMP a, b` after it would.
void removeComparisonsOfSums(Routine& routine) {
    const LiveAfter liveAfter = findLiveAfter(routine);
    for (std::size_t block = 0; block < routine.blocks.size(); ++block) {
        Instructions& code = routine.blocks[block].instructions;
        // From the end, so that removing one leaves the positions of the earlier ones as they are.
        for (std::size_t jump = code.size(); jump-- > 2;) {
            const Instruction& sum = code[jump - 2];
            const Instruction& comparison = code[jump - 1];
            const bool needsOnlyCarry = (code[jump].opcode == Opcode::Jc || code[jump].opcode == Opcode::Jnc) &&
                                        (liveAfter[block][jump] & theFlags) == 0;
            if (needsOnlyCarry && sum.opcode == Opcode::Add && comparison.opcode == Opcode::Cmp &&
                sum.registers == comparison.registers && sum.registers[0] != sum.registers[1]) {
                code.erase(code.begin() + static_cast<std::ptrdiff_t>(--jump));
            }
        }
    }
}

} // namespace

// The first round turns loads into moves. The second propagates those copies. Only the loads that are left in the third
// are worth making by arithmetic, since that hides what a register holds.
void optimisePeepholes(Routine& routine, const Code& code) {
    for (const bool isLastRound : {false, false, true}) {
        reuseKnownValues(routine, code, isLastRound);
        removeMoves(routine);
    }
    removeComparisonsOfSums(routine);
}

} // namespace triad::backends::sal
