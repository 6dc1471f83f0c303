// What the frontend knows of abcore16_defs.h, the built-in header that names abCore16's devices.
#pragma once

#include <string_view>

namespace triad::ssl {

constexpr std::string_view deviceHeaderName = "abcore16_defs.h";

std::string_view deviceHeaderText();
bool isDefinedInDeviceHeader(std::string_view name);

/// Whether the name is MMIO_OUTPUT_ADDR or MMIO_INPUT_ADDR. A program may have its own use for these two;
/// see own_names.hpp.
bool isPortName(std::string_view name);

} // namespace triad::ssl
