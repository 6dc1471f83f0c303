// Decides whether sc is right about a Go program.
#pragma once

#include "random_go/generator.hpp"

#include <map>
#include <span>

namespace triad::testing {

struct GoVerdict {
    /// An empty line, what the IR interpreter prints, and a line "panic" if that ends the run. It is empty if the run
    /// is too long.
    std::string output;
    std::string complaint;           ///< empty if all runs agree
    std::map<std::string, int> runs; ///< how many of each kind there were
};

/// Quotes the first line in which two outputs differ.
std::string firstDifference(std::string_view ours, std::string_view theirs);

/// The text that sc gets.
std::string asGoFile(const GoProgram& program);

/// Holds some builds to the IR interpreter's run of the unoptimised program. The seed chooses their levels, their
/// widths, and which of them collect at every allocation.
GoVerdict judge(const GoProgram& program, std::uint64_t seed);

/// What each program prints under Go itself. Throws Error if Go refuses them.
std::vector<std::string> runWithGo(std::span<const GoProgram> programs);

} // namespace triad::testing
