// random_c_programs: holds sslc to avr-gcc, which has the same sizes of types, on programs from a run of seeds.
#include "harness/shown_values.hpp"
#include "random_c/generator.hpp"
#include "random_c/judge.hpp"
#include "triad/driver/command_line.hpp"

namespace {

using namespace triad;
using namespace triad::testing;

class Checker {
public:
    void add(std::uint64_t seed, CProgram program) {
        CVerdict verdict = judge(program);
        oversize_ += verdict.oversizeCount;
        for (const auto& [machine, count] : verdict.runsOnMachine) {
            runs_[machine] += count;
        }
        if (!verdict.complaint.empty()) {
            complain(seed, verdict.complaint);
        } else if (!verdict.output) {
            ++tooLong_;
        } else {
            // So many still fit the AVR's flash.
            const std::size_t batchSize = program.sharesFile ? 8 : 1;
            waiting_.push_back(std::move(program));
            ours_.emplace_back(seed, std::move(*verdict.output));
            if (waiting_.size() == batchSize) {
                compareWithAvr();
            }
        }
    }

    ExitStatus finish(std::uint64_t count) {
        compareWithAvr();
        fmt::print(
            "programs={} too-long={} tac-runs={} abcore16-runs={} too-large={} compared={} not-judged={} wrong={}\n",
            count, tooLong_, runs_["tac"], runs_["abcore16"], oversize_, compared_, notJudged_, wrong_);
        const bool hasJudgedMost = 2 * static_cast<std::uint64_t>(compared_) > count;
        return wrong_ == 0 && hasJudgedMost ? ExitStatus::Success : ExitStatus::BadInput;
    }

private:
    void complain(std::uint64_t seed, const std::string& complaint) {
        fmt::print("seed {}: {}\n", seed, complaint);
        std::fflush(stdout);
        ++wrong_;
    }

    /// If the judge fails on a batch, as when it is too large, each program is tried alone.
    void compare(std::size_t first, std::size_t count) {
        try {
            const std::vector<std::string> theirs = runOnAvr(std::span(waiting_).subspan(first, count));
            for (std::size_t index = 0; index < count; ++index) {
                ++compared_;
                if (const auto& [seed, output] = ours_[first + index]; output != theirs[index]) {
                    complain(seed, fmt::format("avr-gcc gives\n{}but the interpreter\n{}", theirs[index], output));
                }
            }
        } catch (const Error& failure) {
            if (count == 1) {
                fmt::print("seed {} is not judged: {}\n", ours_[first].first, failure.what());
                ++notJudged_;
                return;
            }
            for (std::size_t index = first; index < first + count; ++index) {
                compare(index, 1);
            }
        }
    }

    void compareWithAvr() {
        if (!waiting_.empty()) {
            compare(0, waiting_.size());
        }
        waiting_.clear();
        ours_.clear();
    }

    std::vector<CProgram> waiting_;
    std::vector<std::pair<std::uint64_t, std::string>> ours_; ///< the seed and the output of each
    std::map<std::string_view, int> runs_;
    int oversize_ = 0;
    int tooLong_ = 0;
    int compared_ = 0;
    int notJudged_ = 0;
    int wrong_ = 0;
};

ExitStatus check(driver::CommandLine& line) {
    std::uint64_t first = 0;
    std::uint64_t count = 100;
    bool usesCsmith = false;
    bool usesKernels = false;
    bool prints = false;
    bool debugs = false;
    line.number("--seed", first, 0, UINT32_MAX, "The first seed");
    line.number("--count", count, 1, UINT32_MAX, "How many programs");
    line.flag("--csmith", usesCsmith, "Take the programs from csmith");
    line.flag("--kernels", usesKernels, "Make them of the shapes that the optimiser looks for");
    line.flag("--debugger", debugs, "Compare what the debugger shows with and without optimisation");
    line.flag("--print", prints, "Only print the first program");
    line.parse();
    const auto make = [&](std::uint64_t seed) {
        return usesCsmith ? makeWithCsmith(seed) : usesKernels ? makeOfKernels(seed) : CGenerator(seed).run();
    };
    if (prints) {
        fmt::print("{}", asSsl(make(first)));
        return ExitStatus::Success;
    }
    if (debugs) {
        return checkShownValues(first, count, [&](std::uint64_t seed) {
            return DebuggedProgram{"random", asSsl(make(seed)), {.language = &driver::languageOfCommand("sslc")}};
        });
    }
    Checker checker;
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
        checker.add(seed, make(seed));
    }
    return checker.finish(count);
}

} // namespace

int main(int argc, char** argv) {
    const driver::CommandInfo info{"random_c_programs", "Checks sslc against avr-gcc on random programs.",
                                   "random_c_programs --count 1000"};
    return driver::runCommand(info, argc, argv, check);
}
