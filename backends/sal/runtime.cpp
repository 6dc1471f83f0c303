// Turns the text of runtime.ir into plain IR, by replacing each $NAME of a device register with its address.
#include "steps.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <optional>

namespace triad::backends::sal {
namespace {

constexpr std::string_view routines =
#include "sal_routines.inc"
    ;

std::optional<std::uint16_t> addressNamed(std::string_view name) {
    if (name == "FIRST_DEVICE") {
        return abcore16::devicesStart;
    }
    if (name == "END_OF_INPUT" || name == "END_OF_INPUT_KEY") {
        return name == "END_OF_INPUT" ? abcore16::endOfInputAddress : abcore16::endOfInputKey;
    }
    const auto* found = std::ranges::find(abcore16::deviceRegisters, name, &abcore16::DeviceRegister::name);
    return found != abcore16::deviceRegisters.end() ? std::optional(found->address()) : std::nullopt;
}

} // namespace

std::string runtimeRoutines() {
    std::string text;
    std::string_view rest = routines;
    for (std::size_t dollar = rest.find('$'); dollar != std::string_view::npos; dollar = rest.find('$')) {
        text += rest.substr(0, dollar);
        rest.remove_prefix(dollar + 1);
        const std::string_view name(rest.begin(), std::ranges::find_if_not(rest, isNameCharacter));
        if (const std::optional<std::uint16_t> address = addressNamed(name)) {
            text += std::to_string(*address);
            rest.remove_prefix(name.size());
        } else {
            text += '$'; // the name of a slot
        }
    }
    return text.append(rest);
}

} // namespace triad::backends::sal
