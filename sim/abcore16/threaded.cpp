// Threaded code, with tail calls. A plain interpreter decodes an instruction every time that it runs. Here that is done
// once, into an Operation that points to a handler: a function that is specialised for one opcode. A handler does its
// work, and ends by calling the handler of the next operation. That call compiles to a jump, so the state that is
// passed as arguments stays in the host's registers. (These are not interrupt handlers.)
//
// "Fuel" is the time that may still pass before a device or a limit needs attention. It is not counted at each step.
// On a jump, `enter` pays in advance for the straight run of instructions up to the next jump.
//
// Anything rare is left to the processor, which goes a step at a time: a device, a fault, a change to the interrupts,
// or too little fuel. A handler checks for these before it changes anything, and then calls `leave`, which saves the
// state and refunds the rest of the run. So the processor finds the machine just as it was before that instruction,
// and both engines give the same results and cycle counts.
#include "threaded.hpp"

#include <algorithm>
#include <utility>

namespace triad::abcore16 {

using Operation = ThreadedCode::Operation;
using Observer = ThreadedCode::Observer;
/// Two counters in one number, so that one subtraction updates both. The high 32 bits are the cycles that are left,
/// and the low 32 bits count the steps, downwards from all ones.
using Fuel = std::int64_t;
/// Everything that changes at each step travels in the host's registers. Returns the fuel that is left.
using Handler = Fuel (*)(const Operation* operation, Core& core, Fuel fuel, std::uint32_t result,
                         std::uint32_t overflow, Observer* observer);

struct ThreadedCode::Operation {
    Handler handler = nullptr;
    Fuel cost = 0;                     ///< from here through the next jump
    const Operation* target = nullptr; ///< of a jump; of a RET, the end of the image
    Instruction instruction;
    std::uint16_t address = 0;
};

/// Keeps the record for the debugger or the profile (see sim::Observation).
struct ThreadedCode::Observer {
    sim::Recorder recorder;
    sim::Address lowestStackPointer;
    std::uint64_t stepsBeforeBatch = 0;

    /// The return address has been pushed.
    void noteCall(const Operation& call, const Core& core, Fuel fuel) {
        sim::OpenCall& open =
            recorder.noteCall(call.address, call.target->address, call.address + info(Opcode::Call).size);
        if (recorder.counts()) {
            noteStack(core);
        } else {
            open.stackPointer = core.stackPointer;
            open.steps = stepsBeforeBatch + static_cast<std::uint32_t>(~fuel);
            for (std::size_t number = 0; number < registerCount; ++number) {
                open.registers[number] = static_cast<std::uint16_t>(core.registers[number]);
            }
        }
    }

    void noteStack(const Core& core) {
        if (core.stackPointer < lowestStackPointer) [[unlikely]] {
            lowestStackPointer = core.stackPointer;
        }
    }
};

namespace {

constexpr Fuel oneCycle = Fuel{1} << 32;
constexpr Fuel oneStep = 1;
/// A compiler that makes no tail calls uses stack for each step, so they are made in batches.
constexpr std::uint64_t batchCycles = 6000;
constexpr std::uint64_t fewestCyclesOfStep = 3;

Fuel leave(const Operation* operation, Core& core, Fuel fuel, std::uint32_t result, std::uint32_t overflow,
           Observer* /*observer*/) {
    core.pc = operation->address;
    core.flags = {result, overflow};
    return fuel + operation->cost;
}

[[gnu::always_inline]] inline Fuel enter(const Operation* operation, Core& core, Fuel fuel, FlagState flags,
                                         Observer* observer) {
    fuel -= operation->cost;
    if (fuel < 0) [[unlikely]] {
        return leave(operation, core, fuel, flags.result, flags.overflow, observer);
    }
    return operation->handler(operation, core, fuel, flags.result, flags.overflow, observer);
}

constexpr bool transfersControl(Opcode opcode) {
    return isConditionalJump(opcode) || opcode == Opcode::Jmp || opcode == Opcode::Call || opcode == Opcode::Ret;
}

template <Opcode Code>
[[gnu::always_inline]] inline bool needsProcessor(const Operation* operation, const Core& core) {
    if constexpr (accessesData(Code)) {
        const std::uint16_t address = dataAddress(info(Code), operation->instruction, core.registers);
        return !isRam(address) || storesToOutputPort(info(Code), operation->instruction, core.registers) ||
               (loadsData(info(Code)) && core.isShadowed(address, accessesByte(Code)));
    } else if constexpr (Code == Opcode::Push || Code == Opcode::Call) {
        return !canPush(core.stackPointer);
    } else if constexpr (Code == Opcode::Pop || Code == Opcode::Ret) {
        return !canPop(core.stackPointer) || (Code == Opcode::Ret && core.top() >= operation->target->address);
    } else {
        return !computes(Code) && !onlyMoves(Code) && !transfersControl(Code);
    }
}

/// The handler of a jump, a call or a return.
template <Opcode Code, bool IsObserved>
Fuel transfer(const Operation* operation, Core& core, Fuel fuel, std::uint32_t result, std::uint32_t overflow,
              Observer* observer) {
    constexpr const InstructionInfo& row = info(Code);
    if (needsProcessor<Code>(operation, core) ||
        (IsObserved && Code == Opcode::Call && !observer->recorder.mayCall(operation->address)) ||
        (IsObserved && Code == Opcode::Ret && !observer->recorder.mayReturnTo(core.top()))) [[unlikely]] {
        return leave(operation, core, fuel, result, overflow, observer);
    }
    const FlagState flags{result, overflow};
    const Operation* next = operation->target;
    if constexpr (Code == Opcode::Ret) {
        const Operation* atAddressZero = operation - operation->address;
        next = atAddressZero + core.pop();
        if constexpr (IsObserved) {
            observer->recorder.noteReturn(operation->address);
        }
    } else if constexpr (Code == Opcode::Call) {
        core.push(operation->address + row.size);
        if constexpr (IsObserved) {
            observer->noteCall(*operation, core, fuel);
        }
    } else {
        if constexpr (isConditionalJump(Code)) {
            if (!isTaken(row, operation->instruction, core.registers, flags)) {
                return enter(operation + row.size, core, fuel, flags, observer);
            }
            fuel -= takenJumpCycles * oneCycle;
        }
        if constexpr (IsObserved) {
            observer->recorder.noteJump(operation->address, next->address);
        }
    }
    return enter(next, core, fuel, flags, observer);
}

/// The handler of any other instruction.
template <Opcode Code, bool IsObserved>
Fuel perform(const Operation* operation, Core& core, Fuel fuel, std::uint32_t result, std::uint32_t overflow,
             Observer* observer) {
    constexpr const InstructionInfo& row = info(Code);
    if (needsProcessor<Code>(operation, core)) [[unlikely]] {
        return leave(operation, core, fuel, result, overflow, observer);
    }
    const Instruction& instruction = operation->instruction;
    const Operation* next = operation + row.size;
    FlagState flags{result, overflow};
    if constexpr (computes(Code)) {
        calculate(row, instruction, core.registers, flags);
    } else if constexpr (!accessesData(Code)) {
        move(Code, instruction, core);
        if constexpr (IsObserved) {
            observer->noteStack(core);
        }
    } else if constexpr (loadsData(row)) {
        core.registers[instruction.registers[0]] =
            core.read(dataAddress(row, instruction, core.registers), accessesByte(Code));
    } else {
        core.write(dataAddress(row, instruction, core.registers), accessesByte(Code),
                   core.registers[instruction.registers[0]]);
    }
    return next->handler(next, core, fuel, flags.result, flags.overflow, observer);
}

template <Opcode Code, bool IsObserved>
constexpr Handler handlerOf() {
    if constexpr (transfersControl(Code)) {
        return transfer<Code, IsObserved>;
    } else {
        constexpr bool mayLowerStack = Code == Opcode::Push || Code == Opcode::Movtosp;
        return perform<Code, (IsObserved && mayLowerStack)>;
    }
}

template <bool IsObserved, std::size_t... Rows>
constexpr auto makeHandlers(std::index_sequence<Rows...> /*all*/) {
    return std::array<Handler, sizeof...(Rows)>{handlerOf<instructionTable[Rows].opcode, IsObserved>()...};
}

constexpr auto plainHandlers = makeHandlers<false>(std::make_index_sequence<instructionTable.size()>());
constexpr auto observedHandlers = makeHandlers<true>(std::make_index_sequence<instructionTable.size()>());

} // namespace

ThreadedCode::ThreadedCode(std::span<const std::optional<Instruction>> image, bool isObserved)
    : operations_(image.size() + 1) {
    const auto& handlers = isObserved ? observedHandlers : plainHandlers;
    for (std::size_t address = operations_.size(); address-- > 0;) {
        Operation& operation =
            operations_[address] = {leave, 0, &operations_.back(), {}, static_cast<std::uint16_t>(address)};
        const std::optional<Instruction> instruction = address < image.size() ? image[address] : std::nullopt;
        const bool hasTarget =
            instruction && transfersControl(instruction->opcode) && instruction->opcode != Opcode::Ret;
        if (!instruction || (hasTarget && instruction->immediate >= image.size())) {
            continue;
        }
        const InstructionInfo& row = info(instruction->opcode);
        const bool endsRun = transfersControl(row.opcode) || row.opcode == Opcode::Halt || row.opcode == Opcode::Reti;
        operation.handler = handlers[rowOfByte[static_cast<std::size_t>(row.opcode)]];
        operation.cost = row.cycles * oneCycle + oneStep + (endsRun ? 0 : operations_[address + row.size].cost);
        operation.target = hasTarget ? &operations_[instruction->immediate] : operation.target;
        operation.instruction = *instruction;
    }
}

ThreadedCode::~ThreadedCode() = default;

std::uint64_t ThreadedCode::run(Core& core, std::uint64_t deadline, std::uint64_t mostSteps,
                                sim::Observation* observation) const {
    Observer observer{};
    if (observation != nullptr) {
        observer = {sim::Recorder(*observation), observation->lowestStackPointer};
    }
    std::uint64_t made = 0;
    while (core.pc < operations_.size() && core.cycles < deadline) {
        const std::uint64_t cycles = std::min(
            {deadline - core.cycles, std::min(mostSteps - made, batchCycles) * fewestCyclesOfStep, batchCycles});
        const Fuel fuel = static_cast<Fuel>(cycles + 1) * oneCycle - 1;
        observer.stepsBeforeBatch = made;
        const Fuel used = fuel - enter(&operations_[core.pc], core, fuel, core.flags, &observer);
        made += static_cast<std::uint64_t>(used % oneCycle);
        core.cycles += static_cast<std::uint64_t>(used / oneCycle);
        if (static_cast<std::uint64_t>(used / oneCycle) < batchCycles / 2) {
            break; // it stopped for something other than the end of the batch
        }
    }
    if (observation != nullptr) {
        for (sim::OpenCall& call : observer.recorder.finish(*observation)) {
            call.site = call.returnAddress - info(Opcode::Call).size;
            call.entry = operations_[call.site].target->address;
        }
        observation->lowestStackPointer = observer.lowestStackPointer;
    }
    return made;
}

} // namespace triad::abcore16
