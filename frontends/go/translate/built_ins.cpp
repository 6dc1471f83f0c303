// Translates calls of the built-in functions.
#include "translator.hpp"

namespace triad::go {

/// The result is absent for a function that has none.
Expression Translator::builtIn(const Node& node, BuiltIn function) {
    const TypeRef type = model_[node].type;
    if (function == BuiltIn::New) {
        return allocate(representation_.of(type->element), {}, model_[node].staysLocal);
    }
    if (function == BuiltIn::Make) {
        if (types_.is(type, TypeKind::Map) && node.has(2)) {
            emit(evaluate(value(node[2]).id)); // a map grows as it has to
        }
        return types_.is(type, TypeKind::Map) ? newMap(type) : makeSlice(node);
    }
    const Values operands = argumentsOf(node);
    switch (function) {
    case BuiltIn::Len:
    case BuiltIn::Cap:
        return lengthOf(operands[0], function == BuiltIn::Cap);
    case BuiltIn::Append: {
        Values rest;
        rest.append(std::span(operands).subspan(1));
        return rest.empty() ? operands[0].id : append(operands[0], rest, node.children.back()->kind == Kind::Spread);
    }
    case BuiltIn::Copy:
        return copy(operands[0].id, operands[1].id);
    case BuiltIn::Min:
    case BuiltIn::Max:
        return extreme(operands, type, function == BuiltIn::Min);
    case BuiltIn::Recover:
        return callLibrary("runtime.recoverPanic", {function_->offeredPanic});
    case BuiltIn::Panic:
        panic(node.children[1], operands[0]);
        return {};
    case BuiltIn::Delete: {
        const Value map{cheap(operands[0].id), operands[0].type};
        return callLibrary("runtime.removeEntry",
                           {map.id, findEntry(map, as(operands[1], types_.underlying(map.type).key))});
    }
    case BuiltIn::Clear: {
        if (types_.is(operands[0].type, TypeKind::Map)) {
            return callLibrary("runtime.clearMap", {operands[0].id});
        }
        const Expression list = cheap(operands[0].id);
        const Expression elementSize = sizeOf(representation_.of(types_.underlying(operands[0].type).element));
        return callLibrary("runtime.clearMemory", {field(list, dataField),
                                                   operate(Operator::Multiply, field(list, lengthField), elementSize)});
    }
    default:
        builtInPrint(operands, function == BuiltIn::Println);
        return {};
    }
}

Expression Translator::lengthOf(Value list, bool wantsCapacity) {
    if (const Type* array = types_.arrayBehind(list.type)) {
        return number(array->length);
    }
    if (!types_.is(list.type, TypeKind::Map)) {
        return field(list.id, wantsCapacity ? capacityField : lengthField);
    }
    const Expression map = cheap(list.id);
    return choice(isZero(map), number(0), at(map, ast::intType)); // the count is a hashMap's first field
}

/// Of floats, a NaN wins, and -0 is less than 0.
Expression Translator::extreme(const Values& operands, TypeRef type, bool wantsLeast) {
    const Value best{temporaryWith(operands[0].id), type};
    for (const Value& each : std::span(operands).subspan(1)) {
        const Value next{cheap(each.id), type};
        const Expression isBetter =
            types_.is(type, TypeKind::Float)
                ? floatOperation(wantsLeast ? "runtime.winsMinimum" : "runtime.winsMaximum", next, best)
                : comparison(wantsLeast ? "<" : ">", next, best);
        ifThen(isBetter, [&] { store(best.id, next.id); });
    }
    return best.id;
}

} // namespace triad::go
