// A whole program in the IR: globals, and functions of basic blocks over virtual registers.
#pragma once

#include "triad/ir/instruction.hpp"
#include "triad/ir/target.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace triad::ir {

struct PhiInput {
    BlockId from;
    Value value;
};

/// Takes the input of the predecessor that control came from. The phis of a block all act at once.
struct Phi {
    Register result;
    SmallVector<PhiInput, 2> inputs; ///< one for each predecessor

    Value& inputFrom(BlockId predecessor);
    Value inputFrom(BlockId predecessor) const;
};

struct Block {
    std::vector<Phi> phis;
    std::vector<Instruction> instructions;
    SmallVector<BlockId, 2> successors; ///< the two of a Branch differ

    Instruction& terminator() { return instructions.back(); }
    const Instruction& terminator() const { return instructions.back(); }

    /// Removes the instructions, other than the terminator, for which `isRemoved` holds. Their markers go to the next.
    template <class Predicate>
    void eraseIf(Predicate isRemoved) {
        std::size_t keptCount = 0;
        for (std::size_t index = 0; index < instructions.size(); ++index) {
            if (isRemoved(instructions[index])) {
                instructions[index + 1].takeMarkers(instructions[index].markers);
            } else if (keptCount++ != index) {
                instructions[keptCount - 1] = std::move(instructions[index]);
            }
        }
        instructions.erase(instructions.begin() + static_cast<std::ptrdiff_t>(keptCount), instructions.end());
    }
};

/// The shape of a variable in memory. One of words is aligned to a word.
struct Extent {
    std::int64_t elementCount = 1;
    bool holdsBytes = false; ///< only where a word is wider than an address unit

    int elementSize(const Target& target) const { return holdsBytes ? 1 : target.wordSize; }
    std::int64_t size(const Target& target) const { return elementCount * elementSize(target); }
};

/// A local variable as the source has it, for a debugger. It outlives the slot or the register that held it.
struct Local {
    std::string name;
    std::string type;             ///< such as `int`, `*byte` or `[2][3]bool`
    Span scope;                   ///< none for a global that has been removed
    std::optional<Word> constant; ///< the value of such a global, if it never changes
};

/// A call that was replaced by the body of its function.
struct InlinedCall {
    std::string name;
    Span body; ///< of that function
    Span span;
    InlinedCallId within; ///< present if the call itself had been inlined
};

/// Memory that lasts for one call: a local array, or a local whose address is taken. It starts with no certain value.
struct Slot {
    std::string name; ///< may be empty
    Extent extent;
    LocalId local; ///< present if the slot holds that variable's value at every statement
};

/// Nothing jumps to a function's first block.
constexpr BlockId entryBlock{0};

/// A global that is passed to a function as a parameter. A backend may give it the same register in every call.
struct PassedGlobal {
    std::uint32_t rank; ///< 0 for the hottest in the program
    bool isReturned;    ///< whether it is among the results too
};

struct Function {
    std::string name; ///< unique among the functions
    Span span;
    std::vector<Register> parameters;
    std::uint32_t resultCount = 0;
    IdVector<BlockId, Block> blocks;
    IdVector<SlotId, Slot> slots;
    std::uint32_t registerCount = 0;
    std::optional<int> interruptLine;
    /// In SSA form each register has one definition, which dominates its uses. Otherwise there are no phis, and a
    /// register that is read before it is written holds no certain value.
    bool isSsa = false;
    Span body;
    /// The globals that it keeps elsewhere at times. Meanwhile its markers bind them.
    std::vector<GlobalId> heldGlobals;
    std::vector<InlinedCallId> inlinedCalls;
    std::vector<PassedGlobal> passedGlobals; ///< the first parameters, and in the same order the first results

    Register newRegister() { return Register(registerCount++); }
    BlockId newBlock() { return blocks.add({}); }
    Block& operator[](BlockId id) { return blocks[id]; }
    const Block& operator[](BlockId id) const { return blocks[id]; }
};

/// Calls `visit` on each instruction of a function, const or not.
template <class FunctionType, class Visit>
void forEachInstruction(FunctionType& function, Visit visit) {
    for (auto& block : function.blocks) {
        for (auto& instruction : block.instructions) {
            visit(instruction);
        }
    }
}

template <class FunctionType, class Visit>
void forEachMarker(FunctionType& function, Visit visit) {
    forEachInstruction(function, [&](auto& instruction) {
        std::for_each(instruction.markers.begin(), instruction.markers.end(), visit);
    });
}

/// Calls `visit` on each binding that has a value, among the markers of an instruction.
template <class Visit>
void forEachBinding(Instruction& instruction, Visit visit) {
    for (Marker& marker : instruction.markers) {
        for (Binding& binding : marker.bindings) {
            if (binding.value) {
                visit(binding);
            }
        }
    }
}

template <class Visit>
void forEachBinding(Function& function, Visit visit) {
    forEachInstruction(function, [&](Instruction& instruction) { forEachBinding(instruction, visit); });
}

template <class Predicate>
bool hasInstruction(const Function& function, Predicate isWanted) {
    return std::ranges::any_of(function.blocks,
                               [&](const Block& block) { return std::ranges::any_of(block.instructions, isWanted); });
}

inline bool hasMarkers(const Function& function) {
    return hasInstruction(function, [](const Instruction& each) { return !each.markers.empty(); });
}

enum class Linkage : std::uint8_t {
    Private,
    Exported, ///< the user may set it before the run, and reads it after
    Imported, ///< the loader defines it under this name
};

/// A word of a global that starts as the address of a global.
struct InitialAddress {
    std::int64_t offset; ///< of the word, in address units
    Value address;
};

struct Global {
    std::string name; ///< unique among the globals; that of one that the compiler made up starts with a dot
    Extent extent;
    Linkage linkage = Linkage::Private;
    std::vector<Word> initial; ///< the first elements; the rest start at zero
    Span span;
    std::string type; ///< as for a Local; may be empty
    /// Whether the optimiser keeps its value elsewhere at times, so that memory is sure to be right only at the end.
    bool mayBeStale = false;
    std::vector<InitialAddress> initialAddresses; ///< `initial` has 0 for these words
    LocalId local;                                ///< present if the source knows it only inside a function
    /// The least and the greatest value that an element ever holds, if the optimiser has found them.
    std::optional<std::pair<Word, Word>> contents;
};

/// What hand-written code needs of the compiler. `%0` in its text stands for the first constraint, and so on.
struct Constraint {
    enum class Kind : std::uint8_t {
        Input,       ///< an operand, in a register
        Output,      ///< a result, in a register
        InputOutput, ///< an operand and a result, in one register
        Immediate,   ///< an operand that is a number, or the address of a global
        Global,      ///< an operand that is the address for which `name` stands in the code
        Clobber,     ///< the code changes the register `name`
    };

    Kind kind;
    std::string name;

    bool takesOperand() const { return kind != Kind::Output && kind != Kind::Clobber; }
    bool givesResult() const { return kind == Kind::Output || kind == Kind::InputOutput; }
};

/// Hand-written code, which only a backend can read. It may access all memory whose address escapes.
struct Assembly {
    std::string text;
    bool isCall = false; ///< whether the text is just the name of a linked routine, which the constraints describe
    std::vector<Constraint> constraints; ///< in the order of the instruction's operands, and of its results
};

struct Pragma {
    std::string name;
    std::string argument;
    Span span;
};

struct Module {
    Target target;
    IdVector<GlobalId, Global> globals;
    IdVector<FunctionId, Function> functions;
    IdVector<MessageId, std::string> messages;
    IdVector<LocalId, Local> locals;
    std::vector<Pragma> pragmas;
    /// Where the run starts. It has no parameters or results, and nothing calls it.
    FunctionId entry;
    /// Whether recursion without end has to overflow the stack, and so must not become a loop.
    bool keepsRecursion = false;
    IdVector<AssemblyId, Assembly> assemblies;
    /// For a debugger: the definitions of the types that `Global::type` and `Local::type` name.
    std::vector<facts::Fact> typeDefinitions;
    /// Whether each statement has been given a marker.
    bool marksStatements = false;
    IdVector<InlinedCallId, InlinedCall> inlinedCalls;

    Function& operator[](FunctionId id) { return functions[id]; }
    const Function& operator[](FunctionId id) const { return functions[id]; }
    Global& operator[](GlobalId id) { return globals[id]; }
    const Global& operator[](GlobalId id) const { return globals[id]; }
};

} // namespace triad::ir
