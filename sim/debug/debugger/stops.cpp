#include "stops.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::sim {

SourceLine Stops::firstLineFrom(std::string_view fileName, std::uint32_t number, SourceLine here) const {
    const DebugInfo& info = timeline_.machine().debugInfo();
    const auto named = std::ranges::find_if(info.files, [&](const std::string& name) {
        return name == fileName || name.ends_with("/" + std::string(fileName));
    });
    if (info.files.empty() || (!fileName.empty() && named == info.files.end())) {
        throw Error(info.files.empty() ? "the program has no debug information, so give an address, as in 'break *0x10'"
                                       : fmt::format("the program has no code from a file named '{}'", fileName));
    }
    const SourceLine wanted{fileName.empty() ? here.file : static_cast<std::uint32_t>(named - info.files.begin()),
                            number};
    std::optional<SourceLine> best;
    for (const auto& [address, line] : info.lines) {
        // A function's heading is no place to stop, as its parameters have not arrived.
        const auto body = info.bodies.lower_bound(address);
        const auto* function = info.functionAt(address);
        const bool isHeading = function != nullptr && info.bodies.lower_bound(function->first) == body &&
                               body != info.bodies.end() && info.lineAt(*body) != line;
        if (line && !isHeading && line.file == wanted.file && line >= wanted &&
            line < best.value_or(SourceLine{UINT32_MAX})) {
            best = line;
        }
    }
    return best ? *best : throw Error(fmt::format("there is no code at or after {}", info.describe(wanted)));
}

Stops::Breakpoint Stops::resolve(std::string_view where, Address here) const {
    const Machine& machine = timeline_.machine();
    const DebugInfo& info = machine.debugInfo();
    const std::size_t colon = where.rfind(':');
    const auto atAddress = [&](Address address) {
        const SourceLine line = info.lineAt(address);
        return Breakpoint{0, machine.describe(address) + (line ? ": " + info.describe(line) : ""), {}, address};
    };
    if (const auto number = parseUnsigned(where.substr(colon + 1))) {
        const SourceLine line =
            firstLineFrom(colon == std::string_view::npos ? "" : where.substr(0, colon),
                          static_cast<std::uint32_t>(std::min<std::uint64_t>(*number, UINT32_MAX)), info.lineAt(here));
        return {0, info.describe(line), line};
    }
    if (where.empty()) {
        return atAddress(here);
    }
    NearestName nearest(where);
    for (const bool ignoresCase : {false, true}) {
        for (const auto& [address, name] : info.functions) {
            nearest.consider(name);
            if (const auto body = info.bodies.lower_bound(address);
                ignoresCase ? equalsIgnoringCase(name, where) : name == where) {
                return atAddress(body != info.bodies.end() && info.functionAt(*body)->first == address ? *body
                                                                                                       : address);
            }
        }
    }
    if (info.isCompiled && !where.starts_with('*') && !isDigit(where[0]) && !info.findLabel(where)) {
        throw Error(fmt::format("there is no function named '{}'{}", where,
                                nearest.best() ? nearest.suggestion()
                                               : "; if it has been inlined, break at a line, or compile with -O0"));
    }
    const Address address =
        parsePlace(where.substr(where.starts_with('*') ? 1 : 0), info, machine.architecture()).first;
    // A tac subroutine's label is on the cell that holds its return address.
    return atAddress(address + (info.lines.contains(address) && machine.instructionSize(address) == 0 ? 1 : 0));
}

SourceLine Stops::findLine(std::string_view where, Address here) const {
    const DebugInfo& info = timeline_.machine().debugInfo();
    if (const auto number = parseUnsigned(where)) {
        return {info.lineAt(here).file, static_cast<std::uint32_t>(std::min<std::uint64_t>(*number, INT32_MAX))};
    }
    const Breakpoint place = resolve(where, here);
    return place.line ? place.line : info.lineAt(place.address);
}

std::string Stops::addBreakpoint(std::string_view where, Address here) {
    Breakpoint& added = breakpoints_.emplace_back(resolve(where, here));
    added.number = ++lastNumber_;
    return fmt::format("Breakpoint {} at {}\n", added.number, added.description);
}

std::string Stops::addWatchpoint(std::string_view expression, const Values& values) {
    const Place place = values.placeOf(expression);
    if (!place.absence.empty()) {
        throw Error(fmt::format("'{}' is optimised out, so it cannot be watched; compile with -O0", expression));
    }
    const std::uint64_t since = place.frame ? timeline_.stack().frames()[*place.frame].since : 0;
    watchpoints_.push_back({++lastNumber_, std::string(expression), place, values.types().sizeOf(place.type), since});
    refresh();
    return fmt::format("Watchpoint {}: {}\n", lastNumber_, expression);
}

std::string Stops::remove(std::string_view number) {
    const auto isMeant = [&](const auto& each) { return number.empty() || std::to_string(each.number) == number; };
    const std::size_t count = std::erase_if(breakpoints_, isMeant) + std::erase_if(watchpoints_, isMeant);
    if (count == 0 && !number.empty()) {
        throw Error(fmt::format("there is no breakpoint or watchpoint {}; 'info breakpoints' lists them", number));
    }
    return fmt::format("Deleted {}.\n", countOf(count, "stop"));
}

std::string Stops::list() const {
    std::string text;
    for (const Breakpoint& each : breakpoints_) {
        text += fmt::format("{:<3} breakpoint at {}\n", each.number, each.description);
    }
    for (const Watchpoint& each : watchpoints_) {
        text += fmt::format("{:<3} watchpoint on {}\n", each.number, each.expression);
    }
    return text.empty() ? "There are no breakpoints or watchpoints.\n" : text;
}

bool Stops::isAlive(const Watchpoint& watchpoint) const {
    const std::vector<Frame>& frames = timeline_.stack().frames();
    const std::size_t frame = watchpoint.place.frame.value_or(0);
    return frame < frames.size() && frames[frame].since == watchpoint.frameSince;
}

void Stops::refresh() {
    const Values values(timeline_, 0);
    for (Watchpoint& each : watchpoints_) {
        each.stores.clear();
        each.shown.assign(each.size, std::string(Values::unassigned));
        for (Address offset = 0; isAlive(each) && offset < each.size; ++offset) {
            if (const auto scalar = values.scalarAt(each.place, offset)) {
                each.shown[offset] = values.valueAt(scalar->second);
            }
        }
    }
}

void Stops::noteStore(Watchpoint& watchpoint, Address address) const {
    // One store may fill two addresses.
    for (const Address touched : {address, address + 1}) {
        const Address offset = touched - watchpoint.place.address;
        if (offset >= watchpoint.size || !isAlive(watchpoint)) {
            continue;
        }
        if (const auto scalar = Values(timeline_, 0).scalarAt(watchpoint.place, offset)) {
            watchpoint.stores[scalar->second.address - watchpoint.place.address] += touched == address ? 1 : 0;
        }
    }
}

/// A number that takes several stores is reported after the last, and not while it is half old and half new. If the
/// program sets only a part of it, that is reported when the line ends.
std::string Stops::takeFinishedChanges(Watchpoint& watchpoint) const {
    const Machine& machine = timeline_.machine();
    const bool hasLineEnded = timeline_.stack().startsLine() || machine.state() != State::Running;
    const auto addressesOfStore = static_cast<Address>(machine.architecture().wordSize);
    const Values values(timeline_, 0);
    std::string text;
    for (const auto& [offset, count] : std::exchange(watchpoint.stores, {})) {
        const auto [path, scalar] = values.scalarAt(watchpoint.place, offset).value();
        const Address size = values.types().sizeOf(scalar.type);
        if (size > addressesOfStore && count * addressesOfStore < size && !hasLineEnded) {
            watchpoint.stores[offset] = count;
            continue;
        }
        std::string& shown = watchpoint.shown[offset];
        if (const std::string old = std::exchange(shown, values.valueAt(scalar)); old != shown) {
            text += fmt::format("Watchpoint {}: {}{} = {} (was {})\n", watchpoint.number, watchpoint.expression, path,
                                shown, old);
        }
    }
    return text;
}

std::string Stops::findChanges(const Step& step) {
    std::string text;
    for (Watchpoint& each : watchpoints_) {
        if (step.written) {
            noteStore(each, *step.written);
        }
        if (!each.stores.empty() && isAlive(each)) {
            text += takeFinishedChanges(each);
        }
    }
    return text;
}

std::optional<int> Stops::findBreakpoint() const {
    const CallStack& stack = timeline_.stack();
    for (const Breakpoint& each : breakpoints_) {
        if (each.line ? stack.startsLine() && stack.line() == each.line : timeline_.machine().pc() == each.address) {
            return timeline_.machine().state() == State::Running ? std::optional(each.number) : std::nullopt;
        }
    }
    return std::nullopt;
}

} // namespace triad::sim
