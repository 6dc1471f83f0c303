#include "triad/backends/common/parallel_move.hpp"

#include <gtest/gtest.h>

#include <array>

namespace triad::backends {
namespace {

TEST(ParallelMove, IsRightForEveryMappingOfFiveLocations) {
    constexpr std::uint32_t count = 5;
    for (std::uint32_t mapping = 0; mapping < count * count * count * count * count; ++mapping) {
        std::vector<Move> moves;
        for (std::uint32_t to = 0, digits = mapping; to < count; ++to, digits /= count) {
            moves.push_back({to, digits % count});
        }
        std::array<std::uint32_t, count + 1> contents = {0, 1, 2, 3, 4, 99};
        for (const Move move : sequenceMoves(moves, count)) {
            contents.at(move.to) = contents.at(move.from);
        }
        for (const Move move : moves) {
            ASSERT_EQ(contents.at(move.to), move.from) << "mapping " << mapping;
        }
    }
}

} // namespace
} // namespace triad::backends
