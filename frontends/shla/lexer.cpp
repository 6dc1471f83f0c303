// Splits shla into tokens. Keywords are names until the parser expects them.
#include "syntax.hpp"
#include "triad/support/text.hpp"

#include <array>

namespace triad::shla {

Tokens lex(const SourceFile& file) {
    // Those from `==` on are other languages' habits, which the parser knows so that it can name the shla spelling.
    static constexpr auto symbols = std::to_array<std::string_view>(
        {"<-", "<=", ">=", "=<", "=>", "<>", "<<", ">>", "==", "!=", ":=", "&&", "||", "+=", "-="});
    Scanner scanner(file);
    while (scanner.skipSpace()) {
        const char next = scanner.peek();
        if (isLetter(next)) {
            scanner.takeWhile(TokenKind::Name, isNameCharacter);
        } else if (isDigit(next)) {
            scanner.takeWhile(TokenKind::Number, [](char c) { return isNameCharacter(c) || c == '.'; });
        } else if (next == '#') {
            const std::string_view line = scanner.rest().substr(0, scanner.rest().find('\n'));
            scanner.take(TokenKind::Line, trim(line.substr(0, std::min(line.find(" //"), line.find("\t//")))).size());
        } else if (next == '"') {
            scanner.takeQuoted(TokenKind::String);
        } else {
            scanner.takeSymbol(symbols, "+-*/&|^!<>=()[]{},;%");
        }
    }
    return scanner.finish();
}

} // namespace triad::shla
