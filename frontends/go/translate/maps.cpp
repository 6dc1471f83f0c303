// Translates the operations on maps. library/runtime/map.go keeps the hash table, and knows nothing of keys. For each
// type of map, the translator makes the functions that hash a key and search for it.
#include "translator.hpp"

namespace triad::go {

Expression Translator::newMap(TypeRef type) {
    const ast::TypeId entry = representation_.entryOf(type);
    return convert(callLibrary("runtime.makeMap", {sizeOf(entry), pointerMapOf(entry)}), representation_.of(type));
}

/// Emits a walk along the key's chain, which returns the entry that has the key.
void Translator::emitSearch(Value map, Expression key, Expression hash) {
    const ast::TypeId entryType = representation_.entryOf(map.type);
    const TypeRef keyType = types_.underlying(map.type).key;
    const Expression link = temporaryWith(callPure("runtime.firstInChain", {map.id, hash}));
    const Expression entry = at(link, entryType);
    const ast::StatementList round = gathered([&] {
        const Expression hasKey = selfContained([&] {
            return equal({field(entry, keyField), keyType}, {key, keyType});
        });
        ifThen(operate(Operator::LogicalAnd, operate(Operator::Equal, field(entry, hashField), hash), hasKey),
               [&] { leave({convert(link, representation_.address)}); });
        store(link, field(entry, nextField));
    });
    emit(ast::Loop{program_.newLabel(), negated(isZero(link)), block(round)});
}

/// The result is nil if the key is not there.
Expression Translator::findEntry(Value map, Expression key) {
    const Type& shape = types_.underlying(map.type);
    const auto body = [this, &shape](const Expressions& parameters) {
        const Expression hash =
            temporaryWith(callPure("runtime.finishHash", {hashOf({parameters[1], shape.key}, number(0))}));
        ifThen(negated(isZero(parameters[0])), [&] { emitSearch({parameters[0], &shape}, parameters[1], hash); });
    };
    return emitCall(
        generateOnce("find", &shape, {typeOf(map.id), representation_.of(shape.key)}, {representation_.address}, body),
        {map.id, key})[0];
}

/// Equal keys may differ, as 0.0 and -0.0 do. As in Go, the map keeps the latest.
Expression Translator::placeInMap(Value map, Expression key) {
    const Type& shape = types_.underlying(map.type);
    const ast::TypeId entryType = representation_.entryOf(&shape);
    const auto body = [this, &shape](const Expressions& parameters) {
        const Expression hash =
            temporaryWith(callPure("runtime.finishHash", {hashOf({parameters[1], shape.key}, number(0))}));
        emitSearch({parameters[0], &shape}, parameters[1], hash);
        leave({callLibrary("runtime.addEntry", {parameters[0], hash})});
    };
    map.id = cheap(map.id);
    key = cheap(key);
    ifThen(isZero(map.id), [&] { failWithText(Fault::Panic, "assignment to entry in nil map", "runtime.panicPlain"); });
    const ast::FunctionId insert = generateOnce("insert", &shape, {typeOf(map.id), representation_.of(shape.key)},
                                                {representation_.address}, body);
    const Expression entry = at(emitCall(insert, {map.id, key})[0], entryType);
    store(field(entry, keyField), key);
    return field(entry, valueField);
}

Values Translator::lookUp(const Node& index) {
    const Value map = value(index[0]);
    const Type& shape = types_.underlying(map.type);
    const Expression entry = findEntry(map, as(value(index[1]), shape.key));
    const Expression isThere = negated(isZero(entry));
    const Expression element = field(at(entry, representation_.entryOf(&shape)), valueField);
    return {{temporaryWith(choice(isThere, element, zero(typeOf(element)))), shape.element}, {isThere, types_.boolean}};
}

/// Mixes the parts of a value into the seed. Equal values give the same result.
Expression Translator::hashOf(Value value, Expression seed) {
    const Type& shape = types_.underlying(value.type);
    const auto hashParts = [this, &shape](const Expressions& parameters) {
        const Expression hash = parameters[1];
        if (shape.kind == TypeKind::Array) {
            repeat(number(shape.length), [&](Expression position) {
                store(hash, hashOf({element(parameters[0], position, {}), shape.element}, hash));
            });
        }
        for (std::uint32_t position = 0; position < shape.members.size(); ++position) {
            if (shape.members[position].name.text != "_") {
                store(hash, hashOf({field(parameters[0], position), shape.members[position].type}, hash));
            }
        }
        leave({hash});
    };
    switch (shape.kind) {
    case TypeKind::String:
        return callPure("runtime.hashString", {seed, value.id});
    case TypeKind::Float:
        return temporaryWith(callPure("runtime.hashFloat", {seed, asFloat64(value)}));
    case TypeKind::Array:
    case TypeKind::Struct:
        return emitCall(generateOnce("hash", &shape, {typeOf(value.id), ast::intType}, {ast::intType}, hashParts),
                        {value.id, seed})[0];
    case TypeKind::Interface: {
        const auto hashHeld = [this](Value held, const Expressions& parameters) {
            if (!types_.isComparable(held.type)) {
                return failWithText(Fault::Panic,
                                    "runtime error: hash of unhashable type " + spell(held.type, Spelling::AsGoPrints));
            }
            leave({hashOf(held, parameters[1])});
        };
        const auto keepSeed = [this](const Expressions& parameters) { leave({parameters[1]}); };
        return emitCall(dispatcher("hash_dynamic", nullptr, {{ast::intType}, {ast::intType}, {}, hashHeld, keepSeed}),
                        {value.id, seed})[0];
    }
    default:
        return callPure(representation_.layout().wordCountOf(typeOf(value.id)) > 1 ? "runtime.hashWide"
                                                                                   : "runtime.hashWord",
                        {seed, value.id});
    }
}

} // namespace triad::go
