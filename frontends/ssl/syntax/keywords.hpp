// Decides which of C's keywords a program uses as keywords. Any of them may be a name instead, since SSL had programs
// before it had these words.
#pragma once

#include "triad/support/scanner.hpp"

#include <unordered_set>

namespace triad::ssl {

/// What a word of C does, where it is a keyword.
enum class Role : std::uint8_t { None, Type, Qualifier, Storage, Other };

class Keywords {
public:
    explicit Keywords(const Tokens& tokens);

    /// None for a word that is a name in this program. That includes `int` and `char`, unless the program both uses C's
    /// declarations and has no such name; the parser then has to tell from each place what they are.
    Role roleOf(const Token& token) const;
    /// Whether the program has anything that only C's declarations allow.
    bool usesCDeclarations() const { return usesCDeclarations_; }

private:
    std::unordered_set<std::string_view> names_;
    std::unordered_set<std::string_view> certainKeywords_;
    bool usesCDeclarations_ = false;
};

/// Takes out each `__attribute__((...))` that only advises a compiler, and reports any that would change the program.
void dropAttributes(Tokens& tokens, Diagnostics& diagnostics);

} // namespace triad::ssl
