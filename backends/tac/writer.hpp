// Appends instructions to the code, and keeps the labels and the scratch cells that selection needs on the way.
#pragma once

#include "code.hpp"

namespace triad::backends::tac {

class Writer {
public:
    explicit Writer(Code& code) : code_(code) {}

    Span span() const { return span_; }
    void setSpan(Span span) { span_ = span; }
    Instruction& emit(Opcode opcode, SmallVector<Operand, 3> operands = {});
    /// Emits nothing if the two are one cell.
    void move(Operand from, Operand to);

    /// The points that go on the next instruction.
    PointCarrier& points() { return points_; }

    /// A function's first labels are those of its blocks.
    void beginFunction(std::size_t blockCount);
    static Operand labelOf(ir::BlockId block) { return {Operand::Mode::Label, {}, {}, block.index}; }
    Operand newLabel();
    void place(Operand label);
    /// Turns the function's labels into positions.
    void endFunction();

    /// A cell that is the caller's until releaseScratch().
    Operand scratch();
    void releaseScratch() { scratchInUse_ = 0; }
    /// The cell in which functions return their result of this number.
    Operand resultCell(std::size_t number);
    /// A destination for MUL or DIV, with a spare cell after it: the one that is wanted if it can be made so.
    Operand wideCell(Operand wanted);

private:
    Operand pooledCell(std::vector<DataId>& pool, std::size_t number);

    Code& code_;
    Span span_;
    PointCarrier points_;
    std::size_t functionStart_ = 0;
    std::vector<std::size_t> labelPositions_;
    std::vector<DataId> scratchCells_;
    std::size_t scratchInUse_ = 0;
    std::vector<DataId> resultCells_;
    DataId sharedWideCell_;
};

} // namespace triad::backends::tac
