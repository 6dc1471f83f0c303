// Packs the text that a program prints, two characters to a register.
//
//     print character 72                  call @.print_pairs(26952, ...)
//     print character 105     becomes
//     ...
//
// A LOAD and an OUT take 6 bytes for each character. Six LOADs and a CALL take 27 for twelve. Only the characters of
// one statement are packed together, so that a debugger can still stop between statements.
#include "steps.hpp"
#include "triad/ir/make.hpp"

namespace triad::backends::sal {
namespace {

constexpr std::size_t charactersInCall = 2 * std::size_t{argumentRegisterCount};
/// Fewer calls save less than the routine takes.
constexpr std::size_t fewestCalls = 3;

bool startsGroup(std::span<const ir::Instruction> instructions) {
    const auto printsKnownCharacter = [&](const ir::Instruction& each) {
        return each.opcode == ir::Opcode::Print && each.output == OutputKind::Character &&
               each.operands[0].isConstant() && each.span == instructions[0].span;
    };
    return instructions.size() >= charactersInCall &&
           std::ranges::all_of(instructions.first(charactersInCall), printsKnownCharacter);
}

ir::Instruction callFor(std::span<ir::Instruction> prints, Runtime& runtime) {
    constexpr Word byteValues = 256;
    ir::Instruction call = ir::makeCall(runtime.link(".print_pairs"), {}, {}, prints[0].span);
    const auto byteAt = [&](std::size_t index) { return prints[index].operands[0].number & (byteValues - 1); };
    for (std::size_t index = 0; index < prints.size(); index += 2) {
        call.operands.push_back(ir::Value::constant(target.width.wrap(byteAt(index) + byteAt(index + 1) * byteValues)));
    }
    call.takeMarkers(prints[0].markers);
    return call;
}

} // namespace

bool hasLongText(const ir::Module& module) {
    std::size_t calls = 0;
    for (const ir::Function& function : module.functions) {
        for (const ir::Block& block : function.blocks) {
            for (std::span rest(block.instructions); !rest.empty();) {
                calls += startsGroup(rest) ? 1U : 0U;
                rest = rest.subspan(startsGroup(rest) ? charactersInCall : 1);
            }
        }
    }
    return calls >= fewestCalls;
}

void packText(ir::Function& function, Runtime& runtime) {
    for (ir::Block& block : function.blocks) {
        std::vector<ir::Instruction> old = std::exchange(block.instructions, {});
        for (std::span rest(old); !rest.empty();) {
            const bool packs = startsGroup(rest);
            block.instructions.push_back(packs ? callFor(rest.first(charactersInCall), runtime) : std::move(rest[0]));
            rest = rest.subspan(packs ? charactersInCall : 1);
        }
    }
}

} // namespace triad::backends::sal
