// Reads the files of numbers that tacsim loads into memory: plain lists, and tables from a spreadsheet.
#pragma once

#include "triad/support/diagnostics.hpp"
#include "triad/support/word.hpp"

namespace triad::tac {

/// The numbers in a data file, row by row. Throws Error at one that is wrong or missing.
std::vector<std::uint64_t> readNumbers(const SourceFile& file, WordWidth width, Diagnostics& diagnostics);

} // namespace triad::tac
