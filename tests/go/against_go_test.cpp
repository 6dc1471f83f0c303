// Every Go file among the tests and the examples must print what it prints under Go itself.
#include "commands/commands.hpp"
#include "go/go_version.hpp"
#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <filesystem>

namespace triad::testing {
namespace {

using AgainstGo = Commands;

/// A file with `-b` has another word, and a refused one has no result.
bool isComparable(const std::string& text, bool isGoNew) {
    const auto has = [&](const char* part) { return text.find(part) != std::string::npos; };
    return has("package main") && !has("// error:") && !has("// flags: -b") && (isGoNew || !has("// Needs Go 1.22")) &&
           !has("// Differs from Go");
}

std::string inputIn(const std::string& text) {
    constexpr std::string_view header = "// input:";
    std::string input;
    for (const std::string_view line : splitAt(text, '\n')) {
        if (line.starts_with(header)) {
            input.append(line.substr(std::min(header.size() + 1, line.size()))).append("\n");
        }
    }
    return input;
}

TEST_F(AgainstGo, GoFilesGiveGosResults) {
    const bool isGoNew = hasGo122();
    int comparedCount = 0;
    for (const char* folder : {"examples", "tests"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(projectPath(folder))) {
            const std::string text = entry.path().extension() == ".go" ? readFile(entry.path()) : "";
            if (!isComparable(text, isGoNew)) {
                continue;
            }
            SCOPED_TRACE(entry.path());
            const std::string exampleHeaders =
                projectPath("tests/examples/" + entry.path().filename().string() + ".expected");
            write("program.go", text);
            write("input", inputIn(std::filesystem::exists(exampleHeaders) ? readFile(exampleHeaders) : text));
            outputOf("GOCACHE=${GOCACHE:-$PWD/cache} go build -o program program.go");
            const CommandResult theirs = run("./program <input 2>&1"); // Go's `print` writes to standard error
            const CommandResult ours = run("sc -w --run program.go <input");
            const bool hasPanicked = theirs.status == 2;
            const bool hasComplained = theirs.status == 1; // on standard error, as its last act
            EXPECT_EQ(hasComplained ? ours.output + ours.errors : ours.output,
                      hasPanicked ? theirs.output.substr(0, theirs.output.find("panic: ")) : theirs.output);
            EXPECT_EQ(ours.status, hasPanicked ? 3 : theirs.status) << ours.errors;
            ++comparedCount;
        }
    }
    EXPECT_GE(comparedCount, 10);
}

} // namespace
} // namespace triad::testing
