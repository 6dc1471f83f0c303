#include "timeline.hpp"

#include "../report.hpp"
#include "../trace.hpp"
#include "triad/sim/debug/interruption.hpp"
#include "triad/support/files.hpp"

#include <algorithm>

namespace triad::sim {

namespace {

// Work is counted in steps of a fast engine. A moment that is followed counts for far more than it takes. That is
// because a search backwards has to follow every moment since a checkpoint, and so wants them close together.
constexpr std::uint64_t workOfMoment = 1 << 14;
constexpr std::uint64_t workBetweenCheckpoints = 1 << 28;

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
    ranAheadUntil_ = 0;
}

void Timeline::save(bool holdsChange) {
    workSinceCheckpoint_ = 0;
    if (std::optional<Checkpoint> checkpoint = machine_->takeCheckpoint()) {
        checkpoints_.insert_or_assign(time(), Saved{std::move(*checkpoint), *stack_, writeTimes_,
                                                    captured_.input.position(), holdsChange, ranAheadUntil_});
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
    if (workSinceCheckpoint_ >= workBetweenCheckpoints && time() > ranAheadUntil_) {
        workSinceCheckpoint_ = 0;
        if (!checkpoints_.contains(time())) {
            save(false);
            thinOut();
        }
    }
    workSinceCheckpoint_ += workOfMoment;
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

void Timeline::runAhead(const EngineStops& engineStops, std::uint64_t end) {
    const std::uint64_t steps = machine_->steps();
    const std::uint64_t limit =
        std::min({stepsAt(end), settings_.maxSteps.value_or(UINT64_MAX), steps + stepsBetweenLooks});
    const bool isCheckpointDue = workSinceCheckpoint_ >= workBetweenCheckpoints; // advance() takes it
    if (limit <= steps + 1 || settings_.traces || isCheckpointDue || stack_->hasMorePoints() ||
        engineStops.lines.contains((*stack_)[stack_->depth() - 1].line)) {
        return;
    }
    // The engine keeps its code for as long as the stops are the same object. Each new list is compared just once.
    if (lastStopsGiven_ != engineStops.addresses) {
        lastStopsGiven_ = engineStops.addresses;
        if (*observation_.stops != *lastStopsGiven_) {
            observation_.stops = lastStopsGiven_;
        }
    }
    observation_.callCount = 0;
    machine_->runObserved(limit - 1, observation_);
    if (machine_->steps() != steps) {
        stack_->catchUp(std::span(observation_.calls).first(observation_.callCount));
        ranAheadUntil_ = time();
        workSinceCheckpoint_ += machine_->steps() - steps;
    }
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
        ranAheadUntil_ = saved.ranAheadUntil;
        workSinceCheckpoint_ = 0;
    }
    // The last stretch is followed in any case, so that the innermost calls know their lines again.
    constexpr std::uint64_t lastStretch = timeOfStep(mostStepsFollowed / 8);
    const bool isFar = moment > time() + timeOfStep(mostStepsFollowed);
    const EngineStops none;
    while (time() < moment && canAdvance()) {
        if (isFar) {
            runAhead(none, moment - lastStretch);
        }
        advance(true);
    }
}

/// Each new checkpoint leaves an eighth of the gap.
void Timeline::closeInOn(std::uint64_t moment) {
    while (!checkpoints_.empty() && !isInterrupted()) {
        const std::uint64_t gap = moment - checkpointBefore(moment);
        if (stepsAt(gap) <= mostStepsFollowed) {
            return;
        }
        moveTo(moment - gap / 8);
        if (!canAdvance()) {
            return;
        }
        if (!checkpoints_.contains(time())) {
            save(false);
        }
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
    return frame.since < ranAheadUntil_ || writeTimes_[address / wordSize_] > frame.since;
}

} // namespace triad::sim
