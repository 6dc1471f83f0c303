// Writes the comments of generated assembly. The source lines go among the instructions, and the debug information is
// gathered for the end of the file.
#pragma once

#include "triad/backends/common/annotator.hpp"
#include "triad/backends/common/internal/points.hpp"
#include "triad/support/internal/gathered_facts.hpp"

namespace triad::backends {

class DebugWriter {
public:
    /// Gives a location of the present function as a simulator is to read it.
    using Describe = std::function<facts::Location(const Location& location, facts::PointKind kind)>;

    /// Starts the text with the version.
    DebugWriter(const SourceSet& sources, std::string& text, const ir::Module& module);
    DebugWriter(const DebugWriter&) = delete;
    DebugWriter& operator=(const DebugWriter&) = delete;

    void fact(const facts::Fact& fact) { annotator_.fact(fact); }
    void global(ir::GlobalId id, const std::string& place, bool holdsBytes) {
        annotator_.global(module_, id, place, holdsBytes);
    }
    void function(ir::FunctionId id, const std::function<SlotHome(ir::SlotId)>& homeOf);

    /// To be called before each instruction is written.
    void instruction(Span span, const Points& points = {}, const Describe& describe = {});
    /// Appends a fact to the line of an instruction. That is for those on which the program's output depends, which
    /// must survive when someone edits the code.
    void factOfThisLine(const facts::Fact& fact);
    void finish();

private:
    std::optional<facts::Binding> describeBinding(const LocatedBinding& binding, facts::PointKind kind,
                                                  const Describe& describe) const;
    ir::InlinedCallId inlinedCallAround(Span span) const;

    std::string& text_;
    const ir::Module& module_;
    facts::GatheredWriter gathered_;
    Annotator annotator_;
    const ir::Function* function_ = nullptr;
    ir::InlinedCallId withinOfLastPoint_;
    ir::InlinedCallId within_;
};

} // namespace triad::backends
