// The expressions of SAL.
#include "source.hpp"
#include "triad/support/escapes.hpp"
#include "triad/support/internal/invariant.hpp"
#include "triad/support/limits.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

/// Far beyond any operand, and small enough that one operation cannot overflow.
constexpr std::int64_t largestMagnitude = std::int64_t{1} << 31;

class ExpressionReader {
public:
    ExpressionReader(LineReader& reader, const NameValues& names, Diagnostics& diagnostics)
        : reader_(reader), names_(names), diagnostics_(diagnostics) {}

    // expression = factor {operator factor}, by precedence
    std::int64_t expression(int lowestPrecedence = 1) {
        const std::string_view start = reader_.rest();
        std::int64_t left = factor();
        for (int precedence = nextPrecedence(); precedence >= lowestPrecedence; precedence = nextPrecedence()) {
            reader_.skipBlanks();
            const char op = reader_.take(reader_.peek() == '<' || reader_.peek() == '>' ? 2 : 1)[0];
            reader_.skipBlanks();
            const std::int64_t right = expression(precedence + 1);
            left = names_ ? bounded(apply(op, left, right, start), start) : 0;
        }
        return left;
    }

private:
    /// 0 if no operator comes next.
    int nextPrecedence() const {
        constexpr std::pair<std::string_view, int> operators[] = {{"|", 1}, {"^", 2}, {"&", 3}, {"<<", 4}, {">>", 4},
                                                                  {"+", 5}, {"-", 5}, {"*", 6}, {"/", 6},  {"%", 6}};
        const std::string_view next = trim(reader_.rest());
        // In `.byte 1 -2` the minus belongs to the next value.
        const bool isSign = next.starts_with('-') && isBlank(reader_.peek()) && next.size() > 1 && !isBlank(next[1]);
        for (const auto& [symbol, precedence] : operators) {
            if (next.starts_with(symbol) && !isSign) {
                return precedence;
            }
        }
        return 0;
    }

    std::int64_t apply(char op, std::int64_t left, std::int64_t right, std::string_view start) const {
        if (((op == '/' || op == '%') && right == 0) || ((op == '<' || op == '>') && (right < 0 || right > 31))) {
            reader_.fail(reader_.spanSince(start),
                         op == '/' || op == '%' ? "this divides by zero" : "a shift count runs from 0 to 31");
        }
        switch (op) {
        case '|':
            return left | right;
        case '^':
            return left ^ right;
        case '&':
            return left & right;
        case '<':
            return left * (std::int64_t{1} << right);
        case '>':
            return left >> right;
        case '+':
            return left + right;
        case '-':
            return left - right;
        case '*':
            return left * right;
        case '/':
            return left / right;
        case '%':
            return left % right;
        default:
            failInvariant("the operator is one of those in the table");
        }
    }

    std::int64_t bounded(std::int64_t value, std::string_view start) const {
        if (value > largestMagnitude || value < -largestMagnitude) {
            reader_.fail(reader_.spanSince(start), "this number is far too large for a 16-bit machine");
        }
        return value;
    }

    // factor = number | character | name | "(" expression ")" | ("-" | "+" | "~") factor
    std::int64_t factor() {
        if (++depth_ > limits::nesting) {
            reader_.fail(reader_.span(reader_.rest()),
                         fmt::format("this exceeds the nesting limit of {} levels", limits::nesting));
        }
        std::int64_t value = 0;
        if (const char sign = reader_.peek(); reader_.accept('-') || reader_.accept('+') || reader_.accept('~')) {
            value = factor();
            value = sign == '-' ? -value : sign == '~' ? ~value : value;
        } else if (reader_.accept('(')) {
            reader_.skipBlanks();
            value = expression();
            reader_.skipBlanks();
            if (!reader_.accept(')')) {
                reader_.failExpected("')'");
            }
        } else if (reader_.peek() == '\'') {
            value = character();
        } else if (isDigit(reader_.peek())) {
            value = number();
        } else if (const std::string_view name = readName(reader_); !name.empty()) {
            value = names_ ? names_(name) : 0;
        } else {
            reader_.failExpected("a number or a name");
        }
        --depth_;
        return value;
    }

    std::int64_t character() {
        const std::string_view start = reader_.rest();
        const std::string bytes = readQuoted(reader_, diagnostics_);
        if (bytes.size() != 1) {
            reader_.fail(reader_.spanSince(start), "single quotes hold one character of one byte");
        }
        return static_cast<unsigned char>(bytes[0]);
    }

    std::int64_t number() {
        const std::string_view start = reader_.rest();
        const std::string_view word = reader_.takeWord();
        const char mark = word.size() > 2 && word[0] == '0' ? toLower(word[1]) : '\0';
        const auto value =
            mark == 'x' || mark == 'b' ? parseUnsigned(word.substr(2), mark == 'x' ? 16 : 2) : parseUnsigned(word);
        if (!value) {
            reader_.fail(reader_.span(word), fmt::format("'{}' is not a number", word),
                         "numbers are decimal, or hexadecimal after '0x'");
        }
        return bounded(static_cast<std::int64_t>(std::min<std::uint64_t>(*value, INT64_MAX)), start);
    }

    LineReader& reader_;
    const NameValues& names_;
    Diagnostics& diagnostics_;
    std::uint32_t depth_ = 0;
};

} // namespace

std::int64_t readExpression(LineReader& reader, const NameValues& names, Diagnostics& diagnostics) {
    return ExpressionReader(reader, names, diagnostics).expression();
}

std::string readQuoted(LineReader& reader, Diagnostics& diagnostics) {
    const std::string_view rest = reader.rest();
    std::size_t end = 1;
    while (end < rest.size() && rest[end] != rest[0]) {
        end += rest[end] == '\\' ? 2U : 1U;
    }
    if (end >= rest.size()) {
        reader.fail(reader.span(rest), fmt::format("the closing {} is missing", rest[0]));
    }
    const std::string_view literal = reader.take(end + 1);
    std::optional<std::string> bytes = unescape({literal, reader.span(literal)}, EscapeStyle::Loose, diagnostics);
    if (!bytes) {
        throw SyntaxError();
    }
    return std::move(*bytes);
}

std::string_view readName(LineReader& reader) {
    const std::string_view rest = reader.rest();
    const auto* end = std::ranges::find_if(rest, [](char c) { return !isNameCharacter(c) && c != '.'; });
    return reader.take(static_cast<std::size_t>(end - rest.begin()));
}

} // namespace triad::abcore16
