// An abCore16 program as bytes, and the files that hold one.
#pragma once

#include "triad/sim/debug/debug_info.hpp"
#include "triad/support/files.hpp"

#include <span>

namespace triad::abcore16 {

using Bytes = std::vector<std::uint8_t>;

struct Image {
    Bytes bytes;
    sim::Facts facts;
};

/// The image in the format that the path's extension names, and the facts in a .dbg beside it unless it is a stream.
std::vector<OutputFile> imageFiles(const Image& image, const std::string& path);

/// Reads a .bin, .hex or .coe, with its .dbg if that matches; or assembles a .sal, an .asm or an .ab.
/// Returns nothing if it reported an error, and throws Error for a file that cannot be read or is too large.
std::optional<Image> loadImage(const std::string& path, SourceSet& sources, Diagnostics& diagnostics);

// The formats themselves. The readers throw Error at the place of a mistake.
std::string writeHex(std::span<const std::uint8_t> bytes);
std::string writeCoe(std::span<const std::uint8_t> bytes);
Bytes readHex(const SourceFile& file);
Bytes readCoe(const SourceFile& file);
std::string writeDebugFile(const Image& image);
/// Returns nothing if the file belongs to another image.
std::optional<sim::Facts> readDebugFile(const SourceFile& file, std::span<const std::uint8_t> bytes);

/// SAL that assembles to just these bytes, whatever they are.
std::string disassemble(const Image& image);

} // namespace triad::abcore16
