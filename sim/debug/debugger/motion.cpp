// Moves a session forward and back in time.
#include "../report.hpp"
#include "session.hpp"
#include "triad/sim/debug/interruption.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::sim {
namespace {

constexpr std::string_view interrupted = "Interrupted.\n";

bool isByInstruction(Stride stride) {
    return stride == Stride::Instruction || stride == Stride::InstructionOverCalls;
}

std::string describeBreakpoint(std::optional<int> number) {
    return number ? fmt::format("Breakpoint {}, ", *number) : "";
}

} // namespace

/// `depth` is the number of frames up to the selected one, at the start of the stride.
bool Session::endsStride(Stride stride, std::size_t depth) const {
    const CallStack& stack = timeline_.stack();
    const std::size_t present = stack.frames().size();
    switch (stride) {
    case Stride::Instruction:
        return true;
    case Stride::InstructionOverCalls:
        return present <= depth;
    case Stride::Line:
        return stack.startsLine();
    case Stride::LineOverCalls:
        // The call of `main` has no line, so there is nothing to step over.
        return stack.startsLine() && (present <= depth || (present == 2 && machine().debugInfo().isCompiled &&
                                                           !machine().debugInfo().lineAt(stack.frames()[0].pc)));
    case Stride::OutOfFrame:
        return present < depth;
    case Stride::Unbounded:
        break;
    }
    return false;
}

/// Returns the reason if it ends early.
std::string Session::stepForward(Stride stride) {
    const std::size_t depth = frame_ + 1;
    const bool leavesCallback = stride == Stride::OutOfFrame && isBetweenSources(frame_ - 1);
    while (timeline_.canAdvance()) {
        std::string reason = stops_.findChanges(timeline_.advance());
        reason += describeBreakpoint(stops_.findBreakpoint());
        if (reason.empty() && leavesCallback && !machine().debugInfo().lineAt(machine().pc()) &&
            endsStride(stride, depth)) {
            stride = Stride::Line; // the function has returned into the library, which is nothing to look at
        } else if (!reason.empty() || endsStride(stride, depth)) {
            return reason;
        }
        if (isInterrupted()) {
            return std::string(interrupted);
        }
    }
    return {};
}

/// Runs up to the present again, to find the last moment before it at which going forward would have stopped.
std::string Session::stepBack(Stride stride) {
    const std::size_t depth = frame_ + 1;
    const std::uint64_t present = timeline_.time();
    std::uint64_t last = timeline_.entryTime();
    std::string reason = "At the start of the program, ";
    timeline_.moveTo(last);
    stops_.refresh();
    while (timeline_.time() < present && !isInterrupted()) {
        const std::uint64_t moment = timeline_.time();
        const std::optional<int> breakpoint = stops_.findBreakpoint();
        const bool ends = endsStride(stride, depth);
        const std::string changes = stops_.findChanges(timeline_.advance(true));
        if (!changes.empty() || breakpoint || ends) {
            last = moment;
            reason = changes.empty() ? describeBreakpoint(breakpoint) : changes + "Just before that change, ";
        }
    }
    timeline_.moveTo(isInterrupted() ? present : last);
    stops_.refresh();
    return isInterrupted() ? std::string(interrupted) : reason;
}

void Session::goForward(Stride stride, std::string_view count) {
    if (!timeline_.canAdvance()) {
        throw Error("the program has ended; 'run' starts it again, and 'reverse-step' goes back");
    }
    if (stride == Stride::OutOfFrame && frame_ == 0) {
        throw Error("this is the outermost frame, so there is nothing to finish");
    }
    const std::uint64_t earlierFrame = timeline_.stack().frames()[frame_].since;
    std::string reason;
    for (std::int64_t left = countIn(count); left > 0 && !isInterrupted() && timeline_.canAdvance(); --left) {
        reason = stepForward(stride);
        frame_ = timeline_.stack().frames().size() - 1;
        left = reason.empty() || stride == Stride::Unbounded ? left : 0;
    }
    timeline_.canAdvance() ? showArrival(reason, earlierFrame, isByInstruction(stride)) : showEnd();
}

void Session::goBack(Stride stride, std::string_view count) {
    const std::uint64_t earlierFrame = timeline_.stack().frames()[frame_].since;
    std::string reason;
    for (std::int64_t left = countIn(count); left > 0 && !isInterrupted(); --left) {
        reason = stepBack(stride);
        frame_ = timeline_.stack().frames().size() - 1;
        left = timeline_.time() > timeline_.entryTime() && (reason.empty() || stride == Stride::Unbounded) ? left : 0;
    }
    showArrival(reason, earlierFrame, isByInstruction(stride));
}

void Session::restart() {
    timeline_.moveTo(timeline_.entryTime());
    stops_.refresh();
    frame_ = timeline_.stack().frames().size() - 1;
    const std::optional<int> breakpoint = stops_.findBreakpoint();
    breakpoint ? showArrival(describeBreakpoint(breakpoint), 0, false) : goForward(Stride::Unbounded, {});
}

void Session::showArrival(const std::string& reason, std::uint64_t earlierFrame, bool showsInstruction) {
    if (!showsInstruction && reason == interrupted) {
        selectInnermostWithSource();
    }
    const Address pc = values().pc();
    const bool isElsewhere = !reason.empty() || timeline_.stack().frames()[frame_].since != earlierFrame;
    const bool hasSource = machine().debugInfo().lineAt(pc).number != 0;
    say(reason + (isElsewhere ? describeFrame(frame_) : "") + quoteLine(pc) +
        (showsInstruction || !hasSource ? describeInstruction(pc) : ""));
    nextListed_ = {};
}

void Session::showEnd() {
    if (machine().state() == State::Halted) {
        for (const CellRange& range : finalCells_) {
            printCells(range, machine(), settings_.radix, console_.output);
        }
        say(fmt::format("The program halted after {}{}.\n", countOf(machine().steps(), "step"),
                        describeExitStatus(machine())));
        return;
    }
    selectInnermostWithSource();
    say(describeFailure(machine(), settings_));
    nextListed_ = {};
}

void Session::selectInnermostWithSource() {
    const std::size_t innermost = frame_;
    while (frame_ > 0 && !machine().debugInfo().lineAt(values().pc())) {
        --frame_;
    }
    frame_ = machine().debugInfo().lineAt(values().pc()) ? frame_ : innermost;
}

} // namespace triad::sim
