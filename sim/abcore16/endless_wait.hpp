// Proves that a program waits for ever for input that has ended, by Brent's cycle detection.
//
// Once no device has anything left to do, the processor's state alone decides its future. If that state comes again,
// and the program has done nothing visible in between, it will only go round and round. So a program that gives up
// after a while, or that works while it waits, is never stopped.
#pragma once

#include "devices.hpp"
#include "semantics.hpp"

namespace triad::abcore16 {

class EndlessWaitDetector {
public:
    /// To be called now and then once the input is used up. `outputCount` is how often the program has printed.
    bool isProved(const Core& core, const Devices& devices, bool takesInterrupts, std::uint64_t outputCount);

private:
    struct Sample {
        Core core;
        bool takesInterrupts;
        std::uint64_t activity;
        std::uint64_t pollCount;
    };

    std::shared_ptr<const Sample> earlier_;
    std::uint64_t callsSince_ = 0;
    std::uint64_t patience_ = 1; ///< how many calls the earlier sample is kept for; it doubles each time
};

} // namespace triad::abcore16
