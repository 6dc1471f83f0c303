// Translates SSL's expressions. Numbers and pointers convert freely; a type decides only what is scaled and accessed.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

using Operator = ast::BinaryOperator;

/// The addresses at which the language promises that every access is made.
constexpr Word firstDeviceAddress = 0x1800;
constexpr Word lastDeviceAddress = 0x18FF;

} // namespace

ast::ExpressionId Translator::value(const Node& node) {
    return decayed(valueOrArray(node));
}

ast::ExpressionId Translator::decayed(ast::ExpressionId expression) {
    const ast::Type type = program_.types[typeOf(expression)];
    if (type.kind != ast::TypeKind::Array) {
        return expression;
    }
    return program_.add(ast::AddressOf{expression}, program_.types.pointerTo(type.element), spanOf(expression));
}

/// The same value as another scalar type. A place keeps its own, as that says how wide the access is.
ast::ExpressionId Translator::retyped(ast::ExpressionId expression, ast::TypeId type) {
    return program_.add(ast::Sequence{block({}), expression}, type, spanOf(expression));
}

ast::ExpressionId Translator::valueOrArray(const Node& node) {
    switch (node.kind) {
    case Kind::Number:
    case Kind::Character:
        return constant(literalValue(node, wordWidth, diagnostics_).value_or(1), node.span);
    case Kind::String:
        return stringLiteral(node);
    case Kind::Name:
        isMentioned_[names_.variableOf(node)] = true;
        return use(names_.variableOf(node), node.span);
    case Kind::Call:
        return call(node, true);
    case Kind::Index:
        return index(node);
    case Kind::Prefix:
        return prefix(node);
    case Kind::Postfix:
        return update(node, node.text().substr(1), nullptr);
    case Kind::Binary:
        return binaryOperation(node);
    case Kind::Conditional:
        return conditional(node);
    case Kind::Assign: {
        if (!node.token->is("=")) {
            return update(node, node.text().substr(0, node.text().size() - 1), node.children[1]);
        }
        const ast::ExpressionId target = place(node[0], "assigned to");
        return program_.add(ast::Assign{target, stored(node[1], typeOf(target))}, typeOf(target), node.span);
    }
    default:
        diagnostics_.error(node.span, "only an array takes a list of values")
            .note("declare one with brackets, as in 'int a[3]'");
        return constant(0);
    }
}

ast::ExpressionId Translator::place(const Node& node, std::string_view purpose) {
    const std::size_t errorsBefore = diagnostics_.errorCount();
    const ast::ExpressionId found = valueOrArray(node);
    const bool isPlace =
        node.kind == Kind::Name || node.kind == Kind::Index || (node.kind == Kind::Prefix && node.token->is("*"));
    if (isPlace && !program_.types.isArray(typeOf(found))) {
        return found;
    }
    if (diagnostics_.errorCount() == errorsBefore) {
        diagnostics_.error(node.span,
                           isPlace ? fmt::format("a whole array cannot be {}; work on its elements in a loop", purpose)
                                   : fmt::format("only a variable, an element or '*pointer' can be {}", purpose));
    }
    return use(temporary(ast::intType));
}

bool Translator::isDeviceAddress(ast::ExpressionId expression) const {
    const std::optional<Word> address = ast::constantValue(program_, expression);
    return address && *address >= firstDeviceAddress && *address <= lastDeviceAddress;
}

/// A value on its way into a variable. Pointing a pointer at a device is marked as the use of one.
ast::ExpressionId Translator::stored(const Node& node, ast::TypeId destination) {
    const ast::ExpressionId source = value(node);
    if (program_.types.isPointer(destination) && isPointer(source) && typeOf(source) != destination) {
        diagnostics_.warning(node.span, fmt::format("this '{}' is used as '{}', which reads elements of another size",
                                                    spellType(program_.types, typeOf(source)),
                                                    spellType(program_.types, destination)));
    }
    const bool pointsAtDevice = program_.types.isPointer(destination) && isDeviceAddress(source);
    return pointsAtDevice ? addressOf(dereference(source, ast::Reach::Device, node.span)) : source;
}

ast::ExpressionId Translator::stringLiteral(const Node& node) {
    std::vector<Word> bytes;
    for (const char byte : stringValue(node, diagnostics_)) {
        bytes.push_back(static_cast<unsigned char>(byte));
    }
    bytes.push_back(0);
    const ast::TypeId type = program_.types.arrayOf(ast::byteType, std::ssize(bytes));
    return use(program_.variables.add({{}, type, ast::Storage::Global, node.span, std::move(bytes)}), node.span);
}

ast::ExpressionId Translator::through(ast::ExpressionId pointer, Span span) {
    hasCalled_ = hasCalled_ || routine_ == nullptr;
    return dereference(pointer, isDeviceAddress(pointer) ? ast::Reach::Device : ast::Reach::Anywhere, span);
}

ast::ExpressionId Translator::index(const Node& node) {
    const ast::ExpressionId base = valueOrArray(node[0]);
    const ast::ExpressionId position = value(node[1]);
    if (program_.types.isArray(typeOf(base))) {
        return element(base, position, node.span);
    }
    noteLaterFeature(options_, node.token->span, "indexing what is not an array", diagnostics_);
    const ast::ExpressionId pointer = isPointer(base) ? base : retyped(base, program_.types.pointerTo(ast::intType));
    return through(binary(Operator::PointerAdd, pointer, position, node.span), node.span);
}

ast::ExpressionId Translator::prefix(const Node& node) {
    if (node.token->is("++") || node.token->is("--")) {
        return update(node, node.text().substr(1), nullptr);
    }
    if (node.token->is("&")) {
        const bool isArray =
            node[0].kind == Kind::Name && program_.types.isArray(program_.variables[names_.variableOf(node[0])].type);
        return isArray || node[0].kind == Kind::String ? value(node[0])
                                                       : addressOf(place(node[0], "pointed to with '&'"));
    }
    const ast::ExpressionId operand = value(node[0]);
    if (node.token->is("*")) {
        return through(operand, node.span);
    }
    return node.token->is("+") ? operand : unary(unaryOperatorOf(*node.token), operand, node.span);
}

ast::ExpressionId Translator::binaryOperation(const Node& node) {
    const Operator op = *ast::findOperator(node.text());
    const ast::ExpressionId left = value(node[0]);
    const ast::ExpressionId right = value(node[1]);
    if (op == Operator::Subtract && isPointer(left)) {
        return binary(isPointer(right) ? Operator::PointerDifference : Operator::PointerSubtract, left, right,
                      node.span);
    }
    if (op != Operator::Add || (!isPointer(left) && !isPointer(right))) {
        return binary(op, left, right, node.span);
    }
    if (isPointer(left) && isPointer(right)) {
        diagnostics_.error(node.token->span, "two pointers cannot be added")
            .note("'+' does not join strings; print them one after the other");
    }
    if (isPointer(left)) {
        return binary(Operator::PointerAdd, left, right, node.span);
    }
    const ast::VariableId count = temporary(ast::intType); // the left operand is still evaluated first
    return sequence({assign(use(count), left, node.span)}, binary(Operator::PointerAdd, right, use(count), node.span));
}

ast::ExpressionId Translator::conditional(const Node& node) {
    const ast::Conditional choice{value(node[0]), value(node[1]), value(node[2])};
    const ast::ExpressionId typical = isPointer(choice.whenTrue) ? choice.whenTrue : choice.whenFalse;
    return program_.add(choice, isPointer(typical) ? typeOf(typical) : ast::intType, node.span);
}

/// Without an operand it counts by one.
ast::ExpressionId Translator::update(const Node& node, std::string_view op, const Node* operand) {
    ast::Update change{*ast::findOperator(op), place(node[0], "changed"),
                       operand != nullptr ? value(*operand) : constant(1), node.kind == Kind::Postfix};
    if (isPointer(change.place) && change.op == Operator::Add) {
        change.op = Operator::PointerAdd;
    } else if (isPointer(change.place) && change.op == Operator::Subtract) {
        change.op = isPointer(change.operand) ? Operator::PointerDifference : Operator::PointerSubtract;
    }
    return program_.add(change, typeOf(change.place), node.span);
}

} // namespace triad::ssl
