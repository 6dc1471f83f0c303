// Finds the parts of values, and reads them.
#include "values.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {

Values::Values(const Timeline& timeline, Call call, char format)
    : timeline_(timeline), machine_(timeline.machine()), architecture_(machine_.architecture()),
      types_(machine_.debugInfo(), architecture_), scope_(timeline, call), call_(call),
      dialect_(dialectOf(machine_.debugInfo())), format_(format) {}

/// A variable `x` that lies elsewhere is known by the pointer `&x`.
std::vector<Named> Values::locals(std::string_view name) const {
    std::vector<Named> found = scope_.locals(name);
    for (Named& each : found) {
        if (each.name.starts_with('&') && Types::isPointer(each.place.type)) {
            each.name.erase(0, 1);
            const std::string_view absence = absenceAt(each.place);
            each.place = absence.empty() ? element(each.place, 0)
                                         : Place{.type = Types::elementOf(each.place.type),
                                                 .absence = absence,
                                                 .mayMove = each.place.mayMove};
        }
    }
    return found;
}

// Some languages ignore case, so a name that differs in case only may be the one that is meant.
std::vector<Named> Values::meaningsOf(std::string_view name) const {
    std::vector<Named> visible = locals(name);
    std::ranges::move(scope_.globals(name), std::back_inserter(visible));
    std::vector<Named> meanings;
    for (const Named& each : visible) {
        const bool isSettled = !meanings.empty() && meanings.back().isCertain && meanings.back().name == name;
        // A static local is among the globals too.
        const bool isRepeated = each.firstLine == 0 && std::ranges::any_of(meanings, [&](const Named& earlier) {
                                    return earlier.firstLine != 0 && !earlier.place.frame &&
                                           earlier.place.absence.empty() && !earlier.place.pieces &&
                                           earlier.place.address == each.place.address;
                                });
        if (!isSettled && !isRepeated) {
            meanings.push_back(each);
        }
    }
    // The labels of compiled code are its own cells, which hold other things at times.
    const DebugInfo& info = machine_.debugInfo();
    if (const auto label = meanings.empty() && !info.isCompiled ? info.findLabel(name) : std::nullopt) {
        meanings.push_back({std::string(name), {"word", *label}});
    }
    std::stable_partition(meanings.begin(), meanings.end(), [&](const Named& each) { return each.name == name; });
    return meanings;
}

std::string_view Values::absenceAt(const Place& place) const {
    if (!place.absence.empty()) {
        return place.absence;
    }
    const Address size = types_.sizeOf(place.type);
    if (place.pieces) {
        const auto& units = place.pieces->units;
        const auto known = static_cast<Address>(std::distance(
            units.lower_bound(place.address), units.lower_bound(std::max(place.address, place.address + size))));
        return known == size ? "" : absences::gone;
    }
    if (place.address >= architecture_.memorySize || size > architecture_.memorySize - place.address) {
        return absences::outside;
    }
    return place.frame && !timeline_.isWrittenDuring(timeline_.stack()[*place.frame], place.address)
               ? absences::unassigned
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
    if (place.pieces) {
        return types_.read([&](Address offset) { return place.pieces->units.at(place.address + offset); }, place.type);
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
    const std::string type = Types::elementOf(whole.type);
    return whole.part(type, static_cast<Address>(index) * types_.sizeOf(type));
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
    const Place place = Types::isPointer(whole.type) ? element(whole, 0) : whole;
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
    return place.part(part->type, part->offset);
}

std::string Values::textAt(const Place& place, std::size_t longest) const {
    const bool hasLength = types_.notationOf(place.type) == facts::Notation::String;
    const std::uint64_t length = hasLength ? static_cast<std::uint64_t>(numberAt(member(place, "length")))
                                 : Types::isArray(place.type) ? Types::lengthOf(place.type)
                                                              : longest;
    std::string text;
    while (text.size() < std::min<std::uint64_t>(length, longest)) {
        const auto byte = static_cast<char>(numberAt(element(place, std::ssize(text))));
        if (byte == '\0' && !hasLength) {
            break;
        }
        text += byte;
    }
    return text;
}

std::vector<std::pair<Place, Place>> Values::entriesOf(const Place& table, Word most) const {
    std::vector<std::pair<Place, Place>> entries;
    const Word used = std::min(numberAt(member(table, "used")), most);
    for (Word position = 0; position < used; ++position) {
        if (const Place entry = pointee(member(table, "entries"), position); numberAt(member(entry, "hash")) >= 0) {
            entries.emplace_back(member(entry, "key"), member(entry, "value"));
        }
    }
    return entries;
}

std::optional<std::pair<std::string, Place>> Values::scalarAt(const Place& place, Address offset) const {
    const std::optional<Part> part = types_.scalarAt(place.type, offset);
    if (!part) {
        return std::nullopt;
    }
    return std::pair(part->path, place.part(Types::isPointer(part->type) ? "word" : part->type, part->offset));
}

} // namespace triad::sim
