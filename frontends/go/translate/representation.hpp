// How Go's values are made of the AST's types.
//
//     float32, float64     their bits, as an unsigned integer
//     string               {data, length}
//     slice                {data, length, capacity}
//     function             {code, context}, where the context points to what a closure has captured
//     map                  a pointer to the runtime's hashMap
//     interface            {type, pointer, word}
//
// An interface has the number of its value's type, or 0 if it is nil. A string, a function, a pointer or a one-word
// number lies in the other two fields. Any other value is boxed: `pointer` leads to a copy that never changes. Pointers
// and numbers never share a field, so the collector always knows which is which.
#pragma once

#include "../check/model.hpp"
#include "triad/ast/internal/layout.hpp"

namespace triad::go {

// The positions of the fields of those records, and of a map's entry.
constexpr std::uint32_t dataField = 0, lengthField = 1, capacityField = 2;
constexpr std::uint32_t codeField = 0, contextField = 1;
constexpr std::uint32_t typeField = 0, pointerField = 1, wordField = 2;
constexpr std::uint32_t hashField = 0, nextField = 1, keyField = 2, valueField = 3;

class Representation {
public:
    Representation(Types& types, ast::Program& program, int addressesPerWord);

    ast::TypeId of(TypeRef type);
    /// {hash, next, key, value}
    ast::TypeId entryOf(TypeRef map);
    ast::TypeId newRecord(const std::string& name, std::vector<ast::Field> fields);

    const ast::Layout& layout() const { return layout_; }
    bool holdsPointers(ast::TypeId type);
    /// Where the pointers in a value lie.
    std::vector<std::int64_t> pointerOffsetsIn(ast::TypeId type);
    /// The bytes that Go's own compiler gives a value, on which the capacity after `append` depends.
    std::int64_t sizeInGo(TypeRef type) const { return layoutInGo(type).first; }
    /// Whether that compiler can put a value into an interface without having its address.
    bool isBoxedByValueInGo(TypeRef type) const;

    const ast::TypeId address;
    const ast::TypeId uintptr;
    const ast::TypeId typeNumber; ///< an enumeration, so that a debugger can name the type in an interface

private:
    ast::TypeId build(TypeRef type);
    ast::TypeId pointerTo(TypeRef element);
    ast::TypeId recordWithFieldsToCome(TypeRef type);
    std::vector<ast::Field> fieldsOf(TypeRef type);
    /// The size and the alignment.
    std::pair<std::int64_t, std::int64_t> layoutInGo(TypeRef type) const;

    Types& types_;
    ast::TypeTable& table_;
    ast::Layout layout_;
    std::unordered_map<TypeRef, ast::TypeId> known_; ///< absent while it is being built
    std::map<TypeRef, ast::TypeId> entries_;
    std::map<ast::TypeId, bool> holdsPointers_;
    /// A type may lead back to itself, so a record gets its fields only when the outermost type has its id.
    std::vector<std::pair<ast::TypeId, TypeRef>> unfinished_;
    int depth_ = 0;
};

} // namespace triad::go
