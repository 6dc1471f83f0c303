// Writes the history of the passes as HTML and JSON.
#include "pass_choice.hpp"

#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::driver {
namespace {

std::string inJson(std::string_view text) {
    std::string escaped = "\"";
    for (const char character : printable(text)) {
        // A `<` could end the script element.
        const bool isSpecial = std::string_view("\"\\\t<").find(character) != std::string_view::npos;
        escaped += isSpecial ? fmt::format("\\u{:04x}", static_cast<int>(character)) : std::string(1, character);
    }
    return escaped + '"';
}

std::string inJson(const LineEdit& edit) {
    using Kind = LineEdit::Kind;
    if (edit.kind == Kind::Keep || edit.kind == Kind::Remove) {
        return fmt::format("{}{}", edit.kind == Kind::Remove ? "-" : "", edit.count);
    }
    const char sign = edit.kind == Kind::Add ? '+' : edit.kind == Kind::Renumber ? '~' : '=';
    return fmt::format(R"(["{}",{},"{}"])", sign, inJson(edit.line.text), edit.line.key);
}

std::string optionFor(const PassStep& step, std::size_t number) {
    if (number == 0) {
        return fmt::format("<option>{}</option>\n", step.pass);
    }
    const std::size_t added = step.count(LineEdit::Kind::Add);
    const std::size_t removed = step.count(LineEdit::Kind::Remove);
    if (added + removed > 0) {
        return fmt::format("<option>{}. {}: +{} &minus;{}</option>\n", number, step.pass, added, removed);
    }
    if (step.count(LineEdit::Kind::Renumber) > 0) {
        return fmt::format("<option>{}. {}: only renumbers</option>\n", number, step.pass);
    }
    return fmt::format("<option class=\"idle\">{}. {}: no change</option>\n", number, step.pass);
}

} // namespace

std::string passChoice(const PassHistory& history) {
    std::string options;
    for (std::size_t number = 0; number < history.steps().size(); ++number) {
        options += optionFor(history.steps()[number], number);
    }
    const std::string limit =
        history.stoppedAt() ? fmt::format("<p id=\"limit\">The list stops before '{}': passes are shown only while the "
                                          "program's own functions have at most {} lines of IR.</p>\n",
                                          *history.stoppedAt(), PassHistory::mostLines)
                            : "";
    return fmt::format(
        "<nav><label for=\"pass\">After</label><select id=\"pass\" autocomplete=\"off\">\n"
        "{}<option selected>all passes</option>\n</select>"
        "<button id=\"earlier\" title=\"Previous change\" aria-label=\"Previous change\">&lsaquo;</button>"
        "<button id=\"later\" title=\"Next change\" aria-label=\"Next change\">&rsaquo;</button></nav>\n"
        "<p id=\"legend\" aria-live=\"polite\"></p>\n{}",
        options, limit);
}

std::string passData(const PassHistory& history) {
    std::string steps;
    for (const PassStep& step : history.steps()) {
        std::string edits;
        for (const LineEdit& edit : step.edits) {
            edits += (edits.empty() ? "" : ",") + inJson(edit);
        }
        steps += fmt::format("{}[{}]", steps.empty() ? "" : ",\n", edits);
    }
    return fmt::format("<script id=\"steps\" type=\"application/json\">[{}]</script>\n", steps);
}

} // namespace triad::driver
