// The size and the time of generated code, which are counts and so the same on every host.
#include "commands.hpp"

#include <filesystem>
#include <fmt/core.h>

namespace triad::testing {
namespace {

TEST_F(Commands, OptimisingForSizeNeverGivesLargerCode) {
    for (const auto& entry : std::filesystem::directory_iterator(projectPath("tests/bench/code"))) {
        const std::string extension = entry.path().extension();
        const std::string compiler = extension == ".shl"   ? "shlc"
                                     : extension == ".ssl" ? "sslc"
                                                           : "sc --target abcore16";
        const auto sizeAt = [&](const std::string& level) {
            const std::string figures =
                run(fmt::format("{} -w --run --stats {} {}", compiler, level, shellWord(entry.path().string()))).errors;
            return std::stoi(figures.substr(figures.find('=') + 1));
        };
        EXPECT_LE(sizeAt("-Os"), sizeAt("-O2")) << entry.path();
    }
}

} // namespace
} // namespace triad::testing
