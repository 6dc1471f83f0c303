// The entry points of the three frontends; ast::Frontend says what they do.
#pragma once

#include "triad/ast/frontend.hpp"

namespace triad::shla {
ast::Program parse(const ast::FrontendInput& input);
std::string listTokens(const ast::FrontendInput& input);
} // namespace triad::shla

namespace triad::ssl {
ast::Program parse(const ast::FrontendInput& input);
std::string listTokens(const ast::FrontendInput& input);
} // namespace triad::ssl

namespace triad::go {
ast::Program parse(const ast::FrontendInput& input);
std::string listTokens(const ast::FrontendInput& input);
} // namespace triad::go
