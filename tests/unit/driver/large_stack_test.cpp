#include "triad/driver/large_stack.hpp"

#include "triad/support/error.hpp"
#include "triad/support/limits.hpp"

#include <array>
#include <gtest/gtest.h>

namespace triad::driver {
namespace {

/// Takes 4 KiB a level, which at the full height is five times the usual stack.
std::uint32_t descend(std::uint32_t levels) {
    std::array<volatile std::uint32_t, 1024> frame{};
    frame.at(levels % frame.size()) = 1;
    return levels == 0 ? 0 : descend(levels - 1) + frame.at(levels % frame.size());
}

TEST(LargeStack, HoldsTheHighestTree) {
    std::uint32_t reached = 0;
    runOnLargeStack([&] { reached = descend(limits::treeHeight); });
    EXPECT_EQ(reached, limits::treeHeight);
}

TEST(LargeStack, PassesOnWhatTheTaskThrows) {
    EXPECT_THROW(runOnLargeStack([] { throw Error("too big"); }), Error);
}

} // namespace
} // namespace triad::driver
