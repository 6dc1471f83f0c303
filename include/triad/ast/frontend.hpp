// What every frontend is given, and what it gives back.
#pragma once

#include "triad/ast/ast.hpp"
#include "triad/support/diagnostics.hpp"

namespace triad::ast {

struct FrontendOptions {
    /// The machine's word, or the one that the user chose. Without it the language's own width holds.
    std::optional<WordWidth> width;
    bool pedantic = false;
    bool checked = false;
    std::vector<std::string> includeFolders;
    std::vector<std::string> definitions; ///< NAME or NAME=TEXT
    /// For advice about -b: the name of the machine on which that chooses the width.
    std::string machineWithAnyWidth = "a machine that allows it";
    /// The text of each file of assembly that is linked, in which the program's globals may be mentioned.
    std::vector<std::string_view> linkedTexts;
    int addressesPerWord = 1;
    std::int64_t nanosecondsPerTick = 1; ///< of Query::Clock
    /// The words after `--` on the command line, which a program can read as its own arguments.
    std::vector<std::string> arguments;
    /// Whether to collect garbage at every allocation, which shows at once if the collector frees too much.
    bool collectsAlways = false;
};

struct FrontendInput {
    SourceSet& sources;
    const SourceFile& file;
    const FrontendOptions& options;
    Diagnostics& diagnostics;
};

/// Both functions report mistakes to the diagnostics, and throw Error past a limit.
struct Frontend {
    /// The program means nothing if an error was reported.
    Program (*parse)(const FrontendInput& input);
    /// One token a line, for `--emit tokens`.
    std::string (*listTokens)(const FrontendInput& input);
};

} // namespace triad::ast
