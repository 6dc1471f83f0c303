// The folders here are the packages of Go's library, and `runtime`, on which the translation of the language rests. The
// build embeds them in the compiler.
//
// A package is parsed when a program first needs one of its names, and a function is checked and translated only if the
// program can reach it. The files are Go, with these liberties:
//
//   - A package may use the names that another does not export.
//   - `address` is a pointer to anything, which converts to and from any pointer and `uintptr`.
//   - `wordBits` and `wordSize` are constants: the bits of an `int`, and the addresses that one takes.
//   - A function without a body is one of the compiler's own (translate/intrinsics.cpp).
//
// The code has to compile for an `int` of 16 bits too.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace triad::go {

struct LibraryFile {
    std::string_view path; ///< such as "math/bits/bits.go"
    std::string_view text;
};

/// A file with the bodies of its functions taken out, so that only those which a program reaches need be parsed.
struct Outline {
    std::string text;                     ///< with `{}` for each body
    std::vector<std::string_view> bodies; ///< in order, each with its braces
};

/// It goes by the layout that gofmt gives a file.
Outline outlineOf(const LibraryFile& file);

/// There are none if the library lacks the package.
std::vector<const LibraryFile*> filesOfPackage(std::string_view path);
/// Whether a user's program may import the package.
bool isImportable(std::string_view path);
/// The path of the importable package with this name, such as "math/rand" for "rand"; or nothing.
std::string_view findPackageNamed(std::string_view name);
/// "bufio, bytes, ..."
std::string listOfPackages();

inline std::string_view nameOfPackage(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

} // namespace triad::go
