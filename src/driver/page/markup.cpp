// Escapes text, and wraps it in the elements that the page's style and script know.
#include "markup.hpp"

#include "triad/support/text.hpp"

#include <fmt/core.h>
#include <set>

namespace triad::driver {

std::string inHtml(std::string_view text) {
    std::string escaped;
    for (const char character : printable(text)) {
        const bool isMarkup = std::string_view("&<>\"'").find(character) != std::string_view::npos;
        escaped += isMarkup ? fmt::format("&#{};", static_cast<int>(character)) : std::string(1, character);
    }
    return escaped;
}

std::string keyOf(const SourceFile& file, std::uint32_t line) {
    return fmt::format("{}:{}", file.base(), line);
}

std::string keyOf(const SourceSet& sources, Span span) {
    return span ? keyOf(sources.fileOf(span), sources.fileOf(span).lineOf(span)) : "";
}

std::string keysOf(const SourceSet& sources, const std::vector<Span>& spans) {
    std::set<std::string> keys;
    for (const Span span : spans) {
        keys.insert(keyOf(sources, span));
    }
    keys.erase("");
    std::string text;
    for (const std::string& key : keys) {
        text += (text.empty() ? "" : " ") + key;
    }
    return text;
}

std::string linking(std::string_view keys) {
    return keys.empty() ? "" : fmt::format(R"( data-lines="{}")", keys);
}

std::string row(std::string_view text, std::string_view keys) {
    return fmt::format("<div{}>{}</div>\n", linking(keys), inHtml(text));
}

std::string heading(std::string_view name) {
    return fmt::format("<h3>{}</h3>\n", inHtml(name));
}

std::string folded(std::string_view title, std::string_view rows) {
    return rows.empty() ? "" : fmt::format("<details><summary>{}</summary>\n{}</details>\n", title, rows);
}

} // namespace triad::driver
