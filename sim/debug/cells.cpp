#include "triad/sim/debug/cells.hpp"

#include "triad/support/text.hpp"
#include "types.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <span>

namespace triad::sim {
namespace {

std::optional<std::uint64_t> parseNumber(std::string_view text) {
    return text.starts_with("0x") ? parseUnsigned(text.substr(2), 16) : parseUnsigned(text);
}

std::uint64_t requireNumber(std::string_view text, std::string_view whole) {
    const std::optional<std::uint64_t> number = parseNumber(trim(text));
    if (!number || *number > UINT32_MAX) {
        throw Error(fmt::format("'{}' needs a number in place of '{}'", whole, text));
    }
    return *number;
}

std::uint64_t strideOf(const CellRange& range, const DebugInfo& info, const Architecture& architecture) {
    if (!range.elementType.empty()) {
        return Types(info, architecture).sizeOf(range.elementType);
    }
    return range.holdsBytes ? 1 : static_cast<std::uint64_t>(architecture.wordSize);
}

CellRange insideMemory(CellRange range, std::string_view text, const DebugInfo& info,
                       const Architecture& architecture) {
    if (range.first >= architecture.memorySize ||
        range.count * strideOf(range, info, architecture) > architecture.memorySize - range.first) {
        throw Error(fmt::format("'{}' reaches outside the memory, whose last address is {}", text,
                                architecture.memorySize - 1));
    }
    return range;
}

/// The source has a variable of this name, but it is not one that can be printed after the run.
void refuseIfNotInMemory(std::string_view name, const DebugInfo& info) {
    bool isLocal = false;
    for (const Local& local : info.locals) {
        const bool isRemovedGlobal = local.firstLine == 0;
        if (isRemovedGlobal && equalsIgnoringCase(local.name, name)) {
            throw Error(fmt::format("the optimiser has removed the global '{}', as the program can do without it; "
                                    "compile with -O0 to keep it",
                                    local.name));
        }
        isLocal = isLocal || local.name == name;
    }
    if (isLocal) {
        throw Error(fmt::format("'{}' is a local variable, which is gone when the program ends; make it a global, or "
                                "look at it in the debugger (-i)",
                                name));
    }
}

CellRange firstElementOf(Address address, std::string_view type, const Types& types, const Architecture& architecture) {
    const std::string element = Types::innermostOf(type);
    const auto wordSize = static_cast<Address>(architecture.wordSize);
    if (types.isAggregate(element) || types.sizeOf(element) > wordSize) {
        return {{}, address, 1, false, element};
    }
    return {{}, address, 1, types.sizeOf(element) < wordSize};
}

/// `path` is a variable's name, and then those of members, with dots between them.
std::optional<CellRange> findInVariable(std::string_view path, const DebugInfo& info,
                                        const Architecture& architecture) {
    const Types types(info, architecture);
    // The second of two variables that have one name is called `x.2`.
    const std::vector<std::string_view> names = info.findVariable(path) ? std::vector{path} : splitAt(path, '.');
    const Variable* variable = names.empty() ? nullptr : info.findVariable(names[0]);
    if (variable == nullptr) {
        return std::nullopt;
    }
    if (variable->type.empty() && names.size() == 1) {
        return CellRange{{}, variable->address, 1, variable->holdsBytes};
    }
    Part part{{}, variable->type, variable->address};
    for (const std::string_view name : std::span(names).subspan(1)) {
        const std::optional<Part> member = types.findMember(part.type, name);
        if (!member) {
            throw Error(fmt::format("'{}{}' has no member named '{}'", names[0], part.path, name));
        }
        part = {part.path + member->path, member->type, part.offset + member->offset};
    }
    return firstElementOf(part.offset, part.type, types, architecture);
}

CellRange findNamed(std::string_view name, const DebugInfo& info, const Architecture& architecture) {
    if (std::optional<CellRange> range = findInVariable(name, info, architecture)) {
        return std::move(*range);
    }
    if (const std::optional<Address> address = parseNumber(name) ? parseNumber(name) : info.findLabel(name)) {
        return {{}, *address};
    }
    refuseIfNotInMemory(name, info);
    NearestName nearest(name);
    std::ranges::for_each(info.variables, [&](const Variable& each) { nearest.consider(each.name); });
    std::ranges::for_each(info.labels, [&](const auto& each) { nearest.consider(each.second); });
    const bool hasNoNames = info.variables.empty() && info.labels.empty() && info.files.empty();
    throw Error(fmt::format("the program has no global or label named '{}'{}", name,
                            hasNoNames ? "; names come from the .dbg file beside an image" : nearest.suggestion()));
}

std::string digitsOf(std::uint64_t value, Radix radix, std::size_t width) {
    if (radix == Radix::Decimal || radix == Radix::SignedDecimal) {
        return fmt::format("{:0{}}", value, width);
    }
    return radix == Radix::Octal ? fmt::format("{:0{}o}", value, width) : fmt::format("{:0{}x}", value, width);
}

/// A record is shown a member at a time, each on lines of its own. The budget stops one that contains itself.
void printMembers(const CellRange& record, const Machine& machine, Radix radix, Output& output, std::size_t& budget) {
    const Types types(machine.debugInfo(), machine.architecture());
    const Address size = types.sizeOf(record.elementType);
    const std::string name = record.item.substr(0, record.item.ends_with(']') ? record.item.rfind('[') : SIZE_MAX);
    for (std::uint64_t index = 0; index < record.count; ++index) {
        for (const facts::Member& member : types.recordNamed(record.elementType)->members) {
            if (budget == 0 || member.offset > size || types.sizeOf(member.type) > size - member.offset) {
                return;
            }
            --budget;
            CellRange part =
                firstElementOf(record.first + index * size + member.offset, member.type, types, machine.architecture());
            part.count = types.sizeOf(member.type) / types.sizeOf(Types::innermostOf(member.type));
            part.item = name + (record.item != name ? fmt::format("[{}]", index) : "") +
                        (member.name.empty() ? "" : "." + member.name) +
                        (Types::isArray(member.type) ? fmt::format("[{}]", part.count) : "");
            if (types.isAggregate(part.elementType)) {
                printMembers(part, machine, radix, output, budget);
            } else {
                printCells(part, machine, radix, output);
            }
        }
    }
}

} // namespace

CellRange parsePlace(std::string_view text, const DebugInfo& info, const Architecture& architecture) {
    const std::size_t sign = text.find_first_of("+-");
    CellRange place = findNamed(trim(text.substr(0, sign)), info, architecture);
    if (sign != std::string_view::npos) {
        const std::uint64_t distance = requireNumber(text.substr(sign + 1), text) * strideOf(place, info, architecture);
        place.first += text[sign] == '+' ? distance : 0 - distance;
    }
    return insideMemory(place, text, info, architecture);
}

std::vector<CellRange> parsePrintList(std::string_view list, const DebugInfo& info, const Architecture& architecture) {
    std::vector<CellRange> ranges;
    for (const std::string_view item : splitAt(list, ',')) {
        const std::size_t bracket = item.ends_with(']') ? item.find('[') : std::string_view::npos;
        CellRange range = parsePlace(item.substr(0, bracket), info, architecture);
        range.item = item;
        range.count = bracket == std::string_view::npos
                          ? 1
                          : requireNumber(item.substr(bracket + 1, item.size() - bracket - 2), item);
        ranges.push_back(insideMemory(range, item, info, architecture));
    }
    return ranges;
}

CellRange parseDump(std::string_view text, const DebugInfo& info, const Architecture& architecture) {
    constexpr std::uint64_t defaultCount = 10;
    const std::size_t comma = text.find(',');
    CellRange range = parsePlace(text.substr(0, comma), info, architecture);
    range.elementType.clear(); // a dump shows memory as it is
    const std::uint64_t stride = strideOf(range, info, architecture);
    if (comma == std::string_view::npos) {
        range.count = std::min(defaultCount, (architecture.memorySize - range.first) / stride);
    } else if (const std::string_view end = trim(text.substr(comma + 1)); end.starts_with('+')) {
        range.count = requireNumber(end.substr(1), text) + 1;
    } else if (const Address last = parsePlace(end, info, architecture).first; last >= range.first) {
        range.count = (last - range.first) / stride + 1;
    } else {
        throw Error(fmt::format("the range '{}' ends before it starts; for a count, write 'A,+N'", text));
    }
    return insideMemory(range, text, info, architecture);
}

void printCells(const CellRange& range, const Machine& machine, Radix radix, Output& output) {
    constexpr std::size_t tabStop = 8;
    constexpr std::size_t lineWidth = 79;
    const Architecture architecture = machine.architecture();
    const Types types(machine.debugInfo(), architecture);
    if (types.isAggregate(range.elementType)) {
        std::size_t mostMembers = 10'000;
        printMembers(range, machine, radix, output, mostMembers);
        return;
    }
    const WordWidth width = range.elementType.empty() || types.isNarrowed(range.elementType)
                                ? architecture.width
                                : WordWidth(std::min(types.storedBitsOf(range.elementType), WordWidth::widest));
    const std::size_t addressDigits = digitsOf(architecture.width.mask(), radix, 1).size();
    const bool isSigned = radix == Radix::SignedDecimal;
    const std::size_t digits = isSigned ? std::to_string(width.min()).size() : digitsOf(width.mask(), radix, 1).size();
    const std::size_t itemWidth = range.item.empty() ? 0 : (range.item.size() / tabStop + 1) * tabStop;
    const std::size_t perLine =
        std::max<std::size_t>((lineWidth - std::min(itemWidth, lineWidth)) / (digits + 1), 2) - 1;
    for (std::uint64_t index = 0; index < range.count; ++index) {
        const Address address = range.first + index * strideOf(range, machine.debugInfo(), architecture);
        if (index % perLine == 0) {
            output.finishLine();
            output.write(range.item + std::string(itemWidth - range.item.size(), ' ') +
                         digitsOf(address, radix, addressDigits) + ": ");
        }
        const std::uint64_t value = range.elementType.empty()
                                        ? machine.peek(address, range.holdsBytes)
                                        : width.toUnsigned(types.read(machine, address, range.elementType));
        const Word signedValue = range.holdsBytes && !types.isNarrowed(range.elementType) ? WordWidth(8).fromBits(value)
                                                                                          : width.fromBits(value);
        output.write((isSigned ? fmt::format("{:{}}", signedValue, digits) : digitsOf(value, radix, digits)) + ' ');
    }
    output.finishLine();
}

} // namespace triad::sim
