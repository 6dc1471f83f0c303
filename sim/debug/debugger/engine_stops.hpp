// The instructions that a fast engine must not run, if the debugger is to miss no breakpoint.
#pragma once

#include "triad/sim/debug/internal/observation.hpp"

#include <set>

namespace triad::sim {

struct Spot;

struct EngineStops {
    std::shared_ptr<const std::vector<Address>> addresses = std::make_shared<std::vector<Address>>();
    /// While a call is on one of these lines, it is followed step by step. Only so can the debugger tell going on with
    /// the line from coming to it again.
    std::set<SourceLine> lines;
};

EngineStops findEngineStops(const std::vector<const Spot*>& spots, const Machine& machine);

} // namespace triad::sim
