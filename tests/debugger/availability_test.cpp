// How many of the locals that are live at a statement the debugger can show in optimised code.
//
// Liveness is that of the IR before any optimisation, where each local still has a register of its own. A local in
// memory counts as live throughout its scope. Each statement that a run reaches counts once.
#include "harness/debugged_run.hpp"
#include "harness/scratch.hpp"
#include "triad/backends/common/internal/points.hpp"

#include <filesystem>
#include <fmt/core.h>
#include <fstream>
#include <gtest/gtest.h>
#include <sstream>

namespace triad::testing {
namespace {

using Names = std::set<std::string>;
using LiveLocals = std::map<std::pair<std::uint32_t, facts::PointKind>, Names>; ///< by line and kind of point

/// Where a line has several statements of a kind, it keeps the locals that are live at all of them.
void addLiveLocals(ir::Function function, const ir::Module& module, const SourceSet& sources, const SourceFile& file,
                   LiveLocals& live) {
    backends::forgetDeadRegisters(function);
    ir::forEachMarker(function, [&](const ir::Marker& marker) {
        if (!marker.span || &sources.fileOf(marker.span) != &file) {
            return;
        }
        Names names;
        for (const ir::Binding& binding : marker.bindings) {
            if (binding.local && binding.value) {
                const std::string& name = module.locals[binding.local].name;
                names.insert(name.substr(name.starts_with('&') ? 1 : 0));
            }
        }
        Names& known = live.try_emplace({file.lineOf(marker.span), marker.kind}, names).first->second;
        std::erase_if(known, [&](const std::string& name) { return !names.contains(name); });
    });
}

LiveLocals liveLocalsOf(const DebuggedProgram& program) {
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    const SourceFile& file = sources.add(program.path, program.text);
    LiveLocals live;
    driver::CompileOptions options = program.options;
    options.observer = [&](std::string_view pass, const ir::Module& module) {
        if (pass == driver::loweringName) {
            for (const ir::Function& function : module.functions) {
                addLiveLocals(function, module, sources, file, live);
            }
        }
    };
    driver::compile(sources, file, options, diagnostics);
    return live;
}

struct Counts {
    int live = 0;
    int available = 0;
};

void countIn(const DebuggedProgram& program, Counts& counts) {
    constexpr std::uint64_t mostSteps = 1'000'000;
    const LiveLocals live = liveLocalsOf(program);
    std::set<const sim::Point*> seen;
    visitStops(program, mostSteps, [&](const sim::Timeline& timeline) {
        const sim::Point* point = timeline.stack().point();
        if (point == nullptr || !seen.insert(point).second || !live.contains({point->line, point->kind})) {
            return;
        }
        const sim::Values values(timeline, timeline.stack().innermostCall());
        for (const std::string& name : live.at({point->line, point->kind})) {
            const std::vector<sim::Named> found = values.locals(name);
            ++counts.live;
            counts.available += !found.empty() && values.absenceAt(found[0].place) != sim::absences::gone ? 1 : 0;
        }
    });
}

/// Each is for the machine that its language has by default.
std::vector<DebuggedProgram> examplesAndBenchmarks(opt::Level level) {
    std::vector<DebuggedProgram> programs;
    for (const char* folder : {"examples", "tests/bench/code"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(projectPath(folder))) {
            const driver::Language* language = driver::languageOfFile(entry.path().string());
            if (language == nullptr || !entry.is_regular_file()) {
                continue;
            }
            std::ostringstream text;
            text << std::ifstream(entry.path()).rdbuf();
            driver::CompileOptions options{
                .language = language, .machine = &driver::machineNamed(language->defaultMachine), .backend = {level}};
            if (auto routines = entry.path();
                exists(routines.replace_filename("crc16.sal")) && text.str().find("crc16.sal") != std::string::npos) {
                options.linkedPaths = {routines.string()};
            }
            programs.push_back({entry.path().string(), text.str(), options});
        }
    }
    return programs;
}

TEST(OptimisedCode, ShowsMostLiveLocals) {
    for (const auto& [level, flag] : {std::pair(opt::Level::Speed, "-O2"), std::pair(opt::Level::Size, "-Os")}) {
        Counts counts;
        for (const DebuggedProgram& program : examplesAndBenchmarks(level)) {
            countIn(program, counts);
        }
        fmt::print("{}: {} of {} live locals are available\n", flag, counts.available, counts.live);
        EXPECT_GT(counts.live, 500);
        EXPECT_GE(100 * counts.available, 80 * counts.live);
    }
}

TEST(OptimisedCode, IsTheSameWithoutMarkers) {
    for (const opt::Level level : {opt::Level::None, opt::Level::Speed, opt::Level::Size}) {
        for (const DebuggedProgram& program : examplesAndBenchmarks(level)) {
            EXPECT_FALSE(markersChangeCode(program)) << program.path;
        }
    }
}

} // namespace
} // namespace triad::testing
