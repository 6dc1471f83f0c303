// Finds the tests for divisibility. `x / y * y == x` becomes `x % y == 0`, and where y is a power of two the sign of x
// does not matter, so a mask will do.
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/definitions.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include "algebra.hpp"

#include <bit>

namespace triad::opt {

using namespace ir;

void testRemainders(Function& function, const Context& /*context*/) {
    if (!hasInstruction(function, [](const Instruction& each) { return isDivision(each.opcode); })) {
        return;
    }
    const Definitions definitions(function);
    const auto useCounts = countUses(function);
    // Changing what only the test reads is safe, and adds no instruction.
    const auto soleSource = [&](Value value) {
        return value.isRegister() && useCounts[value.asRegister()] == 1
                   ? const_cast<Instruction*>(definitions.of(value))
                   : nullptr;
    };
    forEachInstruction(function, [&](Instruction& test) {
        if ((test.opcode != Opcode::Branch && test.opcode != Opcode::Compare) || !isEquality(test.condition)) {
            return;
        }
        for (const std::size_t side : {0U, 1U}) {
            const Value dividend = test.operands[1 - side];
            Instruction* product = soleSource(test.operands[side]);
            if (const auto divisor = product != nullptr
                                         ? divisorOfRoundedDown(test.operands[side], dividend, definitions)
                                         : std::nullopt) {
                *product = makeBinary(Opcode::Remainder, product->result(), dividend, *divisor, product->span);
                test.operands = {product->result(), Value::constant(0)};
            }
        }
        Instruction* remainder = test.operands[1].is(0) ? soleSource(test.operands[0]) : nullptr;
        if (remainder != nullptr && remainder->opcode == Opcode::Remainder && remainder->operands[1].isConstant() &&
            remainder->operands[1].number > 0 &&
            std::has_single_bit(static_cast<std::uint64_t>(remainder->operands[1].number))) {
            remainder->opcode = Opcode::And;
            --remainder->operands[1].number;
        }
    });
}

} // namespace triad::opt
