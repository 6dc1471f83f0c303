// Ctrl-C, as a request that long runs look at now and then.
#pragma once

#include <csignal>

namespace triad::sim {

/// Catches the signal for as long as it lives.
class InterruptionGuard {
public:
    InterruptionGuard();
    InterruptionGuard(const InterruptionGuard&) = delete;
    InterruptionGuard& operator=(const InterruptionGuard&) = delete;
    ~InterruptionGuard();

private:
    struct sigaction earlier_ {};
};

bool isInterrupted();
void forgetInterruption();

} // namespace triad::sim
