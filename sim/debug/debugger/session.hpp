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
    OutOfFrame,
    Unbounded,
};

class Session {
public:
    /// Shows where the program starts.
    Session(const MachineFactory& makeMachine, const RunSettings& settings, Console& console);

    const Machine& machine() const { return timeline_.machine(); }

    // In motion.cpp.
    void goForward(Stride stride, std::string_view count);
    void goBack(Stride stride, std::string_view count);
    void restart();

    // In session.cpp.
    void setBreakpoint(std::string_view where) { say(stops_.addBreakpoint(where, values().pc())); }
    void watch(std::string_view expression) { say(stops_.addWatchpoint(expression, values())); }
    void remove(std::string_view number) { say(stops_.remove(number)); }
    void print(std::string_view expressions);
    void dump(std::string_view range);
    void showInformation(std::string_view topic);
    void showBacktrace();
    /// Counts from the innermost.
    void selectFrame(std::int64_t number);
    /// Outwards, or inwards if the distance is negative.
    void moveThroughFrames(std::int64_t distance);
    std::int64_t frameNumber() const {
        return std::ssize(timeline_.stack().frames()) - 1 - static_cast<std::int64_t>(frame_);
    }
    void list(std::string_view line);
    void disassemble(std::string_view start);

    void say(std::string_view text);

private:
    /// Whether the frame is one of the library's, which has called back into the program. Those are kept out of sight.
    bool isBetweenSources(std::size_t frame) const;
    bool endsStride(Stride stride, std::size_t depth) const;
    std::string stepForward(Stride stride);
    std::string stepBack(Stride stride);
    void showArrival(const std::string& reason, std::uint64_t earlierFrame, bool showsInstruction);
    void showEnd();
    void selectInnermostWithSource();

    Values values() const { return {timeline_, frame_}; }
    std::string describeFrame(std::size_t frame) const;
    std::string describeInstruction(Address address) const;
    std::string quoteLine(Address address);

    const RunSettings& settings_;
    Console& console_;
    Timeline timeline_;
    Stops stops_;
    SourceText source_;
    std::vector<CellRange> finalCells_;
    std::size_t frame_ = 0; ///< the selected one, counted from the outermost
    SourceLine nextListed_;
};

/// A count that may be left out. Throws Error.
std::int64_t countIn(std::string_view text, std::int64_t otherwise = 1);

} // namespace triad::sim
