// Checks the forms of `for`.
#include "checker.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

const Node& rootOf(const Node& place) {
    return place.kind == Kind::Index || place.kind == Kind::Bracketed ? rootOf(place[0]) : place;
}

/// Whether the code assigns to something of this name, or, if `callsCount`, calls anything.
bool mayChange(const Node& code, std::string_view name, bool callsCount) {
    const auto isChanged = [&](const Node* place) { return rootOf(*place).text() == name; };
    const bool hasPlaces = (code.kind == Kind::Assign || code.kind == Kind::Range) && code.has(0);
    if ((hasPlaces && std::ranges::any_of(code[0].children, isChanged)) ||
        (code.kind == Kind::Update && isChanged(code.children[0])) ||
        (code.kind == Kind::Call && callsCount && code[0].kind != Kind::Selector)) {
        return true;
    }
    return std::ranges::any_of(
        code.children, [&](const Node* child) { return child != nullptr && mayChange(*child, name, callsCount); });
}

} // namespace

bool Checker::forStatement(const Node& node, std::string_view label) {
    const Scope scope(*this, node.span);
    statement(node.children[0]);
    ast::Loop loop{program_.newLabel()};
    if (node.has(1)) {
        loop.condition = selfContained([&] { return condition(node[1], "for"); });
    }
    if (node.has(2)) {
        loop.step = block(gathered([&] { statement(node.children[2]); }));
    }
    jumpTargets_.push_back({loop.label, label, true});
    bool bodyTerminates = false;
    loop.body = scopedBlock(node[3], bodyTerminates);
    const bool terminates = !node.has(1) && !jumpTargets_.back().isBrokenOutOf;
    jumpTargets_.pop_back();
    emit(program_.add(loop, node.span));
    return terminates;
}

void Checker::rangeStatement(const Node& node, std::string_view label) {
    const Scope scope(*this, node.span);
    const std::size_t placeCount = node.has(0) ? node[0].size() : 0;
    const bool wantsElements = placeCount == 2 && !node[0][1].token->is("_");
    const std::size_t callsBefore = callCount_;
    Operand range = operand(node[1]);
    const bool isArray = range.mode == Operand::Mode::Value && program_.types.isArray(range.type);
    if (range.mode == Operand::Mode::Text) {
        range = reject(range.span, outsideSubset("a range over a string"));
    } else if (range.isValid() && placeCount > (isArray ? 2U : 1U)) {
        range = reject(node[0].span, isArray ? "a range over an array gives an index and an element"
                                             : "a range over a number gives one value");
    } else if (!isArray) {
        range = range.isValid() && defaultType(range) ? saved(valueOf(as(range, ast::intType, "a range"))) : Operand();
    } else if (wantsElements) {
        // The elements come from a copy, which only a change to the array during the loop could show.
        const auto* whole = std::get_if<ast::VariableUse>(&program_[range.id].node);
        const bool isShared = whole != nullptr && program_.variables[whole->variable].storage != ast::Storage::Local;
        range = whole != nullptr && !mayChange(node, program_.variables[whole->variable].name, isShared) ? range
                                                                                                         : saved(range);
    } else if (callCount_ != callsBefore) {
        emit(evaluate(range.id));
    }

    const Span header = node.span.begin < node[1].span.end ? Span{node.span.begin, node[1].span.end} : node.span;
    const ast::ExpressionId limit = !range.isValid() ? constant(0)
                                    : isArray        ? constant(program_.types[range.type].length)
                                                     : range.id;
    jumpTargets_.push_back({program_.newLabel(), label, true});
    emit(countingLoop(jumpTargets_.back().label, limit, header, [&](ast::VariableId counter) {
        Operands values;
        while (values.size() < placeCount) {
            const ast::ExpressionId position = use(counter, header);
            const bool isElement = !values.empty() && wantsElements;
            values.push_back(!range.isValid() ? Operand()
                                              : valueOf(isElement ? element(range.id, position, header) : position));
        }
        bindRangeValues(node, values);
        bool terminates = false;
        emit(scopedBlock(node[2], terminates));
    }));
    jumpTargets_.pop_back();
}

void Checker::bindRangeValues(const Node& node, const Operands& values) {
    Operands places;
    for (std::size_t index = 0; index < values.size(); ++index) {
        const Node& place = node[0][index];
        if (node.token->is("=")) {
            places.push_back(target(place));
        } else if (place.kind != Kind::Name) {
            reject(place.span, "the left side of ':=' must be names, all different");
        } else if (!place.token->is("_")) {
            const ast::VariableId variable = newVariable(*place.token, values[index].type, node[1].span);
            initialise(variable, values[index], node[0].span);
            declare(*place.token, {Symbol::Role::Variable, place.span, variable});
        }
    }
    if (!places.empty()) {
        assignAll(places, values, node[0].span);
    }
}

} // namespace triad::go
