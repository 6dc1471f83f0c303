// Checks `=`, `:=`, `op=`, `++` and `--`.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

bool isBlank(const Node& node) {
    return withoutBrackets(node).kind == Kind::Name && withoutBrackets(node).token->is("_");
}

} // namespace

/// Returns just `count` operands, which are invalid if the list has another number of values.
Operands Checker::valuesFor(const Node& list, std::size_t count) {
    Operands values = count == 1 && list.size() == 1 ? Operands{expression(list[0])} : arguments(list.children);
    if (values.size() != count) {
        if (std::ranges::all_of(values, &Operand::isValid)) {
            reject(list.span, fmt::format("there {} {} on the left, but {} on the right", count == 1 ? "is" : "are",
                                          countOf(count, "variable"), countOf(values.size(), "value")));
        }
        for (values.clear(); values.size() < count;) {
            values.push_back({});
        }
    }
    return values;
}

/// The blank name gives a place that has no expression.
Operand Checker::target(const Node& node) {
    if (isBlank(node)) {
        return {.mode = Operand::Mode::Value, .span = node.span, .isPlace = true};
    }
    // Being assigned to is no use of a variable.
    const Symbol* symbol = withoutBrackets(node).kind == Kind::Name ? find(withoutBrackets(node).text()) : nullptr;
    const ast::VariableId variable = symbol != nullptr ? symbol->variable : ast::VariableId();
    const bool wasUsed = variable && program_.variables[variable].mayGoUnused;
    const Operand place = expression(node);
    if (variable) {
        program_.variables[variable].mayGoUnused = wasUsed;
    }
    if (place.isValid() && !place.isPlace) {
        return reject(node.span,
                      symbol != nullptr ? "a constant cannot be changed"
                                        : "only a variable, or an element of one, can be assigned to",
                      symbol != nullptr ? "declare it with 'var'" : "");
    }
    return place;
}

ast::ExpressionId Checker::withSavedIndexes(ast::ExpressionId place) {
    const auto* found = std::get_if<ast::Index>(&program_[place].node);
    if (found == nullptr) {
        return place;
    }
    const ast::Index indexing = *found;
    const ast::ExpressionId array = withSavedIndexes(indexing.array);
    return element(array, saved(valueOf(indexing.index)).id, spanOf(place), indexing.check);
}

/// With several places, every index and value is worked out before the first is assigned.
void Checker::assignAll(const Operands& places, Operands values, Span span) {
    ast::ExpressionList destinations;
    for (std::size_t index = 0; index < places.size(); ++index) {
        const bool isKept = places[index].isValid() && places[index].id;
        destinations.push_back(isKept && places.size() > 1 ? withSavedIndexes(places[index].id) : places[index].id);
        const ast::TypeId type = isKept                    ? places[index].type
                                 : places[index].isValid() ? defaultType(values[index])
                                                           : ast::TypeId();
        values[index] = valueOf(as(values[index], type, "the value of this variable"));
        if (!isKept) {
            emit(evaluate(values[index].id));
        } else if (places.size() > 1) {
            values[index] = saved(values[index]);
        }
    }
    for (std::size_t index = 0; index < places.size(); ++index) {
        if (places[index].isValid() && destinations[index]) {
            emit(assign(destinations[index], values[index].id, span));
        }
    }
}

void Checker::assignment(const Node& node) {
    Operands places;
    for (const Node* place : node[0].children) {
        places.push_back(target(*place));
    }
    const bool hasIndexToRead = places.size() == 1 && node[1].size() == 1 && node[0][0].kind != Kind::Name;
    assignAll(places, hasIndexToRead ? Operands{operand(node[1][0])} : valuesFor(node[1], places.size()), node.span);
}

void Checker::shortDeclaration(const Node& node) {
    const Operands values = valuesFor(node[1], node[0].size());
    Operands places;
    bool declaresAny = false;
    for (std::size_t index = 0; index < values.size(); ++index) {
        const Node& place = node[0][index];
        const bool isDeclared =
            isAtPackageLevel() ? package_.contains(place.text()) : locals_.findInCurrent(place.text()) != nullptr;
        const bool isRepeated =
            std::ranges::count(node[0].children.first(index), place.text(), &Node::text) > 0 && !isBlank(place);
        if (place.kind != Kind::Name || isRepeated) {
            places.push_back(reject(place.span, "the left side of ':=' must be names, all different",
                                    isRepeated ? "" : "to assign to an element, write '='"));
            declaresAny = true;
            continue;
        }
        if (isDeclared || isBlank(place)) {
            places.push_back(target(place));
            continue;
        }
        const ast::VariableId variable = newVariable(*place.token, defaultType(values[index]), node.span);
        declare(*place.token, {Symbol::Role::Variable, place.span, variable});
        if (values.size() == 1) {
            initialise(variable, values[0], node.span);
            return;
        }
        places.push_back(program_.variables[variable].type == ast::voidType ? Operand()
                                                                            : valueOf(use(variable, place.span)));
        declaresAny = true;
    }
    if (!declaresAny) {
        reject(node.token->span, "':=' declares, but nothing on its left is new in this block", "to assign, write '='");
    }
    assignAll(places, values, node.span);
}

void Checker::update(const Node& node) {
    Operand place = isBlank(node[0]) ? expression(node[0]) : target(node[0]);
    const Operand one{.mode = Operand::Mode::Constant,
                      .type = ast::intType,
                      .span = node.token->span,
                      .isUntyped = true,
                      .number = Exact(1)};
    const Operand change = node.has(1) ? operand(node[1]) : one;
    const Operand result =
        operation(node.text().substr(0, node.text().size() - 1), place, change, node.token->span, node.span);
    if (result.isValid()) {
        const ast::Binary computed = std::get<ast::Binary>(program_[result.id].node);
        emit(evaluate(program_.add(ast::Update{computed.op, place.id, computed.right}, place.type, node.span)));
    }
}

} // namespace triad::go
