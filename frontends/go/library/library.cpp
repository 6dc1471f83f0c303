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
