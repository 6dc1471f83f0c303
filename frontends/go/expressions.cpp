// Checks names and indexing, and converts operands to the types that their uses need.
#include "checker.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::go {
namespace {

using Mode = Operand::Mode;

bool isEmittedAhead(const ast::Program& program, ast::ExpressionId id) {
    const ast::Expression::Node& node = program[id].node;
    if (const auto* unary = std::get_if<ast::Unary>(&node)) {
        return unary->op == ast::UnaryOperator::LogicalNot && isEmittedAhead(program, unary->operand);
    }
    const auto* binary = std::get_if<ast::Binary>(&node);
    return std::holds_alternative<ast::Call>(node) || (binary != nullptr && ast::isLogical(binary->op));
}

} // namespace

Operand Checker::reject(Span span, std::string message, std::string note) {
    Diagnostic& error = diagnostics_.error(span, std::move(message));
    if (!note.empty()) {
        error.note(std::move(note));
    }
    return {};
}

Operand Checker::expression(const Node& node) {
    // Declarations that are checked on demand add to the depth of the trees that need them.
    if (++depth_ > 2 * limits::treeHeight) {
        failTooHigh(node.span);
    }
    Operand result;
    switch (node.kind) {
    case Kind::Number:
        result = number(node);
        break;
    case Kind::Rune:
        result = rune(node);
        break;
    case Kind::String:
        result = string(node);
        break;
    case Kind::Name:
        result = name(node);
        break;
    case Kind::Index:
        result = index(node);
        break;
    case Kind::Unary:
        result = unaryOperation(node);
        break;
    case Kind::Bracketed:
        result = expression(node[0]);
        break;
    case Kind::Literal:
        result = arrayLiteral(node);
        break;
    case Kind::Binary:
        if (node.token->is("&&") || node.token->is("||")) {
            result = logicalOperation(node);
        } else {
            const Operand left = operand(node[0]);
            result = operation(node.text(), left, operand(node[1]), node.token->span, node.span);
        }
        break;
    case Kind::Call:
        if (const std::optional<Operands> results = call(node); results && results->size() == 1) {
            result = (*results)[0];
        } else if (results && node[0].kind == Kind::Selector) {
            reject(node.span, outsideSubset("using the results of a 'fmt' function"));
        } else if (results) {
            reject(node.span, fmt::format("'{}' returns {}, where one is needed", node[0].text(),
                                          results->empty() ? "no value" : countOf(results->size(), "value")));
        }
        break;
    default:
        if (node[0].token->is("fmt") || expression(node[0]).isValid()) {
            reject(node.span,
                   outsideSubset(node[0].token->is("fmt") ? "a function as a value" : "a field or a method"));
        }
    }
    --depth_;
    result.span = node.span;
    return result;
}

Operand Checker::operand(const Node& node) {
    const Operand result = expression(node);
    return result.mode == Mode::Value && isEmittedAhead(program_, result.id) ? saved(result) : result;
}

Operand Checker::saved(const Operand& value) {
    if (value.mode != Mode::Value || std::holds_alternative<ast::Constant>(program_[value.id].node)) {
        return value;
    }
    const ast::VariableId copy = scratch(value.type);
    if (std::holds_alternative<ast::Call>(program_[value.id].node)) {
        emit(program_.add(ast::Unpack{value.id, {copy}}, value.span));
    } else {
        initialise(copy, valueOf(value.id), value.span);
    }
    Operand result = value;
    result.id = use(copy, value.span);
    result.isPlace = false;
    return result;
}

Operand Checker::name(const Node& node) {
    const Symbol* symbol = find(node.text());
    if (symbol == nullptr) {
        if (node.token->is("true") || node.token->is("false")) {
            return {.mode = Mode::Constant,
                    .type = ast::boolType,
                    .isUntyped = true,
                    .number = Exact(node.token->is("true") ? 1 : 0)};
        }
        if (node.token->is("iota") && context_.iota) {
            return {.mode = Mode::Constant, .type = ast::intType, .isUntyped = true, .number = Exact(*context_.iota)};
        }
        if (node.token->isAnyOf({"_", "iota", "int", "bool", "len", "min", "max", "print", "println", "panic"})) {
            return reject(node.span, fmt::format("'{}' is not a value{}", node.text(),
                                                 node.token->is("iota") ? " outside a 'const'" : ""));
        }
        reportUnknown(*node.token);
        return {};
    }
    if (symbol->role == Symbol::Role::Constant) {
        resolve(*symbol->entity, node.token);
        return symbol->entity->constant;
    }
    if (symbol->role != Symbol::Role::Variable) {
        return symbol->role == Symbol::Role::Package ? reject(node.span, "a package is not a value")
                                                     : reject(node.span, outsideSubset("a function as a value"),
                                                              fmt::format("to call it, write '{}(...)'", node.text()));
    }
    if (symbol->entity != nullptr) {
        if (program_.variables[symbol->variable].type == ast::voidType) {
            resolve(*symbol->entity, node.token);
        }
        context_.entity->references.push_back(symbol->entity);
    }
    program_.variables[symbol->variable].mayGoUnused = true;
    Operand result = valueOf(use(symbol->variable, node.span));
    result.isPlace = true;
    return result.type == ast::voidType ? Operand() : result;
}

Operand Checker::index(const Node& node) {
    const Operand array = operand(node[0]);
    const Operand position = operand(node[1]);
    if (array.mode == Mode::Text) {
        return reject(node.span, outsideSubset("indexing a string"));
    }
    if (array.isValid() && !program_.types.isArray(array.type)) {
        return reject(node[0].span, fmt::format("only an array can be indexed, and this is {}", describe(array)));
    }
    const ast::ExpressionId offset = as(position, ast::intType, "an index");
    if (!array.isValid()) {
        return {};
    }
    const std::int64_t length = program_.types[array.type].length;
    if (const auto* known = std::get_if<ast::Constant>(&program_[offset].node);
        known != nullptr && typeOf(offset) == ast::intType && (known->value < 0 || known->value >= length)) {
        reject(position.span, fmt::format("the index {} is out of range: the elements are numbered from 0 to {}",
                                          known->value, length - 1));
    }
    Operand result = valueOf(element(array.id, offset, node.span, ast::BoundsCheck::Always));
    result.isPlace = array.isPlace;
    return result;
}

std::string Checker::describe(const Operand& value) const {
    if (value.mode == Mode::Text) {
        return "a string";
    }
    return (value.type == ast::intType ? "an " : "a ") + program_.types.spell(value.type);
}

bool Checker::checkFits(const Operand& constant) {
    const int bits = program_.width.bits();
    if (!constant.number.fitsIn(bits)) {
        reject(constant.span,
               fmt::format("the constant {} does not fit in an int, which has {} bits here", constant.number.toString(),
                           bits),
               constant.number.fitsIn(WordWidth::widest)
                   ? fmt::format("on {}, an int has 64 bits unless -b says otherwise", options_.machineWithAnyWidth)
                   : "");
    }
    return constant.number.fitsIn(bits);
}

/// What is wrong gives an expression of no type, about which nothing more is said.
ast::ExpressionId Checker::as(const Operand& value, ast::TypeId type, std::string_view role) {
    const bool isKnown = value.isValid() && type && type != ast::voidType && value.type != ast::voidType;
    if (isKnown && value.type != type) {
        reject(value.span,
               fmt::format("{} must be {}, but this is {}", role, describe({Mode::Value, type}), describe(value)),
               value.type == ast::boolType && type == ast::intType ? "Go never turns a bool into a number; use an 'if'"
                                                                   : "");
    } else if (isKnown && value.mode == Mode::Value) {
        return value.id;
    } else if (isKnown && checkFits(value)) {
        return constant(value.number.toInteger(), value.span, type);
    }
    return constant(0, {}, ast::voidType);
}

ast::TypeId Checker::defaultType(const Operand& value) {
    if (value.mode == Mode::Text) {
        reject(value.span, outsideSubset("a string variable"), "a string can be printed, or named with 'const'");
    } else if (value.isRune) {
        reject(value.span, outsideSubset("the type 'rune'"), "convert it, as in int('a')");
    } else if (value.isValid() && value.type != ast::voidType) {
        return value.type;
    }
    return {};
}

} // namespace triad::go
