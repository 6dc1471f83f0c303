#include "timeline.hpp"

#include "../report.hpp"
#include "../trace.hpp"
#include "triad/sim/debug/interruption.hpp"
#include "triad/support/files.hpp"

#include <algorithm>

namespace triad::sim {

namespace {

constexpr std::uint64_t momentsBetweenCheckpoints = 1 << 14;

} // namespace

Timeline::Timeline(const MachineFactory& makeMachine, const RunSettings& settings, Console& console)
    : makeMachine_(makeMachine), settings_(settings),
      console_(console), captured_{.input = settings.inputPath ? Input(readFile(*settings.inputPath)) : console.input,
                                   .isOpenToDevices = settings.inputPath.has_value()} {
    startMachine();
    wordSize_ = static_cast<Address>(machine_->architecture().wordSize);
    save(false);
    if (!checkpoints_.empty()) {
        start_ = checkpoints_.at(0);
    }
    while (machine_->debugInfo().isCompiled && !stack_->startsLine() && canAdvance() && !isInterrupted()) {
        advance();
    }
    entryTime_ = stack_->startsLine() ? time() : 0;
    moveTo(entryTime_);
}

void Timeline::startMachine() {
    captured_.input.rewind();
    machine_ = makeMachine_(captured_);
    stack_.emplace(*machine_);
    writeTimes_ = {};
}

void Timeline::save(bool holdsChange) {
    if (std::optional<Checkpoint> checkpoint = machine_->takeCheckpoint()) {
        checkpoints_.insert_or_assign(
            time(), Saved{std::move(*checkpoint), *stack_, writeTimes_, captured_.input.position(), holdsChange});
    }
}

/// A checkpoint goes if that leaves a gap of at most a quarter of its distance from the present.
void Timeline::thinOut() {
    constexpr std::uint64_t distancePerGap = 4;
    for (auto each = checkpoints_.upper_bound(0);
         each != checkpoints_.end() && std::next(each) != checkpoints_.end();) {
        const std::uint64_t gap = std::next(each)->first - std::prev(each)->first;
        const std::uint64_t distance = std::max(each->first, time()) - std::min(each->first, time());
        each =
            !each->second.holdsChange && gap * distancePerGap <= distance ? checkpoints_.erase(each) : std::next(each);
    }
}

bool Timeline::canAdvance() const {
    return machine_->state() == State::Running && machine_->steps() < settings_.maxSteps.value_or(UINT64_MAX);
}

Step Timeline::advance(bool silent) {
    if (time() % momentsBetweenCheckpoints == 0 && !checkpoints_.contains(time())) {
        save(false);
        thinOut();
    }
    if (stack_->hasMorePoints()) {
        stack_->passPoint();
        return {};
    }
    const std::optional<Address> stackPointer = machine_->stackPointer();
    const Step step = settings_.traces && !silent ? traceStep(*machine_, captured_.errors) : machine_->step();
    stack_->follow(step);
    showWarnings(*machine_, settings_, captured_.errors);
    if (step.written) {
        // A push only makes room, or saves a register.
        writeTimes_.edit(*step.written / wordSize_) = machine_->stackPointer() == stackPointer ? time() : 0;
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
    if (checkpoints_.empty() && moment < time()) {
        startMachine();
    } else if (!checkpoints_.empty()) {
        const Saved& saved = std::prev(checkpoints_.upper_bound(moment))->second;
        machine_->restore(saved.machine);
        stack_ = saved.stack;
        writeTimes_ = saved.writeTimes;
        captured_.input.moveTo(saved.inputPosition);
    }
    while (time() < moment && canAdvance()) {
        advance(true);
    }
}

std::uint64_t Timeline::checkpointBefore(std::uint64_t moment) const {
    const auto later = checkpoints_.lower_bound(moment);
    return later == checkpoints_.begin() ? entryTime_ : std::max(std::prev(later)->first, entryTime_);
}

void Timeline::restart() {
    if (start_) {
        checkpoints_.clear();
        checkpoints_.emplace(0, *start_);
    }
    moveTo(entryTime_);
}

/// Running on from an earlier checkpoint would not repeat the change. So it gets a checkpoint of its own, which is
/// kept.
void Timeline::change(const std::function<void(Machine&)>& edit, std::span<const Address> written) {
    edit(*machine_);
    for (const Address address : written) {
        writeTimes_.edit(address / wordSize_) = time() + 1;
    }
    checkpoints_.erase(checkpoints_.upper_bound(time()), checkpoints_.end());
    save(true);
}

void Timeline::forgetLaterChanges() {
    const auto first = std::find_if(checkpoints_.upper_bound(time()), checkpoints_.end(),
                                    [](const auto& each) { return each.second.holdsChange; });
    checkpoints_.erase(first, checkpoints_.end());
}

bool Timeline::isWrittenDuring(const Frame& frame, Address address) const {
    return writeTimes_[address / wordSize_] > frame.since;
}

} // namespace triad::sim
