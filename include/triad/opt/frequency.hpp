// Guesses how often each block runs in one call of its function.
#pragma once

#include "triad/opt/loops.hpp"

namespace triad::opt {

/// The guess for a loop whose number of rounds is not known.
constexpr double roundsOfLoop = 8;

using Frequencies = IdVector<ir::BlockId, double>;

/// The guessed chance that a block goes on to its first successor.
double chanceOfFirstSuccessor(const ir::Function& function, const LoopForest& loops, ir::BlockId block);

Frequencies estimateFrequencies(const ir::Function& function, const Structure& structure);

} // namespace triad::opt
