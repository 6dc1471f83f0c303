// Induction-variable analysis. From a basic variable it follows the def-use chains through each addition of an
// invariant and each multiplication by a constant, and keeps the linear form of every result.
//
// The forms are computed in the word's own arithmetic. Sums and products obey the same laws when they wrap, so a form
// is exact whether or not anything overflows.
#include "induction_variables.hpp"

#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::opt {
namespace {

using namespace ir;

DerivedVariable times(DerivedVariable variable, Word factor, WordWidth width) {
    variable.form.scale = width.multiply(variable.form.scale, factor);
    variable.form.termScale = width.multiply(variable.form.termScale, factor);
    variable.offset = width.multiply(variable.offset, factor);
    return variable;
}

/// variable + sign * invariant
DerivedVariable plus(DerivedVariable variable, Word sign, Value invariant, WordWidth width) {
    if (invariant.isConstant()) {
        variable.offset = width.add(variable.offset, width.multiply(invariant.number, sign));
    } else {
        checkInvariant(!variable.form.hasTerm(), "a linear form has room for one term");
        variable.form.term = invariant;
        variable.form.termScale = sign;
    }
    return variable;
}

} // namespace

InductionAnalysis::InductionAnalysis(Function& function, const Structure& structure, const Definitions& definitions,
                                     WordWidth width)
    : loops_(structure.loops), definitions_(definitions), width_(width), uses_(function.registerCount) {
    const auto addUse = [&](Value value, Use use) {
        if (value.isRegister()) {
            uses_[value.asRegister()].push_back(use);
        }
    };
    for (const BlockId id : function.blocks.ids()) {
        prefetchAfter(function[id], function);
        for (const Phi& phi : function[id].phis) {
            for (const PhiInput& input : phi.inputs) {
                addUse(input.value, {id, nullptr});
            }
        }
        for (Instruction& instruction : function[id].instructions) {
            for (const Value operand : instruction.operands) {
                addUse(operand, {id, &instruction});
            }
        }
    }
}

/// The induction variable that a use of `from` computes, if it computes one.
std::optional<DerivedVariable> InductionAnalysis::derive(Use use, DerivedVariable from, LoopId loop) const {
    if (use.instruction == nullptr) {
        return std::nullopt;
    }
    const Instruction& user = *use.instruction;
    if (user.opcode != Opcode::Add && user.opcode != Opcode::Subtract && user.opcode != Opcode::Multiply) {
        return std::nullopt;
    }
    // A register that is used after the loop may be defined there too, and so not be known when the loop starts.
    if (loops_.loopOf(use.block) != loop && !user.operands[1].isConstant()) {
        return std::nullopt;
    }
    const bool isFirst = user.operands[0] == Value(from.holder);
    const Value other = user.operands[isFirst ? 1 : 0];
    const bool canBeTerm = user.opcode != Opcode::Multiply && !from.form.hasTerm() && isInvariant(other, loop);
    if (!other.isConstant() && !canBeTerm) {
        return std::nullopt;
    }
    from.holder = user.result();
    ++from.operationCount;
    if (user.opcode == Opcode::Multiply) {
        return times(from, other.number, width_);
    }
    if (user.opcode == Opcode::Add) {
        return plus(from, 1, other, width_);
    }
    return isFirst ? plus(from, -1, other, width_) : plus(times(from, -1, width_), 1, other, width_);
}

FinalUse::Role InductionAnalysis::roleOf(Use use, const DerivedVariable& variable, LoopId loop) const {
    if (use.instruction == nullptr) {
        return FinalUse::Role::Other;
    }
    const Value holder = variable.holder;
    const Operands& operands = use.instruction->operands;
    if (use.instruction->accessesMemory()) {
        const bool isOnlyTheOffset = operands[1] == holder && std::ranges::count(operands, holder) == 1;
        return operands[0].isAddress() && isOnlyTheOffset ? FinalUse::Role::Index : FinalUse::Role::Other;
    }
    const bool isBranchInLoop = use.instruction->opcode == Opcode::Branch && loops_.contains(loop, use.block);
    if (isBranchInLoop && variable.operationCount == 0 && isInvariant(operands[operands[0] == holder ? 1 : 0], loop)) {
        return FinalUse::Role::Test;
    }
    return FinalUse::Role::Other;
}

std::optional<BasicVariable> InductionAnalysis::find(LoopId loop, const Phi& phi) const {
    checkInvariant(loops_[loop].preheader && loops_[loop].latches.size() == 1, "the loop has one way in and one back");
    const Instruction* step = definitions_.withConstant(phi.inputFrom(loops_[loop].latches[0]), Opcode::Add);
    if (step == nullptr || step->operands[0] != Value(phi.result) ||
        loops_.loopOf(definitions_.blockOf(step->result())) != loop) {
        return std::nullopt;
    }
    BasicVariable basic{loop, phi.result, step->result(), phi.inputFrom(loops_[loop].preheader),
                        step->operands[1].number};

    // The step and the phi only keep the variable going. Another phi of the header that takes it is a real use.
    bool hasSkippedOwnPhi = false;
    std::vector<DerivedVariable> worklist{{.holder = basic.current}, {.holder = basic.next, .isAfterStep = true}};
    while (!worklist.empty()) {
        const DerivedVariable variable = worklist.back();
        worklist.pop_back();
        // A derived variable that is needed for itself is at hand, so a multiple of it needs no variable of its own.
        const bool isAtHand =
            variable.operationCount > 0 && std::ranges::any_of(uses_[variable.holder], [&](Use use) {
                return !derive(use, variable, loop) && roleOf(use, variable, loop) == FinalUse::Role::Other;
            });
        for (const Use use : uses_[variable.holder]) {
            const bool isPhiOfHeader = use.instruction == nullptr && use.block == loops_[loop].header;
            if (isPhiOfHeader && variable.holder == basic.next && !hasSkippedOwnPhi) {
                hasSkippedOwnPhi = true;
            } else if (use.instruction == step) {
                continue;
            } else if (const std::optional<DerivedVariable> derived = derive(use, variable, loop);
                       derived && !(isAtHand && use.instruction->opcode == Opcode::Multiply)) {
                worklist.push_back(*derived);
            } else {
                basic.finalUses.push_back({roleOf(use, variable, loop), variable, use});
            }
        }
    }
    return basic;
}

std::optional<Word> findFinalValue(Word first, Word step, Condition condition, Word bound, WordWidth width) {
    __extension__ using Wide = __int128;
    if (!holds(condition, first, bound)) {
        return first;
    }
    if (step == 0) {
        return std::nullopt;
    }
    const bool rises = step > 0;
    const bool includesBound = condition == (rises ? Condition::LessOrEqual : Condition::GreaterOrEqual);
    const bool excludesBound = condition == (rises ? Condition::Less : Condition::Greater);
    const Wide stride = rises ? step : -Wide{step};
    const Wide distance = (rises ? Wide{bound} - first : Wide{first} - bound) + (includesBound ? 1 : 0);
    const bool hitsBound = condition == Condition::NotEqual && distance > 0 && distance % stride == 0;
    if (!includesBound && !excludesBound && !hitsBound) {
        return std::nullopt;
    }
    const Wide tripCount = (distance + stride - 1) / stride;
    const Wide last = first + tripCount * step;
    return last >= width.min() && last <= width.max() ? std::optional(static_cast<Word>(last)) : std::nullopt;
}

} // namespace triad::opt
