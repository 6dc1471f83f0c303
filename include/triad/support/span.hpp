// A stretch of source text.
#pragma once

#include <cstdint>

namespace triad {

/// Offsets into the one numbering that a SourceSet gives to all its files. Offset 0 is no place.
struct Span {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    explicit operator bool() const { return begin != 0; }
    bool operator==(const Span&) const = default;

    /// From the start of this span to the end of a later one.
    Span through(Span last) const { return {begin, last.end > end ? last.end : end}; }
    /// The empty span just after this one, where a missing token belongs.
    Span after() const { return {end, end}; }
};

} // namespace triad
