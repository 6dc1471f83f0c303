#include "harness/scratch.hpp"

#include "triad/support/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fmt/core.h>
#include <stdexcept>
#include <sys/wait.h>
#include <unistd.h>

namespace triad::testing {

namespace fs = std::filesystem;

std::string shellWord(std::string_view word) {
    std::string quoted = "'";
    for (const char character : word) {
        quoted += character;
        quoted += character == '\'' ? "\\''" : "";
    }
    return quoted + "'";
}

std::string projectPath(std::string_view relative) {
    return fmt::format("{}/{}", TRIAD_SOURCE_DIR, relative);
}

Scratch::Scratch() : root_(fs::temp_directory_path() / "triad-test-XXXXXX") {
    if (::mkdtemp(root_.data()) == nullptr) {
        throw std::runtime_error("cannot make the folder " + root_);
    }
    fs::create_directory(path(""));
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
}

std::string Scratch::shellLineFor(std::string_view command) const {
    return fmt::format("cd {} && PATH={}:$PATH && {}", shellWord(path("")), shellWord(TRIAD_BIN_DIR), command);
}

CommandResult Scratch::run(std::string_view command) const {
    const std::string script = shellLineFor(fmt::format("({}\n) </dev/null >../output 2>../errors", command));
    const int ending = std::system(script.c_str());
    const int status = WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending);
    return {status, read("../output"), read("../errors")};
}

void Scratch::write(std::string_view name, std::string_view bytes) const {
    fs::create_directories(fs::path(path(name)).parent_path());
    writeFile(path(name), bytes);
}

std::string Scratch::read(std::string_view name) const {
    return readFile(path(name));
}

std::vector<std::string> Scratch::files() const {
    const std::string folder = path("");
    std::vector<std::string> names;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        if (!entry.is_directory()) {
            names.push_back(entry.path().string().substr(folder.size()));
        }
    }
    std::sort(names.begin(), names.end());
    return names;
}

std::string Scratch::path(std::string_view name) const {
    return fmt::format("{}/work/{}", root_, name);
}

} // namespace triad::testing
