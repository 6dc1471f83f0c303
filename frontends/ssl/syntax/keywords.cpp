// Each place where one of the words stands may be evidence, from its neighbours alone:
//
//     long x;   (long)x   (long *)       only a keyword can stand here
//     long = 2;   var long;   a + long   only a name can
//     long *p;   sizeof(x)               both can, but nobody would write these with a name that is never declared
//
// A word is a keyword if it has evidence of the first kind. Failing that, it is a name if it has evidence of the
// second. The rest follow the program as a whole: they are keywords if any word has turned out to be one. A program
// from before these keywords has no evidence of the first kind, so all its words stay names.
#include "keywords.hpp"

#include "triad/support/text.hpp"

#include <fmt/core.h>
#include <unordered_map>

namespace triad::ssl {
namespace {

Role roleInC(const Token& token) {
    using enum Role;
    static const std::unordered_map<std::string_view, Role> roles = {
        {"void", Type},          {"char", Type},        {"short", Type},           {"int", Type},
        {"long", Type},          {"signed", Type},      {"unsigned", Type},        {"_Bool", Type},
        {"float", Type},         {"double", Type},      {"_Complex", Type},        {"struct", Type},
        {"union", Type},         {"enum", Type},        {"const", Qualifier},      {"volatile", Qualifier},
        {"restrict", Qualifier}, {"typedef", Storage},  {"static", Storage},       {"extern", Storage},
        {"inline", Storage},     {"register", Storage}, {"auto", Storage},         {"_Noreturn", Storage},
        {"sizeof", Other},       {"asm", Other},        {"_Static_assert", Other}, {"bool", Other},
    };
    constexpr std::size_t shortest = 3;
    const auto found = token.isName() && token.text.size() >= shortest ? roles.find(token.text) : roles.end();
    return found != roles.end() ? found->second : None;
}

enum class Evidence : std::uint8_t { None, Keyword, Name, LikelyKeyword };

/// One place of a word, with the tokens around it.
class Occurrence {
public:
    Occurrence(const Tokens& tokens, std::size_t index) : tokens_(tokens), index_(static_cast<std::ptrdiff_t>(index)) {}

    Evidence evidence(bool isAmongFuncParameters) const {
        if (at(-1).isAnyOf({"func", "goto", ".", "->"}) || (at(-1).is("var") && !at(1).isName())) {
            return Evidence::Name;
        }
        if (at(0).isAnyOf({"sizeof", "asm", "_Static_assert"})) {
            return evidenceForOperator();
        }
        if (isAmongFuncParameters && at(1).isAnyOf({",", ")"}) && at(-1).isAnyOf({",", "("})) {
            return at(0).is("void") ? Evidence::None : Evidence::Name;
        }
        return evidenceForType();
    }

private:
    const Token& at(std::ptrdiff_t distance) const {
        static const Token beforeStart{";", {}, TokenKind::Symbol};
        const std::ptrdiff_t index = std::min(index_ + distance, std::ssize(tokens_) - 1);
        return index < 0 ? beforeStart : tokens_[static_cast<std::size_t>(index)];
    }

    static bool startsOperand(const Token& token) {
        return token.isName() || token.kind == TokenKind::Number || token.kind == TokenKind::Character ||
               token.kind == TokenKind::String || token.isAnyOf({"~", "!"});
    }

    Evidence evidenceForOperator() const {
        if (startsOperand(at(1))) {
            return Evidence::Keyword;
        }
        const bool mayTakeOperand = at(0).is("sizeof") && at(1).isAnyOf({"*", "&"});
        return at(1).is("(") || mayTakeOperand ? Evidence::LikelyKeyword : Evidence::Name;
    }

    Evidence evidenceForType() const {
        std::ptrdiff_t next = 1;
        while (at(next).is("*")) {
            ++next;
        }
        const bool hasStars = next > 1;
        const bool isCast = at(-1).is("(") && at(1).is(")") && !at(-2).isAnyOf({"if", "while", "switch"}) &&
                            (startsOperand(at(2)) || at(2).is("("));
        if (isCast || (hasStars && at(next).isAnyOf({")", ","}))) {
            return Evidence::Keyword;
        }
        // `int x` and `char *p` are older than the rest, so with those two only a function is new.
        const bool isOld = at(0).isAnyOf({"int", "char"});
        const bool declares = at(next).isName() && (!isOld || at(next + 1).is("("));
        const bool qualifiesSize = at(-1).is("[") && at(1).kind == TokenKind::Number; // as in `int a[static 4]`
        if (qualifiesSize || (!hasStars && (declares || at(1).is("{")))) {
            return Evidence::Keyword;
        }
        const bool startsStatement = at(-1).isAnyOf({";", "{", "}"}) || at(-2).is("for");
        const bool isBracketedPointer = at(next).is("(") && at(next + 1).is("*");
        if (startsStatement && (declares || isBracketedPointer)) {
            return Evidence::LikelyKeyword;
        }
        const bool mayFollowType = at(1).isName() || at(1).isAnyOf({"*", "(", ")", ",", "[", ":"});
        const bool mayPrecedeType = (at(-1).isName() && !at(-1).isAnyOf({"print", "return"})) ||
                                    at(-1).isAnyOf({";", "{", "}", "(", ")", ",", "*", ":", "["});
        return mayFollowType && (mayPrecedeType || at(1).isName()) ? Evidence::None : Evidence::Name;
    }

    const Tokens& tokens_;
    std::ptrdiff_t index_;
};

/// Returns the position after the bracket that closes the one at `first`, or that of the End.
std::size_t afterBrackets(const Tokens& tokens, std::size_t first) {
    std::size_t depth = 0;
    for (std::size_t index = first; index + 1 < tokens.size(); ++index) {
        depth += tokens[index].is("(") ? 1U : 0U;
        if (tokens[index].is(")") && --depth == 0) {
            return index + 1;
        }
    }
    return tokens.size() - 1;
}

/// gcc also takes each with two underscores at both ends.
bool isOnlyAdvice(std::string_view attribute) {
    if (attribute.size() > 4 && attribute.starts_with("__") && attribute.ends_with("__")) {
        attribute = attribute.substr(2, attribute.size() - 4);
    }
    return Token{attribute}.isAnyOf({"always_inline", "cold",     "const",  "deprecated", "fallthrough",
                                     "flatten",       "format",   "hot",    "malloc",     "may_alias",
                                     "noclone",       "noinline", "noipa",  "nonnull",    "noreturn",
                                     "nothrow",       "pure",     "unused", "used",       "warn_unused_result"});
}

} // namespace

Keywords::Keywords(const Tokens& tokens) {
    std::unordered_set<std::string_view> likelyKeywords;
    bool isAmongFuncParameters = false;
    for (std::size_t index = 0; index < tokens.size(); ++index) {
        const Token& token = tokens[index];
        isAmongFuncParameters = token.is("func") || (isAmongFuncParameters && !token.isAnyOf({")", ";"}));
        if (roleInC(token) == Role::None) {
            continue;
        }
        const Evidence evidence = Occurrence(tokens, index).evidence(isAmongFuncParameters);
        if (evidence == Evidence::Keyword) {
            certainKeywords_.insert(token.text);
        } else if (evidence != Evidence::None) {
            (evidence == Evidence::Name ? names_ : likelyKeywords).insert(token.text);
        }
    }
    usesCDeclarations_ = !certainKeywords_.empty() || std::ranges::any_of(likelyKeywords, [&](std::string_view word) {
        return !names_.contains(word);
    });
}

Role Keywords::roleOf(const Token& token) const {
    const Role role = usesCDeclarations_ ? roleInC(token) : Role::None;
    const bool isName = role != Role::None && names_.contains(token.text) &&
                        (!certainKeywords_.contains(token.text) || token.isAnyOf({"int", "char"}));
    return isName ? Role::None : role;
}

void dropAttributes(Tokens& tokens, Diagnostics& diagnostics) {
    const auto first = std::ranges::find_if(tokens, [](const Token& token) { return token.is("__attribute__"); });
    auto kept = static_cast<std::size_t>(first - tokens.begin());
    for (std::size_t index = kept; index < tokens.size();) {
        if (!tokens[index].is("__attribute__") || !tokens[index + 1].is("(") || !tokens[index + 2].is("(")) {
            tokens[kept++] = tokens[index++];
            continue;
        }
        const std::size_t end = afterBrackets(tokens, index + 1);
        for (index += 3; index < end;) {
            if (const Token& word = tokens[index]; word.isName() && !isOnlyAdvice(word.text)) {
                diagnostics.error(word.span, fmt::format("SSL has no attribute '{}'", word.text));
            }
            index = tokens[index].is("(") ? afterBrackets(tokens, index) : index + 1;
        }
        index = end;
    }
    tokens.resize(kept);
}

} // namespace triad::ssl
