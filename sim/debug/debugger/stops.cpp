#include "stops.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

/// What comes before the word `if`, and what comes after it.
std::pair<std::string_view, std::string_view> splitOffCondition(std::string_view request) {
    for (std::size_t start = request.find("if"); start != std::string_view::npos;
         start = request.find("if", start + 1)) {
        const std::string_view rest = request.substr(start + 2);
        if ((start == 0 || isBlank(request[start - 1])) && (rest.empty() || isBlank(rest[0]) || rest[0] == '(')) {
            return trim(rest).empty() ? throw Error("expected a condition after 'if'")
                                      : std::pair(trim(request.substr(0, start)), trim(rest));
        }
    }
    return {request, {}};
}

/// A condition is meant for another place than this, so its names are only held to those of the whole program.
void checkNames(const Expression& expression, const Values& values) {
    const DebugInfo& info = values.timeline().machine().debugInfo();
    const auto isMeant = [&](const Local& local) {
        return equalsIgnoringCase(local.name, expression.text) || local.name == "&" + expression.text;
    };
    if ((expression.kind == Expression::Kind::Name && std::ranges::none_of(info.locals, isMeant)) ||
        expression.kind == Expression::Kind::Register) {
        Evaluator(values).evaluate(expression);
    }
    std::ranges::for_each(expression.operands, [&](const Expression& each) { checkNames(each, values); });
}

} // namespace

std::string Hit::describe() const {
    return breakpoints.empty()
               ? changes
               : fmt::format("{}{} {}, ", changes, isTemporary ? "Temporary breakpoint" : "Breakpoint", breakpoints[0]);
}

void Stops::giveCondition(Stop& stop, std::string_view text, const Values& values) {
    std::optional<Expression> condition;
    if (!text.empty()) {
        condition = parseExpression(text, values.dialect());
        checkNames(*condition, values);
    }
    stop.condition = std::move(condition);
    stop.conditionText = text;
}

void Stops::add(Stop stop, std::string_view condition, const Values& values) {
    giveCondition(stop, condition, values);
    stop.number = ++lastNumber_;
    stops_.push_back(std::move(stop));
}

std::string Stops::addBreakpoint(std::string_view request, bool isTemporary, const Values& values) {
    const auto [where, condition] = splitOffCondition(request);
    const Spot spot = findSpot(where, values);
    add({0, spot, isTemporary}, condition, values);
    return fmt::format("{} {} at {}\n", isTemporary ? "Temporary breakpoint" : "Breakpoint", lastNumber_,
                       spot.description);
}

std::string Stops::addWatchpoint(std::string_view request, const Values& values) {
    const auto [expression, condition] = splitOffCondition(request);
    add({0, Watch(expression, values)}, condition, values);
    return fmt::format("Watchpoint {}: {}\n", lastNumber_, expression);
}

std::set<int> Stops::numbersIn(std::string_view text) const {
    std::set<int> numbers;
    for (const std::string_view word : splitAt(text, ' ')) {
        const auto found =
            std::ranges::find_if(stops_, [&](const Stop& each) { return std::to_string(each.number) == word; });
        if (found == stops_.end()) {
            throw Error(fmt::format("there is no breakpoint or watchpoint {}; 'info breakpoints' lists them", word));
        }
        numbers.insert(found->number);
    }
    for (const Stop& each : stops_) {
        if (text.empty()) {
            numbers.insert(each.number);
        }
    }
    return numbers;
}

std::string Stops::setCondition(std::string_view request, const Values& values) {
    const std::string_view word = request.substr(0, request.find_first_of(" \t"));
    if (word.empty()) {
        throw Error("'condition' needs a breakpoint's number, as in 'condition 1 i == 5'");
    }
    Stop& stop = *std::ranges::find(stops_, *numbersIn(word).begin(), &Stop::number);
    giveCondition(stop, trim(request.substr(word.size())), values);
    return fmt::format("Breakpoint {} now {}.\n", stop.number,
                       stop.condition ? "stops only if " + stop.conditionText : "has no condition");
}

std::string Stops::remove(std::string_view numbers) {
    const std::set<int> meant = numbersIn(numbers);
    std::erase_if(stops_, [&](const Stop& each) { return meant.contains(each.number); });
    return fmt::format("Deleted {}.\n", countOf(meant.size(), "stop"));
}

std::string Stops::setEnabled(std::string_view numbers, bool isEnabled) {
    const std::set<int> meant = numbersIn(numbers);
    for (Stop& each : stops_) {
        each.isEnabled = meant.contains(each.number) ? isEnabled : each.isEnabled;
    }
    refresh();
    return fmt::format("{} {}.\n", isEnabled ? "Enabled" : "Disabled", countOf(meant.size(), "stop"));
}

std::string Stops::list() const {
    std::string text;
    for (const Stop& each : stops_) {
        const auto* spot = std::get_if<Spot>(&each.subject);
        text += fmt::format("{:<3} {}{}{}{}\n", each.number, each.isTemporary ? "temporary " : "",
                            spot != nullptr ? "breakpoint at " + spot->description
                                            : "watchpoint on " + std::get<Watch>(each.subject).text(),
                            each.condition ? " if " + each.conditionText : "", each.isEnabled ? "" : " (disabled)");
    }
    return text.empty() ? "There are no breakpoints or watchpoints.\n" : text;
}

void Stops::refresh() {
    for (Stop& each : stops_) {
        if (auto* watch = std::get_if<Watch>(&each.subject)) {
            watch->refresh(timeline_);
        }
    }
}

/// As in gdb, a condition that gives no answer stops the program, since it might have been true.
bool Stops::meetsCondition(const Stop& stop, std::string& complaints) const {
    try {
        return !stop.condition ||
               Evaluator(Values(timeline_, timeline_.stack().innermostCall())).isTrue(*stop.condition);
    } catch (const Error& failure) {
        complaints += fmt::format("The condition of {} cannot be tested: {}\n", stop.number, failure.what());
        return true;
    }
}

std::string Stops::findChanges(const Step& step) {
    std::string text;
    for (Stop& each : stops_) {
        auto* watch = each.isEnabled ? std::get_if<Watch>(&each.subject) : nullptr;
        if (watch == nullptr) {
            continue;
        }
        if (const std::vector<std::string> changes = watch->findChanges(step, timeline_);
            !changes.empty() && meetsCondition(each, text)) {
            std::ranges::for_each(changes, [&](const std::string& change) {
                text += fmt::format("Watchpoint {}: {}\n", each.number, change);
            });
        }
    }
    return text;
}

Hit Stops::findBreakpoints() const {
    Hit hit;
    for (const Stop& each : stops_) {
        const auto* spot = each.isEnabled ? std::get_if<Spot>(&each.subject) : nullptr;
        if (spot != nullptr && spot->isReached(timeline_) && timeline_.machine().state() == State::Running &&
            meetsCondition(each, hit.changes)) {
            hit.isTemporary = hit.breakpoints.empty() ? each.isTemporary : hit.isTemporary;
            hit.breakpoints.push_back(each.number);
        }
    }
    return hit;
}

std::optional<EngineStops> Stops::forEngine(const std::optional<Spot>& goal) const {
    std::vector<const Spot*> spots;
    for (const Stop& each : stops_) {
        if (each.isEnabled) {
            spots.push_back(std::get_if<Spot>(&each.subject));
        }
    }
    if (goal) {
        spots.push_back(&*goal);
    }
    const bool isWatching = std::ranges::count(spots, nullptr) > 0;
    return isWatching ? std::nullopt : std::optional(findEngineStops(spots, timeline_.machine()));
}

void Stops::removeTemporary(const Hit& hit) {
    std::erase_if(stops_, [&](const Stop& each) {
        return each.isTemporary && std::ranges::count(hit.breakpoints, each.number) > 0;
    });
}

} // namespace triad::sim
