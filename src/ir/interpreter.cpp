// Runs the IR as plainly as it can be run, as the reference for the optimiser and the backends.
#include "triad/ir/interpreter.hpp"

#include "triad/ir/semantics.hpp"
#include "triad/support/error.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::ir {
namespace {

/// What registers and slots hold before they are written. It is not zero, so that relying on it shows.
constexpr std::uint64_t junk = 0x5A5A'5A5A'5A5A'5A5A;
constexpr std::uint64_t firstAddress = 2;
constexpr std::uint64_t mostAddressUnits = std::uint64_t{1} << 25;
constexpr std::uint64_t mostHeapUnits = std::uint64_t{1} << 20;
constexpr std::size_t mostRegisters = std::size_t{1} << 23;

class Interpreter {
public:
    Interpreter(const Module& module, std::string_view input)
        : module_(module), width_(module.target.width), input_(input), memory_(firstAddress) {}

    Outcome run(std::uint64_t maxSteps) {
        layOutGlobals();
        storeInitialAddresses();
        layOutHeap();
        enter(module_[module_.entry], {});
        while (!ending_) {
            if (outcome_.steps == maxSteps) {
                ending_ = Ending::OutOfSteps;
                break;
            }
            ++outcome_.steps;
            const Instruction& instruction = *frames_.back().next++;
            outcome_.span = instruction.span;
            execute(instruction);
        }
        outcome_.ending = *ending_;
        for (const GlobalId id : module_.globals.ids()) {
            const bool isShown = ending_ != Ending::Unsupported && module_[id].linkage == Linkage::Exported;
            outcome_.globals.add(isShown ? elementsOf(id) : std::vector<Word>());
        }
        return std::move(outcome_);
    }

private:
    struct Frame {
        const Function* function;
        BlockId block;
        const Instruction* next;
        std::size_t firstRegister;
        std::size_t firstSlot; ///< in slotAddresses_
        std::size_t memoryBefore;
    };

    /// Returns nothing if the addresses of a word run out.
    std::optional<std::uint64_t> reserve(Extent extent, Word fill) {
        const std::uint64_t start = memory_.size();
        const auto wordSize = static_cast<std::uint64_t>(module_.target.wordSize);
        const auto size =
            (static_cast<std::uint64_t>(extent.size(module_.target)) + wordSize - 1) / wordSize * wordSize;
        if (start + size > std::min(width_.mask(), mostAddressUnits)) {
            return std::nullopt;
        }
        memory_.resize(start + size, wordSize > 1 ? fill & 0xFF : fill);
        return start;
    }

    void layOutGlobals() {
        for (const Global& global : module_.globals) {
            const auto address = reserve(global.extent, 0);
            globalAddresses_.add(address.value_or(0));
            if (!address || global.linkage == Linkage::Imported) {
                ending_ = Ending::Unsupported;
                continue;
            }
            const auto step = static_cast<std::uint64_t>(global.extent.elementSize(module_.target));
            for (std::size_t index = 0; index < global.initial.size(); ++index) {
                write(*address + index * step, global.extent.holdsBytes, global.initial[index]);
            }
        }
        for (const Function& function : module_.functions) {
            ending_ = function.interruptLine ? Ending::Unsupported : ending_;
        }
    }

    void storeInitialAddresses() {
        for (const GlobalId id : module_.globals.ids()) {
            for (const InitialAddress& each : module_[id].initialAddresses) {
                if (!ending_) {
                    write(globalAddresses_[id] + static_cast<std::uint64_t>(each.offset), false, valueOf(each.address));
                }
            }
        }
    }

    /// The heap gets half of the addresses that the globals leave, and the slots the rest.
    void layOutHeap() {
        const auto usesHeap = [](const Function& function) {
            return hasInstruction(function, [](const Instruction& each) { return each.opcode == Opcode::HeapStart; });
        };
        heapStart_ = memory_.size();
        if (std::ranges::any_of(module_.functions, usesHeap)) {
            const std::uint64_t room = std::min(width_.mask() - heapStart_, 2 * mostHeapUnits);
            reserve({static_cast<std::int64_t>(room / 2) / module_.target.wordSize}, width_.fromBits(junk));
        }
        heapEnd_ = memory_.size();
    }

    Word nextInputByte() {
        if (input_.empty()) {
            return -1;
        }
        const auto byte = static_cast<unsigned char>(input_.front());
        input_.remove_prefix(1);
        return width_.wrap(byte);
    }

    std::vector<Word> elementsOf(GlobalId id) const {
        const Extent extent = module_[id].extent;
        std::vector<Word> elements;
        for (std::int64_t offset = 0; offset < extent.size(module_.target);
             offset += extent.elementSize(module_.target)) {
            elements.push_back(read(globalAddresses_[id] + static_cast<std::uint64_t>(offset), extent.holdsBytes));
        }
        return elements;
    }

    // Where a word is two bytes, it is little-endian and a word access ignores address bit 0.
    Word read(std::uint64_t address, bool isByte) const {
        if (isByte || module_.target.wordSize == 1) {
            return memory_[address];
        }
        return width_.wrap(memory_[address & ~1ULL] | memory_[address | 1] << 8);
    }

    void write(std::uint64_t address, bool isByte, Word value) {
        if (isByte || module_.target.wordSize == 1) {
            memory_[address] = isByte ? value & 0xFF : value;
            return;
        }
        memory_[address & ~1ULL] = value & 0xFF;
        memory_[address | 1] = value >> 8 & 0xFF;
    }

    Word& registerOf(Register name) { return registers_[frames_.back().firstRegister + name.index]; }

    std::uint64_t startOf(Value address) const {
        return address.isGlobal() ? globalAddresses_[address.asGlobal()]
                                  : slotAddresses_[frames_.back().firstSlot + address.index];
    }

    Word valueOf(Value value) {
        if (value.isRegister()) {
            return registerOf(value.asRegister());
        }
        return value.isConstant() ? value.number : width_.add(width_.fromBits(startOf(value)), value.number);
    }

    std::vector<Word> valuesOf(const Operands& operands) {
        std::vector<Word> values;
        for (const Value operand : operands) {
            values.push_back(valueOf(operand));
        }
        return values;
    }

    void fault(Fault cause) {
        ending_ = ending_.value_or(Ending::Faulted);
        outcome_.fault = cause;
    }

    void enter(const Function& function, const std::vector<Word>& arguments) {
        frames_.push_back({&function, entryBlock, function[entryBlock].instructions.data(), registers_.size(),
                           slotAddresses_.size(), memory_.size()});
        registers_.resize(registers_.size() + function.registerCount + 1, width_.fromBits(junk));
        for (std::size_t index = 0; index < arguments.size(); ++index) {
            registerOf(function.parameters[index]) = arguments[index];
        }
        for (const Slot& slot : function.slots) {
            const auto address = reserve(slot.extent, width_.fromBits(junk));
            slotAddresses_.push_back(address.value_or(0));
            if (!address) {
                fault(Fault::StackOverflow);
            }
        }
        if (registers_.size() > mostRegisters) {
            fault(Fault::StackOverflow);
        }
    }

    void leave(const std::vector<Word>& results) {
        const Frame left = frames_.back();
        frames_.pop_back();
        registers_.resize(left.firstRegister);
        slotAddresses_.resize(left.firstSlot);
        memory_.resize(left.memoryBefore);
        if (frames_.empty()) {
            ending_ = Ending::Halted;
            return;
        }
        const Instruction& call = *(frames_.back().next - 1);
        for (std::size_t index = 0; index < results.size(); ++index) {
            registerOf(call.results[index]) = results[index];
        }
    }

    void goToSuccessor(std::size_t which) {
        Frame& frame = frames_.back();
        const BlockId next = (*frame.function)[frame.block].successors[which];
        const Block& block = (*frame.function)[next];
        phiValues_.clear();
        for (const Phi& phi : block.phis) {
            phiValues_.push_back(valueOf(phi.inputFrom(frame.block)));
        }
        for (std::size_t index = 0; index < phiValues_.size(); ++index) {
            registerOf(block.phis[index].result) = phiValues_[index];
        }
        frame.block = next;
        frame.next = block.instructions.data();
    }

    void access(const Instruction& instruction) {
        const Value base = instruction.operands[0];
        const std::uint64_t address = width_.toUnsigned(width_.add(valueOf(base), valueOf(instruction.operands[1])));
        bool isInVariable = !base.isConstant() && address >= firstAddress && address < memory_.size();
        if (base.isAddress()) {
            const Extent extent = base.isGlobal() ? module_[base.asGlobal()].extent
                                                  : frames_.back().function->slots[base.asSlot()].extent;
            isInVariable = address - startOf(base) < static_cast<std::uint64_t>(extent.size(module_.target));
        }
        if (!isInVariable) {
            ending_ = Ending::Unsupported;
        } else if (instruction.opcode == Opcode::Load) {
            registerOf(instruction.result()) = read(address, instruction.isByte);
        } else {
            write(address, instruction.isByte, valueOf(instruction.operands[2]));
        }
    }

    void print(OutputKind kind, Word value) {
        const auto character = static_cast<char>(width_.toUnsigned(value));
        if (kind == OutputKind::Character) {
            outcome_.output += character;
        } else if (!goesToStandardOutput(kind)) {
            (kind == OutputKind::FaultCharacter ? outcome_.message : outcome_.errorOutput) += character;
        } else {
            outcome_.output += std::to_string(value) + (kind == OutputKind::NumberLine ? "\n" : "");
        }
    }

    /// The backends rely on these marks, so a false one is a defect in whatever made the IR.
    void checkMarks(const Instruction& instruction) {
        for (std::size_t index = 0; index < std::min<std::size_t>(instruction.operands.size(), 2); ++index) {
            if (instruction.isNonNegative(index) && valueOf(instruction.operands[index]) < 0) {
                throw Error("an operand marked as not negative is negative in @" + frames_.back().function->name,
                            instruction.span);
            }
        }
    }

    void execute(const Instruction& instruction) {
        const Operands& operands = instruction.operands;
        if (instruction.nonNegativeOperands != 0) {
            checkMarks(instruction);
        }
        switch (instruction.opcode) {
        case Opcode::Load:
        case Opcode::Store:
            return access(instruction);
        case Opcode::Call:
            return enter(module_[instruction.callee], valuesOf(operands));
        case Opcode::Print:
            return print(instruction.output, valueOf(operands[0]));
        case Opcode::EnableInterrupts:
        case Opcode::DisableInterrupts:
            areInterruptsEnabled_ = instruction.opcode == Opcode::EnableInterrupts;
            return;
        case Opcode::AreInterruptsEnabled:
            registerOf(instruction.result()) = areInterruptsEnabled_ ? 1 : 0;
            return;
        case Opcode::ReadByte:
            registerOf(instruction.result()) = nextInputByte();
            return;
        case Opcode::ReadClock:
            registerOf(instruction.result()) = width_.fromBits(outcome_.steps);
            return;
        case Opcode::HeapStart:
        case Opcode::HeapEnd:
            registerOf(instruction.result()) =
                width_.fromBits(instruction.opcode == Opcode::HeapStart ? heapStart_ : heapEnd_);
            return;
        case Opcode::Exit:
            outcome_.exitStatus = static_cast<int>(valueOf(operands[0]) & 0xFF);
            ending_ = Ending::Halted;
            return;
        case Opcode::Assembly:
        case Opcode::ReadNumber:
        case Opcode::HandlerAddress: // code has no addresses here
            ending_ = Ending::Unsupported;
            return;
        case Opcode::Jump:
            return goToSuccessor(0);
        case Opcode::Branch:
            return goToSuccessor(holds(instruction.condition, valueOf(operands[0]), valueOf(operands[1])) ? 0 : 1);
        case Opcode::Return:
            return leave(valuesOf(operands));
        case Opcode::Trap:
            outcome_.message += instruction.message ? module_.messages[instruction.message] : "";
            return fault(instruction.fault);
        default:
            checkInvariant(isArithmetic(instruction.opcode), "every other instruction has a case above");
            if (const auto result = evaluate(instruction, valueOf(operands[0]), valueOf(operands.back()), width_)) {
                registerOf(instruction.result()) = *result;
            } else {
                fault(Fault::DivisionByZero);
            }
        }
    }

    const Module& module_;
    WordWidth width_;
    std::string_view input_;   ///< what has not been read yet
    std::vector<Word> memory_; ///< by address unit: the globals, the heap, and then the slots of the calls under way
    std::uint64_t heapStart_ = 0;
    std::uint64_t heapEnd_ = 0;
    bool areInterruptsEnabled_ = false;
    IdVector<GlobalId, std::uint64_t> globalAddresses_;
    std::vector<std::uint64_t> slotAddresses_;
    std::vector<Word> registers_;
    std::vector<Frame> frames_;
    std::vector<Word> phiValues_;
    std::optional<Ending> ending_;
    Outcome outcome_;
};

} // namespace

Outcome interpret(const Module& module, std::uint64_t maxSteps) {
    return interpret(module, maxSteps, {});
}

Outcome interpret(const Module& module, std::uint64_t maxSteps, std::string_view input) {
    return Interpreter(module, input).run(maxSteps);
}

} // namespace triad::ir
