// The source languages, one table row each.
#pragma once

#include "triad/ast/frontend.hpp"
#include "triad/driver/command_line.hpp"

#include <array>
#include <span>

namespace triad::driver {

struct Language {
    std::string_view name;
    CommandInfo command;
    std::array<std::string_view, 2> extensions; ///< the second may be empty
    ast::Frontend frontend;
    std::string_view defaultMachine;
    /// Where the assembly goes without -o: to standard output, or else to a file beside the source.
    bool printsAssembly = false;
    /// Whether the language itself says how wide a word is, so that -b cannot.
    bool hasFixedWidth = false;
};

std::span<const Language> languages();

/// The language that a command compiles. The command must be in the table.
const Language& languageOfCommand(std::string_view command);
/// The language that a file's extension belongs to, or null.
const Language* languageOfFile(std::string_view path);

} // namespace triad::driver
