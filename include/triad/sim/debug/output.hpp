// Where a running program's output goes: into a string, or through a buffer to a stream.
#pragma once

#include "triad/support/debug_facts.hpp"

#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>
#include <utility>

namespace triad::sim {

class Output {
public:
    /// Collects everything for text().
    Output() = default;
    /// Passes everything on to a stream: each line at once to a terminal, and in large pieces to anything else.
    explicit Output(std::FILE* stream);

    void write(std::string_view text);
    void write(std::int64_t value, OutputKind kind);
    /// Ends the last line, unless it is ended or there is none.
    void finishLine();
    /// Throws Error if the stream cannot be written.
    void flush();

    /// Returns text(), and forgets it.
    std::string take() { return std::exchange(text_, {}); }

    /// What has not gone to a stream.
    const std::string& text() const { return text_; }

    bool isTerminal() const { return isTerminal_; }
    bool hasBeenWritten() const { return hasBeenWritten_; }

private:
    std::FILE* stream_ = nullptr;
    bool isTerminal_ = false;
    bool isInsideLine_ = false;
    bool hasBeenWritten_ = false;
    std::string text_;
};

} // namespace triad::sim
