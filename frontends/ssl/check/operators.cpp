// Checks the operators, and folds those whose operands are constant.
//
// The two forms differ only in what a pointer may do. Under the rules of `func` it is also a plain `int`, so `p * 2`
// and `p < 0` mean something.
#include "triad/ast/operators.hpp"
#include "checker.hpp"

#include <fmt/core.h>

namespace triad::ssl {

using Operator = ast::BinaryOperator;

void Checker::prefix(const Node& node) {
    if (node.token->isAnyOf({"++", "--"})) {
        increment(node);
    } else if (node.token->is("&")) {
        addressOf(node);
    } else if (node.token->is("*")) {
        dereference(node);
    } else if (node.token->is("!")) {
        condition(node[0]);
        const Meaning& operand = model_[node[0]];
        model_[node].type = operand.converted == errorType ? errorType : intType;
        model_[node].constant = operand.constant ? std::optional(*operand.constant == 0 ? 1 : 0) : std::nullopt;
    } else {
        value(node[0]);
        typeUnary(node);
    }
}

void Checker::typeUnary(const Node& node) {
    Meaning& meaning = model_[node];
    if (node.token->is("+") && types_.isPointer(typeOfValue(node[0])) && !isInC()) {
        meaning.type = typeOfValue(node[0]);
        return;
    }
    const TypeId operand = asInteger(node[0], *node.token);
    if (operand == errorType) {
        return;
    }
    meaning.type = types_.promoted(operand);
    convert(node[0], meaning.type);
    meaning.hasWrapped = model_[node[0]].hasWrapped && !node.token->is("~");
    meaning.constant = convertedConstant(node[0]);
    if (meaning.constant && !node.token->is("+")) {
        const Word exact = ast::apply(unaryOperatorOf(*node.token), *meaning.constant, WordWidth(WordWidth::widest));
        meaning.constant = types_.formatOf(meaning.type).convert(exact);
    }
}

void Checker::binary(const Node& node) {
    const Operator op = *ast::findOperator(node.text());
    if (ast::isLogical(op)) {
        logical(node, op);
        return;
    }
    value(node[0]);
    value(node[1]);
    const TypeId type = operate(node, op, node[0], node[1]);
    model_[node].type = type;
    if (type != errorType) {
        fold(node, node[0], node[1]);
    }
}

void Checker::logical(const Node& node, Operator op) {
    condition(node[0]);
    const std::optional<std::int64_t> left = model_[node[0]].constant;
    const bool isSettled = left && (*left != 0) == (op == Operator::LogicalOr);
    const bool neededConstant = context_.needsConstant;
    context_.needsConstant = neededConstant && !isSettled;
    condition(node[1]);
    context_.needsConstant = neededConstant;

    Meaning& meaning = model_[node];
    const std::optional<std::int64_t> right = model_[node[1]].constant;
    meaning.type = typeOfValue(node[0]) == errorType || typeOfValue(node[1]) == errorType ? errorType : intType;
    meaning.op = op;
    if (left && (right || (isSettled && neededConstant))) {
        meaning.constant = (isSettled ? *left : *right) != 0 ? 1 : 0;
    }
}

/// Chooses the operation for two checked values, converts them for it, and returns the type of its result.
TypeId Checker::operate(const Node& node, Operator op, const Node& left, const Node& right) {
    if (typeOfValue(left) == errorType || typeOfValue(right) == errorType) {
        return errorType;
    }
    const bool isLeftPointer = types_.isPointer(typeOfValue(left));
    const bool isRightPointer = types_.isPointer(typeOfValue(right));
    const bool isUpdate = node.kind == Kind::Assign;
    if (op == Operator::Add && isLeftPointer && isRightPointer && (isInC() || !isUpdate)) {
        diagnostics()
            .error(node.token->span, "two pointers cannot be added")
            .note("'+' does not join strings; print them one after the other");
        return errorType;
    }
    if (op == Operator::Add && (isLeftPointer || (isRightPointer && !isUpdate))) {
        return addToPointer(node, Operator::PointerAdd, isLeftPointer ? left : right, isLeftPointer ? right : left);
    }
    if (op == Operator::Subtract && isLeftPointer) {
        return isRightPointer && !(isUpdate && isInC()) ? subtractPointers(node, left, right)
                                                        : addToPointer(node, Operator::PointerSubtract, left, right);
    }
    if (ast::isComparison(op) && (isLeftPointer || isRightPointer) && types_.isScalar(typeOfValue(left)) &&
        types_.isScalar(typeOfValue(right))) {
        return comparePointers(node, op, left, right);
    }
    return operateOnIntegers(node, op, left, right);
}

TypeId Checker::operateOnIntegers(const Node& node, Operator op, const Node& left, const Node& right) {
    if (asInteger(left, *node.token) == errorType || asInteger(right, *node.token) == errorType) {
        return errorType;
    }
    // The count of a shift has no say in the type.
    const TypeId working = ast::isShift(op) ? types_.promoted(typeOfValue(left)) : commonIntegerType(left, right);
    convert(left, working);
    convert(right, ast::isShift(op) ? types_.promoted(typeOfValue(right)) : working);
    model_[node].op = ast::forFormat(op, types_.formatOf(working));

    const std::optional<std::int64_t> count = ast::isShift(op) ? convertedConstant(right) : std::nullopt;
    if (const int bits = types_.formatOf(working).bits; isInC() && count && (*count < 0 || *count >= bits)) {
        diagnostics()
            .warning(right.span,
                     fmt::format("{} has {} bits, so this shifts them all out", types_.quoted(working), bits))
            .note("to shift in more bits, give the left operand a wider type, as in '1UL << 20'");
    }
    return ast::isComparison(op) ? intType : working;
}

bool Checker::canStep(const Node& at, TypeId pointer) {
    if (types_.isComplete(types_[pointer].element)) {
        return true;
    }
    Diagnostic& error = diagnostics().error(
        at.token->span,
        fmt::format("a {} cannot be moved along, since what it points to has no known size", types_.quoted(pointer)));
    if (types_.pointsTo(pointer, TypeKind::Void)) {
        error.note("to count in bytes, first cast it to 'char *'");
    }
    return false;
}

TypeId Checker::addToPointer(const Node& node, Operator op, const Node& pointer, const Node& count) {
    if (asInteger(count, *node.token) == errorType || !canStep(node, typeOfValue(pointer))) {
        return errorType;
    }
    convert(count, intType);
    model_[node].op = op;
    return typeOfValue(pointer);
}

TypeId Checker::subtractPointers(const Node& node, const Node& left, const Node& right) {
    const TypeId one = typeOfValue(left);
    const TypeId other = typeOfValue(right);
    if (isInC() &&
        !types_.areCompatible(types_.unqualified(types_[one].element), types_.unqualified(types_[other].element))) {
        diagnostics().error(node.token->span, fmt::format("pointers to different types cannot be subtracted: {} and {}",
                                                          types_.quoted(one), types_.quoted(other)));
        return errorType;
    }
    model_[node].op = Operator::PointerDifference;
    return canStep(node, one) ? intType : errorType;
}

/// Addresses are unsigned. Under the rules of `func`, whatever a pointer is compared with is an address too, such as an
/// untyped parameter. Only a constant `int` is not, so that `p < 0` can test for a marker such as -1.
TypeId Checker::comparePointers(const Node& node, Operator op, const Node& left, const Node& right) {
    if (isInC()) {
        commonPointerType(node, left, right); // for what it reports
    }
    bool isSigned = false;
    for (const Node* operand : {&left, &right}) {
        isSigned = isSigned || (!isInC() && typeOfValue(*operand) == intType && model_[*operand].constant);
        if (types_.isWide(typeOfValue(*operand))) {
            convert(*operand, unsignedType);
        }
    }
    model_[node].op = isSigned ? op : ast::asUnsigned(op);
    return intType;
}

void Checker::fold(const Node& node, const Node& left, const Node& right) {
    Meaning& meaning = model_[node];
    const bool mayOverflow =
        meaning.type == intType && (meaning.op == Operator::Add || meaning.op == Operator::Subtract ||
                                    meaning.op == Operator::Multiply || meaning.op == Operator::ShiftLeft);
    meaning.hasWrapped = (mayOverflow || (meaning.type == intType && ast::isDivision(meaning.op))) &&
                         (model_[left].hasWrapped || model_[right].hasWrapped);
    const std::optional<std::int64_t> first = convertedConstant(left);
    const std::optional<std::int64_t> second = convertedConstant(right);
    if (!first || !second || types_.isPointer(meaning.type) || meaning.op == Operator::PointerDifference) {
        return;
    }
    meaning.constant = ast::apply(meaning.op, *first, *second, types_.formatOf(typeOfValue(left)));
    if (!meaning.constant && context_.needsConstant) {
        fail(node, right.span, "this divides by zero");
    }
    const bool isWarnedOfAsShift = isInC() && meaning.op == Operator::ShiftLeft && wordWidth.shiftsOut(*second);
    if (mayOverflow && !isWarnedOfAsShift) {
        meaning.hasWrapped = meaning.hasWrapped ||
                             meaning.constant != ast::apply(meaning.op, *first, *second, types_.formatOf(longType));
    }
}

/// In `x op= y` the place is converted for the operation like any operand, and the result is converted back.
void Checker::assignment(const Node& node) {
    const bool isPlain = node.token->is("=");
    const TypeId type = modifiable(node[0], isPlain ? "assigned to" : "changed");
    model_[node].type = type;
    if (context_.isPeeking) {
        return; // the place settles the type, and going on would take quadratic time on a chain of assignments
    }
    if (isPlain) {
        store(node[1], type, {"assigned to"});
        return;
    }
    value(node[1]);
    const Operator op = *ast::findOperator(node.text().substr(0, node.text().size() - 1));
    if (operate(node, op, node[0], node[1]) == errorType) {
        model_[node].type = errorType;
    }
}

void Checker::increment(const Node& node) {
    const TypeId type = modifiable(node[0], "changed");
    const bool goesUp = node.token->is("++");
    Meaning& meaning = model_[node];
    if (types_.isPointer(type)) {
        meaning.type = canStep(node, type) ? type : errorType;
        meaning.op = goesUp ? Operator::PointerAdd : Operator::PointerSubtract;
    } else if (asInteger(node[0], *node.token) != errorType) {
        convert(node[0], types_.promoted(type));
        meaning.type = type;
        meaning.op = goesUp ? Operator::Add : Operator::Subtract;
    }
}

} // namespace triad::ssl
