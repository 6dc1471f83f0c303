// What the debugger's commands do. Each writes its answer to the console, and throws Error for what it cannot do.
#pragma once

#include "stops.hpp"
#include "triad/sim/debug/source_text.hpp"

namespace triad::sim {

/// How far a command moves, unless a breakpoint or a watchpoint comes first.
enum class Stride : std::uint8_t {
    Instruction,
    InstructionOverCalls,
    Line,
    LineOverCalls,
    LaterLine, ///< over calls, and through the remaining rounds of a loop
    OutOfFrame,
    Unbounded,
};

class Session {
public:
    /// Shows where the program starts.
    Session(const MachineFactory& makeMachine, const RunSettings& settings, Console& console);

    const Machine& machine() const { return timeline_.machine(); }
    Values values(char format = 0) const { return {timeline_, selected_, format}; }
    Stops& stops() { return stops_; }

    // motion.cpp
    void goForward(Stride stride, std::string_view count);
    void goBack(Stride stride, std::string_view count);
    /// To a spot, or without one to a later line. It also stops when the selected call returns.
    void goUntil(std::string_view where, bool mayEndInCallee);
    void goToEntry();
    void restart();

    // data.cpp
    // These three may start with a slash and a format.
    void print(std::string_view request);
    void examine(std::string_view request);
    void display(std::string_view request);
    void undisplay(std::string_view numbers);
    void dump(std::string_view range);
    void assign(std::string_view assignment);

    // session.cpp
    /// A number that may be left out, and may be an expression.
    std::int64_t countIn(std::string_view text, std::int64_t otherwise = 1) const;
    void showInformation(std::string_view topic);
    void showBacktrace();
    /// By its number, which counts from the innermost; the selected one if that is left out.
    void selectFrame(std::string_view number);
    /// Outwards, or inwards if the distance is negative.
    void moveThroughFrames(std::int64_t distance);
    void list(std::string_view line);
    void disassemble(std::string_view start);

    void say(std::string_view text);

private:
    /// A stride, and what it is measured from.
    struct Journey {
        Stride stride;
        Call call;
        SourceLine line;
        Address furthest = 0; ///< the higher of the present address and that of the jump which led here
        std::optional<Spot> goal;
        bool mayEndInCallee = false; ///< whether the goal counts in a deeper frame too
    };

    struct Display {
        int number;
        std::string request;
    };

    // motion.cpp
    Journey journeyFromHere(Stride stride) const;
    bool isInside(std::uint32_t inlinedCall, std::uint32_t outer) const;
    bool hasLeft(Call call) const;
    bool isOverCalls(Call call) const;
    bool isOver(const Journey& journey) const;
    bool mayRunAhead(const Journey& journey) const;
    bool isAboutToResume() const;
    std::string resultsAbout(Call call) const;
    void travel(const Journey& journey, std::int64_t count);
    Hit stepForward(Journey journey, std::string& results);
    Hit stepBack(const Journey& journey);
    std::pair<std::uint64_t, std::uint32_t> identityOfCall() const;
    void showArrival(const std::string& reason, bool isInOtherCall, bool showsInstruction);
    void rewind();
    void showEnd();
    void selectInnermostWithSource();

    // data.cpp
    void showDisplays();
    void showMemory(Address address, std::int64_t count, char format, bool takesBytes);

    // session.cpp
    /// The innermost first.
    std::vector<Call> calls() const;
    /// Whether the call is one of the library's, which has called back into the program. Those are kept out of sight.
    bool isBetweenSources(const std::vector<Call>& all, std::size_t number) const;
    void select(const std::vector<Call>& all, std::int64_t number);
    std::string describeCall(Call call) const;
    std::string describeInstruction(Address address) const;
    std::string quoteLine(SourceLine line);

    const CallStack& stack() const { return timeline_.stack(); }

    const RunSettings& settings_;
    Console& console_;
    Timeline timeline_;
    Stops stops_;
    SourceText source_;
    std::vector<CellRange> finalCells_;
    Call selected_;
    SourceLine nextListed_;
    std::vector<Display> displays_;
    int lastDisplayNumber_ = 0;
};

} // namespace triad::sim
