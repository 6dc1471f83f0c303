// A tac program as the backend builds it: instructions and cells, with no addresses yet.
#pragma once

#include "triad/backends/common/internal/points.hpp"
#include "triad/ir/module.hpp"
#include "triad/sim/tac/instructions.hpp"

namespace triad::backends::tac {

using triad::tac::Opcode;

/// Some cells of data under one label.
using DataId = Id<struct DataTag>;

struct Data {
    std::string name; ///< empty for a temporary, which is numbered
    std::int64_t size = 1;
    std::vector<Word> initial;
};

struct Operand {
    enum class Mode : std::uint8_t {
        Immediate,  ///< #x
        Direct,     ///< x
        Indirect,   ///< *x
        Label,      ///< the instruction whose position is `number`
        Subroutine, ///< the function whose index is `number`
        Return,     ///< through the opening cell of that function
    };

    Mode mode = Mode::Immediate;
    DataId data;  ///< absent for a bare number
    DataId index; ///< the i of x(i)
    Word number = 0;

    bool operator==(const Operand&) const = default;

    static Operand immediate(Word number) { return {Mode::Immediate, {}, {}, number}; }
    static Operand cell(DataId data, Word offset = 0) { return {Mode::Direct, data, {}, offset}; }
    Operand in(Mode other) const { return {other, data, index, number}; }
    /// Whether it is a label and nothing more, as an index must be.
    bool isPlainCell() const { return mode == Mode::Direct && data && !index && number == 0; }
};

struct Instruction {
    Opcode opcode;
    bool isJumpTarget = false;
    ir::FunctionId opens;  ///< if present, this is the SRS cell of that function and no instruction
    ir::MessageId message; ///< of a TRAP
    Span span;
    SmallVector<Operand, 3> operands;
    Points points; ///< that are passed just before it
};

struct Code {
    std::vector<Instruction> instructions; ///< those of the entry function first
    IdVector<DataId, Data> data;           ///< the module's globals first, each under its own index

    /// Frames lie at `stack` plus the contents of `stackPointer`, and grow downwards. Absent if nothing recurses.
    DataId stack;
    DataId stackPointer;
    std::int64_t largestFrame = 0;
    /// How far below its label an operand such as `row-1(k)` reaches; no data may lie nearer than this to address 0.
    Word reachBelowData = 0;
};

inline std::int64_t dataSizeOf(const Code& code) {
    std::int64_t size = 0;
    for (const Data& data : code.data) {
        size += data.size;
    }
    return size;
}

inline DataId dataOf(ir::GlobalId global) {
    return DataId(global.index);
}

} // namespace triad::backends::tac
