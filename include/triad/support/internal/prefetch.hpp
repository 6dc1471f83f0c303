// Software prefetching, for the walks of a program that is too large for the cache.
//
// Tokens and nodes lie in memory in about the order of the source, and a walk meets them in about that order. But it
// steps back and forth, as from a parent to its children. So the processor does not see the pattern, and would wait for
// each line of the cache in turn. A prefetch is only a hint: it cannot fault, and it changes no result.
//
// For that very reason gcc drops a call of a function that only prefetches. So these are always inlined.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace triad {

constexpr std::size_t cacheLineBytes = 64;

/// Asks for what lies a little further on in memory, where the walk will soon be.
[[gnu::always_inline]] inline void prefetchAfter(const void* present) {
    constexpr std::size_t distance = 4096;
    // The sum is made on a number, since a pointer may not be moved beyond its object.
    const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(present) + distance;
    __builtin_prefetch(reinterpret_cast<const void*>(address)); // NOLINT(performance-no-int-to-ptr)
}

/// Asks for all the elements of a vector at once.
template <class Vector>
[[gnu::always_inline]] inline void prefetchAll(const Vector& elements) {
    const auto* bytes = reinterpret_cast<const char*>(std::to_address(elements.begin()));
    for (std::size_t offset = 0; offset < elements.size() * sizeof(*elements.begin()); offset += cacheLineBytes) {
        __builtin_prefetch(bytes + offset);
    }
}

} // namespace triad
