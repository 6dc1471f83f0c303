// Collects errors and warnings, and shows each with its place, its source line and a caret.
#pragma once

#include "triad/support/error.hpp"
#include "triad/support/source.hpp"

#include <map>
#include <string>
#include <vector>

namespace triad {

enum class Severity { Warning, Error };
enum class WarningPolicy {
    Show,
    Hide,
    AsErrors,    ///< -Werror, which leaves advisory warnings as warnings
    AllAsErrors, ///< -Werror=all
};

struct Note {
    std::string message;
    Span span; ///< none for a note that only gives the fix
};

struct Diagnostic {
    Severity severity;
    Span span;
    std::string message;
    std::vector<Note> notes;

    Diagnostic& note(std::string text, Span place = {});
};

class Diagnostics {
public:
    explicit Diagnostics(const SourceSet& sources, WarningPolicy policy = WarningPolicy::Show)
        : sources_(sources), policy_(policy) {}

    /// The result is for adding notes, and lasts until the next report. Throws Error past limits::errorCount.
    Diagnostic& error(Span span, std::string message);
    Diagnostic& warning(Span span, std::string message);
    /// A warning that version 0.1.0 did not give. Plain -Werror does not make it an error, so that a build which
    /// passed with that version still passes.
    Diagnostic& advisoryWarning(Span span, std::string message);
    /// Adds a note to whatever is reported from now on at just this span, such as the use of a macro.
    void explain(Span span, const Note& note) { explanations_.try_emplace(span.begin, span, note); }
    /// Records the failure that ended the run.
    void report(const Error& failure);

    bool hasErrors() const { return errorCount_ > 0; }
    std::size_t errorCount() const { return errorCount_; }
    const std::vector<Diagnostic>& all() const { return all_; }

    /// Every diagnostic, in source order. One without a place is put down to `command`.
    std::string render(std::string_view command = "triad", bool inColor = false) const;

private:
    Diagnostic& add(Severity severity, Span span, std::string message);

    const SourceSet& sources_;
    WarningPolicy policy_;
    std::vector<Diagnostic> all_;
    std::map<std::uint32_t, std::pair<Span, Note>> explanations_;
    Diagnostic hidden_{};
    std::size_t errorCount_ = 0;
    std::size_t warningCount_ = 0;
};

} // namespace triad
