// Ctrl-C, as a request that long runs look at now and then.
#pragma once

#include <csignal>
#include <cstdint>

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

/// A run asks this often, so that Ctrl-C and output seem to be immediate.
constexpr std::uint64_t stepsBetweenLooks = std::uint64_t{1} << 22;

bool isInterrupted();
void forgetInterruption();

} // namespace triad::sim
