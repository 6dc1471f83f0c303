// A line of SAL as it is written, and the expressions in it.
#pragma once

#include "triad/sim/abcore16/instructions.hpp"
#include "triad/support/line_reader.hpp"

#include <functional>

namespace triad::abcore16 {

/// An .ab file has no `#`, and three mnemonics of its own.
enum class Spelling : std::uint8_t { Sal, Ab };

struct Statement {
    enum class Kind : std::uint8_t { Empty, Instruction, Bytes, Words, Origin, Equate, Include };

    Kind kind = Kind::Empty;
    std::vector<std::string_view> labels;
    Instruction instruction; ///< but for its number
    /// Expressions, which are worked out once all labels are known. Among Bytes one may be a quoted string.
    std::vector<std::string_view> values;
    std::string_view name; ///< of an Equate; of an Include, the file's
    std::string_view comment;
};

/// After a mistake, which is reported, the statement has only its labels.
Statement parseLine(const SourceFile& file, std::string_view line, Spelling spelling, Diagnostics& diagnostics);

using NameValues = std::function<std::int64_t(std::string_view name)>;

/// Reads an expression with C's operators. Without `names` it only checks the form.
std::int64_t readExpression(LineReader& reader, const NameValues& names, Diagnostics& diagnostics);
/// Reads from a quote through its partner, and gives the bytes between.
std::string readQuoted(LineReader& reader, Diagnostics& diagnostics);
std::string_view readName(LineReader& reader);

} // namespace triad::abcore16
