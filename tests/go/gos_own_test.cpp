// Runs the tests that come with Go, from where they are installed. Each must pass, or be refused for what the subset
// lacks.
#include "commands/commands.hpp"
#include "go/go_version.hpp"
#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <filesystem>
#include <fmt/core.h>
#include <set>

namespace triad::testing {
namespace {

namespace fs = std::filesystem;
using GosOwnTests = Commands;

const std::set<std::string> exceptionsBeforeGo122{
    "fixedbugs/issue29190.go", // It wants the text that a panic of `append` had before Go 1.20.
    "closure2.go",             // All rounds of a loop shared its variables.
};

const std::set<std::string> exceptionsSinceGo122{
    "convert4.go", // The panic of a conversion to an array's pointer keeps the text of Go 1.19.
    "zerosize.go", // It wants one address for all values of no size, which the specification leaves open.
};

const std::set<std::string> exceptions{
    "fixedbugs/bug260.go", // It works out sizes in bytes from addresses, which on tac count words.
    "abi/fibish.go",
    "abi/uglyfib.go", // These take minutes.
};

bool isRefusal(const CommandResult& result) {
    const std::string first = result.errors.substr(0, result.errors.find('\n'));
    return result.status == 1 && (first.find("is not in this subset") != std::string::npos ||
                                  first.find("exceeds the limit") != std::string::npos);
}

TEST_F(GosOwnTests, PassOrAreRefused) {
    const fs::path root = fs::path(splitAt(outputOf("go env GOROOT"), '\n').at(0)) / "test";
    const std::set<std::string>& ofVersion = hasGo122() ? exceptionsSinceGo122 : exceptionsBeforeGo122;
    int passedCount = 0;
    for (const auto& entry : fs::recursive_directory_iterator(root)) {
        const std::string name = entry.path().lexically_relative(root);
        // A test that starts so is one file, and takes no options. It prints its .out file, or else nothing.
        if (entry.path().extension() != ".go" || !entry.is_regular_file() || exceptions.contains(name) ||
            ofVersion.contains(name) || !readFile(entry.path()).starts_with("// run\n")) {
            continue;
        }
        const CommandResult compiled = run(fmt::format("sc -w {} -o test.tac", shellWord(entry.path().string())));
        if (compiled.status != 0) {
            EXPECT_TRUE(isRefusal(compiled)) << compiled.errors;
            continue;
        }
        const fs::path expected = fs::path(entry.path()).replace_extension(".out");
        const CommandResult result = run("tacsim -q --max-steps 20000000000 test.tac 2>&1");
        EXPECT_EQ(result.output, fs::exists(expected) ? readFile(expected) : "") << name;
        EXPECT_EQ(result.status, 0) << name;
        ++passedCount;
    }
    fmt::print("{} tests of Go's have run\n", passedCount);
    EXPECT_GE(passedCount, 400);
}

} // namespace
} // namespace triad::testing
