#include "triad/sim/debug/source_text.hpp"

#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <filesystem>

namespace triad::sim {

std::optional<std::string> SourceText::line(SourceLine place) {
    if (!place) {
        return std::nullopt;
    }
    const auto [entry, isNew] = files_.emplace(place.file, nullptr);
    if (isNew) {
        entry->second = find(names_[place.file]);
    }
    const SourceFile* file = entry->second;
    const bool isThere = file != nullptr && (place.number < file->lineCount() ||
                                             (place.number == file->lineCount() && !file->line(place.number).empty()));
    return isThere ? std::optional(printable(file->line(place.number))) : std::nullopt;
}

const SourceFile* SourceText::find(const std::string& name) {
    const std::string lastPart = std::filesystem::path(name).filename();
    for (const std::string& path : {name, pathBeside(programPath_, name), pathBeside(programPath_, lastPart)}) {
        try {
            if (std::error_code ignored; std::filesystem::is_regular_file(path, ignored)) {
                return &sources_.load(path);
            }
        } catch (const Error&) {
            continue; // the lines are only a help
        }
    }
    return nullptr;
}

} // namespace triad::sim
