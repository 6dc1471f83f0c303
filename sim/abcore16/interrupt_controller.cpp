#include "interrupt_controller.hpp"

#include <bit>

namespace triad::abcore16 {

bool InterruptController::request(int line) {
    if (!acceptsRequests_) {
        return false;
    }
    const bool isIdle = !awaitsEnd_ && !wantsInterrupt();
    requests_ |= bitOf(line);
    const bool isGrantedAsLineZero = isIdle && isMasked(line);
    owesGrant_ = owesGrant_ || isGrantedAsLineZero;
    return isGrantedAsLineZero;
}

/// The lowest line wins, among those that are not in service. If there is none, the grant is for line 0.
int InterruptController::grant() {
    const auto candidates = static_cast<std::uint16_t>(unmaskedRequests() & ~inService_);
    const int line = owesGrant_ || candidates == 0 ? 0 : std::countr_zero(candidates);
    owesGrant_ = false;
    awaitsEnd_ = true;
    inService_ |= bitOf(line);
    requests_ &= static_cast<std::uint16_t>(~bitOf(line));
    return line;
}

/// With no unmasked request left, the controller goes idle and forgets everything, masked requests included.
void InterruptController::endInterrupt(int line) {
    awaitsEnd_ = false;
    inService_ &= static_cast<std::uint16_t>(~bitOf(line));
    if (unmaskedRequests() == 0) {
        requests_ = inService_ = 0;
        owesGrant_ = false;
    }
}

} // namespace triad::abcore16
