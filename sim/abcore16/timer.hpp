// The timer. It keeps the cycle of its next timeout, and works its count out from that when asked.
#pragma once

#include "triad/sim/abcore16/memory_map.hpp"

namespace triad::abcore16 {

using Cycle = std::uint64_t;
constexpr Cycle never = UINT64_MAX;

class Timer {
public:
    Cycle nextTimeout() const { return nextTimeout_; }
    /// Takes every timeout up to and including this cycle; there is at least one.
    void timeOut(Cycle now);

    std::uint16_t read(Device which, Cycle now) const;
    void write(Device which, std::uint16_t value, Cycle now);

private:
    bool isRunning() const { return nextTimeout_ != never; }
    Cycle cyclesPerTick() const;
    std::uint32_t countAt(Cycle now) const;
    void setControl(std::uint16_t value, Cycle now);

    std::uint16_t control_ = 0;
    std::uint16_t prescale_ = 0;
    std::uint16_t status_ = 0;
    std::uint32_t reload_ = 0;
    std::uint32_t count_ = 0; ///< when it last started, reloaded or stopped
    Cycle nextTimeout_ = never;
};

} // namespace triad::abcore16
