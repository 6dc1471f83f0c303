// The three-address instructions of the IR and their operands.
#pragma once

#include "triad/support/debug_facts.hpp"
#include "triad/support/fault.hpp"
#include "triad/support/id.hpp"
#include "triad/support/small_vector.hpp"
#include "triad/support/span.hpp"
#include "triad/support/word.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace triad::ir {

using Register = Id<struct RegisterTag>;
using BlockId = Id<struct BlockTag>;
using SlotId = Id<struct SlotTag>;
using GlobalId = Id<struct GlobalTag>;
using FunctionId = Id<struct FunctionTag>;
using MessageId = Id<struct MessageTag>;
using AssemblyId = Id<struct AssemblyTag>;
using LocalId = Id<struct LocalTag>;
using InlinedCallId = Id<struct InlinedCallTag>;

/// An operand: a virtual register, a number, or the address of a global or a slot plus an offset.
struct Value {
    enum class Kind : std::uint8_t { Constant, Register, Global, Slot };

    Kind kind = Kind::Constant;
    std::uint32_t index = 0;
    Word number = 0; ///< the constant, or the offset in address units; wrapped to the word

    Value() = default;
    Value(Register source) : kind(Kind::Register), index(source.index) {}
    static Value constant(Word number) { return {Kind::Constant, 0, number}; }
    static Value address(GlobalId global, Word offset = 0) { return {Kind::Global, global.index, offset}; }
    static Value address(SlotId slot, Word offset = 0) { return {Kind::Slot, slot.index, offset}; }

    bool isRegister() const { return kind == Kind::Register; }
    bool isConstant() const { return kind == Kind::Constant; }
    bool is(Word wanted) const { return isConstant() && number == wanted; }
    bool isGlobal() const { return kind == Kind::Global; }
    bool isSlot() const { return kind == Kind::Slot; }
    bool isAddress() const { return isGlobal() || isSlot(); }

    Register asRegister() const { return Register(index); }
    GlobalId asGlobal() const { return GlobalId(index); }
    SlotId asSlot() const { return SlotId(index); }
    /// This constant or address, moved along.
    Value plus(Word offset, WordWidth width) const { return {kind, index, width.add(number, offset)}; }

    auto operator<=>(const Value&) const = default;

private:
    Value(Kind valueKind, std::uint32_t valueIndex, Word valueNumber)
        : kind(valueKind), index(valueIndex), number(valueNumber) {}
};

enum class Opcode : std::uint8_t {
    // result = op a
    Copy,
    Negate,
    Complement,
    // result = op a, b, with the arithmetic of WordWidth. Divide and Remainder fault when b is zero.
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRightLogical,
    ShiftRightArithmetic,
    Compare, ///< 1 if the condition holds of a and b, else 0
    // Memory at base + offset. When the base is the address of a global or a slot, the access lies inside that one.
    Load,  ///< result = load base, offset
    Store, ///< store base, offset, value
    Call,  ///< results = call callee(operands), with as many of each as the callee has
    Print, ///< print a, in the manner of `output`
    EnableInterrupts,
    DisableInterrupts,
    HandlerAddress, ///< result = the address of the code of the handler `callee`, which this does not call
    ReadNumber,     ///< result = a number that is read from the console
    // Terminators: the last instruction of each block, and no other.
    Jump,   ///< to the block's one successor
    Branch, ///< to the first successor if the condition holds of a and b, else to the second
    Return, ///< with the function's results; in the entry function it ends the run
    Trap,   ///< ends the run with `fault`
    Exit,   ///< ends the run; the low eight bits of a are its exit status
    // These are no terminators. They stand last so that the opcodes above keep their numbers.
    ReadByte,             ///< result = the next byte of input, or -1 at its end
    AreInterruptsEnabled, ///< result = 1 or 0
    HeapStart,            ///< result = the first address of the memory that nothing else uses, aligned to a word
    HeapEnd,              ///< result = the address after the last word of that memory
    Assembly,             ///< results = the hand-written code `assembly`, run on the operands
    ReadClock,            ///< result = a count of the machine's ticks, which wraps round
};

enum class Condition : std::uint8_t {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    // The unsigned orders.
    Below,
    BelowOrEqual,
    Above,
    AboveOrEqual,
};

enum class Access : std::uint8_t {
    Plain,
    Unproven, ///< through a pointer that may lead to a device: volatile until shown to lead into a variable
    Volatile, ///< never removed, merged, reordered or hoisted
};

using Operands = SmallVector<Value, 3>;

/// Says what a variable of the source, or a part of one, holds.
struct Binding {
    LocalId local;
    GlobalId global; ///< in place of a local
    std::uint32_t offset = 0;
    facts::Part part = facts::Part::Word;
    std::optional<Value> value;                    ///< absent if it is no longer computed
    SmallVector<facts::Adjustment, 2> adjustments; ///< these lead from that value to the variable's
    // The backends set these.
    std::uint32_t identity = 0; ///< the register that it had in SSA form, plus 1
    bool isSpilled = false;     ///< whether `value` is the address of the word
    bool isOwnCell = false;     ///< whether `value` is the register that stands for the global's own memory
};

/// Marks a point of the source for a debugger, with the values that the variables have there.
///
/// A marker is no use of its values, so it keeps nothing alive and changes no code. It is complete in itself. So a pass
/// may drop one, or copy it along with its code, and no other marker becomes wrong. But a pass that changes or removes
/// what a register holds has to rewrite the bindings of that register, or take their value away.
struct Marker {
    facts::PointKind kind;
    Span span;
    InlinedCallId within;
    /// On a Branch: present if the point lies on the way to the successor of this number.
    std::optional<std::uint8_t> side;
    std::vector<Binding> bindings;
    /// Whether it binds the operands of a check, so that a later Fault marker can find them.
    bool isOfCheck = false;
};

struct Instruction {
    Opcode opcode;
    SmallVector<Register, 2> results;
    Operands operands;
    Span span;

    Condition condition = Condition::Equal;     ///< of Compare and Branch
    Access access = Access::Plain;              ///< of Load and Store
    bool isByte = false;                        ///< of Load, which zero-extends, and Store, which truncates
    OutputKind output = OutputKind::NumberLine; ///< of Print
    Fault fault = Fault::Panic;                 ///< of Trap
    /// Bit n says that operand n is not negative here. The optimiser's pass `signs` sets these for the backends.
    std::uint8_t nonNegativeOperands = 0;
    /// Of a Branch on a sign, inside a backend: the sign meant is the one that the doubling before it has shifted out.
    bool testsCarry = false;
    FunctionId callee;   ///< of Call and HandlerAddress
    MessageId message;   ///< of Trap; may be absent
    AssemblyId assembly; ///< of Assembly

    std::vector<Marker> markers; ///< the points that are passed just before it

    /// Becomes another instruction at the same place in the program.
    void replaceBy(Instruction other) {
        other.markers = std::move(markers);
        *this = std::move(other);
    }
    /// Puts these before its own markers, and leaves the list empty.
    void takeMarkers(std::vector<Marker>& earlier) {
        if (!earlier.empty()) {
            std::move(markers.begin(), markers.end(), std::back_inserter(earlier));
            markers = std::exchange(earlier, {});
        }
    }

    Register result() const { return results[0]; }
    bool isTerminator() const {
        return opcode == Opcode::Jump || opcode == Opcode::Branch || opcode == Opcode::Return ||
               opcode == Opcode::Trap || opcode == Opcode::Exit;
    }
    bool accessesMemory() const { return opcode == Opcode::Load || opcode == Opcode::Store; }
    bool isNonNegative(std::size_t operand) const {
        const Value value = operands[operand];
        return value.isConstant() ? value.number >= 0 : (nonNegativeOperands >> operand & 1) != 0;
    }
};

} // namespace triad::ir
