#include "timeline.hpp"

#include "../report.hpp"
#include "../trace.hpp"
#include "triad/sim/debug/interruption.hpp"

#include <algorithm>

namespace triad::sim {

Timeline::Timeline(const MachineFactory& makeMachine, const RunSettings& settings, Console& console)
    : makeMachine_(makeMachine), settings_(settings),
      console_(console), captured_{.input = console.input, .isOpenToDevices = false} {
    restart();
    wordSize_ = static_cast<Address>(machine_->architecture().wordSize);
    while (machine_->debugInfo().isCompiled && !stack_->startsLine() && canAdvance() && !isInterrupted()) {
        advance();
    }
    entryTime_ = stack_->startsLine() ? time() : 0;
    moveTo(entryTime_);
}

void Timeline::restart() {
    captured_.input.rewind();
    machine_ = makeMachine_(captured_);
    stack_.emplace(*machine_);
    writeTimes_.clear();
}

bool Timeline::canAdvance() const {
    return machine_->state() == State::Running && machine_->steps() < settings_.maxSteps.value_or(UINT64_MAX);
}

Step Timeline::advance(bool silent) {
    const std::optional<Address> stackPointer = machine_->stackPointer();
    const Step step = settings_.traces && !silent ? traceStep(*machine_, captured_.errors) : machine_->step();
    stack_->follow(step);
    showWarnings(*machine_, settings_, captured_.errors);
    if (step.written) {
        const std::size_t word = *step.written / wordSize_;
        writeTimes_.resize(std::max(writeTimes_.size(), word + 1));
        // A push only makes room, or saves a register.
        writeTimes_[word] = machine_->stackPointer() == stackPointer ? time() : 0;
    }
    if (machine_->state() != State::Running) {
        machine_->finish();
    }
    if (!captured_.output.text().empty() || !captured_.errors.text().empty()) {
        const std::string output = captured_.output.take();
        const std::string errors = captured_.errors.take();
        console_.output.write(silent ? "" : output);
        console_.errors.write(silent ? "" : errors);
    }
    return step;
}

void Timeline::moveTo(std::uint64_t moment) {
    if (moment < time()) {
        restart();
    }
    while (time() < moment && canAdvance()) {
        advance(true);
    }
}

bool Timeline::isWrittenDuring(const Frame& frame, Address address) const {
    return address / wordSize_ < writeTimes_.size() && writeTimes_[address / wordSize_] > frame.since;
}

} // namespace triad::sim
