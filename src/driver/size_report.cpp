#include "size_report.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {

std::string describeSize(std::string_view program, const backends::Footprint& footprint) {
    const auto row = [&](std::string_view name, std::int64_t used, std::int64_t room) {
        const double share = 100.0 * static_cast<double>(used) / static_cast<double>(std::max<std::int64_t>(room, 1));
        return fmt::format("  {:<9}{:>6} {}{}\n", name, used, footprint.unit,
                           room > 0 ? fmt::format(" of {} ({:.1f}%)", room, share) : "");
    };
    const backends::StackDepth& stack = footprint.stack;
    std::string text = fmt::format("{}:\n", program) + row("code", footprint.code, 0) + row("data", footprint.data, 0) +
                       row("together", footprint.code + footprint.data, footprint.room) +
                       row("stack", stack.deepest, footprint.stackRoom);
    if (footprint.heap) {
        text += row("heap", *footprint.heap, 0);
    }
    if (stack.perLevel > 0) {
        text += fmt::format(
            "  '{}' is recursive, so the stack has no bound: each further level takes up to {} {}, and {} more fit\n",
            stack.recursiveFunction, stack.perLevel, footprint.unit,
            std::max<std::int64_t>(footprint.stackRoom - stack.deepest, 0) / stack.perLevel);
    }
    return text;
}

} // namespace triad::driver
