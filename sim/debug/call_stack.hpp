// The calls that are under way, followed step by step. Neither machine has frames that could be walked afterwards.
//
// Optimised code may have several statements at one address, as when `int n = 5;` needs no instruction. Each is a
// moment of its own, and is passed by passPoint() without a step of the machine.
#pragma once

#include "bindings.hpp"
#include "triad/sim/debug/internal/observation.hpp"
#include "triad/sim/debug/internal/shared_pages.hpp"

namespace triad::sim {

/// A time holds the steps of the machine in its high bits, and below them counts the moments since the last step. So a
/// moment has the same time whether or not those before it were followed one by one.
constexpr int bitsOfMoment = 20;
constexpr std::uint64_t timeOfStep(std::uint64_t steps) {
    return steps << bitsOfMoment;
}
constexpr std::uint64_t stepsAt(std::uint64_t time) {
    return time >> bitsOfMoment;
}

struct Frame {
    Address entry = 0;
    Address returnAddress = 0;
    Address stackPointer = 0; ///< on entry
    std::uint64_t since = 0;  ///< the time of its entry; no two frames have the same
    RegisterFile callersRegisters{};
    bool isOfHandler = false;
    bool followsPoints = false; ///< whether its function is optimised, so that points and not lines mark its statements
    bool hasRun = false;
    Address pc = 0;             ///< of the last instruction that it has run
    SourceLine line;            ///< of the last one that had a line, its function's heading aside; or of the last point
    bool isInBody = false;      ///< whether it has stored its parameters
    std::uint32_t within = 0;   ///< the inlined call of the last point
    bool hasBegunRound = false; ///< of a loop, since it came to that line
};

/// A call under way as the source has it: a frame, or a call that has been inlined into the frame's function.
struct Call {
    std::size_t frame = 0;    ///< counted from the outermost
    std::uint32_t within = 0; ///< the number of the inlined call, or 0

    bool operator==(const Call&) const = default;
};

class CallStack {
public:
    /// The machine is about to start, and outlives this and its copies.
    explicit CallStack(const Machine& machine);

    /// To be called after each step, once every point has been passed.
    void follow(const Step& step);
    /// To be called after a fast engine has run ahead, with the calls that it has left open. Nothing is known of the
    /// way that led here, so this moment has no points. Those of the next step are exact again.
    void catchUp(std::span<const OpenCall> calls);
    bool hasMorePoints() const { return nextPoint() != nullptr; }
    void passPoint();

    /// There is always one frame.
    std::size_t depth() const { return depth_; }
    const Frame& operator[](std::size_t frame) const { return frames_[frame]; }
    std::uint64_t time() const { return time_; }

    /// The line of the present point, or else of the next instruction.
    SourceLine line() const { return point_ != nullptr && point_->line != 0 ? point_->sourceLine() : line_; }
    SourceLine lineOfInstruction() const { return line_; }
    /// Whether work begins on that line, as opposed to going on after a call.
    bool startsLine() const { return startsLine_; }
    /// The point of this very moment, or null.
    const Point* point() const { return point_; }
    /// Whether this is the first moment at its address.
    bool hasJustArrived() const { return hasJustArrived_; }

    Call innermostCall() const { return innermostCallOf(depth_ - 1); }
    Call innermostCallOf(std::size_t frame) const;
    std::optional<Call> callerOf(Call call) const;
    /// Where a frame is: at the next instruction, or at the call that it waits for.
    Address addressOf(std::size_t frame) const;
    SourceLine lineOf(Call call) const;
    /// The point that says where a frame's variables are, or null.
    const Point* pointOf(std::size_t frame) const;
    FrameState stateOf(std::size_t frame) const;

    std::string nameOf(Call call) const;
    /// The name of the function that starts here, or else its label or its address.
    std::string nameAt(Address entry) const;

private:
    static constexpr std::size_t framesInPage = 256;

    void open(Frame frame);
    void push(const Step& step);
    void skipTo(Address address);
    void arrive(bool wasInterrupted);
    void findStretch();
    const Point* nextPoint() const;
    void standAt(const Point& point);

    const Machine* machine_;
    const DebugInfo* info_;
    std::shared_ptr<const std::set<Address>> functionsWithPoints_;
    SharedPages<Frame, framesInPage> frames_;
    std::size_t depth_ = 0;
    std::uint64_t time_ = 0;
    Address pc_ = 0;
    // The stretch of addresses that line_ is known to hold for.
    Address lineStart_ = 0;
    Address lineEnd_ = 0;
    SourceLine line_;
    std::span<const Point> pointsOfJump_; ///< at the address that control has jumped from; they come first
    std::span<const Point> pointsAhead_;  ///< at this address
    const Point* point_ = nullptr;
    bool hasRunOn_ = false; ///< whether control came here from the instruction before
    bool hasJustArrived_ = true;
    bool startsLine_ = false;
};

} // namespace triad::sim
