#include "completion.hpp"

#include "evaluator.hpp"
#include "triad/support/text.hpp"

#include <algorithm>

namespace triad::sim {
namespace {

/// The text ends in an expression such as `list[i]->next`, whose members are wanted.
std::vector<std::string> membersAfter(std::string_view text, const Values& values) {
    const auto isOfPath = [](char c) {
        return isNameCharacter(c) || std::string_view("[].->").find(c) != std::string_view::npos;
    };
    const std::string_view path(std::find_if_not(text.rbegin(), text.rend(), isOfPath).base(), text.end());
    std::vector<std::string> names;
    try {
        const Operand operand = Evaluator(values).evaluate(parseExpression(path, values.dialect()));
        const std::string type = std::holds_alternative<Place>(operand) ? std::get<Place>(operand).type : "";
        if (const RecordType* record =
                values.types().recordNamed(Types::isPointer(type) ? Types::elementOf(type) : type)) {
            std::ranges::transform(record->members, std::back_inserter(names), &facts::Member::name);
        }
    } catch (const Error&) {
        return {}; // what is half typed need not mean anything
    }
    return names;
}

} // namespace

std::vector<std::string> completeName(std::string_view before, const Values& values) {
    if (before.ends_with('.') || before.ends_with("->")) {
        return membersAfter(before.substr(0, before.size() - (before.ends_with('.') ? 1 : 2)), values);
    }
    const DebugInfo& info = values.timeline().machine().debugInfo();
    std::vector<std::string> names;
    for (const std::vector<Named>& variables : {values.locals(), values.scope().globals()}) {
        std::ranges::transform(variables, std::back_inserter(names), &Named::name);
    }
    std::ranges::transform(info.inlinedCalls, std::back_inserter(names), &InlinedCall::name);
    std::ranges::for_each(info.functions, [&](const auto& each) { names.push_back(each.second); });
    if (!info.isCompiled) {
        std::ranges::for_each(info.labels, [&](const auto& each) { names.push_back(each.second); });
    }
    return names;
}

} // namespace triad::sim
