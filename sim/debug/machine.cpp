#include "triad/sim/debug/machine.hpp"

#include "triad/support/fault.hpp"

#include <fmt/core.h>
#include <unistd.h>

namespace triad::sim {

Console Console::standard() {
    return {Output(stdout), Output(stderr), Input::from(STDIN_FILENO)};
}

std::string Machine::describe(Address address) const {
    return architecture().showsHexAddresses ? fmt::format("0x{:04X}", address) : fmt::format("{:04}", address);
}

void Machine::raise(std::uint64_t faultNumber) {
    // The message goes with the fault itself, or with the call of a fault that several places share.
    const auto& messages = debugInfo().messages;
    const auto message = messages.find(messages.contains(pc()) ? pc() : blamedAddress());
    stop(State::Faulted, describeFault(faultNumber) + (message != messages.end() ? ": " + message->second : ""));
}

} // namespace triad::sim
