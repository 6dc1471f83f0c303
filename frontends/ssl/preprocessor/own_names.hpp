// A few names are built in now that were free for a program to use in the first release. A program that has its own
// use for one of them keeps it.
#pragma once

#include "triad/support/scanner.hpp"

namespace triad::ssl {

/// Whether the name is MMIO_OUTPUT_ADDR or MMIO_INPUT_ADDR. The other such names all start with two underscores.
bool isPortName(std::string_view name);

/// A quick test on the text of a file, which spares most files a search of their tokens.
bool mayMentionBuiltInName(std::string_view text);

/// Which of those names the tokens of a file define as a macro, declare, or assign to.
std::vector<std::string_view> findBuiltInNamesTakenBy(const Tokens& tokens);

} // namespace triad::ssl
