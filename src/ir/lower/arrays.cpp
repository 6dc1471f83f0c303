// Copies, clears and compares whole arrays, a scalar at a time.
#include "lowering.hpp"

namespace triad::ir {

/// Emits `visit(offset)` once for each scalar of a short array, and as the body of a loop for a longer one.
template <class Visit>
void FunctionLowering::forEachOffset(ast::TypeId array, Visit visit) {
    constexpr std::int64_t mostUnrolled = 4;
    const Extent extent = lowering_.extentOf(array);
    const int step = extent.elementSize(target_);
    if (extent.elementCount <= mostUnrolled) {
        for (std::int64_t index = 0; index < extent.elementCount; ++index) {
            visit(constant(index * step));
        }
        return;
    }
    const Register offset = builder_.unary(Opcode::Copy, constant(extent.size(target_)));
    const Label again = builder_.newLabel();
    const Label done = builder_.newLabel();
    builder_.place(again);
    builder_.emit(makeBinary(Opcode::Add, offset, offset, constant(-step), builder_.span()));
    visit(Value(offset));
    builder_.branch(Condition::NotEqual, offset, constant(0), again, done);
    builder_.place(done);
}

Place FunctionLowering::scalarAt(const Place& array, Value start, Value offset) const {
    const ast::TypeId scalar = program_.types.scalarOf(array.type);
    if (offset.isConstant() && !start.isRegister()) {
        return {scalar, {}, start.plus(offset.number, target_.width), {}, array.access};
    }
    return {scalar, {}, start, offset, array.access};
}

void FunctionLowering::copyArray(const Place& to, const Place& from) {
    const Value destination = addressOf(to);
    const Value source = addressOf(from);
    forEachOffset(
        to.type, [&](Value offset) { store(scalarAt(to, destination, offset), load(scalarAt(from, source, offset))); });
}

void FunctionLowering::clearArray(const Place& array) {
    const Value start = addressOf(array);
    forEachOffset(array.type, [&](Value offset) { store(scalarAt(array, start, offset), constant(0)); });
}

void FunctionLowering::compareArrays(const ast::Binary& comparison, Label whenEqual, Label whenUnequal) {
    const Place left = preserved(placeOf(comparison.left), comparison.right);
    const Place right = placeOf(comparison.right);
    const Value leftStart = addressOf(left);
    const Value rightStart = addressOf(right);
    forEachOffset(left.type, [&](Value offset) {
        const Label same = builder_.newLabel();
        const Value one = load(scalarAt(left, leftStart, offset));
        builder_.branch(Condition::Equal, one, load(scalarAt(right, rightStart, offset)), same, whenUnequal);
        builder_.place(same);
    });
    builder_.jump(whenEqual);
}

} // namespace triad::ir
