// Tells the names that the compiler made up from the user's.
#pragma once

#include <string_view>

namespace triad::ir {

/// Such a name starts with a dot, as `.start` does, which no source language allows.
inline bool isCompilerGenerated(std::string_view name) {
    return name.starts_with('.');
}

} // namespace triad::ir
