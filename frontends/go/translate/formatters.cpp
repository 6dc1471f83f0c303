// Makes the function that formats each type for fmt. It only walks the value, and library/fmt decides what is written.
//
//     func .format(p Point) {
//         hidden := fmt.openStruct("main.Point")
//         fmt.startField(0, "X", hidden);  .format(p.X)
//         fmt.startField(1, "Y", hidden);  .format(p.Y)
//         fmt.closeStruct(hidden)
//     }
//
// So a program needs no descriptions of its types, and has the code for floats only if it prints one.
#include "translator.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

bool Translator::mayUse(std::string_view characters) const {
    return std::ranges::any_of(characters, [&](char each) { return model_.formatCharacters.contains(each); });
}

void Translator::format(Value value) {
    const auto body = [this, type = value.type](const Expressions& parameters) {
        emitFormatter({parameters[0], type});
    };
    emitCall(generateOnce("format", value.type, {typeOf(value.id)}, {}, body), {value.id});
}

void Translator::emitFormatter(Value value) {
    const Type& shape = types_.underlying(value.type);
    // A type's name shows only with '#', and in the complaint about a verb that does not suit.
    const Expression name = text(mayUse("#!") ? spell(value.type, Spelling::AsGoPrints) : "");
    if (shape.kind == TypeKind::Interface) {
        callLibrary("fmt.formatInterface", {value.id, name});
        return;
    }
    const auto hasMethod = [&](std::string_view method) {
        return findInMethodSet(types_, value.type, {method}).isFound();
    };
    if (hasMethod("Error") || hasMethod("String") || hasMethod("GoString") || hasMethod("Format")) {
        const Expression isNilPointer = shape.kind == TypeKind::Pointer ? isZero(value.id) : zero(ast::boolType);
        ifThen(callLibrary("fmt.usedMethod", {pack(value), isNilPointer}), [&] { leave(); });
    }
    switch (shape.kind) {
    case TypeKind::Array:
    case TypeKind::Slice:
        return formatList(value, name);
    case TypeKind::Map:
        return formatMap(value, name);
    case TypeKind::Struct: {
        const Expression wasHidden = callLibrary("fmt.openStruct", {name});
        for (std::uint32_t position = 0; position < shape.members.size(); ++position) {
            const Member& member = shape.members[position];
            // The exported fields of an embedded struct can be reached from outside, whatever its own name is.
            const bool lendsFields = member.isEmbedded && types_.is(member.type, TypeKind::Struct);
            const Expression isHidden =
                member.name.package != nullptr && !lendsFields ? number(1, ast::boolType) : wasHidden;
            callLibrary("fmt.startField",
                        {number(position), text(mayUse("+#") ? std::string(member.name.text) : ""), isHidden});
            format({field(value.id, position), member.type});
        }
        return void(callLibrary("fmt.closeStruct", {wasHidden}));
    }
    case TypeKind::Pointer:
        if (const TypeKind kind = types_.kindOf(shape.element);
            kind == TypeKind::Array || kind == TypeKind::Slice || kind == TypeKind::Struct || kind == TypeKind::Map) {
            const Expression way = callLibrary("fmt.openPointer", {value.id, name});
            return ifThen(negated(isZero(way)), [&] {
                format({at(value.id, representation_.of(shape.element)), shape.element});
                callLibrary("fmt.closePointer", {way});
            });
        }
        [[fallthrough]];
    case TypeKind::Address:
    case TypeKind::Function:
        return void(callLibrary("fmt.formatPointer",
                                {shape.kind == TypeKind::Function ? field(value.id, codeField) : value.id, name}));
    default:
        return formatBasic(value, name);
    }
}

void Translator::formatBasic(Value value, Expression name) {
    const Type& shape = types_.underlying(value.type);
    if (shape.kind == TypeKind::Float) {
        callLibrary("fmt.formatFloat", {asFloat64(value), number(shape.format.bits), name});
    } else if (shape.kind == TypeKind::Integer) {
        const int bits = std::max(shape.format.bits, program_.width.bits()) > 32 ? 64 : 32;
        callLibrary(fmt::format("fmt.format{}{}", shape.format.isSigned ? "Int" : "Uint", bits), {value.id, name});
    } else {
        callLibrary(shape.kind == TypeKind::Bool ? "fmt.formatBool" : "fmt.formatString", {value.id, name});
    }
}

void Translator::formatList(Value list, Expression name) {
    const Type& shape = types_.underlying(list.type);
    const Expression elements =
        shape.kind == TypeKind::Array ? temporaryWith(wholeSlice(list.id, shape.element)) : list.id;
    if (&types_.underlying(shape.element) == types_.uint8 && mayUse("sqxX")) {
        ifThen(callLibrary("fmt.formattedAsText", {elements}), [&] { leave(); });
    }
    ifThen(callLibrary("fmt.openList", {name, shape.kind == TypeKind::Slice ? isNil(list) : zero(ast::boolType)}), [&] {
        repeat(field(elements, lengthField), [&](Expression position) {
            callLibrary("fmt.separate", {position});
            format({elementAt(elements, position), shape.element});
        });
        callLibrary("fmt.closeList");
    });
}

/// The entries are shown in the order of their keys.
void Translator::formatMap(Value map, Expression name) {
    const Type& shape = types_.underlying(map.type);
    const ast::TypeId entryType = representation_.entryOf(&shape);
    const auto orderKeys = [this, &shape, entryType](const Expressions& parameters) {
        leave({order(shape.key, field(at(parameters[1], entryType), keyField),
                     field(at(parameters[2], entryType), keyField))});
    };
    ifThen(callLibrary("fmt.openMap", {name, isNil(map)}), [&] {
        const TypeRef signature = types_.function({types_.address, types_.address}, {types_.integer});
        const Expression entries =
            callLibrary("fmt.sortedEntries", {map.id, functionValue(signature, helperName("order_keys"), {}, orderKeys,
                                                                    generated_[{"order_keys", &shape}])});
        repeat(field(entries, lengthField), [&](Expression position) {
            const Expression entry = at(elementAt(entries, position), entryType);
            callLibrary("fmt.separate", {position});
            format({field(entry, keyField), shape.key});
            callLibrary("fmt.put", {number(':')});
            format({field(entry, valueField), shape.element});
        });
        callLibrary("fmt.closeList");
    });
}

/// Each of the library's scanners gives a value, and whether it has read one.
void Translator::scanInto(Value pointer) {
    const TypeRef target = types_.underlying(pointer.type).element;
    const Type& shape = types_.underlying(target);
    std::string_view scanner = shape.kind == TypeKind::Bool     ? "fmt.scanBool"
                               : shape.kind == TypeKind::String ? "fmt.scanString"
                                                                : "fmt.scanBytes";
    Expressions arguments;
    if (shape.kind == TypeKind::Integer) {
        scanner = shape.format.bits <= program_.width.bits() ? "fmt.scanWord" : "fmt.scanWide";
        arguments = {number(shape.format.bits), number(shape.format.isSigned ? 1 : 0, ast::boolType)};
    } else if (shape.kind == TypeKind::Float) {
        scanner = "fmt.scanFloat";
        arguments = {number(shape.format.bits)};
    }
    const Expressions results = emitCall(functionOf(librarySymbol(scanner)), arguments);
    ifThen(results[1], [&] {
        store(pointee(pointer),
              shape.kind == TypeKind::Float ? convertNumber({results[0], types_.float64}, target) : results[0]);
    });
    leave({number(1, ast::boolType)});
}

} // namespace triad::go
