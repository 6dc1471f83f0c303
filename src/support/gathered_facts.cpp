#include "triad/support/internal/gathered_facts.hpp"

#include "triad/support/text.hpp"

#include <fmt/format.h>
#include <utility>

namespace triad::facts {
namespace {

constexpr std::string_view openingWords = ";! instructions ";

/// The length of the first fact. A bar within quotes does not end it.
std::size_t lengthOfFirst(std::string_view text) {
    bool isQuoted = false;
    std::size_t length = 0;
    for (; length < text.size() && (isQuoted || text[length] != '|'); ++length) {
        isQuoted = isQuoted != (text[length] == '"');
        length += text[length] == '\\' ? 1U : 0U;
    }
    return std::min(length, text.size());
}

} // namespace

void GatheredWriter::add(const Fact& fact) {
    constexpr std::size_t widestLine = 120;
    constexpr std::string_view separator = " |";
    item_.clear();
    if (std::exchange(instructionOfLastFact_, instructionCount_) != instructionCount_) {
        const fmt::format_int digits(instructionCount_);
        item_.append(" @").append(digits.data(), digits.size());
    }
    appendWords(item_, fact);
    const bool fits = lines_.size() - lineStart_ + separator.size() + item_.size() <= widestLine;
    if (lines_.empty() || !fits || std::holds_alternative<Function>(fact)) {
        lines_ += '\n';
        lineStart_ = lines_.size();
        lines_ += marker;
    } else {
        lines_ += separator;
    }
    lines_ += item_;
}

void GatheredWriter::appendTo(std::string& text) const {
    text.append(openingWords).append(std::to_string(instructionCount_)).append(lines_).append("\n");
}

std::optional<std::uint64_t> parseInstructionCount(std::string_view comment) {
    return comment.starts_with(openingWords) ? parseUnsigned(trim(comment.substr(openingWords.size()))) : std::nullopt;
}

std::vector<GatheredFact> parseGathered(std::string_view comment) {
    std::vector<GatheredFact> gathered;
    for (std::string_view rest = comment.starts_with(marker) ? comment.substr(marker.size()) : ""; !rest.empty();) {
        const std::size_t length = lengthOfFirst(rest);
        std::string_view item = trim(rest.substr(0, length));
        rest.remove_prefix(std::min(length + 1, rest.size()));
        std::optional<std::uint32_t> instruction;
        if (item.starts_with('@')) {
            const std::size_t blank = std::min(item.find(' '), item.size());
            instruction = static_cast<std::uint32_t>(
                std::min<std::uint64_t>(parseUnsigned(item.substr(1, blank - 1)).value_or(UINT32_MAX), UINT32_MAX));
            item.remove_prefix(blank);
        }
        std::optional<Fact> fact = parse(std::string(marker).append(item));
        if (!fact) {
            break;
        }
        gathered.push_back({instruction, std::move(*fact)});
    }
    return gathered;
}

} // namespace triad::facts
