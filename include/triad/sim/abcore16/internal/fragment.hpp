// Hand-written SAL that is to become part of a compiled program, at an address that is not known yet.
#pragma once

#include "triad/sim/abcore16/instructions.hpp"
#include "triad/support/source.hpp"

#include <map>

namespace triad::abcore16 {

/// Places in a fragment are positions in its list of instructions. Its end is the position after the last.
struct Fragment {
    struct Line {
        Instruction instruction;
        std::optional<std::size_t> target; ///< the place whose address is the instruction's number, if it is one
        Span span;
    };

    std::vector<Line> lines;
    std::multimap<std::size_t, std::string> labels;
};

/// `globals` gives values to the names that the file does not define. Throws Error at the first mistake.
Fragment assembleFragment(const SourceFile& file, SourceSet& sources,
                          const std::map<std::string, std::int64_t>& globals);

} // namespace triad::abcore16
