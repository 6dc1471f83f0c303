// A tac source as it is written, before its names have values.
#pragma once

#include "triad/sim/tac/program.hpp"
#include "triad/support/small_vector.hpp"

namespace triad::tac {

/// Numbers and names with + - * / between them, and no blanks.
struct Expression {
    std::string_view text;
};

struct WrittenOperand {
    Operand::Mode mode = Operand::Mode::Direct;
    Expression value;
    Expression index; ///< empty if there is none
};

struct Statement {
    enum class Kind : std::uint8_t { Empty, Instruction, Cells, Origin, Pragma };

    Kind kind = Kind::Empty;
    SmallVector<std::string_view, 1> labels;
    Opcode opcode = Opcode::Nop;
    /// For Cells, each is a value, with its count in `index`; for an Origin, the address.
    SmallVector<WrittenOperand, maxOperands> operands;
    std::string_view text;     ///< without label and comment; of a Pragma, the name
    std::string_view argument; ///< of a Pragma
    std::string_view comment;
};

/// After a mistake, which is reported, the statement has only its labels.
Statement parseLine(const SourceFile& file, std::string_view line, Diagnostics& diagnostics);

/// A decimal number with an optional sign; nothing if it is none, or does not fit in the word.
std::optional<std::uint64_t> parseCellValue(std::string_view text, WordWidth width);

} // namespace triad::tac
