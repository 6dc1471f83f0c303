#include "triad/support/fault.hpp"

#include <array>
#include <string_view>

namespace triad {

std::string describeFault(std::uint64_t number) {
    constexpr std::array<std::string_view, 6> causes = {
        "division by zero",
        "index out of range",
        "stack overflow",
        "negative shift count",
        "panic",
        "read past the end of the data",
    };
    if (number >= 1 && number <= causes.size()) {
        return std::string(causes[number - 1]);
    }
    return "trap number " + std::to_string(number);
}

} // namespace triad
