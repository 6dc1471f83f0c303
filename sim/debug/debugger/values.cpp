#include "values.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

constexpr std::string_view gone = "<optimised out; compile with -O0 to see it>";
constexpr std::string_view outside = "<outside the memory>";

std::string_view takeName(std::string_view& text) {
    text = trim(text);
    const std::string_view name = text.substr(0, text.find_first_of("[] \t*&+-/(),=."));
    text = trim(text.substr(name.size()));
    return name;
}

} // namespace

Values::Values(const Timeline& timeline, std::size_t frame)
    : timeline_(timeline), machine_(timeline.machine()), info_(machine_.debugInfo()),
      architecture_(machine_.architecture()), types_(info_, architecture_), frame_(frame) {}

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
        const bool belongsToCall = local.home == Home::Fixed || local.home == Home::Frame;
        if (isInScope && (!belongsToCall || (function != nullptr && function->first == local.function))) {
            const Address address =
                static_cast<Address>(local.position) + (local.home == Home::Frame ? frame.stackPointer : 0);
            const auto call = local.home == Home::Static ? std::nullopt : std::optional(frame_);
            found.push_back({local.name,
                             {local.type, address, call, local.home == Home::Gone ? gone : ""},
                             local.firstLine,
                             local.firstLine < line.number && line.number < local.lastLine});
            // A variable `x` that lies elsewhere is known by the pointer `&x`.
            if (Named& last = found.back(); last.name.starts_with('&') && Types::isPointer(last.place.type)) {
                last.name.erase(0, 1);
                const std::string_view absence = absenceAt(last.place);
                last.place = absence.empty() ? element(last.place, 0)
                                             : Place{Types::elementOf(local.type), 0, std::nullopt, absence};
            }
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
        // A static local is among the globals too.
        const bool isRepeated = each.place.absence.empty() && std::ranges::any_of(meanings, [&](const Named& earlier) {
                                    return !earlier.place.frame && earlier.place.absence.empty() &&
                                           earlier.place.address == each.place.address;
                                });
        if (!isSettled && !isRepeated && equalsIgnoringCase(each.name, name)) {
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

std::string_view Values::absenceAt(const Place& place) const {
    const bool isInMemory = place.address < architecture_.memorySize &&
                            types_.sizeOf(place.type) <= architecture_.memorySize - place.address;
    if (!place.absence.empty() || !isInMemory) {
        return place.absence.empty() ? outside : place.absence;
    }
    return place.frame && !timeline_.isWrittenDuring(timeline_.stack().frames()[*place.frame], place.address)
               ? unassigned
               : "";
}

Word Values::numberAt(const Place& place) const {
    if (types_.isAggregate(place.type)) {
        throw Error(fmt::format("this needs the value of {}",
                                Types::isArray(place.type) ? "an element, not an array" : "a member, not a record"));
    }
    if (!absenceAt(place).empty()) {
        throw Error(fmt::format("this needs the value of a variable that shows {}", absenceAt(place)));
    }
    return types_.read(machine_, place.address, place.type);
}

Place Values::element(const Place& whole, Word index) const {
    if (const facts::Notation notation = types_.notationOf(whole.type);
        notation == facts::Notation::Slice || notation == facts::Notation::String) {
        if (const Word length = numberAt(member(whole, "length")); index < 0 || index >= length) {
            throw Error(fmt::format("the index {} is out of range, as the length is {}", index, length));
        }
        return pointee(member(whole, "data"), index);
    }
    const bool isArray = Types::isArray(whole.type);
    if (!isArray && !Types::isPointer(whole.type)) {
        throw Error("only an array or a pointer has elements; 'dump' shows memory by address");
    }
    // An array of no length is the flexible last member of a struct.
    const std::uint64_t length = isArray ? Types::lengthOf(whole.type) : 0;
    if (length > 0 && (index < 0 || static_cast<std::uint64_t>(index) >= length)) {
        throw Error(fmt::format("the index {} is outside the array of {}", index, length));
    }
    if (!isArray) {
        return pointee(whole, index);
    }
    Place part = whole;
    part.type = Types::elementOf(whole.type);
    part.address += static_cast<Address>(index) * types_.sizeOf(part.type);
    return part;
}

Place Values::pointee(const Place& pointer, Word index) const {
    if (!Types::isPointer(pointer.type)) {
        throw Error("the debug information is damaged: a member should be a pointer");
    }
    const std::string type = Types::elementOf(pointer.type);
    return {type,
            architecture_.width.toUnsigned(numberAt(pointer)) + static_cast<Address>(index) * types_.sizeOf(type)};
}

/// As in gdb, `.` and `->` both look through a pointer.
Place Values::member(const Place& whole, std::string_view name) const {
    Place place = Types::isPointer(whole.type) ? element(whole, 0) : whole;
    const RecordType* record = types_.recordNamed(place.type);
    if (record == nullptr) {
        throw Error("only a struct or a union has members");
    }
    const std::optional<Part> part = types_.findMember(place.type, name);
    if (!part) {
        NearestName nearest(name);
        std::ranges::for_each(record->members, [&](const facts::Member& each) { nearest.consider(each.name); });
        throw Error(fmt::format("'{}' has no member named '{}'{}", place.type, name, nearest.suggestion()));
    }
    place.type = part->type;
    place.address += part->offset;
    return place;
}

// expression = "*" expression | name {"[" (["-"] number | expression) "]" | ("." | "->") name}
Place Values::expression(std::string_view& text, std::size_t meaning, int depth) const {
    constexpr int deepest = 100;
    const auto accept = [&](std::string_view symbol) {
        const bool isThere = trim(text).starts_with(symbol);
        text = trim(trim(text).substr(isThere ? symbol.size() : 0));
        return isThere;
    };
    if (depth < deepest && accept("*")) {
        return element(expression(text, meaning, depth + 1), 0);
    }
    const std::string_view name = takeName(text);
    if (name.empty() || depth >= deepest) {
        throw Error("expected a variable, an element such as 'a[i]', a member, or '*pointer'");
    }
    Place place = meaningsOf(name).at(meaning).place;
    while (true) {
        if (accept(".") || accept("->")) {
            place = member(place, takeName(text));
            continue;
        }
        if (!accept("[")) {
            return place;
        }
        const bool isNegated = accept("-");
        std::string_view rest = text;
        const std::optional<std::uint64_t> number = parseUnsigned(takeName(rest));
        text = number ? rest : text;
        const Word index = number ? static_cast<Word>(std::min<std::uint64_t>(*number, INT32_MAX))
                                  : numberAt(expression(text, 0, depth + 1));
        place = element(place, isNegated ? architecture_.width.negate(index) : index);
        if (!accept("]")) {
            throw Error("expected ']' after the index");
        }
    }
}

Place Values::placeOf(std::string_view expression) const {
    return wholeExpression(expression, 0);
}

Place Values::wholeExpression(std::string_view text, std::size_t meaning) const {
    Place place = expression(text, meaning, 0);
    if (!text.empty()) {
        throw Error(fmt::format(
            "cannot work out '{}'; give a variable, an element such as 'a[i]', a member, or '*pointer'", text));
    }
    return place;
}

std::optional<std::pair<std::string, Place>> Values::scalarAt(Place place, Address offset) const {
    const std::optional<Part> part = types_.scalarAt(place.type, offset);
    if (!part) {
        return std::nullopt;
    }
    place.type = Types::isPointer(part->type) ? "word" : part->type;
    place.address += part->offset;
    return std::pair(part->path, place);
}

std::string Values::showElements(const Place& array, int& budget) const {
    const std::uint64_t length = Types::lengthOf(array.type);
    std::string text;
    std::uint64_t index = 0;
    for (; index < length && budget > 0; ++index) {
        const std::string part = show(element(array, static_cast<Word>(index)), budget);
        text += (index > 0 ? ", " : "") + (part == unassigned ? "?" : part);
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
        const Place place{member.type, record.address + member.offset, record.frame};
        const std::string part = Types::isPointer(member.type) && absenceAt(place).empty()
                                     ? machine_.describe(architecture_.width.toUnsigned(numberAt(place)))
                                     : show(place, budget);
        text += (member.name.empty() ? "" : member.name + " = ") + (part == unassigned ? "?" : part);
    }
    return "{" + text + "}";
}

std::string Values::show(const Place& place, int& budget) const {
    if (hasGoNotation(place.type)) {
        return showAsGo(place, budget, true);
    }
    --budget;
    if (place.absence.empty() && types_.isAggregate(place.type)) {
        return Types::isArray(place.type) ? showElements(place, budget) : showMembers(place, budget);
    }
    if (const std::string_view absence = absenceAt(place); !absence.empty()) {
        return std::string(absence);
    }
    const Word number = numberAt(place);
    const std::uint64_t bits = architecture_.width.toUnsigned(number);
    if (Types::isPointer(place.type)) {
        const bool leadsSomewhere = number != 0 && budget > 0 && place.type != "*void";
        return machine_.describe(bits) + (leadsSomewhere ? " -> " + show(element(place, 0), budget) : "");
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
