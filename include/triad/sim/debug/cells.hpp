// The lists of cells that -p and -d print, and their layout.
#pragma once

#include "triad/sim/debug/machine.hpp"

namespace triad::sim {

enum class Radix : std::uint8_t { Decimal, Hexadecimal, Octal, SignedDecimal };

struct CellRange {
    std::string item; ///< as typed; empty for a dump
    Address first;
    std::uint64_t count = 1;
    bool holdsBytes = false;
    /// The type of each element, if it is a record or takes several cells. Otherwise this is empty.
    std::string elementType;
};

// These throw Error for what is malformed, unknown or outside memory.

/// A number, or a name or `name.member` with an optional `+n` or `-n`, which counts in the variable's elements.
CellRange parsePlace(std::string_view text, const DebugInfo& info, const Architecture& architecture);
/// Places, each with an optional `[count]`, between commas.
std::vector<CellRange> parsePrintList(std::string_view list, const DebugInfo& info, const Architecture& architecture);
/// `A`, `A,B` or `A,+N`.
CellRange parseDump(std::string_view text, const DebugInfo& info, const Architecture& architecture);

void printCells(const CellRange& range, const Machine& machine, Radix radix, Output& output);

} // namespace triad::sim
