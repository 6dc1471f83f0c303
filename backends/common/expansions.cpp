// The parts of legalisation that both machines need. Each replaces one instruction by others with the same result.
//
//     %t = cmp lt %a, %b      becomes     %t = copy 1, and then a branch round %t = copy 0
//     %r = shl %a, %n         becomes     %r = call @.shift_left(%a, %n)
//     %q = div %a, %b
//     %r = rem %a, %b         become      %q, %r = div %a, %b
#include "triad/backends/common/expansions.hpp"

#include "triad/ir/semantics.hpp"
#include "triad/support/internal/invariant.hpp"

#include <map>
#include <utility>

namespace triad::backends {
namespace {

using namespace ir;

constexpr std::string_view shiftRoutines =
#include "shift_routines.inc"
    ;

std::string_view routineFor(Opcode shift) {
    if (shift == Opcode::ShiftLeft) {
        return ".shift_left";
    }
    checkInvariant(isShift(shift), "the instruction is a shift");
    return shift == Opcode::ShiftRightLogical ? ".shift_right" : ".shift_right_signed";
}

} // namespace

Runtime::Runtime(Module& module, std::string_view machineRoutines)
    : library_(std::string(machineRoutines).append(shiftRoutines)), linker_(module, library_) {}

void pairDivisions(Function& function) {
    for (Block& block : function.blocks) {
        std::map<std::pair<Value, Value>, Instruction*> lacksPartner;
        bool pairedAny = false;
        for (Instruction& division : block.instructions) {
            if (!isDivision(division.opcode)) {
                continue;
            }
            const std::size_t part = division.opcode == Opcode::Divide ? 0 : 1;
            const Register result = division.result();
            Instruction*& earlier = lacksPartner[{division.operands[0], division.operands[1]}];
            // Only in SSA form are the same operands sure to have the same values.
            if (function.isSsa && earlier != nullptr && earlier->opcode != division.opcode) {
                std::exchange(earlier, nullptr)->results[part] = result;
                division.results.clear();
                pairedAny = true;
            } else {
                division.results = {function.newRegister(), function.newRegister()};
                division.results[part] = result;
                earlier = &division;
            }
        }
        if (pairedAny) {
            block.eraseIf([](const Instruction& each) { return isDivision(each.opcode) && each.results.empty(); });
        }
    }
}

void expandCompare(const Instruction& compare, Expander& expander) {
    Instruction branch = compare;
    branch.opcode = Opcode::Branch;
    branch.results.clear();
    // The result may be one of the operands, so it is written only after the branch.
    const Register truth = expander.copy(Value::constant(1));
    expander.choose(
        std::move(branch), [] {}, [&] { expander.copy(truth, Value::constant(0)); });
    expander.copy(compare.result(), truth);
}

bool isSimpleShift(const Instruction& shift, WordWidth width) {
    const Value count = shift.operands[1];
    return shift.opcode != Opcode::ShiftRightArithmetic && count.isConstant() && count.number > 0 &&
           count.number < width.bits();
}

void expandShift(const Instruction& shift, Expander& expander, Runtime& runtime, WordWidth width) {
    const Value value = shift.operands[0];
    const Value count = shift.operands[1];
    if (!count.isConstant()) {
        expander.emit(makeCall(runtime.link(routineFor(shift.opcode)), shift.results, shift.operands, shift.span));
    } else if (count.is(0)) {
        expander.copy(shift.result(), value);
    } else if (shift.opcode != Opcode::ShiftRightArithmetic) {
        checkInvariant(width.shiftsOut(count.number), "a simple shift is not expanded");
        expander.copy(shift.result(), Value::constant(0));
    } else {
        // With h for half the range of a word, x + h is never negative. So the arithmetic shift of x by n is the
        // logical shift of x + h, less h >> n. Adding h is the same as flipping the sign bit.
        const Word places = width.shiftsOut(count.number) ? width.bits() - 1 : count.number;
        const Register biased = expander.binary(Opcode::Xor, value, Value::constant(width.min()));
        const Register shifted = expander.binary(Opcode::ShiftRightLogical, biased, Value::constant(places));
        expander.emit(
            makeBinary(Opcode::Add, shift.result(), shifted, Value::constant(width.min() >> places), shift.span));
    }
}

} // namespace triad::backends
