// Register pressure: how many values are live at once. It tells the steps before allocation what they can afford.
#include "steps.hpp"
#include "triad/backends/common/lifetimes.hpp"
#include "triad/opt/edit.hpp"

#include <algorithm>
#include <numeric>

namespace triad::backends::sal {

IdVector<ir::BlockId, int> measurePressure(const ir::Function& function) {
    // At first each entry holds just the change from the moment before.
    std::vector<int> liveCounts((opt::countInstructions(function) + 2) * momentsPerInstruction);
    for (const Lifetime& lifetime : findLifetimes(function)) {
        for (const Segment segment : lifetime) {
            ++liveCounts.at(segment.begin);
            --liveCounts.at(segment.end);
        }
    }
    std::partial_sum(liveCounts.begin(), liveCounts.end(), liveCounts.begin());
    IdVector<ir::BlockId, int> pressures(function.blocks.size());
    forEachMoment(function, [&](ir::BlockId block, const ir::Instruction& /*instruction*/, Moment moment) {
        const auto first = liveCounts.begin() + moment;
        pressures[block] = std::max(pressures[block], *std::max_element(first, first + momentsPerInstruction));
    });
    return pressures;
}

} // namespace triad::backends::sal
