// random_programs: generates programs from a run of seeds, and reports each one that the toolchain gets wrong.
#include "harness/shown_values.hpp"
#include "random/judge.hpp"
#include "random/marks.hpp"

#include <algorithm>

namespace {

using namespace triad;
using namespace triad::testing;

struct Subject {
    std::string_view command;
    RandomProgram (*make)(std::uint64_t seed);
};

constexpr Subject subjects[] = {{"shlc", makeShla}, {"sslc", makeSsl}, {"sc", makeGo}};

struct Tally {
    std::uint64_t runs = 0;
    std::uint64_t oversize = 0;
    std::uint64_t tooLong = 0;
    std::uint64_t twins = 0;
    std::uint64_t wrong = 0;
};

void checkBatch(const Subject& subject, std::uint64_t first, std::uint64_t end, bool asksOutside, Tally& tally) {
    const auto complain = [&](std::uint64_t seed, const std::string& complaint) {
        fmt::print("{}, seed {}: {}\n", subject.command, seed, complaint);
        ++tally.wrong;
    };
    std::vector<RandomProgram> twinned;
    std::vector<std::pair<std::uint64_t, Verdict>> ours;
    for (std::uint64_t seed = first; seed < end; ++seed) {
        RandomProgram program = subject.make(seed);
        Verdict verdict = judge(program, driver::languageOfCommand(subject.command));
        tally.runs += static_cast<std::uint64_t>(verdict.runCount);
        tally.oversize += static_cast<std::uint64_t>(verdict.oversizeCount);
        if (!verdict.complaint.empty()) {
            complain(seed, verdict.complaint);
        } else if (verdict.result.empty()) {
            ++tally.tooLong;
        } else if (asksOutside && !program.code.twin.empty()) {
            twinned.push_back(std::move(program));
            ours.emplace_back(seed, std::move(verdict));
        }
    }
    const std::vector<TwinRun> theirs =
        twinned.empty() ? std::vector<TwinRun>() : runTwins(twinned, subject.make == makeGo);
    for (std::size_t index = 0; index < ours.size(); ++index) {
        ++tally.twins;
        const auto& [seed, verdict] = ours[index];
        if (const std::string difference = compareWithTwin(twinned[index], verdict, theirs.at(index));
            !difference.empty()) {
            complain(seed, difference);
        }
    }
}

/// It runs without interrupts, which would come at other statements in each build.
DebuggedProgram forDebugger(const Subject& subject, std::uint64_t seed) {
    const RandomProgram program = subject.make(seed);
    driver::CompileOptions options{.language = &driver::languageOfCommand(subject.command),
                                   .frontend = {.width = program.width, .checked = program.isChecked}};
    options.frontend.definitions.emplace_back(withoutInterrupts);
    return {"random", plainSource(program.code.source).text, options};
}

ExitStatus check(driver::CommandLine& line) {
    constexpr std::uint64_t batchSize = 500;
    const Subject* subject = &subjects[0];
    std::uint64_t first = 0;
    std::uint64_t count = 100;
    bool asksOutside = false;
    bool prints = false;
    bool debugs = false;
    line.choice<const Subject*>("--language", subject,
                                {{"shla", &subjects[0]}, {"ssl", &subjects[1]}, {"go", &subjects[2]}}, "The language");
    line.number("--seed", first, 0, UINT32_MAX, "The first seed");
    line.number("--count", count, 1, UINT32_MAX, "How many programs");
    line.flag("--outside", asksOutside, "Also compare with gcc or Go");
    line.flag("--debugger", debugs, "Compare what the debugger shows with and without optimisation");
    line.flag("--print", prints, "Only print the first program");
    line.parse();
    if (prints) {
        const RandomProgram program = subject->make(first);
        // The options come last, so that the lines keep the numbers that a complaint gives.
        fmt::print("{}// flags: -b {}{}\n// args: -p {}\n", plainSource(program.code.source).text, program.width.bits(),
                   program.isChecked ? " --checked" : "", program.printList);
        return ExitStatus::Success;
    }
    if (debugs) {
        return checkShownValues(first, count, [&](std::uint64_t seed) { return forDebugger(*subject, seed); });
    }
    Tally tally;
    for (std::uint64_t seed = first; seed < first + count; seed += batchSize) {
        checkBatch(*subject, seed, std::min(seed + batchSize, first + count), asksOutside, tally);
        std::fflush(stdout);
    }
    fmt::print("programs={} too-long={} runs={} too-large={} twins={} wrong={}\n", count, tally.tooLong, tally.runs,
               tally.oversize, tally.twins, tally.wrong);
    return tally.wrong == 0 && tally.runs >= count ? ExitStatus::Success : ExitStatus::BadInput;
}

} // namespace

int main(int argc, char** argv) {
    const driver::CommandInfo info{"random_programs", "Checks the toolchain on random programs.",
                                   "random_programs --language ssl --count 1000 --outside"};
    return driver::runCommand(info, argc, argv, check);
}
