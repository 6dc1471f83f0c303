// Splits SSL into tokens. Keywords are names until the parser expects them.
#include "syntax.hpp"
#include "triad/support/text.hpp"

#include <array>

namespace triad::ssl {

Tokens lex(const SourceFile& file) {
    constexpr auto symbols =
        std::to_array<std::string_view>({"<<=", ">>=", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "<<",
                                         ">>",  "+=",  "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##"});
    Scanner scanner(file);
    while (scanner.skipSpace()) {
        const char next = scanner.peek();
        if (isLetter(next) || next == '_') {
            scanner.takeWhile(TokenKind::Name, isNameCharacter);
        } else if (isDigit(next)) {
            scanner.takeWhile(TokenKind::Number, [](char c) { return isNameCharacter(c) || c == '.'; });
        } else if (next == '"' || next == '\'') {
            scanner.takeQuoted(next == '"' ? TokenKind::String : TokenKind::Character);
        } else if (next == '\\' && scanner.peek(1) == '\n') {
            scanner.skip(2);
        } else {
            scanner.takeSymbol(symbols, "+-*/%&|^~!<>=()[]{},;:?#.");
        }
    }
    return scanner.finish();
}

} // namespace triad::ssl
