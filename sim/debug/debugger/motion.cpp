// Moves a session forward and back in time.
#include "../report.hpp"
#include "session.hpp"
#include "triad/sim/debug/interruption.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

constexpr std::string_view interrupted = "Interrupted.\n";

bool isByInstruction(Stride stride) {
    return stride == Stride::Instruction || stride == Stride::InstructionOverCalls;
}

} // namespace

Session::Journey Session::journeyFromHere(Stride stride) const {
    return {stride, selected_, stack().lineOf(selected_),
            std::max(stack().addressOf(selected_.frame), stack()[selected_.frame].pc)};
}

/// Whether one inlined call is another, or lies within it. Every one lies within 0.
bool Session::isInside(std::uint32_t inlinedCall, std::uint32_t outer) const {
    while (inlinedCall > outer) {
        inlinedCall = machine().debugInfo().inlinedCall(inlinedCall).within;
    }
    return inlinedCall == outer;
}

/// The instructions of an inlined call may be mixed with its caller's. So only a point shows that it has returned.
bool Session::hasLeft(Call call) const {
    if (stack().depth() != call.frame + 1) {
        return stack().depth() <= call.frame;
    }
    return stack().point() != nullptr && !isInside(stack().point()->within, call.within);
}

/// Whether the program is in this call or one around it, and in none that it has made. The call of `main` has no line,
/// so there is nothing to step over in it.
bool Session::isOverCalls(Call call) const {
    const DebugInfo& info = machine().debugInfo();
    if (stack().depth() != call.frame + 1) {
        return stack().depth() <= call.frame ||
               (stack().depth() == 2 && info.isCompiled && !info.lineAt(stack()[0].pc));
    }
    std::uint32_t present = stack().innermostCall().within;
    while (present != 0 && !info.inlinedCall(present).line && present != call.within) {
        present = info.inlinedCall(present).within;
    }
    return isInside(call.within, present);
}

/// After a return, the caller's variables are back in their places only a few instructions later, where it has a point.
bool Session::isAboutToResume() const {
    constexpr Address furthest = 32;
    const std::vector<Point>& points = machine().debugInfo().points;
    const auto next = std::find_if(std::ranges::upper_bound(points, machine().pc(), {}, &Point::address), points.end(),
                                   [](const Point& each) { return each.isMoment(); });
    return stack().point() == nullptr && next != points.end() && next->kind == facts::PointKind::Resume &&
           next->address - machine().pc() <= furthest &&
           machine().debugInfo().lineAt(machine().pc()) == next->sourceLine();
}

bool Session::isOver(const Journey& journey) const {
    if (journey.goal) {
        return hasLeft(journey.call) || (journey.goal->isReached(timeline_) &&
                                         (stack().depth() == journey.call.frame + 1 || journey.mayEndInCallee));
    }
    switch (journey.stride) {
    case Stride::Instruction:
        return !stack().hasMorePoints();
    case Stride::InstructionOverCalls:
        return !stack().hasMorePoints() && stack().depth() <= journey.call.frame + 1;
    case Stride::Line:
        return stack().startsLine();
    case Stride::LineOverCalls:
        return stack().startsLine() && isOverCalls(journey.call);
    case Stride::LaterLine:
        // The body of a loop comes after its heading in the source, but before the jump back in the code.
        return stack().startsLine() && isOverCalls(journey.call) &&
               ((stack().line() > journey.line && machine().pc() >= journey.furthest) || hasLeft(journey.call));
    case Stride::OutOfFrame:
        return hasLeft(journey.call) && !isAboutToResume();
    case Stride::Unbounded:
        break;
    }
    return false;
}

/// Whether only a spot could end the journey, until a call that is under way returns.
bool Session::mayRunAhead(const Journey& journey) const {
    if (journey.stride == Stride::Line || journey.stride == Stride::Instruction) {
        return false;
    }
    const bool isInCallee = stack().depth() > journey.call.frame + 1 && !isOverCalls(journey.call);
    return journey.stride == Stride::Unbounded || isInCallee || (journey.goal && journey.call.within == 0);
}

/// What a call gives back, if it is about to return at this moment.
std::string Session::resultsAbout(Call call) const {
    if (stack().point() == nullptr || stack().point()->kind != facts::PointKind::Leave ||
        stack().innermostCall() != call) {
        return {};
    }
    const Values leaving(timeline_, call);
    std::string text;
    for (const Place& result : leaving.scope().results()) {
        text += (text.empty() ? "Value returned: " : ", ") + shortened(leaving.valueAt(result));
    }
    return text.empty() ? text : text + '\n';
}

Hit Session::stepForward(Journey journey, std::string& results) {
    bool leavesCallback = false;
    if (journey.stride == Stride::OutOfFrame) {
        const std::vector<Call> all = calls();
        leavesCallback =
            isBetweenSources(all, static_cast<std::size_t>(std::ranges::find(all, journey.call) - all.begin()) + 1);
    }
    while (isByInstruction(journey.stride) && stack().hasMorePoints()) {
        timeline_.advance();
    }
    std::optional<EngineStops> engineStops;
    for (std::uint64_t moments = 0; timeline_.canAdvance(); ++moments) {
        if (journey.stride == Stride::OutOfFrame && results.empty()) {
            results = resultsAbout(journey.call);
        }
        if (moments == mostStepsFollowed) {
            engineStops = stops_.forEngine(journey.goal);
        }
        if (engineStops && mayRunAhead(journey)) {
            timeline_.runAhead(*engineStops);
        }
        const std::string changes = stops_.findChanges(timeline_.advance());
        Hit hit = stops_.findBreakpoints();
        hit.changes.insert(0, changes);
        const bool hasArrived = isOver(journey);
        if (!hit && hasArrived && leavesCallback && !stack().line()) {
            journey.stride = Stride::Line; // the function has returned into the library, which is nothing to look at
        } else if (hit || hasArrived) {
            return hit;
        }
        if (isInterrupted()) {
            return {std::string(interrupted)};
        }
    }
    return {};
}

/// Finds the last moment before the present at which going forward would have stopped. It runs through the time since
/// the last checkpoint again, then through that before it, and so on.
Hit Session::stepBack(const Journey& journey) {
    const std::uint64_t present = timeline_.time();
    std::optional<std::uint64_t> last;
    Hit found{"At the start of the program, "};
    const bool isLongRun = stepsAt(present - timeline_.entryTime()) > mostStepsFollowed;
    const std::optional<EngineStops> engineStops =
        journey.stride == Stride::Unbounded && isLongRun ? stops_.forEngine({}) : std::nullopt;
    for (std::uint64_t end = present; !last && end > timeline_.entryTime() && !isInterrupted();) {
        if (!engineStops) {
            timeline_.closeInOn(end);
        }
        const std::uint64_t start = timeline_.checkpointBefore(end);
        timeline_.moveTo(start);
        stops_.refresh();
        while (timeline_.time() < end && timeline_.canAdvance() && !isInterrupted()) {
            const std::uint64_t moment = timeline_.time();
            Hit hit = stops_.findBreakpoints();
            const bool ends = isOver(journey);
            if (engineStops && stepsAt(end - start) > mostStepsFollowed) {
                timeline_.runAhead(*engineStops, end);
            }
            const std::string changes = stops_.findChanges(timeline_.advance(true));
            if (!changes.empty() || hit || ends) {
                last = moment;
                found = changes.empty() ? std::move(hit) : Hit{changes + "Just before that change, "};
            }
        }
        end = start;
    }
    timeline_.moveTo(isInterrupted() ? present : last.value_or(timeline_.entryTime()));
    timeline_.forgetLaterChanges();
    stops_.refresh();
    return isInterrupted() ? Hit{std::string(interrupted)} : found;
}

std::pair<std::uint64_t, std::uint32_t> Session::identityOfCall() const {
    return {stack()[selected_.frame].since, selected_.within};
}

void Session::travel(const Journey& journey, std::int64_t count) {
    if (!timeline_.canAdvance()) {
        throw Error("the program has ended; 'run' starts it again, and 'reverse-step' goes back");
    }
    const auto earlierCall = identityOfCall();
    Hit hit;
    std::string results;
    for (Journey leg = journey; count > 0 && !isInterrupted() && timeline_.canAdvance();
         leg = journeyFromHere(journey.stride)) {
        hit = stepForward(leg, results);
        stops_.removeTemporary(hit);
        selected_ = stack().innermostCall();
        count = !hit || journey.stride == Stride::Unbounded ? count - 1 : 0;
    }
    if (!timeline_.canAdvance()) {
        return showEnd();
    }
    showArrival(hit.describe(), identityOfCall() != earlierCall, isByInstruction(journey.stride));
    say(results);
}

void Session::goForward(Stride stride, std::string_view count) {
    if (stride == Stride::OutOfFrame && timeline_.canAdvance() && !stack().callerOf(selected_)) {
        throw Error("this is the outermost frame, so there is nothing to finish");
    }
    travel(journeyFromHere(stride), countIn(count));
}

void Session::goUntil(std::string_view where, bool mayEndInCallee) {
    Journey journey = journeyFromHere(Stride::LaterLine);
    if (!where.empty() || mayEndInCallee) {
        journey.goal = findSpot(where, values());
        journey.mayEndInCallee = mayEndInCallee;
    }
    travel(journey, 1);
}

void Session::goBack(Stride stride, std::string_view count) {
    const auto earlierCall = identityOfCall();
    Hit hit;
    for (std::int64_t left = countIn(count); left > 0 && !isInterrupted(); --left) {
        hit = stepBack(journeyFromHere(stride));
        stops_.removeTemporary(hit);
        selected_ = stack().innermostCall();
        left = timeline_.time() > timeline_.entryTime() && (!hit || stride == Stride::Unbounded) ? left : 0;
    }
    showArrival(hit.describe(), identityOfCall() != earlierCall, isByInstruction(stride));
}

void Session::rewind() {
    timeline_.restart();
    stops_.refresh();
    selected_ = stack().innermostCall();
}

void Session::goToEntry() {
    rewind();
    showArrival("Stopped at the entry, ", true, false);
}

void Session::restart() {
    rewind();
    if (const Hit hit = stops_.findBreakpoints()) {
        stops_.removeTemporary(hit);
        showArrival(hit.describe(), true, false);
    } else {
        goForward(Stride::Unbounded, {});
    }
}

void Session::showArrival(const std::string& reason, bool isInOtherCall, bool showsInstruction) {
    if (!showsInstruction && reason == interrupted) {
        selectInnermostWithSource();
    }
    const SourceLine line = stack().lineOf(selected_);
    say(reason + (isInOtherCall || !reason.empty() ? describeCall(selected_) : "") + quoteLine(line) +
        (showsInstruction || !line ? describeInstruction(stack().addressOf(selected_.frame)) : ""));
    showDisplays();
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
    for (std::optional<Call> call = selected_; call; call = stack().callerOf(*call)) {
        if (stack().lineOf(*call)) {
            selected_ = *call;
            return;
        }
    }
}

} // namespace triad::sim
