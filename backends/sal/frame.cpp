// Frame layout, and the selection of addressing modes.
//
// Most functions can be active only once at a time, so their slots get fixed addresses below the globals, which are
// much cheaper to reach than the stack. This is known as static overlay allocation. A function's frame lies below those
// of all that it can call. So two frames share memory only if neither function can lead to the other, and then they are
// never in use together.
//
//     main calls f and g:     | ... | frame of main | frame of f, or of g | globals |
//
// A recursive function, and one that a handler can reach, keeps its slots on the stack.
#include "frame.hpp"

#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/error.hpp"
#include "triad/support/internal/invariant.hpp"

#include <bit>
#include <fmt/core.h>

namespace triad::backends::sal {
namespace {

using ir::Value;

/// Up to here, a PUSH or POP for each word is quicker than arithmetic on SP.
constexpr std::int64_t largestPushedFrame = 8;
constexpr Register spare{argumentRegisterCount};
constexpr Register otherSpare{argumentRegisterCount + 1};

struct AddressForms {
    Opcode absolute;
    Opcode indirect;
    Opcode relative;
};

AddressForms formsOf(const ir::Instruction& access) {
    if (access.opcode == ir::Opcode::Load) {
        return access.isByte ? AddressForms{Opcode::Loadb, Opcode::Loadib, Opcode::Loadbfr}
                             : AddressForms{Opcode::Loadm, Opcode::Loadi, Opcode::Loadfr};
    }
    return access.isByte ? AddressForms{Opcode::Storb, Opcode::Storib, Opcode::Storbfr}
                         : AddressForms{Opcode::Store, Opcode::Stori, Opcode::Storfr};
}

/// The static frames of everything that a function, or its cycle, may call lie above its own.
std::int64_t depthOfCallees(const FunctionContext& context) {
    std::int64_t depth = 0;
    for (const ir::FunctionId member : context.calls.bottomUp()) {
        if (context.calls.shareCycle(member, context.id)) {
            for (const ir::FunctionId callee : context.calls.callees(member)) {
                depth = std::max(depth, context.code.routines[callee].staticDepth);
            }
        }
    }
    return depth;
}

} // namespace

Frame::Frame(const FunctionContext& context, Writer& writer) : context_(context), writer_(writer) {
    for (const ir::Slot& slot : context.function.slots) {
        offsets_.add(size_);
        size_ += (slot.extent.size(target) + wordSize - 1) / wordSize * wordSize;
    }
    constexpr std::int64_t stackSize = abcore16::memorySize - abcore16::stackStart;
    if (context.usesStack() && size_ >= stackSize) {
        throw Error(fmt::format("'{}' needs {} bytes of stack for each call, but abCore16's stack has {}",
                                context.function.name, size_, stackSize),
                    context.function.span);
    }
    const std::int64_t depth = depthOfCallees(context) + (context.usesStack() ? 0 : size_);
    staticBase_ = context.code.globalsStart - depth;

    Routine& routine = context.code.routines[context.id];
    routine.staticDepth = depth;
    routine.hasSlotsOnStack = context.usesStack();
    // For the debugger: where each slot is, relative to the stack pointer on entry or else as an absolute address.
    for (const std::int64_t offset : offsets_) {
        routine.slotPlaces.add(offset + (context.usesStack() ? wordSize - size_ : staticBase_));
    }
}

void Frame::open() {
    moveStackPointer(-stackBytes());
}

void Frame::close() {
    moveStackPointer(stackBytes());
}

void Frame::moveStackPointer(Word bytes) {
    if (std::abs(bytes) <= largestPushedFrame) {
        for (Word word = 0; word < std::abs(bytes) / wordSize; ++word) {
            writer_.emit(bytes < 0 ? Opcode::Push : Opcode::Pop, spare);
        }
        return;
    }
    // The frame's last word is pushed, so that a simulator sees an overflow before anything is stored outside the
    // stack.
    writer_.emit(Opcode::Movfrsp, spare);
    writer_.emit(Opcode::Load, otherSpare, {}, bytes < 0 ? bytes + wordSize : bytes);
    writer_.emit(Opcode::Add, spare, otherSpare);
    writer_.emit(Opcode::Movtosp, spare);
    if (bytes < 0) {
        writer_.emit(Opcode::Push, spare);
    }
}

Word Frame::numberOf(Value value) const {
    Word base = 0;
    if (value.isGlobal()) {
        base = context_.code.globalAddresses[value.asGlobal()];
    } else if (value.isSlot()) {
        // SP points at the free word below the last one pushed.
        base = offsets_[value.asSlot()] + (context_.usesStack() ? wordSize + writer_.savedBytes() : staticBase_);
    }
    return target.width.add(base, value.number);
}

Instruction& Frame::emitWith(Value immediate, Opcode opcode, Register first, Register second) {
    Instruction& emitted = writer_.emit(opcode, first, second, numberOf(immediate));
    emitted.variable = immediate.isGlobal() ? immediate.asGlobal() : ir::GlobalId();
    return emitted;
}

/// Calls `use` with a register that is free. If none is, it borrows one that the instruction does not mention, and
/// saves it meanwhile.
template <class Use>
void Frame::withScratch(RegisterSet busy, RegisterSet mentioned, Use use) {
    const bool mustBorrow = (busy | mentioned) == allRegisters;
    const Register scratch(static_cast<std::size_t>(std::countr_one(mustBorrow ? mentioned : busy | mentioned)));
    writer_.save(mustBorrow ? only(scratch) : 0);
    use(scratch);
    writer_.restore(mustBorrow ? only(scratch) : 0);
}

void Frame::loadValue(Register to, Value value, RegisterSet busy) {
    if (value.isRegister()) {
        writer_.move(to, value.asRegister());
    } else if (!isOnStack(value)) {
        emitWith(value, Opcode::Load, to);
    } else if (numberOf(value) == wordSize) {
        // The slot is at SP + 2, so two INCs reach it without a scratch register.
        writer_.emit(Opcode::Movfrsp, to);
        writer_.emit(Opcode::Inc, to);
        writer_.emit(Opcode::Inc, to);
    } else {
        withScratch(busy, only(to), [&](Register distance) {
            writer_.emit(Opcode::Movfrsp, to);
            emitWith(value, Opcode::Load, distance);
            writer_.emit(Opcode::Add, to, distance);
        });
    }
}

void Frame::access(const ir::Instruction& instruction, RegisterSet busy) {
    const AddressForms forms = formsOf(instruction);
    const bool loads = instruction.opcode == ir::Opcode::Load;
    const Register data = loads ? instruction.result() : instruction.operands[2].asRegister();
    const bool hasRegisterBase = instruction.operands[0].isRegister();
    const Value fixedPart = instruction.operands[hasRegisterBase ? 1 : 0];
    const Value varyingPart = instruction.operands[hasRegisterBase ? 0 : 1];
    checkInvariant(!fixedPart.isRegister(), "a legal address has at most one register");
    const Register index = varyingPart.isRegister() ? varyingPart.asRegister() : Register();

    const auto reachFromStackPointer = [&](Register pointer) {
        writer_.emit(Opcode::Movfrsp, pointer);
        if (index) {
            writer_.emit(Opcode::Add, pointer, index);
        }
        emitWith(fixedPart, forms.relative, data, pointer);
    };
    if (isOnStack(fixedPart) && loads && data != index) {
        reachFromStackPointer(data); // the register that is about to be loaded can hold the address first
    } else if (isOnStack(fixedPart)) {
        withScratch(busy, only(data) | (index ? only(index) : 0), reachFromStackPointer);
    } else if (!index) {
        emitWith(fixedPart, forms.absolute, data).isPlainAccess = instruction.access == ir::Access::Plain;
    } else {
        emitWith(fixedPart, fixedPart.is(0) ? forms.indirect : forms.relative, data, index);
    }
}

} // namespace triad::backends::sal
