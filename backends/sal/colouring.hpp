// Colours an interference graph with the eight registers, at the least cost that a local search can find.
#pragma once

#include "code.hpp"

#include <limits>

namespace triad::backends::sal {

struct Node {
    struct Affinity {
        Register partner;
        double costIfApart;
    };
    static constexpr double cannotSpill = std::numeric_limits<double>::infinity();

    bool isUsed = false;
    std::vector<Register> neighbours; ///< each once
    std::vector<Affinity> affinities;
    std::array<double, registerCount> colourCosts{};
    double spillCost = 0;
};

using Graph = IdVector<Register, Node>;
/// Absent for a node that is to be spilled.
using Colours = IdVector<Register, Register>;

Colours colour(const Graph& graph);

} // namespace triad::backends::sal
