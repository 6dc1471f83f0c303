// The addresses that are more than memory. SSL's definition names them and abCore16 provides them, so they stand here,
// where both the frontend and the machine may look.
#pragma once

#include <cstdint>

namespace triad::deviceAddresses {

/// The device registers lie from `first` up to, but not including, `end`.
constexpr std::uint16_t first = 0x1800;
constexpr std::uint16_t end = 0x1900;

// The console ports of the simulators. On the board they are ordinary memory.
constexpr std::uint16_t inputPort = 0x17FE;
constexpr std::uint16_t outputPort = 0x17FF;

} // namespace triad::deviceAddresses
