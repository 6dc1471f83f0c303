#include "report.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {

std::string describeStop(const Machine& machine, std::string_view label, std::string_view cause,
                         const RunSettings& settings) {
    const DebugInfo& info = machine.debugInfo();
    const SourceLine line = info.lineAt(machine.blamedAddress());
    const std::string heading =
        fmt::format("{}: {}: {} (at address {})", line ? info.describe(line) : settings.programPath, label, cause,
                    machine.describe(machine.pc()));
    const std::optional<std::string> text = SourceText(info, settings.programPath).line(line);
    constexpr std::size_t longestShown = 240;
    return printable(heading) + '\n' + (text && text->size() <= longestShown ? *text + '\n' : "");
}

std::string describeFailure(const Machine& machine, const RunSettings& settings) {
    const bool isOutOfSteps = machine.state() == State::Running;
    return describeStop(
        machine, "fault",
        isOutOfSteps ? fmt::format("the step limit of {} is reached", machine.steps()) : machine.fault(), settings);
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
