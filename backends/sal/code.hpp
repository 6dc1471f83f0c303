// An abCore16 program as the backend builds it: instructions on real registers, with labels for addresses in the image.
#pragma once

#include "triad/backends/common/internal/points.hpp"
#include "triad/backends/common/stack_depth.hpp"
#include "triad/sim/abcore16/instructions.hpp"

#include <array>
#include <map>
#include <set>

namespace triad::backends::sal {

using abcore16::Opcode;

/// After allocation the IR's registers 0 to 7 are R0 to R7.
using ir::Register;
constexpr std::uint32_t registerCount = abcore16::registerCount;
/// Arguments and results travel in this many registers from R0 up. The other two are free on entry and at return.
constexpr std::uint32_t argumentRegisterCount = 6;

/// Bit n stands for Rn.
using RegisterSet = std::uint32_t;
constexpr RegisterSet allRegisters = (1U << registerCount) - 1;
constexpr RegisterSet only(Register member) {
    return 1U << member.index;
}
constexpr RegisterSet firstRegisters(std::size_t count) {
    return (1U << count) - 1;
}

/// The start-up code of a program with handlers stores their vectors from this register.
constexpr Register vectorHolder{0};

/// The first labels are those of the functions, each under its own index.
using Label = Id<struct LabelTag>;
inline Label labelOf(ir::FunctionId function) {
    return Label(function.index);
}

struct Instruction {
    Opcode opcode;
    std::array<Register, 2> registers; ///< in written order
    Word immediate = 0;
    Label target; ///< if present, it stands for the immediate
    Span span;
    ir::GlobalId variable; ///< the one that the immediate is an address in, for a comment
    OutputKind output = OutputKind::NumberLine;
    ir::MessageId message;
    RegisterSet implicitReads = 0;  ///< the arguments of a CALL, the results of a RET, or the two registers of a fault
    bool isPlainAccess = false;     ///< of LOADM and STORE: whether it is not volatile
    RegisterSet implicitWrites = 0; ///< of a CALL of hand-written code: the registers that it may change
    /// Whether nothing may come between this and the instruction before, as in hand-written code that counts cycles.
    bool followsAtOnce = false;
    Register thirdRegister; ///< of L_AND and L_OR, which only hand-written code has
    Points points;          ///< that are passed just before it
    /// Of the RET and the JMPs of a jump table. Control may pass over these, so the analyses take them to fall through.
    bool isInJumpTable = false;
};

/// An extended basic block: it is entered only at the top, but may be left from the middle. It falls through into the
/// next.
struct Block {
    Label label;
    std::vector<Instruction> instructions;
    bool isPadding = false;
    bool resumesRoutine = false; ///< whether it goes on with the routine that the first handler has cut in two
};

/// The registers of a function's arguments, or of its results (see calling_convention.hpp).
struct Positions {
    std::vector<Register> ofGlobals; ///< these come first

    Register operator[](std::size_t position) const {
        return position < ofGlobals.size() ? ofGlobals[position] : Register(position - ofGlobals.size());
    }
    RegisterSet firstOnes(std::size_t count) const;
};

struct Convention {
    Convention() = default;
    explicit Convention(const ir::Function& function);

    Positions arguments;
    Positions results;
};

/// The machine code of one function.
struct Routine {
    std::vector<Block> blocks;
    /// The registers that a call of it may change. Until it is compiled, that has to be all of them.
    RegisterSet clobbered = allRegisters;
    /// The bytes of static frames that it and its callees take below the globals.
    std::int64_t staticDepth = 0;
    /// Each slot's address; or if they are on the stack, its distance from SP on entry.
    IdVector<ir::SlotId, Word> slotPlaces;
    bool hasSlotsOnStack = false;
    Convention convention;
    bool hasJumpTable = false;   ///< which takes a word of stack
    RegisterSet zeroOnEntry = 0; ///< of the entry function: the registers that still hold the 0 of the reset
    StackUse stackUse;
};

struct Code {
    IdVector<ir::FunctionId, Routine> routines;
    IdVector<ir::GlobalId, std::int64_t> globalAddresses;
    std::int64_t globalsStart = 0;

    /// Where a fault that is raised in several places is raised for all of them.
    struct FaultStub {
        Fault fault;
        Label label;
    };
    std::vector<FaultStub> faultStubs;

    /// The linked files that the program calls into, and the names of their labels.
    std::vector<Block> linkedBlocks;
    std::map<Label, std::string> linkedNames;
    std::set<Label> linkedEntries; ///< the labels that compiled code calls
    /// These two are loaded like the labels of code, but only the linker knows what they stand for.
    Label heapStart;
    Label heapEnd;
    std::optional<std::int64_t> heapSize; ///< once the linker has found that the program uses one of them

    std::uint32_t labelCount = 0;
    Label newLabel() { return Label(labelCount++); }
};

/// The register that an instruction writes, if any; a CALL aside.
Register writtenBy(const Instruction& instruction);
bool fallsThrough(const Instruction& instruction);
/// A simulator finds the message of a shared fault at the last call that has a source line. So a fault that has a
/// message and no such line needs code of its own.
inline bool mayShareFault(const ir::Instruction& trap) {
    return trap.span || !trap.message;
}
/// The fault's number in R0, then the pair of instructions by which a simulator knows a fault.
std::array<Instruction, 3> raiseFault(Fault fault, Span span, ir::MessageId message);

} // namespace triad::backends::sal
