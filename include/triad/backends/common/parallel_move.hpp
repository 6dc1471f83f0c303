// Orders moves that are meant to happen at once, so that none overwrites what another has yet to read.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace triad::backends {

/// Between numbered locations: registers or cells.
struct Move {
    std::uint32_t to;
    std::uint32_t from;
};

/// No two moves have one destination. A cycle is broken through `spare`, which holds one value at a time.
std::vector<Move> sequenceMoves(std::span<const Move> moves, std::uint32_t spare);

} // namespace triad::backends
