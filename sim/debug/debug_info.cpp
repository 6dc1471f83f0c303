#include "triad/sim/debug/debug_info.hpp"

#include "triad/support/internal/gathered_facts.hpp"
#include "triad/support/overloaded.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

std::int64_t numberIn(std::string_view place) {
    const bool isNegative = place.starts_with('-');
    const std::uint64_t magnitude = parseUnsigned(place.substr(isNegative ? 1 : 0)).value_or(0);
    return static_cast<std::int64_t>(isNegative ? 0 - magnitude : magnitude);
}

Address addressIn(std::string_view place) {
    return static_cast<Address>(numberIn(place));
}

template <class Map>
const typename Map::value_type* entryRound(const Map& entries, Address address) {
    const auto next = entries.upper_bound(address);
    return next == entries.begin() ? nullptr : &*std::prev(next);
}

template <class Range, class NameOf>
const typename Range::value_type* findNamed(const Range& range, std::string_view name, NameOf nameOf) {
    auto found = std::ranges::find(range, name, nameOf);
    if (found == range.end()) {
        found = std::ranges::find_if(range, [&](const auto& each) { return equalsIgnoringCase(nameOf(each), name); });
    }
    return found != range.end() ? &*found : nullptr;
}

} // namespace

void FactCollector::addComment(std::string_view comment, Span span) {
    if (expectedCount_) {
        for (facts::GatheredFact& each : facts::parseGathered(comment)) {
            gatheredFor_ = each.instruction.value_or(gatheredFor_);
            facts_.push_back(
                {gatheredFor_ < instructions_.size() ? instructions_[gatheredFor_].address : 0, std::move(each.fact)});
        }
        return;
    }
    expectedCount_ = isCompiled_ ? facts::parseInstructionCount(comment) : std::nullopt;
    std::optional<facts::Fact> fact = facts::parse(comment);
    if (const auto* version = fact ? std::get_if<facts::Version>(&*fact) : nullptr) {
        if (version->number > facts::latestVersion) {
            throw Error(
                fmt::format("this file was made by a later release; this one reads debug information up to version {}",
                            facts::latestVersion),
                span);
        }
        isCompiled_ = true;
    }
    if (fact && isCompiled_) {
        pending_.push_back(std::move(*fact));
    }
}

void FactCollector::addInstruction(Address address, const SourceFile& file, std::uint32_t line) {
    if (!isCompiled_) {
        if (lastFile_ != &file) {
            pending_.emplace_back(facts::File{file.name()});
        }
        lastFile_ = &file;
        pending_.emplace_back(facts::Line{line});
    } else {
        instructions_.push_back({address, &file, line});
    }
    for (facts::Fact& fact : pending_) {
        facts_.push_back({address, std::move(fact)});
    }
    pending_.clear();
}

/// Once someone has added or removed an instruction, the gathered facts no longer fit their places. The file then
/// counts as written by hand, and keeps only the facts that do not depend on those places.
void FactCollector::describeAssemblyItself() {
    const Overloaded dependsOnPlace{
        [](const facts::Variable&) { return false; },    [](const facts::Stack&) { return false; },
        [](const facts::Label&) { return false; },       [](const facts::Output&) { return false; },
        [](const facts::Message&) { return false; },     [](const facts::Print&) { return false; },
        [](const facts::IntegerType&) { return false; }, [](const facts::NamedValue&) { return false; },
        [](const facts::RecordType&) { return false; },  [](const facts::Member&) { return false; },
        [](const facts::ByteCells&) { return false; },   [](const auto&) { return true; },
    };
    std::erase_if(facts_, [&](const PlacedFact& placed) { return std::visit(dependsOnPlace, placed.fact); });
    isCompiled_ = false;
    lastFile_ = nullptr;
    for (const PlacedInstruction& each : instructions_) {
        addInstruction(each.address, *each.file, each.line);
    }
}

Facts FactCollector::finish() {
    if (expectedCount_ && *expectedCount_ != instructions_.size()) {
        describeAssemblyItself();
    }
    return std::move(facts_);
}

DebugInfo::DebugInfo(const Facts& facts) {
    std::uint32_t file = 0;
    std::map<std::string, std::uint32_t> fileNumbers;
    // A value or a member that comes before any type is dropped into one of these.
    IntegerType noInteger;
    RecordType noRecord;
    IntegerType* lastInteger = &noInteger;
    RecordType* lastRecord = &noRecord;
    const auto lineInFile = [&](std::uint32_t number) { return SourceLine{file, files.empty() ? 0 : number}; };
    const auto knownCall = [&](std::uint32_t number) { return number <= inlinedCalls.size() ? number : 0; };
    for (const PlacedFact& placed : facts) {
        const Address address = placed.address;
        const Overloaded record{
            [&](const facts::Version&) { isCompiled = true; },
            [&](const facts::File& fact) {
                file = fileNumbers.emplace(fact.name, files.size()).first->second;
                files.resize(fileNumbers.size(), fact.name);
            },
            [&](const facts::Line& fact) { lines.insert_or_assign(lines.end(), address, lineInFile(fact.number)); },
            [&](const facts::Function& fact) { functions[address] = fact.name; },
            [&](const facts::Body&) { bodies.insert(bodies.end(), address); },
            [&](const facts::Variable& fact) {
                variables.push_back({fact, addressIn(fact.place)});
            },
            [&](const facts::Local& fact) {
                locals.push_back({fact, file, address, numberIn(fact.place)});
            },
            [&](const facts::Stack& fact) {
                stack = {addressIn(fact.base), addressIn(fact.pointer)};
            },
            [&](const facts::Label& fact) { labels.emplace_hint(labels.end(), address, fact.name); },
            [&](const facts::Output& fact) { outputs[address] = fact.kind; },
            [&](const facts::Message& fact) { messages[address] = fact.text; },
            [&](const facts::Print& fact) { printLists.push_back(fact.list); },
            [&](const facts::IntegerType& fact) { lastInteger = &(integerTypes[fact.name] = {fact}); },
            [&](const facts::NamedValue& fact) { lastInteger->values.push_back(fact); },
            [&](const facts::RecordType& fact) { lastRecord = &(recordTypes[fact.name] = {fact}); },
            [&](const facts::Member& fact) { lastRecord->members.push_back(fact); },
            [&](const facts::ByteCells&) { hasByteCells = true; },
            [&](const facts::Optimised&) { isOptimised = true; },
            [&](const facts::InlinedCall& fact) {
                inlinedCalls.push_back({fact.name, lineInFile(fact.line), knownCall(fact.within)});
            },
            [&](const facts::Within& fact) { within[address] = knownCall(fact.call); },
            [&](const facts::Holds& fact) { heldGlobals.emplace(address, fact.variable); },
            [&](const facts::Point& fact) {
                points.push_back({fact, address, file});
                points.back().line = lineInFile(fact.line).number;
                points.back().within = knownCall(fact.within);
            },
        };
        std::visit(record, placed.fact);
    }
    if (!std::ranges::is_sorted(points, {}, &Point::address)) {
        std::ranges::stable_sort(points, {}, &Point::address);
    }
}

std::span<const Point> DebugInfo::pointsAt(Address address) const {
    return {std::ranges::lower_bound(points, address, {}, &Point::address),
            std::ranges::upper_bound(points, address, {}, &Point::address)};
}

const Point* DebugInfo::pointBefore(Address address) const {
    const auto* function = functionAt(address);
    for (auto point = std::ranges::upper_bound(points, address, {}, &Point::address); point != points.begin();) {
        if ((--point)->kind != facts::PointKind::Fault && !point->isOnJump) {
            const bool isInFunction = function != nullptr && point->address >= function->first;
            return isInFunction && point->kind != facts::PointKind::Unknown ? &*point : nullptr;
        }
    }
    return nullptr;
}

std::uint32_t DebugInfo::inlinedCallAt(Address address) const {
    const auto* entry = entryRound(within, address);
    return entry != nullptr ? entry->second : 0;
}

SourceLine DebugInfo::lineAt(Address address) const {
    const auto* entry = entryRound(lines, address);
    return entry != nullptr ? entry->second : SourceLine();
}

const std::pair<const Address, std::string>* DebugInfo::functionAt(Address address) const {
    return entryRound(functions, address);
}

std::string DebugInfo::describe(SourceLine line) const {
    return fmt::format("{}:{}", files[line.file], line.number);
}

const Variable* DebugInfo::findVariable(std::string_view name) const {
    return findNamed(variables, name, [](const Variable& variable) -> std::string_view { return variable.name; });
}

std::optional<Address> DebugInfo::findLabel(std::string_view name) const {
    const auto* found = findNamed(labels, name, [](const auto& label) -> std::string_view { return label.second; });
    return found != nullptr ? std::optional(found->first) : std::nullopt;
}

} // namespace triad::sim
