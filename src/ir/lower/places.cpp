// Finds where variables, elements, members and the targets of pointers are, and reads and writes them.
#include "lowering.hpp"
#include "triad/support/internal/invariant.hpp"
#include "triad/support/overloaded.hpp"

namespace triad::ir {

Place FunctionLowering::placeOf(ast::VariableId variable) {
    Place& place = lowering_.places[variable];
    if (place.type) {
        return place;
    }
    const ast::Variable& local = program_.variables[variable];
    if (local.isScratch && isAggregate(local.type)) {
        return place = newPlace(local.type);
    }
    // At -O0 every named local lives in memory, where the debugger can find it.
    const bool isShown = !local.name.empty() && lowering_.options.keepsLocalsInMemory;
    const LocalId record = local.name.empty()
                               ? LocalId()
                               : lowering_.module.locals.add({local.name, lowering_.describe(local.type), local.scope});
    if (isShown || !lowering_.fitsRegisters(local.type) || lowering_.isAddressTaken[variable] || local.isVolatile) {
        const SlotId slot =
            function_.slots.add({local.name, lowering_.extentOf(local.type), isShown ? record : LocalId()});
        place = {local.type, {}, Value::address(slot), {}, local.isVolatile ? Access::Volatile : Access::Plain};
    } else {
        place = newRegisters(local.type);
    }
    track(record, place);
    return place;
}

Place FunctionLowering::placeOf(ast::ExpressionId expression) {
    const ast::Expression& source = program_[expression];
    const Overloaded locate{
        [&](const ast::VariableUse& use) { return placeOf(use.variable); },
        [&](const ast::Index& index) { return elementOf(index, source.span); },
        [&](const ast::Member& member) {
            const std::int64_t offset = lowering_.layout.offsetOf(typeOf(member.record), member.field);
            Place place = partOf(placeOf(member.record), constant(offset), source.type);
            place.access = member.isVolatile ? Access::Volatile : place.access;
            return place;
        },
        [&](const ast::Dereference& pointer) { return targetOf(pointer, source.type, source.span); },
        [&](const ast::Sequence& sequence) {
            lower(sequence.first);
            return placeOf(sequence.value);
        },
        // The rest are no places in the language, but an aggregate is always kept somewhere.
        [&](const ast::Assign& assignment) { return assignAggregate(assignment); },
        [&](const ast::Conditional& conditional) { return chooseAggregate(conditional, source.type); },
        [&](const ast::Composite& composite) { return build(composite, source.type); },
        [&](const ast::Call& /*call*/) { return call(expression)[0]; },
        [&](const ast::IndirectCall& /*call*/) { return call(expression)[0]; },
        [](const auto& /*other*/) -> Place { failInvariant("the expression is a place or an aggregate"); },
    };
    return std::visit(locate, source.node);
}

Place FunctionLowering::targetOf(const ast::Dereference& pointer, ast::TypeId type, Span span) {
    Access access = Access::Plain;
    if (pointer.reach == ast::Reach::Device) {
        lowering_.requireDevices("a device register", span);
    }
    if (pointer.reach == ast::Reach::Device || pointer.reach == ast::Reach::Volatile) {
        access = Access::Volatile;
    } else if (pointer.reach == ast::Reach::Anywhere && target_.hasDevices) {
        access = Access::Unproven;
    }
    return {type, {}, valueOf(pointer.address), {}, access};
}

Place FunctionLowering::elementOf(const ast::Index& index, Span span) {
    const Place place = preserved(placeOf(index.array), index.index);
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
        if (end != array.length) {
            checksOfAddresses_.push_back(builder_.span());
        }
        mark(facts::PointKind::Between);
        builder_.leave(makeTrap(Fault::IndexOutOfRange, builder_.span()));
        builder_.place(inside);
    }
    return partOf(place, scaled(position, array.element), array.element);
}

/// A constant distance is added into the base or the offset now. Any other takes an instruction.
Place FunctionLowering::partOf(Place whole, Value distance, ast::TypeId type) {
    Place part = whole;
    part.type = type;
    if (whole.holder) {
        checkInvariant(distance.isConstant(), "a struct in registers holds no array");
        part.holder.index += static_cast<std::uint32_t>(distance.number / target_.wordSize);
    } else if (distance.isConstant() && !whole.base.isRegister()) {
        part.base = whole.base.plus(distance.number, target_.width);
    } else if (distance.isConstant() && whole.offset.isConstant()) {
        part.offset = whole.offset.plus(distance.number, target_.width);
    } else {
        part.offset = whole.offset.is(0) ? distance : builder_.binary(Opcode::Add, whole.offset, distance);
    }
    return part;
}

Place FunctionLowering::newRegisters(ast::TypeId type) {
    const Place place{type, builder_.newRegister()};
    const std::int64_t wordCount =
        isAggregate(type) ? lowering_.layout.sizeOf(type) / target_.wordSize : lowering_.layout.wordCountOf(type);
    for (int word = 1; word < wordCount; ++word) {
        builder_.newRegister();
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

Words FunctionLowering::preserved(Words words, ast::ExpressionId evaluatedNext) {
    return lowering_.mayAssign[evaluatedNext] ? copied(std::move(words)) : std::move(words);
}

Place FunctionLowering::preserved(Place place, ast::ExpressionId evaluatedNext) {
    place.base = preserved(place.base, evaluatedNext);
    place.offset = preserved(place.offset, evaluatedNext);
    return place;
}

Words FunctionLowering::copied(Words words) {
    for (Value& word : words) {
        word = word.isRegister() ? builder_.unary(Opcode::Copy, word) : word;
    }
    return words;
}

Value FunctionLowering::addressOf(const Place& place) {
    checkInvariant(!place.holder, "what has its address taken is in memory");
    return place.offset.is(0) ? place.base : builder_.binary(Opcode::Add, place.base, place.offset);
}

Value FunctionLowering::scaled(Value count, ast::TypeId element) {
    const Value size = constant(lowering_.layout.sizeOf(element));
    if (count.isConstant()) {
        return Value::constant(target_.width.multiply(count.number, size.number));
    }
    return size.is(1) ? count : builder_.binary(Opcode::Multiply, count, size);
}

Words FunctionLowering::load(const Place& place) {
    const bool isByte = lowering_.layout.isByte(place.type);
    Words words;
    for (int index = 0; index < lowering_.layout.wordCountOf(place.type); ++index) {
        if (place.holder) {
            words.push_back(Register(place.holder.index + words.size()));
            continue;
        }
        const Place word = index == 0 ? place : partOf(place, constant(std::int64_t{index} * target_.wordSize), {});
        Instruction access = makeLoad(builder_.newRegister(), word.base, word.offset, builder_.span(), isByte);
        access.access = place.access;
        words.push_back(access.result());
        builder_.emit(std::move(access));
    }
    if (!place.holder && lowering_.isKeptAsByte(place.type) && lowering_.formatOf(place.type).isSigned) {
        words[0] = integers_.signExtended(words[0], 8);
    }
    return words;
}

/// No word of the value is in one of the place's own registers, unless there is just one.
void FunctionLowering::store(const Place& place, const Words& value) {
    const bool isByte = lowering_.layout.isByte(place.type) && !place.holder;
    const bool isByteInCell = !isByte && !place.holder && lowering_.isKeptAsByte(place.type);
    const Words stored = isByte ? value : truncated(value, isByteInCell ? ast::byteType : place.type);
    for (std::size_t index = 0; index < stored.size(); ++index) {
        if (place.holder) {
            builder_.copy(Register(place.holder.index + index), stored[index]);
            continue;
        }
        const Place word =
            index == 0 ? place : partOf(place, constant(static_cast<std::int64_t>(index) * target_.wordSize), {});
        Instruction access = makeStore(word.base, word.offset, stored[index], builder_.span(), isByte);
        access.access = place.access;
        builder_.emit(std::move(access));
    }
}

Words FunctionLowering::truncated(const Words& value, ast::TypeId type) {
    return type == ast::byteType ? integers_.wrapped(value, lowering_.formatOf(type)) : value;
}

} // namespace triad::ir
