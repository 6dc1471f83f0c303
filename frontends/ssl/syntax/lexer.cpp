// Splits SSL into tokens. A keyword is a name like any other until the parser expects it.
//
// A directive lasts to the end of its line, so the lexer has to know C's rules for what a line is. A backslash at its
// end joins it to the next, and a comment counts as one blank even if it spans several. A backslash makes a `//`
// comment go on only in a file in C's form. Either way it draws a warning, since it can silently drop a line of code.
#include "spliced_text.hpp"
#include "syntax.hpp"
#include "triad/support/text.hpp"

#include <array>

namespace triad::ssl {
namespace {

constexpr auto longSymbols =
    std::to_array<std::string_view>({"<<=", ">>=", "...", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "<<",
                                     ">>",  "+=",  "-=",  "*=", "/=", "%=", "&=", "|=", "^=", "##", "->"});
constexpr std::string_view shortSymbols = "+-*/%&|^~!<>=()[]{},;:?#.";

class Lexer {
public:
    Lexer(const SourceFile& file, std::pmr::memory_resource& arena, Diagnostics& diagnostics, Form form)
        : file_(file), text_(file), scanner_(text_.joined()), arena_(arena), diagnostics_(diagnostics), form_(form) {}

    Tokens run() {
        for (skipSpace(); !scanner_.rest().empty(); skipSpace()) {
            takeToken();
            Token& token = scanner_.tokens().back();
            token.startsLine = startsLine_;
            isInDirective_ = startsLine_ ? token.is("#") : isInDirective_;
            startsLine_ = false;
            if (text_.hasSplices()) {
                moveToTruePlace(token);
            }
        }
        return scanner_.finish();
    }

private:
    void takeToken() {
        const char next = scanner_.peek();
        if (isLetter(next) || next == '_') {
            scanner_.takeWhile(TokenKind::Name, isNameCharacter);
        } else if (isDigit(next) || (next == '.' && isDigit(scanner_.peek(1)))) {
            scanner_.takeWhile(TokenKind::Number, [](char c) { return isNameCharacter(c) || c == '.'; });
        } else if (next == '"' || next == '\'') {
            scanner_.takeQuoted(next == '"' ? TokenKind::String : TokenKind::Character);
        } else if (scanner_.rest().starts_with("/*")) {
            scanner_.take(TokenKind::Invalid, scanner_.rest().size()); // a comment that is never closed
        } else {
            scanner_.takeSymbol(longSymbols, shortSymbols);
        }
    }

    /// Passes blanks, line ends and comments.
    void skipSpace() {
        while (true) {
            const char next = scanner_.peek();
            if (next == '\n' || isBlank(next)) {
                startsLine_ = startsLine_ || next == '\n';
                scanner_.skip(1);
            } else if (scanner_.rest().starts_with("//")) {
                skipLineComment();
            } else if (!scanner_.rest().starts_with("/*") || !skipBlockComment()) {
                return;
            }
        }
    }

    void skipLineComment() {
        const std::string_view line = scanner_.rest().substr(0, scanner_.rest().find('\n'));
        const Span span = text_.joined().span(line);
        const std::optional<std::uint32_t> splice = text_.nextSplice(span.begin + 2);
        if (!splice || *splice > span.end) {
            scanner_.skip(line.size());
            return;
        }
        if (form_ == Form::C) {
            diagnostics_.warning(text_.backslashAt(*splice),
                                 "this backslash makes the next line part of the '//' comment");
            scanner_.skip(line.size());
            return;
        }
        diagnostics_.advisoryWarning(text_.backslashAt(*splice), "this backslash does not continue the '//' comment")
            .note("in C the next line would be part of the comment; here it is code");
        scanner_.skip(*splice - span.begin);
        startsLine_ = true;
    }

    /// Returns false, and stays where it is, if the comment is never closed.
    bool skipBlockComment() {
        const std::size_t closing = scanner_.rest().find("*/", 2);
        if (closing == std::string_view::npos) {
            return false;
        }
        const bool spansLines = scanner_.rest().substr(0, closing).find('\n') != std::string_view::npos;
        startsLine_ = startsLine_ || (spansLines && !isInDirective_);
        scanner_.skip(closing + 2);
        return true;
    }

    /// The joined text goes away with the lexer, so a token's text has to come from the file or from the arena.
    void moveToTruePlace(Token& token) {
        token.span = text_.trueSpan(token.span);
        const std::size_t length = token.text.size();
        if (token.span.end - token.span.begin == length) {
            token.text = file_.text().substr(token.span.begin - file_.base(), length);
        } else {
            char* copy = static_cast<char*>(arena_.allocate(length, 1));
            token.text = {copy, token.text.copy(copy, length)};
        }
    }

    const SourceFile& file_;
    SplicedText text_;
    Scanner scanner_;
    std::pmr::memory_resource& arena_;
    Diagnostics& diagnostics_;
    Form form_;
    bool startsLine_ = true; ///< whether the next token is the first of its line
    bool isInDirective_ = false;
};

} // namespace

Tokens lex(const SourceFile& file, std::pmr::memory_resource& arena, Diagnostics& diagnostics, Form form) {
    return Lexer(file, arena, diagnostics, form).run();
}

} // namespace triad::ssl
