// The tac machine, a step at a time, with every check.
#include "threaded.hpp"
#include "translator/translator.hpp"
#include "triad/sim/debug/internal/shared_pages.hpp"
#include "triad/support/error.hpp"
#include "triad/support/fault.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::tac {
namespace {

using Transfer = sim::Step::Transfer;

/// Abandons an instruction.
struct Stop {
    std::string cause;
};

class Processor : public sim::Machine {
public:
    Processor(const Program& program, ProcessorOptions options, sim::Console& console)
        : program_(program), console_(console), output_(console.output), core_(program, options),
          engine_(options.engine) {
        std::uint32_t number = 0;
        for (const Instruction& instruction : program.instructions) {
            core_.cells[instruction.address] = instruction.line & core_.word.mask;
            core_.instructionNumbers[instruction.address] = ++number;
        }
        for (const Fill& fill : program.data) {
            for (Address address = fill.first; address < fill.first + fill.count; ++address) {
                if (core_.isCode(address) || core_.cells[address] != fill.value) { // zeros stay untouched
                    write(address, fill.value);
                }
            }
        }
        lastPc_ = core_.pc = program.start;
    }

    /// Each turn uses the fastest engine that can make a step.
    void run(std::uint64_t stepLimit) override {
        checkInvariant(!copyOfCells_, "a machine with checkpoints does not go by run()");
        while (state() == sim::State::Running && steps_ < stepLimit) {
            // The threaded engine goes in short stretches, so that the translator gets its samples.
            constexpr std::uint64_t stepsBetweenSamples = 1000;
            if (!runTranslated(stepLimit, nullptr) &&
                !runThreaded(std::min(stepLimit, steps_ + stepsBetweenSamples), nullptr)) {
                step();
            }
        }
    }

    void runObserved(std::uint64_t stepLimit, sim::Observation& observation) override {
        if (!hasTranslator_) {
            hasTranslator_ = mayTranslate() && canTranslate();
        }
        *hasTranslator_ ? runTranslated(stepLimit, &observation) : runThreaded(stepLimit, &observation);
    }

    std::vector<sim::ListedInstruction> listCode() const override {
        std::vector<sim::ListedInstruction> listed;
        if (engine_ != Engine::Stepping) {
            for (const Instruction& each : program_.instructions) {
                const std::optional<Address> target = fixedTargetOf(each);
                listed.push_back({each.address, 1, 1, 0, target < core_.codeEnd ? target : std::nullopt,
                                  each.opcode == Opcode::Jsr, mayRunOn(each)});
            }
        }
        return listed;
    }

    sim::Step step() override {
        step_ = {};
        try {
            if (!core_.isCode(core_.pc)) {
                throw Stop{core_.pc < core_.size ? "this cell holds data, not an instruction; is a HLT missing?"
                                                 : "the program has left the memory"};
            }
            lastPc_ = core_.pc;
            ++steps_;
            execute(instructionAt(core_.pc));
        } catch (const Stop& stopped) {
            stop(sim::State::Faulted, stopped.cause);
        }
        return step_;
    }

    sim::Architecture architecture() const override { return program_.architecture(); }
    const sim::DebugInfo& debugInfo() const override { return program_.debugInfo; }
    Address pc() const override { return core_.pc; }

    Address blamedAddress() const override {
        const Address here = lastInstruction();
        const std::vector<Address> calls = debugInfo().lineAt(here) ? std::vector<Address>() : callsUnderWay();
        const auto call = std::ranges::find_if(calls, [&](Address each) { return bool(debugInfo().lineAt(each)); });
        return call != calls.end() ? *call : here;
    }

    /// A subroutine's first cell holds its return address. A recursive one starts by making a frame, and keeps the
    /// address in the last cell of that.
    std::vector<Address> callsUnderWay() const override {
        std::vector<Address> calls;
        Address frame = stackPointer().value_or(0);
        for (Address address = lastInstruction(); calls.size() < sim::mostCallsTraced;) {
            const auto* function = debugInfo().functionAt(address);
            if (function == nullptr || function->first >= core_.size || core_.isCode(function->first)) {
                break;
            }
            Address holder = function->first;
            if (const Address size = frameSizeOf(function->first); size > 0) {
                // If the frame did not fit, the address has not been moved into it.
                frame = stackPointerAfter(frame, size);
                holder = calls.empty() && hasOverflowed() ? holder : frame - 1;
            }
            if (holder >= core_.size) {
                break;
            }
            calls.push_back(address = core_.cells[holder] - 1);
        }
        return calls;
    }

    std::optional<Address> stackPointer() const override {
        const auto& stack = debugInfo().stack;
        return stack && stack->pointer < core_.size ? std::optional(stack->base + core_.cells[stack->pointer])
                                                    : std::nullopt;
    }
    std::uint64_t peek(Address address, bool /*isByte*/) const override { return core_.cells[address]; }

    Address instructionSize(Address address) const override { return core_.isCode(address) ? 1 : 0; }

    std::string disassemble(Address address) const override {
        std::string text(core_.isCode(address) ? instructionAt(address).text : "(data)");
        std::ranges::replace(text, '\t', ' ');
        return text;
    }
    std::string describeRegisters() const override {
        const auto shown = [&](Flags flag, bool isSet) { return (staleFlags_ & flag) != 0 ? '?' : isSet ? '1' : '0'; };
        return fmt::format("Z={} N={} C={}", shown(zeroFlag, core_.flags.result == 0),
                           shown(negativeFlag, core_.word.isNegative(core_.flags)),
                           shown(carryFlag, core_.flags.carry));
    }
    std::string statistics() const override {
        return fmt::format("instructions={} steps={}", program_.instructions.size(), steps_);
    }

    bool poke(Address address, bool /*isByte*/, std::uint64_t value) override {
        write(address, value & core_.word.mask);
        return true;
    }

private:
    bool mayTranslate() const { return engine_ == Engine::Automatic || engine_ == Engine::Translated; }

    /// A short run is over before a translation would pay.
    bool runTranslated(std::uint64_t stepLimit, sim::Observation* observation) {
        constexpr std::uint64_t stepsOfShortRun = 200'000;
        constexpr std::uint8_t samplesOfHotCode = 12;
        const bool isEager = engine_ == Engine::Translated;
        if (!mayTranslate() || (!isEager && steps_ < stepsOfShortRun)) {
            return false;
        }
        if (!translator_ || !translator_->isMadeFor(observation)) {
            copyWrittenPages();
            translator_ = std::make_unique<Translator>(program_, core_, isEager ? 1 : samplesOfHotCode, observation);
            core_.cells.preferHugePages(core_.size);
        }
        const std::uint64_t made = translator_->run(stepLimit - steps_, steps_, observation);
        if (made > 0) {
            steps_ += made;
            lastPc_ = translator_->lastInstruction();
            // A stop counts as reading every flag. So none was dead on the way to it.
            const bool isAtStop = observation != nullptr && std::ranges::binary_search(*observation->stops, core_.pc);
            staleFlags_ = isAtStop ? 0 : allFlags;
        }
        return made > 0;
    }

    bool runThreaded(std::uint64_t stepLimit, sim::Observation* observation) {
        if (engine_ == Engine::Stepping || engine_ == Engine::Translated) {
            return false;
        }
        if (!threaded_ || !threaded_->isMadeFor(observation)) {
            copyWrittenPages();
            threaded_.emplace(program_, core_, observation);
        }
        const std::uint64_t made = threaded_->run(stepLimit - steps_, steps_, observation);
        steps_ += made;
        lastPc_ = made > 0 ? core_.pc - 1 : lastPc_; // it never jumps to a cell without code, but may run on into one
        return made > 0;
    }

    static constexpr std::size_t cellsInPage = std::size_t{1} << pageBits;
    using Cells = sim::SharedPages<Cell, cellsInPage>;
    /// The address and the number of each instruction that the program has overwritten.
    using LostCode = std::vector<std::pair<Address, std::uint32_t>>;

    struct Saved {
        Cells cells;
        LostCode lostCode;
        FlagState flags;
        Address pc;
        Address lastPc;
        Flags staleFlags;
    };

    /// The memory is too large to copy each time. So from the first checkpoint on, each write also goes to an array
    /// whose pages the checkpoints share.
    std::any saveHardware() override {
        if (!copyOfCells_) {
            checkInvariant(steps_ == 0, "the first checkpoint is of the program as it was loaded");
            copyOfCells_.emplace();
            std::ranges::for_each(program_.instructions, [&](const Instruction& each) {
                copyOfCells_->edit(each.address) = core_.cells[each.address];
            });
            for (const Fill& fill : program_.data) {
                for (Address address = fill.first; address < fill.first + fill.count; ++address) {
                    if ((*copyOfCells_)[address] != core_.cells[address]) {
                        copyOfCells_->edit(address) = core_.cells[address];
                    }
                }
            }
        }
        copyWrittenPages();
        return Saved{*copyOfCells_, lostCode_, core_.flags, core_.pc, lastPc_, staleFlags_};
    }

    /// A fast engine just notes the pages that it writes.
    void copyWrittenPages() {
        if (copyOfCells_ && translator_) {
            copyPages(translator_->takeWrittenPages());
        }
        if (copyOfCells_ && threaded_) {
            copyPages(threaded_->takeWrittenPages());
        }
    }

    void copyPages(const std::vector<std::size_t>& pages) {
        for (const std::size_t page : pages) {
            const Address first = page * cellsInPage;
            copyOfCells_->assignPage(page, {&core_.cells[first], std::min<Address>(cellsInPage, core_.size - first)});
        }
    }

    void restoreHardware(const std::any& hardware) override {
        const auto& saved = std::any_cast<const Saved&>(hardware);
        copyWrittenPages();
        if (lostCode_ != saved.lostCode) {
            threaded_.reset();
            if (translator_) {
                translator_->forgetRegions();
            }
        }
        saved.cells.forEachThatMayDiffer(*copyOfCells_, [&](Address address) {
            if (address < core_.size) {
                core_.cells[address] = saved.cells[address];
            }
        });
        copyOfCells_ = saved.cells;
        for (const auto& [address, number] : std::exchange(lostCode_, saved.lostCode)) {
            core_.instructionNumbers[address] = number;
        }
        for (const auto& [address, number] : lostCode_) {
            core_.instructionNumbers[address] = 0;
        }
        core_.flags = saved.flags;
        core_.pc = saved.pc;
        lastPc_ = saved.lastPc;
        staleFlags_ = saved.staleFlags;
    }

    const Instruction& instructionAt(Address address) const {
        return program_.instructions[core_.instructionNumbers[address] - 1];
    }

    Address lastInstruction() const { return core_.isCode(core_.pc) ? core_.pc : lastPc_; }

    /// What the subroutine's first instruction subtracts from the stack pointer, if it does that.
    Address frameSizeOf(Address subroutine) const {
        if (!stackPointer() || !core_.isCode(subroutine + 1)) {
            return 0;
        }
        const Instruction& first = instructionAt(subroutine + 1);
        const bool makesFrame = first.opcode == Opcode::Sub && first.operands[2].number == debugInfo().stack->pointer;
        return makesFrame ? first.operands[1].number : 0;
    }
    Address stackPointerAfter(Address pointer, Address added) const {
        const Address base = debugInfo().stack->base;
        return base + ((pointer - base + added) & core_.word.mask);
    }
    bool hasOverflowed() const { return fault() == describeFault(Fault::StackOverflow); }

    Address checked(Address address) const {
        if (address >= core_.size) {
            throw Stop{fmt::format("the address {} is outside the memory of {} cells",
                                   static_cast<std::int64_t>(address), core_.size)};
        }
        return address;
    }
    Cell read(Address address) const { return core_.cells[checked(address)]; }

    void write(Address address, Cell value) {
        core_.cells[checked(address)] = value;
        if (copyOfCells_) {
            copyOfCells_->edit(address) = value;
        }
        if (core_.isCode(address)) {
            lostCode_.emplace_back(address, core_.instructionNumbers[address]);
            if (threaded_) {
                threaded_->forget(core_.instructionNumbers[address]);
            }
            if (translator_) {
                translator_->forgetRegions();
            }
            core_.instructionNumbers[address] = 0;
        }
    }

    Address addressOf(const Operand& operand) const {
        const Address sum = operand.number + (operand.isIndexed ? read(operand.index) : 0);
        return operand.mode == Operand::Mode::Indirect ? read(sum) : sum;
    }
    Cell valueOf(const Operand& operand) const {
        return operand.mode == Operand::Mode::Immediate ? addressOf(operand) & core_.word.mask
                                                        : read(addressOf(operand));
    }

    void execute(const Instruction& instruction) {
        const Opcode opcode = instruction.opcode;
        const InstructionInfo& row = info(opcode);
        const Cell a = row.operands[0] == Role::Source ? valueOf(instruction.operands[0]) : 0;
        const Cell b = row.operands[1] == Role::Source ? valueOf(instruction.operands[1]) : 0;
        if (opcode == Opcode::Hlt || opcode == Opcode::Hlts || opcode == Opcode::Trap) {
            noteCheckedValues();
            return opcode == Opcode::Trap ? raise(a) : haltWithStatus(a);
        }
        if (opcode == Opcode::Div && b == 0) {
            throw Stop{describeFault(Fault::DivisionByZero)};
        }
        const Result result = opcode == Opcode::Inpc   ? Result{nextInputByte()}
                              : opcode == Opcode::Tick ? Result{steps_ & core_.word.mask}
                                                       : compute(opcode, a, b, core_.flags, core_.word);
        staleFlags_ &= static_cast<Flags>(~row.flagsWritten);
        const std::size_t last = std::max<std::size_t>(row.operandCount(), 1) - 1;
        if (row.operands[last] == Role::Target && isTaken(opcode, core_.flags, core_.word)) {
            return jump(opcode, instruction.operands[last]);
        }
        if (row.operands[last] == Role::Destination || row.operands[last] == Role::DestinationPair) {
            const Address destination = addressOf(instruction.operands[last]);
            write(destination, result.low);
            step_.written = destination;
            if (row.operands[last] == Role::DestinationPair && !core_.word.hasNarrowMulDiv) {
                write(destination + 1, result.high);
            }
        } else if (opcode == Opcode::Out || opcode == Opcode::Outc) {
            output_.write(opcode == Opcode::Out ? program_.width.fromBits(a) : static_cast<Word>(a),
                          opcode == Opcode::Out ? OutputKind::Number : OutputKind::Character);
        } else if (opcode == Opcode::Errc || opcode == Opcode::Msgc) {
            writeAside(a, opcode == Opcode::Errc ? OutputKind::ErrorCharacter : OutputKind::FaultCharacter, console_);
        }
        ++core_.pc;
    }

    /// All ones at the end of the input. Where a debugger takes its commands from there, it has ended.
    Cell nextInputByte() {
        output_.flush(); // a prompt shows before the program waits for its answer
        const std::optional<char> byte = console_.isOpenToDevices ? console_.input.take(-1) : std::nullopt;
        return (byte ? static_cast<unsigned char>(*byte) : ~Cell{0}) & core_.word.mask;
    }

    void jump(Opcode opcode, const Operand& operand) {
        const Address target = addressOf(operand);
        if (opcode == Opcode::Jsr) {
            write(target, (core_.pc + 1) & core_.word.mask);
            step_ = {Transfer::Call, core_.pc + 1, target};
        } else if (operand.isIndexed || operand.mode == Operand::Mode::Indirect) {
            step_.transfer = Transfer::Computed;
        }
        core_.pc = arrive(opcode, target, core_.flags, core_.word);
    }

    const Program& program_;
    sim::Console& console_;
    sim::Output& output_;
    Core core_;
    Engine engine_;
    std::optional<ThreadedCode> threaded_;
    std::unique_ptr<Translator> translator_;
    std::optional<bool> hasTranslator_; ///< found out at the first observed run
    std::optional<Cells> copyOfCells_;
    LostCode lostCode_;
    Address lastPc_;
    Flags staleFlags_ = 0; ///< those that machine code may have left out, since no instruction reads them
    sim::Step step_;
};

} // namespace

std::unique_ptr<sim::Machine> makeMachine(const Program& program, ProcessorOptions options, sim::Console& console) {
    if (options.engine == Engine::Translated && !canTranslate()) {
        throw Error("translation needs an x86-64 host that allows executable memory, and a build with asmjit; leave "
                    "out --engine");
    }
    return std::make_unique<Processor>(program, options, console);
}

} // namespace triad::tac
