#include "triad/sim/debug/interruption.hpp"

namespace triad::sim {
namespace {

/// A signal handler has no other way to be heard.
volatile std::sig_atomic_t wasSignalled = 0;

} // namespace

InterruptionGuard::InterruptionGuard() {
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { wasSignalled = 1; };
    action.sa_flags = SA_RESTART; // a write goes on; poll() gives up all the same
    forgetInterruption();
    sigaction(SIGINT, &action, &earlier_);
}

InterruptionGuard::~InterruptionGuard() {
    sigaction(SIGINT, &earlier_, nullptr);
}

bool isInterrupted() {
    return wasSignalled != 0;
}

void forgetInterruption() {
    wasSignalled = 0;
}

} // namespace triad::sim
