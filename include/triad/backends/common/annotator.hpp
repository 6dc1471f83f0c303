// Writes the comments of generated assembly: source lines for people, and debug information for the simulators.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/support/debug_facts.hpp"
#include "triad/support/source.hpp"

#include <functional>

namespace triad::backends {

struct SlotHome {
    facts::Local::Home home = facts::Local::Home::Gone;
    std::string place = "-";
};

class Annotator {
public:
    /// Starts the text with the version fact.
    Annotator(const SourceSet& sources, std::string& text);
    /// Hands the facts over, so that only the source lines go into the text.
    Annotator(const SourceSet& sources, std::string& text, std::function<void(const facts::Fact&)> takesFact);

    void fact(const facts::Fact& fact);
    /// Says where the next instruction comes from, unless the last came from the same line.
    void source(Span span);

    /// Describes a global, which may be a static local.
    void global(const ir::Module& module, ir::GlobalId id, const std::string& place, bool holdsBytes);

    /// Names the locals that have no place in memory.
    void goneLocals(const ir::Module& module);

    /// Starts a function, with the locals that its slots hold.
    void function(const ir::Module& module, ir::FunctionId id, const std::function<SlotHome(ir::SlotId)>& homeOf);

    /// The line of a span, or 0. Its file becomes the one that later facts are in.
    std::uint32_t lineOf(Span span);
    // The position of a variable's fact among those of its kind, once it is written.
    std::optional<std::uint32_t> numberOf(ir::LocalId local) const;
    std::optional<std::uint32_t> numberOf(ir::GlobalId global) const;

private:
    void switchTo(const SourceFile& file);
    void local(const ir::Module& module, ir::LocalId id, SlotHome home);

    const SourceSet& sources_;
    std::string& text_;
    std::function<void(const facts::Fact&)> takesFact_;
    IdVector<ir::LocalId, std::optional<std::uint32_t>> localNumbers_;
    IdVector<ir::GlobalId, std::optional<std::uint32_t>> globalNumbers_;
    std::uint32_t localCount_ = 0;
    std::uint32_t globalCount_ = 0;
    const SourceFile* file_ = nullptr;
    Span line_;
    std::uint32_t lastNumber_ = 0; ///< of the line that was last looked up, which the next is mostly near
    bool isInSource_ = false;
    std::optional<Span> heading_; ///< of the function, until its body starts
};

/// Appends text so that it stays one short, plain comment whatever it holds.
void appendComment(std::string& assembly, std::string_view text);

} // namespace triad::backends
