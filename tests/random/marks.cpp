#include "random/marks.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

/// `spellStatement` is given a statement's number and line, and gives what stands in place of its mark.
template <class SpellStatement>
std::string replaceMarks(std::string_view marked, std::string_view prefix, SpellStatement spellStatement) {
    std::string text;
    std::uint32_t line = 1;
    for (std::size_t position = 0; position < marked.size(); ++position) {
        const char character = marked[position];
        if (character == '@') {
            text += prefix;
        } else if (character == '$') {
            const std::size_t closing = marked.find('$', position + 1);
            text += spellStatement(std::stoi(std::string(marked.substr(position + 1, closing - position - 1))), line);
            position = closing;
        } else {
            text += character;
            line += character == '\n' ? 1 : 0;
        }
    }
    return text;
}

} // namespace

PlainSource plainSource(std::string_view marked) {
    PlainSource source;
    source.text = replaceMarks(marked, "", [&](int statement, std::uint32_t line) {
        source.lineOfStatement[statement] = line;
        return "";
    });
    return source;
}

std::string plainTwin(std::string_view marked, std::string_view prefix) {
    return replaceMarks(marked, prefix,
                        [](int statement, std::uint32_t /*line*/) { return fmt::format("ran({}); ", statement); });
}

} // namespace triad::testing
