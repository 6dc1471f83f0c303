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
#include "locations.hpp"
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

/// The points within a computation that now works in `to` are put after it. No store or output is among what they pass.
/// What they know of the two registers no longer holds, except that the finished value is in `to`.
void movePointsPast(Instructions::iterator first, Instructions::iterator pushes, Instructions::iterator end,
                    Points& ofMove, Register to, Register from, PointCarrier& carrier) {
    const auto pickUp = [&](Points& points, bool isFinished) {
        keepOnlyRegisters(points, ~only(to) & ~(isFinished ? 0 : only(from)));
        for (Point& point : points) {
            for (LocatedBinding& binding : point.bindings) {
                binding.location = registerAt(binding.location) == from ? locationOf(to) : binding.location;
                binding.spare.reset();
            }
        }
        carrier.pickUp(points);
    };
    for (auto each = first + 1; each != end; ++each) {
        pickUp(each->points, each >= pushes);
    }
    pickUp(ofMove, true);
}

/// The code so far may end by computing `from`, and then pushing other registers. If so, this moves the pushes in front
/// of the computation, has that work in `to`, and gives true.
bool computeInPlace(Instructions& code, Instruction& move, PointCarrier& carrier) {
    const Register to = move.registers[0];
    const Register from = move.registers[1];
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
            Points before = std::exchange(first->points, {});
            const auto start = static_cast<std::size_t>(first - code.begin());
            PointCarrier inside;
            movePointsPast(first, pushes, code.end(), move.points, to, from, inside);
            first = std::rotate(first, pushes, code.end());
            if (first->opcode == Opcode::Mov && first->registers[1] == to) {
                code.erase(first);
            }
            if (start < code.size()) {
                code[start].points = std::move(before);
            } else {
                carrier.pickUp(before);
            }
            inside.putDown(move.points);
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
    PointCarrier carrier;
    for (std::size_t block = 0; block < routine.blocks.size(); ++block) {
        Instructions& code = routine.blocks[block].instructions;
        Instructions old = std::exchange(code, {});
        carrier.passLabel();
        for (std::size_t index = 0; index < old.size(); ++index) {
            const Register from = old[index].registers[1];
            const RegisterSet live = liveAfter[block][index];
            const bool isLastUse = old[index].opcode == Opcode::Mov && (live & only(from)) == 0;
            // What fills a dead register may be removed, so no point can rely on one.
            const Register written = writtenBy(old[index]);
            keepOnlyRegisters(old[index].points, (live & ~(written ? only(written) : 0)) | readBy(old[index]));
            carrier.putDown(old[index].points);
            if (isDeadMove(old[index], live) || (isLastUse && computeInPlace(code, old[index], carrier))) {
                carrier.pickUp(old[index].points);
            } else {
                code.push_back(std::move(old[index]));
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
                code[jump].points.insert(code[jump].points.begin(), comparison.points.begin(), comparison.points.end());
                code.erase(code.begin() + static_cast<std::ptrdiff_t>(--jump));
            }
        }
    }
}

} // namespace

// The first round turns loads into moves. The second propagates those copies. Only the loads that are left in the third
// are worth making by arithmetic, since that hides what a register holds.
void optimisePeepholes(Routine& routine, Code& code, opt::Level level) {
    for (const bool isLastRound : {false, false, true}) {
        simplifyJumps(routine);
        reuseKnownValues(routine, code, isLastRound);
        removeMoves(routine);
    }
    removeComparisonsOfSums(routine);
    simplifyJumps(routine);
    if (level == opt::Level::Speed) {
        reorderThreeWayTests(routine, code);
        simplifyJumps(routine);
    }
    mergeTails(routine, code, level);
    simplifyJumps(routine);
    makeJumpTables(routine, code);
}

} // namespace triad::backends::sal
