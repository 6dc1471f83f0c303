// Takes apart a constant format of Printf and its kin.
//
// The checker also notes which verbs and flags a program's formats have, and '!' if a verb may not suit its argument.
// The package fmt asks for that with `mayUse`, and so leaves out the code for all the others.
#pragma once

#include "model.hpp"

namespace triad::go {

/// Some plain text, and the verb after it.
struct Directive {
    std::string text;
    char verb = '\0'; ///< absent at the end of the format
    std::string_view flags;
    int width = -1; ///< -1 if it is not given
    int precision = -1;

    bool hasFlag(char flag) const { return flags.find(flag) != std::string_view::npos; }
};

/// The last directive has no verb. It gives nothing for a format that has `*`, `[n]` or a mistake, which is left to the
/// library.
std::optional<std::vector<Directive>> parseFormat(std::string_view format);

/// In UTF-8. U+FFFD stands in for a number that is no code point.
std::string characterOf(const BigInteger& code);

/// Whether a verb is sure to suit every value of the type.
bool suits(char verb, TypeRef type, const Types& types);

/// Whether it is a function or a method of the library that is like Printf.
bool takesFormat(const Symbol& function);
/// Whether it is a function that gives a log.Logger, whose methods take formats.
bool makesLogger(const Symbol& function);
void allowAnyFormat(Model& model);

} // namespace triad::go
