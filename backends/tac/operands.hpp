// The tac operand that stands for each value of the IR, and for each place in memory.
#pragma once

#include "steps.hpp"
#include "writer.hpp"

namespace triad::backends::tac {

class Operands {
public:
    Operands(const ir::Module& module, const ir::Function& function, const Homes& homes, Code& code, Writer& writer)
        : width_(module.target.width), function_(function), homes_(homes), registers_(homes.registers), code_(code),
          writer_(writer) {}

    // These two may emit instructions that fill scratch cells.
    Operand of(ir::Value value);
    Operand accessedBy(const ir::Instruction& access);

    /// Says where the value of a folded register can be read.
    void bind(ir::Register folded, Operand operand) { registers_[folded] = operand; }
    /// Where a debugger finds a value. Unlike of(), this emits nothing.
    std::optional<Location> locate(ir::Value value) const;

private:
    bool canBeIndexed(const ir::Instruction& access) const;
    /// The first cell of the global or slot that an address is in.
    Operand objectOf(ir::Value address) const;
    std::int64_t sizeOfObject(ir::Value address) const;
    Operand sum(Operand left, Operand right);
    Operand inPlainCell(Operand value);
    Operand pointedToBy(Operand pointer);

    WordWidth width_;
    const ir::Function& function_;
    const Homes& homes_;
    IdVector<ir::Register, Operand> registers_;
    Code& code_;
    Writer& writer_;
};

} // namespace triad::backends::tac
