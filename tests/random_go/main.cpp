// random_go_programs: holds sc to Go itself, on programs with all of its types from a run of seeds.
#include "harness/shown_values.hpp"
#include "random_go/judge.hpp"
#include "triad/driver/command_line.hpp"

namespace {

using namespace triad;
using namespace triad::testing;

using Tally = std::map<std::string, int>;

void checkBatch(std::uint64_t first, std::uint64_t end, GoVersion version, Tally& tally) {
    const auto complain = [&](std::uint64_t seed, const std::string& complaint) {
        fmt::print("seed {}: {}\n", seed, complaint);
        ++tally["wrong"];
    };
    std::vector<GoProgram> programs;
    std::vector<std::pair<std::uint64_t, std::string>> ours;
    for (std::uint64_t seed = first; seed < end; ++seed) {
        GoProgram program = GoGenerator(seed, version).run();
        GoVerdict verdict = judge(program, seed);
        std::ranges::for_each(verdict.runs, [&](const auto& each) { tally[each.first] += each.second; });
        if (!verdict.complaint.empty()) {
            complain(seed, verdict.complaint);
        } else if (verdict.output.empty()) {
            ++tally["too-long"];
        } else {
            programs.push_back(std::move(program));
            ours.emplace_back(seed, std::move(verdict.output));
        }
    }
    try {
        const std::vector<std::string> theirs = runWithGo(programs);
        for (std::size_t index = 0; index < ours.size(); ++index) {
            ++tally["compared"];
            if (const auto& [seed, output] = ours[index]; output != theirs[index]) {
                complain(seed, "the interpreter differs from Go: " + firstDifference(output, theirs[index]));
            }
        }
    } catch (const Error& failure) {
        complain(first, fmt::format("in the batch from here on, {}", failure.what()));
    }
}

ExitStatus check(driver::CommandLine& line) {
    constexpr std::uint64_t batchSize = 50;
    std::uint64_t first = 0;
    std::uint64_t count = 100;
    bool prints = false;
    bool debugs = false;
    bool usesGo122 = false;
    line.number("--seed", first, 0, UINT32_MAX, "The first seed");
    line.number("--count", count, 1, UINT32_MAX, "How many programs");
    line.flag("--debugger", debugs, "Compare what the debugger shows with and without optimisation");
    line.flag("--print", prints, "Only print the first program");
    line.flag("--go122", usesGo122, "Use what Go 1.22 has added; the command 'go' has to be that new");
    line.parse();
    const GoVersion version = usesGo122 ? GoVersion::Go122 : GoVersion::Go119;
    if (prints) {
        fmt::print("{}", asGoFile(GoGenerator(first, version).run()));
        return ExitStatus::Success;
    }
    if (debugs) {
        return checkShownValues(first, count, [&](std::uint64_t seed) {
            const GoProgram program = GoGenerator(seed, version).run();
            return DebuggedProgram{"random.go",
                                   asGoFile(program),
                                   {.language = &driver::languageOfCommand("sc"),
                                    .frontend = {.width = WordWidth(program.isTiny ? 16 : 64)}}};
        });
    }
    Tally tally{{"wrong", 0}};
    for (std::uint64_t seed = first; seed < first + count; seed += batchSize) {
        checkBatch(seed, std::min(seed + batchSize, first + count), version, tally);
        std::fflush(stdout);
    }
    fmt::print("programs={}", count);
    std::ranges::for_each(tally, [](const auto& each) { fmt::print(" {}={}", each.first, each.second); });
    fmt::print("\n");
    const bool hasJudgedMost = 2 * static_cast<std::uint64_t>(tally["compared"]) > count;
    return tally["wrong"] == 0 && hasJudgedMost ? ExitStatus::Success : ExitStatus::BadInput;
}

} // namespace

int main(int argc, char** argv) {
    const driver::CommandInfo info{"random_go_programs", "Checks sc against Go on random programs.",
                                   "random_go_programs --count 1000"};
    return driver::runCommand(info, argc, argv, check);
}
