// Threaded code, with tail calls. A plain interpreter decodes an instruction every time that it runs. Here that is done
// once, into an Operation that points to a handler: a function that is specialised for one opcode and the forms of its
// operands. A handler does its work, and ends by calling the handler of the next operation. That call compiles to a
// jump, so the state that is passed as arguments stays in the host's registers.
//
// "Fuel" is the number of steps that may still be made. It is not counted at each step. On a jump, `enter` pays in
// advance for the straight run of instructions up to the next jump.
//
// Anything rare is left to the processor, which goes a step at a time: output, a fault, a write into code, or too
// little fuel. A handler checks for these before it changes anything, and then calls `leave`, which saves the state and
// refunds the rest of the run. So the processor finds the machine just as it was before that instruction, and both
// engines give the same results and step counts.
//
// For the debugger and the profile there is a second set of handlers, which also keep a record (see sim::Observation).
#include "threaded.hpp"

#include <algorithm>
#include <utility>

namespace triad::tac {

using Operation = ThreadedCode::Operation;
using Context = ThreadedCode::Context;
/// The steps that may still be made, once the present straight run is paid for.
using Fuel = std::int64_t;
/// Everything that changes at each step travels in the host's registers. Returns the fuel that is left.
using Handler = Fuel (*)(const Operation* operation, Context& context, Fuel fuel, Cell result, bool carry);

struct ThreadedCode::Operation {
    /// A plain operand, such as `x` or `#5`, is just what `cell` points to. An indexed or indirect one, such as `a(i)`
    /// or `*p`, adds what `cell` holds to `number`, and then loads from that address `depth` times.
    struct Access {
        Cell* cell = nullptr;
        Cell number = 0;
        std::uint8_t depth = 0;
    };

    Handler handler;
    const Operation* target = nullptr; ///< of a plain jump
    Fuel cost = 0;                     ///< the steps from here through the next jump
    Address address = 0;
    std::array<Access, maxOperands> operands;
};

struct ThreadedCode::Context {
    Arithmetic word;
    Cell* cells;
    Address size;
    Core& core;
    Operation* const* byNumber;

    // The rest is for an observed run.
    bool* isPageWritten;
    const Cell* stackCell;
    sim::Recorder recorder;
    Cell lowestStackCell = UINT64_MAX;
    std::uint64_t stepsAtNoFuel = 0; ///< what the machine will have made when the batch has used all its fuel

    void noteWrite(const Cell* cell) {
        isPageWritten[(cell - cells) >> pageBits] = true;
        if (cell == stackCell) [[unlikely]] {
            lowestStackCell = std::min(lowestStackCell, *cell);
        }
    }

    /// The stack pointer is noted without its base, which is added for the calls that stay open.
    void noteCall(const Operation& call, Fuel fuel) {
        sim::OpenCall& open = recorder.noteCall(call.address, call.target->address, call.address + 1);
        open.steps = stepsAtNoFuel - static_cast<std::uint64_t>(fuel);
        open.stackPointer = stackCell != nullptr ? *stackCell : 0;
    }
};

namespace {

/// A compiler that makes no tail calls uses stack for each step, so they are made in batches.
constexpr Fuel batchSize = 1024;

Fuel leave(const Operation* operation, Context& context, Fuel fuel, Cell result, bool carry) {
    context.core.pc = operation->address;
    context.core.flags = {result, carry};
    return fuel + operation->cost;
}

[[gnu::always_inline]] inline Fuel enter(const Operation* operation, Context& context, Fuel fuel, FlagState flags) {
    fuel -= operation->cost;
    if (fuel < 0) [[unlikely]] {
        return leave(operation, context, fuel, flags.result, flags.carry);
    }
    return operation->handler(operation, context, fuel, flags.result, flags.carry);
}

/// Reads the value of an operand that is not plain. Returns false if an address on the way is outside memory.
[[gnu::always_inline]] inline bool follow(const Operation::Access& access, const Context& context, int depth,
                                          Cell& value) {
    value = access.number + *access.cell;
    if (depth == 0) {
        value &= context.word.mask;
        return true;
    }
    if (value >= context.size) [[unlikely]] {
        return false;
    }
    value = context.cells[value];
    if (depth == 2) {
        if (value >= context.size) [[unlikely]] {
            return false;
        }
        value = context.cells[value];
    }
    return true;
}

/// Finds the address that a destination or a jump's target names. Returns false if it is outside memory.
[[gnu::always_inline]] inline bool locate(const Operation::Access& access, const Context& context, Cell& address) {
    address = access.number + *access.cell;
    if (access.depth == 2 && address < context.size) {
        address = context.cells[address];
    }
    return address < context.size - 1; // the last cell has none after it for MUL and DIV
}

/// Records a jump that is about to be made. Returns false, and records nothing, if the jump has to be left to the
/// processor. That is so for every computed jump, except the return from a call that has been recorded.
template <Opcode Code, bool IsPlain>
[[gnu::always_inline]] inline bool recordJump(const Operation& jump, Address target, Context& context, Fuel fuel) {
    if constexpr (!IsPlain) {
        if (Code != Opcode::Jmp || !context.recorder.mayReturnTo(target)) {
            return false;
        }
        context.recorder.noteReturn(jump.address);
    } else if constexpr (Code == Opcode::Jsr) {
        if (!context.recorder.mayCall(jump.address)) {
            return false;
        }
        context.noteCall(jump, fuel);
    } else {
        context.recorder.noteJump(jump.address, target);
    }
    return true;
}

template <bool IsObserved>
[[gnu::always_inline]] inline void store(Cell value, Cell* cell, Context& context) {
    *cell = value;
    if constexpr (IsObserved) {
        context.noteWrite(cell);
    }
}

/// The handler for one opcode. Bit n of `Forms` is set if operand n is not plain.
template <Opcode Code, unsigned Forms, bool IsObserved>
Fuel perform(const Operation* operation, Context& context, Fuel fuel, Cell result, bool carry) {
    constexpr InstructionInfo row = info(Code);
    constexpr std::size_t last = std::max<std::size_t>(row.operandCount(), 1) - 1;
    constexpr Role lastRole = row.operands[last];
    constexpr bool isLastPlain = (Forms >> last & 1) == 0;
    const auto fetch = [&](std::size_t position, Cell& value) {
        const Operation::Access& access = operation->operands[position];
        if (row.operands[position] != Role::Source) {
            return true;
        }
        value = *access.cell;
        return (Forms >> position & 1) == 0 || follow(access, context, access.depth, value);
    };
    Cell a = 0;
    Cell b = 0;
    Cell address = 0;
    constexpr bool computesAddress = lastRole != Role::Source && !isLastPlain;
    const bool mayFault = !fetch(0, a) || !fetch(1, b) || (Code == Opcode::Div && b == 0) ||
                          (computesAddress && !locate(operation->operands[last], context, address));
    if (mayFault) [[unlikely]] {
        return leave(operation, context, fuel, result, carry);
    }
    FlagState flags{result, carry};
    const Result computed = compute(Code, a, b, flags, context.word);

    if constexpr (lastRole == Role::Target) {
        if (!isTaken(Code, flags, context.word)) {
            return enter(operation + 1, context, fuel, flags);
        }
        const Cell next = arrive(Code, isLastPlain ? operation->operands[last].number : address, flags, context.word);
        if (!isLastPlain && (Code == Opcode::Jsr || !context.core.isCode(next))) [[unlikely]] {
            return leave(operation, context, fuel, result, carry);
        }
        if (IsObserved && !recordJump<Code, isLastPlain>(*operation, next, context, fuel)) [[unlikely]] {
            return leave(operation, context, fuel, result, carry);
        }
        if (Code == Opcode::Jsr) {
            store<IsObserved>((operation->address + 1) & context.word.mask, operation->operands[last].cell, context);
        }
        return enter(isLastPlain ? operation->target : context.byNumber[context.core.instructionNumbers[next]], context,
                     fuel, flags);
    } else if constexpr (lastRole == Role::Destination || lastRole == Role::DestinationPair) {
        const bool writesPair = lastRole == Role::DestinationPair && !context.word.hasNarrowMulDiv;
        if (!isLastPlain && (context.core.isCode(address) || (writesPair && context.core.isCode(address + 1))))
            [[unlikely]] {
            return leave(operation, context, fuel, result, carry);
        }
        Cell* destination = isLastPlain ? operation->operands[last].cell : context.cells + address;
        store<IsObserved>(computed.low, destination, context);
        if (writesPair) {
            store<IsObserved>(computed.high, destination + 1, context);
        }
    }
    return operation[1].handler(operation + 1, context, fuel, flags.result, flags.carry);
}

constexpr std::size_t formCount = 1U << maxOperands;

template <std::size_t Index, bool IsObserved>
constexpr Handler handlerFor() {
    constexpr Opcode opcode = instructionTable[Index / formCount].opcode;
    constexpr bool needsProcessor = opcode == Opcode::Hlt || opcode == Opcode::Out || opcode == Opcode::Outc ||
                                    opcode == Opcode::Trap || opcode == Opcode::Inpc || opcode == Opcode::Hlts ||
                                    opcode == Opcode::Errc || opcode == Opcode::Msgc || opcode == Opcode::Tick;
    constexpr bool isPossibleForm = Index % formCount < 1U << info(opcode).operandCount();
    if constexpr (needsProcessor || !isPossibleForm) {
        return leave;
    } else {
        return perform<opcode, Index % formCount, IsObserved>;
    }
}

template <bool IsObserved, std::size_t... Indexes>
constexpr auto makeHandlers(std::index_sequence<Indexes...> /*all*/) {
    return std::array<Handler, sizeof...(Indexes)>{handlerFor<Indexes, IsObserved>()...};
}

constexpr std::make_index_sequence<instructionTable.size() * formCount> everyForm;
constexpr auto plainHandlers = makeHandlers<false>(everyForm);
constexpr auto observedHandlers = makeHandlers<true>(everyForm);

bool isPlain(const Operand& operand) {
    return !operand.isIndexed && operand.mode != Operand::Mode::Indirect;
}

/// Returns false for an operand that is sure to need the processor.
bool decodeAccess(const Operand& operand, Role role, Core& core, Operation::Access& access) {
    const bool isDirect = operand.mode == Operand::Mode::Direct;
    const bool isIndirect = operand.mode == Operand::Mode::Indirect;
    const Address held = operand.isIndexed ? operand.index : operand.number;
    if (isPlain(operand) && !isDirect && role == Role::Source) {
        access = {&access.number, operand.number};
        return true;
    }
    if (held >= core.size - 1) {
        return false;
    }
    // `*p` is decoded as `0(p)`, which means the same.
    const int depth = operand.isIndexed ? (isIndirect ? 2 : isDirect ? 1 : 0) : 1;
    access = {&core.cells[held], isIndirect && !operand.isIndexed ? 0 : operand.number,
              static_cast<std::uint8_t>(depth)};
    const bool writesCode = role != Role::Source && role != Role::Target &&
                            (core.isCode(held) || (role == Role::DestinationPair && core.isCode(held + 1)));
    return !isPlain(operand) || !writesCode;
}

void decode(const Instruction& instruction, Core& core, const std::vector<Operation*>& byNumber,
            std::span<const Handler> handlers, Operation& operation) {
    const InstructionInfo& row = info(instruction.opcode);
    unsigned forms = 0;
    for (std::size_t position = 0; position < row.operandCount(); ++position) {
        const Operand& operand = instruction.operands[position];
        if (!decodeAccess(operand, row.operands[position], core, operation.operands[position])) {
            return;
        }
        forms |= isPlain(operand) ? 0 : 1U << position;
        if (row.operands[position] == Role::Target && isPlain(operand)) {
            const bool calls = instruction.opcode == Opcode::Jsr;
            const Address next = operand.number + (calls ? 1 : 0);
            if (!core.isCode(next) || (calls && core.isCode(operand.number))) {
                return;
            }
            operation.target = byNumber[core.instructionNumbers[next]];
        }
    }
    operation.handler = handlers[rowOfOpcode[static_cast<std::size_t>(instruction.opcode)] * formCount + forms];
}

} // namespace

ThreadedCode::ThreadedCode(const Program& program, Core& core, const sim::Observation* observation)
    : core_(core), stops_(observation != nullptr ? observation->stops : nullptr), byNumber_(1) {
    if (const auto& stack = program.debugInfo.stack; stack && stack->pointer < core.size) {
        stackCell_ = &core.cells[stack->pointer];
        stackBase_ = stack->base;
    }
    // After each stretch of code lies an operation that only leaves. Nothing may move once pointers are taken.
    operations_.reserve(2 * program.instructions.size());
    for (auto each = program.instructions.begin(); each != program.instructions.end(); ++each) {
        byNumber_.push_back(&operations_.emplace_back(Operation{leave, nullptr, 0, each->address}));
        if (each + 1 == program.instructions.end() || each[1].address != each->address + 1) {
            operations_.push_back({leave, nullptr, 0, each->address + 1});
        }
    }
    for (std::size_t number = program.instructions.size(); number > 0; --number) {
        const Instruction& instruction = program.instructions[number - 1];
        Operation* operation = byNumber_[number];
        const bool isStop = stops_ && std::ranges::binary_search(*stops_, instruction.address);
        if (core.isCode(instruction.address) && !isStop) {
            decode(instruction, core, byNumber_, stops_ ? observedHandlers : plainHandlers, *operation);
        }
        const bool endsRun =
            operation->handler == leave || std::ranges::count(info(instruction.opcode).operands, Role::Target) > 0;
        operation->cost = 1 + (endsRun ? 0 : operation[1].cost);
    }
}

ThreadedCode::~ThreadedCode() = default;

std::uint64_t ThreadedCode::run(std::uint64_t mostSteps, std::uint64_t stepsSoFar, sim::Observation* observation) {
    Context context{core_.word,       &core_.cells[0],       core_.size, core_,
                    byNumber_.data(), isPageWritten_.data(), stackCell_};
    if (observation != nullptr) {
        context.recorder = sim::Recorder(*observation);
    }
    std::uint64_t made = 0;
    while (core_.isCode(core_.pc)) {
        const auto fuel = static_cast<Fuel>(std::min<std::uint64_t>(mostSteps - made, batchSize));
        context.stepsAtNoFuel = stepsSoFar + made + static_cast<std::uint64_t>(fuel);
        const Fuel used = fuel - enter(byNumber_[core_.instructionNumbers[core_.pc]], context, fuel, core_.flags);
        made += static_cast<std::uint64_t>(used);
        if (used < batchSize / 2) {
            break; // it stopped for something other than the end of the batch
        }
    }
    if (observation != nullptr) {
        finishRecord(context, *observation);
    }
    return made;
}

void ThreadedCode::finishRecord(const Context& context, sim::Observation& observation) const {
    for (sim::OpenCall& call : context.recorder.finish(observation)) {
        call.site = call.returnAddress - 1;
        call.entry = byNumber_[core_.instructionNumbers[call.site]]->target->address;
        call.stackPointer += stackBase_;
    }
    if (context.lowestStackCell != UINT64_MAX) {
        observation.lowestStackPointer = std::min(observation.lowestStackPointer, stackBase_ + context.lowestStackCell);
    }
}

/// Jumps to the overwritten instruction are left to the processor too, so that a fault there can name the jump's line.
void ThreadedCode::forget(std::uint32_t instructionNumber) {
    if (jumpsByTarget_.empty()) {
        for (Operation& operation : operations_) {
            jumpsByTarget_.emplace(operation.target, &operation);
        }
    }
    Operation* overwritten = byNumber_[instructionNumber];
    overwritten->handler = leave;
    const auto [first, last] = jumpsByTarget_.equal_range(overwritten);
    std::for_each(first, last, [](const auto& jump) { jump.second->handler = leave; });
}

} // namespace triad::tac
