// What the runner, the trace, the profile and the debugger need of a simulated machine.
#pragma once

#include "triad/sim/debug/debug_info.hpp"
#include "triad/sim/debug/input.hpp"
#include "triad/sim/debug/output.hpp"
#include "triad/support/word.hpp"

#include <any>
#include <array>
#include <functional>
#include <memory>
#include <utility>

namespace triad::sim {

struct Console {
    Output output;
    Output errors; ///< for status lines, traces and logs too
    Input input;

    /// Whether devices may take the input too. A debugger needs it for commands, and has to repeat a run exactly.
    bool isOpenToDevices = true;

    /// The process's own three streams.
    static Console standard();
};

enum class State : std::uint8_t { Running, Halted, Faulted };

/// What one step did, beyond moving on.
struct Step {
    enum class Transfer : std::uint8_t {
        None,
        Call,
        Interrupt, ///< entry to a handler, which is no instruction
        Computed,  ///< a jump to an address that is not in the instruction, as a return is
    };

    Transfer transfer = Transfer::None;
    Address returnAddress = 0; ///< of a Call or an Interrupt
    std::optional<Address> written;
};

struct Architecture {
    WordWidth width;
    int wordSize; ///< in address units
    Address memorySize;
    bool showsHexAddresses;
    std::string_view costUnit; ///< "cycles" or "steps"
    std::size_t registerCount = 0;
};

/// R0 and up, of a machine that has them.
using RegisterFile = std::array<std::uint16_t, 8>;

/// All that is needed to put a machine back as it was.
struct Checkpoint {
    State state;
    std::string fault;
    std::string faultMessage;
    std::string checkedValues;
    int exitStatus;
    std::uint64_t steps;
    std::any hardware;
};

/// Something that the program did and that lets it go on, but is most likely not what was meant.
struct RunWarning {
    std::string message;
    Address pc;
    Address blamedAddress;
};

/// Machine::callsUnderWay() stops here.
constexpr std::size_t mostCallsTraced = 1000;

struct ListedInstruction;
struct Observation;

class Machine {
public:
    Machine() = default;
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;
    virtual ~Machine() = default;

    /// Does what step() would, but fast, until the machine stops or has made this many steps in all.
    virtual void run(std::uint64_t stepLimit) = 0;
    virtual Step step() = 0;
    /// Lets the devices finish what they have begun.
    virtual void finish() {}

    State state() const { return state_; }
    /// The cause of the fault.
    const std::string& fault() const { return fault_; }
    /// What the program gave as it halted, from 0 to 255.
    int exitStatus() const { return exitStatus_; }
    /// The warnings since this was last called.
    std::vector<RunWarning> takeWarnings() { return std::exchange(warnings_, {}); }
    std::uint64_t steps() const { return steps_; }
    /// The time so far, in the architecture's unit.
    virtual std::uint64_t cost() const { return steps_; }

    virtual Architecture architecture() const = 0;
    virtual const DebugInfo& debugInfo() const = 0;
    /// The next instruction; once the machine has stopped, the one that stopped it.
    virtual Address pc() const = 0;
    /// The pc; or inside a run-time routine, which has no source, the call that led there.
    virtual Address blamedAddress() const = 0;
    /// The call instructions that have led to the pc, the innermost first. It needs the debug information of a
    /// compiler.
    virtual std::vector<Address> callsUnderWay() const { return {}; }
    virtual std::optional<Address> stackPointer() const = 0;
    /// Reads memory without any effect on a device. The address is inside memory.
    virtual std::uint64_t peek(Address address, bool isByte) const = 0;

    /// The size of the instruction at an address; 0 if there is none.
    virtual Address instructionSize(Address address) const = 0;
    virtual std::string disassemble(Address address) const = 0;
    /// Registers and flags, on one line.
    virtual std::string describeRegisters() const = 0;
    /// The line of --stats.
    virtual std::string statistics() const = 0;

    std::string describe(Address address) const;
    /// What a failed check compared, as in "index 7, length 3"; empty if that is not known.
    const std::string& checkedValues() const { return checkedValues_; }

    // A debugger needs these to look into optimised code, to change a variable, and to go back quickly.
    virtual RegisterFile registers() const { return {}; }
    /// These two return false if the machine cannot do it.
    virtual bool setRegister(std::size_t /*number*/, std::uint64_t /*value*/) { return false; }
    virtual bool poke(Address /*address*/, bool /*isByte*/, std::uint64_t /*value*/) { return false; }
    /// The first is taken before the first step, and from then on run() may not be used. Nothing if the machine cannot
    /// do it.
    std::optional<Checkpoint> takeCheckpoint();
    void restore(const Checkpoint& checkpoint);

    /// Runs fast for as long as the observation allows, which may be for no step at all. It never stops the machine.
    virtual void runObserved(std::uint64_t /*stepLimit*/, Observation& /*observation*/) {}
    /// The instructions that runObserved() may run, by address.
    virtual std::vector<ListedInstruction> listCode() const;

protected:
    virtual std::any saveHardware() { return {}; }
    virtual void restoreHardware(const std::any& /*saved*/) {}
    /// To be called where a fault begins to be raised, before that overwrites anything.
    void noteCheckedValues();
    void stop(State state, std::string fault = {}) {
        state_ = state;
        fault_ = std::move(fault);
    }
    void haltWithStatus(std::uint64_t status) {
        exitStatus_ = static_cast<int>(status & 0xFF);
        stop(State::Halted);
    }
    void warn(std::string message) { warnings_.push_back({std::move(message), pc(), blamedAddress()}); }
    /// Takes a character that is not for standard output.
    void writeAside(std::uint64_t character, OutputKind kind, Console& console);
    /// Stops with a fault that the program raised, and its message if the facts have one.
    void raise(std::uint64_t faultNumber);

    std::uint64_t steps_ = 0;

private:
    State state_ = State::Running;
    std::string fault_;
    std::string faultMessage_; ///< what the program has written for the fault that it is about to raise
    std::string checkedValues_;
    int exitStatus_ = 0;
    std::vector<RunWarning> warnings_;
};

/// Makes a machine that is about to start the program.
using MachineFactory = std::function<std::unique_ptr<Machine>(Console& console)>;

} // namespace triad::sim
