// Works out the memory with which a global starts, from the value that the source gives it.
//
//     struct { char a, b; long n; int *p; } g = {1, 2, 70000, &x};      global @g word 4 = 513, 4464, 1, @x
#include "lowering.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/invariant.hpp"
#include "triad/support/overloaded.hpp"

namespace triad::ir {
namespace {

Value staticAddressOf(const Lowering& lowering, ast::ExpressionId place) {
    const ast::Program& program = lowering.program;
    const auto partOf = [&](ast::ExpressionId whole, std::int64_t position) {
        return staticAddressOf(lowering, whole)
            .plus(lowering.offsetOfPart(program[whole].type, position), program.width);
    };
    const Overloaded locate{
        [&](const ast::VariableUse& use) { return lowering.places[use.variable].base; },
        [&](const ast::Member& member) { return partOf(member.record, member.field); },
        [&](const ast::Index& index) { return partOf(index.array, *ast::constantValue(program, index.index)); },
        [&](const ast::Dereference& pointer) { return staticWordsOf(lowering, pointer.address)[0]; },
        [](const auto& /*other*/) -> Value { failInvariant("the place is static"); },
    };
    return std::visit(locate, program[place].node);
}

class ImageWriter {
public:
    ImageWriter(const Lowering& lowering, Global& global)
        : lowering_(lowering), target_(lowering.module.target), global_(global) {}

    void write(std::int64_t offset, ast::TypeId type, ast::ExpressionId value) {
        if (const auto* composite = std::get_if<ast::Composite>(&lowering_.program[value].node)) {
            for (const ast::CompositePart& part : composite->parts) {
                write(offset + lowering_.offsetOfPart(type, part.position), lowering_.typeOfPart(type, part.position),
                      part.value);
            }
            return;
        }
        for (const Value word : staticWordsOf(lowering_, value)) {
            Word& element = elementAt(offset);
            if (word.isAddress()) {
                global_.initialAddresses.push_back({offset, word});
            } else if (lowering_.layout.isByte(type) || lowering_.isKeptAsByte(type)) {
                const bool isHighHalf = !global_.extent.holdsBytes && offset % target_.wordSize != 0;
                element = target_.width.wrap(element | (word.number & 0xFF) << (isHighHalf ? 8 : 0));
            } else {
                element = word.number;
            }
            offset += target_.wordSize;
        }
    }

private:
    Word& elementAt(std::int64_t offset) {
        const auto index = static_cast<std::size_t>(offset / global_.extent.elementSize(target_));
        global_.initial.resize(std::max(global_.initial.size(), index + 1));
        return global_.initial[index];
    }

    const Lowering& lowering_;
    Target target_;
    Global& global_;
};

} // namespace

Words staticWordsOf(const Lowering& lowering, ast::ExpressionId value) {
    const ast::Program& program = lowering.program;
    if (const std::optional<Word> number = ast::constantValue(program, value)) {
        return wordsOfConstant(*number, lowering.formatOf(program[value].type), program.width);
    }
    const Overloaded evaluate{
        [&](const ast::FunctionValue& node) { return Value::constant(lowering.callees->numberOf(node.function)); },
        [&](const ast::AddressOf& node) { return staticAddressOf(lowering, node.place); },
        [&](const ast::Convert& node) { return staticWordsOf(lowering, node.operand)[0]; },
        [&](const ast::Binary& node) {
            const std::int64_t size = lowering.layout.sizeOf(program.types[program[node.left].type].element);
            const Word distance = *ast::constantValue(program, node.right) * size;
            return staticWordsOf(lowering, node.left)[0].plus(
                node.op == ast::BinaryOperator::PointerAdd ? distance : -distance, program.width);
        },
        [](const auto& /*other*/) -> Value { failInvariant("the value is static"); },
    };
    return {std::visit(evaluate, program[value].node)};
}

void setInitialValue(const Lowering& lowering, const ast::Variable& variable, Global& global) {
    ImageWriter(lowering, global).write(0, variable.type, variable.initialiser);
}

} // namespace triad::ir
