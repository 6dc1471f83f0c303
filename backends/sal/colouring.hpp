// Colours an interference graph with the eight registers, at the least cost that a local search can find.
#pragma once

#include "code.hpp"

#include <limits>

namespace triad::backends::sal {

/// A virtual register in the interference graph.
struct Node {
    /// The wish to share a colour with another node, which saves a move.
    struct Affinity {
        Register partner;
        double costIfApart;
    };
    /// The wish not to share one, although the two are never live at once.
    struct Rivalry {
        Register rival;
        double costIfTogether;
    };
    static constexpr double cannotSpill = std::numeric_limits<double>::infinity();

    bool isUsed = false;              ///< false for a register number that no longer occurs
    std::vector<Register> neighbours; ///< each once
    std::vector<Affinity> affinities;
    std::vector<Rivalry> rivals;
    std::array<double, registerCount> colourCosts{}; ///< what each colour would cost in moves and saves
    double spillCost = 0;
};

using Graph = IdVector<Register, Node>;
/// Absent for a node that is to be spilled.
using Colours = IdVector<Register, Register>;

Colours colour(const Graph& graph);

} // namespace triad::backends::sal
