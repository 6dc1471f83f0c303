#include "values.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

constexpr std::string_view gone = "<optimised out; compile with -O0 to see it>";
constexpr std::string_view outside = "<outside the memory>";

bool isArray(std::string_view type) {
    return type.starts_with('[') && type.find(']') != std::string_view::npos;
}

std::uint64_t lengthOf(std::string_view array) {
    return parseUnsigned(array.substr(1, array.find(']') - 1)).value_or(0);
}

/// Of an array or a pointer.
std::string elementOf(std::string_view type) {
    return std::string(type.substr(isArray(type) ? type.find(']') + 1 : 1));
}

std::string_view takeName(std::string_view& text) {
    text = trim(text);
    const std::string_view name = text.substr(0, text.find_first_of("[] \t*&+-/(),="));
    text = trim(text.substr(name.size()));
    return name;
}

} // namespace

Values::Values(const Timeline& timeline, std::size_t frame)
    : timeline_(timeline), machine_(timeline.machine()), info_(machine_.debugInfo()),
      architecture_(machine_.architecture()), frame_(frame) {}

Address Values::pc() const {
    const std::vector<Frame>& frames = timeline_.stack().frames();
    return frame_ + 1 == frames.size() ? machine_.pc() : frames[frame_].pc;
}

std::vector<Values::Named> Values::localsInScope() const {
    using Home = facts::Local::Home;
    const Frame& frame = timeline_.stack().frames()[frame_];
    const SourceLine line = info_.lineAt(pc());
    const auto* function = info_.functionAt(pc());
    std::vector<Named> found;
    for (const Local& local : info_.locals) {
        const bool isInScope =
            line && local.file == line.file && local.firstLine <= line.number && line.number <= local.lastLine;
        if (isInScope && (local.home == Home::Gone || (function != nullptr && function->first == local.function))) {
            const Address address =
                static_cast<Address>(local.position) + (local.home == Home::Frame ? frame.stackPointer : 0);
            found.push_back({local.name,
                             {local.type, address, frame_, local.home == Home::Gone ? gone : ""},
                             local.firstLine,
                             local.firstLine < line.number && line.number < local.lastLine});
        }
    }
    std::ranges::reverse(found);
    std::ranges::stable_sort(found, std::greater<>(), &Named::firstLine);
    return found;
}

// Some languages ignore case, so a name that differs in case only may be the one that is meant.
std::vector<Values::Named> Values::meaningsOf(std::string_view name) const {
    std::vector<Named> visible = localsInScope();
    for (const Variable& global : info_.variables) {
        const bool isStale = global.mayBeStale && machine_.state() != State::Halted;
        visible.push_back({global.name, {global.type, global.address, std::nullopt, isStale ? gone : ""}});
    }
    for (const Local& removed : info_.locals) {
        if (removed.firstLine == 0) {
            visible.push_back({removed.name, {removed.type, 0, std::nullopt, gone}});
        }
    }
    std::vector<Named> meanings;
    NearestName nearest(name);
    for (const Named& each : visible) {
        nearest.consider(each.name);
        const bool isSettled = !meanings.empty() && meanings.back().isCertain && meanings.back().name == name;
        if (!isSettled && equalsIgnoringCase(each.name, name)) {
            meanings.push_back(each);
        }
    }
    // The labels of compiled code are its own cells, which hold other things at times.
    if (const auto label = meanings.empty() && !info_.isCompiled ? info_.findLabel(name) : std::nullopt) {
        meanings.push_back({std::string(name), {"word", *label}});
    }
    if (meanings.empty()) {
        throw Error(fmt::format("there is no variable named '{}' here{}", name, nearest.suggestion()));
    }
    std::stable_partition(meanings.begin(), meanings.end(), [&](const Named& each) { return each.name == name; });
    return meanings;
}

Address Values::sizeOf(std::string_view type) const {
    Address count = 1;
    for (; isArray(type); type.remove_prefix(type.find(']') + 1)) {
        count *= lengthOf(type);
    }
    return count * (type == "byte" ? 1 : static_cast<Address>(architecture_.wordSize));
}

std::string_view Values::absenceAt(const Place& place) const {
    if (!place.absence.empty() || place.address >= architecture_.memorySize) {
        return place.absence.empty() ? outside : place.absence;
    }
    return place.frame && !timeline_.isWrittenDuring(timeline_.stack().frames()[*place.frame], place.address)
               ? unassigned
               : "";
}

Word Values::numberAt(const Place& place) const {
    if (isArray(place.type) || !absenceAt(place).empty()) {
        throw Error(fmt::format("this needs the value of {}",
                                isArray(place.type) ? "an element, not an array"
                                                    : fmt::format("a variable that shows {}", absenceAt(place))));
    }
    return architecture_.width.fromBits(machine_.peek(place.address, place.type == "byte"));
}

Place Values::element(const Place& whole, Word index) const {
    if (!isArray(whole.type) && !whole.type.starts_with('*')) {
        throw Error("only an array or a pointer has elements; 'dump' shows memory by address");
    }
    if (isArray(whole.type) && (index < 0 || static_cast<std::uint64_t>(index) >= lengthOf(whole.type))) {
        throw Error(fmt::format("the index {} is outside the array of {}", index, lengthOf(whole.type)));
    }
    Place part = isArray(whole.type) ? whole : Place{{}, architecture_.width.toUnsigned(numberAt(whole))};
    part.type = elementOf(whole.type);
    part.address += static_cast<Address>(index) * sizeOf(part.type);
    return part;
}

// expression = "*" expression | name {"[" (["-"] number | expression) "]"}
Place Values::expression(std::string_view& text, std::size_t meaning, int depth) const {
    constexpr int deepest = 100;
    const auto accept = [&](char symbol) {
        const bool isThere = trim(text).starts_with(symbol);
        text = trim(trim(text).substr(isThere ? 1 : 0));
        return isThere;
    };
    if (depth < deepest && accept('*')) {
        return element(expression(text, meaning, depth + 1), 0);
    }
    const std::string_view name = takeName(text);
    if (name.empty() || depth >= deepest) {
        throw Error("expected a variable, an element such as 'a[i]', or '*pointer'");
    }
    Place place = meaningsOf(name).at(meaning).place;
    while (accept('[')) {
        const bool isNegated = accept('-');
        std::string_view rest = text;
        const std::optional<std::uint64_t> number = parseUnsigned(takeName(rest));
        text = number ? rest : text;
        const Word index = number ? static_cast<Word>(std::min<std::uint64_t>(*number, INT32_MAX))
                                  : numberAt(expression(text, 0, depth + 1));
        place = element(place, isNegated ? architecture_.width.negate(index) : index);
        if (!accept(']')) {
            throw Error("expected ']' after the index");
        }
    }
    return place;
}

Place Values::placeOf(std::string_view expression) const {
    return wholeExpression(expression, 0);
}

Place Values::wholeExpression(std::string_view text, std::size_t meaning) const {
    Place place = expression(text, meaning, 0);
    if (!text.empty()) {
        throw Error(
            fmt::format("cannot work out '{}'; give a variable, an element such as 'a[i]', or '*pointer'", text));
    }
    return place;
}

std::pair<std::string, Place> Values::scalarOf(Place place, std::uint64_t position) const {
    std::string subscripts;
    for (Address offset = position * scalarSizeOf(place.type); isArray(place.type);) {
        const Address stride = sizeOf(elementOf(place.type));
        subscripts += fmt::format("[{}]", offset / stride);
        place = element(place, static_cast<Word>(offset / stride));
        offset %= stride;
    }
    place.type = place.type.starts_with('*') ? "word" : place.type;
    return {subscripts, place};
}

std::string Values::show(const Place& place, int& budget) const {
    --budget;
    if (place.absence.empty() && isArray(place.type)) {
        std::string text;
        std::uint64_t index = 0;
        for (; index < lengthOf(place.type) && budget > 0; ++index) {
            const std::string part = show(element(place, static_cast<Word>(index)), budget);
            text += (index > 0 ? ", " : "") + (part == unassigned ? "?" : part);
        }
        return "{" + text + (index < lengthOf(place.type) ? ", ...}" : "}");
    }
    if (const std::string_view absence = absenceAt(place); !absence.empty()) {
        return std::string(absence);
    }
    const Word number = numberAt(place);
    const std::uint64_t bits = architecture_.width.toUnsigned(number);
    if (place.type.starts_with('*')) {
        const bool leadsSomewhere = number != 0 && budget > 0;
        return machine_.describe(bits) + (leadsSomewhere ? " -> " + show(element(place, 0), budget) : "");
    }
    if (place.type == "byte" && number >= ' ' && number <= '~') {
        return fmt::format("{} '{}'", number, static_cast<char>(number));
    }
    if (place.type == "word") {
        return number < 0 ? fmt::format("{} ({})", bits, number) : std::to_string(number);
    }
    return place.type != "bool" ? std::to_string(number) : number != 0 ? "true" : "false";
}

std::string Values::valueAt(const Place& place) const {
    int mostElements = 200;
    return show(place, mostElements);
}

std::string Values::describe(std::string_view expression) const {
    std::string_view rest = expression.substr(std::min(expression.find_first_not_of("* "), expression.size()));
    const std::string_view name = takeName(rest);
    const std::vector<Named> meanings = name.empty() ? std::vector<Named>(1) : meaningsOf(name);
    std::string text;
    for (std::size_t index = 0; index < meanings.size(); ++index) {
        const Named& each = meanings[index];
        const std::string origin = each.firstLine == 0
                                       ? fmt::format("  (the global {})", each.name)
                                       : fmt::format("  (the {} of line {})", each.name, each.firstLine);
        text += fmt::format("{} = {}{}\n", expression, valueAt(wholeExpression(expression, index)),
                            meanings.size() > 1 ? origin : "");
    }
    return text;
}

std::string Values::describeLocals() const {
    std::vector<Named> locals = localsInScope();
    std::string text;
    for (auto local = locals.rbegin(); local != locals.rend(); ++local) {
        const bool isShared = std::ranges::count(locals, local->name, &Named::name) > 1;
        text += fmt::format("{} = {}{}\n", local->name, valueAt(local->place),
                            isShared ? fmt::format("  (of line {})", local->firstLine) : "");
    }
    return locals.empty() ? "There are no locals here.\n" : text;
}

} // namespace triad::sim
