// A one-file case: a program whose comments say what must happen. docs/testing.md lists the headers.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace triad::testing {

using Words = std::vector<std::string>;

/// Splits at any of the separators, and drops empty pieces.
Words split(std::string_view text, std::string_view separators = " \t\n");
/// The lines without their trailing blanks. Empty lines count.
Words splitLines(std::string_view text);

class CaseFile {
public:
    /// The headers are in the file at `headerPath`, which as a rule is the program itself.
    CaseFile(std::string path, const std::string& headerPath);

    const std::string& path() const { return path_; }
    bool has(std::string_view key) const { return headers_.contains(key); }
    /// The text of each header with this key.
    Words lines(std::string_view key) const;
    Words words(std::string_view key) const;
    /// What the `flags` and `link` headers add to the command line.
    Words compilerOptions() const;

private:
    std::string path_;
    std::map<std::string, Words, std::less<>> headers_;
};

} // namespace triad::testing
