#include "triad/support/files.hpp"

#include "triad/support/error.hpp"
#include "triad/support/limits.hpp"
#include "triad/support/text.hpp"

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace triad {
namespace {

class OpenFile {
public:
    explicit OpenFile(int descriptor) : descriptor_(descriptor) {}
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;
    ~OpenFile() { close(); }

    explicit operator bool() const { return descriptor_ >= 0; }
    int descriptor() const { return descriptor_; }
    bool close() { return descriptor_ < 0 || ::close(std::exchange(descriptor_, -1)) == 0; }

private:
    int descriptor_;
};

[[noreturn]] void fail(std::string_view action, const std::string& path, int cause = errno) {
    const std::string stream = action == "read" ? "standard input" : "standard output";
    throw Error(fmt::format("cannot {} {}: {}", action, path == "-" ? stream : "'" + path + "'",
                            cause == EISDIR ? "it is a folder" : std::strerror(cause)));
}

std::string readAll(int descriptor, const std::string& path) {
    std::string bytes;
    std::array<char, 1 << 16> chunk;
    while (true) {
        const ssize_t count = ::read(descriptor, chunk.data(), chunk.size());
        if (count == 0) {
            return bytes;
        }
        if (count > 0) {
            bytes.append(chunk.data(), static_cast<std::size_t>(count));
        } else if (errno != EINTR) {
            fail("read", path);
        }
        if (bytes.size() > limits::fileBytes) {
            throw Error(fmt::format("'{}' exceeds the file size limit of {} MiB", path, limits::fileBytes >> 20));
        }
    }
}

bool writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/// Renaming onto a symbolic link would replace the link, not the file that it names.
std::string followLinks(const std::string& path) {
    std::array<char, PATH_MAX> resolved{};
    return ::realpath(path.c_str(), resolved.data()) != nullptr ? resolved.data() : path;
}

[[noreturn]] void failWithDraft(const std::string& draft, const std::string& path) {
    const int cause = errno;
    ::unlink(draft.c_str());
    fail("write", path, cause);
}

/// Writes the bytes under a temporary name beside `destination`, and gives that name. Messages name `path`.
std::string writeDraft(const std::string& destination, const std::string& path, std::string_view bytes,
                       const struct stat* earlier) {
    std::string draft = pathBeside(destination, fmt::format(".triad-{}.tmp", ::getpid()));
    ::unlink(draft.c_str()); // one may be left from a killed process that had the same number
    OpenFile file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666));
    if (!file) {
        fail("write", path);
    }
    if (earlier != nullptr) {
        ::fchmod(file.descriptor(), earlier->st_mode & 0777);
    }
    if (!writeAll(file.descriptor(), bytes) || !file.close()) {
        failWithDraft(draft, path);
    }
    return draft;
}

void replaceFile(const std::string& path, std::string_view bytes, const struct stat* earlier) {
    const std::string destination = followLinks(path);
    const std::string draft = writeDraft(destination, path, bytes, earlier);
    if (::rename(draft.c_str(), destination.c_str()) != 0) {
        failWithDraft(draft, path);
    }
}

/// Unlike a rename, making a hard link fails if the name is taken. Not every file system has links, though.
void createFileUnlessTaken(const std::string& path, std::string_view bytes) {
    const std::string draft = writeDraft(path, path, bytes, nullptr);
    if (::link(draft.c_str(), path.c_str()) == 0 || errno == EEXIST) {
        ::unlink(draft.c_str());
    } else if (::rename(draft.c_str(), path.c_str()) != 0) {
        failWithDraft(draft, path);
    }
}

std::size_t nameStart(std::string_view path) {
    const std::size_t slash = path.rfind('/');
    return slash == std::string_view::npos ? 0 : slash + 1;
}

std::size_t extensionStart(std::string_view path) {
    const std::size_t dot = path.rfind('.');
    return dot == std::string_view::npos || dot < nameStart(path) ? path.size() : dot;
}

} // namespace

std::string readFile(const std::string& path) {
    if (path == "-") {
        return readAll(STDIN_FILENO, path);
    }
    const OpenFile file(::open(path.c_str(), O_RDONLY));
    if (!file) {
        fail("read", path);
    }
    return readAll(file.descriptor(), path);
}

void writeFile(const std::string& path, std::string_view bytes) {
    struct stat status {};
    if (path == "-" || path == "/dev/stdout") {
        if (!writeAll(STDOUT_FILENO, bytes)) {
            fail("write", path);
        }
    } else if (::stat(path.c_str(), &status) != 0) {
        replaceFile(path, bytes, nullptr);
    } else if (S_ISREG(status.st_mode)) {
        replaceFile(path, bytes, &status);
    } else if (const OpenFile device(::open(path.c_str(), O_WRONLY));
               !device || !writeAll(device.descriptor(), bytes)) {
        fail("write", path);
    }
}

void writeFile(const OutputFile& file) {
    if (file.yieldsToExisting) {
        createFileUnlessTaken(file.path, file.bytes);
    } else {
        writeFile(file.path, file.bytes);
    }
}

bool isSameFile(const std::string& first, const std::string& second) {
    struct stat one {};
    struct stat other {};
    return ::stat(first.c_str(), &one) == 0 && ::stat(second.c_str(), &other) == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

std::string extensionOf(std::string_view path) {
    return toLower(path.substr(extensionStart(path)));
}

std::string withExtension(std::string_view path, std::string_view extension) {
    return std::string(path.substr(0, extensionStart(path))).append(extension);
}

std::string pathBeside(std::string_view neighbour, std::string_view name) {
    return std::string(name.starts_with('/') ? "" : neighbour.substr(0, nameStart(neighbour))).append(name);
}

} // namespace triad
