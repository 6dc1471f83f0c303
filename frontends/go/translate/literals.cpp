// Translates composite literals.
#include "translator.hpp"

#include <algorithm>

namespace triad::go {

Expression Translator::literal(const Node& node) {
    const Meaning& meaning = model_[node];
    const bool isPointer = types_.is(meaning.type, TypeKind::Pointer); // `{...}` for `&T{...}`
    const TypeRef type = isPointer ? types_.underlying(meaning.type).element : meaning.type;
    const Type& shape = types_.underlying(type);
    Expression built;
    if (shape.kind == TypeKind::Map) {
        built = newMap(type);
        for (const Node* each : node.children.subspan(1)) {
            const Expression key = as(value((*each)[0]), shape.key);
            const Expression element = cheap(as(value((*each)[1]), shape.element));
            store(placeInMap({built, type}, key), element);
        }
    } else if (shape.kind == TypeKind::Slice) {
        const Expression array = aggregate(node, type);
        const Expression length = number(program_.types[typeOf(array)].length);
        built = record(representation_.of(type),
                       {allocate(typeOf(array), array, meaning.staysLocal && !isPointer), length, length});
    } else {
        built = aggregate(node, type);
    }
    return isPointer ? allocate(typeOf(built), built, false) : built;
}

/// For a slice it gives the array of its elements.
Expression Translator::aggregate(const Node& node, TypeRef type) {
    const Type& shape = types_.underlying(type);
    ast::Composite composite;
    std::int64_t position = 0;
    std::int64_t length = 0;
    for (const Node* each : node.children.subspan(1)) {
        if (each->kind == Kind::KeyedValue && shape.kind == TypeKind::Struct) {
            position = std::ranges::find(shape.members, (*each)[0].text(),
                                         [](const Member& field) { return field.name.text; }) -
                       shape.members.begin();
        } else if (each->kind == Kind::KeyedValue) {
            position = model_[(*each)[0]].constant->number.numerator().toInteger();
        }
        const Member* member =
            shape.kind == TypeKind::Struct ? &shape.members[static_cast<std::size_t>(position)] : nullptr;
        const Expression part = as(value(each->kind == Kind::KeyedValue ? (*each)[1] : *each),
                                   member != nullptr ? member->type : shape.element);
        if (member != nullptr && member->name.text == "_") {
            emit(evaluate(part)); // a blank field stays zero
        } else {
            composite.parts.push_back({position, part});
        }
        length = std::max(length, ++position);
    }
    std::ranges::sort(composite.parts, {}, &ast::CompositePart::position);
    const ast::TypeId built = shape.kind == TypeKind::Slice
                                  ? program_.types.arrayOf(representation_.of(shape.element), length)
                                  : representation_.of(type);
    return program_.add(std::move(composite), built, span_);
}

} // namespace triad::go
