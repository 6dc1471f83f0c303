// Gives each byte a cell, for a program that can see the two bytes of a word. tac has no smaller unit than the cell.
//
//     %x = load %p, 0         becomes     %low = load %p, 0;  %high = load %p, 1;  %x = %high * 256 + %low
//     store.byte %p, 0, %x    becomes     %low = and %x, 255;  store %p, 0, %low
//
// Up to here such a module has had the memory of abCore16, so the optimiser has kept whole words in registers wherever
// it could. Addresses keep their values, and every cell of a variable holds a number from 0 to 255.
#include "steps.hpp"
#include "triad/ir/make.hpp"

#include <utility>

namespace triad::backends::tac {
namespace {

constexpr Word lowByteMask = 0xFF;
constexpr Word bitsOfByte = 8;

class AccessSplitter {
public:
    AccessSplitter(ir::Function& function, WordWidth width) : function_(function), width_(width) {}

    void run() {
        for (ir::Block& block : function_.blocks) {
            for (ir::Instruction& instruction : block.instructions) {
                std::vector<ir::Marker> markers = std::exchange(instruction.markers, {});
                const std::size_t first = rewritten_.size();
                if (instruction.opcode == ir::Opcode::Load) {
                    splitLoad(instruction);
                } else if (instruction.opcode == ir::Opcode::Store) {
                    splitStore(instruction);
                } else {
                    rewritten_.push_back(std::move(instruction));
                }
                rewritten_[first].takeMarkers(markers);
            }
            block.instructions = std::exchange(rewritten_, {});
        }
    }

private:
    ir::Register compute(ir::Opcode opcode, ir::Value left, Word right, Span span) {
        const ir::Register result = function_.newRegister();
        rewritten_.push_back(ir::makeBinary(opcode, result, left, ir::Value::constant(right), span));
        return result;
    }

    /// The same access, one address further on.
    ir::Instruction toHighByte(ir::Instruction access) {
        ir::Value& base = access.operands[0];
        ir::Value& offset = access.operands[1];
        if (!base.isRegister()) {
            base = base.plus(1, width_);
        } else {
            offset = offset.isRegister() ? compute(ir::Opcode::Add, offset, 1, access.span) : offset.plus(1, width_);
        }
        if (base.isRegister()) {
            access.nonNegativeOperands = 0; // the offset may have wrapped round
        }
        return access;
    }

    void splitLoad(ir::Instruction& low) {
        if (std::exchange(low.isByte, false)) {
            rewritten_.push_back(low);
            return;
        }
        const ir::Register result = std::exchange(low.results[0], function_.newRegister());
        ir::Instruction high = toHighByte(low);
        high.results[0] = function_.newRegister();
        rewritten_.push_back(high);
        const ir::Register scaled = compute(ir::Opcode::Multiply, high.result(), Word{1} << bitsOfByte, low.span);
        rewritten_.push_back(low);
        rewritten_.push_back(ir::makeBinary(ir::Opcode::Add, result, scaled, low.result(), low.span));
    }

    void splitStore(ir::Instruction& low) {
        const bool isWord = !std::exchange(low.isByte, false);
        const ir::Value value = low.operands[2];
        low.operands[2] = value.isConstant() ? ir::Value::constant(value.number & lowByteMask)
                                             : compute(ir::Opcode::And, value, lowByteMask, low.span);
        rewritten_.push_back(low);
        if (isWord) {
            ir::Instruction high = toHighByte(low);
            high.operands[2] = value.isConstant() ? ir::Value::constant(value.number >> bitsOfByte & lowByteMask)
                                                  : compute(ir::Opcode::ShiftRightLogical, value, bitsOfByte, low.span);
            rewritten_.push_back(high);
        }
    }

    ir::Function& function_;
    WordWidth width_;
    std::vector<ir::Instruction> rewritten_;
};

std::vector<Word> bytesOf(const std::vector<Word>& words) {
    std::vector<Word> bytes;
    for (const Word word : words) {
        bytes.push_back(word & lowByteMask);
        bytes.push_back(word >> bitsOfByte & lowByteMask);
    }
    return bytes;
}

} // namespace

void giveEachByteACell(ir::Module& module) {
    for (ir::Global& global : module.globals) {
        global.initial = global.extent.holdsBytes ? global.initial : bytesOf(global.initial);
        global.extent = {global.extent.size(module.target)};
    }
    for (ir::Function& function : module.functions) {
        for (ir::Slot& slot : function.slots) {
            slot.extent = {slot.extent.size(module.target)};
        }
        AccessSplitter(function, module.target.width).run();
    }
    module.target.wordSize = 1;
}

} // namespace triad::backends::tac
