// Splits Go into tokens.
#include "syntax.hpp"
#include "triad/support/encoding.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <array>

namespace triad::go {
namespace {

// Each array has the first code of each range, and the code after its last.
#include "name_characters.inc"

bool isInRanges(std::span<const char32_t> boundaries, char32_t code) {
    return (std::ranges::upper_bound(boundaries, code) - boundaries.begin()) % 2 == 1;
}

std::size_t nameLength(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size()) {
        if (isNameCharacter(text[length])) {
            ++length;
            continue;
        }
        const auto character =
            static_cast<unsigned char>(text[length]) < 0x80 ? std::nullopt : decodeUtf8(text.substr(length));
        if (!character || !(isInRanges(letterBoundaries, character->code) ||
                            (length > 0 && isInRanges(digitBoundaries, character->code)))) {
            break;
        }
        length += character->length;
    }
    return length;
}

/// Takes all that may belong to a number. The checker finds out whether it is one.
std::size_t numberLength(const Scanner& scanner) {
    const char exponent = toLower(scanner.peek(1)) == 'x' ? 'p' : 'e';
    std::size_t length = 1;
    for (char next = scanner.peek(1);
         isNameCharacter(next) ||
         (next == '.' && scanner.rest().substr(0, length).find('.') == std::string_view::npos) ||
         ((next == '+' || next == '-') && toLower(scanner.peek(length - 1)) == exponent);) {
        next = scanner.peek(++length);
    }
    return length;
}

bool endsStatement(const Token& token) {
    if (token.kind == TokenKind::Symbol) {
        return token.is(")") || token.is("]") || token.is("}") || token.is("++") || token.is("--");
    }
    return !token.isName() || !isKeyword(token.text) || token.isAnyOf({"break", "continue", "fallthrough", "return"});
}

void insertSemicolon(Tokens& tokens) {
    if (!tokens.empty() && endsStatement(tokens.back())) {
        tokens.push_back({";", tokens.back().span.after(), TokenKind::Symbol});
    }
}

void takeToken(Scanner& scanner, Form form) {
    static constexpr auto symbols = std::to_array<std::string_view>(
        {":=", "==", "!=", "<<=", ">>=", "&^=", "<=", ">=", "&&", "||", "++",  "--", "<<",
         ">>", "&^", "+=", "-=",  "*=",  "/=",  "%=", "&=", "|=", "^=", "...", "<-"});
    const char next = scanner.peek();
    if (isDigit(next) || (next == '.' && isDigit(scanner.peek(1)))) {
        scanner.take(TokenKind::Number, numberLength(scanner));
    } else if (const std::size_t length = nameLength(scanner.rest()); length > 0) {
        scanner.take(TokenKind::Name, length);
    } else if (next == '"' || next == '\'') {
        scanner.takeQuoted(next == '"' ? TokenKind::String : TokenKind::Character);
    } else if (next == '`') {
        const std::size_t closing = scanner.rest().find('`', 1);
        scanner.take(closing == std::string_view::npos ? TokenKind::Invalid : TokenKind::String,
                     std::min(closing, scanner.rest().size() - 1) + 1);
    } else { // in a script, a<-1 is a < -1
        scanner.takeSymbol(std::span(symbols).first(symbols.size() - (form == Form::Script ? 1 : 0)),
                           "(){}=+-*,<>[]/%&|^!;:.~?");
    }
}

} // namespace

Form formOf(const SourceFile& file) {
    const std::string_view clause = "package";
    Scanner scanner(file);
    const bool hasClause = scanner.skipSpace() && scanner.rest().substr(0, nameLength(scanner.rest())) == clause;
    return hasClause ? Form::File : Form::Script;
}

Tokens lex(const SourceFile& file, Form form) {
    Scanner scanner(file);
    while (scanner.skipSpace()) {
        if (form == Form::File && scanner.atLineStart()) {
            insertSemicolon(scanner.tokens());
        }
        takeToken(scanner, form);
    }
    if (form == Form::File) {
        insertSemicolon(scanner.tokens());
    }
    return scanner.finish();
}

bool isKeyword(std::string_view word) {
    static constexpr auto keywords = std::to_array<std::string_view>(
        {"break", "case",   "chan",   "const",  "continue", "default", "defer",     "else", "fallthrough",
         "for",   "func",   "go",     "goto",   "if",       "import",  "interface", "map",  "package",
         "range", "return", "select", "struct", "switch",   "type",    "var"});
    // Every keyword starts with two small letters, which most names fail at once.
    if (word.size() < 2 || word[0] < 'b' || word[1] < 'a') {
        return false;
    }
    const Token token{word};
    return std::ranges::any_of(keywords, [&](std::string_view each) { return token.is(each); });
}

bool isExported(std::string_view name) {
    if (static_cast<unsigned char>(name[0]) < 0x80) {
        return name[0] >= 'A' && name[0] <= 'Z';
    }
    return isInRanges(upperCaseBoundaries, decodeUtf8(name).value().code);
}

bool isReservedInScripts(std::string_view word) {
    static constexpr auto reserved =
        std::to_array<std::string_view>({"bool", "else", "false", "for", "if", "int", "print", "true", "var"});
    return std::ranges::find(reserved, word) != reserved.end();
}

} // namespace triad::go
