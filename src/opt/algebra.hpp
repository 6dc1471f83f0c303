// Algebraic simplification: the identities of wrapping arithmetic, as rewrites of one instruction.
//
// Some rewrites only bring an instruction into canonical form, so that later rules and value numbering have fewer cases
// to recognise. In canonical form a constant or an address is the second operand, subtracting a constant is an
// addition, and doubling or shifting left by a constant is a multiplication.
#pragma once

#include "triad/opt/definitions.hpp"

namespace triad::opt {

/// Rewrites an arithmetic instruction until no identity applies. One whose result is known becomes a Copy.
void simplifyArithmetic(ir::Instruction& instruction, const Definitions& definitions, WordWidth width);

/// The y for which `product` is `dividend` / y * y.
std::optional<ir::Value> divisorOfRoundedDown(ir::Value product, ir::Value dividend, const Definitions& definitions);

/// Rewrites the test of a Compare or a Branch, and gives its outcome if that is certain.
std::optional<bool> simplifyTest(ir::Instruction& test, const Definitions& definitions, WordWidth width);

} // namespace triad::opt
