// The files in this folder are SSL's library. The build embeds them in the compiler.
//
// A `.h` file is a header, which a program includes. A `.ssl` file holds definitions, and has its own names. It is
// parsed only when a program first needs one of its functions, and each function is checked only when it is needed.
#pragma once

#include "triad/support/source.hpp"

#include <optional>

namespace triad::ssl {

constexpr std::string_view deviceHeaderName = "abcore16_defs.h";

struct LibraryFile {
    std::string_view name;
    std::string_view text;
};

/// These give null if there is none.
const LibraryFile* findLibraryFile(std::string_view name);
const LibraryFile* findFileThatDefines(std::string_view function);

/// For advice: the header with a function, a type or a macro of this name.
std::optional<std::string_view> findHeaderThatDeclares(std::string_view name);
/// "assert.h, board.h, ..."
std::string listOfHeaders();

/// The name that the file has among the sources, which is like that of no file on a disk.
std::string pathOf(const LibraryFile& file);
bool isBuiltIn(const SourceFile& file);

} // namespace triad::ssl
