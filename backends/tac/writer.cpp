#include "writer.hpp"

namespace triad::backends::tac {

Instruction& Writer::emit(Opcode opcode, SmallVector<Operand, 3> operands) {
    Instruction& emitted =
        code_.instructions.emplace_back(Instruction{.opcode = opcode, .span = span_, .operands = std::move(operands)});
    points_.putDown(emitted.points);
    return emitted;
}

void Writer::move(Operand from, Operand to) {
    if (from != to) {
        emit(Opcode::Mov, {from, to});
    }
}

void Writer::beginFunction(std::size_t blockCount) {
    functionStart_ = code_.instructions.size();
    points_ = {};
    labelPositions_.assign(blockCount, 0);
}

Operand Writer::newLabel() {
    labelPositions_.push_back(0);
    return labelOf(ir::BlockId(labelPositions_.size() - 1));
}

void Writer::place(Operand label) {
    labelPositions_[static_cast<std::size_t>(label.number)] = code_.instructions.size();
    points_.passLabel();
}

void Writer::endFunction() {
    for (std::size_t position = functionStart_; position < code_.instructions.size(); ++position) {
        for (Operand& operand : code_.instructions[position].operands) {
            if (operand.mode == Operand::Mode::Label) {
                const std::size_t target = labelPositions_[static_cast<std::size_t>(operand.number)];
                operand.number = static_cast<Word>(target);
                code_.instructions[target].isJumpTarget = true;
            }
        }
    }
}

Operand Writer::scratch() {
    return pooledCell(scratchCells_, scratchInUse_++);
}

Operand Writer::resultCell(std::size_t number) {
    return pooledCell(resultCells_, number);
}

/// MUL and DIV also write the cell after their destination. An unnamed temporary can simply grow to two cells. Any
/// other destination is reached through one shared pair.
Operand Writer::wideCell(Operand wanted) {
    if (wanted.isPlainCell() && code_.data[wanted.data].name.empty()) {
        code_.data[wanted.data].size = 2;
        return wanted;
    }
    if (!sharedWideCell_) {
        sharedWideCell_ = code_.data.add({"", 2});
    }
    return Operand::cell(sharedWideCell_);
}

Operand Writer::pooledCell(std::vector<DataId>& pool, std::size_t number) {
    while (pool.size() <= number) {
        pool.push_back(code_.data.add({}));
    }
    return Operand::cell(pool[number]);
}

} // namespace triad::backends::tac
