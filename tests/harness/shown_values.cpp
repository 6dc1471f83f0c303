// The two runs are lined up by their lines: the fifth stop on line 12 of one is the fifth on line 12 of the other.
// That holds where both stop on the line equally often. The optimiser may drop stops, and such a line is left out.
//
// At each stop, every number is compared that can be named: in the globals, and in the locals of the innermost calls.
// Addresses differ between the builds, so pointers are left out.
#include "harness/shown_values.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

constexpr std::uint64_t mostSteps = 300'000;
constexpr std::size_t mostStopsKeptOfLine = 6;
constexpr int mostCalls = 3;
constexpr sim::Address mostUnitsOfVariable = 24;

using Shown = std::map<std::string, std::string>; ///< by a name such as "#1 points[2].x of line 7"

struct StopsOnLine {
    std::uint64_t count = 0;
    std::vector<Shown> firstOnes;
};
using Stops = std::map<std::uint32_t, StopsOnLine>;

void addScalars(const sim::Values& values, const sim::Named& variable, const std::string& call, Shown& shown) {
    const sim::Place& whole = variable.place;
    const sim::Address size = std::min(values.types().sizeOf(whole.type), mostUnitsOfVariable);
    for (sim::Address offset = 0; offset < size; ++offset) {
        const std::optional<sim::Part> part = values.types().scalarAt(whole.type, offset);
        if (!part || part->offset != offset || sim::Types::isPointer(part->type)) {
            continue;
        }
        if (const sim::Place scalar = whole.part(part->type, offset); values.absenceAt(scalar).empty()) {
            shown[fmt::format("{}{}{} of line {}", call, variable.name, part->path, variable.firstLine)] =
                values.valueAt(scalar);
        }
    }
}

int depthOf(const sim::CallStack& stack) {
    int depth = 0;
    for (std::optional<sim::Call> call = stack.innermostCall(); call; call = stack.callerOf(*call)) {
        ++depth;
    }
    return depth;
}

Shown shownAt(const sim::Timeline& timeline) {
    Shown shown;
    const sim::CallStack& stack = timeline.stack();
    std::optional<sim::Call> call = stack.innermostCall();
    const sim::Values innermost(timeline, *call);
    for (const sim::Named& global : innermost.scope().globals()) {
        addScalars(innermost, global, "", shown);
    }
    // A tail call that became a jump leaves no frame. So callers are compared only where the stacks are equally deep.
    const int depth = depthOf(stack);
    for (int number = 0; call && number < mostCalls; ++number, call = stack.callerOf(*call)) {
        const sim::Values values(timeline, *call);
        const std::string frame = number == 0 ? "#0" : fmt::format("#{} of {},", number, depth);
        for (const sim::Named& local : values.locals()) {
            addScalars(values, local, fmt::format("{} {}: ", frame, stack.nameOf(*call)), shown);
        }
    }
    return shown;
}

/// Nothing if the run is too long, or the program too large for its machine.
std::optional<Stops> stopsOf(DebuggedProgram program, opt::Level level) {
    program.options.backend.level = level;
    Stops stops;
    const auto record = [&](const sim::Timeline& timeline) {
        StopsOnLine& onLine = stops[timeline.stack().line().number];
        if (++onLine.count <= mostStopsKeptOfLine) {
            onLine.firstOnes.push_back(shownAt(timeline));
        }
    };
    try {
        return visitStops(program, mostSteps, record) ? std::optional(std::move(stops)) : std::nullopt;
    } catch (const Error& failure) {
        if (!std::string_view(failure.what()).starts_with("the program needs")) {
            throw;
        }
        return std::nullopt;
    }
}

std::vector<std::string_view> linesOf(std::string_view text) {
    std::vector<std::string_view> lines;
    for (std::size_t start = 0; start < text.size(); start += lines.back().size() + 1) {
        lines.push_back(text.substr(start, text.find('\n', start) - start));
    }
    return lines;
}

/// The heading of a loop or a switch is several pieces of code, and the builds need not stop at the same one.
bool isHeading(std::string_view line) {
    const auto has = [&](std::string_view keyword) { return line.find(keyword) != std::string_view::npos; };
    return has("for") || has("while") || has("loop") || has("switch");
}

struct Tally {
    std::uint64_t runs = 0;
    std::uint64_t stops = 0;
    std::uint64_t values = 0;
    std::uint64_t wrong = 0;
};

/// Describes the first value that differs, if any does.
std::string findWrongValue(const Stops& expected, const Stops& found, std::string_view source, Tally& tally) {
    const std::vector<std::string_view> lines = linesOf(source);
    for (const auto& [line, onLine] : found) {
        const auto counterpart = expected.find(line);
        if (counterpart == expected.end() || counterpart->second.count != onLine.count || isHeading(lines[line - 1])) {
            continue;
        }
        for (std::size_t stop = 0; stop < onLine.firstOnes.size(); ++stop) {
            ++tally.stops;
            const Shown& right = counterpart->second.firstOnes[stop];
            for (const auto& [name, value] : onLine.firstOnes[stop]) {
                const auto rightValue = right.find(name);
                tally.values += rightValue != right.end() ? 1U : 0U;
                if (rightValue != right.end() && rightValue->second != value) {
                    return fmt::format("at stop {} on line {}, {} is {} and not {}", stop + 1, line, name, value,
                                       rightValue->second);
                }
            }
        }
    }
    return {};
}

void checkOnMachine(DebuggedProgram program, std::uint64_t seed, Tally& tally) {
    const std::optional<Stops> expected = stopsOf(program, opt::Level::None);
    const bool isForSize = seed % 2 == 1;
    const opt::Level level = isForSize ? opt::Level::Size : opt::Level::Speed;
    const std::optional<Stops> found = expected ? stopsOf(program, level) : std::nullopt;
    if (!expected || !found) {
        return;
    }
    ++tally.runs;
    program.options.backend.level = level;
    const std::string wrong = markersChangeCode(program) ? "the markers change the code"
                                                         : findWrongValue(*expected, *found, program.text, tally);
    if (!wrong.empty()) {
        fmt::print("seed {}, --target {} {}: {}\n", seed, program.options.machine->name, isForSize ? "-Os" : "-O2",
                   wrong);
        ++tally.wrong;
    }
}

} // namespace

ExitStatus checkShownValues(std::uint64_t firstSeed, std::uint64_t count,
                            const std::function<DebuggedProgram(std::uint64_t seed)>& makeProgram) {
    Tally tally;
    for (std::uint64_t seed = firstSeed; seed < firstSeed + count; ++seed) {
        DebuggedProgram program = makeProgram(seed);
        for (const driver::Machine& machine : driver::machines()) {
            const auto width = program.options.frontend.width;
            if (!width || machine.fixedWidth.value_or(*width) == *width) {
                program.options.machine = &machine;
                checkOnMachine(program, seed, tally);
            }
        }
        std::fflush(stdout);
    }
    fmt::print("programs={} runs={} stops={} values={} wrong={}\n", count, tally.runs, tally.stops, tally.values,
               tally.wrong);
    return tally.wrong == 0 && tally.values > count ? ExitStatus::Success : ExitStatus::BadInput;
}

} // namespace triad::testing
