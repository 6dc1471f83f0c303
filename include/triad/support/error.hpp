// The failure that ends a run at once, and the statuses that the commands exit with.
#pragma once

#include "triad/support/span.hpp"

#include <stdexcept>
#include <string>

namespace triad {

/// A simulated program that gives a status of its own passes it on, so any number from 0 to 255 may occur.
enum class ExitStatus { Success = 0, BadInput = 1, BadUsage = 2, Fault = 3, Interrupted = 130 };

/// Bad input that allows no recovery: a file that cannot be read, a limit passed, a program too big for its machine.
/// Mistakes that a parser can step over go to Diagnostics instead.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message, Span span = {}) : std::runtime_error(message), span_(span) {}
    Span span() const { return span_; }

private:
    Span span_;
};

} // namespace triad
