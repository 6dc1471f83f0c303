// The types of SSL's expressions. Both the inference of pointer types and the translation take their rules from here.
//
// Numbers and pointers convert freely. A type decides only how a sum is scaled and how much an access reads.
#pragma once

#include "triad/ast/types.hpp"

namespace triad::ssl {

/// An array stands for the address of its first element. Any other type stays as it is.
ast::TypeId decay(ast::TypeTable& types, ast::TypeId type);

/// The type of `&x`, where `object` is the type of x before it decays. `&array` is the same as `array`.
ast::TypeId typeOfAddress(ast::TypeTable& types, ast::TypeId object);

// The types given to the rest have decayed.

/// The type of `*x`. Through a plain number it reaches an `int`.
ast::TypeId typeOfTarget(const ast::TypeTable& types, ast::TypeId address);

/// Whether the pointer is the right operand of a sum or an index, as in `2 + p` and `2[p]`.
bool isPointerSecond(const ast::TypeTable& types, ast::TypeId left, ast::TypeId right);

/// The type of `x + y`: a pointer if just one of the two is.
ast::TypeId typeOfSum(const ast::TypeTable& types, ast::TypeId left, ast::TypeId right);

/// The type of `x - y`: a pointer if only x is.
ast::TypeId typeOfDifference(const ast::TypeTable& types, ast::TypeId left, ast::TypeId right);

/// The type of `x[y]`, which is the same as that of `y[x]`.
ast::TypeId typeOfElement(const ast::TypeTable& types, ast::TypeId left, ast::TypeId right);

/// The type of `c ? x : y`: that of the first pointer among the two, if there is one.
ast::TypeId typeOfChoice(const ast::TypeTable& types, ast::TypeId whenTrue, ast::TypeId whenFalse);

/// As a declaration would have it: `int`, `char *`, `int[8]`.
std::string spellType(const ast::TypeTable& types, ast::TypeId type);

} // namespace triad::ssl
