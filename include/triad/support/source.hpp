// Source files in memory, and the way from a span to a file, line and column.
#pragma once

#include "triad/support/span.hpp"

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace triad {

class SourceFile {
public:
    SourceFile(std::string name, std::string text, std::uint32_t base);

    const std::string& name() const { return name_; }
    /// Valid UTF-8 with '\n' line ends. A NUL follows the last character, so a scanner may look one past the end.
    std::string_view text() const { return text_; }
    std::uint32_t base() const { return base_; }

    Span span(std::size_t begin, std::size_t end) const {
        return {base_ + static_cast<std::uint32_t>(begin), base_ + static_cast<std::uint32_t>(end)};
    }
    /// The span of a view into text().
    Span span(std::string_view part) const {
        const auto begin = static_cast<std::size_t>(part.data() - text_.data());
        return span(begin, begin + part.size());
    }

    std::uint32_t lineCount() const { return static_cast<std::uint32_t>(lineStarts_.size()); }
    /// The text of a line, counted from 1, without its end.
    std::string_view line(std::uint32_t number) const;
    std::uint32_t lineOf(Span span) const;
    /// The same, but quicker if the span is close to the line `near`.
    std::uint32_t lineOf(Span span, std::uint32_t near) const;
    /// Counts characters from 1, a tab as one.
    std::uint32_t columnOf(Span span) const;

private:
    std::string name_;
    std::string text_;
    std::uint32_t base_;
    std::vector<std::uint32_t> lineStarts_;
};

/// Owns the files of one run. References to them and views of their text last as long as the set.
class SourceSet {
public:
    /// Reads and decodes a file; "-" is standard input. Throws Error.
    const SourceFile& load(const std::string& path);
    /// The same for the file that a command is to work on, which must not be empty.
    const SourceFile& loadProgram(const std::string& path);
    /// The same for a file that another names at `mention`, which is then the place of a failure.
    const SourceFile& loadIncluded(const std::string& path, Span mention);
    /// Decodes bytes that came from elsewhere. Throws Error if they are not text.
    const SourceFile& add(std::string name, std::string bytes);

    /// The file that holds a span, which must name a place.
    const SourceFile& fileOf(Span span) const;
    std::string_view text(Span span) const;
    const std::vector<std::unique_ptr<SourceFile>>& files() const { return files_; }

private:
    std::vector<std::unique_ptr<SourceFile>> files_;
    std::uint32_t nextBase_ = 1;
};

} // namespace triad
