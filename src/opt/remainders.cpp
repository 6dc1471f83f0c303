// Idiom recognition for tests of divisibility.
//
//     x / y * y == x      becomes     x % y == 0      which is how a language without `%` has to write it
//     x % 8 == 0          becomes     (x & 7) == 0
//
// For a negative x, `x % 8` and `x & 7` differ, but they are zero together. So an instruction is changed only if the
// test is all that reads its result.
#include "algebra.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/definitions.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <bit>
#include <set>

namespace triad::opt {
namespace {

using namespace ir;

class DivisibilityTests {
public:
    explicit DivisibilityTests(Function& function)
        : function_(function), definitions_(function), useCounts_(countUses(function)) {}

    void run() {
        forEachInstruction(function_, [&](Instruction& test) {
            const bool compares = test.opcode == Opcode::Branch || test.opcode == Opcode::Compare;
            if (compares && isEquality(test.condition)) {
                useRemainder(test, 0);
                useRemainder(test, 1);
                useMask(test);
            }
        });
        forEachBinding(function_, [&](Binding& binding) {
            if (changed_.contains(*binding.value)) {
                binding.value.reset();
            }
        });
    }

private:
    /// The instruction that defines a value which has just one use; otherwise null.
    Instruction* singleUseDefinition(Value value) const {
        const bool hasOneUse = value.isRegister() && useCounts_[value.asRegister()] == 1;
        return hasOneUse ? definitions_.editable(value, function_) : nullptr;
    }

    /// Looks for `x / y * y` on this side of the test, and for x on the other.
    void useRemainder(Instruction& test, std::size_t side) {
        const Value dividend = test.operands[1 - side];
        Instruction* product = singleUseDefinition(test.operands[side]);
        if (product == nullptr) {
            return;
        }
        if (const std::optional<Value> divisor = divisorOfRoundedDown(test.operands[side], dividend, definitions_)) {
            product->replaceBy(makeBinary(Opcode::Remainder, product->result(), dividend, *divisor, product->span));
            changed_.insert(product->result());
            test.operands = {product->result(), Value::constant(0)};
        }
    }

    void useMask(const Instruction& test) {
        Instruction* remainder = test.operands[1].is(0) ? singleUseDefinition(test.operands[0]) : nullptr;
        if (remainder == nullptr || remainder->opcode != Opcode::Remainder) {
            return;
        }
        Value& divisor = remainder->operands[1];
        if (divisor.isConstant() && divisor.number > 0 &&
            std::has_single_bit(static_cast<std::uint64_t>(divisor.number))) {
            remainder->opcode = Opcode::And;
            changed_.insert(remainder->result());
            divisor = Value::constant(divisor.number - 1);
        }
    }

    Function& function_;
    Definitions definitions_;
    IdVector<Register, std::uint32_t> useCounts_;
    std::set<Value> changed_; ///< the registers that now hold something else than the source says
};

} // namespace

void testRemainders(Function& function, const Context& /*context*/) {
    if (hasInstruction(function, [](const Instruction& each) { return isDivision(each.opcode); })) {
        DivisibilityTests(function).run();
    }
}

} // namespace triad::opt
