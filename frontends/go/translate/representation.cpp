#include "representation.hpp"

#include <algorithm>

namespace triad::go {
namespace {

facts::Notation notationOf(TypeKind kind) {
    switch (kind) {
    case TypeKind::String:
        return facts::Notation::String;
    case TypeKind::Slice:
        return facts::Notation::Slice;
    case TypeKind::Map:
        return facts::Notation::Map;
    case TypeKind::Interface:
        return facts::Notation::Interface;
    case TypeKind::Function:
        return facts::Notation::Closure;
    default:
        return facts::Notation::Fields;
    }
}

} // namespace

Representation::Representation(Types& types, ast::Program& program, int addressesPerWord)
    : address(program.types.pointerTo(ast::voidType)), uintptr(program.types.integer({program.width.bits(), false})),
      typeNumber(program.types.newEnumeration({"dynamic type"}, {program.width.bits(), true})), types_(types),
      table_(program.types), layout_(program.types, program.width, addressesPerWord) {}

ast::TypeId Representation::of(TypeRef type) {
    type = types_.defaultOf(type);
    if (type == types_.integer) {
        return ast::intType;
    }
    if (const auto [known, isNew] = known_.try_emplace(type); !isNew) {
        return known->second;
    }
    ++depth_;
    const ast::TypeId built = known_[type] = build(type);
    while (depth_ == 1 && !unfinished_.empty()) {
        const auto [record, source] = unfinished_.back();
        unfinished_.pop_back();
        table_.setFields(record, fieldsOf(source));
    }
    --depth_;
    return built;
}

/// In `type P *P` the element is still being built, and has no id yet.
ast::TypeId Representation::pointerTo(TypeRef element) {
    const ast::TypeId target = of(element);
    return target ? table_.pointerTo(target) : address;
}

ast::TypeId Representation::recordWithFieldsToCome(TypeRef type) {
    return unfinished_.emplace_back(table_.newRecord(spell(type), false, notationOf(types_.kindOf(type))), type).first;
}

ast::TypeId Representation::build(TypeRef type) {
    const Type& shape = types_.underlying(type);
    if (shape.kind == TypeKind::Struct) {
        return recordWithFieldsToCome(type);
    }
    if (const TypeRef same = shape.kind == TypeKind::Interface ? types_.any : &shape; same != type) {
        return shape.kind == TypeKind::Pointer ? pointerTo(shape.element)
               : shape.kind == TypeKind::Array ? build(same)
                                               : of(same);
    }
    switch (shape.kind) {
    case TypeKind::Bool:
        return ast::boolType;
    case TypeKind::Integer:
        return table_.integer(shape.format);
    case TypeKind::Float:
        return table_.newEnumeration({shape.name, {}, facts::Notation::Float}, {shape.format.bits, false});
    case TypeKind::Array:
        // An array of pointers to itself is being built for the sake of those pointers, which then lead to nothing
        // certain.
        return of(shape.element) ? table_.arrayOf(of(shape.element), shape.length)
                                 : table_.arrayOf(address, shape.length);
    case TypeKind::Pointer:
        return pointerTo(shape.element);
    case TypeKind::Map:
        return table_.pointerTo(recordWithFieldsToCome(type));
    case TypeKind::Address:
    case TypeKind::Nil:
        return address;
    default:
        return recordWithFieldsToCome(type);
    }
}

std::vector<ast::Field> Representation::fieldsOf(TypeRef type) {
    const Type& shape = types_.underlying(type);
    switch (shape.kind) {
    case TypeKind::String:
        return {{"data", pointerTo(types_.uint8)}, {"length", ast::intType}};
    case TypeKind::Slice:
        return {{"data", pointerTo(shape.element)}, {"length", ast::intType}, {"capacity", ast::intType}};
    case TypeKind::Function:
        return {{"code", table_.function(types_.withoutTags(&shape)->number)}, {"context", address}};
    case TypeKind::Interface:
        return {{"type", typeNumber}, {"pointer", address}, {"word", ast::intType}};
    case TypeKind::Map: // as the runtime's hashMap starts
        return {{"count", ast::intType}, {"used", ast::intType}, {"entries", table_.pointerTo(entryOf(type))}};
    default:
        break;
    }
    std::vector<ast::Field> fields;
    for (const Member& field : shape.members) {
        fields.push_back({std::string(field.name.text), of(field.type)});
    }
    return fields;
}

ast::TypeId Representation::newRecord(const std::string& name, std::vector<ast::Field> fields) {
    const ast::TypeId record = table_.newRecord(name, false);
    table_.setFields(record, std::move(fields));
    return record;
}

ast::TypeId Representation::entryOf(TypeRef map) {
    const Type& shape = types_.underlying(map);
    const ast::TypeId key = of(shape.key);
    const ast::TypeId value = of(shape.element);
    ast::TypeId& entry = entries_[&shape];
    return entry ? entry
                 : entry = newRecord("entry of " + spell(&shape),
                                     {{"hash", ast::intType}, {"next", uintptr}, {"key", key}, {"value", value}});
}

bool Representation::holdsPointers(ast::TypeId type) {
    if (!table_.isAggregate(type)) {
        return table_.isPointer(type);
    }
    if (table_.isArray(type)) {
        return table_[type].length > 0 && holdsPointers(table_[type].element);
    }
    if (!holdsPointers_.contains(type)) {
        holdsPointers_[type] = std::ranges::any_of(table_.recordOf(type).fields,
                                                   [&](const ast::Field& field) { return holdsPointers(field.type); });
    }
    return holdsPointers_[type];
}

std::vector<std::int64_t> Representation::pointerOffsetsIn(ast::TypeId type) {
    if (!holdsPointers(type) || table_.isPointer(type)) {
        return std::vector<std::int64_t>(table_.isPointer(type) ? 1 : 0);
    }
    const bool isArray = table_.isArray(type);
    const auto partCount =
        isArray ? static_cast<std::size_t>(table_[type].length) : table_.recordOf(type).fields.size();
    std::vector<std::int64_t> offsets;
    for (std::size_t position = 0; position < partCount; ++position) {
        const ast::TypeId part = isArray ? table_[type].element : table_.recordOf(type).fields[position].type;
        const std::int64_t start =
            isArray ? static_cast<std::int64_t>(position) * layout_.sizeOf(part) : layout_.offsetOf(type, position);
        std::ranges::transform(pointerOffsetsIn(part), std::back_inserter(offsets),
                               [&](std::int64_t offset) { return start + offset; });
    }
    return offsets;
}

bool Representation::isBoxedByValueInGo(TypeRef type) const {
    const Type& shape = types_.underlying(type);
    if (shape.kind == TypeKind::Struct || shape.kind == TypeKind::Array) {
        const bool hasOnePart = shape.members.size() == 1 || shape.length == 1;
        return hasOnePart && isBoxedByValueInGo(shape.kind == TypeKind::Array ? shape.element : shape.members[0].type);
    }
    return shape.kind == TypeKind::String || shape.kind == TypeKind::Slice ||
           (types_.isNumeric(type) && shape.format.bits > 8);
}

std::pair<std::int64_t, std::int64_t> Representation::layoutInGo(TypeRef type) const {
    constexpr std::int64_t word = 8;
    const Type& shape = types_.underlying(type);
    const auto roundedUp = [](std::int64_t size, std::int64_t alignment) {
        return (size + alignment - 1) / alignment * alignment;
    };
    switch (shape.kind) {
    case TypeKind::Bool:
        return {1, 1};
    case TypeKind::Integer:
    case TypeKind::Float: {
        const bool isWord = &shape == types_.integer || &shape == types_.unsignedInteger || &shape == types_.uintptr;
        return isWord ? std::pair(word, word)
                      : std::pair<std::int64_t, std::int64_t>(shape.format.bits / 8, shape.format.bits / 8);
    }
    case TypeKind::String:
    case TypeKind::Interface:
        return {2 * word, word};
    case TypeKind::Slice:
        return {3 * word, word};
    case TypeKind::Array: {
        const auto [size, alignment] = layoutInGo(shape.element);
        return {shape.length * size, alignment};
    }
    case TypeKind::Struct: {
        std::int64_t end = 0;
        std::int64_t widest = 1;
        for (const Member& field : shape.members) {
            const auto [size, alignment] = layoutInGo(field.type);
            end = roundedUp(end, alignment) + size;
            widest = std::max(widest, alignment);
        }
        return {roundedUp(end, widest), widest};
    }
    default:
        return {word, word};
    }
}

} // namespace triad::go
