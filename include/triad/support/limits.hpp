// The stated limits on input. Each is far above real use, and bounds the time, memory or stack that a run can take.
#pragma once

#include <cstddef>
#include <cstdint>

namespace triad::limits {

constexpr std::size_t fileBytes = std::size_t{64} << 20;
constexpr std::size_t errorCount = 50;
constexpr std::size_t warningCount = 200;
/// Brackets, blocks and prefix operators inside one another.
constexpr std::uint32_t nesting = 1000;
/// The height of a tree, which is what a chain of operators or of `else if` adds to.
constexpr std::uint32_t treeHeight = 10'000;
constexpr std::int64_t arrayElements = std::int64_t{1} << 24;
constexpr std::size_t includeDepth = 200;
/// The tokens of one program, with all that its macros make on the way.
constexpr std::size_t tokenCount = 16'000'000;

} // namespace triad::limits
