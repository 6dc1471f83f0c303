#include "triad/ir/module.hpp"

#include <algorithm>

namespace triad::ir {
namespace {

auto& findInput(auto& inputs, BlockId predecessor) {
    return *std::find_if(inputs.begin(), inputs.end(),
                         [&](const PhiInput& input) { return input.from == predecessor; });
}

} // namespace

Value& Phi::inputFrom(BlockId predecessor) {
    return findInput(inputs, predecessor).value;
}

Value Phi::inputFrom(BlockId predecessor) const {
    return findInput(inputs, predecessor).value;
}

} // namespace triad::ir
