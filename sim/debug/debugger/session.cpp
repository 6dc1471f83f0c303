// Shows the state of a stopped program.
#include "session.hpp"

#include "../report.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {

std::int64_t countIn(std::string_view text, std::int64_t otherwise) {
    const std::optional<std::uint64_t> count = parseUnsigned(text);
    if (!text.empty() && count.value_or(UINT64_MAX) > INT32_MAX) {
        throw Error(fmt::format("expected a number in place of '{}'", text));
    }
    return count ? static_cast<std::int64_t>(*count) : otherwise;
}

Session::Session(const MachineFactory& makeMachine, const RunSettings& settings, Console& console)
    : settings_(settings), console_(console), timeline_(makeMachine, settings, console), stops_(timeline_),
      source_(machine().debugInfo(), settings.programPath), finalCells_(cellsToPrint(machine(), settings)),
      frame_(timeline_.stack().frames().size() - 1) {
    showArrival("Stopped at the entry, ", 0, false);
}

void Session::say(std::string_view text) {
    console_.output.finishLine();
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        console_.output.write(printable(text.substr(0, end)) + '\n'); // names come from files
        text.remove_prefix(end + 1);
    }
}

std::string Session::describeFrame(std::size_t frame) const {
    const DebugInfo& info = machine().debugInfo();
    const Address pc = Values(timeline_, frame).pc();
    const std::string name = timeline_.stack().nameOf(timeline_.stack().frames()[frame].entry);
    return fmt::format("{} at {}\n", name, info.lineAt(pc) ? info.describe(info.lineAt(pc)) : machine().describe(pc));
}

std::string Session::describeInstruction(Address address) const {
    return fmt::format("{} {}  {}\n", address == machine().pc() ? "=>" : "  ", machine().describe(address),
                       machine().disassemble(address));
}

std::string Session::quoteLine(Address address) {
    const SourceLine line = machine().debugInfo().lineAt(address);
    return line ? fmt::format("{}\t{}\n", line.number, source_.line(line).value_or("(the source file is not there)"))
                : "";
}

void Session::print(std::string_view expressions) {
    if (expressions.empty()) {
        throw Error("'print' needs a variable, as in 'print total'");
    }
    const DebugInfo& info = machine().debugInfo();
    for (const std::string_view item : splitAt(expressions, ',')) {
        // Assembly has no types, so there the brackets hold a count, as in -p.
        if (isDigit(item[0]) || (!info.isCompiled && item.find_first_of("[+-") != std::string_view::npos)) {
            printCells(parsePrintList(item, info, machine().architecture()).at(0), machine(), settings_.radix,
                       console_.output);
        } else {
            say(values().describe(item));
        }
    }
}

void Session::dump(std::string_view range) {
    if (range.empty()) {
        throw Error("'dump' needs an address or a name, as in 'dump 100,+7'");
    }
    printCells(parseDump(range, machine().debugInfo(), machine().architecture()), machine(), settings_.radix,
               console_.output);
}

void Session::showInformation(std::string_view topic) {
    const auto isMeant = [&](std::string_view name) { return !topic.empty() && name.starts_with(topic); };
    if (isMeant("registers") || isMeant("flags")) {
        say(fmt::format("PC={} {}\n", machine().describe(machine().pc()), machine().describeRegisters()));
    } else if (isMeant("breakpoints") || isMeant("watchpoints")) {
        say(stops_.list());
    } else if (isMeant("locals") || isMeant("args")) {
        say(values().describeLocals());
    } else if (isMeant("time")) {
        say(machine().statistics() + '\n');
    } else {
        throw Error("'info' takes locals, registers, breakpoints or time");
    }
}

bool Session::isBetweenSources(std::size_t frame) const {
    const auto hasSource = [&](std::size_t each) {
        return machine().debugInfo().lineAt(Values(timeline_, each).pc()).number != 0;
    };
    if (frame == 0 || !machine().debugInfo().isCompiled || hasSource(frame)) {
        return false;
    }
    std::size_t inner = frame + 1;
    while (inner < timeline_.stack().frames().size() && !hasSource(inner)) {
        ++inner;
    }
    return inner < timeline_.stack().frames().size();
}

void Session::moveThroughFrames(std::int64_t distance) {
    const std::int64_t count = std::ssize(timeline_.stack().frames());
    std::int64_t number = frameNumber() + distance;
    while (distance != 0 && number > 0 && number < count &&
           isBetweenSources(static_cast<std::size_t>(count - 1 - number))) {
        number += distance > 0 ? 1 : -1;
    }
    selectFrame(number);
}

void Session::showBacktrace() {
    constexpr std::size_t shownAtEachEnd = 25;
    const std::size_t count = timeline_.stack().frames().size();
    for (std::size_t number = 0; number < count; ++number) {
        if (number == shownAtEachEnd && count > 2 * shownAtEachEnd + 1) {
            say(fmt::format("... {} more\n", count - 2 * shownAtEachEnd));
            number = count - shownAtEachEnd;
        }
        const std::size_t frame = count - 1 - number;
        const bool isStartUp = frame == 0 && count > 1 && machine().debugInfo().isCompiled &&
                               !machine().debugInfo().lineAt(Values(timeline_, 0).pc());
        say(isStartUp || isBetweenSources(frame) ? "" : fmt::format("#{:<2} {}", number, describeFrame(frame)));
    }
}

void Session::selectFrame(std::int64_t number) {
    const std::int64_t count = std::ssize(timeline_.stack().frames());
    if (number < 0 || number >= count) {
        throw Error("there is no such frame; 'backtrace' lists them");
    }
    frame_ = static_cast<std::size_t>(count - 1 - number);
    say(fmt::format("#{:<2} {}{}", number, describeFrame(frame_), quoteLine(values().pc())));
    nextListed_ = {};
}

void Session::list(std::string_view line) {
    constexpr std::uint32_t lineCount = 10;
    const SourceLine here = machine().debugInfo().lineAt(values().pc());
    if (machine().debugInfo().files.empty()) {
        return disassemble({});
    }
    if (!line.empty() || !nextListed_) {
        const SourceLine middle = line.empty() ? here : stops_.findLine(line, values().pc());
        nextListed_ = {middle.file, std::max(middle.number, lineCount / 2 + 1) - lineCount / 2};
    }
    if (!source_.line(nextListed_)) {
        throw Error(fmt::format("cannot show {}", machine().debugInfo().describe(nextListed_)));
    }
    for (std::uint32_t shown = 0; shown < lineCount && source_.line(nextListed_); ++shown, ++nextListed_.number) {
        say(fmt::format("{}{}\t{}\n", nextListed_.number, nextListed_ == here ? " =>" : "",
                        *source_.line(nextListed_)));
    }
}

void Session::disassemble(std::string_view start) {
    constexpr int instructionCount = 10;
    Address address =
        start.empty() ? values().pc() : parsePlace(start, machine().debugInfo(), machine().architecture()).first;
    for (int shown = 0; shown < instructionCount && (shown < 2 || machine().instructionSize(address) > 0); ++shown) {
        say(describeInstruction(address));
        address += std::max<Address>(machine().instructionSize(address), 1);
    }
}

} // namespace triad::sim
