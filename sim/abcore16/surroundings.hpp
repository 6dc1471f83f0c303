// Assembles a file as part of something larger.
#pragma once

#include "triad/sim/abcore16/assembler.hpp"

namespace triad::abcore16 {

struct Surroundings {
    std::int64_t origin = 0;
    /// Values for the names that the file does not define. A name of just the same spelling comes before one that
    /// differs in case.
    std::map<std::string, std::int64_t> names;
};

std::optional<Assembly> assembleIn(const Surroundings& surroundings, const SourceFile& file, SourceSet& sources,
                                   Diagnostics& diagnostics);

} // namespace triad::abcore16
