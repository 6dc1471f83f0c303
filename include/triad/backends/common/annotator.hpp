// Writes the comments of generated assembly: source lines for people, and debug facts for the simulators.
#pragma once

#include "triad/support/debug_facts.hpp"
#include "triad/support/source.hpp"

namespace triad::backends {

class Annotator {
public:
    /// Starts the text with the version fact.
    Annotator(const SourceSet& sources, std::string& text);

    void fact(const facts::Fact& fact);
    /// Says where the next instruction comes from, unless the last came from the same line.
    void source(Span span);

private:
    const SourceSet& sources_;
    std::string& text_;
    const SourceFile* file_ = nullptr;
    Span line_;
};

/// Appends text so that it stays one short, plain comment whatever it holds.
void appendComment(std::string& assembly, std::string_view text);

} // namespace triad::backends
