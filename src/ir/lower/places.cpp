// Finds where variables, elements and the targets of pointers are, and reads and writes them.
#include "lowering.hpp"
#include "triad/support/overloaded.hpp"

namespace triad::ir {

Place FunctionLowering::placeOf(ast::VariableId variable) {
    Place& place = lowering_.places[variable];
    if (place.type) {
        return place;
    }
    const ast::Variable& local = program_.variables[variable];
    if (local.isScratch && isArray(local.type)) {
        return place = newTemporary(local.type);
    }
    // At -O0 every named local lives in memory, where the debugger can find it.
    const bool isShown = !local.name.empty() && lowering_.options.keepsLocalsInMemory;
    const LocalId record =
        local.name.empty() ? LocalId()
                           : lowering_.module.locals.add({local.name, program_.types.spell(local.type), local.scope});
    if (isShown || isArray(local.type) || lowering_.isAddressTaken[variable]) {
        const SlotId slot =
            function_.slots.add({local.name, lowering_.extentOf(local.type), isShown ? record : LocalId()});
        return place = {local.type, {}, Value::address(slot)};
    }
    return place = {local.type, builder_.newRegister()};
}

Place FunctionLowering::placeOf(ast::ExpressionId expression) {
    const ast::Expression& source = program_[expression];
    const Overloaded locate{
        [&](const ast::VariableUse& use) { return placeOf(use.variable); },
        [&](const ast::Index& index) { return elementOf(index, source.span); },
        [&](const ast::Dereference& pointer) {
            Access access =
                pointer.reach == ast::Reach::Anywhere && target_.hasDevices ? Access::Unproven : Access::Plain;
            if (pointer.reach == ast::Reach::Device) {
                lowering_.requireDevices("a device register", source.span);
                access = Access::Volatile;
            }
            return Place{source.type, {}, valueOf(pointer.address), {}, access};
        },
        [&](const ast::Sequence& sequence) {
            lower(sequence.first);
            return placeOf(sequence.value);
        },
        // The only other expression that can be an array is a call.
        [&](const auto& /*call*/) { return call(expression)[0]; },
    };
    return std::visit(locate, source.node);
}

Place FunctionLowering::elementOf(const ast::Index& index, Span span) {
    Place place = preserved(placeOf(index.array), index.index);
    const ast::Type array = program_.types[place.type];
    const Value position = valueOf(index.index);
    builder_.setSpan(span);

    const std::int64_t end = array.length + (index.check == ast::BoundsCheck::AddressWhenChecked ? 1 : 0);
    const bool isInRange = position.isConstant() && position.number >= 0 && position.number < end;
    if (!isInRange && (index.check == ast::BoundsCheck::Always || lowering_.options.checksBounds)) {
        const Label inside = builder_.newLabel();
        const Label outside = builder_.newLabel();
        // One unsigned comparison checks both ends, since a negative index looks like a very large one.
        builder_.branch(Condition::Below, position, constant(end), inside, outside);
        builder_.place(outside);
        builder_.leave(makeTrap(Fault::IndexOutOfRange, builder_.span()));
        builder_.place(inside);
    }

    // A constant distance is added into the base or the offset now. Any other takes an instruction.
    place.type = array.element;
    const Value distance = scaled(position, array.element);
    if (distance.isConstant() && !place.base.isRegister()) {
        place.base = place.base.plus(distance.number, target_.width);
    } else if (distance.isConstant() && place.offset.isConstant()) {
        place.offset = place.offset.plus(distance.number, target_.width);
    } else {
        place.offset = place.offset.is(0) ? distance : builder_.binary(Opcode::Add, place.offset, distance);
    }
    return place;
}

Place FunctionLowering::newTemporary(ast::TypeId type) {
    temporaries_.push_back(function_.slots.add({{}, lowering_.extentOf(type)}));
    return {type, {}, Value::address(temporaries_.back())};
}

/// Reading a local emits nothing: its own register is used as the operand. In `x + (x = 5)` that register would have
/// changed before the addition, so there it is copied first.
Value FunctionLowering::preserved(Value value, ast::ExpressionId evaluatedNext) {
    return value.isRegister() && lowering_.mayAssign[evaluatedNext] ? builder_.unary(Opcode::Copy, value) : value;
}

Place FunctionLowering::preserved(Place place, ast::ExpressionId evaluatedNext) {
    place.base = preserved(place.base, evaluatedNext);
    place.offset = preserved(place.offset, evaluatedNext);
    return place;
}

Value FunctionLowering::addressOf(const Place& place) {
    return place.offset.is(0) ? place.base : builder_.binary(Opcode::Add, place.base, place.offset);
}

Value FunctionLowering::scaled(Value count, ast::TypeId element) {
    const Value size = constant(lowering_.extentOf(element).size(target_));
    if (count.isConstant()) {
        return Value::constant(target_.width.multiply(count.number, size.number));
    }
    return size.is(1) ? count : builder_.binary(Opcode::Multiply, count, size);
}

Value FunctionLowering::load(const Place& place) {
    if (place.holder) {
        return place.holder;
    }
    const Register result = builder_.newRegister();
    const bool isByte = place.type == ast::byteType && target_.wordSize > 1;
    Instruction access = makeLoad(result, place.base, place.offset, builder_.span(), isByte);
    access.access = place.access;
    builder_.emit(std::move(access));
    return result;
}

void FunctionLowering::store(const Place& place, Value value) {
    if (place.holder) {
        builder_.copy(place.holder, truncated(value, place.type));
        return;
    }
    const bool isByte = place.type == ast::byteType && target_.wordSize > 1;
    const Value stored = isByte ? value : truncated(value, place.type);
    Instruction access = makeStore(place.base, place.offset, stored, builder_.span(), isByte);
    access.access = place.access;
    builder_.emit(std::move(access));
}

Value FunctionLowering::truncated(Value value, ast::TypeId type) {
    constexpr Word byteMask = 0xFF;
    if (type != ast::byteType) {
        return value;
    }
    return value.isConstant() ? constant(value.number & byteMask)
                              : builder_.binary(Opcode::And, value, constant(byteMask));
}

} // namespace triad::ir
