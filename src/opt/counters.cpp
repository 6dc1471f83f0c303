#include "counters.hpp"

#include "triad/ir/semantics.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {

using namespace ir;

CounterFinder::CounterFinder(Function& function, const Structure& structure, const Definitions& definitions,
                             WordWidth width)
    : loops_(structure.loops), definitions_(definitions), width_(width), uses_(function.registerCount) {
    const auto note = [&](Value value, Use use) {
        if (value.isRegister()) {
            uses_[value.asRegister()].push_back(use);
        }
    };
    for (const BlockId id : function.blocks.ids()) {
        for (const Phi& phi : function[id].phis) {
            std::ranges::for_each(phi.inputs, [&](const PhiInput& input) { note(input.value, {id, nullptr}); });
        }
        for (Instruction& instruction : function[id].instructions) {
            std::ranges::for_each(instruction.operands, [&](Value operand) { note(operand, {id, &instruction}); });
        }
    }
}

std::optional<Derived> CounterFinder::derive(const Instruction& user, Derived from, LoopId loop) const {
    const bool adds = user.opcode == Opcode::Add;
    if (!adds && user.opcode != Opcode::Subtract && user.opcode != Opcode::Multiply) {
        return std::nullopt;
    }
    const bool isFirst = user.operands[0] == Value(from.holder);
    const Value other = user.operands[isFirst ? 1 : 0];
    if (!isInvariant(other, loop) ||
        (!other.isConstant() && (user.opcode == Opcode::Multiply || from.slope.termScale != 0))) {
        return std::nullopt;
    }
    const Word factor = user.opcode == Opcode::Multiply ? other.number : adds || isFirst ? 1 : -1;
    const Word sign = user.opcode == Opcode::Multiply ? 0 : adds || !isFirst ? 1 : -1;
    from.slope = {width_.multiply(from.slope.scale, factor), from.slope.term,
                  width_.multiply(from.slope.termScale, factor)};
    from.offset = width_.multiply(from.offset, factor);
    if (other.isConstant()) {
        from.offset = width_.add(from.offset, width_.multiply(other.number, sign));
    } else {
        from.slope.term = other;
        from.slope.termScale = sign;
    }
    from.holder = user.result();
    ++from.work;
    return from;
}

Leaf::Role CounterFinder::roleOf(Use use, const Derived& value, LoopId loop) const {
    if (use.instruction == nullptr) {
        return Leaf::Role::Other;
    }
    const Operands& operands = use.instruction->operands;
    if (use.instruction->accessesMemory() && operands[0].isAddress() &&
        std::ranges::count(operands, Value(value.holder)) == 1 && operands[1] == Value(value.holder)) {
        return Leaf::Role::Index;
    }
    const bool isTest = use.instruction->opcode == Opcode::Branch && loops_.contains(loop, use.block) &&
                        value.work == 0 && isInvariant(operands[operands[0] == Value(value.holder) ? 1 : 0], loop);
    return isTest ? Leaf::Role::Test : Leaf::Role::Other;
}

std::optional<Counter> CounterFinder::find(LoopId loop, const Phi& phi) const {
    const Instruction* advance = definitions_.withConstant(phi.inputFrom(loops_[loop].latches[0]), Opcode::Add);
    if (advance == nullptr || advance->operands[0] != Value(phi.result) ||
        loops_.loopOf(definitions_.blockOf(advance->result())) != loop) {
        return std::nullopt;
    }
    Counter counter{loop, phi.result, advance->result(), phi.inputFrom(loops_[loop].preheader),
                    advance->operands[1].number};
    std::vector<Derived> pending{{counter.current}, {counter.next, {}, 0, true}};
    bool isAtOwnPhi = true;
    while (!pending.empty()) {
        const Derived value = pending.back();
        pending.pop_back();
        for (const Use use : uses_[value.holder]) {
            if (use.instruction == advance || (value.holder == counter.next && use.instruction == nullptr &&
                                               use.block == loops_[loop].header && std::exchange(isAtOwnPhi, false))) {
                continue;
            }
            // Elsewhere, a register beside it might not be known before the loop.
            const bool mayDerive =
                use.instruction != nullptr &&
                (loops_.loopOf(use.block) == loop ||
                 (isArithmetic(use.instruction->opcode) && use.instruction->operands.back().isConstant()));
            if (const auto derived = mayDerive ? derive(*use.instruction, value, loop) : std::nullopt) {
                pending.push_back(*derived);
            } else {
                counter.leaves.push_back({roleOf(use, value, loop), value, use});
            }
        }
    }
    return counter;
}

std::optional<Word> findEnd(Word first, Word step, Condition condition, Word bound, WordWidth width) {
    __extension__ using Wide = __int128;
    if (!holds(condition, first, bound)) {
        return first;
    }
    const bool rises = step > 0;
    const bool isInclusive = condition == (rises ? Condition::LessOrEqual : Condition::GreaterOrEqual);
    const bool isExclusive = condition == (rises ? Condition::Less : Condition::Greater);
    const Wide stride = rises ? step : -Wide{step};
    const Wide distance = (rises ? Wide{bound} - first : Wide{first} - bound) + (isInclusive ? 1 : 0);
    if (step == 0 ||
        !(isInclusive || isExclusive || (condition == Condition::NotEqual && distance > 0 && distance % stride == 0))) {
        return std::nullopt;
    }
    const Wide end = first + (distance + stride - 1) / stride * step;
    return end >= width.min() && end <= width.max() ? std::optional(static_cast<Word>(end)) : std::nullopt;
}

} // namespace triad::opt
