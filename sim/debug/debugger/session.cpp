// Shows where a stopped program is: its calls, its source and its instructions.
#include "session.hpp"

#include "../report.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {

Session::Session(const MachineFactory& makeMachine, const RunSettings& settings, Console& console)
    : settings_(settings), console_(console), timeline_(makeMachine, settings, console), stops_(timeline_),
      source_(machine().debugInfo(), settings.programPath), finalCells_(cellsToPrint(machine(), settings)),
      selected_(stack().innermostCall()) {
    showArrival("Stopped at the entry, ", true, false);
}

void Session::say(std::string_view text) {
    console_.output.finishLine();
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        console_.output.write(printable(text.substr(0, end)) + '\n'); // names come from files
        text.remove_prefix(end + 1);
    }
}

std::int64_t Session::countIn(std::string_view text, std::int64_t otherwise) const {
    if (text.empty()) {
        return otherwise;
    }
    const Values here = values();
    const std::optional<std::uint64_t> written = parseUnsigned(text);
    const std::uint64_t count =
        written ? *written : Evaluator(here).bitsFor("int", parseExpression(text, here.dialect()));
    return count <= INT32_MAX ? static_cast<std::int64_t>(count)
                              : throw Error(fmt::format("expected a count in place of '{}'", text));
}

std::string Session::describeCall(Call call) const {
    const SourceLine line = stack().lineOf(call);
    return fmt::format("{} at {}\n", stack().nameOf(call),
                       line ? machine().debugInfo().describe(line) : machine().describe(stack().addressOf(call.frame)));
}

std::string Session::describeInstruction(Address address) const {
    return fmt::format("{} {}  {}\n", address == machine().pc() ? "=>" : "  ", machine().describe(address),
                       machine().disassemble(address));
}

std::string Session::quoteLine(SourceLine line) {
    return line ? fmt::format("{}\t{}\n", line.number, source_.line(line).value_or("(the source file is not there)"))
                : "";
}

void Session::showInformation(std::string_view topic) {
    const auto isMeant = [&](std::string_view name) { return !topic.empty() && name.starts_with(topic); };
    if (isMeant("registers") || isMeant("flags")) {
        say(fmt::format("PC={} {}\n", machine().describe(machine().pc()), machine().describeRegisters()));
    } else if (isMeant("breakpoints") || isMeant("watchpoints")) {
        say(stops_.list());
    } else if (isMeant("locals") || isMeant("args")) {
        std::vector<Named> locals = values().locals();
        std::ranges::reverse(locals);
        say(locals.empty() ? "There are no locals here.\n" : values().describe(locals));
    } else if (isMeant("globals")) {
        std::vector<Named> globals = values().scope().globals();
        say(globals.empty() ? "There are no globals.\n" : values().describe(globals));
    } else if (isMeant("display")) {
        std::ranges::for_each(displays_,
                              [&](const Display& each) { say(fmt::format("{:<3} {}\n", each.number, each.request)); });
        say(displays_.empty() ? "Nothing is displayed.\n" : "");
    } else if (isMeant("time")) {
        say(machine().statistics() + '\n');
    } else {
        throw Error("'info' takes locals, globals, registers, breakpoints, display or time");
    }
}

std::vector<Call> Session::calls() const {
    std::vector<Call> all;
    for (std::optional<Call> call = stack().innermostCall(); call; call = stack().callerOf(*call)) {
        all.push_back(*call);
    }
    return all;
}

bool Session::isBetweenSources(const std::vector<Call>& all, std::size_t number) const {
    const auto hasSource = [&](Call each) { return bool(stack().lineOf(each)); };
    if (number + 1 >= all.size() || !machine().debugInfo().isCompiled || hasSource(all[number])) {
        return false;
    }
    return std::any_of(all.rend() - static_cast<std::ptrdiff_t>(number), all.rend(), hasSource);
}

void Session::moveThroughFrames(std::int64_t distance) {
    const std::vector<Call> all = calls();
    std::int64_t number = std::ranges::find(all, selected_) - all.begin() + distance;
    while (distance != 0 && number > 0 && isBetweenSources(all, static_cast<std::size_t>(number))) {
        number += distance > 0 ? 1 : -1;
    }
    select(all, number);
}

void Session::showBacktrace() {
    constexpr std::size_t shownAtEachEnd = 25;
    const std::vector<Call> all = calls();
    for (std::size_t number = 0; number < all.size(); ++number) {
        if (number == shownAtEachEnd && all.size() > 2 * shownAtEachEnd + 1) {
            say(fmt::format("... {} more\n", all.size() - 2 * shownAtEachEnd));
            number = all.size() - shownAtEachEnd;
        }
        const bool isStartUp =
            number > 0 && number + 1 == all.size() && machine().debugInfo().isCompiled && !stack().lineOf(all[number]);
        say(isStartUp || isBetweenSources(all, number) ? ""
                                                       : fmt::format("#{:<2} {}", number, describeCall(all[number])));
    }
}

void Session::selectFrame(std::string_view number) {
    const std::vector<Call> all = calls();
    select(all, countIn(number, std::ranges::find(all, selected_) - all.begin()));
}

void Session::select(const std::vector<Call>& all, std::int64_t number) {
    if (number < 0 || number >= std::ssize(all)) {
        throw Error("there is no such frame; 'backtrace' lists them");
    }
    selected_ = all[static_cast<std::size_t>(number)];
    say(fmt::format("#{:<2} {}{}", number, describeCall(selected_), quoteLine(stack().lineOf(selected_))));
    nextListed_ = {};
}

void Session::list(std::string_view line) {
    constexpr std::uint32_t lineCount = 10;
    const SourceLine here = stack().lineOf(selected_);
    if (machine().debugInfo().files.empty()) {
        return disassemble({});
    }
    if (!line.empty() || !nextListed_) {
        const SourceLine middle = line.empty() ? here : findLine(line, values());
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
    Address address = stack().addressOf(selected_.frame);
    if (!start.empty()) {
        const auto& functions = machine().debugInfo().functions;
        const auto function = std::ranges::find_if(functions, [&](const auto& each) { return each.second == start; });
        address = function != functions.end() ? function->first : addressNamed(start, values());
    }
    for (int shown = 0; shown < instructionCount && (shown < 2 || machine().instructionSize(address) > 0); ++shown) {
        say(describeInstruction(address));
        address += std::max<Address>(machine().instructionSize(address), 1);
    }
}

} // namespace triad::sim
