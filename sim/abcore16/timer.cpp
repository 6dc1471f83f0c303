#include "timer.hpp"

#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::abcore16 {
namespace {

// TIMER_CTRL. Bit 2, for continuous mode, changes nothing: one-shot mode keeps firing too.
constexpr std::uint16_t enableBit = 1;
constexpr std::uint16_t loadBit = 2;
constexpr std::uint16_t prescalerBit = 8;
constexpr std::uint16_t keptControlBits = 0b1101;
// TIMER_STATUS
constexpr std::uint16_t timedOutBit = 1;
constexpr std::uint16_t overflowBit = 2;
constexpr std::uint16_t runningBit = 4;

constexpr Cycle startUpCycles = 4;

} // namespace

Cycle Timer::cyclesPerTick() const {
    return (control_ & prescalerBit) != 0 ? Cycle{prescale_} + 1 : 1;
}

std::uint32_t Timer::countAt(Cycle now) const {
    return isRunning() ? static_cast<std::uint32_t>(std::min<Cycle>((nextTimeout_ - now - 1) / cyclesPerTick(), count_))
                       : count_;
}

void Timer::timeOut(Cycle now) {
    const Cycle period = (Cycle{reload_} + 1) * cyclesPerTick();
    const Cycle missed = (now - nextTimeout_) / period;
    status_ |= (status_ & timedOutBit) != 0 || missed > 0 ? timedOutBit | overflowBit : timedOutBit;
    nextTimeout_ += (missed + 1) * period;
    count_ = reload_;
}

std::uint16_t Timer::read(Device which, Cycle now) const {
    switch (which) {
    case Device::TimerCtrl:
        return control_;
    case Device::TimerPrescale:
        return prescale_;
    case Device::TimerReloadL:
    case Device::TimerReloadH:
        return static_cast<std::uint16_t>(reload_ >> (which == Device::TimerReloadH ? 16 : 0));
    case Device::TimerCountL:
    case Device::TimerCountH:
        return static_cast<std::uint16_t>(countAt(now) >> (which == Device::TimerCountH ? 16 : 0));
    case Device::TimerStatus:
        return status_ | (isRunning() ? runningBit : 0);
    default:
        failInvariant("the register is the timer's");
    }
}

void Timer::write(Device which, std::uint16_t value, Cycle now) {
    if (which == Device::TimerCtrl) {
        setControl(value, now);
    } else if (which == Device::TimerPrescale && value != prescale_) {
        count_ = countAt(now);
        prescale_ = value;
        nextTimeout_ = isRunning() ? now + (Cycle{count_} + 1) * cyclesPerTick() : never;
    } else if (which == Device::TimerReloadL) {
        reload_ = (reload_ & 0xFFFF'0000) | value;
    } else if (which == Device::TimerReloadH) {
        reload_ = (reload_ & 0xFFFF) | std::uint32_t{value} << 16;
    } else if (which == Device::TimerStatus) {
        status_ &= static_cast<std::uint16_t>(~value);
    }
}

void Timer::setControl(std::uint16_t value, Cycle now) {
    const bool starts = (value & enableBit) != 0 && !isRunning();
    const bool loads = (value & loadBit) != 0 || (starts && count_ == 0);
    const bool keepsPace = !loads && ((value ^ control_) & (enableBit | prescalerBit)) == 0;
    count_ = loads ? reload_ : countAt(now);
    control_ = value & keptControlBits;
    if ((value & enableBit) == 0) {
        nextTimeout_ = never;
    } else if (!keepsPace) {
        nextTimeout_ = now + (Cycle{count_} + 1) * cyclesPerTick() + (starts || loads ? startUpCycles : 0);
    }
}

} // namespace triad::abcore16
