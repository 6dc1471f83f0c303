// The devices as the processor sees them: their registers, and their requests for interrupts. The simulation is
// event-driven. Nothing here runs at each instruction; the processor calls advanceTo() when nextEvent() has come.
#pragma once

#include "interrupt_controller.hpp"
#include "triad/sim/abcore16/simulator.hpp"
#include "uart.hpp"

#include <algorithm>

namespace triad::abcore16 {

/// A copy serves only to be assigned back, since its UART still reads the input of the original.
class Devices {
public:
    Devices(const SimulatorOptions& options, sim::Console& console);

    Cycle nextEvent() const { return std::min({timer_.nextTimeout(), uart_.nextSent(), uart_.nextArrival()}); }
    void advanceTo(Cycle now);
    /// Sends what is still queued.
    void finish();

    /// Whether the program has had all its input.
    bool isInputUsedUp() const { return uart_.isFinished(); }
    bool canUartInterrupt() const;
    // How often the program has looked for input, and how often it has told a device to do something.
    std::uint64_t pollCount() const { return pollCount_; }
    std::uint64_t commandCount() const { return commandCount_; }

    /// Requests are lost until this is first called.
    void acceptRequests() { controller_.acceptRequests(); }
    bool wantsInterrupt() const { return controller_.wantsInterrupt(); }
    /// Returns the line.
    int grantInterrupt(Cycle now);

    // The address is even, and the devices have been advanced to `now`.
    std::uint16_t peek(std::uint16_t address, Cycle now) const;
    std::uint16_t read(std::uint16_t address, bool takesByte, Cycle now);
    void write(std::uint16_t address, std::uint16_t value, Cycle now);

private:
    void request(int line, Cycle now);
    void log(Cycle when, std::string_view event);

    sim::Output* log_;
    std::optional<sim::Input> ownInput_;
    Timer timer_;
    Uart uart_;
    InterruptController controller_;
    std::uint64_t pollCount_ = 0;
    std::uint64_t commandCount_ = 0;
    std::uint16_t led_ = 0;
    bool reportsEndOfInput_ = false;
};

} // namespace triad::abcore16
