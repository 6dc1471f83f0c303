// Translates conversions. Types with one underlying type are laid out alike, so most need no code.
#include "translator.hpp"

namespace triad::go {

Expression Translator::as(Value value, TypeRef to) {
    return types_.is(to, TypeKind::Interface) && !types_.is(value.type, TypeKind::Interface) ? pack(value) : value.id;
}

Expression Translator::conversion(const Node& node) {
    const TypeRef to = model_[node].type;
    const Value operand = value(node[1]);
    const TypeKind source = types_.kindOf(operand.type);
    const TypeKind target = types_.kindOf(to);
    const ast::TypeId type = representation_.of(to);
    if (types_.isNumeric(to) && types_.isNumeric(operand.type)) {
        return convertNumber(operand, to);
    }
    if (target == TypeKind::String && source == TypeKind::Integer) {
        // A number that is too wide for a rune is no code point either.
        const Expression wide = cheap(operand.id);
        const Expression code = convert(wide, representation_.of(types_.int32));
        return callLibrary("runtime.stringOfRune", {choice(operate(Operator::Equal, convert(code, typeOf(wide)), wide),
                                                           code, number(-1, typeOf(code)))});
    }
    if (target == TypeKind::String && source == TypeKind::Slice) {
        return callLibrary(types_.isSliceOf(operand.type, types_.uint8) ? "runtime.stringOfBytes"
                                                                        : "runtime.stringOfRunes",
                           {operand.id});
    }
    if (source == TypeKind::String && types_.isSliceOf(to, types_.uint8)) {
        const Constant* known = model_[node[1]].constant;
        if (known == nullptr || !model_[node].staysLocal) {
            return callLibrary("runtime.bytesOfString", {operand.id});
        }
        // Bytes that stay in their function need no heap.
        const ast::TypeId array = program_.types.arrayOf(representation_.of(types_.uint8), std::ssize(known->text));
        const Expression length = field(operand.id, lengthField);
        return record(
            type, {allocate(array, known->text.empty() ? Expression() : at(field(operand.id, dataField), array), true),
                   length, length});
    }
    if (source == TypeKind::String && target == TypeKind::Slice) {
        return callLibrary("runtime.runesOfString", {operand.id});
    }
    if (const Type* array = types_.arrayBehind(to); array != nullptr && source == TypeKind::Slice) {
        const Expression list = cheap(operand.id);
        checkBound(operate(Operator::Less, field(list, lengthField), number(array->length)),
                   std::string("cannot convert slice with length % to ") +
                       (target == TypeKind::Pointer ? "" : "array or ") + "pointer to array with length %",
                   field(list, lengthField), number(array->length));
        return target == TypeKind::Pointer ? convert(field(list, dataField), type) : at(field(list, dataField), type);
    }
    return program_.types.isAggregate(type) ? as(operand, to) : convert(operand.id, type);
}

} // namespace triad::go
