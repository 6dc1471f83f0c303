// Runs each file of passes/: IR, a line "# after PASS...", and the IR that those passes must make of it.
#include "triad/ir/text.hpp"
#include "triad/ir/verify.hpp"
#include "triad/opt/pipeline.hpp"
#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <set>

namespace triad::opt {
namespace {

constexpr std::string_view header = "triad-ir 1\ntarget bits 16 wordsize 2 devices\nentry @main\n";
constexpr std::string_view divider = "# after ";

/// Reading numbers the registers and blocks afresh, so that their names do not matter.
ir::Module read(std::string text) {
    SourceSet sources;
    Diagnostics diagnostics(sources);
    std::optional<ir::Module> module = ir::parse(sources.add("case", std::move(text)), diagnostics);
    return module ? std::move(*module) : throw std::runtime_error(diagnostics.render());
}

void check(const std::string& text, std::set<std::string, std::less<>>& testedPasses) {
    const std::size_t middle = text.find(divider);
    const std::string_view rest = std::string_view(text).substr(middle + divider.size());
    const std::vector<std::string_view> passes = splitAt(rest.substr(0, rest.find('\n')), ' ');
    testedPasses.emplace(passes.at(0));

    ir::Module module = read(std::string(header) + text.substr(0, middle));
    for (const std::string_view pass : passes) {
        runPass(pass, module, Level::Speed);
        ASSERT_EQ(ir::verify(module).value_or(ir::Violation{}).message, "") << pass;
    }
    EXPECT_EQ(ir::print(read(ir::print(module))), ir::print(read(std::string(header) + text.substr(middle))));
}

TEST(Passes, EachMakesWhatItsCasesSay) {
    std::set<std::string, std::less<>> testedPasses;
    for (const auto& entry : std::filesystem::directory_iterator(pathBeside(__FILE__, "passes"))) {
        SCOPED_TRACE(entry.path().filename());
        EXPECT_NO_THROW(check(readFile(entry.path()), testedPasses));
    }
    for (const std::string_view pass : passNames()) {
        EXPECT_TRUE(testedPasses.contains(pass)) << "there is no case for " << pass;
    }
}

} // namespace
} // namespace triad::opt
