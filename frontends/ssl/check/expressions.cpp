// Checks expressions: the choice among their kinds, and those kinds that need no file of their own.
#include "../syntax/literals.hpp"
#include "checker.hpp"
#include "triad/support/internal/invariant.hpp"

#include <fmt/core.h>
#include <utility>

namespace triad::ssl {

Checker::Checker(Model& model, const Unit& unit, const ast::FrontendInput& input)
    : model_(model), types_(model.types), unit_(unit), input_(input), labels_(unit.tree, input.diagnostics) {}

std::optional<std::int64_t> Checker::constantOf(const Node& expression, Form form, bool mustBeConstant) {
    Context inner = context_;
    inner.form = form;
    inner.needsConstant = true;
    const Context outer = std::exchange(context_, inner);
    const std::size_t errorsBefore = input_.diagnostics.errorCount();
    const TypeId type = value(expression);
    const std::optional<std::int64_t> constant = types_.isInteger(type) ? model_[expression].constant : std::nullopt;
    if (!constant && mustBeConstant && type != errorType && input_.diagnostics.errorCount() == errorsBefore) {
        diagnostics()
            .error(expression.span, "this must be a constant")
            .note("a constant gets a name from '#define NAME value' or from an 'enum'; a 'const' variable is not one");
    }
    context_ = outer;
    return constant;
}

TypeId Checker::peekAtType(const Node& expression) {
    const bool wasPeeking = std::exchange(context_.isPeeking, true);
    const TypeId type = value(expression);
    context_.isPeeking = wasPeeking;
    return isNull(expression) ? intType : type;
}

Diagnostic& Checker::fail(const Node& node, Span span, std::string message) {
    Meaning& meaning = model_[node];
    meaning.type = meaning.converted = errorType;
    meaning.constant.reset();
    return diagnostics().error(span, std::move(message));
}

const Meaning& Checker::check(const Node& node) {
    // A node may have been peeked at before, when its variables had other types.
    Meaning& meaning = model_[node];
    meaning = {.type = errorType, .converted = errorType, .symbol = meaning.symbol};
    switch (node.kind) {
    case Kind::Number:
    case Kind::Character:
        literal(node);
        break;
    case Kind::String:
        string(node, stringValue(node, diagnostics()), charType);
        break;
    case Kind::Name:
        name(node);
        break;
    case Kind::Call:
        call(node);
        break;
    case Kind::Index:
        index(node);
        break;
    case Kind::Member:
    case Kind::Arrow:
        member(node);
        break;
    case Kind::Prefix:
        prefix(node);
        break;
    case Kind::Postfix:
        increment(node);
        break;
    case Kind::Cast:
        cast(node);
        break;
    case Kind::CompoundLiteral:
        compoundLiteral(node);
        break;
    case Kind::SizeOf:
        sizeOf(node);
        break;
    case Kind::Binary:
        binary(node);
        break;
    case Kind::Conditional:
        conditional(node);
        break;
    case Kind::Assign:
        assignment(node);
        break;
    case Kind::Comma:
        discarded(node[0]);
        meaning.type = valueOrVoid(node[1]);
        break;
    default:
        failInvariant("the node is an expression");
    }
    return meaning;
}

TypeId Checker::valueOrVoid(const Node& node) {
    const TypeId type = check(node).type;
    if (types_.is(type, TypeKind::Void) && givesZeroForNoValue(node)) {
        if (unit_.tree.suspects.empty()) {
            diagnostics().warning(node.span, fmt::format("'{}' returns no value, so this is always 0", node.text()));
        }
        return model_[node].converted = intType;
    }
    if (types_.isRecord(type) && !types_.isComplete(type)) {
        fail(node, node.span, fmt::format("{} is declared, but its members are not", types_.quoted(type)));
        return errorType;
    }
    return model_[node].converted = types_.decayed(type);
}

TypeId Checker::value(const Node& node) {
    const TypeId type = valueOrVoid(node);
    if (type != voidType) {
        return type;
    }
    if (model_[node].isPlace) {
        fail(node, node.span, "nothing can be read through a 'void *'")
            .note("first cast it to a pointer to what is there");
    } else if (node.kind == Kind::Call && node[0].kind == Kind::Name) {
        fail(node, node.span, fmt::format("'{}' returns no value, but one is needed here", node.text()));
    } else {
        fail(node, node.span, "this has the type 'void', but a value is needed here");
    }
    return errorType;
}

void Checker::condition(const Node& node) {
    if (const TypeId type = value(node); types_.isRecord(type)) {
        fail(node, node.span,
             fmt::format("{} is neither true nor false; test one of its members", types_.quoted(type)));
    }
}

void Checker::name(const Node& node) {
    Meaning& meaning = model_[node];
    if (!meaning.symbol) {
        if (node.token->is("__func__") && context_.routine != nullptr) {
            string(node, std::string(context_.routine->definition->text()), types_.qualified(charType, {true}));
        }
        return; // the resolver has reported any other name that has no symbol
    }
    Symbol& symbol = model_[meaning.symbol];
    meaning.type = symbol.type;
    switch (symbol.kind) {
    case SymbolKind::Variable:
        meaning.isPlace = true;
        symbol.isNamedInSizeOf = symbol.isNamedInSizeOf || !context_.isEvaluated || context_.needsConstant;
        if (!symbol.isDefined && context_.isEvaluated && !context_.isPeeking &&
            reportedNames_.insert(symbol.name).second) {
            fail(node, node.span, fmt::format("'{}' is declared 'extern', but nothing defines it", symbol.name))
                .note("a program is one file with all that it includes, so remove this 'extern'", symbol.span);
        }
        break;
    case SymbolKind::Function:
        if (symbol.routine != nullptr && symbol.routine->isHandler()) {
            meaning.type = intType; // the address of its code, for a vector
        } else if (symbol.routine == nullptr && findFormattedFunction(symbol.name) != nullptr && context_.isEvaluated) {
            fail(node, node.span,
                 fmt::format("'{}' can only be called, since the compiler takes its format apart", symbol.name));
        } else {
            requireDefinition(node, symbol);
        }
        break;
    case SymbolKind::Constant:
        meaning.constant = symbol.value;
        if (input_.options.pedantic && !symbol.span) {
            diagnostics().warning(node.span,
                                  fmt::format("the SSL guide does not define '{}' [--pedantic]", node.text()));
        }
        break;
    case SymbolKind::Typedef:
        fail(node, node.span, fmt::format("'{}' is a type, but a value is needed here", symbol.name));
        break;
    }
}

void Checker::string(const Node& node, std::string bytes, TypeId element) {
    Meaning& meaning = model_[node];
    meaning.type = types_.arrayOf(element, std::ssize(bytes) + 1);
    meaning.isPlace = true;
    model_.strings[&node] = std::move(bytes);
}

void Checker::cast(const Node& node) {
    const TypeId to = types_.unqualified(model_[node[0]].type);
    const Node& operand = node[1];
    Meaning& meaning = model_[node];
    if (to == voidType) {
        check(operand);
        meaning.type = voidType;
        return;
    }
    const TypeId from = value(operand);
    if (from == errorType || to == errorType) {
        return;
    }
    if (!types_.isScalar(to) || !types_.isScalar(from)) {
        fail(node, node.span, fmt::format("{} cannot be cast to {}", types_.quoted(from), types_.quoted(to)))
            .note("only numbers and pointers can be cast");
        return;
    }
    convert(operand, to, true);
    meaning.type = to;
    meaning.constant = convertedConstant(operand);
    // This is how `offsetof` is written.
    if (operand.kind == Kind::Prefix && operand.token->is("&") && types_.isInteger(to)) {
        const std::optional<std::int64_t> address = constantAddressOf(operand[0]);
        meaning.constant = address ? std::optional(types_.formatOf(to).convert(*address & UINT16_MAX)) : std::nullopt;
    }
}

void Checker::sizeOf(const Node& node) {
    const Context outer = context_;
    context_.isEvaluated = false;
    context_.needsConstant = false;
    const TypeId type = node[0].kind == Kind::TypedName ? model_[node[0]].type : check(node[0]).type;
    context_ = outer;
    if (type == errorType) {
        return;
    }
    if (!types_.isComplete(type)) {
        fail(node, node.span, fmt::format("the size of {} is not known", types_.quoted(type)));
        return;
    }
    model_[node].type = unsignedType;
    model_[node].constant = types_.formatOf(unsignedType).convert(types_.sizeOf(type));
}

void Checker::compoundLiteral(const Node& node) {
    Meaning& meaning = model_[node];
    const TypeId type = model_[meaning.symbol].type;
    const InitialiserId values = context_.isPeeking ? InitialiserId() : initialiser(node[1], type);
    meaning.type = type;
    meaning.initialiser = values;
    meaning.isPlace = true;
}

void Checker::conditional(const Node& node) {
    condition(node[0]);
    // In what must be constant, the value that is not chosen may be anything, such as a division by zero.
    const std::optional<std::int64_t> choice = model_[node[0]].constant;
    const bool neededConstant = context_.needsConstant;
    for (const std::size_t side : {1U, 2U}) {
        context_.needsConstant = neededConstant && !(choice && (*choice != 0) != (side == 1));
        valueOrVoid(node[side]);
    }
    context_.needsConstant = neededConstant;
    typeConditional(node);
}

void Checker::typeConditional(const Node& node) {
    Meaning& meaning = model_[node];
    const TypeId left = typeOfValue(node[1]);
    const TypeId right = typeOfValue(node[2]);
    if (left == errorType || right == errorType || typeOfValue(node[0]) == errorType) {
        return;
    }
    if (left == voidType || right == voidType || (types_.isRecord(left) && left == right)) {
        meaning.type = left == right ? left : voidType;
        return;
    }
    if (!types_.isScalar(left) || !types_.isScalar(right)) {
        fail(node, node.token->span,
             fmt::format("the two values of '?' have types that do not fit together: {} and {}", types_.quoted(left),
                         types_.quoted(right)));
        return;
    }
    const bool areIntegers = types_.isInteger(left) && types_.isInteger(right);
    meaning.type = areIntegers ? commonIntegerType(node[1], node[2]) : commonPointerType(node, node[1], node[2]);
    convert(node[1], meaning.type);
    convert(node[2], meaning.type);
    meaning.hasWrapped = meaning.type == intType && (model_[node[1]].hasWrapped || model_[node[2]].hasWrapped);
    const std::optional<std::int64_t> choice = model_[node[0]].constant;
    const bool isWhollyConstant = model_[node[1]].constant && model_[node[2]].constant;
    if (choice && (isWhollyConstant || context_.needsConstant)) {
        meaning.constant = convertedConstant(node[*choice != 0 ? 1 : 2]);
    }
}

/// At least one of the two is a pointer. Under the rules of `func`, the first that is gives the type.
TypeId Checker::commonPointerType(const Node& node, const Node& left, const Node& right) {
    const TypeId first = typeOfValue(left);
    const TypeId second = typeOfValue(right);
    const bool areBothPointers = types_.isPointer(first) && types_.isPointer(second);
    if (areBothPointers && (isNull(left) || isNull(right))) {
        return isNull(left) ? second : first;
    }
    if (!areBothPointers) {
        if (isInC() && !isNull(types_.isPointer(first) ? right : left)) {
            diagnostics()
                .error(node.token->span, fmt::format("'{}' mixes a pointer and a number: {} and {}", node.text(),
                                                     types_.quoted(first), types_.quoted(second)))
                .note("to use what the pointer points to, put '*' before it; only 0 can stand for a pointer");
        }
        return types_.isPointer(first) ? first : second;
    }
    const TypeId one = types_.unqualified(types_[first].element);
    const TypeId other = types_.unqualified(types_[second].element);
    const bool areCompatible = types_.areCompatible(one, other);
    if (isInC() && !areCompatible && one != voidType && other != voidType) {
        diagnostics().warning(node.token->span, fmt::format("'{}' mixes pointers to different types: {} and {}",
                                                            node.text(), types_.quoted(first), types_.quoted(second)));
    }
    const TypeId target = areCompatible ? (types_.isComplete(one) ? one : other) : (isInC() ? voidType : one);
    const Qualifiers both = types_.qualifiersOf(types_[first].element) | types_.qualifiersOf(types_[second].element);
    return types_.pointerTo(types_.qualified(target, both));
}

} // namespace triad::ssl
