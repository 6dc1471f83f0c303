#include "spliced_text.hpp"

#include <algorithm>

namespace triad::ssl {

SplicedText::SplicedText(const SourceFile& original) : original_(original) {
    const std::string_view text = original.text();
    std::string kept;
    std::size_t copiedUpTo = 0;
    for (std::size_t backslash = text.find('\\'); backslash != std::string_view::npos;
         backslash = text.find('\\', backslash + 1)) {
        // Blanks after the backslash cannot be seen in an editor, so they make no difference.
        const std::size_t lineEnd = text.find_first_not_of(" \t", backslash + 1);
        if (lineEnd == std::string_view::npos || text[lineEnd] != '\n') {
            continue;
        }
        kept += text.substr(copiedUpTo, backslash - copiedUpTo);
        copiedUpTo = lineEnd + 1;
        splices_.push_back({original.span(0, kept.size()).end, original.span(0, backslash).end,
                            static_cast<std::uint32_t>(copiedUpTo - kept.size())});
    }
    if (hasSplices()) {
        joined_.emplace(original.name(), kept.append(text.substr(copiedUpTo)), original.base());
    }
}

std::uint32_t SplicedText::truePlace(std::uint32_t place) const {
    const auto later = std::ranges::upper_bound(splices_, place, {}, &Splice::place);
    return later == splices_.begin() ? place : place + std::prev(later)->removedSoFar;
}

Span SplicedText::trueSpan(Span span) const {
    return {truePlace(span.begin), truePlace(span.end - 1) + 1};
}

std::optional<std::uint32_t> SplicedText::nextSplice(std::uint32_t start) const {
    const auto next = std::ranges::lower_bound(splices_, start, {}, &Splice::place);
    return next != splices_.end() ? std::optional(next->place) : std::nullopt;
}

Span SplicedText::backslashAt(std::uint32_t splice) const {
    const std::uint32_t backslash = std::ranges::lower_bound(splices_, splice, {}, &Splice::place)->backslash;
    return {backslash, backslash + 1};
}

} // namespace triad::ssl
