// Checks that a value suits the place where it is stored, and the statements `=`, `:=`, `op=`, `++` and `--`.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

/// Why a type lacks a method of an interface.
std::string explainMissing(const Types& types, TypeRef type, const Member& wanted) {
    const Selection found = findMember(types, type, wanted.name);
    if (!found.isMethod() || found.isAmbiguous) {
        return fmt::format("it has no method '{}'", wanted.name.text);
    }
    if (found.type != wanted.type) {
        return fmt::format("its method '{}' is a {}, and not a {}", wanted.name.text, spell(found.type),
                           spell(wanted.type));
    }
    return fmt::format("its method '{}' has a pointer receiver, so use its address, with '&'", wanted.name.text);
}

std::string adviceOnMismatch(Types& types, TypeRef from, TypeRef to) {
    if (types.is(to, TypeKind::Interface)) {
        return explainMissing(types, from, *findMissingMethod(types, from, to));
    }
    if (types.is(from, TypeKind::Bool) && types.isNumeric(to)) {
        return "Go never turns a bool into a number; use an 'if'";
    }
    if (types.is(from, TypeKind::Interface) && implements(types, to, from)) {
        return fmt::format("to take the value out, assert its type: 'x.({})'", spell(to));
    }
    if (to->element == from || from->element == to) {
        return to->kind == TypeKind::Pointer     ? "for its address, put '&' before it"
               : from->kind == TypeKind::Pointer ? "for what it points to, put '*' before it"
                                                 : "";
    }
    if (types.is(to, TypeKind::String) && types.isNumeric(from)) {
        return "for the digits of a number, use strconv.Itoa or fmt.Sprint";
    }
    return !from->isUntyped && isConvertible(types, from, to)
               ? fmt::format("Go converts only when asked to, as in '{}(x)'", spell(to))
               : "";
}

} // namespace

Checker::Operand Checker::operandOf(const Node& node, TypeRef expected) {
    return {&node, value(node, expected).type, node.span};
}

/// A lone call stands for all its results. Where two values are wanted, a map's element or an assertion gives a bool
/// too.
Checker::Operands Checker::operandsOf(std::span<const Node* const> nodes, bool mayGiveOk) {
    Operands operands;
    if (nodes.size() != 1 || nodes[0]->kind == Kind::Spread) {
        for (const Node* node : nodes) {
            operands.push_back(operandOf(node->kind == Kind::Spread ? (*node)[0] : *node));
        }
        return operands;
    }
    const Node& lone = *nodes[0];
    const Meaning& meaning = expression(lone);
    if (meaning.type->kind == TypeKind::Tuple && !meaning.type->results.empty()) {
        std::ranges::for_each(meaning.type->results, [&](TypeRef type) {
            operands.push_back({nullptr, type, lone.span});
        });
    } else if (mayGiveOk && (meaning.mode == Mode::MapElement ||
                             (meaning.isValid() && withoutBrackets(lone).kind == Kind::Assertion))) {
        operands = {{nullptr, meaning.type, lone.span}, {nullptr, types_.untypedBool, lone.span}};
    } else {
        operands = {{&lone, requireValue(lone).type, lone.span}};
    }
    return operands;
}

/// Returns just `count` operands, which are invalid if the list has another number of values.
Checker::Operands Checker::valuesFor(const Node& list, std::size_t count) {
    Operands values = operandsOf(list.children, count == 2);
    if (values.size() != count) {
        if (std::ranges::count(values, types_.invalid, &Operand::type) == 0) {
            reject(list.span, fmt::format("there {} {} on the left, but {} on the right", count == 1 ? "is" : "are",
                                          countOf(count, "variable"), countOf(values.size(), "value")));
        }
        for (values.clear(); values.size() < count;) {
            values.push_back({nullptr, types_.invalid, list.span});
        }
    }
    return values;
}

void Checker::assign(const Operand& value, TypeRef to, std::string_view role) {
    TypeRef from = value.type;
    if (from->isUntyped && value.node != nullptr && convertUntyped(*value.node, to)) {
        from = model[*value.node].type;
    } else if (from == types_.untypedBool && value.node == nullptr) {
        from = types_.is(to, TypeKind::Bool) ? to : types_.boolean;
    }
    if (from->isUntyped ? !types_.is(to, TypeKind::Invalid) : !isAssignable(types_, from, to)) {
        reject(value.span, fmt::format("{} must be {}, but this is {}", role, describe(to), describe(from)),
               adviceOnMismatch(types_, from, to));
    } else if (value.node != nullptr && types_.is(to, TypeKind::Interface) && !types_.is(from, TypeKind::Interface)) {
        model[*value.node].goesIntoInterface = true;
    }
}

TypeRef Checker::settled(const Operand& value) {
    if (value.type == types_.untypedNil) {
        return (model[*value.node] = reject(value.span, "'nil' has no type of its own, and nothing here gives it one"))
            .type;
    }
    if (!value.type->isUntyped || value.node == nullptr) {
        return types_.defaultOf(value.type);
    }
    convertUntyped(*value.node, types_.defaultOf(value.type));
    return model[*value.node].type;
}

/// Records a fact about the variable that the place is, or is a part of.
void Checker::noteChange(const Node& place, bool Symbol::*fact) {
    const Node& inner = withoutBrackets(place);
    const Meaning& meaning = model[inner];
    if (meaning.symbol != nullptr) {
        meaning.symbol->*fact = true;
    } else if ((meaning.selection != nullptr && !meaning.selection->isThroughPointer) ||
               (inner.kind == Kind::Index && types_.is(model[inner[0]].type, TypeKind::Array))) {
        noteChange(inner[0], fact);
    }
}

TypeRef Checker::target(const Node& node) {
    if (isBlankName(node)) {
        return nullptr;
    }
    // Being assigned to is no use of a variable.
    const Node& inner = withoutBrackets(node);
    Symbol* symbol = inner.kind == Kind::Name ? find(inner.text()) : nullptr;
    const bool wasUsed = symbol != nullptr && symbol->isUsed;
    const Meaning& place = value(node);
    if (symbol != nullptr) {
        symbol->isUsed = wasUsed;
    }
    if (!place.isValid() || place.mode == Mode::Variable || place.mode == Mode::MapElement) {
        noteChange(node, &Symbol::isReassigned);
        return place.type;
    }
    if (inner.kind == Kind::Index && types_.is(model[inner[0]].type, TypeKind::String)) {
        return reject(node.span, "a string cannot be changed",
                      "convert it to a []byte, change that, and convert it back")
            .type;
    }
    if (inner.kind == Kind::Selector && model[inner[0]].mode == Mode::MapElement) {
        return reject(node.span, "a part of a map's element cannot be assigned to",
                      "copy the element, change the copy, and store it again")
            .type;
    }
    const bool isConstant = place.mode == Mode::Constant && place.symbol != nullptr;
    return reject(node.span,
                  isConstant ? "a constant cannot be changed" : "only a variable, or a part of one, can be assigned to",
                  isConstant ? "declare it with 'var'" : "")
        .type;
}

void Checker::assignment(const Node& node) {
    SmallVector<TypeRef, 2> places;
    std::ranges::for_each(node[0].children, [&](const Node* place) { places.push_back(target(*place)); });
    const Operands values = valuesFor(node[1], places.size());
    for (std::size_t index = 0; index < places.size(); ++index) {
        places[index] != nullptr ? assign(values[index], places[index], "the value of this variable")
                                 : void(settled(values[index]));
    }
}

void Checker::shortDeclaration(const Node& node) {
    const Operands values = valuesFor(node[1], node[0].size());
    bool declaresAny = false;
    for (std::size_t index = 0; index < values.size(); ++index) {
        const Node& place = node[0][index];
        const bool isRepeated =
            std::ranges::count(node[0].children.first(index), place.text(), &Node::text) > 0 && !isBlankName(place);
        const bool isDeclared = isAtPackageLevel() ? context_->unit->package->symbols.contains(place.text())
                                                   : context_->locals.findInCurrent(place.text()) != nullptr;
        if (place.kind != Kind::Name || isRepeated) {
            reject(place.span, "the left side of ':=' must be names, all different",
                   isRepeated ? "" : "to assign to a field or an element, write '='");
            declaresAny = true;
        } else if (isBlankName(place)) {
            settled(values[index]);
        } else if (isDeclared) {
            assign(values[index], target(place), "the value of this variable");
        } else {
            declare(newVariable(place, settled(values[index]), node.span));
            declaresAny = true;
        }
    }
    if (!declaresAny) {
        reject(node.token->span, "':=' declares, but nothing on its left is new in this block", "to assign, write '='");
    }
}

void Checker::update(const Node& node) {
    const TypeRef type = isBlankName(node[0]) ? value(node[0]).type : target(node[0]);
    if (node.has(1) && value(node[1]).isValid() && type != types_.invalid) {
        operation(node.text().substr(0, node.text().size() - 1), node[0], node[1], node);
    } else if (!node.has(1) && !types_.isNumeric(type) && type != types_.invalid) {
        reject(node.token->span, fmt::format("'{}' takes a number, but this is {}", node.text(), describe(type)));
    }
}

} // namespace triad::go
