// Chooses among the image files by their extensions.
#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/files.hpp"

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

/// The image works without its facts, so what is wrong with those is only a warning.
sim::Facts loadFacts(const std::string& imagePath, const Bytes& bytes, SourceSet& sources, Diagnostics& diagnostics) {
    const std::string path = withExtension(imagePath, debugExtension);
    try {
        std::error_code ignored;
        return isStream(imagePath) || !fs::is_regular_file(path, ignored)
                   ? sim::Facts()
                   : readDebugFile(sources.load(path), bytes).value_or(sim::Facts());
    } catch (const Error& mistake) {
        diagnostics.warning(mistake.span(), fmt::format("{}; going on without debug facts", mistake.what()));
        return {};
    }
}

} // namespace

std::vector<OutputFile> imageFiles(const Image& image, const std::string& path) {
    const std::string extension = extensionOf(path);
    const bool isText = extension == ".hex" || extension == ".coe";
    std::vector<OutputFile> files{{path, isText ? (extension == ".hex" ? writeHex : writeCoe)(image.bytes)
                                                : std::string(image.bytes.begin(), image.bytes.end())}};
    if (!isStream(path) && extension != debugExtension) {
        files.push_back({withExtension(path, debugExtension), writeDebugFile(image)});
    }
    return files;
}

std::optional<Image> loadImage(const std::string& path, SourceSet& sources, Diagnostics& diagnostics) {
    const std::string extension = extensionOf(path);
    if (extension == ".sal" || extension == ".ab") {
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
