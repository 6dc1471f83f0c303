// A program that both sslc and avr-gcc take.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace triad::testing {

/// In `text`, `@` stands before each name at the top level, so that avr-gcc can take many programs in one file. `FUNC`
/// stands for SSL's `func`, or for `static int` in C. A program prints only whole lines of plain characters.
struct CProgram {
    std::string text;
    bool sharesFile = true; ///< false if its names have no `@`
};

/// Puts together the loops, tables and recursions that particular optimisations look for.
CProgram makeOfKernels(std::uint64_t seed);

/// Runs csmith, with all that SSL refuses switched off.
CProgram makeWithCsmith(std::uint64_t seed);

} // namespace triad::testing
