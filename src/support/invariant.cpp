#include "triad/support/internal/invariant.hpp"

#include <fmt/core.h>
#include <string_view>

namespace triad {

void failInvariant(const char* rule, const char* file, int line) {
    const std::string_view path = file;
    throw BrokenInvariant(
        fmt::format("the invariant '{}' does not hold ({}:{})", rule, path.substr(path.rfind('/') + 1), line));
}

} // namespace triad
