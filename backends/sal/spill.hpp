// Takes values out of registers.
#pragma once

#include "code.hpp"

namespace triad::backends::sal {

/// For each register that only ever holds one constant or address, that value.
using ConstantValues = IdVector<Register, std::optional<ir::Value>>;
ConstantValues findConstantValues(const ir::Function& function);

/// Keeps each of the registers in a new slot, or loads it anew at each use if it holds a constant. The registers that
/// this adds live for a few instructions only.
void spill(ir::Function& function, const std::vector<Register>& spilled);

} // namespace triad::backends::sal
