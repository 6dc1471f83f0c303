// Word arithmetic against C++'s own, at the widths that C++ has and at the two ends.
#include "triad/support/word.hpp"

#include <gtest/gtest.h>

namespace triad {
namespace {

TEST(Word, AgreesWithEightBitIntegersOnEveryPair) {
    constexpr WordWidth width(8);
    const auto narrow = [](int value) { return Word{static_cast<std::int8_t>(value)}; };
    for (int left = -128; left < 128; ++left) {
        for (int right = -128; right < 128; ++right) {
            ASSERT_EQ(width.add(left, right), narrow(left + right));
            ASSERT_EQ(width.subtract(left, right), narrow(left - right));
            ASSERT_EQ(width.multiply(left, right), narrow(left * right));
            ASSERT_EQ(WordWidth::isBelow(left, right), (left & 0xFF) < (right & 0xFF));
            if (right != 0) {
                ASSERT_EQ(width.divide(left, right), narrow(left / right));
                ASSERT_EQ(WordWidth::remainder(left, right), narrow(left % right));
            }
        }
    }
}

TEST(Word, WrapsAtTheNarrowestAndTheWidest) {
    EXPECT_EQ(WordWidth(4).add(7, 1), -8);
    EXPECT_EQ(WordWidth(4).toUnsigned(-1), 15U);
    EXPECT_EQ(WordWidth(64).add(INT64_MAX, 1), INT64_MIN);
    EXPECT_EQ(WordWidth(64).divide(INT64_MIN, -1), INT64_MIN);
    EXPECT_EQ(WordWidth::remainder(INT64_MIN, -1), 0);
}

TEST(Word, ALargeOrNegativeCountShiftsEverythingOut) {
    constexpr WordWidth width(10);
    EXPECT_EQ(width.shiftLeft(1, 9), -512);
    EXPECT_EQ(width.shiftRightLogical(-1, 1), 511);
    for (const Word count : {10, 64, -1}) {
        EXPECT_EQ(width.shiftLeft(1, count), 0);
        EXPECT_EQ(width.shiftRightLogical(-1, count), 0);
        EXPECT_EQ(width.shiftRightArithmetic(-7, count), -1);
        EXPECT_EQ(width.shiftRightArithmetic(7, count), 0);
    }
}

} // namespace
} // namespace triad
