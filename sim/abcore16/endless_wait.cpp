#include "endless_wait.hpp"

namespace triad::abcore16 {
namespace {

bool isSameState(const Core& one, const Core& other) {
    return one.pc == other.pc && one.registers == other.registers && one.stackPointer == other.stackPointer &&
           one.flags.result == other.flags.result && one.flags.overflow == other.flags.overflow && one.ram == other.ram;
}

} // namespace

bool EndlessWaitDetector::isProved(const Core& core, const Devices& devices, bool takesInterrupts,
                                   std::uint64_t outputCount) {
    const std::uint64_t activity = outputCount + devices.commandCount();
    if (devices.nextEvent() != never || (takesInterrupts && devices.wantsInterrupt())) {
        earlier_.reset();
    } else if (earlier_ && earlier_->activity == activity && earlier_->takesInterrupts == takesInterrupts &&
               isSameState(earlier_->core, core)) {
        return earlier_->pollCount != devices.pollCount() || (takesInterrupts && devices.canUartInterrupt());
    } else if (++callsSince_ >= patience_) {
        constexpr std::uint64_t mostPatience = std::uint64_t{1} << 24;
        earlier_ = std::make_shared<Sample>(Sample{core, takesInterrupts, activity, devices.pollCount()});
        callsSince_ = 0;
        patience_ = std::min(2 * patience_, mostPatience);
    }
    return false;
}

} // namespace triad::abcore16
