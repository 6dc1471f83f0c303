// Translates SSL's expressions. Their types follow the rules in typing.hpp.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/device_addresses.hpp"
#include "triad/support/internal/invariant.hpp"

#include <fmt/core.h>

namespace triad::ssl {

using Operator = ast::BinaryOperator;

ast::ExpressionId Translator::value(const Node& node) {
    return decayed(valueOrArray(node));
}

ast::ExpressionId Translator::decayed(ast::ExpressionId expression) {
    const ast::TypeId type = decay(program_.types, typeOf(expression));
    return type == typeOf(expression) ? expression : program_.add(ast::AddressOf{expression}, type, spanOf(expression));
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
        return name(node);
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
    case Kind::Comma: {
        const ast::StatementId first = discarded(node[0]);
        const ast::ExpressionId last = value(node[1]);
        return program_.add(ast::Sequence{first, last}, typeOf(last), node.span);
    }
    case Kind::List:
        diagnostics_.error(node.span, "only an array takes a list of values")
            .note("declare one with brackets, as in 'int a[3]'");
        return constant(0);
    default:
        failInvariant("the node is an expression");
    }
}

ast::ExpressionId Translator::name(const Node& node) {
    if (const ast::VariableId variable = names_.variableOf(node)) {
        isMentioned_[variable] = true;
        return use(variable, node.span);
    }
    if (const auto handler = names_.handlers.find(&node); handler != names_.handlers.end()) {
        return program_.add(ast::HandlerAddress{handler->second}, ast::intType, node.span);
    }
    if (options_.pedantic) {
        diagnostics_.warning(node.span, fmt::format("the SSL guide does not define '{}' [--pedantic]", node.text()));
    }
    return constant(names_.constants.at(&node), node.span);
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
    return address && *address >= deviceAddresses::first && *address < deviceAddresses::end;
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

/// As in C, `x[y]` is `*(x + y)`, so the array may be on either side.
ast::ExpressionId Translator::index(const Node& node) {
    const ast::ExpressionId left = valueOrArray(node[0]);
    const ast::ExpressionId right = valueOrArray(node[1]);
    if (program_.types.isArray(typeOf(left))) {
        return element(left, decayed(right), node.span);
    }
    noteLaterFeature(options_, node.token->span, "indexing what is not an array", diagnostics_);
    if (isPointer(left)) {
        return through(binary(Operator::PointerAdd, left, decayed(right), node.span), node.span);
    }
    if (program_.types.isArray(typeOf(right))) {
        return element(right, left, node.span); // naming an array has no effect, so the order does not matter
    }
    const ast::ExpressionId base = isPointer(right) ? left : retyped(left, program_.types.pointerTo(ast::intType));
    return through(sum(base, right, node.span), node.span);
}

ast::ExpressionId Translator::sum(ast::ExpressionId left, ast::ExpressionId right, Span span) {
    if (!program_.types.isPointer(typeOfSum(program_.types, typeOf(left), typeOf(right)))) {
        return binary(Operator::Add, left, right, span);
    }
    if (!isPointerSecond(program_.types, typeOf(left), typeOf(right))) {
        return binary(Operator::PointerAdd, left, right, span);
    }
    const ast::VariableId count = temporary(ast::intType); // the left operand is still evaluated first
    return sequence({assign(use(count), left, span)}, binary(Operator::PointerAdd, right, use(count), span));
}

/// What a pointer is compared with is an address too, such as an untyped parameter or the result of a function. Only a
/// constant is not, so that `p < 0` can test for a marker such as -1.
bool Translator::comparesAddresses(ast::ExpressionId left, ast::ExpressionId right) const {
    return (isPointer(left) || isPointer(right)) && !ast::constantValue(program_, left) &&
           !ast::constantValue(program_, right);
}

/// As in C, `&a[n]` is a proper address for an array of n elements, so --checked lets it pass.
ast::ExpressionId Translator::addressOfPlace(const Node& node) {
    const ast::ExpressionId target = place(node, "pointed to with '&'");
    if (auto* element = std::get_if<ast::Index>(&program_.expressions[target].node)) {
        element->check = ast::BoundsCheck::AddressWhenChecked;
    }
    return addressOf(target);
}

ast::ExpressionId Translator::prefix(const Node& node) {
    if (node.token->is("++") || node.token->is("--")) {
        return update(node, node.text().substr(1), nullptr);
    }
    if (node.token->is("&")) {
        const ast::VariableId variable = node[0].kind == Kind::Name ? names_.variableOf(node[0]) : ast::VariableId();
        const bool isArray =
            node[0].kind == Kind::String || (variable && program_.types.isArray(program_.variables[variable].type));
        const bool isAddressAlready = isArray || names_.handlers.contains(&node[0]);
        return isAddressAlready ? value(node[0]) : addressOfPlace(node[0]);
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
        const bool givesPointer =
            program_.types.isPointer(typeOfDifference(program_.types, typeOf(left), typeOf(right)));
        return binary(givesPointer ? Operator::PointerSubtract : Operator::PointerDifference, left, right, node.span);
    }
    if (op == Operator::Add) {
        if (isPointer(left) && isPointer(right)) {
            diagnostics_.error(node.token->span, "two pointers cannot be added")
                .note("'+' does not join strings; print them one after the other");
        }
        return sum(left, right, node.span);
    }
    const bool isUnsigned = ast::isComparison(op) && comparesAddresses(left, right);
    return binary(isUnsigned ? ast::asUnsigned(op) : op, left, right, node.span);
}

ast::ExpressionId Translator::conditional(const Node& node) {
    const ast::Conditional choice{value(node[0]), value(node[1]), value(node[2])};
    return program_.add(choice, typeOfChoice(program_.types, typeOf(choice.whenTrue), typeOf(choice.whenFalse)),
                        node.span);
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
