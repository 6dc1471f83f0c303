// Pages of machine code. They are filled while they are writable, and only then made executable, never both at once.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

namespace triad::tac {

struct Unmap {
    std::size_t size;
    void operator()(std::uint8_t* start) const;
};
using ExecutableMemory = std::unique_ptr<std::uint8_t, Unmap>;

/// Null if the host refuses. The code must work at any address.
ExecutableMemory makeExecutable(std::span<const std::uint8_t> code);

} // namespace triad::tac
