// Parses by recursive descent, with precedence climbing for the binary operators.
#include "expression.hpp"

#include "triad/support/encoding.hpp"
#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>

namespace triad::sim {
namespace {

using Kind = Expression::Kind;

struct BinaryOperator {
    std::string_view written;
    std::string_view meaning;
    // How tightly it binds in each language; 0 where there is no such operator.
    int inC;
    int inGo;
    int inShla;
};

// clang-format off
/// The longer of two spellings comes first.
constexpr BinaryOperator binaryOperators[] = {
    {"||", "||", 1, 1, 1},  {"&&", "&&", 2, 2, 2},  {"&^", "&^", 0, 5, 0},
    {"<<", "<<", 8, 5, 5},  {">>", ">>", 8, 5, 5},
    {"==", "==", 6, 3, 3},  {"!=", "!=", 6, 3, 3},  {"<>", "!=", 0, 0, 3},
    {"<=", "<=", 7, 3, 3},  {">=", ">=", 7, 3, 3},  {"=<", "<=", 0, 0, 3},  {"=>", ">=", 0, 0, 3},
    {"<",  "<",  7, 3, 3},  {">",  ">",  7, 3, 3},  {"=",  "==", 0, 0, 3},
    {"|",  "|",  3, 4, 4},  {"^",  "^",  4, 4, 4},  {"&",  "&",  5, 5, 5},
    {"+",  "+",  9, 4, 4},  {"-",  "-",  9, 4, 4},
    {"*",  "*", 10, 5, 5},  {"/",  "/", 10, 5, 5},  {"%",  "%", 10, 5, 5},
};
// clang-format on

bool isPartOfName(char c) {
    return isNameCharacter(c) || static_cast<unsigned char>(c) >= 0x80;
}

class ExpressionParser {
public:
    ExpressionParser(std::string_view text, Dialect dialect) : rest_(text), dialect_(dialect) {}

    Expression whole() {
        Expression parsed = binary(1);
        if (rest_ = trim(rest_); rest_.starts_with('=')) {
            throw Error("'=' does not compare; write '==', or 'set var' to change a variable");
        }
        return rest_.empty() ? parsed : throw Error(fmt::format("expected an operator in place of '{}'", rest_));
    }

    std::pair<Expression, Expression> assignment() {
        Expression place = unary();
        if (!(dialect_ == Dialect::Shla && accept("<-")) && !accept("=")) {
            throw Error("expected a variable, '=' and a value, as in 'set var total = 5'");
        }
        return {std::move(place), whole()};
    }

private:
    bool accept(std::string_view symbol) {
        rest_ = trim(rest_);
        const bool isThere = rest_.starts_with(symbol);
        rest_.remove_prefix(isThere ? symbol.size() : 0);
        return isThere;
    }

    void expect(std::string_view symbol) {
        if (!accept(symbol)) {
            throw Error(fmt::format("expected '{}' {}", symbol,
                                    rest_.empty() ? "at the end" : fmt::format("before '{}'", rest_)));
        }
    }

    /// The parser and the evaluator recurse, so the size of an expression is limited.
    void countNode() {
        constexpr int mostNodes = 200;
        if (++nodeCount_ > mostNodes) {
            throw Error("the expression is too long");
        }
    }

    static Expression around(Kind kind, std::string_view text, Expression first,
                             std::optional<Expression> second = {}) {
        Expression made{kind, std::string(text)};
        made.operands.push_back(std::move(first));
        if (second) {
            made.operands.push_back(std::move(*second));
        }
        return made;
    }

    int precedenceOf(const BinaryOperator& each) const {
        return dialect_ == Dialect::C ? each.inC : dialect_ == Dialect::Go ? each.inGo : each.inShla;
    }

    // binary = unary {operator unary}
    Expression binary(int leastPrecedence) {
        Expression left = unary();
        while (true) {
            rest_ = trim(rest_);
            const auto* found = std::ranges::find_if(binaryOperators, [&](const BinaryOperator& each) {
                return precedenceOf(each) > 0 && rest_.starts_with(each.written);
            });
            if (found == std::end(binaryOperators) || precedenceOf(*found) < leastPrecedence) {
                return left;
            }
            rest_.remove_prefix(found->written.size());
            left = around(Kind::Binary, found->meaning, std::move(left), binary(precedenceOf(*found) + 1));
        }
    }

    // unary = ("-" | "+" | "!" | "~" | "^" | "*" | "&") unary | primary {"[" binary "]" | ("." | "->") name}
    Expression unary() {
        countNode();
        for (const std::string_view symbol : {"-", "+", "!", "~", "*", "&", "^"}) {
            if ((symbol != "^" || dialect_ == Dialect::Go) && accept(symbol)) {
                const bool inverts = symbol == "^" || (symbol == "!" && dialect_ == Dialect::Shla);
                return around(Kind::Unary, inverts ? "~" : symbol, unary());
            }
        }
        Expression operand = primary();
        while (true) {
            if (accept("[")) {
                operand = around(Kind::Index, "", std::move(operand), binary(1));
                expect("]");
            } else if (accept(".") || accept("->")) {
                countNode();
                operand = around(Kind::Member, name("the name of a member"), std::move(operand));
            } else {
                return operand;
            }
        }
    }

    void refuseCast() const {
        const std::string_view inside = trim(rest_);
        const std::string_view word(inside.begin(), std::ranges::find_if_not(inside, isPartOfName));
        for (const std::string_view type : {"char", "short", "int", "long", "signed", "unsigned", "struct", "void"}) {
            if (dialect_ == Dialect::C && word == type) {
                throw Error("the debugger has no casts; 'print/c', 'print/u' and 'x/4d' show values in other ways");
            }
        }
    }

    // primary = "(" binary ")" | number | character | string | "$" name | name ["(" binary ")"]
    Expression primary() {
        if (accept("(")) {
            refuseCast();
            Expression inner = binary(1);
            expect(")");
            return inner;
        }
        if (accept("$")) {
            return {Kind::Register, toLower(name("the name of a register, such as '$r0'"))};
        }
        if (rest_.starts_with('"') || rest_.starts_with('\'')) {
            return literal();
        }
        if (!rest_.empty() && isDigit(rest_[0])) {
            return number();
        }
        const std::string_view word = name("a value");
        if (!accept("(")) {
            return {Kind::Name, std::string(word)};
        }
        if (word != "len" && word != "cap" && word != "sizeof") {
            throw Error(fmt::format("the debugger cannot call '{}'; it knows only len, cap and sizeof", word));
        }
        Expression call = around(Kind::Call, word, binary(1));
        expect(")");
        return call;
    }

    std::string_view name(std::string_view what) {
        rest_ = trim(rest_);
        const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, isPartOfName));
        if (word.empty()) {
            throw Error(
                fmt::format("expected {} {}", what, rest_.empty() ? "at the end" : fmt::format("before '{}'", rest_)));
        }
        rest_.remove_prefix(word.size());
        return word;
    }

    /// Only in Go does a leading zero make a number octal.
    Expression number() {
        const std::string_view start = rest_;
        const std::string written = toLower(name("a number"));
        const int prefixed = written.starts_with("0x")   ? 16
                             : written.starts_with("0b") ? 2
                             : written.starts_with("0o") ? 8
                                                         : 0;
        if (dialect_ == Dialect::Go && prefixed == 0 &&
            (rest_.starts_with('.') || written.find('e') != std::string::npos)) {
            Expression real{Kind::Real};
            const auto [end, error] = std::from_chars(start.data(), start.data() + start.size(), real.real);
            rest_ = start.substr(static_cast<std::size_t>(end - start.data()));
            return error == std::errc() ? real : throw Error("the number is too large");
        }
        std::string digits = written.substr(prefixed != 0 ? 2 : 0);
        std::erase(digits, '_');
        digits.resize(dialect_ == Dialect::C ? digits.find_last_not_of("ul") + 1 : digits.size());
        const int radix = prefixed != 0 ? prefixed : dialect_ == Dialect::Go && written[0] == '0' ? 8 : 10;
        const std::optional<std::uint64_t> value = parseUnsigned(digits, radix);
        return value ? Expression{Kind::Integer, written, {}, *value}
                     : throw Error(fmt::format("'{}' is not a number of at most 64 bits", written));
    }

    char escapedByte() {
        constexpr std::string_view letters = "ntr0\\'\"";
        constexpr std::string_view bytes("\n\t\r\0\\'\"", letters.size());
        if (const auto value =
                rest_.starts_with('x') && rest_.size() > 2 ? parseUnsigned(rest_.substr(1, 2), 16) : std::nullopt) {
            rest_.remove_prefix(3);
            return static_cast<char>(*value);
        }
        const std::size_t position = rest_.empty() ? std::string_view::npos : letters.find(rest_[0]);
        if (position == std::string_view::npos) {
            throw Error(R"(the debugger knows the escapes \n, \t, \r, \0, \\, \', \" and \xNN)");
        }
        rest_.remove_prefix(1);
        return bytes[position];
    }

    Expression literal() {
        const char quotationMark = rest_[0];
        std::string bytes;
        for (rest_.remove_prefix(1); !rest_.starts_with(quotationMark);) {
            if (rest_.empty()) {
                throw Error("the closing quotation mark is missing");
            }
            const char next = rest_[0];
            rest_.remove_prefix(1);
            bytes += next == '\\' ? escapedByte() : next;
        }
        rest_.remove_prefix(1);
        if (quotationMark == '"') {
            return {Kind::Text, bytes};
        }
        const auto decoded = bytes.size() > 1 ? decodeUtf8(bytes) : std::nullopt;
        if (bytes.size() != (decoded ? decoded->length : 1)) {
            throw Error("single quotes hold one character");
        }
        const auto [code, length] = decoded.value_or(DecodedCharacter{static_cast<unsigned char>(bytes[0]), 1});
        return {Kind::Integer, "", {}, code};
    }

    std::string_view rest_;
    Dialect dialect_;
    int nodeCount_ = 0;
};

} // namespace

Dialect dialectOf(const DebugInfo& info) {
    for (const std::string& file : info.files) {
        const std::string extension = extensionOf(file);
        if (info.isCompiled && (extension == ".go" || extension == ".sc" || extension == ".shl")) {
            return extension == ".shl" ? Dialect::Shla : Dialect::Go;
        }
    }
    return Dialect::C;
}

Expression parseExpression(std::string_view text, Dialect dialect) {
    return ExpressionParser(text, dialect).whole();
}

std::pair<Expression, Expression> parseAssignment(std::string_view text, Dialect dialect) {
    return ExpressionParser(text, dialect).assignment();
}

std::vector<std::string_view> splitList(std::string_view text) {
    std::vector<std::string_view> items;
    std::size_t start = 0;
    int depth = 0;
    char quotationMark = 0;
    for (std::size_t position = 0; position < text.size(); ++position) {
        const char next = text[position];
        if (quotationMark != 0) {
            quotationMark = next == quotationMark ? '\0' : quotationMark;
            position += next == '\\' ? 1U : 0U;
        } else if (next == '"' || next == '\'') {
            quotationMark = next;
        } else if (next == ',' && depth == 0) {
            items.push_back(trim(text.substr(start, position - start)));
            start = position + 1;
        } else {
            depth += next == '(' || next == '[' ? 1 : next == ')' || next == ']' ? -1 : 0;
        }
    }
    items.push_back(trim(text.substr(start)));
    std::erase(items, "");
    return items;
}

} // namespace triad::sim
