#include "devices.hpp"

#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

constexpr int timerLine = 0;
constexpr int uartLine = 1;

bool isTimer(Device which) {
    return which == Device::TimerCtrl || which == Device::TimerPrescale || which == Device::TimerReloadL ||
           which == Device::TimerReloadH || which == Device::TimerCountL || which == Device::TimerCountH ||
           which == Device::TimerStatus;
}

bool isUart(Device which) {
    return which == Device::UartCtrl || which == Device::UartStatus || which == Device::UartTxData ||
           which == Device::UartRxData;
}

std::string describeByte(std::uint8_t byte) {
    return fmt::format("0x{:02X} {}", byte, quote(std::string(1, static_cast<char>(byte))));
}

} // namespace

Devices::Devices(const SimulatorOptions& options, sim::Console& console)
    : log_(options.logsEvents ? &console.errors : nullptr),
      ownInput_(console.isOpenToDevices ? options.uartInput : options.uartInput.value_or("")),
      uart_(ownInput_ ? *ownInput_ : console.input, console.output, options.uartByteDelay, options.uartLineDelay) {
    if (ownInput_) {
        uart_.startListening(0);
    }
}

void Devices::log(Cycle when, std::string_view event) {
    if (log_ != nullptr) {
        log_->write(fmt::format("cycle {}: {}\n", when, event));
    }
}

void Devices::advanceTo(Cycle now) {
    for (Cycle when = nextEvent(); when <= now; when = nextEvent()) {
        if (when == timer_.nextTimeout()) {
            timer_.timeOut(log_ != nullptr ? when : now);
            log(when, "timer timed out");
            request(timerLine, when);
        } else if (when == uart_.nextSent()) {
            const std::uint8_t sent = uart_.finishSending();
            log(when, log_ != nullptr ? "UART sent " + describeByte(sent) : "");
        } else if (const auto received = uart_.receive(!controller_.isMasked(uartLine))) {
            log(when, log_ != nullptr ? "UART received " + describeByte(*received) : "");
            if (uart_.receivedCount() == 1) {
                request(uartLine, when);
            }
        }
    }
}

void Devices::finish() {
    while (uart_.nextSent() != never) {
        const Cycle when = uart_.nextSent();
        log(when, "UART sent " + describeByte(uart_.finishSending()));
    }
}

bool Devices::canUartInterrupt() const {
    return !controller_.isMasked(uartLine);
}

void Devices::request(int line, Cycle now) {
    if (controller_.request(line)) {
        log(now, fmt::format("the request of line {} is masked, so it is granted as line 0", line));
    }
}

int Devices::grantInterrupt(Cycle now) {
    const int line = controller_.grant();
    log(now, log_ != nullptr ? fmt::format("interrupt on line {}", line) : "");
    return line;
}

std::uint16_t Devices::peek(std::uint16_t address, Cycle now) const {
    if (address == endOfInputAddress) {
        return reportsEndOfInput_ && uart_.hasInputEnded() ? 1 : 0;
    }
    switch (const auto which = static_cast<Device>(address)) {
    case Device::PicIrq:
        return controller_.requests();
    case Device::PicImr:
        return controller_.mask();
    case Device::PicIsr:
        return controller_.inService();
    case Device::LedCtrl:
        return led_;
    default:
        if (isTimer(which)) {
            return timer_.read(which, now);
        }
        return isUart(which) ? uart_.peek(which) : 0; // an address that no device has reads as 0
    }
}

std::uint16_t Devices::read(std::uint16_t address, bool takesByte, Cycle now) {
    const auto which = static_cast<Device>(address);
    pollCount_ += which == Device::UartStatus || which == Device::UartRxData ? 1 : 0;
    return isUart(which) ? uart_.read(which, takesByte, now) : peek(address, now);
}

void Devices::write(std::uint16_t address, std::uint16_t value, Cycle now) {
    const auto which = static_cast<Device>(address);
    const bool onlyClearsStatus = which == Device::UartCtrl && (value & 1) == 0;
    commandCount_ += onlyClearsStatus ? 0 : 1;
    if (isTimer(which)) {
        const bool wasRunning = timer_.nextTimeout() != never;
        timer_.write(which, value, now);
        if (wasRunning != (timer_.nextTimeout() != never)) {
            log(now, wasRunning ? "timer stopped" : "timer started");
        }
    } else if (isUart(which) && !uart_.write(which, value, now)) {
        log(now, "UART lost a byte, as its queue is full");
    } else if (which == Device::PicImr) {
        controller_.setMask(value);
        if (!controller_.isMasked(uartLine)) {
            uart_.startListening(now);
        }
    } else if (which == Device::PicEoi) {
        controller_.endInterrupt(value & 0xF);
        log(now, log_ != nullptr ? fmt::format("end of interrupt on line {}", value & 0xF) : "");
    } else if (which == Device::LedCtrl) {
        if ((value != 0) != (led_ != 0)) {
            log(now, value != 0 ? "LED on" : "LED off");
        }
        led_ = value;
    } else if (address == endOfInputAddress) {
        reportsEndOfInput_ = value == endOfInputKey;
    }
}

} // namespace triad::abcore16
