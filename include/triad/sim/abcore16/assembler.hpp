// Assembles SAL, and its older spelling in .ab files.
#pragma once

#include "triad/sim/abcore16/image.hpp"

namespace triad::abcore16 {

struct AssembledLine {
    std::string_view text; ///< in the source
    std::uint32_t address;
    std::uint32_t size = 0;
    bool isInstruction = false;
};

struct Symbol {
    std::string name;
    std::int64_t value;
    bool isLabel;
};

struct Assembly {
    Image image;
    std::vector<AssembledLine> lines;
    std::vector<Symbol> symbols; ///< by value
};

/// Returns nothing if it reported an error. Throws Error past a limit.
std::optional<Assembly> assemble(const SourceFile& file, SourceSet& sources, Diagnostics& diagnostics);

/// Address, bytes, cycles and source, a line each.
std::string writeListing(const Assembly& assembly);
/// The symbols and variables, and how full the memory is.
std::string writeMap(const Assembly& assembly);

} // namespace triad::abcore16
