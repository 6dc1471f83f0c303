#include "operands.hpp"

namespace triad::backends::tac {

using Mode = Operand::Mode;

Operand Operands::of(ir::Value value) {
    if (value.isRegister()) {
        return registers_[value.asRegister()];
    }
    if (value.isConstant()) {
        return Operand::immediate(value.number);
    }
    Operand address = objectOf(value).in(Mode::Immediate);
    const std::uint64_t offset = width_.toUnsigned(value.number);
    if (offset > static_cast<std::uint64_t>(sizeOfObject(value))) {
        return sum(address, Operand::immediate(value.number));
    }
    address.number += static_cast<Word>(offset);
    return address;
}

Operand Operands::accessedBy(const ir::Instruction& access) {
    constexpr Word furthestBelow = 8;
    const ir::Value base = access.operands[0];
    const ir::Value offset = access.operands[1];
    if (offset.isConstant() && (offset.is(0) || !base.isRegister())) {
        return pointedToBy(of(base.isRegister() ? base : base.plus(offset.number, width_)));
    }
    // From a base at or below the start of the variable, an index that stays inside it cannot be negative.
    const bool cannotWrap = base.number <= 0 ? base.number >= -furthestBelow : access.isNonNegative(1);
    if (base.isAddress() && objectOf(base).isPlainCell() && cannotWrap &&
        (base.number >= 0 || sizeOfObject(base) > 0)) {
        code_.reachBelowData = std::max(code_.reachBelowData, -base.number);
        return {Mode::Direct, objectOf(base).data, inPlainCell(of(offset)).data, base.number};
    }
    const Operand start = of(base);
    return pointedToBy(sum(start, of(offset)));
}

Operand Operands::objectOf(ir::Value address) const {
    return address.isGlobal() ? Operand::cell(dataOf(address.asGlobal())) : homes_.slots[address.asSlot()];
}

std::int64_t Operands::sizeOfObject(ir::Value address) const {
    return address.isGlobal() ? code_.data[dataOf(address.asGlobal())].size
                              : function_.slots[address.asSlot()].extent.elementCount;
}

Operand Operands::sum(Operand left, Operand right) {
    const Operand result = writer_.scratch();
    writer_.emit(Opcode::Add, {left, right, result});
    return result;
}

Operand Operands::inPlainCell(Operand value) {
    const Operand cell = value.isPlainCell() ? value : writer_.scratch();
    writer_.move(value, cell);
    return cell;
}

Operand Operands::pointedToBy(Operand pointer) {
    if (pointer.mode == Mode::Immediate) {
        return pointer.in(Mode::Direct);
    }
    return (pointer.mode == Mode::Direct ? pointer : inPlainCell(pointer)).in(Mode::Indirect);
}

} // namespace triad::backends::tac
