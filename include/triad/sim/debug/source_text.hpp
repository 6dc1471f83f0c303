// The source lines that debug information names, read when first asked for.
#pragma once

#include "triad/sim/debug/debug_info.hpp"

namespace triad::sim {

class SourceText {
public:
    /// A file is sought under its own name, and then beside the program.
    SourceText(const DebugInfo& info, std::string programPath)
        : names_(info.files), programPath_(std::move(programPath)) {}

    /// With its control characters made harmless. Nothing if the file or the line is not there.
    std::optional<std::string> line(SourceLine place);

private:
    const SourceFile* find(const std::string& name);

    std::vector<std::string> names_;
    std::string programPath_;
    SourceSet sources_;
    std::map<std::uint32_t, const SourceFile*> files_;
};

} // namespace triad::sim
