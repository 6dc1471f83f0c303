// Finds things in the library's files without parsing them. That relies on how they are laid out: each declaration and
// each definition of a function starts a line, and has its name on that line.
#include "library.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <map>

namespace triad::ssl {
namespace {

constexpr LibraryFile libraryFiles[] = {
#include "library_files.inc"
};

bool isPublicHeader(const LibraryFile& file) {
    return file.name.ends_with(".h") && !file.name.starts_with("predefined");
}

/// The name that ends just before a position.
std::string_view nameBefore(std::string_view line, std::size_t end) {
    std::size_t start = end = std::min(end, line.size());
    while (start > 0 && isNameCharacter(line[start - 1])) {
        --start;
    }
    return line.substr(start, end - start);
}

/// Calls `visit` on each line that is neither indented nor a comment.
template <class Visit>
void forEachTopLevelLine(std::string_view text, Visit visit) {
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        if (!line.empty() && (isLetter(line[0]) || line[0] == '#')) {
            visit(line);
        }
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
}

std::string_view nameDeclaredBy(std::string_view line) {
    constexpr std::string_view define = "#define ";
    if (line.starts_with('#')) {
        return line.starts_with(define) ? nameBefore(line, line.find_first_of(" (", define.size())) : "";
    }
    return nameBefore(line, line.find_first_of("(;"));
}

std::map<std::string_view, const LibraryFile*> indexOfDefinitions() {
    std::map<std::string_view, const LibraryFile*> index;
    for (const LibraryFile& file : libraryFiles) {
        forEachTopLevelLine(file.name.ends_with(".ssl") ? file.text : "", [&](std::string_view line) {
            const bool isPrivate =
                line.starts_with("static ") || line.starts_with("interrupt") || line.starts_with('#');
            if (!isPrivate && line.find('(') != std::string_view::npos && !line.ends_with(';')) {
                index[nameDeclaredBy(line)] = &file;
            }
        });
    }
    return index;
}

} // namespace

const LibraryFile* findLibraryFile(std::string_view name) {
    const auto* found = std::ranges::find(libraryFiles, name, &LibraryFile::name);
    return found != std::end(libraryFiles) ? found : nullptr;
}

const LibraryFile* findFileThatDefines(std::string_view function) {
    static const std::map<std::string_view, const LibraryFile*> index = indexOfDefinitions();
    const auto found = index.find(function);
    return found != index.end() ? found->second : nullptr;
}

std::optional<std::string_view> findHeaderThatDeclares(std::string_view name) {
    std::optional<std::string_view> header;
    for (const LibraryFile& file : libraryFiles) {
        forEachTopLevelLine(isPublicHeader(file) ? file.text : "", [&](std::string_view line) {
            header = !header && nameDeclaredBy(line) == name ? file.name : header;
        });
    }
    return header;
}

std::string listOfHeaders() {
    std::string list;
    for (const LibraryFile& file : libraryFiles) {
        if (isPublicHeader(file)) {
            list.append(list.empty() ? "" : ", ").append(file.name);
        }
    }
    return list;
}

std::string pathOf(const LibraryFile& file) {
    return std::string("<").append(file.name).append(">");
}

bool isBuiltIn(const SourceFile& file) {
    const std::string_view name = file.name();
    return name.starts_with('<') && name.ends_with('>') && findLibraryFile(name.substr(1, name.size() - 2)) != nullptr;
}

} // namespace triad::ssl
