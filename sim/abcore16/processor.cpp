// abCore16 a step at a time, with every check. The flags of both models are kept, so --strict can compare them.
#include "devices.hpp"
#include "endless_wait.hpp"
#include "python_model.hpp"
#include "threaded.hpp"
#include "triad/support/fault.hpp"
#include "triad/support/text.hpp"

#include <bitset>
#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

using Transfer = sim::Step::Transfer;

constexpr WordWidth wordWidth{16};
constexpr int interruptEntryCycles = 4;

/// Abandons an instruction.
struct Stop {
    std::string cause;
};

class Processor : public sim::Machine {
public:
    Processor(const Image& image, const SimulatorOptions& options, sim::Console& console)
        : image_(image.bytes), debugInfo_(image.facts), options_(options), console_(console),
          devices_(options, console) {
        for (std::size_t address = 0; address < image_.size(); ++address) {
            decoded_.push_back(decode(std::span(image_).subspan(address)));
            if (image_[address] != 0 && address < devicesStart) {
                core_.shadow(static_cast<Cell>(address));
            }
        }
        for (const sim::Point& point : debugInfo_.points) {
            if (point.kind == facts::PointKind::Fault && point.address < image_.size()) {
                startsFault_[point.address] = true;
            }
        }
    }

    void run(std::uint64_t stepLimit) override {
        if (!threaded_ && mayRunFast()) {
            threaded_.emplace(codeWithout({}), false);
        }
        while (state() == sim::State::Running && steps_ < stepLimit) {
            if (threaded_ && !isInterruptDue()) {
                steps_ += threaded_->run(core_, devices_.nextEvent(), stepLimit - steps_, nullptr);
            }
            if (steps_ < stepLimit) {
                step();
            }
        }
    }

    void runObserved(std::uint64_t stepLimit, sim::Observation& observation) override {
        if (!mayRunFast() || isInterruptDue()) {
            return;
        }
        if (!observed_ || stopsOfObserved_ != observation.stops) {
            stopsOfObserved_ = observation.stops;
            observed_.emplace(codeWithout(*observation.stops), true);
        }
        const std::uint64_t made = observed_->run(core_, devices_.nextEvent(), stepLimit - steps_, &observation);
        for (sim::OpenCall& call : std::span(observation.calls).first(observation.callCount)) {
            call.steps += steps_;
        }
        steps_ += made;
    }

    std::vector<sim::ListedInstruction> listCode() const override {
        std::vector<sim::ListedInstruction> listed;
        for (std::size_t address = 0; mayRunFast() && address < decoded_.size(); ++address) {
            if (const std::optional<Instruction>& each = decoded_[address]) {
                const InstructionInfo& row = info(each->opcode);
                const bool isConditional = isConditionalJump(row.opcode);
                const bool hasTarget = (isConditional || row.opcode == Opcode::Jmp || row.opcode == Opcode::Call) &&
                                       each->immediate < decoded_.size();
                listed.push_back({address, row.size, row.cycles, isConditional ? std::uint64_t{takenJumpCycles} : 0,
                                  hasTarget ? std::optional<sim::Address>(each->immediate) : std::nullopt,
                                  row.opcode == Opcode::Call, row.opcode != Opcode::Jmp && row.opcode != Opcode::Ret});
            }
        }
        return listed;
    }

    sim::Step step() override {
        step_ = {};
        try {
            devices_.advanceTo(core_.cycles);
            if (devices_.isInputUsedUp() && options_.faultsOnEndlessWait) {
                checkForEndlessWait();
            }
            isInterruptDue() ? enterHandler() : execute(fetch());
        } catch (const Stop& stopped) {
            stop(sim::State::Faulted, stopped.cause);
        }
        return step_;
    }

    void finish() override { devices_.finish(); }
    std::uint64_t cost() const override { return core_.cycles; }
    sim::Architecture architecture() const override {
        return {wordWidth, wordBytes, memorySize, true, "cycles", registerCount};
    }
    const sim::DebugInfo& debugInfo() const override { return debugInfo_; }
    sim::Address pc() const override { return core_.pc; }
    std::optional<sim::Address> stackPointer() const override { return core_.stackPointer; }

    /// Looks up the stack for a return address.
    sim::Address blamedAddress() const override {
        const unsigned callSize = info(Opcode::Call).size;
        for (unsigned slot = core_.stackPointer + wordBytes; !debugInfo_.lineAt(core_.pc) && slot < stackEnd;
             slot += wordBytes) {
            const unsigned call = core_.read(slot, false) - callSize;
            if (call < image_.size() && image_[call] == static_cast<std::uint8_t>(Opcode::Call) &&
                debugInfo_.lineAt(call)) {
                return call;
            }
        }
        return core_.pc;
    }

    /// Frames have no fixed shape. So this looks through the stack for the address after a CALL of the present
    /// function.
    std::vector<sim::Address> callsUnderWay() const override {
        const unsigned callSize = info(Opcode::Call).size;
        std::vector<sim::Address> calls;
        const auto* function =
            debugInfo_.lineAt(core_.pc) || blamedAddress() == core_.pc ? debugInfo_.functionAt(core_.pc) : nullptr;
        for (unsigned slot = core_.stackPointer + wordBytes; slot < stackEnd; slot += wordBytes) {
            const unsigned address = core_.read(slot, false) - callSize;
            const std::optional<Instruction> call = decodeAt(address);
            // Code without a source may have been reached by a jump, so any call that has one will do there.
            if (call && call->opcode == Opcode::Call &&
                (function != nullptr ? isSameFunction(call->immediate, *function) : bool(debugInfo_.lineAt(address)))) {
                calls.push_back(address);
                function = debugInfo_.functionAt(address);
            }
        }
        return calls;
    }

    std::uint64_t peek(sim::Address address, bool isByte) const override {
        const auto narrow = static_cast<std::uint16_t>(address);
        return isRam(narrow) ? core_.read(narrow, isByte)
                             : partOf(devices_.peek(narrow & 0xFFFE, std::min(core_.cycles, devices_.nextEvent() - 1)),
                                      narrow, isByte);
    }

    sim::Address instructionSize(sim::Address address) const override {
        const std::optional<Instruction> instruction = decodeAt(address);
        return instruction ? info(instruction->opcode).size : 0;
    }

    std::string disassemble(sim::Address address) const override {
        const std::optional<Instruction> instruction = decodeAt(address);
        return instruction ? format(*instruction) : "(no instruction)";
    }

    std::string describeRegisters() const override {
        std::string text;
        for (std::size_t number = 0; number < registerCount; ++number) {
            text += fmt::format("R{}={:04X} ", number, core_.registers[number]);
        }
        const FlagState shown = flags();
        return text + fmt::format("SP={:04X} Z={:d} S={:d} C={:d} O={:d} IE={:d}", core_.stackPointer,
                                  shown.isSet(zeroFlag), shown.isSet(signFlag), shown.isSet(carryFlag),
                                  shown.isSet(overflowFlag), takesInterrupts_);
    }

    std::string statistics() const override {
        return fmt::format("bytes={} steps={} cycles={}", image_.size(), steps_, core_.cycles);
    }

    sim::RegisterFile registers() const override {
        sim::RegisterFile file{};
        std::ranges::transform(core_.registers, file.begin(),
                               [](Cell each) { return static_cast<std::uint16_t>(each); });
        return file;
    }

    bool setRegister(std::size_t number, std::uint64_t value) override {
        core_.registers.at(number) = static_cast<std::uint16_t>(value);
        return true;
    }

    bool poke(sim::Address address, bool isByte, std::uint64_t value) override {
        if (!isRam(static_cast<std::uint16_t>(address))) {
            return false;
        }
        core_.write(static_cast<Cell>(address), isByte, static_cast<std::uint16_t>(value));
        isWritten_[address] = isWritten_[isByte ? address : address | 1] = true;
        return true;
    }

private:
    bool mayRunFast() const { return options_.model == Model::Hardware && !options_.isStrict; }

    /// The code for the threaded engine. That leaves the start of a fault to step(), which notes what the check
    /// compared.
    std::vector<std::optional<Instruction>> codeWithout(const std::vector<sim::Address>& stops) const {
        std::vector<std::optional<Instruction>> code = decoded_;
        for (std::size_t address = 0; address < code.size(); ++address) {
            if (startsFault_[address] || std::ranges::binary_search(stops, address)) {
                code[address].reset();
            }
        }
        return code;
    }

    /// What entry to a handler puts by.
    struct Interrupted {
        std::uint16_t pc = 0;
        FlagState flags;
        FlagState pythonFlags;
    };

    std::any saveHardware() override {
        return std::tuple(core_, pythonFlags_, takesInterrupts_, interrupted_, devices_, isWritten_, endlessWait_,
                          outputCount_);
    }

    void restoreHardware(const std::any& saved) override {
        using Saved = std::tuple<Core, FlagState, bool, Interrupted, Devices, std::bitset<memorySize>,
                                 EndlessWaitDetector, std::uint64_t>;
        std::tie(core_, pythonFlags_, takesInterrupts_, interrupted_, devices_, isWritten_, endlessWait_,
                 outputCount_) = std::any_cast<const Saved&>(saved);
    }

    /// The first handler may cut a function in two, which then has two starts.
    bool isSameFunction(sim::Address start, const std::pair<const sim::Address, std::string>& function) const {
        const auto found = debugInfo_.functions.find(start);
        return found != debugInfo_.functions.end() && found->second == function.second;
    }

    /// While the timer runs, nothing can be proved, so a program that keeps looking for input only draws a warning.
    void checkForEndlessWait() {
        constexpr std::uint64_t pollsBeforeWarning = 10'000'000;
        if (endlessWait_.isProved(core_, devices_, takesInterrupts_, outputCount_)) {
            throw Stop{"the program waits for input from the UART, but its input has ended"};
        }
        pollCountAtEnd_ = pollCountAtEnd_.value_or(devices_.pollCount());
        if (devices_.pollCount() > *pollCountAtEnd_ + pollsBeforeWarning && !std::exchange(hasWarnedOfWaiting_, true)) {
            warn("the program keeps looking for input from the UART, but its input has ended; Ctrl-C stops it");
        }
    }

    static std::uint16_t partOf(std::uint16_t word, std::uint16_t address, bool isByte) {
        return static_cast<std::uint16_t>(isByte ? word >> (address % wordBytes * 8) & 0xFF : word);
    }

    bool isPython() const { return options_.model == Model::Python; }
    FlagState flags() const { return isPython() ? pythonFlags_ : core_.flags; }
    bool isInterruptDue() const { return takesInterrupts_ && devices_.wantsInterrupt(); }

    std::optional<Instruction> decodeAt(sim::Address address) const {
        return address < decoded_.size() ? decoded_[address] : std::nullopt;
    }

    Instruction fetch() const {
        if (const std::optional<Instruction> instruction = decodeAt(core_.pc)) {
            return *instruction;
        }
        if (core_.pc < image_.size() && !isOpcode(image_[core_.pc])) {
            throw Stop{fmt::format("unknown opcode 0x{:02X}", image_[core_.pc])};
        }
        if (core_.pc >= image_.size() ||
            core_.pc + info(static_cast<Opcode>(image_[core_.pc])).size > std::ssize(image_)) {
            throw Stop{fmt::format("the program has left its image of {}; is a HALT missing?",
                                   countOf(image_.size(), "byte"))};
        }
        throw Stop{"unknown register; there are R0 to R7"};
    }

    [[noreturn]] static void refuse(std::string_view reason) { throw Stop{fmt::format("{} [--strict]", reason)}; }

    void enterHandler() {
        interrupted_ = {core_.pc, core_.flags, pythonFlags_};
        step_ = {Transfer::Interrupt, core_.pc};
        takesInterrupts_ = false;
        const std::uint16_t vector = vectorAddress(devices_.grantInterrupt(core_.cycles));
        core_.cycles += interruptEntryCycles;
        checkRamAccess(vector, false, false);
        core_.pc = static_cast<std::uint16_t>(core_.read(vector, false));
    }

    /// Warns once, and then takes all the marks off, so that the fast engine no longer stops at them.
    void warnOfReadingImage(std::uint16_t address) {
        warn(fmt::format("the image has bytes at 0x{:04X}, but this reads 0, because the simulators keep code and data "
                         "in separate memories; set data up with STORE, and not with .word or .byte",
                         address));
        for (Cell& cell : core_.ram) {
            cell &= Core::wordMask;
        }
    }

    void checkRamAccess(std::uint16_t address, bool isByte, bool writes) {
        if (options_.isStrict) {
            checkRamAccessStrictly(address, isByte, writes);
        } else if (!writes && core_.isShadowed(address, isByte)) {
            warnOfReadingImage(address);
        }
    }

    void checkDeviceAccess(const InstructionInfo& row, std::uint16_t address) {
        if (options_.isStrict && row.opcode != Opcode::Loadi && row.opcode != Opcode::Stori) {
            refuse(fmt::format("{} reaches a device, which only LOADI and STORI do in every model", row.mnemonic));
        }
        if (address < ioBlockStart || address >= ioBlockEnd || hasWarnedOfIoBlock_) {
            return;
        }
        const std::string problem =
            fmt::format("0x{:04X} is in the programmable I/O block, which the simulator does not model", address);
        if (options_.isStrict) {
            refuse(problem);
        }
        warn(problem + ": it reads as 0, ignores what is written, and never interrupts");
        hasWarnedOfIoBlock_ = true;
    }

    void checkRamAccessStrictly(std::uint16_t address, bool isByte, bool writes) {
        const std::size_t last = address + (isByte ? 0U : 1U);
        if (address < image_.size() && (address < vectorsStart || address >= vectorsEnd)) {
            refuse(fmt::format(
                "the address 0x{:04X} is inside the image, and on the board code and data share one memory", address));
        }
        if (writes) {
            isWritten_[address] = isWritten_[last] = true;
        } else if (!isWritten_[address] || !isWritten_[last]) {
            refuse(fmt::format(
                "the address 0x{:04X} is read before it is written, and on the board memory does not start at zero",
                address));
        }
    }

    void accessData(const InstructionInfo& row, const Instruction& instruction) {
        const std::uint16_t address = dataAddress(row, instruction, core_.registers);
        Cell& data = core_.registers[instruction.registers[0]];
        const bool isByte = accessesByte(row.opcode);
        const bool loads = loadsData(row);
        if (storesToOutputPort(row, instruction, core_.registers)) {
            if (options_.isStrict) {
                refuse("a store to 0x17FF prints only in the simulators; on the board it changes the word at 0x17FE");
            }
            return output(data);
        }
        if (isPython() && !options_.isStrict && !isByte &&
            address == (loads ? pythonInputAddress : pythonOutputAddress)) {
            return loads ? input(data) : output(data);
        }
        if (address >= memorySize) {
            const bool isConsole = address == pythonInputAddress || address == pythonOutputAddress;
            throw Stop{fmt::format("the address 0x{:04X} is outside the memory{}", address,
                                   isConsole ? "; it is a console only in absim --model python" : "")};
        }
        step_.written = loads ? std::nullopt : std::optional<sim::Address>(address);
        if (isRam(address)) {
            checkRamAccess(address, isByte, !loads);
            return loads ? void(data = core_.read(address, isByte)) : core_.write(address, isByte, data);
        }
        checkDeviceAccess(row, address);
        devices_.advanceTo(core_.cycles);
        if (loads) {
            data = partOf(devices_.read(address & 0xFFFE, row.opcode == Opcode::Loadi, core_.cycles), address, isByte);
        } else {
            devices_.write(address & 0xFFFE, static_cast<std::uint16_t>(isByte ? data & 0xFF : data), core_.cycles);
        }
    }

    void checkStack(Opcode opcode) {
        const bool pushes = opcode == Opcode::Push || opcode == Opcode::Call;
        if (!pushes && opcode != Opcode::Pop && opcode != Opcode::Ret) {
            return;
        }
        if (!(pushes ? canPush : canPop)(core_.stackPointer)) {
            throw Stop{core_.stackPointer < stackStart ? describeFault(Fault::StackOverflow) : "stack underflow"};
        }
        const auto address = static_cast<std::uint16_t>((core_.stackPointer + (pushes ? 0 : wordBytes)) & 0xFFFE);
        checkRamAccess(address, false, pushes);
        step_.written = pushes ? std::optional<sim::Address>(address) : std::nullopt;
    }

    void checkAgreement(const InstructionInfo& row, const Instruction& instruction) const {
        if (row.opcode == Opcode::Inp || row.opcode == Opcode::Inm || row.opcode == Opcode::Outm) {
            refuse(fmt::format("{} does nothing on the board", row.mnemonic));
        }
        if (row.flagsRead != 0 && core_.flags.isSet(row.flagsRead) != pythonFlags_.isSet(row.flagsRead)) {
            refuse(fmt::format("{} tests a flag that the board and the Python simulator set differently; compare again "
                               "just before the jump",
                               row.mnemonic));
        }
        if (row.operands[1] == OperandKind::Count && instruction.immediate >= 32) {
            refuse("the board takes a shift count modulo 32, and the Python simulator does not");
        }
    }

    void output(Cell value) {
        ++outputCount_;
        const Word number = isPython() ? value : wordWidth.fromBits(value);
        const auto fact = debugInfo_.outputs.find(core_.pc);
        if (fact != debugInfo_.outputs.end() && !goesToStandardOutput(fact->second)) {
            return writeAside(value, fact->second, console_);
        }
        const OutputKind kind = fact != debugInfo_.outputs.end() && options_.outStyle == OutStyle::Plain
                                    ? fact->second
                                    : OutputKind::NumberLine;
        if (options_.outStyle == OutStyle::Labelled) {
            console_.output.finishLine();
            console_.output.write("SIM MMIO OUTPUT (0x17FFh): ");
        }
        console_.output.write(number, options_.outStyle == OutStyle::Text ? OutputKind::Character : kind);
    }

    void input(Cell& destination) {
        endlessWait_ = {};
        console_.output.flush();
        const std::string word = console_.input.takeWord();
        const std::string_view digits = std::string_view(word).substr(word.starts_with('-') ? 1 : 0);
        const auto magnitude = digits.starts_with("0x") ? parseUnsigned(digits.substr(2), 16) : parseUnsigned(digits);
        if (!magnitude || *magnitude > (word.starts_with('-') ? 32768U : 65535U)) {
            throw Stop{word.empty() ? "the program reads a number, but its input has ended"
                                    : fmt::format("the input {} is not a 16-bit number", quote(word))};
        }
        destination = static_cast<std::uint16_t>(word.starts_with('-') ? 0 - *magnitude : *magnitude);
    }

    void halt() {
        const std::size_t markSize = info(Opcode::Load).size;
        const auto follows = [&](std::uint16_t mark) {
            return core_.pc >= markSize && core_.registers[faultMarkRegister] == mark &&
                   decodeAt(core_.pc - markSize) == Instruction{Opcode::Load, {faultMarkRegister}, mark};
        };
        const Cell number = core_.registers[faultNumberRegister];
        follows(faultMark) ? raise(number) : haltWithStatus(follows(exitMark) ? number : 0);
    }

    /// Returns the address of the next instruction.
    std::uint16_t control(const InstructionInfo& row, const Instruction& instruction, std::uint16_t next) {
        switch (row.opcode) {
        case Opcode::Call:
            core_.push(next);
            step_.transfer = Transfer::Call;
            step_.returnAddress = next;
            return instruction.immediate;
        case Opcode::Ret:
            step_.transfer = Transfer::Computed;
            return static_cast<std::uint16_t>(core_.pop());
        case Opcode::Reti:
            step_.transfer = Transfer::Computed;
            takesInterrupts_ = true;
            core_.flags = interrupted_.flags;
            pythonFlags_ = interrupted_.pythonFlags;
            return interrupted_.pc;
        case Opcode::Ei:
            devices_.acceptRequests();
            takesInterrupts_ = true;
            return next;
        case Opcode::Di:
            takesInterrupts_ = false;
            return next;
        case Opcode::Halt:
            halt();
            return core_.pc;
        case Opcode::Jmp:
            return instruction.immediate;
        default:
            checkInvariant(isConditionalJump(row.opcode), "every other instruction has a case above");
            const bool jumps = isTaken(row, instruction, core_.registers, flags());
            core_.cycles += jumps ? takenJumpCycles : 0;
            return jumps ? instruction.immediate : next;
        }
    }

    void execute(const Instruction& instruction) {
        const InstructionInfo& row = info(instruction.opcode);
        if (options_.isStrict) {
            checkAgreement(row, instruction);
        }
        if (startsFault_[core_.pc]) {
            noteCheckedValues();
        }
        checkStack(row.opcode);
        ++steps_;
        core_.cycles += row.cycles;
        Cell& first = core_.registers[instruction.registers[0]];
        const auto oldValue = static_cast<std::uint16_t>(first);
        auto next = static_cast<std::uint16_t>(core_.pc + row.size);
        if (isPython() && row.operands[1] == OperandKind::Count) {
            first = pythonShift(row.opcode, oldValue, instruction.immediate, core_.flags);
        } else if (computes(row.opcode)) {
            calculate(row, instruction, core_.registers, core_.flags);
        } else if (onlyMoves(row.opcode)) {
            move(row.opcode, instruction, core_);
        } else if (accessesData(row.opcode)) {
            accessData(row, instruction);
        } else if (row.opcode == Opcode::Inp || row.opcode == Opcode::Out) {
            row.opcode == Opcode::Inp ? input(first) : output(first);
        } else {
            next = control(row, instruction, next);
        }
        pythonFlags_ = pythonFlags(instruction, pythonFlags_, core_.flags, oldValue, static_cast<std::uint16_t>(first));
        core_.pc = next;
    }

    Bytes image_;
    std::vector<std::optional<Instruction>> decoded_; ///< by address
    sim::DebugInfo debugInfo_;
    SimulatorOptions options_;
    sim::Console& console_;
    Core core_;
    FlagState pythonFlags_;
    bool takesInterrupts_ = false;
    bool hasWarnedOfIoBlock_ = false;
    Interrupted interrupted_;
    Devices devices_;
    std::bitset<memorySize> isWritten_;
    std::vector<bool> startsFault_ = std::vector<bool>(image_.size()); ///< by address
    EndlessWaitDetector endlessWait_;
    std::uint64_t outputCount_ = 0;
    std::optional<std::uint64_t> pollCountAtEnd_;
    bool hasWarnedOfWaiting_ = false;
    std::optional<ThreadedCode> threaded_;
    std::optional<ThreadedCode> observed_;
    std::shared_ptr<const std::vector<sim::Address>> stopsOfObserved_;
    sim::Step step_;
};

} // namespace

std::unique_ptr<sim::Machine> makeMachine(const Image& image, const SimulatorOptions& options, sim::Console& console) {
    return std::make_unique<Processor>(image, options, console);
}

} // namespace triad::abcore16
