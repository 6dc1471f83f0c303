// The simulated abCore16, with its devices.
#pragma once

#include "triad/sim/abcore16/image.hpp"
#include "triad/sim/debug/machine.hpp"

namespace triad::abcore16 {

enum class Model : std::uint8_t { Hardware, Python };

/// How OUT shows its register.
enum class OutStyle : std::uint8_t {
    Labelled, ///< SIM MMIO OUTPUT (0x17FFh): N
    Plain,    ///< a number and a newline, unless the facts say otherwise
    Text,     ///< one character
};

struct SimulatorOptions {
    Model model = Model::Hardware;
    /// Whether whatever differs between the board and the original simulators is a fault.
    bool isStrict = false;
    OutStyle outStyle = OutStyle::Plain;
    bool logsEvents = false;
    /// What the UART receives, from the first cycle on. Without it, that is the console's input, from the time that the
    /// program first shows an interest in it.
    std::optional<std::string> uartInput;
    // The cycles that the far end of the UART waits after each byte, and besides that after each line.
    std::uint64_t uartByteDelay = 0;
    std::uint64_t uartLineDelay = 0;
    /// Whether it is a fault to do nothing but wait for input that has ended.
    bool faultsOnEndlessWait = false;
};

std::unique_ptr<sim::Machine> makeMachine(const Image& image, const SimulatorOptions& options, sim::Console& console);

} // namespace triad::abcore16
