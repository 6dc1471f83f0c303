#include "triad/sim/debug/debug_info.hpp"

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
    std::optional<facts::Fact> fact = facts::parse(comment);
    if (const auto* version = fact ? std::get_if<facts::Version>(&*fact) : nullptr) {
        if (version->number > facts::versionWithTypes) {
            throw Error(
                fmt::format("this file was made by a later release; this one reads debug information up to version {}",
                            facts::versionWithTypes),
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
    }
    for (facts::Fact& fact : pending_) {
        facts_.push_back({address, std::move(fact)});
    }
    pending_.clear();
}

Facts FactCollector::finish() {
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
    for (const PlacedFact& placed : facts) {
        const Address address = placed.address;
        const Overloaded record{
            [&](const facts::Version&) { isCompiled = true; },
            [&](const facts::File& fact) {
                file = fileNumbers.emplace(fact.name, files.size()).first->second;
                files.resize(fileNumbers.size(), fact.name);
            },
            [&](const facts::Line& fact) {
                lines.insert_or_assign(lines.end(), address, SourceLine{file, files.empty() ? 0 : fact.number});
            },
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
        };
        std::visit(record, placed.fact);
    }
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
