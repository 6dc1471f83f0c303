#include "spots.hpp"

#include "evaluator.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

/// The lines on which work can begin. A function's heading is none of them, as its parameters have not arrived.
std::set<SourceLine> linesToStopAt(const DebugInfo& info) {
    std::set<SourceLine> lines;
    std::set<const void*> functionsWithPoints;
    for (const Point& point : info.points) {
        if (info.isOptimised && point.startsWork()) {
            lines.insert(point.sourceLine());
            functionsWithPoints.insert(info.functionAt(point.address));
        }
    }
    for (const auto& [address, line] : info.lines) {
        const auto body = info.bodies.lower_bound(address);
        const auto* function = info.functionAt(address);
        const bool isHeading = function != nullptr && info.bodies.lower_bound(function->first) == body &&
                               body != info.bodies.end() && info.lineAt(*body) != line;
        if (line && !isHeading && !functionsWithPoints.contains(function)) {
            lines.insert(line);
        }
    }
    return lines;
}

SourceLine firstLineFrom(std::string_view fileName, std::uint32_t number, SourceLine here, const DebugInfo& info) {
    const auto named = std::ranges::find_if(info.files, [&](const std::string& name) {
        return name == fileName || name.ends_with("/" + std::string(fileName));
    });
    if (info.files.empty() || (!fileName.empty() && named == info.files.end())) {
        throw Error(info.files.empty() ? "the program has no debug information, so give an address, as in 'break *0x10'"
                                       : fmt::format("the program has no code from a file named '{}'", fileName));
    }
    const SourceLine wanted{fileName.empty() ? here.file : static_cast<std::uint32_t>(named - info.files.begin()),
                            number};
    const std::set<SourceLine> lines = linesToStopAt(info);
    const auto first = lines.lower_bound(wanted);
    return first != lines.end() && first->file == wanted.file
               ? *first
               : throw Error(fmt::format("there is no code at or after {}", info.describe(wanted)));
}

Spot spotAt(Address address, const Machine& machine) {
    const SourceLine line = machine.debugInfo().lineAt(address);
    return {.description = machine.describe(address) + (line ? ": " + machine.debugInfo().describe(line) : ""),
            .address = address};
}

template <class IsMeant>
std::optional<Spot> findFunction(const Machine& machine, IsMeant isMeant) {
    const DebugInfo& info = machine.debugInfo();
    Spot spot;
    for (const Point& point : info.points) {
        const auto* function = info.functionAt(point.address);
        if (point.kind == facts::PointKind::Entry && point.line != 0 && function != nullptr &&
            isMeant(point.within != 0 ? info.inlinedCall(point.within).name : function->second)) {
            spot.entries.emplace_back(point.address, point.within);
            spot.lineOfEntry = point.sourceLine();
        }
    }
    if (!spot.entries.empty()) {
        spot.address = spot.entries[0].first;
        spot.description = machine.describe(spot.address) + ": " + info.describe(spot.lineOfEntry) +
                           (spot.entries.size() > 1 ? fmt::format(" ({} places)", spot.entries.size()) : "");
        return spot;
    }
    for (const auto& [address, name] : info.functions) {
        if (const auto body = info.bodies.lower_bound(address); isMeant(name)) {
            return spotAt(body != info.bodies.end() && info.functionAt(*body)->first == address ? *body : address,
                          machine);
        }
    }
    return std::nullopt;
}

[[noreturn]] void refuseFunction(std::string_view name, const DebugInfo& info) {
    NearestName nearest(name);
    std::ranges::for_each(info.functions, [&](const auto& each) { nearest.consider(each.second); });
    std::ranges::for_each(info.inlinedCalls, [&](const InlinedCall& each) { nearest.consider(each.name); });
    if (std::ranges::count(info.inlinedCalls, name, &InlinedCall::name) > 0) {
        throw Error(fmt::format("'{}' has been inlined, and nothing is left of it; compile with -O0", name));
    }
    throw Error(
        fmt::format("there is no function named '{}'{}", name,
                    nearest.best() ? nearest.suggestion() : "; if the optimiser has removed it, compile with -O0"));
}

} // namespace

Address addressNamed(std::string_view text, const Values& values) {
    const Machine& machine = values.timeline().machine();
    try {
        return parsePlace(text, machine.debugInfo(), machine.architecture()).first;
    } catch (const Error&) {
        if (std::ranges::all_of(text, isNameCharacter)) {
            throw;
        }
        return Evaluator(values).addressIn(parseExpression(text, values.dialect()));
    }
}

bool Spot::isReached(const Timeline& timeline) const {
    const CallStack& stack = timeline.stack();
    if (line) {
        return stack.startsLine() && stack.line() == line;
    }
    if (entries.empty()) {
        return timeline.machine().pc() == address && stack.hasJustArrived();
    }
    const Point* point = stack.point();
    return point != nullptr && point->kind == facts::PointKind::Entry &&
           std::ranges::count(entries, std::pair(point->address, point->within)) > 0;
}

Spot findSpot(std::string_view where, const Values& values) {
    const Machine& machine = values.timeline().machine();
    const CallStack& stack = values.timeline().stack();
    const DebugInfo& info = machine.debugInfo();
    const std::size_t colon = where.rfind(':');
    if (const auto number = parseUnsigned(where.substr(colon + 1))) {
        const SourceLine line = firstLineFrom(colon == std::string_view::npos ? "" : where.substr(0, colon),
                                              static_cast<std::uint32_t>(std::min<std::uint64_t>(*number, UINT32_MAX)),
                                              stack.lineOf(values.call()), info);
        return {info.describe(line), line};
    }
    if (where.empty()) {
        const bool isAtStatement = info.isOptimised && stack.startsLine() && values.call() == stack.innermostCall();
        return isAtStatement ? Spot{info.describe(stack.line()), stack.line()}
                             : spotAt(stack.addressOf(values.call().frame), machine);
    }
    for (const bool ignoresCase : {false, true}) {
        if (std::optional<Spot> found = findFunction(machine, [&](std::string_view name) {
                return ignoresCase ? equalsIgnoringCase(name, where) : name == where;
            })) {
            return std::move(*found);
        }
    }
    if (info.isCompiled && !where.starts_with('*') && !isDigit(where[0]) && !info.findLabel(where)) {
        refuseFunction(where, info);
    }
    const Address address = addressNamed(trim(where.substr(where.starts_with('*') ? 1 : 0)), values);
    // A tac subroutine's label is on the cell that holds its return address.
    return spotAt(address + (info.lines.contains(address) && machine.instructionSize(address) == 0 ? 1 : 0), machine);
}

SourceLine findLine(std::string_view where, const Values& values) {
    const DebugInfo& info = values.timeline().machine().debugInfo();
    if (const auto number = parseUnsigned(where)) {
        return {values.timeline().stack().lineOf(values.call()).file,
                static_cast<std::uint32_t>(std::min<std::uint64_t>(*number, INT32_MAX))};
    }
    const Spot spot = findSpot(where, values);
    return spot.line ? spot.line : spot.lineOfEntry ? spot.lineOfEntry : info.lineAt(spot.address);
}

} // namespace triad::sim
