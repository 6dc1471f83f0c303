// Records what each run of a pass does to the program's own functions, as edits to the lines of the step before.
#pragma once

#include "surviving_lines.hpp"
#include "triad/ir/module.hpp"
#include "triad/support/source.hpp"

namespace triad::driver {

struct LineEdit {
    enum class Kind : std::uint8_t {
        Keep,
        Remove,
        Add,
        Renumber, ///< the next line stays, but with other numbers
        Relink,   ///< the next line stays, but now counts as part of another source line
    };

    Kind kind;
    std::size_t count = 1; ///< of lines; above 1 only for Keep and Remove
    IrLine line;           ///< the new one, for the other kinds
};

struct PassStep {
    std::string pass;
    std::vector<LineEdit> edits; ///< of all the functions, one after another; the first step adds every line

    std::size_t count(LineEdit::Kind kind) const;
};

class PassHistory {
public:
    /// The history ends before a step at which the functions have more lines than this.
    static constexpr std::size_t mostLines = 20'000;

    explicit PassHistory(const SourceSet& sources) : sources_(sources) {}

    /// Takes the module as it is after lowering, and then after each pass.
    void record(std::string_view pass, const ir::Module& module);

    const std::vector<PassStep>& steps() const { return steps_; }
    /// The step at which there were too many lines, if there was one.
    const std::optional<std::string>& stoppedAt() const { return stoppedAt_; }

private:
    const SourceSet& sources_;
    std::vector<PassStep> steps_;
    std::optional<std::string> stoppedAt_;
    // The functions at the latest step.
    std::vector<std::string> names_;
    std::vector<IrLines> functions_;
};

} // namespace triad::driver
