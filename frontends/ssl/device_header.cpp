#include "device_header.hpp"

#include <fmt/core.h>

namespace triad::ssl {

std::string_view deviceHeaderText() {
    return
#include "device_header.inc"
        ;
}

bool isDefinedInDeviceHeader(std::string_view name) {
    return deviceHeaderText().find(fmt::format("#define {} ", name)) != std::string_view::npos;
}

bool isPortName(std::string_view name) {
    return name == "MMIO_OUTPUT_ADDR" || name == "MMIO_INPUT_ADDR";
}

} // namespace triad::ssl
