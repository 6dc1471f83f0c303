#include "triad/support/syntax_tree.hpp"

#include <fmt/core.h>

namespace triad {

void failTooHigh(Span span) {
    throw Error(fmt::format("this chain exceeds the length limit of {}; split it into parts", limits::treeHeight),
                span);
}

} // namespace triad
