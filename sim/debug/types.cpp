// The definitions come from a file, in which a record might contain itself. So each search here has a limit.
#include "types.hpp"

#include "triad/support/limits.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

constexpr int bitsInByte = 8;

} // namespace

bool Types::isArray(std::string_view type) {
    return type.starts_with('[') && !type.starts_with("[]") && type.find(']') != std::string_view::npos;
}

std::uint64_t Types::lengthOf(std::string_view array) {
    return parseUnsigned(array.substr(1, array.find(']') - 1)).value_or(0);
}

std::string Types::elementOf(std::string_view type) {
    return std::string(type.substr(isArray(type) ? type.find(']') + 1 : 1));
}

std::string Types::innermostOf(std::string_view type) {
    while (isArray(type)) {
        type.remove_prefix(type.find(']') + 1);
    }
    return std::string(type);
}

const IntegerType* Types::integerNamed(std::string_view type) const {
    const auto found = info_.integerTypes.find(type);
    const bool isUsable = found != info_.integerTypes.end() && found->second.bits >= 1 &&
                          found->second.bits <= static_cast<std::uint32_t>(WordWidth::widest);
    return isUsable ? &found->second : nullptr;
}

const RecordType* Types::recordNamed(std::string_view type) const {
    const auto found = info_.recordTypes.find(type);
    return found != info_.recordTypes.end() ? &found->second : nullptr;
}

facts::Notation Types::notationOf(std::string_view type) const {
    const RecordType* record = recordNamed(type);
    const IntegerType* integer = integerNamed(type);
    if (record != nullptr) {
        return record->notation;
    }
    return integer != nullptr && !isNarrowed(type) ? integer->notation : facts::Notation::Plain;
}

bool Types::isNarrowed(std::string_view type) const {
    const IntegerType* integer = integerNamed(type);
    return integer != nullptr && integer->notation == facts::Notation::InByte;
}

int Types::bitsOf(std::string_view type) const {
    const IntegerType* integer = integerNamed(type);
    return integer != nullptr ? static_cast<int>(integer->bits)
           : type == "byte"   ? bitsInByte
                              : architecture_.width.bits();
}

int Types::storedBitsOf(std::string_view type) const {
    const int wordBits = architecture_.width.bits();
    const int bits = isNarrowed(type) ? bitsInByte : bitsOf(type);
    return bits <= bitsInByte && wordSize() > 1 ? bitsInByte : (bits + wordBits - 1) / wordBits * wordBits;
}

Address Types::sizeOf(std::string_view type) const {
    Address count = 1;
    for (; isArray(type); type.remove_prefix(type.find(']') + 1)) {
        count *= lengthOf(type);
    }
    if (const RecordType* record = recordNamed(type)) {
        return count * std::max<Address>(record->size, 1);
    }
    const int bits = storedBitsOf(type);
    return count * static_cast<Address>(wordSize() > 1 ? bits / bitsInByte : bits / architecture_.width.bits());
}

int Types::bitsInUnit() const {
    return wordSize() > 1 ? bitsInByte : architecture_.width.bits();
}

Word Types::read(const Machine& machine, Address address, std::string_view type) const {
    return read([&](Address offset) { return machine.peek(address + offset, wordSize() > 1); }, type);
}

Word Types::read(const std::function<std::uint64_t(Address)>& unitAt, std::string_view type) const {
    Address offset = 0;
    std::uint64_t pattern = 0;
    for (int low = 0; low < std::min(storedBitsOf(type), WordWidth::widest); low += bitsInUnit()) {
        pattern |= unitAt(offset++) << low;
    }
    const IntegerType* integer = integerNamed(type);
    if (integer == nullptr) {
        return architecture_.width.fromBits(pattern);
    }
    const WordWidth width(std::max(static_cast<int>(integer->bits), bitsInByte));
    return integer->isSigned ? width.fromBits(pattern) : static_cast<Word>(pattern & width.mask());
}

std::optional<Part> Types::findMember(std::string_view record, std::string_view name) const {
    int mostRecords = limits::nesting;
    return findMember(record, name, mostRecords);
}

std::optional<Part> Types::findMember(std::string_view record, std::string_view name, int& budget) const {
    const RecordType* definition = recordNamed(record);
    if (definition == nullptr || --budget < 0) {
        return std::nullopt;
    }
    for (const facts::Member& member : definition->members) {
        if (member.name == name) {
            return Part{"." + member.name, member.type, member.offset};
        }
        if (std::optional<Part> inner = member.name.empty() ? findMember(member.type, name, budget) : std::nullopt) {
            inner->offset += member.offset;
            return inner;
        }
    }
    return std::nullopt;
}

std::optional<Part> Types::scalarAt(std::string_view type, Address offset) const {
    Part part{{}, std::string(type)};
    for (std::uint32_t depth = 0; depth < limits::nesting; ++depth) {
        const Address inside = offset - part.offset;
        if (!isAggregate(part.type)) {
            return part;
        }
        if (isArray(part.type)) {
            const Address stride = std::max<Address>(sizeOf(elementOf(part.type)), 1);
            part = {fmt::format("{}[{}]", part.path, inside / stride), elementOf(part.type),
                    part.offset + inside / stride * stride};
            continue;
        }
        const std::vector<facts::Member>& members = recordNamed(part.type)->members;
        const auto holder = std::ranges::find_if(members, [&](const facts::Member& member) {
            return inside >= member.offset && inside - member.offset < sizeOf(member.type);
        });
        if (holder == members.end()) {
            break;
        }
        part = {part.path + (holder->name.empty() ? "" : "." + holder->name), holder->type,
                part.offset + holder->offset};
    }
    return std::nullopt;
}

} // namespace triad::sim
