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

std::vector<std::string_view> findPortNamesTakenBy(const Tokens& tokens) {
    std::vector<std::string_view> taken;
    for (std::size_t index = 1; index + 1 < tokens.size(); ++index) {
        if (!isPortName(tokens[index].text)) {
            continue;
        }
        const Token& before = tokens[index - 1];
        const bool isDeclared = before.isAnyOf({"define", "var", "int", "char"}) ||
                                (before.is("*") && index > 1 && tokens[index - 2].isAnyOf({"var", "int", "char"}));
        const bool isAssigned = tokens[index + 1].is("=") && !before.is("*");
        if (isDeclared || isAssigned) {
            taken.push_back(tokens[index].text);
        }
    }
    return taken;
}

} // namespace triad::ssl
