#include "triad/sim/debug/machine.hpp"

#include "bindings.hpp"
#include "triad/sim/debug/internal/observation.hpp"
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

void Machine::writeAside(std::uint64_t character, OutputKind kind, Console& console) {
    constexpr std::size_t longestMessage = 10'000;
    if (kind == OutputKind::ErrorCharacter) {
        // The two streams may lead to one file, and have to keep their order there.
        console.output.flush();
        console.errors.write(static_cast<std::int64_t>(character), OutputKind::Character);
        console.errors.flush();
    } else if (faultMessage_.size() < longestMessage) {
        faultMessage_ += static_cast<char>(character);
    }
}

std::vector<ListedInstruction> Machine::listCode() const {
    return {};
}

std::optional<Checkpoint> Machine::takeCheckpoint() {
    std::any hardware = saveHardware();
    if (!hardware.has_value()) {
        return std::nullopt;
    }
    return Checkpoint{state_, fault_, faultMessage_, checkedValues_, exitStatus_, steps_, std::move(hardware)};
}

void Machine::restore(const Checkpoint& checkpoint) {
    state_ = checkpoint.state;
    fault_ = checkpoint.fault;
    faultMessage_ = checkpoint.faultMessage;
    checkedValues_ = checkpoint.checkedValues;
    exitStatus_ = checkpoint.exitStatus;
    steps_ = checkpoint.steps;
    restoreHardware(checkpoint.hardware);
}

void Machine::noteCheckedValues() {
    const DebugInfo& info = debugInfo();
    checkedValues_.clear();
    for (const Point& point : info.pointsAt(pc())) {
        for (const facts::Binding& binding : point.bindings) {
            const auto value =
                point.kind == facts::PointKind::Fault ? valueOf(binding, {*this, registers()}) : std::nullopt;
            if (value && binding.variable < info.locals.size() && info.locals[binding.variable].name.starts_with('.')) {
                checkedValues_ += fmt::format("{}{} {}", checkedValues_.empty() ? "" : ", ",
                                              info.locals[binding.variable].name.substr(1), *value);
            }
        }
    }
}

void Machine::raise(std::uint64_t faultNumber) {
    // The message goes with the fault itself, or with the call of a fault that several places share.
    const auto& messages = debugInfo().messages;
    const auto message = messages.find(messages.contains(pc()) ? pc() : blamedAddress());
    const bool hasMessage = message != messages.end() || !faultMessage_.empty();
    stop(State::Faulted, describeFault(faultNumber) + (hasMessage ? ": " : "") + faultMessage_ +
                             (message != messages.end() ? message->second : ""));
}

} // namespace triad::sim
