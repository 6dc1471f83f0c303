#include "profile.hpp"

#include "triad/sim/debug/source_text.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::sim {
namespace {

template <class Map, class CostOf>
auto costliestFirst(const Map& entries, CostOf costOf) {
    std::vector<std::pair<typename Map::key_type, typename Map::mapped_type>> sorted(entries.begin(), entries.end());
    std::ranges::stable_sort(sorted, std::greater<>(), [&](const auto& entry) { return costOf(entry.second); });
    return sorted;
}

} // namespace

Profile::Profile(const Machine& machine)
    : machine_(machine), stack_(machine), accounts_{{machine.pc()}},
      lowestStackPointer_(stack_.frames()[0].stackPointer) {
    functions_[machine.pc()].calls = 1;
}

/// A routine that stands in for an instruction, such as `.divide`, is listed by itself if the program's own code calls
/// it.
Profile::Account Profile::accountOfCall(Address entry, SourceLine callersLine) const {
    const DebugInfo& info = machine_.debugInfo();
    const Account& caller = accounts_.back();
    const bool isOfLibrary =
        info.isCompiled && !info.lineAt(entry) && (caller.isOfLibrary || !stack_.nameOf(entry).starts_with('.'));
    return {isOfLibrary ? caller.function : entry, callersLine, isOfLibrary};
}

void Profile::follow(const Step& step) {
    const std::uint64_t cost = machine_.cost() - std::exchange(costSoFar_, machine_.cost());
    const SourceLine line = stack_.line() ? stack_.line() : accounts_.back().line;
    functions_[accounts_.back().function].own += cost;
    lines_[line] += cost;
    stack_.follow(step);
    if (const Frame& innermost = stack_.frames().back(); stack_.frames().size() > accounts_.size()) {
        accounts_.push_back(accountOfCall(innermost.entry, line));
        functions_[accounts_.back().function].calls += accounts_.back().isOfLibrary ? 0U : 1U;
    }
    accounts_.resize(stack_.frames().size());
    mostFrames_ = std::max(mostFrames_, stack_.frames().size());
    lowestStackPointer_ = std::min(lowestStackPointer_, machine_.stackPointer().value_or(0));
}

LineCosts Profile::lineCosts() const {
    LineCosts costs;
    for (const auto& [line, cost] : lines_) {
        costs[{line ? machine_.debugInfo().files[line.file] : "", line.number}] += cost;
    }
    return costs;
}

std::string Profile::share(std::uint64_t cost) const {
    return fmt::format("{:>10} {:>6.1f}%", cost,
                       100.0 * static_cast<double>(cost) / static_cast<double>(std::max<std::uint64_t>(costSoFar_, 1)));
}

std::string Profile::report(const std::string& programPath) const {
    constexpr std::size_t longestQuotation = 60;
    const DebugInfo& info = machine_.debugInfo();
    const Architecture architecture = machine_.architecture();
    std::string text = fmt::format("{:>10}   share {:>9}  function\n", architecture.costUnit, "calls");
    for (const auto& [entry, cost] : costliestFirst(functions_, [](FunctionCost each) { return each.own; })) {
        text += fmt::format("{} {:>9}  {}\n", share(cost.own), cost.calls, printable(stack_.nameOf(entry)));
    }
    text += fmt::format("\n{:>10}   share  line\n", architecture.costUnit);
    SourceText source(info, programPath);
    for (const auto& [line, cost] : costliestFirst(lines_, std::identity())) {
        const std::string quoted = source.line(line).value_or("");
        const std::string row =
            fmt::format("{}  {:<16} {:.{}}", share(cost), line ? printable(info.describe(line)) : "(no source)",
                        trim(quoted), longestQuotation);
        text.append(row, 0, row.find_last_not_of(' ') + 1).append("\n");
    }
    const std::string depth = countOf(mostFrames_ - 1, "call");
    const std::string size =
        countOf(stack_.frames()[0].stackPointer - lowestStackPointer_, architecture.wordSize > 1 ? "byte" : "cell");
    return text + fmt::format("\ndeepest stack: {}\n", machine_.stackPointer() ? size + ", " + depth : depth);
}

} // namespace triad::sim
