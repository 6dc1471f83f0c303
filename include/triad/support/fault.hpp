// The faults that compiled code raises. The numbers are what `TRAP` takes on tac and what R0 holds on abCore16.
#pragma once

#include <cstdint>
#include <string>

namespace triad {

enum class Fault : std::uint8_t {
    DivisionByZero = 1,
    IndexOutOfRange = 2,
    StackOverflow = 3,
    NegativeShift = 4,
    Panic = 5,
    ReadPastData = 6,
    OutOfMemory = 7,
};

/// The cause in a user's words; any number is allowed, since hand-written code may raise its own.
std::string describeFault(std::uint64_t number);

inline std::string describeFault(Fault fault) {
    return describeFault(static_cast<std::uint64_t>(fault));
}

} // namespace triad
