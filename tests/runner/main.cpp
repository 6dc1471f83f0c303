// usage: run_cases [--gtest_...] PATH...
// Makes a GoogleTest test of each case among the files and folders, and runs them.
#include "runner/checks.hpp"

#include "triad/driver/languages.hpp"
#include "triad/support/files.hpp"

#include <algorithm>
#include <filesystem>
#include <fmt/core.h>
#include <gtest/gtest.h>

namespace triad::testing {
namespace {

namespace fs = std::filesystem;

bool isSourceProgram(const std::string& path) {
    return driver::languageOfFile(path) != nullptr;
}

bool isExample(const fs::path& path) {
    std::error_code ignored;
    return fs::equivalent(path.parent_path(), projectPath("examples"), ignored);
}

/// Assembly that lies beside a source of the same name is a compiler's output. Among the examples, it is for linking.
bool isCase(const std::string& path) {
    if (isExample(path)) {
        return isSourceProgram(path);
    }
    for (const driver::Language& language : driver::languages()) {
        if (fs::exists(withExtension(path, language.extensions.front())) && !isSourceProgram(path)) {
            return false;
        }
    }
    const std::string extension = extensionOf(path);
    return isSourceProgram(path) || extension == ".tac" || extension == ".sal" || extension == ".ab";
}

/// The examples are for users to read, so their headers are kept apart from them.
std::string headerPathOf(const fs::path& path) {
    return isExample(path) ? projectPath("tests/examples/" + path.filename().string() + ".expected") : path.string();
}

class CaseTest : public ::testing::Test {
public:
    explicit CaseTest(std::string path) : path_(std::move(path)) {}

private:
    void TestBody() override {
        const CaseFile file(path_, headerPathOf(path_));
        ASSERT_TRUE(file.has("expect") || file.has("exact") || file.has("fault") || file.has("error"))
            << "the case does not say what must happen";
        if (file.has("error")) {
            checkRefusal(file);
        } else if (isSourceProgram(path_)) {
            checkProgram(file);
        } else {
            checkAssembly(file);
        }
    }

    std::string path_;
};

std::vector<fs::path> casesAt(const fs::path& path) {
    if (!fs::is_directory(path)) {
        return {path};
    }
    std::vector<fs::path> cases;
    for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
        if (isCase(entry.path())) {
            cases.push_back(entry.path());
        }
    }
    std::sort(cases.begin(), cases.end());
    return cases;
}

void registerCase(const fs::path& path) {
    ::testing::RegisterTest(path.parent_path().filename().c_str(), path.filename().c_str(), nullptr, nullptr,
                            path.c_str(), 1, [path]() -> ::testing::Test* { return new CaseTest(path); });
}

} // namespace
} // namespace triad::testing

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    for (int index = 1; index < argc; ++index) {
        for (const auto& path : triad::testing::casesAt(std::filesystem::absolute(argv[index]))) {
            triad::testing::registerCase(path);
        }
    }
    if (testing::UnitTest::GetInstance()->total_test_count() == 0) {
        fmt::print(stderr, "run_cases: no cases; name some files or folders\n");
        return static_cast<int>(triad::ExitStatus::BadUsage);
    }
    return RUN_ALL_TESTS();
}
