#include "report.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {

namespace {

std::string describeAt(const Machine& machine, Address pc, Address blamed, std::string_view label,
                       std::string_view cause, const RunSettings& settings) {
    const DebugInfo& info = machine.debugInfo();
    const SourceLine line = info.lineAt(blamed);
    const std::string heading =
        fmt::format("{}: {}: {} (at address {})", line ? info.describe(line) : settings.programPath, label, cause,
                    machine.describe(pc));
    const std::optional<std::string> text = SourceText(info, settings.programPath).line(line);
    constexpr std::size_t longestShown = 240;
    return printable(heading) + '\n' + (text && text->size() <= longestShown ? *text + '\n' : "");
}

/// Adds the callers of the inlined calls that an instruction lies in, as "main at gcd.go:9", the innermost first. With
/// `addsItself`, the instruction's own function and line come before them.
void addCallers(Address address, bool addsItself, const DebugInfo& info, std::vector<std::string>& callers) {
    SourceLine line = addsItself ? info.lineAt(address) : SourceLine();
    for (std::uint32_t call = info.inlinedCallAt(address);; call = info.inlinedCall(call).within) {
        if (line) {
            callers.push_back(printable((call != 0 ? info.inlinedCall(call).name : info.functionAt(address)->second) +
                                        " at " + info.describe(line)));
        }
        if (call == 0) {
            return;
        }
        line = info.inlinedCall(call).line;
    }
}

/// The calls that have led to the line that is blamed. Those in the library are left out, and repeats are counted.
std::string describeCalls(const Machine& machine) {
    constexpr std::size_t mostShown = 20;
    const DebugInfo& info = machine.debugInfo();
    std::vector<Address> addresses = machine.callsUnderWay();
    const bool isCutShort = addresses.size() == mostCallsTraced;
    addresses.insert(addresses.begin(), machine.pc());
    std::erase_if(addresses, [&](Address each) { return !info.lineAt(each) || info.functionAt(each) == nullptr; });
    std::vector<std::string> calls;
    for (std::size_t index = 0; index < addresses.size(); ++index) {
        addCallers(addresses[index], index > 0, info, calls);
    }
    auto call = calls.begin();
    std::string text;
    for (std::size_t shown = 0; call != calls.end() && shown < mostShown; ++shown) {
        const auto next = std::find_if(call, calls.end(), [&](const std::string& other) { return other != *call; });
        const std::string_view atLeast = isCutShort && next == calls.end() ? "at least " : "";
        text += fmt::format("  called from {}{}\n", *call,
                            next - call > 1 ? fmt::format(", {}{} times", atLeast, next - call) : "");
        call = next;
    }
    return call != calls.end() ? text + "  and so on\n" : text;
}

} // namespace

std::string describeStop(const Machine& machine, std::string_view label, std::string_view cause,
                         const RunSettings& settings) {
    return describeAt(machine, machine.pc(), machine.blamedAddress(), label, cause, settings);
}

void showWarnings(Machine& machine, const RunSettings& settings, Output& errors) {
    for (const RunWarning& warning : machine.takeWarnings()) {
        if (settings.showsWarnings) {
            errors.write(describeAt(machine, warning.pc, warning.blamedAddress, "warning", warning.message, settings));
        }
    }
}

std::string describeFailure(const Machine& machine, const RunSettings& settings) {
    const bool isOutOfSteps = machine.state() == State::Running;
    const std::string cause =
        isOutOfSteps ? fmt::format("the step limit of {} is reached", machine.steps()) : machine.fault();
    const std::string values = machine.checkedValues().empty() ? "" : "  " + printable(machine.checkedValues()) + '\n';
    return describeStop(machine, "fault", cause, settings) + (isOutOfSteps ? "" : values + describeCalls(machine));
}

std::string describeExitStatus(const Machine& machine) {
    return machine.exitStatus() == 0 ? "" : fmt::format(", with exit status {}", machine.exitStatus());
}

std::vector<CellRange> cellsToPrint(const Machine& machine, const RunSettings& settings) {
    const DebugInfo& info = machine.debugInfo();
    std::vector<CellRange> ranges;
    for (const std::string& dump : settings.dumps) {
        ranges.push_back(parseDump(dump, info, machine.architecture()));
    }
    for (const auto* lists : {&settings.printLists, &info.printLists}) {
        for (const std::string& list : *lists) {
            std::ranges::copy(parsePrintList(list, info, machine.architecture()), std::back_inserter(ranges));
        }
    }
    return ranges;
}

} // namespace triad::sim
