// Addressing-mode selection.
//
//     load @a+2, 0    is   a+2            load %p, 0     is   *p
//     load @a, %i     is   a(i)           load %p, %i    is   *t, after `add p i t`
//
// The IR's addresses wrap round like any word, but tac's `a+n(i)` does not. So that form is chosen only where the plain
// sum is sure to be the address. The last form wraps in the ADD, and is always right.
#include "operands.hpp"

#include "locations.hpp"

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
        return sum(address, Operand::immediate(value.number)); // it may have to wrap, so it is added at run time
    }
    address.number += static_cast<Word>(offset);
    return address;
}

/// An operation that is folded into its store has no operand that stands for it. The default one, #0, shows that.
std::optional<Location> Operands::locate(ir::Value value) const {
    if (value.isRegister()) {
        const Operand home = registers_[value.asRegister()];
        return home != Operand() ? std::optional(locationOf(home, homes_.isFolded[value.asRegister()])) : std::nullopt;
    }
    Operand sum = value.isConstant() ? Operand() : objectOf(value).in(Mode::Immediate);
    sum.number += value.number;
    return locationOf(sum, false);
}

Operand Operands::accessedBy(const ir::Instruction& access) {
    const ir::Value base = access.operands[0];
    const ir::Value offset = access.operands[1];
    if (offset.is(0)) {
        return pointedToBy(of(base));
    }
    if (offset.isConstant() && !base.isRegister()) {
        return pointedToBy(of(base.plus(offset.number, width_)));
    }
    if (canBeIndexed(access)) {
        code_.reachBelowData = std::max(code_.reachBelowData, -base.number);
        return {Mode::Direct, objectOf(base).data, inPlainCell(of(offset)).data, base.number};
    }
    const Operand start = of(base);
    return pointedToBy(sum(start, of(offset)));
}

/// Whether `a+n(i)` gives the address without wrapping.
bool Operands::canBeIndexed(const ir::Instruction& access) const {
    // The layout keeps data this far from address 0 if it has to, so that `a-n` is not negative.
    constexpr Word furthestBelow = 8;
    const ir::Value base = access.operands[0];
    if (!base.isAddress() || !objectOf(base).isPlainCell()) {
        return false; // a slot in a frame has used up its index for the stack pointer
    }
    // The access lies inside the variable, at n + index. With n > 0 the index might be negative, and the sum would
    // have to wrap. With n <= 0 it cannot be.
    if (base.number > 0) {
        return access.isNonNegative(1);
    }
    const bool isPlacedByLoader = sizeOfObject(base) == 0;
    return base.number == 0 || (base.number >= -furthestBelow && !isPlacedByLoader);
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
