// Finds the lines that two texts have in common.
#pragma once

#include <string>
#include <vector>

namespace triad::driver {

/// The positions of a line in the two texts.
struct LinePair {
    std::size_t before;
    std::size_t after;
};

/// A longest common subsequence, in order. Of texts that differ in thousands of places, it may be a shorter one.
std::vector<LinePair> commonLines(const std::vector<std::string>& before, const std::vector<std::string>& after);

} // namespace triad::driver
