// Shows the values of Go's types as its `%+v` does, but with quotes round strings. No method of the program is run.
#include "triad/support/encoding.hpp"
#include "triad/support/text.hpp"
#include "values.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <fmt/core.h>

namespace triad::sim {
namespace {

using facts::Notation;

constexpr std::string_view nil = "<nil>";

/// The fewest digits that tell the number apart, with an exponent only if it is very large or small.
template <class Float>
std::string shortestText(Float number) {
    if (!std::isfinite(number)) {
        return std::isnan(number) ? "NaN" : number > 0 ? "+Inf" : "-Inf";
    }
    const Float size = std::abs(number);
    const bool isPlain = size == 0 || (size >= static_cast<Float>(1e-4) && size < static_cast<Float>(1e6));
    std::array<char, 40> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number,
                                       isPlain ? std::chars_format::fixed : std::chars_format::scientific)
                             .ptr};
}

} // namespace

std::string showReal(double number, bool isNarrow) {
    return isNarrow ? shortestText(static_cast<float>(number)) : shortestText(number);
}

/// Characters beyond ASCII are kept as they are.
std::string quoteAsGo(std::string_view bytes) {
    std::string inner;
    while (!bytes.empty()) {
        const std::size_t length = decodeUtf8(bytes).value_or(DecodedCharacter{0, 1}).length;
        const std::string escaped = bytes[0] == '\t'   ? R"("\t")"
                                    : bytes[0] == '\r' ? R"("\r")"
                                                       : quote(bytes.substr(0, 1));
        inner += length > 1 ? std::string(bytes.substr(0, length)) : escaped.substr(1, escaped.size() - 2);
        bytes.remove_prefix(length);
    }
    return '"' + inner + '"';
}

bool Values::hasGoNotation(std::string_view type) const {
    std::string inner = Types::innermostOf(type);
    while (Types::isPointer(inner)) {
        inner = Types::innermostOf(Types::elementOf(inner));
    }
    return types_.notationOf(inner) != Notation::Plain;
}

std::string Values::showList(Word count, const std::function<std::string(Word)>& showOne, const int& budget) const {
    std::string text;
    Word position = 0;
    for (; position < count && budget > 0; ++position) {
        const std::string part = showOne(position);
        text += (position > 0 ? " " : "") + shortened(part);
    }
    return position < count ? text + " ..." : text;
}

std::string Values::showString(const Place& data, Word length) const {
    constexpr Word longest = 200;
    std::string bytes;
    for (Word position = 0; position < std::min(length, longest); ++position) {
        bytes += static_cast<char>(
            numberAt({"byte", architecture_.width.toUnsigned(numberAt(data)) + static_cast<Address>(position)}));
    }
    return quoteAsGo(bytes) + (length > longest ? "..." : "");
}

/// The keys are sorted if they are numbers or strings.
std::string Values::showMap(const Place& table, int& budget) const {
    constexpr Word mostEntries = 10'000;
    struct Entry {
        Word number;
        std::string key;
        Place value;
    };
    std::vector<Entry> entries;
    for (const auto& [key, value] : entriesOf(table, budget > 0 ? mostEntries : 0)) {
        const bool isInteger = !types_.isAggregate(key.type) && types_.notationOf(key.type) == Notation::Plain;
        int budgetOfKey = std::min(budget / 2, 20);
        entries.push_back({isInteger ? numberAt(key) : 0, showAsGo(key, budgetOfKey, false), value});
    }
    std::ranges::sort(entries, {}, [](const Entry& each) { return std::tie(each.number, each.key); });
    const auto showEntry = [&](Word position) {
        const Entry& entry = entries[static_cast<std::size_t>(position)];
        return entry.key + ":" + showAsGo(entry.value, budget, false);
    };
    return "map[" + showList(std::ssize(entries), showEntry, budget) + "]";
}

/// A pointer or a one-word number lies in the interface itself, and so do the two words of a string or a closure. Any
/// other value is where `pointer` leads.
std::string Values::showInterface(const Place& interface, int& budget, bool followsPointer) const {
    const Place typeNumber = member(interface, "type");
    if (numberAt(typeNumber) == 0) {
        return std::string(nil);
    }
    const std::string type = show(typeNumber, budget);
    Place pointer = member(interface, "pointer");
    Place word = member(interface, "word");
    if (types_.notationOf(type) == Notation::String) {
        return showString(pointer, numberAt(word));
    }
    if (types_.notationOf(type) == Notation::Closure) {
        word.type = member({type}, "code").type;
        return show(word, budget);
    }
    if (Types::isPointer(type) || (!types_.isAggregate(type) && types_.sizeOf(type) <= types_.sizeOf("int"))) {
        Place& held = Types::isPointer(type) ? pointer : word;
        held.type = type;
        return showAsGo(held, budget, followsPointer);
    }
    pointer.type = "*" + type;
    return showAsGo(pointee(pointer, 0), budget, false);
}

/// As in Go, only the outermost pointer is followed. A map is a pointer too, to its table.
std::string Values::showPointerAsGo(const Place& pointer, int& budget, bool follows) const {
    const bool isMap = types_.notationOf(Types::elementOf(pointer.type)) == Notation::Map;
    if (numberAt(pointer) == 0) {
        return isMap ? "map[]" : std::string(nil);
    }
    if (isMap) {
        return showMap(pointee(pointer, 0), budget);
    }
    return follows ? "&" + showAsGo(pointee(pointer, 0), budget, false)
                   : machine_.describe(architecture_.width.toUnsigned(numberAt(pointer)));
}

std::string Values::showAsGo(const Place& place, int& budget, bool followsPointer) const {
    if (--budget < 0) {
        return "...";
    }
    const Notation notation = types_.notationOf(place.type);
    std::string_view absence =
        notation == Notation::Fields || Types::isArray(place.type) ? place.absence : absenceAt(place);
    if (notation == Notation::Slice && absence == absences::gone && place.pieces) {
        // It can be shown without its capacity, and an empty one without its data.
        const Place length = member(place, "length");
        absence = absenceAt(length).empty() && (numberAt(length) == 0 || absenceAt(member(place, "data")).empty())
                      ? ""
                      : absence;
    }
    return absence.empty() ? showByNotation(place, budget, followsPointer) : std::string(absence);
}

std::string Values::showByNotation(const Place& place, int& budget, bool followsPointer) const {
    const Notation notation = types_.notationOf(place.type);
    const auto showElement = [&](Word position) { return showAsGo(element(place, position), budget, false); };
    const auto showField = [&](Word position) {
        const facts::Member& field = types_.recordNamed(place.type)->members[static_cast<std::size_t>(position)];
        return field.name + ":" + shortened(showAsGo(place.part(field.type, field.offset), budget, false));
    };
    switch (notation) {
    case Notation::Float: {
        const auto bits = static_cast<std::uint64_t>(numberAt(place));
        return types_.integerNamed(place.type)->bits == 32
                   ? shortestText(std::bit_cast<float>(static_cast<std::uint32_t>(bits)))
                   : shortestText(std::bit_cast<double>(bits));
    }
    case Notation::Fields:
        return "{" +
               showList(types_.recordNamed(place.type) != nullptr ? std::ssize(types_.recordNamed(place.type)->members)
                                                                  : 0,
                        showField, budget) +
               "}";
    case Notation::String:
        return showString(member(place, "data"), numberAt(member(place, "length")));
    case Notation::Slice:
        return "[" + showList(numberAt(member(place, "length")), showElement, budget) + "]";
    case Notation::Map:
        return showMap(place, budget);
    case Notation::Interface:
        return showInterface(place, budget, followsPointer);
    case Notation::Closure:
        return numberAt(member(place, "code")) == 0 ? std::string(nil) : show(member(place, "code"), budget);
    case Notation::Plain:
    case Notation::InByte:
        break;
    }
    if (Types::isArray(place.type)) {
        return "[" + showList(static_cast<Word>(Types::lengthOf(place.type)), showElement, budget) + "]";
    }
    return Types::isPointer(place.type) ? showPointerAsGo(place, budget, followsPointer) : show(place, ++budget);
}

} // namespace triad::sim
