// Every Go file among the cases, the examples and the benchmarks must print what it prints under Go itself.
#include "commands.hpp"
#include "triad/support/files.hpp"

#include <filesystem>

namespace triad::testing {
namespace {

/// A file with other flags has another word, and a refused one has no result. Debian's Go is older than 1.21.
bool isComparable(const std::string& text) {
    const auto has = [&](const char* part) { return text.find(part) != std::string::npos; };
    return has("package main") && !has("// error:") && !has("// flags:") && !has("// Needs Go 1.22");
}

TEST_F(Commands, GoFilesGiveGosResults) {
    int comparedCount = 0;
    for (const char* folder : {"examples", "tests"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(projectPath(folder))) {
            if (entry.path().extension() != ".go" || !isComparable(readFile(entry.path()))) {
                continue;
            }
            SCOPED_TRACE(entry.path());
            write("program.go", readFile(entry.path()));
            outputOf("GOCACHE=${GOCACHE:-$PWD/cache} go build -o program program.go");
            const CommandResult theirs = run("./program 2>&1"); // Go's `print` writes to standard error
            const CommandResult ours = run("sc -w --run program.go");
            EXPECT_EQ(ours.output, theirs.output.substr(0, theirs.output.find("panic: ")));
            EXPECT_EQ(ours.status == 0, theirs.status == 0);
            ++comparedCount;
        }
    }
    EXPECT_GE(comparedCount, 10);
}

} // namespace
} // namespace triad::testing
