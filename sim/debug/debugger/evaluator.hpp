// Works out an expression in one of the calls under way. Nothing of the program is run, so this has no effect on it.
#pragma once

#include "values.hpp"

namespace triad::sim {

struct Integer {
    Word number; ///< wrapped to the bits, and negative only if it is signed or has 64
    int bits;
    bool isSigned;
    bool isConstant = false; ///< in Go, and beside a plain word of memory, a constant takes the other operand's type
    bool isPlainWord = false;
};

struct Real {
    double number;
    bool isNarrow = false;
};

struct Pointer {
    Address address;
    std::string type;
};

/// A place that has not been read yet, or a value.
using Operand = std::variant<Place, Integer, bool, Real, std::string, Pointer>;

struct UnknownName : Error {
    using Error::Error;
};

/// All of this throws Error for an expression that means nothing here, or whose operands have no value.
class Evaluator {
public:
    explicit Evaluator(const Values& values);

    /// "x = 49". Where the line alone does not tell which of two variables a name means, there is a line for each.
    std::string describe(std::string_view text) const;

    Operand evaluate(const Expression& expression) const;
    std::string show(const Operand& operand) const;
    bool isTrue(const Expression& condition) const { return truthOf(loaded(evaluate(condition))); }
    /// A number or a pointer, or where an array or a string starts.
    Address addressIn(const Expression& expression) const;
    /// The bits that a variable of this type would hold after an assignment of the value.
    std::uint64_t bitsFor(const std::string& type, const Expression& value) const;

private:
    // evaluator.cpp
    Operand named(const Expression& name) const;
    Operand registerNamed(std::string_view name) const;
    Integer literal(const Expression& written) const;
    Operand indexed(const Operand& whole, const Operand& index) const;
    Place entryOf(const Place& map, const Operand& key) const;
    Operand called(std::string_view function, const Operand& argument) const;
    Place asPlace(const Operand& operand) const;
    /// Reads a place that holds a scalar or a string. In C an array gives its address.
    Operand loaded(const Operand& operand) const;
    Integer word(Word number) const;

    // operators.cpp
    static bool truthOf(const Operand& value);
    Operand truthValue(bool truth) const;
    Operand unary(std::string_view symbol, const Operand& operand) const;
    Operand binary(std::string_view symbol, const Operand& left, const Operand& right) const;
    Operand onIntegers(std::string_view symbol, Integer left, Integer right) const;
    Operand onPointers(std::string_view symbol, const Operand& left, const Operand& right) const;
    Integer promoted(Integer value) const;

    const Values& values_;
    const Machine& machine_;
    WordWidth width_;
    /// While describe() is at the second meaning of a name, or a later one: that name, and which.
    const Expression* ambiguous_ = nullptr;
    std::size_t meaning_ = 0;
};

/// The value as an integer of this kind holds it.
Integer convertedTo(Integer kind, Word number);

} // namespace triad::sim
