#include "triad/sim/debug/cells.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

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

std::uint64_t strideOf(const CellRange& range, const Architecture& architecture) {
    return range.holdsBytes ? 1 : static_cast<std::uint64_t>(architecture.wordSize);
}

CellRange insideMemory(CellRange range, std::string_view text, const Architecture& architecture) {
    if (range.first >= architecture.memorySize ||
        range.count * strideOf(range, architecture) > architecture.memorySize - range.first) {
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

CellRange findNamed(std::string_view name, const DebugInfo& info) {
    if (const Variable* variable = info.findVariable(name)) {
        return {{}, variable->address, 1, variable->holdsBytes};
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
    if (radix == Radix::Decimal) {
        return fmt::format("{:0{}}", value, width);
    }
    return radix == Radix::Octal ? fmt::format("{:0{}o}", value, width) : fmt::format("{:0{}x}", value, width);
}

} // namespace

CellRange parsePlace(std::string_view text, const DebugInfo& info, const Architecture& architecture) {
    const std::size_t sign = text.find_first_of("+-");
    CellRange place = findNamed(trim(text.substr(0, sign)), info);
    if (sign != std::string_view::npos) {
        const std::uint64_t distance = requireNumber(text.substr(sign + 1), text) * strideOf(place, architecture);
        place.first += text[sign] == '+' ? distance : 0 - distance;
    }
    return insideMemory(place, text, architecture);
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
        ranges.push_back(insideMemory(range, item, architecture));
    }
    return ranges;
}

CellRange parseDump(std::string_view text, const DebugInfo& info, const Architecture& architecture) {
    constexpr std::uint64_t defaultCount = 10;
    const std::size_t comma = text.find(',');
    CellRange range = parsePlace(text.substr(0, comma), info, architecture);
    const std::uint64_t stride = strideOf(range, architecture);
    if (comma == std::string_view::npos) {
        range.count = std::min(defaultCount, (architecture.memorySize - range.first) / stride);
    } else if (const std::string_view end = trim(text.substr(comma + 1)); end.starts_with('+')) {
        range.count = requireNumber(end.substr(1), text) + 1;
    } else if (const Address last = parsePlace(end, info, architecture).first; last >= range.first) {
        range.count = (last - range.first) / stride + 1;
    } else {
        throw Error(fmt::format("the range '{}' ends before it starts; for a count, write 'A,+N'", text));
    }
    return insideMemory(range, text, architecture);
}

void printCells(const CellRange& range, const Machine& machine, Radix radix, Output& output) {
    constexpr std::size_t tabStop = 8;
    constexpr std::size_t lineWidth = 79;
    const Architecture architecture = machine.architecture();
    const std::size_t digits = digitsOf(architecture.width.mask(), radix, 1).size();
    const std::size_t itemWidth = range.item.empty() ? 0 : (range.item.size() / tabStop + 1) * tabStop;
    const std::size_t perLine =
        std::max<std::size_t>((lineWidth - std::min(itemWidth, lineWidth)) / (digits + 1), 2) - 1;
    for (std::uint64_t index = 0; index < range.count; ++index) {
        const Address address = range.first + index * strideOf(range, architecture);
        if (index % perLine == 0) {
            output.finishLine();
            output.write(range.item + std::string(itemWidth - range.item.size(), ' ') +
                         digitsOf(address, radix, digits) + ": ");
        }
        output.write(digitsOf(machine.peek(address, range.holdsBytes), radix, digits) + ' ');
    }
    output.finishLine();
}

} // namespace triad::sim
