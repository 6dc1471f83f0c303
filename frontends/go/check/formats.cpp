#include "formats.hpp"

#include "triad/support/encoding.hpp"
#include "triad/support/text.hpp"

namespace triad::go {
namespace {

/// Takes digits from the front. Gives -1 if there are none, and -2 for a number that is too large.
int takeNumber(std::string_view& text) {
    constexpr std::uint64_t largest = 120; // which fits the smallest word that can print
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    const std::uint64_t number = parseUnsigned(digits).value_or(UINT64_MAX);
    return digits.empty() ? -1 : number > largest ? -2 : static_cast<int>(number);
}

bool isAmong(char verb, std::string_view verbs) {
    return verbs.find(verb) != std::string_view::npos;
}

} // namespace

// directive = "%" {flag} [width] ["." [precision]] verb
std::optional<std::vector<Directive>> parseFormat(std::string_view format) {
    std::vector<Directive> directives(1);
    while (!format.empty()) {
        Directive& next = directives.back();
        if (format[0] != '%' || format.starts_with("%%")) {
            next.text += format[0];
            format.remove_prefix(format[0] == '%' ? 2 : 1);
            continue;
        }
        format.remove_prefix(1);
        next.flags = format.substr(0, format.find_first_not_of("+-# 0"));
        format.remove_prefix(next.flags.size());
        next.width = takeNumber(format);
        if (format.starts_with('.')) {
            format.remove_prefix(1);
            const int precision = takeNumber(format);
            next.precision = precision == -1 ? 0 : precision;
        }
        if (format.empty() || !isLetter(format[0]) || next.width < -1 || next.precision < -1) {
            return std::nullopt;
        }
        next.verb = format[0];
        format.remove_prefix(1);
        directives.emplace_back();
    }
    return directives;
}

std::string characterOf(const BigInteger& code) {
    const std::int64_t value = code.fitsIn(32, true) ? code.toInteger() : -1;
    std::string text;
    appendUtf8(text, value < 0 || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)
                         ? U'\uFFFD'
                         : static_cast<char32_t>(value));
    return text;
}

bool suits(char verb, TypeRef type, const Types& types) {
    if (verb == 'v' || verb == 'T') {
        return true;
    }
    const Type& shape = types.underlying(type);
    switch (shape.kind) {
    case TypeKind::Bool:
        return verb == 't';
    case TypeKind::Integer:
        return isAmong(verb, "dboOxXcqU");
    case TypeKind::Float:
        return isAmong(verb, "beEfFgGxX");
    case TypeKind::String:
        return isAmong(verb, "sqxX");
    case TypeKind::Array:
    case TypeKind::Slice:
        return (&types.underlying(shape.element) == types.uint8 && verb == 's') ||
               (types.isBasic(shape.element) && suits(verb, shape.element, types));
    default:
        return false;
    }
}

bool takesFormat(const Symbol& function) {
    return function.kind == Symbol::Kind::Function && function.isFromLibrary() && function.name.ends_with('f') &&
           function.type->isVariadic && !function.name.ends_with("canf");
}

bool makesLogger(const Symbol& function) {
    return function.isFromLibrary() && function.package()->name == "log" &&
           (function.name == "New" || function.name == "Default" || function.name == "Logger");
}

void allowAnyFormat(Model& model) {
    for (char character = ' '; character <= '~'; ++character) {
        model.formatCharacters.insert(character);
    }
}

} // namespace triad::go
