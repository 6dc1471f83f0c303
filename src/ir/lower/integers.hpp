// Integers of any number of bits, as arithmetic on words. This is the one place that splits them.
//
// An integer is a list of words, the lowest first. If its bits do not fill the highest word, the rest of that word
// repeats the sign, or is zero for an unsigned type. So an integer that is narrower than the word is simply a word with
// the right value, and words can be compared as they are. wrapped() restores this after an operation that may overflow.
#pragma once

#include "builder.hpp"
#include "triad/ast/types.hpp"

namespace triad::ir {

using Words = Operands;

class IntegerLowering {
public:
    IntegerLowering(Builder& builder, WordWidth width) : builder_(builder), width_(width) {}

    Words convert(const Words& value, ast::IntegerFormat from, ast::IntegerFormat to);
    Words wrapped(Words value, ast::IntegerFormat format);
    /// Reads the low bits of a word, whose others are zero, as a signed number.
    Value signExtended(Value value, int bits);

    // The operands have the same number of words. The caller wraps the result.
    Words add(const Words& left, const Words& right);
    Words subtract(const Words& left, const Words& right);
    Words negate(const Words& value);
    Words complement(const Words& value);
    /// And, Or or Xor.
    Words bitwise(Opcode opcode, const Words& left, const Words& right);
    /// The count is unsigned, as for a word.
    Words shift(Opcode opcode, const Words& value, std::uint64_t count);

    /// A word that is zero exactly if the whole value is.
    Value anyBitOf(const Words& value);
    /// One word that shifts as far as the whole count would.
    Value asShiftCount(const Words& count);
    void branch(Condition condition, const Words& left, const Words& right, Builder::Label whenTrue,
                Builder::Label whenFalse);

private:
    /// Emits nothing if the operands settle the result.
    Value operate(Opcode opcode, Value left, Value right);
    Value compare(Condition condition, Value left, Value right);
    /// -1 if the word is negative, and 0 if not.
    Value signOf(Value word);

    Builder& builder_;
    WordWidth width_;
};

/// The words of a number, which is given as an ast::Constant of this format holds it.
Words wordsOfConstant(Word number, ast::IntegerFormat format, WordWidth width);

} // namespace triad::ir
