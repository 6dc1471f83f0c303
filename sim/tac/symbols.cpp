#include "symbols.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::tac {

void Symbols::define(std::string_view name, Address address, Span span) {
    const auto [entry, isNew] = definitions_.try_emplace(toLower(name), Definition{address, span});
    if (!isNew) {
        diagnostics_.error(span, fmt::format("the label '{}' is already defined; case is ignored", name))
            .note("the first definition is here", entry->second.span);
    }
}

std::optional<Address> Symbols::find(std::string_view name) const {
    const auto found = definitions_.find(toLower(name));
    return found != definitions_.end() ? std::optional(found->second.address) : std::nullopt;
}

std::optional<std::uint64_t> Symbols::valueOf(std::string_view word) {
    const std::optional<std::uint64_t> value = isDigit(word[0]) ? parseUnsigned(word) : find(word);
    if (!value && isDigit(word[0])) {
        diagnostics_.error(file_.span(word), fmt::format("'{}' is not a decimal number of at most 64 bits", word));
    } else if (!value && reported_.insert(toLower(word)).second) {
        NearestName nearest(word);
        std::ranges::for_each(definitions_, [&](const auto& entry) { nearest.consider(entry.first); });
        Diagnostic& error =
            diagnostics_.error(file_.span(word), fmt::format("'{}' is not defined{}", word, nearest.suggestion()));
        if (equalsIgnoringCase(word, "DATPTR") || equalsIgnoringCase(word, "DATA")) {
            error.note("the program reads data that it does not have; load some with '#pragma read FILE@HEAP'")
                .note("tacsim can also load it with '-r FILE@HEAP'");
            reported_.insert({"data", "datptr"});
        }
    }
    return value;
}

std::optional<std::uint64_t> Symbols::evaluate(Expression expression) {
    std::uint64_t sum = 0;
    std::uint64_t term = 0;
    bool isSubtracted = false;
    for (std::string_view rest = expression.text; !rest.empty();) {
        const char op = isNameCharacter(rest[0]) ? '+' : rest[0];
        rest.remove_prefix(isNameCharacter(rest[0]) ? 0 : 1);
        const std::string_view word = rest.substr(0, rest.find_first_of("+-*/"));
        rest.remove_prefix(word.size());
        const std::optional<std::uint64_t> value = valueOf(word);
        if (!value || (op == '/' && *value == 0)) {
            if (value) {
                diagnostics_.error(file_.span(word), "this divides by zero");
            }
            return std::nullopt;
        }
        if (op == '*' || op == '/') {
            term = op == '*' ? term * *value : term / *value;
        } else {
            sum += isSubtracted ? 0 - term : term;
            term = *value;
            isSubtracted = op == '-';
        }
    }
    return sum + (isSubtracted ? 0 - term : term);
}

} // namespace triad::tac
