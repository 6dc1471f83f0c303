// Reads and writes an image in the format that its extension names, with its debug information beside it.
//
// Several images of one program may lie side by side, each built with its own options. So prog.dbg belongs to prog.bin,
// and any other image has a file under its whole name, such as prog.coe.dbg. Version 0.1.0 wrote prog.dbg for every
// kind of image. That file is still read, and is still written for an image that has no other beside it.
#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/files.hpp"

#include <algorithm>
#include <filesystem>
#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view debugExtension = ".dbg";

bool isStream(const std::string& path) {
    std::error_code ignored;
    return path == "-" || path.starts_with("/dev/") ||
           (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored));
}

bool isFile(const std::string& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

std::string sharedDebugPath(const std::string& imagePath) {
    return withExtension(imagePath, debugExtension);
}

std::string ownDebugPath(const std::string& imagePath) {
    return extensionOf(imagePath) == ".bin" ? sharedDebugPath(imagePath) : imagePath + std::string(debugExtension);
}

bool hasOtherImageBeside(const std::string& imagePath) {
    return std::ranges::any_of(std::array{".bin", ".hex", ".coe"}, [&](const char* extension) {
        return extension != extensionOf(imagePath) && isFile(withExtension(imagePath, extension));
    });
}

/// The image works without debug information, so what is wrong with that is only a warning.
sim::Facts loadFacts(const std::string& imagePath, const Bytes& bytes, SourceSet& sources, Diagnostics& diagnostics) {
    if (isStream(imagePath)) {
        return {};
    }
    try {
        for (const std::string& path : {ownDebugPath(imagePath), sharedDebugPath(imagePath)}) {
            if (auto facts = isFile(path) ? readDebugFile(sources.load(path), bytes) : std::nullopt) {
                return std::move(*facts);
            }
        }
    } catch (const Error& mistake) {
        diagnostics.warning(mistake.span(), fmt::format("{}; going on without debug information", mistake.what()));
    }
    return {};
}

} // namespace

std::vector<OutputFile> imageFiles(const Image& image, const std::string& path) {
    const std::string extension = extensionOf(path);
    const bool isText = extension == ".hex" || extension == ".coe";
    std::vector<OutputFile> files{{path, isText ? (extension == ".hex" ? writeHex : writeCoe)(image.bytes)
                                                : std::string(image.bytes.begin(), image.bytes.end())}};
    if (isStream(path) || extension == debugExtension) {
        return files;
    }
    const std::string information = writeDebugFile(image);
    files.push_back({ownDebugPath(path), information});
    if (const std::string shared = sharedDebugPath(path); shared != ownDebugPath(path) && !hasOtherImageBeside(path)) {
        // A parallel make may be writing prog.bin and its prog.dbg at this moment.
        files.push_back({.path = shared, .bytes = information, .yieldsToExisting = !isFile(shared)});
    }
    return files;
}

std::optional<Image> loadImage(const std::string& path, SourceSet& sources, Diagnostics& diagnostics) {
    const std::string extension = extensionOf(path);
    if (extension == ".sal" || extension == ".asm" || extension == ".ab") {
        std::optional<Assembly> assembly = assemble(sources.loadProgram(path), sources, diagnostics);
        return assembly ? std::optional(std::move(assembly->image)) : std::nullopt;
    }
    Image image;
    if (extension == ".hex" || extension == ".coe") {
        image.bytes = (extension == ".hex" ? readHex : readCoe)(sources.load(path));
    } else {
        const std::string bytes = readFile(path);
        image.bytes.assign(bytes.begin(), bytes.end());
    }
    if (image.bytes.size() > memorySize) {
        throw Error(fmt::format("'{}' has {} bytes, but abCore16 has {}", path, image.bytes.size(), memorySize));
    }
    image.facts = loadFacts(path, image.bytes, sources, diagnostics);
    return image;
}

} // namespace triad::abcore16
