// Which Go is the judge.
#pragma once

#include "harness/scratch.hpp"

namespace triad::testing {

/// Whether the command `go` is Go 1.22, or a later one.
inline bool hasGo122() {
    const CommandResult releases =
        Scratch().run("GOCACHE=${GOCACHE:-$PWD/cache} go list -f '{{context.ReleaseTags}}' fmt");
    return releases.output.find("go1.22") != std::string::npos;
}

} // namespace triad::testing
