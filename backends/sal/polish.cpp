// Removes the moves that show only once a routine is finished.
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

/// The code may end by computing `from` and then pushing other registers. If so, this has the pushes go first and the
/// value be computed right in `to`.
bool computeInPlace(Instructions& code, Register to, Register from) {
    auto pushes = code.end();
    while (pushes != code.begin() && pushes[-1].opcode == Opcode::Push && pushes[-1].registers[0] != from) {
        --pushes;
    }
    for (auto first = pushes; first != code.begin();) {
        --first;
        if (writtenBy(*first) != from || first->opcode == Opcode::Pop || first->opcode == Opcode::Movfrsp) {
            return false;
        }
        if ((readBy(*first) & only(from)) == 0) {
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

} // namespace

// The first round turns loads into moves, the second reads past those, and the last is left with the true loads.
void polish(Routine& routine, const Code& code) {
    for (const bool isLastRound : {false, false, true}) {
        reuseKnownValues(routine, code, isLastRound);
        removeMoves(routine);
    }
}

} // namespace triad::backends::sal
