// Reads one line of assembly, piece by piece. A mistake is reported, and abandons the line by throwing SyntaxError.
#pragma once

#include "triad/support/token_cursor.hpp"

namespace triad {

class LineReader {
public:
    /// `text` is a part of the file.
    LineReader(const SourceFile& file, std::string_view text, Diagnostics& diagnostics)
        : file_(&file), rest_(text), diagnostics_(&diagnostics) {}

    std::string_view rest() const { return rest_; }
    bool atEnd() const { return rest_.empty(); }
    char peek() const { return atEnd() ? '\0' : rest_[0]; }
    Span span(std::string_view part) const { return file_->span(part); }
    /// From `start`, an earlier rest(), up to here.
    Span spanSince(std::string_view start) const { return span(start.substr(0, start.size() - rest_.size())); }

    /// Returns whether there were any.
    bool skipBlanks();
    bool accept(char symbol);
    std::string_view take(std::size_t count);
    /// Letters, digits and underscores; empty if there are none.
    std::string_view takeWord();

    [[noreturn]] void fail(Span span, std::string message, std::string note = {}) const;
    /// "expected WHAT"; or if a character from a word processor is in the way, says that.
    [[noreturn]] void failExpected(std::string_view what) const;

private:
    const SourceFile* file_;
    std::string_view rest_;
    Diagnostics* diagnostics_;
};

} // namespace triad
