// Chooses a program's types, and writes the function that prints each.
#include "random_go/generator.hpp"

#include <algorithm>

namespace triad::testing {

const GoGenerator::Type& GoGenerator::add(Type type) {
    const auto known = std::ranges::find(types_, type.name, &Type::name);
    type.number = types_.size();
    return known != types_.end() ? *known : types_.emplace_back(std::move(type));
}

const GoGenerator::Type* GoGenerator::anyType(const TypeTest& test) {
    std::vector<const Type*> passing;
    for (const Type& type : types_) {
        if (!test || test(type)) {
            passing.push_back(&type);
        }
    }
    return passing.empty() ? nullptr : passing[random_() % passing.size()];
}

const GoGenerator::Type* GoGenerator::anyOfKind(Kind kind) {
    return anyType([&](const Type& type) { return type.kind == kind; });
}

void GoGenerator::addBasicTypes() {
    counterType_ = &add({Kind::Integer, "int16", 16});
    boolType_ = &add({Kind::Bool, "bool"});
    stringType_ = &add({Kind::String, "string"});
    for (int count = 0; count < (isTiny_ ? 1 : 3); ++count) {
        const int bits = 8 << below(isTiny_ ? 3 : 4);
        add({Kind::Integer, oneOf({"int", "uint"}) + std::to_string(bits), bits});
    }
    if (!suitsAnyWidth_) {
        add({Kind::Integer, oneOf({"int", "int", "uint"}), 64});
    }
    for (const int bits : {32, 64}) {
        if (!isTiny_ && chance(35)) {
            add({Kind::Float, "float" + std::to_string(bits), bits});
        }
    }
    if (chance(30)) {
        const std::string name = newName(prefix_ + "N");
        typeDeclarations_ += fill("type $0 int8\n", {name});
        add({.kind = Kind::Integer, .name = name, .bits = 8, .hasMethod = true});
    }
}

void GoGenerator::addCompositeType() {
    const Type& part = *anyType();
    Type type{.element = &part, .isComparable = false, .isPrintable = part.isPrintable};
    switch (below(9)) {
    case 0:
        type.length = 1 + below(4);
        type.kind = Kind::Array;
        type.name = fill("[$0]$1", {std::to_string(type.length), part.name});
        type.isComparable = part.isComparable;
        break;
    case 1:
    case 2:
        type.kind = Kind::Slice;
        type.name = "[]" + part.name;
        break;
    case 3:
        type.kind = Kind::Map;
        type.key = anyType([](const Type& each) { return each.isKey(); });
        type.name = fill("map[$0]$1", {type.key->name, part.name});
        break;
    case 4:
        type = {.kind = Kind::Pointer, .name = "*" + part.name, .element = &part, .isPrintable = false};
        break;
    case 5:
        type = {
            .kind = Kind::Function, .element = &part, .key = anyType(), .isComparable = false, .isPrintable = false};
        type.name = aliasFor(fill("func($0) $1", {type.key->name, part.name}));
        break;
    case 6:
        return addInterface();
    default:
        return addStruct();
    }
    add(std::move(type));
}

/// Its pointer type comes with it. A struct may point to its own kind, and may embed another.
void GoGenerator::addStruct() {
    Type type{.kind = Kind::Struct, .name = newName(prefix_ + "S"), .hasMethod = chance(30)};
    std::string members;
    for (int count = 1 + below(3); count > 0; --count) {
        const Type* part = anyType();
        const bool isEmbedded = part->kind == Kind::Struct && type.fields.empty();
        type.fields.push_back({isEmbedded ? part->name : newName(oneOf({"m", "M"})), part});
        members += (isEmbedded ? "" : type.fields.back().text + " ") + part->name + "\n";
        type.isComparable = type.isComparable && part->isComparable;
        type.isPrintable = type.isPrintable && part->isPrintable;
    }
    add(type);
    Type& added = types_.back();
    const Type& pointer = add({.kind = Kind::Pointer,
                               .name = "*" + type.name,
                               .element = &added,
                               .isPrintable = false,
                               .hasMethod = type.hasMethod || chance(50)});
    if (chance(40)) {
        added.fields.push_back({newName("next"), &pointer});
        added.isPrintable = false;
        members += added.fields.back().text + " " + pointer.name + "\n";
    }
    typeDeclarations_ += fill("type $0 struct {\n$1}\n", {type.name, members});
}

/// A comparison of interfaces can panic, which is part of the test.
void GoGenerator::addInterface() {
    Type type{.kind = Kind::Interface, .name = newName(prefix_ + "I")};
    type.hasMethod = chance(70) && anyType([](const Type& each) { return each.hasMethod; }) != nullptr;
    for (int count = 0; count < 3; ++count) {
        const Type* held = anyType(
            [&](const Type& each) { return each.kind != Kind::Interface && (each.hasMethod || !type.hasMethod); });
        if (std::ranges::count(type.held, held) == 0) {
            type.held.push_back(held);
            type.isPrintable = type.isPrintable && held->isPrintable;
        }
    }
    typeDeclarations_ += fill("type $0 interface{$1}\n", {type.name, type.hasMethod ? "step(int16) int16" : ""});
    add(std::move(type));
}

std::string GoGenerator::show(const Type& type, const std::string& value, std::string_view depth) const {
    return fill("$0show$1($2, $3)\n", {prefix_, std::to_string(type.number), value, std::string(depth)});
}

std::string GoGenerator::showFunctionOf(const Type& type) {
    std::string body;
    switch (type.kind) {
    case Kind::Slice:
        // Go 1.22 has changed the capacity of a long slice whose elements hold pointers.
        body = version_ == GoVersion::Go122 || type.element->kind == Kind::Integer || type.element->kind == Kind::Bool
                   ? "println(len(v), cap(v), v == nil)\n"
                   : "println(len(v), v == nil)\n";
        [[fallthrough]];
    case Kind::Array:
        body += fill("for _, e := range v {\n$0}\n", {show(*type.element, "e", "depth")});
        break;
    case Kind::Map:
        body = fill("println(len(v), v == nil)\nif e, ok := v[$0]; ok {\n$1}\n",
                    {literal(*type.key, -1), show(*type.element, "e", "depth")});
        body += type.isPrintable && !isTiny_ ? "fmt.Println(v)\n" : "";
        break;
    case Kind::Struct:
        std::ranges::for_each(type.fields,
                              [&](const Named& field) { body += show(*field.type, "v." + field.text, "depth"); });
        break;
    case Kind::Pointer:
        body = fill("if println(v == nil); v != nil && depth < 3 {\n$0}\n", {show(*type.element, "*v", "depth+1")});
        break;
    case Kind::Function:
        body = "println(v == nil)\n";
        break;
    case Kind::Interface:
        for (const Type* held : type.held) {
            body += fill("case $0:\nprintln($1)\n$2",
                         {held->name, std::to_string(held->number), show(*held, "e", "depth")});
        }
        body = fill("switch e := v.(type) {\n$0default:\nprintln(e == nil)\n}\n", {body});
        break;
    default:
        body = type.kind == Kind::Float ? "fmt.Println(v)\n" : "println(v)\n";
    }
    return fill("func $0show$1(v $2, depth int) {\n$3}\n", {prefix_, std::to_string(type.number), type.name, body});
}

/// One type has one name, so that a type switch does not get two cases for it.
std::string GoGenerator::aliasFor(const std::string& type) {
    std::string& name = aliases_[type];
    if (name.empty()) {
        name = newName(prefix_ + "F");
        typeDeclarations_ += fill("type $0 = $1\n", {name, type});
    }
    return name;
}

} // namespace triad::testing
