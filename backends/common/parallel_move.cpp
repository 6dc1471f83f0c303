// Sequentialises a parallel move.
//
//     (a, b, c) = (b, a, a)       becomes     c = a;  spare = a;  a = b;  b = spare
//
// A move is safe to make once no other move still has to read its destination. Each location has at most one source, so
// when no such move is left, what remains is a set of cycles. A cycle is broken by saving one of its values.
#include "triad/backends/common/parallel_move.hpp"

#include "triad/support/internal/invariant.hpp"

#include <unordered_map>

namespace triad::backends {

std::vector<Move> sequenceMoves(std::span<const Move> moves, std::uint32_t spare) {
    std::vector<Move> sequence;
    if (moves.size() <= 1) {
        if (!moves.empty() && moves[0].to != moves[0].from) {
            sequence.push_back(moves[0]);
        }
        return sequence;
    }
    std::unordered_map<std::uint32_t, std::uint32_t> sourceOf; // of the moves still to make
    std::unordered_map<std::uint32_t, std::uint32_t> readerCount;
    for (const Move move : moves) {
        if (move.to != move.from) {
            const bool isOnlyWrite = sourceOf.emplace(move.to, move.from).second;
            checkInvariant(isOnlyWrite, "no two moves have one destination");
            ++readerCount[move.from];
        }
    }
    const auto takeSource = [&](std::uint32_t to) { return sourceOf.extract(to).mapped(); };

    // Writing a location that nothing reads may free its source in turn.
    for (const Move move : moves) {
        for (std::uint32_t to = move.to; sourceOf.contains(to) && readerCount[to] == 0; to = sequence.back().from) {
            sequence.push_back({to, takeSource(to)});
            --readerCount[sequence.back().from];
        }
    }
    // Only cycles are left.
    for (const Move move : moves) {
        if (sourceOf.contains(move.to)) {
            sequence.push_back({spare, move.to});
            for (std::uint32_t to = move.to; sourceOf.contains(to); to = sequence.back().from) {
                sequence.push_back({to, takeSource(to)});
            }
            sequence.back().from = spare; // the last move reads the location that the first has overwritten
        }
    }
    return sequence;
}

} // namespace triad::backends
