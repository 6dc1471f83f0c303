// The types of the AST. Equal types have equal ids; each record and each enumeration is a type of its own.
#pragma once

#include "triad/support/debug_facts.hpp"
#include "triad/support/id.hpp"
#include "triad/support/word.hpp"

#include <map>
#include <string>

namespace triad::ast {

using TypeId = Id<struct TypeTag>;
using RecordId = Id<struct RecordTag>;
using EnumerationId = Id<struct EnumerationTag>;

enum class TypeKind : std::uint8_t {
    Void,
    Int,     ///< the signed word
    Bool,    ///< a word that is 0 or 1
    Byte,    ///< reads as 0 to 255, and truncates on every store
    Pointer, ///< a word that holds an address
    Array,
    Integer,  ///< has a given number of bits, whatever the word has
    Record,   ///< a struct or a union
    Function, ///< a word that stands for a function, or is 0
};

/// Which whole numbers a type holds.
struct IntegerFormat {
    int bits = 0; ///< up to 64. A format of 1 bit is a truth value: converting to it tests for zero.
    bool isSigned = false;

    auto operator<=>(const IntegerFormat&) const = default;

    bool isTruthValue() const { return bits == 1; }
    /// The number of this format that `value` converts to. An unsigned one of 64 bits is given as its bit pattern.
    constexpr std::int64_t convert(std::int64_t value) const {
        if (bits == 1) {
            return value != 0 ? 1 : 0;
        }
        const WordWidth width(bits);
        return isSigned ? width.wrap(value) : static_cast<std::int64_t>(width.toUnsigned(value));
    }
};

struct Type {
    TypeKind kind;
    TypeId element;            ///< of a pointer or an array
    std::int64_t length = 0;   ///< of an array; of a Function, the number of its signature
    IntegerFormat format;      ///< of an Integer
    EnumerationId enumeration; ///< of an Integer whose values have names
    RecordId record;           ///< of a Record

    auto operator<=>(const Type&) const = default;
};

struct Field {
    std::string name; ///< empty for a record whose own fields count as those of the record around it
    TypeId type;
};

struct Record {
    std::string name;     ///< as a debugger shows it; no two types have the same
    bool isUnion = false; ///< whether all fields start at the same address
    std::vector<Field> fields;
    facts::Notation notation = facts::Notation::Plain;
};

struct Enumerator {
    std::string name;
    std::int64_t value;
    TypeId namedType = {}; ///< present if the value stands for a type, and has its name
};

/// Names for some values of an integer type. Only a debugger uses them.
struct Enumeration {
    std::string name; ///< no two types have the same
    std::vector<Enumerator> enumerators;
    facts::Notation notation = facts::Notation::Plain;
};

constexpr TypeId voidType{0};
constexpr TypeId intType{1};
constexpr TypeId boolType{2};
constexpr TypeId byteType{3};

class TypeTable {
public:
    TypeTable();

    TypeId pointerTo(TypeId element) { return intern({TypeKind::Pointer, element}); }
    TypeId arrayOf(TypeId element, std::int64_t length) { return intern({TypeKind::Array, element, length}); }
    TypeId integer(IntegerFormat format) { return intern({.kind = TypeKind::Integer, .format = format}); }
    TypeId function() { return function(0); }
    /// A frontend that never converts between kinds of function may number them. A call then reaches only the functions
    /// that were made values of the callee's type.
    TypeId function(std::int64_t signature) { return intern({.kind = TypeKind::Function, .length = signature}); }
    /// A number is added to the name if another type has it already.
    TypeId newEnumeration(Enumeration enumeration, IntegerFormat format);
    void addEnumerator(TypeId enumeration, Enumerator enumerator) {
        enumerations_[types_[enumeration].enumeration].enumerators.push_back(std::move(enumerator));
    }
    /// The same holds here. The fields come later, since they may point to the record itself.
    TypeId newRecord(const std::string& name, bool isUnion, facts::Notation notation = facts::Notation::Plain);
    void setFields(TypeId record, std::vector<Field> fields) {
        records_[types_[record].record].fields = std::move(fields);
    }

    Type operator[](TypeId id) const { return types_[id]; }
    const Record& recordOf(TypeId id) const { return records_[types_[id].record]; }
    const Enumeration& operator[](EnumerationId id) const { return enumerations_[id]; }
    IdRange<TypeId> ids() const { return types_.ids(); }

    bool isArray(TypeId id) const { return types_[id].kind == TypeKind::Array; }
    bool isPointer(TypeId id) const { return types_[id].kind == TypeKind::Pointer; }
    bool isRecord(TypeId id) const { return types_[id].kind == TypeKind::Record; }
    bool isAggregate(TypeId id) const { return isArray(id) || isRecord(id); }

    /// The numbers that a value of a type other than an aggregate can be. An address counts as unsigned.
    IntegerFormat formatOf(TypeId id, WordWidth width) const;
    /// What is left of a type when all its array dimensions are taken off.
    TypeId scalarOf(TypeId id) const;
    /// How many of those a value of the type holds. Frontends keep this within limits::arrayElements.
    std::int64_t scalarCount(TypeId id) const;
    /// As the AST printer shows it: `int`, `*byte`, `[2][3]bool`, `uint32`, `struct Point`.
    std::string spell(TypeId id) const;

private:
    TypeId intern(Type type);
    std::string claimName(const std::string& wanted);

    IdVector<TypeId, Type> types_;
    std::map<Type, TypeId> ids_;
    IdVector<RecordId, Record> records_;
    IdVector<EnumerationId, Enumeration> enumerations_;
    std::map<std::string, unsigned> nameUses_;
};

} // namespace triad::ast
