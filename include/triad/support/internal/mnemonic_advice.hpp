// What an assembler says about a mnemonic that its machine lacks.
//
// The nearest name is no guide here. Mnemonics are short, and one letter is often all that parts two instructions with
// opposite meanings: the nearest to JNZ is JNC. So advice comes from a table of what other machines call things, and
// from the few typing mistakes that cannot turn one instruction into another.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace triad {

struct ForeignMnemonic {
    std::string_view names; ///< in upper case, between blanks
    std::string_view advice;
};

/// The end of the message "'X' is not an instruction", from its "; " on; or nothing if there is no safe advice.
std::string adviseOnMnemonic(std::string_view written, std::span<const std::string_view> known,
                             std::span<const ForeignMnemonic> foreign);

} // namespace triad
