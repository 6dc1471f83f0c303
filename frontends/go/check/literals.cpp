// Checks the literals: numbers, runes, strings, and composite literals.
#include "checker.hpp"
#include "triad/support/encoding.hpp"
#include "triad/support/escapes.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

/// The parts of a number as it is written: 0x 1F . 8 p -3
struct NumberParts {
    int radix = 10;
    std::string digits; ///< without the point
    int fractionLength = 0;
    std::int64_t exponent = 0; ///< of 10; in a hexadecimal number, of 2
    bool isFloat = false;
};

/// An underscore may stand only between digits, or after the prefix.
bool hasMisplacedUnderscore(std::string_view text, int radix) {
    for (std::size_t index = text.find('_'); index != std::string_view::npos; index = text.find('_', index + 1)) {
        const bool followsPrefix = index == 2 && radix != 10;
        const auto isDigitAt = [&](std::size_t at) {
            return at < text.size() && digitValue(text[at]) < std::max(radix, 10);
        };
        if (!(followsPrefix || isDigitAt(index - 1)) || !isDigitAt(index + 1)) {
            return true;
        }
    }
    return false;
}

std::optional<NumberParts> splitNumber(std::string_view written) {
    NumberParts parts;
    const char mark = written.size() > 1 && written[0] == '0' ? toLower(written[1]) : '\0';
    parts.radix = mark == 'x' ? 16 : mark == 'b' ? 2 : mark == 'o' ? 8 : 10;
    std::string text = toLower(written.substr(parts.radix == 10 ? 0 : 2));
    std::erase(text, '_');
    const std::size_t letter = std::min(text.find(parts.radix == 16 ? 'p' : 'e'), text.size());
    const std::size_t point = text.find('.');
    parts.isFloat = letter < text.size() || point != std::string::npos;
    parts.digits = text.substr(0, letter);
    if (point < letter) {
        parts.fractionLength = static_cast<int>(letter - point - 1);
        parts.digits.erase(point, 1);
    }
    if (letter < text.size()) {
        const bool hasSign = text[letter + 1] == '-' || text[letter + 1] == '+';
        const std::optional<std::uint64_t> size = parseUnsigned(text.substr(letter + (hasSign ? 2 : 1)));
        if (!size) {
            return std::nullopt;
        }
        parts.exponent =
            static_cast<std::int64_t>(std::min<std::uint64_t>(*size, INT32_MAX)) * (text[letter + 1] == '-' ? -1 : 1);
    }
    const bool mayBeFloat = parts.radix == 10 || (parts.radix == 16 && letter < text.size());
    if (hasMisplacedUnderscore(written, parts.radix) || parts.digits.empty() || (parts.isFloat && !mayBeFloat)) {
        return std::nullopt;
    }
    parts.radix = parts.radix == 10 && !parts.isFloat && written[0] == '0' ? 8 : parts.radix;
    const bool areDigits =
        std::ranges::all_of(parts.digits, [&](char digit) { return digitValue(digit) < parts.radix; });
    return areDigits ? std::optional(parts) : std::nullopt;
}

Rational valueOfParts(const NumberParts& parts) {
    BigInteger whole;
    for (const char digit : parts.digits) {
        whole = whole * BigInteger(parts.radix) + BigInteger(digitValue(digit));
    }
    const auto scale =
        static_cast<int>(parts.exponent - std::int64_t{parts.fractionLength} * (parts.radix == 16 ? 4 : 1));
    const BigInteger factor = power(parts.radix == 16 ? 2 : 10, std::abs(scale));
    return scale < 0 ? Rational(whole, factor) : Rational(whole * factor);
}

} // namespace

Meaning Checker::number(const Node& node) {
    const std::string_view text = node.text();
    if (const auto plain = text[0] != '0' || text.size() == 1 ? parseUnsigned(text) : std::nullopt) {
        return constantOf(Rational(BigInteger::fromUnsigned(*plain)), types_.untypedInteger, node.span);
    }
    if (text.ends_with('i')) {
        return meaningOf(*universe_.at("complex"), *node.token);
    }
    const std::optional<NumberParts> parts = splitNumber(text);
    if (!parts) {
        return reject(node.span, fmt::format("'{}' is not a number", text),
                      text[0] == '0' && isDigit(text[1]) ? "a leading 0 makes it octal" : "");
    }
    constexpr std::int64_t mostDigits = 10'000;
    if (std::ssize(parts->digits) + std::abs(parts->exponent) > mostDigits) {
        return reject(node.span, fmt::format("this number exceeds the limit of {} digits", mostDigits));
    }
    return constantOf(valueOfParts(*parts), parts->isFloat ? types_.untypedFloat : types_.untypedInteger, node.span);
}

Meaning Checker::rune(const Node& node) {
    const std::optional<std::string> bytes = unescape(*node.token, EscapeStyle::Strict, diagnostics_);
    if (!bytes) {
        return invalid();
    }
    // An escape such as \xff stands for that number, though it is not UTF-8.
    const bool isOneByte = bytes->size() == 1;
    const auto character = bytes->empty() ? std::nullopt : decodeUtf8(*bytes);
    if (!isOneByte && (!character || character->length != bytes->size())) {
        return reject(node.span, "single quotes hold one character", "a string takes double quotes");
    }
    return constantOf(Rational(isOneByte ? static_cast<unsigned char>((*bytes)[0]) : character->code),
                      types_.untypedRune, node.span);
}

Meaning Checker::string(const Node& node) {
    const bool isRaw = node.text()[0] == '`';
    auto bytes = isRaw ? std::string(node.text().substr(1, node.text().size() - 2))
                       : unescape(*node.token, EscapeStyle::Strict, diagnostics_);
    return bytes ? textConstant(std::move(*bytes), types_.untypedString, node.span) : invalid();
}

/// Among pointers, a literal without a type stands for `&T{...}`.
Meaning Checker::compositeLiteral(const Node& node, TypeRef expected) {
    if (node.has(0) && node[0].kind == Kind::ArrayType && !node[0].has(0)) {
        return valueOfType(arrayType(node[0], listElements(node, typeFrom(node[0][1]), std::nullopt)));
    }
    if (!node.has(0) && expected == nullptr) {
        return reject(node.span, "a list in braces needs its type before it, as in '[]int{1, 2, 3}'");
    }
    const TypeRef type = node.has(0) ? typeFrom(node[0]) : expected;
    const TypeRef built = !node.has(0) && types_.is(type, TypeKind::Pointer) ? types_.underlying(type).element : type;
    const Type& shape = types_.underlying(built);
    if (shape.kind == TypeKind::Array || shape.kind == TypeKind::Slice) {
        listElements(node, shape.element, shape.kind == TypeKind::Array ? std::optional(shape.length) : std::nullopt);
    } else if (shape.kind == TypeKind::Map) {
        mapElements(node, shape);
    } else if (shape.kind == TypeKind::Struct) {
        structElements(node, built);
    } else {
        return shape.kind == TypeKind::Invalid
                   ? invalid()
                   : reject(node.span,
                            fmt::format("{} has no parts, so it is not written with braces", describe(type)));
    }
    return valueOfType(type);
}

/// Returns the length that the elements need.
std::int64_t Checker::listElements(const Node& literal, TypeRef element, std::optional<std::int64_t> length) {
    const std::int64_t most = length.value_or(std::min(width_.max(), limits::arrayElements));
    std::unordered_set<std::int64_t> taken;
    const bool hasKeys = std::ranges::any_of(literal.children.subspan(1),
                                             [](const Node* each) { return each->kind == Kind::KeyedValue; });
    std::int64_t position = 0;
    std::int64_t needed = 0;
    for (const Node* each : literal.children.subspan(1)) {
        const bool isKeyed = each->kind == Kind::KeyedValue;
        if (isKeyed && value((*each)[0]).isValid() && model[(*each)[0]].mode != Mode::Constant) {
            reject((*each)[0].span, "an index in a literal must be a constant");
        }
        position = isKeyed ? indexValue((*each)[0], std::nullopt, "an index").value_or(needed) : position;
        if (position >= most) {
            const std::string elements = countOf(static_cast<std::size_t>(most), "element");
            reject(each->span, length ? "this value falls outside the array, which has " + elements
                                      : "this value passes the limit for a literal, which is " + elements);
            break;
        }
        if (hasKeys && !taken.insert(position).second) {
            reject(each->span, fmt::format("element {} of the array is given a value twice", position));
            break;
        }
        assign(operandOf(isKeyed ? (*each)[1] : *each, element), element, "an element of this list");
        needed = std::max(needed, ++position);
    }
    return needed;
}

void Checker::mapElements(const Node& literal, const Type& map) {
    std::set<std::pair<TypeRef, std::string>> constantKeys;
    for (const Node* each : literal.children.subspan(1)) {
        if (each->kind != Kind::KeyedValue) {
            reject(each->span, "each element of a map is written 'key: value'");
            return;
        }
        assign(operandOf((*each)[0], map.key), map.key, "a key of this map");
        const Meaning& key = model[(*each)[0]];
        if (key.constant != nullptr && !constantKeys.emplace(key.type, identityOf(*key.constant)).second) {
            reject((*each)[0].span, "the map already has this key");
        }
        assign(operandOf((*each)[1], map.element), map.element, "an element of this map");
    }
}

void Checker::structElements(const Node& literal, TypeRef type) {
    const std::vector<Member>& fields = types_.underlying(type).members;
    const auto elements = literal.children.subspan(1);
    const auto keyedCount = static_cast<std::size_t>(std::ranges::count(elements, Kind::KeyedValue, &Node::kind));
    if (keyedCount != elements.size() && (keyedCount > 0 || elements.size() != fields.size())) {
        reject(literal.span,
               keyedCount > 0 ? "either all of a struct's values have a field's name, or none has"
                              : fmt::format("{} has {}, but this gives {}", describe(type),
                                            countOf(fields.size(), "field"), countOf(elements.size(), "value")),
               keyedCount > 0 ? "" : "with 'name: value', fields may be left out");
        return;
    }
    std::set<std::string_view> given;
    for (std::size_t index = 0; index < elements.size(); ++index) {
        const Node& each = *elements[index];
        const auto isMeant = [&](const Member& field) {
            return field.name.text == each[0].text() && (isInLibrary() || field.name == memberNamed(each[0].text()));
        };
        const auto field = keyedCount > 0 ? std::ranges::find_if(fields, isMeant)
                                          : fields.begin() + static_cast<std::ptrdiff_t>(index);
        if (keyedCount > 0 && (field == fields.end() || each[0].kind != Kind::Name || each[0].token->is("_"))) {
            findMember(types_, type, memberNamed(each[0].text())).isFound()
                ? reject(each[0].span, fmt::format("a literal of '{}' can name only its own fields", spell(type)))
                : reportMissingMember(each[0], type);
        } else if (keyedCount > 0 && !given.insert(each[0].text()).second) {
            reject(each[0].span, fmt::format("the field '{}' is given a value twice", each[0].text()));
        } else if (!isInLibrary() && field->name != memberNamed(field->name.text)) {
            reject(each.span, fmt::format("the fields of '{}' belong to its package", spell(type)));
        } else {
            assign(operandOf(keyedCount > 0 ? each[1] : each), field->type,
                   fmt::format("the field '{}'", field->name.text));
        }
    }
}

} // namespace triad::go
