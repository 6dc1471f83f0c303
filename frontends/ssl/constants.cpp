// Literals, and the expressions that must be constant: array sizes, case labels and the conditions of #if.
#include "syntax.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/escapes.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// A prefix counts only if something follows it.
int radixOf(std::string_view number) {
    const std::string prefix = number.size() > 2 ? toLower(number.substr(0, 2)) : "";
    if (prefix == "0x") {
        return 16;
    }
    return prefix == "0b" ? 2 : 10;
}

std::optional<Word> characterValue(const Node& literal, Diagnostics& diagnostics) {
    const std::optional<std::string> bytes = unescape(*literal.token, EscapeStyle::C, diagnostics);
    if (bytes && bytes->size() != 1) {
        diagnostics.error(literal.span, "single quotes hold one character of one byte")
            .note("a string takes double quotes");
        return std::nullopt;
    }
    return bytes ? std::optional<Word>(static_cast<unsigned char>((*bytes)[0])) : std::nullopt;
}

std::optional<Word> evaluateBinary(const Node& node, WordWidth width, Diagnostics& diagnostics,
                                   const NamedConstants& named) {
    const ast::BinaryOperator op = *ast::findOperator(node.text());
    const std::optional<Word> left = evaluateConstant(node[0], width, diagnostics, named);
    if (left && ast::isLogical(op) && (*left != 0) == (op == ast::BinaryOperator::LogicalOr)) {
        return *left != 0 ? 1 : 0;
    }
    const std::optional<Word> right = left ? evaluateConstant(node[1], width, diagnostics, named) : std::nullopt;
    const std::optional<Word> result = right ? ast::apply(op, *left, *right, width) : std::nullopt;
    if (right && !result) {
        diagnostics.error(node[1].span, "this divides by zero");
    }
    return result;
}

} // namespace

std::optional<Word> literalValue(const Node& literal, WordWidth width, Diagnostics& diagnostics) {
    if (literal.kind == Kind::Character) {
        return characterValue(literal, diagnostics);
    }
    const int radix = radixOf(literal.text());
    const std::string_view digits = literal.text().substr(radix == 10 ? 0 : 2);
    const std::optional<std::uint64_t> value = parseUnsigned(digits, radix);
    if (value && *value <= width.mask()) {
        return width.fromBits(*value);
    }
    if (std::ranges::all_of(digits, [&](char digit) { return digitValue(digit) < radix; })) {
        diagnostics.error(literal.span, fmt::format("{} does not fit in a word of {} bits; the largest literal is {}",
                                                    literal.text(), width.bits(), width.mask()));
    } else if (digits.find('.') != std::string_view::npos) {
        diagnostics.error(literal.span, "SSL has whole numbers only")
            .note("keep a fraction scaled, such as 314 for 3.14");
    } else if (radix == 2) {
        diagnostics.error(literal.span, "a binary number has only the digits 0 and 1");
    } else {
        diagnostics.error(literal.span,
                          fmt::format("'{}' is not a number, and a name cannot start with a digit", literal.text()));
    }
    return std::nullopt;
}

std::string stringValue(const Node& literal, Diagnostics& diagnostics) {
    std::string bytes = unescape(*literal.token, EscapeStyle::C, diagnostics).value_or("");
    for (const Node* part : literal.children) {
        bytes += stringValue(*part, diagnostics);
    }
    return bytes;
}

std::optional<Word> evaluateConstant(const Node& expression, WordWidth width, Diagnostics& diagnostics,
                                     const NamedConstants& named) {
    if (const auto found = named.find(&expression); found != named.end()) {
        return found->second;
    }
    if (expression.kind == Kind::Number || expression.kind == Kind::Character) {
        return literalValue(expression, width, diagnostics);
    }
    if (expression.kind == Kind::Binary) {
        return evaluateBinary(expression, width, diagnostics, named);
    }
    if (expression.kind == Kind::Conditional) {
        const std::optional<Word> condition = evaluateConstant(expression[0], width, diagnostics, named);
        return condition ? evaluateConstant(expression[*condition != 0 ? 1 : 2], width, diagnostics, named)
                         : std::nullopt;
    }
    if (expression.kind == Kind::Prefix && expression.token->isAnyOf({"+", "-", "~", "!"})) {
        const std::optional<Word> operand = evaluateConstant(expression[0], width, diagnostics, named);
        return operand && !expression.token->is("+") ? ast::apply(unaryOperatorOf(*expression.token), *operand, width)
                                                     : operand;
    }
    diagnostics.error(expression.span, "this must be a constant")
        .note("a constant gets a name from '#define NAME value'");
    return std::nullopt;
}

ast::UnaryOperator unaryOperatorOf(const Token& token) {
    if (token.is("-")) {
        return ast::UnaryOperator::Negate;
    }
    return token.is("~") ? ast::UnaryOperator::Complement : ast::UnaryOperator::LogicalNot;
}

} // namespace triad::ssl
