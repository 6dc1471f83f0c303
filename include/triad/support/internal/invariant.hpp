// Assertions. Unlike `assert`, they are checked in every build: a compiler that has lost its way must stop, and not go
// on to write a wrong program. So a condition has to be cheap. The costly checks run only under --verify-ir.
#pragma once

#include <stdexcept>

namespace triad {

/// A defect in Triad itself. It is not an Error, so code that recovers from bad input never hides one.
class BrokenInvariant : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

/// Marks a place that control can never reach, such as the `default` of a switch that has covered all it may be given.
/// `rule` says what ought to be true. Throws BrokenInvariant.
[[noreturn]] void failInvariant(const char* rule, const char* file = __builtin_FILE(), int line = __builtin_LINE());

inline void checkInvariant(bool holds, const char* rule, const char* file = __builtin_FILE(),
                           int line = __builtin_LINE()) {
    if (!holds) [[unlikely]] {
        failInvariant(rule, file, line);
    }
}

} // namespace triad
