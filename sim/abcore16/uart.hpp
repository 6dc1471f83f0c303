// The serial port. The far end waits while the receive queue is full, so no input is lost.
#pragma once

#include "timer.hpp"
#include "triad/sim/debug/machine.hpp"

#include <deque>

namespace triad::abcore16 {

class Uart {
public:
    /// The far end waits `byteDelay` after each byte, and `lineDelay` more after a line's end.
    Uart(sim::Input& input, sim::Output& output, Cycle byteDelay, Cycle lineDelay)
        : input_(&input), output_(&output), byteDelay_(byteDelay), lineDelay_(lineDelay) {}

    Cycle nextSent() const { return nextSent_; }
    Cycle nextArrival() const { return nextArrival_; }
    /// Finishes sending the first byte of the queue, and gives it.
    std::uint8_t finishSending();
    /// Takes the byte that is due, if the far end has one and there is room. `isAwaited` is whether a handler wants it.
    std::optional<std::uint8_t> receive(bool isAwaited);
    std::size_t receivedCount() const { return received_.size(); }
    /// Whether the far end has no more to send, and the program has taken all that it did.
    bool hasInputEnded() const { return input_->isExhausted() && received_.empty(); }
    /// Whether the program has listened to the end of the input, and the UART has nothing left to do.
    bool isFinished() const { return isListening_ && nextArrival_ == never && nextSent_ == never && received_.empty(); }
    /// Lets the far end begin, unless it has.
    void startListening(Cycle now);

    std::uint16_t peek(Device which) const;
    /// `takesByte` is for LOADI.
    std::uint16_t read(Device which, bool takesByte, Cycle now);
    /// Returns false if a byte to be sent found no room.
    bool write(Device which, std::uint16_t value, Cycle now);

private:
    int patience(bool isAwaited);

    sim::Input* input_;
    sim::Output* output_;
    Cycle byteDelay_;
    Cycle lineDelay_;
    std::deque<std::uint8_t> toSend_;
    std::deque<std::uint8_t> received_;
    std::uint8_t sendData_ = 0;
    std::uint8_t lastTaken_ = 0;
    bool hasReceived_ = false;
    bool isListening_ = false;
    bool wasPolled_ = false;
    std::uint64_t silentByteTimes_ = 0;
    Cycle nextSent_ = never;
    Cycle nextArrival_ = never;
};

} // namespace triad::abcore16
