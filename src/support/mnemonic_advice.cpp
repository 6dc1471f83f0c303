#include "triad/support/internal/mnemonic_advice.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad {
namespace {

/// Whether `typed` is `meant` with two neighbours swapped, with a letter doubled, or with one left out. A letter that
/// is added or replaced does not count, since ADDC is no ADD and JGE is no JNE.
bool isMistyping(std::string_view typed, const std::string& meant) {
    for (std::size_t position = 0; position < meant.size(); ++position) {
        std::string swapped = meant;
        std::swap(swapped[position], swapped[std::min(position + 1, meant.size() - 1)]);
        const std::string doubled = std::string(meant).insert(position, 1, meant[position]);
        const std::string shortened = std::string(meant).erase(position, 1);
        if (typed == swapped || typed == doubled || typed == shortened) {
            return true;
        }
    }
    return false;
}

} // namespace

std::string adviseOnMnemonic(std::string_view written, std::span<const std::string_view> known,
                             std::span<const ForeignMnemonic> foreign) {
    const std::string typed = toLower(written);
    for (const ForeignMnemonic& entry : foreign) {
        const std::string names = toLower(entry.names);
        if (std::ranges::count(splitAt(names, ' '), typed) > 0) {
            return fmt::format("; {}", entry.advice);
        }
    }
    constexpr std::size_t shortestRecognisable = 3;
    const auto isMeant = [&](std::string_view mnemonic) { return isMistyping(typed, toLower(mnemonic)); };
    if (typed.size() < shortestRecognisable || std::ranges::count_if(known, isMeant) != 1) {
        return {};
    }
    return fmt::format("; did you mean '{}'?", *std::ranges::find_if(known, isMeant));
}

} // namespace triad
