// Checks calls of the program's functions and of the built-in ones. A call that gives nothing has been reported.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

using Mode = Operand::Mode;

std::optional<Operands> Checker::call(const Node& node) {
    const Node& callee = withoutBrackets(node[0]);
    const Node& first = callee.kind == Kind::Selector ? callee[0] : callee;
    const Symbol* symbol = first.kind == Kind::Name ? find(first.text()) : nullptr;
    const bool isFormatter =
        symbol != nullptr ? symbol->role == Symbol::Role::Package : form_ == Form::Script && first.token->is("fmt");
    if (callee.kind == Kind::Selector && isFormatter) {
        callFormatter(node, *callee.token);
        return Operands();
    }
    if (callee.kind == Kind::Name && symbol == nullptr) {
        return callBuiltIn(node, *callee.token);
    }
    if (callee.kind == Kind::Name && symbol->role == Symbol::Role::Function) {
        return callFunction(node, *symbol->entity);
    }
    if (const Operand value = expression(callee.kind == Kind::Selector && symbol == nullptr ? first : callee);
        value.isValid()) {
        reject(callee.span, fmt::format("only a function can be called, and this is {}", describe(value)),
               program_.types.isArray(value.type ? value.type : ast::intType) ? "an index goes in square brackets"
                                                                              : "");
    }
    return std::nullopt;
}

/// A lone call stands for all its results.
Operands Checker::arguments(std::span<const Node* const> nodes) {
    if (nodes.size() == 1 && withoutBrackets(*nodes[0]).kind == Kind::Call) {
        const Node& lone = withoutBrackets(*nodes[0]);
        const Symbol* symbol =
            withoutBrackets(lone[0]).kind == Kind::Name ? find(withoutBrackets(lone[0]).text()) : nullptr;
        if (symbol != nullptr && symbol->role == Symbol::Role::Function &&
            (*symbol->entity->declaration)[1].size() > 1) {
            return call(lone).value_or(Operands{Operand()});
        }
    }
    Operands values;
    for (const Node* node : nodes) {
        values.push_back(operand(*node));
    }
    return values;
}

std::optional<Operands> Checker::callFunction(const Node& node, Entity& function) {
    resolve(function, node[0].token);
    ++callCount_;
    if (context_.entity != nullptr) {
        context_.entity->references.push_back(&function);
    }
    const Operands values = arguments(node.children.subspan(1));
    const ast::Function& callee = program_.functions[function.function];
    if (function.state != Entity::State::Checked || values.size() != callee.parameters.size()) {
        if (function.state == Entity::State::Checked && std::ranges::all_of(values, &Operand::isValid)) {
            diagnostics_
                .error(node.span, fmt::format("'{}' takes {}, but is given {}", callee.name,
                                              countOf(callee.parameters.size(), "argument"), values.size()))
                .note("it is declared here", callee.span);
        }
        return std::nullopt;
    }
    ast::Call invocation{function.function, ast::ArgumentOrder::LeftToRight};
    for (std::size_t index = 0; index < values.size(); ++index) {
        invocation.arguments.push_back(
            as(values[index], program_.variables[callee.parameters[index]].type, "this argument"));
    }
    const ast::ExpressionId id =
        program_.add(std::move(invocation), callee.results.empty() ? ast::voidType : callee.results[0], node.span);
    if (callee.results.size() == 1) {
        return Operands{callee.results[0] == ast::voidType ? Operand() : valueOf(id)};
    }
    ast::Unpack unpack{id};
    Operands results;
    for (const ast::TypeId type : callee.results) {
        unpack.variables.push_back(scratch(type));
        results.push_back(type == ast::voidType ? Operand() : valueOf(use(unpack.variables.back(), node.span)));
    }
    emit(program_.add(std::move(unpack), node.span));
    return results;
}

std::optional<Operands> Checker::callBuiltIn(const Node& node, const Token& name) {
    if (name.is("print") || name.is("println")) {
        printValues(node, name.text, true);
        return Operands();
    }
    if (!name.isAnyOf({"len", "min", "max", "panic", "int", "bool"})) {
        reportUnknown(name);
        return std::nullopt;
    }
    const bool takesMany = name.is("min") || name.is("max");
    if (takesMany ? node.size() < 2 : node.size() != 2) {
        reject(node.span, fmt::format("'{}' takes {}one argument, but is given {}", name.text,
                                      takesMany ? "at least " : "", node.size() - 1));
        return std::nullopt;
    }
    if (name.is("panic")) {
        panic(node);
        return Operands();
    }
    if (takesMany || name.is("len")) {
        return Operands{takesMany ? extreme(node, name.is("min")) : length(node[1])};
    }
    Operand value = operand(node[1]);
    const ast::TypeId type = name.is("int") ? ast::intType : ast::boolType;
    const bool converts = typeOf(as(value, type, "the value of this conversion")) == type;
    value.isUntyped = value.isRune = value.isPlace = false;
    return Operands{converts ? value : Operand()};
}

/// An array's length is a constant, unless finding the array takes a call.
Operand Checker::length(const Node& node) {
    const std::size_t callsBefore = callCount_;
    Operand value;
    const ast::StatementList code = gathered([&] { value = operand(node); });
    if (!value.isValid()) {
        return {};
    }
    if (value.mode != Mode::Text && !program_.types.isArray(value.type)) {
        return reject(node.span, fmt::format("'len' takes an array or a string, but this is {}", describe(value)));
    }
    const std::int64_t count = value.mode == Mode::Text ? std::ssize(*value.text) : program_.types[value.type].length;
    if (callCount_ == callsBefore) {
        return folded(Exact(count), {Mode::Constant, ast::intType, node.span});
    }
    code_.append(code);
    return valueOf(sequence({evaluate(value.id)}, constant(count, node.span)));
}

Operand Checker::extreme(const Node& node, bool wantsLeast) {
    const Operands values = arguments(node.children.subspan(1));
    Operand result = values[0];
    result.span = node.span;
    for (const Operand& value : values) {
        if (value.isValid() && value.type != ast::intType) {
            reject(value.span, value.mode == Mode::Text
                                   ? outsideSubset("ordering strings with 'min' or 'max'")
                                   : fmt::format("'{}' takes ints, but this is {}", node[0].text(), describe(value)));
        }
        if (value.type != ast::intType) {
            return {};
        }
        result.isUntyped = result.isUntyped && value.isUntyped;
        result.isRune = result.isUntyped && (result.isRune || value.isRune);
        result.number = wantsLeast ? std::min(result.number, value.number) : std::max(result.number, value.number);
    }
    if (std::ranges::all_of(values, &Operand::isConstant)) {
        return folded(result.number, result);
    }
    if (result.isRune) {
        defaultType(result);
        return {};
    }
    // Like a call, it is worked out in its turn among the calls.
    ++callCount_;
    const ast::VariableId best = temporary(ast::intType);
    emit(assign(use(best), as(values[0], ast::intType, ""), node.span));
    for (std::size_t index = 1; index < values.size(); ++index) {
        const ast::ExpressionId next = saved(valueOf(as(values[index], ast::intType, ""))).id;
        const ast::ExpressionId isBetter =
            binary(wantsLeast ? ast::BinaryOperator::Less : ast::BinaryOperator::Greater, next, use(best), node.span);
        emit(program_.add(ast::If{isBetter, assign(use(best), next, node.span)}, node.span));
    }
    return valueOf(use(best, node.span));
}

void Checker::panic(const Node& node) {
    const Operand value = expression(node[1]);
    ast::Trap trap{Fault::Panic};
    if (value.mode == Mode::Text) {
        trap.message = program_.texts.add(*value.text);
    } else if (value.isConstant() && checkFits(value)) {
        trap.message = program_.texts.add(value.type == ast::intType ? value.number.toString()
                                          : value.number.isZero()    ? "false"
                                                                     : "true");
    } else if (value.mode == Mode::Value) {
        emit(evaluate(value.id));
    }
    emit(program_.add(trap, node.span));
}

} // namespace triad::go
