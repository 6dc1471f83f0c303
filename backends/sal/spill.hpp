// Takes values out of registers.
#pragma once

#include "code.hpp"

namespace triad::backends::sal {

/// For each register that only ever holds one constant or address, that value.
using FixedValues = IdVector<Register, std::optional<ir::Value>>;
FixedValues findFixedValues(const ir::Function& function);

/// Keeps each of the registers in a new slot, or loads it anew at each use if its value is fixed. The registers that
/// this adds live for a few instructions only.
void spill(ir::Function& function, const std::vector<Register>& victims);

} // namespace triad::backends::sal
