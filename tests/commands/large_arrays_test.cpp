// Arrays that are larger than the address space.
#include "commands.hpp"

namespace triad::testing {
namespace {

// With 10 bits, the offsets of a[39][39] and a[14][15] are the same word: 1599 and 575.
TEST_F(Commands, AWrappedOffsetNeverReadsAnotherElement) {
    write("far.go",
          "package main\nvar a = [40][40]int{14: {15: 3}, 39: {39: 7}}\nfunc main() { println(a[39][39]) }\n");
    expectFailure("sc -b 10 --run far.go", 1, "tac has 1024 in all");
    EXPECT_EQ(outputOf("sc -b 11 --run far.go"), "7\n");
}

} // namespace
} // namespace triad::testing
