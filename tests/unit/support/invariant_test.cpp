// Assertions are on in the build that is tested, whatever its type.
#include "triad/support/internal/invariant.hpp"

#include <gtest/gtest.h>

namespace triad {
namespace {

TEST(Invariant, NamesItsRuleAndItsPlace) {
    EXPECT_NO_THROW(checkInvariant(true, "all is well"));
    try {
        checkInvariant(false, "two is even");
        FAIL() << "nothing was thrown";
    } catch (const BrokenInvariant& broken) {
        EXPECT_STREQ(broken.what(), "the invariant 'two is even' does not hold (invariant_test.cpp:12)");
    }
}

} // namespace
} // namespace triad
