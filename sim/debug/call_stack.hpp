// The calls that are under way, followed step by step. Neither machine has frames that could be walked afterwards.
#pragma once

#include "triad/sim/debug/machine.hpp"

namespace triad::sim {

struct Frame {
    Address entry;
    Address returnAddress = 0;
    Address stackPointer = 0; ///< on entry
    std::uint64_t since = 0;  ///< how many steps came before it; no two frames have the same
    Address pc = 0;           ///< of the last instruction that it has run
    SourceLine line;          ///< of the last one that had a line, its function's heading aside
    bool isInBody = false;    ///< whether it has stored its parameters
};

class CallStack {
public:
    /// The machine is about to start, and outlives this.
    explicit CallStack(const Machine& machine);

    /// To be called after each step.
    void follow(const Step& step);

    /// The outermost is first. There is always one.
    const std::vector<Frame>& frames() const { return frames_; }
    std::uint64_t time() const { return time_; }

    /// The line of the next instruction.
    SourceLine line() const { return line_; }
    /// Whether that instruction begins work on its line, as opposed to going on with it after a call.
    bool startsLine() const { return startsLine_; }

    /// The name of a frame's function, or else its label or its address.
    std::string nameOf(Address entry) const;

private:
    void arrive();

    const Machine& machine_;
    const DebugInfo& info_;
    std::vector<Frame> frames_;
    std::uint64_t time_ = 0;
    Address pc_ = 0;
    // The stretch of addresses that line_ is known to hold for.
    Address lineStart_ = 0;
    Address lineEnd_ = 0;
    SourceLine line_;
    bool startsLine_ = false;
};

} // namespace triad::sim
