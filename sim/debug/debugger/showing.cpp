// Shows a value by its type, or in the format that the user has asked for. Go's own types are in go_values.cpp.
#include "triad/support/encoding.hpp"
#include "triad/support/text.hpp"
#include "values.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

constexpr int mostElements = 200;

bool isText(Word code) {
    return (code >= ' ' && code != 0x7F) || code == '\n' || code == '\r' || code == '\t';
}

bool isUtf8(std::string_view bytes) {
    while (const auto decoded = bytes.empty() ? std::nullopt : decodeUtf8(bytes)) {
        bytes.remove_prefix(decoded->length);
    }
    return bytes.empty();
}

std::string showCharacter(Word code) {
    const std::string quoted = quoteAsGo(std::string(1, static_cast<char>(code)));
    const std::string inner = code == '\'' ? "\\'" : code == '"' ? "\"" : quoted.substr(1, quoted.size() - 2);
    return fmt::format("{} '{}'", code, inner);
}

} // namespace

std::string shortened(std::string text) {
    return text == absences::unassigned ? "?" : text == absences::gone ? "<optimised out>" : std::move(text);
}

std::string Values::formatted(Word number, int bits) const {
    const WordWidth width(bits);
    switch (format_) {
    case 'x':
        return fmt::format("{:#x}", width.toUnsigned(number));
    case 'o':
        return fmt::format("{:#o}", width.toUnsigned(number));
    case 't':
        return fmt::format("{:b}", width.toUnsigned(number));
    case 'u':
        return std::to_string(width.toUnsigned(number));
    case 'c':
        return showCharacter(number & 0xFF);
    default:
        return std::to_string(width.wrap(number));
    }
}

/// A `char` array or pointer is shown as text if it begins with some. What an array has after the final zero is shown
/// too, unless that is more zeros or has never been set. With the format `s`, anything counts as text.
std::optional<std::string> Values::showAsText(const Place& place) const {
    const bool isArray = Types::isArray(place.type);
    const bool holdsCharacters =
        (isArray || Types::isPointer(place.type)) &&
        (format_ == 's' ? !types_.isAggregate(Types::elementOf(place.type))
                        : format_ == 0 && dialect_ == Dialect::C && Types::elementOf(place.type) == "byte");
    if (!holdsCharacters) {
        return std::nullopt;
    }
    const Word length =
        isArray && Types::lengthOf(place.type) > 0 ? static_cast<Word>(Types::lengthOf(place.type)) : INT32_MAX;
    std::string text;
    bool hasEnded = false;
    for (Word index = 0; index < std::min<Word>(length, mostElements) && (isArray || !hasEnded); ++index) {
        const Place character = element(place, index);
        if (!absenceAt(character).empty()) {
            if (!hasEnded) {
                return std::nullopt;
            }
            break;
        }
        const Word code = numberAt(character);
        if (format_ != 's' && (code == 0 ? index == 0 : !isText(code))) {
            return std::nullopt;
        }
        hasEnded = hasEnded || code == 0;
        text += static_cast<char>(code);
    }
    text.resize(text.find_last_not_of('\0') + 1);
    if (format_ != 's' && !isUtf8(text)) {
        return std::nullopt;
    }
    return quoteAsGo(text) + (!hasEnded && length > mostElements ? "..." : "");
}

std::string Values::showElements(const Place& array, int& budget) const {
    const std::uint64_t length = Types::lengthOf(array.type);
    std::string text;
    std::uint64_t index = 0;
    for (; index < length && budget > 0; ++index) {
        const std::string part = show(element(array, static_cast<Word>(index)), budget);
        text += (index > 0 ? ", " : "") + shortened(part);
    }
    return "{" + text + (index < length ? ", ...}" : "}");
}

/// The pointers in a record are not followed, or a linked list would be shown whole.
std::string Values::showMembers(const Place& record, int& budget) const {
    std::string text;
    for (const facts::Member& member : types_.recordNamed(record.type)->members) {
        text += text.empty() ? "" : ", ";
        if (budget <= 0) {
            return "{" + text + "...}";
        }
        const Place place = record.part(member.type, member.offset);
        const std::string part =
            Types::isPointer(member.type) && absenceAt(place).empty() && format_ == 0 && member.type != "*byte"
                ? machine_.describe(architecture_.width.toUnsigned(numberAt(place)))
                : show(place, budget);
        text += (member.name.empty() ? "" : member.name + " = ") + shortened(part);
    }
    return "{" + text + "}";
}

std::string Values::showPointer(const Place& pointer, int& budget) const {
    const Word number = numberAt(pointer);
    std::string address = machine_.describe(architecture_.width.toUnsigned(number));
    if (number == 0 || budget <= 0 || pointer.type == "*void") {
        return address;
    }
    const std::optional<std::string> text = showAsText(pointer);
    return address + (text ? " " + *text : " -> " + show(element(pointer, 0), budget));
}

std::string Values::show(const Place& place, int& budget) const {
    if (hasGoNotation(place.type)) {
        return showAsGo(place, budget, true);
    }
    --budget;
    if (place.absence.empty() && Types::isArray(place.type)) {
        const std::optional<std::string> text = showAsText(place);
        return text ? *text : showElements(place, budget);
    }
    if (place.absence.empty() && types_.isAggregate(place.type)) {
        return showMembers(place, budget);
    }
    if (const std::string_view absence = absenceAt(place); !absence.empty()) {
        return std::string(absence);
    }
    const Word number = numberAt(place);
    if (hasFormatForNumbers()) {
        return formatted(number, types_.bitsOf(place.type));
    }
    if (Types::isPointer(place.type)) {
        return showPointer(place, budget);
    }
    if (const IntegerType* integer = types_.integerNamed(place.type)) {
        const auto named = std::ranges::find(integer->values, number, &facts::NamedValue::value);
        if (named != integer->values.end()) {
            return named->name;
        }
        return integer->isSigned ? std::to_string(number) : std::to_string(static_cast<std::uint64_t>(number));
    }
    if (place.type == "byte" && number >= ' ' && number <= '~') {
        return fmt::format("{} '{}'", number, static_cast<char>(number));
    }
    if (place.type == "word") {
        return number < 0 ? fmt::format("{} ({})", architecture_.width.toUnsigned(number), number)
                          : std::to_string(number);
    }
    return place.type != "bool" ? std::to_string(number) : number != 0 ? "true" : "false";
}

std::string Values::valueAt(const Place& place) const {
    int budget = mostElements;
    return show(place, budget);
}

std::string Values::describe(const std::vector<Named>& variables) const {
    std::string text;
    for (const Named& each : variables) {
        const bool isShared = each.firstLine != 0 && std::ranges::count(variables, each.name, &Named::name) > 1;
        text += fmt::format("{} = {}{}\n", each.name, valueAt(each.place),
                            isShared ? fmt::format("  (of line {})", each.firstLine) : "");
    }
    return text;
}

} // namespace triad::sim
