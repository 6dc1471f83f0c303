#include "triad/support/diagnostics.hpp"

#include "triad/support/encoding.hpp"
#include "triad/support/limits.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad {
namespace {

constexpr std::string_view bold = "\x1b[1m";
constexpr std::string_view red = "\x1b[1;31m";
constexpr std::string_view green = "\x1b[1;32m";
constexpr std::string_view magenta = "\x1b[1;35m";
constexpr std::string_view cyan = "\x1b[1;36m";

/// How many bytes of a long line are shown on each side of the caret.
constexpr std::size_t excerptReach = 120;

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

std::size_t characterStart(std::string_view text, std::size_t offset) {
    while (offset > 0 && offset < text.size() && continuesCharacter(text[offset])) {
        --offset;
    }
    return std::min(offset, text.size());
}

class Renderer {
public:
    Renderer(const SourceSet& sources, std::string_view command, bool inColor)
        : sources_(sources), command_(command), inColor_(inColor) {}

    std::string diagnostic(const Diagnostic& shown) const {
        const bool isError = shown.severity == Severity::Error;
        std::string text =
            entry(shown.span, isError ? paint(red, "error:") : paint(magenta, "warning:"), shown.message);
        for (const Note& note : shown.notes) {
            const std::string label = paint(cyan, "note:");
            text += note.span ? entry(note.span, label, note.message)
                              : fmt::format("  {} {}\n", label, printable(note.message));
        }
        return text;
    }

private:
    std::string paint(std::string_view color, std::string_view text) const {
        return inColor_ ? fmt::format("{}{}\x1b[0m", color, text) : std::string(text);
    }

    std::string entry(Span span, std::string_view label, std::string_view message) const {
        if (!span) {
            return fmt::format("{}: {} {}\n", paint(bold, command_), label, printable(message));
        }
        const SourceFile& file = sources_.fileOf(span);
        const std::string place = fmt::format("{}:{}:{}:", file.name(), file.lineOf(span), file.columnOf(span));
        return fmt::format("{} {} {}\n{}", paint(bold, place), label, printable(message), excerpt(file, span));
    }

    std::string excerpt(const SourceFile& file, Span span) const {
        const std::string_view line = file.line(file.lineOf(span));
        const std::size_t caret = span.begin - file.span(line).begin;
        const std::size_t first = characterStart(line, caret > excerptReach ? caret - excerptReach : 0);
        const std::size_t last = characterStart(line, caret + excerptReach);
        const std::string before = (first > 0 ? "..." : "") + printable(line.substr(first, caret - first));
        const std::string_view rest = line.substr(caret, last - caret);

        std::string indent;
        for (const char byte : before) {
            if (!continuesCharacter(byte)) {
                indent += byte == '\t' ? '\t' : ' ';
            }
        }
        const std::size_t width = std::max<std::size_t>(countCharacters(rest.substr(0, span.end - span.begin)), 1);
        return fmt::format("{}{}{}\n{}{}\n", before, printable(rest), last < line.size() ? "..." : "", indent,
                           paint(green, "^" + std::string(width - 1, '~')));
    }

    const SourceSet& sources_;
    std::string_view command_;
    bool inColor_;
};

} // namespace

Diagnostic& Diagnostic::note(std::string text, Span place) {
    notes.push_back({std::move(text), place});
    return *this;
}

Diagnostic& Diagnostics::error(Span span, std::string message) {
    if (errorCount_ >= limits::errorCount) {
        throw Error(fmt::format("stopping after {} errors", limits::errorCount));
    }
    ++errorCount_;
    return add(Severity::Error, span, std::move(message));
}

Diagnostic& Diagnostics::warning(Span span, std::string message) {
    if (policy_ == WarningPolicy::AsErrors || policy_ == WarningPolicy::AllAsErrors) {
        return error(span, std::move(message) + " [-Werror]");
    }
    return advisoryWarning(span, std::move(message));
}

Diagnostic& Diagnostics::advisoryWarning(Span span, std::string message) {
    if (policy_ == WarningPolicy::AllAsErrors) {
        return error(span, std::move(message) + " [-Werror=all]");
    }
    if (policy_ == WarningPolicy::Hide || ++warningCount_ > limits::warningCount) {
        return hidden_ = {};
    }
    return add(Severity::Warning, span, std::move(message));
}

Diagnostic& Diagnostics::add(Severity severity, Span span, std::string message) {
    Diagnostic& added = all_.emplace_back(Diagnostic{severity, span, std::move(message)});
    if (const auto found = explanations_.find(span.begin);
        found != explanations_.end() && found->second.first == span) {
        added.notes.push_back(found->second.second);
    }
    return added;
}

void Diagnostics::report(const Error& failure) {
    ++errorCount_;
    all_.push_back({Severity::Error, failure.span(), failure.what()});
}

std::string Diagnostics::render(std::string_view command, bool inColor) const {
    std::vector<Diagnostic> ordered = all_;
    if (warningCount_ > limits::warningCount) {
        const std::size_t unshown = warningCount_ - limits::warningCount;
        ordered.push_back({Severity::Warning, {}, fmt::format("{} more warnings are not shown", unshown)});
    }
    const auto position = [](const Diagnostic& shown) { return shown.span ? shown.span.begin : UINT32_MAX; };
    std::stable_sort(ordered.begin(), ordered.end(),
                     [&](const Diagnostic& left, const Diagnostic& right) { return position(left) < position(right); });

    const Renderer renderer(sources_, command, inColor);
    std::string text;
    for (const Diagnostic& shown : ordered) {
        text += renderer.diagnostic(shown);
    }
    return text;
}

} // namespace triad
