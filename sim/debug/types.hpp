// The types of a program's variables, as its debug information gives them.
//
// A type is known by its name. `[8]T` is an array and `*T` a pointer. `int`, `bool` and `byte` need no definition, and
// `word` is a cell of which nothing is known. Any other name is that of an integer type or a record.
#pragma once

#include "triad/sim/debug/machine.hpp"

namespace triad::sim {

/// A member or an element, or one inside those.
struct Part {
    std::string path; ///< what selects it, such as `.points[2].x`
    std::string type;
    Address offset = 0;
};

class Types {
public:
    Types(const DebugInfo& info, const Architecture& architecture) : info_(info), architecture_(architecture) {}

    static bool isArray(std::string_view type);
    static bool isPointer(std::string_view type) { return type.starts_with('*'); }
    static std::uint64_t lengthOf(std::string_view array);
    /// Of an array or a pointer.
    static std::string elementOf(std::string_view type);
    /// What is left of a type when all its array dimensions are taken off.
    static std::string innermostOf(std::string_view type);

    // These give null for a type of another kind.
    const IntegerType* integerNamed(std::string_view type) const;
    const RecordType* recordNamed(std::string_view type) const;
    bool isAggregate(std::string_view type) const { return isArray(type) || recordNamed(type) != nullptr; }

    /// How its values are shown. That is never InByte, which is only a way to store them.
    facts::Notation notationOf(std::string_view type) const;
    /// Whether it is a word of the source that the optimiser keeps in one byte.
    bool isNarrowed(std::string_view type) const;

    Address sizeOf(std::string_view type) const;
    /// Of a type that is no aggregate: the bits of its values.
    int bitsOf(std::string_view type) const;
    /// Of a type that is no aggregate: the bits of the memory that it takes.
    int storedBitsOf(std::string_view type) const;
    /// The number at an address, negative only if the type is signed. The whole of it lies inside the memory.
    Word read(const Machine& machine, Address address, std::string_view type) const;
    /// The same, from the addresses that `unitAt` gives by their distance from the first.
    Word read(const std::function<std::uint64_t(Address)>& unitAt, std::string_view type) const;
    /// How many addresses a word takes.
    Address wordSize() const { return info_.hasByteCells ? 2 : static_cast<Address>(architecture_.wordSize); }
    int bitsInUnit() const;

    /// Also looks inside the members that have no name.
    std::optional<Part> findMember(std::string_view record, std::string_view name) const;
    /// The innermost part that holds an offset; nothing for padding. Of a union it takes the first member that does.
    std::optional<Part> scalarAt(std::string_view type, Address offset) const;

private:
    std::optional<Part> findMember(std::string_view record, std::string_view name, int& budget) const;

    const DebugInfo& info_;
    Architecture architecture_;
};

} // namespace triad::sim
