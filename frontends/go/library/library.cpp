#include "library.hpp"

#include <algorithm>
#include <set>

namespace triad::go {
namespace {

constexpr LibraryFile libraryFiles[] = {
#include "go_library_files.inc"
};

std::string_view packageOf(const LibraryFile& file) {
    return file.path.substr(0, file.path.rfind('/'));
}

std::set<std::string_view> importablePackages() {
    std::set<std::string_view> paths;
    for (const LibraryFile& file : libraryFiles) {
        paths.insert(packageOf(file));
    }
    paths.erase("runtime");
    return paths;
}

} // namespace

// A declaration starts its line with `func`. A blank stands before the brace of its body, but not before that of a type
// in its heading. The body ends on the same line, or at the next brace that starts a line.
Outline outlineOf(const LibraryFile& file) {
    Outline outline;
    const std::string_view text = file.text;
    std::size_t copied = 0;
    for (std::size_t start = text.find("\nfunc "); start != std::string_view::npos;
         start = text.find("\nfunc ", start + 1)) {
        const std::string_view line = text.substr(start, text.find('\n', start + 1) - start);
        const std::size_t blank = line.find(" {");
        if (blank == std::string_view::npos) {
            continue;
        }
        const std::size_t opening = start + blank + 1;
        const std::size_t closing = line.ends_with('{') ? text.find("\n}", opening) + 1 : start + line.rfind('}');
        outline.bodies.push_back(text.substr(opening, closing + 1 - opening));
        outline.text.append(text, copied, opening - copied).append("{}");
        copied = closing + 1;
        start = closing;
    }
    outline.text.append(text, copied);
    return outline;
}

std::vector<const LibraryFile*> filesOfPackage(std::string_view path) {
    std::vector<const LibraryFile*> files;
    for (const LibraryFile& file : libraryFiles) {
        if (packageOf(file) == path) {
            files.push_back(&file);
        }
    }
    return files;
}

bool isImportable(std::string_view path) {
    return importablePackages().contains(path);
}

std::string_view findPackageNamed(std::string_view name) {
    const std::set<std::string_view> paths = importablePackages();
    const auto found = std::ranges::find(paths, name, nameOfPackage);
    return found != paths.end() ? *found : "";
}

std::string listOfPackages() {
    std::string list;
    for (const std::string_view path : importablePackages()) {
        list.append(list.empty() ? "" : ", ").append(path);
    }
    return list;
}

} // namespace triad::go
