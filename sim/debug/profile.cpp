#include "profile.hpp"

#include "triad/sim/debug/source_text.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::sim {

Profile::Profile(Machine& machine)
    : machine_(machine), stack_(machine), code_(machine.listCode()), contextsOfFrames_{contextOf({{machine.pc(), 0}})},
      pc_(machine.pc()), lowestStackPointer_(stack_[0].stackPointer) {
    for (const ListedInstruction& each : code_) {
        codeEnd_ = std::max({codeEnd_, each.address + each.size, each.target.value_or(0)});
    }
    observation_.counts = true;
    functions_[presentAccount().function].calls = 1;
    passPoints();
}

Profile::Context* Profile::contextOf(const Account& account) {
    return &contexts_.try_emplace(account, Context{account}).first->second;
}

Profile::FunctionKey Profile::functionAt(Address address, const Account& account) const {
    const std::uint32_t inlined = machine_.debugInfo().inlinedCallAt(address);
    return inlined != 0 ? FunctionKey(0, inlined) : account.function;
}

/// A routine that stands in for an instruction, such as `.divide`, is listed by itself if the program's own code calls
/// it.
Profile::Account Profile::accountOfCall(Address entry, FunctionKey caller, SourceLine callersLine) const {
    const DebugInfo& info = machine_.debugInfo();
    const bool isOfLibrary = info.isCompiled && !info.lineAt(entry) &&
                             (presentAccount().isOfLibrary || !stack_.nameAt(entry).starts_with('.'));
    return {isOfLibrary ? caller : FunctionKey(entry, 0), callersLine, isOfLibrary};
}

/// An inlined function is called whenever its first point is passed.
void Profile::passPoints() {
    for (const Point* point = stack_.point(); point != nullptr; point = stack_.point()) {
        if (point->kind == facts::PointKind::Entry && point->within != 0) {
            ++functions_[{0, point->within}].calls;
        }
        if (!stack_.hasMorePoints()) {
            break;
        }
        stack_.passPoint();
    }
}

void Profile::follow(const Step& step) {
    const std::uint64_t cost = machine_.cost() - std::exchange(costSoFar_, machine_.cost());
    const SourceLine line = stack_.lineOfInstruction() ? stack_.lineOfInstruction() : presentAccount().line;
    const FunctionKey function = functionAt(pc_, presentAccount());
    functions_[function].own += cost;
    lines_[line] += cost;
    stack_.follow(step);
    const Address site = std::exchange(pc_, machine_.pc());
    Context& context = *contextsOfFrames_.back();
    openIfBusy(context);
    if (stack_.depth() > contextsOfFrames_.size()) {
        Context& callees = *contextsOfFrames_.emplace_back(contextOf(accountOfCall(pc_, function, line)));
        functions_[callees.account.function].calls += callees.account.isOfLibrary ? 0U : 1U;
        if (step.transfer == Step::Transfer::Call && !context.tallies.empty() && !callees.tallies.empty()) {
            context.tallies.at(site).calleeTallies = callees.tallies.data();
        }
    }
    contextsOfFrames_.resize(stack_.depth());
    passPoints();
    mostFrames_ = std::max(mostFrames_, stack_.depth());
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
    // The copies of an inlined function have one row, which they share with the function itself.
    std::vector<std::pair<std::string, FunctionCost>> rows;
    std::map<std::string, std::size_t> positions;
    for (const auto& [function, cost] : functions_) {
        const std::string name =
            function.second != 0 ? info.inlinedCall(function.second).name : stack_.nameAt(function.first);
        const std::size_t position = positions.emplace(name, rows.size()).first->second;
        rows.resize(positions.size(), {name, {}});
        rows[position].second.own += cost.own;
        rows[position].second.calls += cost.calls;
    }
    std::ranges::stable_sort(rows, std::greater<>(), [](const auto& row) { return row.second.own; });
    for (const auto& [name, cost] : rows) {
        text += fmt::format("{} {:>9}  {}\n", share(cost.own), cost.calls, printable(name));
    }
    text += fmt::format("\n{:>10}   share  line\n", architecture.costUnit);
    SourceText source(info, programPath);
    std::vector<std::pair<SourceLine, std::uint64_t>> lines(lines_.begin(), lines_.end());
    std::ranges::stable_sort(lines, std::greater<>(), [](const auto& row) { return row.second; });
    for (const auto& [line, cost] : lines) {
        const std::string quoted = source.line(line).value_or("");
        const std::string row =
            fmt::format("{}  {:<16} {:.{}}", share(cost), line ? printable(info.describe(line)) : "(no source)",
                        trim(quoted), longestQuotation);
        text.append(row, 0, row.find_last_not_of(' ') + 1).append("\n");
    }
    const std::string depth = countOf(mostFrames_ - 1, "call");
    const std::string size =
        countOf(stack_[0].stackPointer - lowestStackPointer_, architecture.wordSize > 1 ? "byte" : "cell");
    return text + fmt::format("\ndeepest stack: {}\n", machine_.stackPointer() ? size + ", " + depth : depth);
}

} // namespace triad::sim
