// Takes the IR's markers through a backend. On machine code they are called points, and their values are locations.
//
//     1. Each value is given an identity as the function leaves SSA form.
//     2. Before registers are merged or share a place, a binding gives up any register that is not live at it.
//     3. Instruction selection turns the markers into points.
//     4. On the finished code, locateVariables() finds where the values without a location still are.
#pragma once

#include "triad/ir/module.hpp"

#include <functional>
#include <span>

namespace triad::backends {

/// As facts::Location, but with the backend's own numbers for places. Those count from 1.
struct Location {
    using Mode = facts::Location::Mode;

    Mode mode = Mode::Immediate;
    std::uint32_t place = 0;
    Word number = 0;
    std::uint32_t index = 0;
    bool isExposed = false; ///< whether any store or call may change it

    bool operator==(const Location&) const = default;
};

struct LocatedBinding {
    ir::Binding source;
    std::optional<Location> location;
    std::optional<Location> spare; ///< another place of the same value, in case the first is optimised away
};

struct Point {
    facts::PointKind kind;
    Span span;
    ir::InlinedCallId within;
    bool isOfCheck = false;
    bool isBeforeLabel = false;
    std::vector<LocatedBinding> bindings;
    bool isOnJump = false; ///< whether it is passed only when its instruction, which is a jump, has been taken
};
using Points = std::vector<Point>;

void giveIdentities(ir::Function& function);

/// The `fixed` registers have places of their own, and are left alone.
void forgetDeadRegisters(ir::Function& function, std::span<const ir::Register> fixed = {});

/// Holds points until there is an instruction to put them on.
class PointCarrier {
public:
    using Locate = std::function<std::optional<Location>(const ir::Binding&)>;

    /// Picks up the markers that stand before an instruction, or else those on the way to one side of it.
    void pickUp(const ir::Instruction& instruction, std::optional<std::size_t> side, const Locate& locate);
    void pickUp(Points& points);
    void passLabel();
    /// Puts what it holds before these.
    void putDown(Points& points);

private:
    Points waiting_;
};

/// Adds the markers on the way to one side of a branch to the points of a jump that leads there.
void putOnJump(const ir::Instruction& branch, std::size_t side, const PointCarrier::Locate& locate, Points& ofJump);

/// What locateVariables() needs to know of a machine instruction.
struct MachineStep {
    Points* points;
    std::optional<std::size_t> target; ///< the position that it may jump to
    bool fallsThrough = true;
    /// Whether a debugger that looks at this instruction's frame sees memory as it is later, as it does during a call.
    bool isSeenAfterwards = false;
    std::optional<std::pair<Location, Location>> move; ///< from where to where it copies a word
};

using Overwrites = std::function<bool(std::size_t position, const Location& location)>;

/// Completes the points of one function, and adds more wherever a variable moves or is lost.
void locateVariables(std::span<const MachineStep> steps, const Overwrites& overwrites);

} // namespace triad::backends
