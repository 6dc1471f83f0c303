#include "uart.hpp"

#include <utility>

namespace triad::abcore16 {
namespace {

constexpr Cycle cyclesPerByte = 4346;
constexpr std::size_t queueDepth = 16;

// UART_CTRL
constexpr std::uint16_t sendBit = 1;
constexpr std::uint16_t clearBit = 2;
// UART_STATUS
constexpr std::uint16_t roomBit = 1;
constexpr std::uint16_t receivedBit = 2;

} // namespace

std::uint8_t Uart::finishSending() {
    const std::uint8_t byte = toSend_.front();
    toSend_.pop_front();
    output_->write(byte, OutputKind::Character);
    nextSent_ = toSend_.empty() ? never : nextSent_ + cyclesPerByte;
    return byte;
}

/// In milliseconds. A pipe gets time to start, so that its bytes arrive at the same cycles on every run. After that, a
/// program that has nothing to do but wait is slowed to about the board's pace, and any other is not held up.
int Uart::patience(bool isAwaited) {
    constexpr int startOfPipe = 200;
    constexpr std::uint64_t byteTimesPerMillisecond = 12;
    const bool isIdle = (std::exchange(wasPolled_, false) || isAwaited) && toSend_.empty();
    if (silentByteTimes_ == 0 && !input_->isTerminal()) {
        return startOfPipe;
    }
    if (!isIdle || silentByteTimes_ % byteTimesPerMillisecond != 0) {
        return 0;
    }
    output_->flush();
    return 1;
}

std::optional<std::uint8_t> Uart::receive(bool isAwaited) {
    const std::optional<char> byte = received_.size() < queueDepth ? input_->take(patience(isAwaited)) : std::nullopt;
    const Cycle delay = (byte ? byteDelay_ : 0) + (byte == '\n' ? lineDelay_ : 0);
    nextArrival_ = input_->isExhausted() ? never : nextArrival_ + cyclesPerByte + delay;
    silentByteTimes_ = byte ? 0 : silentByteTimes_ + 1;
    if (!byte) {
        return std::nullopt;
    }
    hasReceived_ = true;
    return received_.emplace_back(static_cast<std::uint8_t>(*byte));
}

void Uart::startListening(Cycle now) {
    if (!std::exchange(isListening_, true)) {
        input_->takeKeysAtOnce();
        nextArrival_ = now + cyclesPerByte;
    }
}

std::uint16_t Uart::peek(Device which) const {
    if (which == Device::UartStatus) {
        return (toSend_.size() < queueDepth ? roomBit : 0) | (hasReceived_ ? receivedBit : 0);
    }
    if (which == Device::UartRxData) {
        return received_.empty() ? lastTaken_ : received_.front();
    }
    return which == Device::UartTxData ? sendData_ : 0;
}

std::uint16_t Uart::read(Device which, bool takesByte, Cycle now) {
    const std::uint16_t value = peek(which);
    if (which == Device::UartStatus || which == Device::UartRxData) {
        startListening(now);
        wasPolled_ = true;
    }
    if (which == Device::UartRxData && takesByte && !received_.empty()) {
        lastTaken_ = received_.front();
        received_.pop_front();
    }
    return value;
}

bool Uart::write(Device which, std::uint16_t value, Cycle now) {
    if (which == Device::UartTxData) {
        sendData_ = static_cast<std::uint8_t>(value);
    }
    if (which == Device::UartCtrl && (value & clearBit) != 0) {
        hasReceived_ = !received_.empty();
    }
    if (which == Device::UartCtrl && (value & sendBit) != 0) {
        if (toSend_.size() == queueDepth) {
            return false;
        }
        nextSent_ = toSend_.empty() ? now + cyclesPerByte : nextSent_;
        toSend_.push_back(sendData_);
    }
    return true;
}

} // namespace triad::abcore16
