// Checks the literals: numbers, runes, strings and arrays.
#include "checker.hpp"
#include "triad/support/encoding.hpp"
#include "triad/support/escapes.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

/// Takes the prefix that gives the radix off the digits.
int takeRadix(std::string_view& digits) {
    if (digits.size() < 2 || digits[0] != '0') {
        return 10;
    }
    const char mark = toLower(digits[1]);
    digits.remove_prefix(mark == 'x' || mark == 'b' || mark == 'o' ? 2 : 1);
    return mark == 'x' ? 16 : mark == 'b' ? 2 : 8;
}

Operand untypedInteger(Exact value) {
    return {.mode = Operand::Mode::Constant, .type = ast::intType, .isUntyped = true, .number = value};
}

} // namespace

Operand Checker::number(const Node& node) {
    std::string_view digits = node.text();
    const int radix = takeRadix(digits);
    if (const auto small = parseUnsigned(digits, radix); small && *small <= INT64_MAX) {
        return untypedInteger(Exact(static_cast<std::int64_t>(*small)));
    }
    const bool isDecimalLike = digits.find_first_not_of("0123456789_.eE+-i") == std::string_view::npos;
    if (radix == 16 ? digits.find_first_of(".pPi") != std::string_view::npos
                    : isDecimalLike && digits.find_first_of(".eEi") != std::string_view::npos) {
        return reject(node.span,
                      outsideSubset(digits.ends_with('i') ? "an imaginary number" : "a floating-point number"));
    }
    const auto isWrong = [&](char digit) { return digit != '_' && digitValue(digit) >= radix; };
    if (digits.empty() || digits.ends_with('_') || digits.find("__") != std::string_view::npos ||
        std::ranges::any_of(digits, isWrong)) {
        return reject(node.span, fmt::format("'{}' is not a number", node.text()),
                      radix == 8 ? "a leading 0 makes it octal" : "");
    }
    std::optional<Exact> value = Exact();
    for (const char digit : digits) {
        if (value && digit != '_') {
            value = value->times(Exact(radix));
            value = value ? value->plus(Exact(digitValue(digit))) : value;
        }
    }
    Operand result = untypedInteger({});
    result.span = node.span;
    return folded(value, result);
}

Operand Checker::rune(const Node& node) {
    const std::optional<std::string> bytes = unescape(*node.token, EscapeStyle::Strict, diagnostics_);
    if (!bytes) {
        return {};
    }
    // An escape such as \xff stands for that number, though it is not UTF-8.
    const bool isOneByte = bytes->size() == 1;
    const auto character = bytes->empty() ? std::nullopt : decodeUtf8(*bytes);
    if (!isOneByte && (!character || character->length != bytes->size())) {
        return reject(node.span, "single quotes hold one character", "a string takes double quotes");
    }
    Operand result = untypedInteger(Exact(isOneByte ? static_cast<unsigned char>((*bytes)[0]) : character->code));
    result.isRune = true;
    return result;
}

Operand Checker::string(const Node& node) {
    const bool isRaw = node.text()[0] == '`';
    auto bytes = isRaw ? std::string(node.text().substr(1, node.text().size() - 2))
                       : unescape(*node.token, EscapeStyle::Strict, diagnostics_);
    return bytes ? textConstant(std::move(*bytes), node.span) : Operand();
}

Operand Checker::textConstant(std::string text, Span span) {
    textBytes_ += text.size();
    if (textBytes_ > limits::fileBytes) {
        throw Error(fmt::format("the strings together exceed the limit of {} bytes", limits::fileBytes), span);
    }
    return {.mode = Operand::Mode::Text, .span = span, .text = &texts_.emplace_back(std::move(text))};
}

Operand Checker::arrayLiteral(const Node& node) {
    if (!node.has(0)) {
        return reject(node.span, "a list in braces needs its type before it, as in '[3]int{1, 2, 3}'");
    }
    const bool isCounted = !node[0].has(0);
    ArrayLiteral literal{isCounted ? arrayType(node[0], 0) : typeNamed(node[0])};
    if (!literal.type) {
        return {};
    }
    const ast::Type array = program_.types[literal.type];
    const std::int64_t most =
        std::min(program_.width.max(),
                 limits::arrayElements / std::max<std::int64_t>(program_.types.scalarCount(array.element), 1));
    const std::int64_t length = collectElements(node, array.element, isCounted ? most : array.length, 0, literal);
    literal.type = isCounted ? program_.types.arrayOf(array.element, length) : literal.type;

    const ast::VariableId built = scratch(literal.type);
    const ast::StatementId building = block(gathered([&] { fill(built, literal, node.span); }));
    const ast::ExpressionId id = program_.add(ast::Sequence{building, use(built, node.span)}, literal.type, node.span);
    arrayLiterals_.emplace(id.index, std::move(literal));
    return valueOf(id);
}

/// Returns the length that the elements need.
std::int64_t Checker::collectElements(const Node& node, ast::TypeId element, std::int64_t length, std::int64_t start,
                                      ArrayLiteral& literal) {
    const std::int64_t stride = program_.types.scalarCount(element);
    std::unordered_set<std::int64_t> taken;
    std::int64_t position = 0;
    std::int64_t needed = 0;
    for (const Node* each : node.children.subspan(1)) {
        const Node& value = each->kind == Kind::KeyedValue ? (*each)[1] : *each;
        if (each->kind == Kind::KeyedValue) {
            const Operand key = expression((*each)[0]);
            position =
                key.isConstant() && key.type == ast::intType && key.number.fitsIn(32) ? key.number.toInteger() : -1;
        }
        if (position < 0 || position >= length) {
            reject(each->span, fmt::format("this value falls outside the array, which has {}",
                                           countOf(static_cast<std::size_t>(length), "element")));
            break;
        }
        if (!taken.insert(position).second) {
            reject(each->span, fmt::format("element {} of the array is given a value twice", position));
            break;
        }
        if (value.kind == Kind::Literal && !value.has(0) && program_.types.isArray(element)) {
            collectElements(value, program_.types[element].element, program_.types[element].length,
                            start + position * stride, literal);
        } else {
            literal.values.emplace_back(start + position * stride,
                                        as(operand(value), element, "an element of this array"));
        }
        needed = std::max(needed, ++position);
    }
    return needed;
}

void Checker::fill(ast::VariableId variable, const ArrayLiteral& literal, Span span) {
    std::int64_t filled = 0;
    for (const auto& entry : literal.values) {
        filled += program_.types.scalarCount(typeOf(entry.second));
    }
    if (filled < program_.types.scalarCount(literal.type)) {
        emit(program_.add(ast::Clear{variable}, span));
    }
    for (const auto& [offset, value] : literal.values) {
        ast::ExpressionId place = use(variable);
        for (std::int64_t rest = offset; typeOf(place) != typeOf(value) && program_.types.isArray(typeOf(place));) {
            const std::int64_t stride =
                std::max<std::int64_t>(program_.types.scalarCount(program_.types[typeOf(place)].element), 1);
            place = element(place, constant(rest / stride), {});
            rest %= stride;
        }
        emit(assign(place, value, span));
    }
}

} // namespace triad::go
