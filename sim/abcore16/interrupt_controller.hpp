// abCore16's interrupt controller, as its RTL behaves. Bit n of each register stands for line n.
//
// The controller grants one request, and then waits. Any write to PIC_EOI ends the wait, whichever line it names.
#pragma once

#include <cstdint>

namespace triad::abcore16 {

class InterruptController {
public:
    std::uint16_t requests() const { return requests_; }
    std::uint16_t inService() const { return inService_; }
    std::uint16_t mask() const { return mask_; }
    void setMask(std::uint16_t mask) { mask_ = mask; }
    bool isMasked(int line) const { return (mask_ & bitOf(line)) != 0; }

    /// Requests are lost until this is first called.
    void acceptRequests() { acceptsRequests_ = true; }
    /// Returns true for a masked request that finds the controller idle, which is then granted as line 0.
    bool request(int line);

    bool wantsInterrupt() const { return !awaitsEnd_ && (owesGrant_ || unmaskedRequests() != 0); }
    /// Returns the line whose vector the processor is to take.
    int grant();
    void endInterrupt(int line);

private:
    static std::uint16_t bitOf(int line) { return static_cast<std::uint16_t>(1U << line); }
    std::uint16_t unmaskedRequests() const { return static_cast<std::uint16_t>(requests_ & ~mask_); }

    std::uint16_t requests_ = 0;
    std::uint16_t inService_ = 0;
    std::uint16_t mask_ = 0xFFFE;
    bool acceptsRequests_ = false;
    bool awaitsEnd_ = false;
    bool owesGrant_ = false; ///< to a masked request that found the controller idle
};

} // namespace triad::abcore16
