// Translates SSL's expressions, with the types, conversions and operations that the checker has chosen.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/device_addresses.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {

ast::ExpressionId Translator::decayedValue(const Node& node) {
    const ast::ExpressionId whole = expression(node);
    if (!program_.types.isArray(typeOf(whole))) {
        return whole;
    }
    return program_.add(ast::AddressOf{whole}, program_.types.pointerTo(program_.types[typeOf(whole)].element),
                        spanOf(whole));
}

/// In the AST, a byte and an address can take part in the arithmetic of words as they are.
ast::ExpressionId Translator::value(const Node& node) {
    const ast::ExpressionId result = decayedValue(node);
    const ast::TypeId from = typeOf(result);
    const ast::TypeId to = representationOf(model_[node].converted);
    const bool isWordAlready = to == ast::intType && (from == ast::byteType || program_.types.isPointer(from));
    if (isWordAlready || to == ast::voidType || from == to) {
        return result;
    }
    const std::optional<std::int64_t> known = model_[node].constant;
    return known && std::holds_alternative<ast::Constant>(program_[result].node) ? constant(*known, spanOf(result), to)
                                                                                 : convert(result, to);
}

/// A store into a byte truncates by itself. Pointing a pointer at a device counts as the use of one.
ast::ExpressionId Translator::stored(const Node& node) {
    const ast::ExpressionId result = value(node);
    if (program_.types.isPointer(typeOf(result)) && isDeviceAddress(result)) {
        usesOfDevices_.push_back(useOfDevices(placeOf(node)));
    }
    const auto* conversion = std::get_if<ast::Convert>(&program_[result].node);
    const bool goesIntoByte = representationOf(model_[node].converted) == ast::byteType;
    const bool onlyTruncates = goesIntoByte && conversion != nullptr && typeOf(conversion->operand) == ast::intType;
    return onlyTruncates ? conversion->operand : result;
}

ast::StatementId Translator::useOfDevices(Span span) {
    const ast::ExpressionId device = dereference(constant(deviceAddresses::first), ast::Reach::Device, span);
    return program_.add(ast::Evaluate{addressOf(device)}, {});
}

bool Translator::isDeviceAddress(ast::ExpressionId expression) const {
    const std::optional<Word> address = ast::constantValue(program_, expression);
    return address && *address >= deviceAddresses::first && *address < deviceAddresses::end;
}

ast::ExpressionId Translator::expression(const Node& node) {
    const Meaning& meaning = model_[node];
    const Span span = placeOf(node);
    const ast::TypeId type = representationOf(meaning.type);
    // In a `func`, arithmetic on `int`s stays as it was written, so that the optimiser can be seen to fold it.
    const bool isOperation = node.kind == Kind::Prefix || node.kind == Kind::Binary || node.kind == Kind::Conditional;
    if (meaning.constant && !(isOperation && meaning.type == intType && form() == Form::Func)) {
        return constant(*meaning.constant, span, type);
    }
    switch (node.kind) {
    case Kind::String:
        return stringVariable(model_.strings.at(&node), span);
    case Kind::Name:
        return name(node);
    case Kind::Call:
        return call(node, true);
    case Kind::Index:
        return index(node);
    case Kind::Member:
    case Kind::Arrow:
        return memberOf(node);
    case Kind::Prefix:
        return prefix(node);
    case Kind::Postfix:
        return update(node, nullptr);
    case Kind::Cast:
        return meaning.type == voidType ? sequence({expressionStatement(node[1])}, constant(0, span, ast::voidType))
                                        : convert(value(node[1]), type);
    case Kind::CompoundLiteral:
        return compoundLiteral(node);
    case Kind::Binary:
        return binaryOperation(node);
    case Kind::Conditional:
        return program_.add(ast::Conditional{value(node[0]), value(node[1]), value(node[2])}, type, span);
    case Kind::Assign:
        return node.token->is("=") ? program_.add(ast::Assign{expression(node[0]), stored(node[1])}, type, span)
                                   : update(node, node.children[1]);
    case Kind::Comma:
        return program_.add(ast::Sequence{expressionStatement(node[0]), value(node[1])}, type, span);
    default:
        failInvariant("the node is an expression that is not constant");
    }
}

ast::ExpressionId Translator::name(const Node& node) {
    const SymbolId id = model_[node].symbol;
    const Span span = placeOf(node);
    if (!id) {
        return stringVariable(model_.strings.at(&node), span); // `__func__`
    }
    const Symbol& symbol = model_[id];
    if (symbol.kind == SymbolKind::Variable) {
        if (routine_ == nullptr) {
            mentioned_.insert(variableOf(id));
        }
        return use(variableOf(id), span);
    }
    if (symbol.routine != nullptr && symbol.routine->isHandler()) {
        return program_.add(ast::HandlerAddress{functionOf(id)}, ast::intType, span);
    }
    const ast::FunctionId function = functionOf(id);
    if (symbol.routine == nullptr && !isPassedAlike(types_[symbol.type], program_.functions[function])) {
        diagnostics_
            .error(node.span,
                   fmt::format("the library's '{}' has another type than the program gives it, so it can only be "
                               "called directly",
                               symbol.name))
            .note("it is declared here; its header would give it the right type", symbol.span);
    }
    return program_.add(ast::FunctionValue{function}, program_.types.function(), span);
}

/// A direct call converts what it has to. One through a pointer needs each value to have the right number of words.
bool Translator::isPassedAlike(const Type& declared, const ast::Function& function) {
    const auto wordsOf = [&](ast::TypeId type) {
        if (type == ast::voidType || program_.types.isAggregate(type)) {
            return 0;
        }
        return std::max(1, program_.types.formatOf(type, wordWidth).bits / wordWidth.bits());
    };
    const auto isAlike = [&](TypeId written, ast::VariableId parameter) {
        return wordsOf(representationOf(written)) == wordsOf(program_.variables[parameter].type);
    };
    return wordsOf(representationOf(declared.element)) ==
               wordsOf(function.results.empty() ? ast::voidType : function.results[0]) &&
           (declared.prototype == Prototype::None ||
            std::ranges::equal(declared.parameters, function.parameters, isAlike));
}

/// What is reached through a pointer in a `func` may always be a device, as in the first release. A member, or anything
/// in C's form, can be one only if the program makes pointers out of numbers.
ast::ExpressionId Translator::through(ast::ExpressionId pointer, const Node& access, TypeId target) {
    hasCalled_ = hasCalled_ || routine_ == nullptr;
    const bool mayBeDevice = model_.mayPointAtDevices || (form() == Form::Func && access.kind != Kind::Arrow);
    ast::Reach reach = mayBeDevice ? ast::Reach::Anywhere : ast::Reach::Variables;
    if (isDeviceAddress(pointer)) {
        reach = ast::Reach::Device;
    } else if (types_.qualifiersOf(target).isVolatile) {
        reach = ast::Reach::Volatile;
    }
    return program_.add(ast::Dereference{pointer, reach}, representationOf(target), placeOf(access));
}

/// An array of known length is indexed as one, so that the index can be checked.
ast::ExpressionId Translator::index(const Node& node) {
    for (const std::size_t side : {0U, 1U}) {
        const TypeId type = model_[node[side]].type;
        // Where the array is second, it is evaluated first. That cannot be told from the order written if it is a name.
        const bool isInOrder = side == 0 || node[1].kind == Kind::Name || node[1].kind == Kind::String;
        if (types_.isArray(type) && types_.isComplete(type) && types_.isPointer(model_[node[side]].converted) &&
            isInOrder) {
            const ast::ExpressionId array = expression(node[side]);
            return element(array, value(node[1 - side]), placeOf(node));
        }
    }
    return through(pointerSum(node), node, model_[node].type);
}

ast::ExpressionId Translator::memberOf(const Node& node) {
    const bool hasArrow = node.kind == Kind::Arrow;
    const TypeId record = hasArrow ? types_[model_[node[0]].converted].element : model_[node[0]].type;
    ast::ExpressionId place = hasArrow ? through(value(node[0]), node, record) : expression(node[0]);
    const std::optional<MemberPath> path = types_.findMember(record, node.text());
    for (const std::uint32_t field : path->fields) {
        place = member(place, field, placeOf(node));
    }
    std::get<ast::Member>(program_.expressions[place].node).isVolatile =
        types_.qualifiersOf(model_[node].type).isVolatile;
    return place;
}

/// As in C, `&a[n]` is a proper address for an array of n elements, so --checked lets it pass.
ast::ExpressionId Translator::addressOfPlace(const Node& node) {
    const ast::ExpressionId target = expression(node[0]);
    if (!model_[node[0]].isPlace) {
        return target; // a function or a handler, which is its own address
    }
    if (auto* element = std::get_if<ast::Index>(&program_.expressions[target].node)) {
        element->check = ast::BoundsCheck::AddressWhenChecked;
    }
    return program_.add(ast::AddressOf{target}, representationOf(model_[node].type), spanOf(target));
}

ast::ExpressionId Translator::prefix(const Node& node) {
    if (node.token->isAnyOf({"++", "--"})) {
        return update(node, nullptr);
    }
    if (node.token->is("&")) {
        return addressOfPlace(node);
    }
    const ast::ExpressionId operand = value(node[0]);
    if (node.token->is("*")) {
        return model_[node].isPlace ? through(operand, node, model_[node].type) : operand;
    }
    return node.token->is("+") ? convert(operand, representationOf(model_[node].type))
                               : unary(unaryOperatorOf(*node.token), operand, placeOf(node));
}

ast::ExpressionId Translator::binaryOperation(const Node& node) {
    const ast::BinaryOperator op = model_[node].op;
    if (op == ast::BinaryOperator::PointerAdd) {
        return pointerSum(node);
    }
    const ast::ExpressionId left = value(node[0]);
    const ast::ExpressionId right = value(node[1]);
    supplyRoutine(op, typeOf(left), right);
    return binary(op, left, right, placeOf(node));
}

/// The pointer may be the second operand, but the first is still evaluated first.
ast::ExpressionId Translator::pointerSum(const Node& node) {
    const Span span = placeOf(node);
    const ast::ExpressionId left = value(node[0]);
    const ast::ExpressionId right = value(node[1]);
    if (types_.isPointer(model_[node[0]].converted)) {
        return binary(ast::BinaryOperator::PointerAdd, left, right, span);
    }
    if (ast::constantValue(program_, left)) {
        return binary(ast::BinaryOperator::PointerAdd, right, left, span);
    }
    const ast::VariableId count = temporary(ast::intType);
    return sequence({assign(use(count), left, span)}, binary(ast::BinaryOperator::PointerAdd, right, use(count), span));
}

/// Without an operand it counts by one.
ast::ExpressionId Translator::update(const Node& node, const Node* operand) {
    const ast::BinaryOperator op = model_[node].op;
    const ast::ExpressionId place = expression(node[0]);
    const ast::TypeId working = representationOf(model_[node[0]].converted);
    const bool isWord = working == ast::intType && program_.types[typeOf(place)].kind != ast::TypeKind::Integer;
    const ast::ExpressionId right = operand != nullptr
                                        ? value(*operand)
                                        : constant(1, {}, program_.types.isPointer(working) ? ast::intType : working);
    supplyRoutine(op, working, right);
    const ast::Update change{op, place, right, node.kind == Kind::Postfix,
                             isWord || working == typeOf(place) ? ast::TypeId() : working};
    return program_.add(change, typeOf(place), placeOf(node));
}

} // namespace triad::ssl
