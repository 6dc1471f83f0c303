// A few names are built in now that were free for a program to use in the first release. A program that has its own
// use for one of them keeps it.
#pragma once

#include "triad/support/scanner.hpp"

namespace triad::ssl {

/// Which of those names the tokens of a file define as a macro, declare, or assign to.
std::vector<std::string_view> findBuiltInNamesTakenBy(const Tokens& tokens);

} // namespace triad::ssl
