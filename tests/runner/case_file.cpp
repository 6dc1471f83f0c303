#include "runner/case_file.hpp"

#include "triad/support/source.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

namespace triad::testing {
namespace {

constexpr std::array<std::string_view, 14> keys = {"expect", "exact",   "error",  "warning", "message",
                                                   "fault",  "targets", "flags",  "args",    "stats",
                                                   "sha1",   "input",   "status", "link"};

bool takePrefix(std::string_view& text, std::string_view prefix) {
    const bool isThere = text.starts_with(prefix);
    text.remove_prefix(isThere ? prefix.size() : 0);
    return isThere;
}

} // namespace

Words split(std::string_view text, std::string_view separators) {
    Words pieces;
    for (std::size_t begin = text.find_first_not_of(separators); begin != std::string_view::npos;) {
        const std::size_t end = text.find_first_of(separators, begin);
        pieces.emplace_back(text.substr(begin, end - begin));
        begin = text.find_first_not_of(separators, end);
    }
    return pieces;
}

Words splitLines(std::string_view text) {
    Words lines;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        lines.emplace_back(line.substr(0, line.find_last_not_of(" \t") + 1));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return lines;
}

CaseFile::CaseFile(std::string path, const std::string& headerPath) : path_(std::move(path)) {
    SourceSet sources;
    for (const std::string& line : splitLines(sources.load(headerPath).text())) {
        std::string_view rest = line;
        if (!takePrefix(rest, "// ") && !takePrefix(rest, "; ")) {
            continue;
        }
        const std::string key(rest.substr(0, rest.find(':')));
        if (std::ranges::count(keys, key) > 0 && takePrefix(rest, key + ":")) {
            takePrefix(rest, " ");
            headers_[key].emplace_back(rest);
        }
    }
}

Words CaseFile::lines(std::string_view key) const {
    const auto found = headers_.find(key);
    return found != headers_.end() ? found->second : Words{};
}

Words CaseFile::words(std::string_view key) const {
    std::string text;
    for (const std::string& line : lines(key)) {
        text += line + " ";
    }
    return split(text);
}

Words CaseFile::compilerOptions() const {
    Words options = words("flags");
    for (const std::string& name : words("link")) {
        options.insert(options.end(), {"--link", std::filesystem::path(path_).parent_path() / name});
    }
    return options;
}

} // namespace triad::testing
