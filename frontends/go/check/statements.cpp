// Checks blocks, `if`, loops, `return` and `defer`.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

void Checker::statement(const Node* node) {
    if (node == nullptr) {
        return;
    }
    const Node& parts = *node;
    switch (node->kind) {
    case Kind::Variables:
        return void(std::ranges::for_each(node->children, [&](const Node* spec) { declareVariables(*spec); }));
    case Kind::Constants:
        return declareConstants(parts, false);
    case Kind::Types:
        return declareTypes(parts, false);
    case Kind::Block:
        return block(parts);
    case Kind::Evaluate:
        return expressionStatement(parts[0]);
    case Kind::Assign:
        return node->token->is("=") ? assignment(parts) : shortDeclaration(parts);
    case Kind::Update:
        return update(parts);
    case Kind::If:
    case Kind::For: {
        const Scope scope(*this, node->span);
        statement(node->children[0]);
        if (parts.has(1)) {
            condition(parts[1], node->text());
        }
        statement(node->children[2]);
        return statement(node->children[3]);
    }
    case Kind::Range:
        return rangeStatement(parts);
    case Kind::Switch:
        return switchStatement(parts);
    case Kind::TypeSwitch:
        return typeSwitch(parts);
    case Kind::Return:
        return returnStatement(parts);
    case Kind::Defer:
        context_->routine->hasDefer = true;
        model.hasDefer = model.hasDefer || !isInLibrary();
        return expressionStatement(parts[0], "defer");
    case Kind::Goto:
        context_->routine->hasGoto = true;
        return;
    case Kind::Labelled:
        return statement(node->children[0]);
    default:
        return; // checkJumps() sees to the rest
    }
}

void Checker::block(const Node& node) {
    const Scope scope(*this, node.span);
    std::ranges::for_each(node.children, [&](const Node* each) { statement(each); });
}

void Checker::expressionStatement(const Node& node, std::string_view keyword) {
    const Node& inner = withoutBrackets(node);
    if (!expression(node).isValid()) {
        return;
    }
    if (!keyword.empty() && node.kind != Kind::Call) {
        reject(node.span, fmt::format("'{}' needs a call", keyword),
               node.kind == Kind::FunctionLiteral ? "add '()' after the function" : "");
    } else if (inner.kind != Kind::Call) {
        const bool isFunction = model[node].mode == Mode::BuiltIn || types_.is(model[node].type, TypeKind::Function);
        reject(node.span, "this value is computed and never used",
               inner.token->is("==") ? "to assign, write '='"
               : isFunction          ? "to call the function, add '()'"
                                     : "");
    } else if (const Meaning& callee = model[inner[0]]; callee.mode == Mode::Type || callee.mode == Mode::BuiltIn) {
        const bool hasEffect = callee.mode == Mode::BuiltIn &&
                               (model[node].type->kind == TypeKind::Tuple || callee.symbol->builtIn == BuiltIn::Copy ||
                                callee.symbol->builtIn == BuiltIn::Recover);
        if (!hasEffect) {
            reject(node.span, fmt::format("the result of '{}' is never used", input_.sources.text(inner[0].span)),
                   inner[0].token->is("append") ? "it gives the longer slice, so write 's = append(s, ...)'" : "");
        }
    }
}

void Checker::condition(const Node& node, std::string_view keyword) {
    const Operand test = operandOf(node);
    if (test.type != types_.invalid && !types_.is(test.type, TypeKind::Bool)) {
        reject(node.span,
               fmt::format("the condition of '{}' must be a bool, but this is {}", keyword, describe(test.type)),
               types_.isNumeric(test.type) ? "compare it, as in 'n != 0'"
               : types_.hasNil(test.type)  ? "compare it, as in 'p != nil'"
                                           : "");
    } else {
        settled(test);
    }
}

std::vector<TypeRef> Checker::typesGivenByRange(const Node& node) {
    const Operand operand = operandOf(node[1]);
    // An untyped number takes the type of a variable that is assigned to.
    if (operand.type->isUntyped && node.token->is("=") && !isBlankName(node[0][0]) &&
        types_.is(operand.type, TypeKind::Integer)) {
        convertUntyped(node[1], value(node[0][0]).type);
    }
    const TypeRef type = settled({&node[1], model[node[1]].type, operand.span});
    const Type& shape = types_.arrayBehind(type) != nullptr ? *types_.arrayBehind(type) : types_.underlying(type);
    switch (shape.kind) {
    case TypeKind::Integer:
        return {type};
    case TypeKind::String:
        return {types_.integer, types_.int32};
    case TypeKind::Array:
    case TypeKind::Slice:
        return {types_.integer, shape.element};
    case TypeKind::Map:
        return {shape.key, shape.element};
    case TypeKind::Invalid:
        break;
    default:
        reject(operand.span,
               fmt::format("'range' takes an array, a slice, a string, a map or an integer, but this is {}",
                           describe(type)));
    }
    return {types_.invalid, types_.invalid};
}

void Checker::rangeStatement(const Node& node) {
    const Scope scope(*this, node.span);
    const std::vector<TypeRef> given = typesGivenByRange(node);
    const auto places = node.has(0) ? node[0].children : std::span<const Node* const>();
    if (places.size() > given.size()) {
        reject(node[0].span,
               given.size() == 1 ? "a range over a number gives one value" : "a range gives an index and an element");
    }
    if (node.token->is(":=") && std::ranges::all_of(places, [](const Node* place) { return isBlankName(*place); })) {
        reject(node.token->span, "':=' declares, but nothing on its left is new in this block",
               "write just 'for range ...'");
    }
    for (std::size_t index = 0; index < places.size(); ++index) {
        const Node& place = *places[index];
        const TypeRef type = index < given.size() ? given[index] : types_.invalid;
        if (node.token->is("=")) {
            if (const TypeRef wanted = target(place)) {
                assign({nullptr, type, place.span}, wanted, "the value of this variable");
            }
        } else if (place.kind != Kind::Name) {
            reject(place.span, "the left side of ':=' must be names, all different");
        } else {
            declare(newVariable(place, type, node[1].span));
        }
    }
    block(node[2]);
}

void Checker::returnStatement(const Node& node) {
    const Routine& routine = *context_->routine;
    if (node.size() == 0 && !routine.results.empty()) {
        for (const Symbol* result : routine.results) {
            if (const Symbol* visible = find(result->name); visible != nullptr && visible != result) {
                error(node.span,
                      fmt::format("this returns the result '{0}', which another '{0}' hides here", result->name))
                    .note("the other is declared here", visible->span);
            }
        }
        return;
    }
    for (Symbol* result : routine.results) {
        result->isReassigned = true;
    }
    const std::vector<TypeRef>& wanted = routine.signature->results;
    const Operands values = operandsOf(node.children);
    if (values.size() != wanted.size()) {
        if (routine.signature != types_.invalid && std::ranges::count(values, types_.invalid, &Operand::type) == 0) {
            reject(node.span,
                   fmt::format("the function returns {}, but this gives {}", countOf(wanted.size(), "value"),
                               values.size()),
                   wanted.empty() && routine.node != nullptr
                       ? "put the result's type after the parameters, as in 'func f() int'"
                       : "");
        }
        return;
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
        assign(values[index], wanted[index], "the function's result");
    }
}

} // namespace triad::go
