// Translates the comparisons. A struct or an array gets a function that compares it part by part.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

namespace triad::go {

Expression Translator::comparison(std::string_view op, Value left, Value right) {
    const Operator code = *ast::findOperator(op);
    const Type& shape = types_.underlying(left.type);
    if (shape.kind == TypeKind::Integer && types_.is(right.type, TypeKind::Integer)) {
        return operate(ast::forFormat(code, shape.format), left.id, right.id);
    }
    if (code == Operator::Equal || code == Operator::NotEqual) {
        const Expression areEqual = equal(left, right);
        return code == Operator::Equal ? areEqual : negated(areEqual);
    }
    if (shape.kind == TypeKind::String) {
        return operate(code, callPure("runtime.compareStrings", {left.id, right.id}), number(0));
    }
    const std::string_view name = op.size() == 1 ? "runtime.isFloatLess" : "runtime.isFloatAtMost";
    return op[0] == '<' ? floatOperation(name, left, right) : floatOperation(name, right, left);
}

/// The first field of a slice, a function and an interface is zero exactly if that is nil.
Expression Translator::isNil(Value value) {
    return isZero(program_.types.isRecord(typeOf(value.id)) ? field(value.id, 0) : value.id);
}

Expression Translator::equal(Value left, Value right) {
    const auto isZeroValue = [&](Value each) {
        const auto* composite = std::get_if<ast::Composite>(&program_[each.id].node);
        return composite != nullptr && composite->parts.empty();
    };
    if (types_.is(left.type, TypeKind::Interface) != types_.is(right.type, TypeKind::Interface)) {
        const Expression first = as(left, types_.any);
        return equalInterfaces(first, as(right, types_.any));
    }
    const Type& shape = types_.underlying(left.type);
    if (isZeroValue(left) && !isZeroValue(right)) {
        std::swap(left, right);
    }
    switch (shape.kind) {
    case TypeKind::Float:
        return floatOperation("runtime.areFloatsEqual", left, right);
    case TypeKind::String:
        return isZeroValue(right) ? isZero(field(left.id, lengthField))
                                  : callPure("runtime.areStringsEqual", {left.id, right.id});
    case TypeKind::Slice:
    case TypeKind::Function:
    case TypeKind::Interface:
        return isZeroValue(right) ? isNil(left) : equalInterfaces(left.id, right.id);
    case TypeKind::Array:
    case TypeKind::Struct:
        break;
    default:
        return operate(Operator::Equal, left.id, right.id);
    }
    const ast::TypeId type = typeOf(left.id);
    if (const ast::TypeId scalar = program_.types.scalarOf(type); scalar == ast::intType || scalar == ast::boolType) {
        return operate(Operator::Equal, left.id, right.id);
    }
    const auto body = [this, &shape](const Expressions& parameters) {
        emitEqualParts(&shape, parameters[0], parameters[1]);
    };
    return emitCall(generateOnce("equal", &shape, {type, type}, {ast::boolType}, body), {left.id, right.id})[0];
}

void Translator::emitEqualParts(TypeRef type, Expression left, Expression right) {
    const auto require = [&](Expression one, Expression other, TypeRef part) {
        ifThen(negated(equal({one, part}, {other, part})), [&] { leave({zero(ast::boolType)}); });
    };
    if (type->kind == TypeKind::Array) {
        repeat(number(type->length), [&](Expression position) {
            require(element(left, position, {}), element(right, position, {}), type->element);
        });
    }
    for (std::uint32_t position = 0; position < type->members.size(); ++position) {
        if (type->members[position].name.text != "_") {
            require(field(left, position), field(right, position), type->members[position].type);
        }
    }
    leave({number(1, ast::boolType)});
}

/// Integers, bools and pointers are equal if their fields are. Any other type needs a case.
Expression Translator::equalInterfaces(Expression left, Expression right) {
    const auto sameField = [this](const Expressions& both, std::uint32_t position) {
        return operate(Operator::Equal, field(both[0], position), field(both[1], position));
    };
    const auto hasCase = [this](TypeRef type) {
        const Packing packing = packingOf(type);
        return !types_.isComparable(type) || types_.is(type, TypeKind::Float) || packing == Packing::String ||
               packing == Packing::Boxed;
    };
    const auto compareHeld = [this, sameField](Value held, const Expressions& both) {
        ifThen(negated(sameField(both, typeField)), [&] { leave({zero(ast::boolType)}); });
        if (!types_.isComparable(held.type)) {
            return failWithText(Fault::Panic,
                                "runtime error: comparing uncomparable type " + spell(held.type, Spelling::AsGoPrints));
        }
        leave({equal(held, unpack(both[1], held.type))});
    };
    const auto compareFields = [this, sameField](const Expressions& both) {
        leave({operate(Operator::LogicalAnd, sameField(both, typeField),
                       operate(Operator::LogicalAnd, sameField(both, pointerField), sameField(both, wordField)))});
    };
    return emitCall(
        dispatcher("equal_dynamic", nullptr, {{typeOf(left)}, {ast::boolType}, hasCase, compareHeld, compareFields}),
        {left, right})[0];
}

/// NaN comes first. Interfaces go by their types first, and Go leaves the order of those open.
Expression Translator::order(TypeRef type, Expression left, Expression right) {
    const Type& shape = types_.underlying(type);
    const auto decide = [this](Expression sign) {
        sign = cheap(sign);
        ifThen(negated(isZero(sign)), [&] { leave({sign}); });
    };
    const auto orderParts = [this, &shape, decide](const Expressions& both) {
        if (shape.kind == TypeKind::Array) {
            repeat(number(shape.length), [&](Expression position) {
                decide(order(shape.element, element(both[0], position, {}), element(both[1], position, {})));
            });
        }
        for (std::uint32_t position = 0; position < shape.members.size(); ++position) {
            decide(order(shape.members[position].type, field(both[0], position), field(both[1], position)));
        }
    };
    switch (shape.kind) {
    case TypeKind::String:
        return callPure("runtime.compareStrings", {left, right});
    case TypeKind::Float:
        return floatOperation("runtime.orderFloats", {left, type}, {right, type});
    case TypeKind::Array:
    case TypeKind::Struct:
        return emitCall(generateOnce("order", &shape, {typeOf(left), typeOf(left)}, {ast::intType}, orderParts),
                        {left, right})[0];
    case TypeKind::Interface: {
        const auto orderTypes = [this](const Expressions& both) {
            return order(types_.integer, field(both[0], typeField), field(both[1], typeField));
        };
        const auto orderHeld = [this, decide, orderTypes](Value held, const Expressions& both) {
            decide(orderTypes(both));
            leave({order(held.type, held.id, unpack(both[1], held.type).id)});
        };
        const Dispatcher description{{typeOf(left)},
                                     {ast::intType},
                                     [this](TypeRef held) { return types_.isComparable(held); },
                                     orderHeld,
                                     [this, orderTypes](const Expressions& both) { leave({orderTypes(both)}); }};
        return emitCall(dispatcher("order_dynamic", nullptr, description), {left, right})[0];
    }
    default: {
        const Operator isLess = ast::forFormat(Operator::Less, program_.types.formatOf(typeOf(left), program_.width));
        return choice(operate(isLess, left, right), number(-1), convert(operate(isLess, right, left), ast::intType));
    }
    }
}

} // namespace triad::go
