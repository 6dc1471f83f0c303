// What the frontend knows of abcore16_defs.h, the built-in header that names abCore16's devices.
#pragma once

#include "triad/support/scanner.hpp"

namespace triad::ssl {

constexpr std::string_view deviceHeaderName = "abcore16_defs.h";

std::string_view deviceHeaderText();
bool isDefinedInDeviceHeader(std::string_view name);

/// Whether the name is MMIO_OUTPUT_ADDR or MMIO_INPUT_ADDR. The header of version 0.1.0 lacked these two, so programs
/// that include it may also define or declare them.
bool isPortName(std::string_view name);
/// The port names that the tokens of a file define as macros, declare as variables or assign to.
std::vector<std::string_view> findPortNamesTakenBy(const Tokens& tokens);

} // namespace triad::ssl
