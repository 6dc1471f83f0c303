// This runs before the preprocessor, so it can only look at a name's neighbours, and cannot parse.
#include "own_names.hpp"

namespace triad::ssl {

bool isPortName(std::string_view name) {
    return name == "MMIO_OUTPUT_ADDR" || name == "MMIO_INPUT_ADDR";
}

/// A backslash at the end of a line may join the halves of such a name.
bool mayMentionBuiltInName(std::string_view text) {
    const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
    return has("__") || has("MMIO_") || has("\\");
}

std::vector<std::string_view> findBuiltInNamesTakenBy(const Tokens& tokens) {
    const auto isType = [](const Token& token) { return token.isAnyOf({"var", "int", "char"}); };
    std::vector<std::string_view> taken;
    for (std::size_t index = 0; index + 1 < tokens.size(); ++index) {
        const std::string_view name = tokens[index].text;
        if (!isPortName(name) && !name.starts_with("__")) {
            continue;
        }
        const Token before = index > 0 ? tokens[index - 1] : Token();
        const bool isPointerDeclared = before.is("*") && index > 1 && isType(tokens[index - 2]);
        const bool isBeforeName = tokens[index + 1].isName(); // as a qualifier is, in `char *__restrict p`
        const bool isDeclared =
            before.isAnyOf({"define", "func"}) || ((isType(before) || isPointerDeclared) && !isBeforeName);
        const bool isAssigned = tokens[index + 1].is("=") && !before.is("*");
        if (isDeclared || isAssigned) {
            taken.push_back(name);
        }
    }
    return taken;
}

} // namespace triad::ssl
