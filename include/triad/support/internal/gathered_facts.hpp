// Facts that are gathered at the end of a file, where they do not disturb the reading of the instructions.
//
//     ;! instructions 40
//     ;! @0 function "gcd" | line 4 | @2 line 5
//
// The first line says how many instructions the file had. The others hold several facts each. `@2` says that the facts
// from there on belong before instruction 2, counted from 0.
#pragma once

#include "triad/support/debug_facts.hpp"

namespace triad::facts {

struct GatheredFact {
    std::optional<std::uint32_t> instruction; ///< absent if it is that of the fact before
    Fact fact;
};

/// Writes the facts as they come, and keeps the lines until the instructions are over.
class GatheredWriter {
public:
    /// The fact belongs before the next instruction.
    void add(const Fact& fact);
    void passInstruction() { ++instructionCount_; }
    void appendTo(std::string& text) const;

private:
    std::string lines_;
    std::size_t lineStart_ = 0;
    std::string item_; ///< the fact that is being added, which may need a new line
    std::uint32_t instructionCount_ = 0;
    std::optional<std::uint32_t> instructionOfLastFact_;
};

/// The number in a comment that opens the gathered facts; nothing for any other comment.
std::optional<std::uint64_t> parseInstructionCount(std::string_view comment);
/// The facts of one of the lines after that, as far as they are well-formed.
std::vector<GatheredFact> parseGathered(std::string_view comment);

} // namespace triad::facts
