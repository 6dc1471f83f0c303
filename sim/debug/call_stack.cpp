#include "call_stack.hpp"

#include <algorithm>

namespace triad::sim {
namespace {

/// Beyond any real stack. It bounds the memory for assembly that calls and never returns.
constexpr std::size_t mostFrames = std::size_t{1} << 24;

/// Start-up code may come before the first function, and runs on into it.
Address startOfFunctionAt(Address address, const DebugInfo& info) {
    const auto* function = info.functionAt(address);
    return function != nullptr ? function->first : info.functions.empty() ? 0 : info.functions.begin()->first;
}

std::set<Address> findFunctionsWithPoints(const DebugInfo& info) {
    std::set<Address> starts;
    for (const Point& point : info.points) {
        if (info.isOptimised && point.startsWork()) {
            starts.insert(startOfFunctionAt(point.address, info));
        }
    }
    return starts;
}

} // namespace

CallStack::CallStack(const Machine& machine)
    : machine_(&machine), info_(&machine.debugInfo()),
      functionsWithPoints_(std::make_shared<std::set<Address>>(findFunctionsWithPoints(*info_))) {
    push({});
    arrive(false);
}

void CallStack::open(Frame frame) {
    frame.followsPoints = functionsWithPoints_->contains(startOfFunctionAt(frame.entry, *info_));
    frames_.edit(depth_++) = frame;
}

void CallStack::push(const Step& step) {
    open({.entry = machine_->pc(),
          .returnAddress = step.returnAddress,
          .stackPointer = machine_->stackPointer().value_or(0),
          .since = time_,
          .callersRegisters = machine_->registers(),
          .isOfHandler = step.transfer == Step::Transfer::Interrupt});
}

/// Says that the innermost frame has come to this address, by some way that is not known.
void CallStack::skipTo(Address address) {
    Frame& frame = frames_.edit(depth_ - 1);
    const auto laterBody = info_->bodies.upper_bound(address);
    const bool isPastBody =
        laterBody != info_->bodies.begin() && *std::prev(laterBody) >= startOfFunctionAt(address, *info_);
    frame.isInBody = frame.isInBody || !info_->isCompiled || isPastBody;
    frame.hasRun = true;
    frame.pc = address;
    frame.line = {};
    frame.within = info_->inlinedCallAt(address);
    frame.hasBegunRound = false;
}

void CallStack::catchUp(std::span<const OpenCall> calls) {
    for (const OpenCall& call : calls.first(std::min(calls.size(), mostFrames - depth_))) {
        skipTo(call.site);
        frames_.edit(depth_ - 1).line = info_->lineAt(call.site);
        open({.entry = call.entry,
              .returnAddress = call.returnAddress,
              .stackPointer = call.stackPointer,
              .since = timeOfStep(call.steps),
              .callersRegisters = call.registers});
    }
    time_ = timeOfStep(machine_->steps());
    pc_ = machine_->pc();
    skipTo(pc_);
    findStretch();
    pointsOfJump_ = pointsAhead_ = {};
    point_ = nullptr;
    startsLine_ = false;
}

void CallStack::follow(const Step& step) {
    time_ = std::max(time_ + 1, timeOfStep(machine_->steps()));
    if (machine_->state() != State::Running) {
        startsLine_ = false;
        point_ = nullptr;
        return;
    }
    if (Frame& frame = frames_.edit(depth_ - 1); step.transfer != Step::Transfer::Interrupt) {
        frame.pc = pc_;
        frame.hasRun = true;
        frame.line = line_ && frame.isInBody && !frame.followsPoints ? line_ : frame.line;
    }
    const bool enters = step.transfer == Step::Transfer::Call || step.transfer == Step::Transfer::Interrupt;
    bool wasInterrupted = false;
    if (enters && depth_ < mostFrames) {
        push(step);
    } else if (step.transfer == Step::Transfer::Computed && depth_ > 1 &&
               machine_->pc() == frames_[depth_ - 1].returnAddress) {
        wasInterrupted = frames_[--depth_].isOfHandler;
    }
    arrive(wasInterrupted);
}

void CallStack::findStretch() {
    const auto next = info_->lines.upper_bound(pc_);
    lineStart_ = next != info_->lines.begin() ? std::prev(next)->first : 0;
    lineEnd_ = next != info_->lines.end() ? next->first : UINT64_MAX;
    line_ = next != info_->lines.begin() ? std::prev(next)->second : SourceLine();
}

/// The points of an instruction that was interrupted have been passed already.
void CallStack::arrive(bool wasInterrupted) {
    pc_ = machine_->pc();
    if (pc_ < lineStart_ || pc_ >= lineEnd_) {
        findStretch();
    }
    Frame& frame = frames_.edit(depth_ - 1);
    if (frame.isOfHandler && !frame.isInBody) { // its vector may lead to a jump, and only that to its code
        frame.followsPoints = functionsWithPoints_->contains(startOfFunctionAt(pc_, *info_));
    }
    frame.isInBody = frame.isInBody || !info_->isCompiled || info_->bodies.contains(pc_);
    const bool goesRound = pc_ <= frame.pc && pc_ == lineStart_;
    startsLine_ = !frame.followsPoints &&
                  (info_->lines.empty() || (line_ && frame.isInBody && (line_ != frame.line || goesRound)));
    hasJustArrived_ = true;
    point_ = nullptr;
    pointsAhead_ = wasInterrupted ? std::span<const Point>() : info_->pointsAt(pc_);
    hasRunOn_ = info_->points.empty() || !frame.hasRun || frame.pc + machine_->instructionSize(frame.pc) == pc_;
    pointsOfJump_ = wasInterrupted || hasRunOn_ ? std::span<const Point>() : info_->pointsAt(frame.pc);
    if (const Point* first = nextPoint()) {
        standAt(*first);
    }
}

const Point* CallStack::nextPoint() const {
    const auto onJump =
        std::ranges::find_if(pointsOfJump_, [](const Point& each) { return each.isMoment() && each.isOnJump; });
    if (onJump != pointsOfJump_.end()) {
        return &*onJump;
    }
    const auto next = std::ranges::find_if(pointsAhead_, [&](const Point& each) {
        return each.isMoment() && !each.isOnJump && (hasRunOn_ || !each.isBeforeLabel);
    });
    return next != pointsAhead_.end() ? &*next : nullptr;
}

void CallStack::passPoint() {
    ++time_;
    hasJustArrived_ = false;
    startsLine_ = false;
    standAt(*nextPoint());
}

/// Several statements on one line count as one, unless a loop comes round on that line.
void CallStack::standAt(const Point& point) {
    point_ = &point;
    std::span<const Point>& remaining = point.isOnJump ? pointsOfJump_ : pointsAhead_;
    remaining = remaining.subspan(static_cast<std::size_t>(&point - remaining.data()) + 1);
    Frame& frame = frames_.edit(depth_ - 1);
    if (!frame.followsPoints || point.line == 0 || point.kind == facts::PointKind::Leave) {
        return;
    }
    const bool isElsewhere = point.sourceLine() != frame.line || point.within != frame.within;
    const bool beginsRound = point.kind == facts::PointKind::Round;
    startsLine_ = point.startsWork() &&
                  (isElsewhere || point.kind == facts::PointKind::Entry || (beginsRound && frame.hasBegunRound));
    frame.hasBegunRound =
        beginsRound || (frame.hasBegunRound && (!isElsewhere || !point.startsWork() || point.within != frame.within));
    frame.line = point.sourceLine();
    frame.within = point.within;
}

Address CallStack::addressOf(std::size_t frame) const {
    if (frame + 1 == depth_) {
        return machine_->pc();
    }
    return frames_[frame + 1].isOfHandler && frames_[frame].followsPoints ? frames_[frame + 1].returnAddress
                                                                          : frames_[frame].pc;
}

Call CallStack::innermostCallOf(std::size_t frame) const {
    return {frame, frame + 1 == depth_ && point_ != nullptr ? point_->within : info_->inlinedCallAt(addressOf(frame))};
}

std::optional<Call> CallStack::callerOf(Call call) const {
    if (call.within != 0) {
        return Call{call.frame, info_->inlinedCall(call.within).within};
    }
    return call.frame > 0 ? std::optional(innermostCallOf(call.frame - 1)) : std::nullopt;
}

SourceLine CallStack::lineOf(Call call) const {
    SourceLine found = call.frame + 1 == depth_ && point_ != nullptr ? line() : info_->lineAt(addressOf(call.frame));
    for (std::uint32_t inner = innermostCallOf(call.frame).within; inner > call.within;
         inner = info_->inlinedCall(inner).within) {
        found = info_->inlinedCall(inner).line;
    }
    return found;
}

const Point* CallStack::pointOf(std::size_t frame) const {
    return frame + 1 == depth_ && point_ != nullptr ? point_ : info_->pointBefore(addressOf(frame));
}

FrameState CallStack::stateOf(std::size_t frame) const {
    return {*machine_, frame + 1 == depth_ ? machine_->registers() : frames_[frame + 1].callersRegisters,
            frames_[frame].stackPointer};
}

std::string CallStack::nameOf(Call call) const {
    return call.within != 0 ? info_->inlinedCall(call.within).name : nameAt(frames_[call.frame].entry);
}

std::string CallStack::nameAt(Address entry) const {
    if (const auto* function = info_->functionAt(entry);
        function != nullptr && (info_->lineAt(entry) || function->first + 1 >= entry)) {
        return function->second;
    }
    // A program with handlers starts with code that sets up their vectors, and runs on into its first function.
    if (info_->isCompiled && !info_->functions.empty() && entry < info_->functions.begin()->first) {
        return info_->functions.begin()->second;
    }
    // A tac subroutine's label is on the cell before its first instruction.
    for (const Address labelled : {entry, entry - 1}) {
        if (const auto label = info_->labels.find(labelled); label != info_->labels.end()) {
            return label->second;
        }
    }
    return machine_->describe(entry);
}

} // namespace triad::sim
