#include "binding_text.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <charconv>

namespace triad::facts {
namespace {

std::string formatLocation(const Location& location) {
    using enum Location::Mode;
    std::string text = location.mode == Register    ? "%"
                       : location.mode == Immediate ? "#"
                       : location.mode == Indirect  ? "*"
                                                    : "";
    text += location.place;
    if (location.place.empty() || location.number != 0) {
        text += (!location.place.empty() && location.number > 0 ? "+" : "") + std::to_string(location.number);
    }
    return location.index.empty() ? text : text + "(" + location.index + ")";
}

class BindingReader {
public:
    explicit BindingReader(std::string_view text) : rest_(text) {}

    // binding = ["g"] number ["+" number] ["b" | "&"] "=" ("?" | location) {":" ("+" | "*" | "/") number}
    std::optional<Binding> binding() {
        Binding read;
        read.isGlobal = accept('g');
        read.variable = number<std::uint32_t>();
        read.offset = accept('+') ? number<std::uint32_t>() : 0;
        read.part = accept('b') ? Part::Byte : accept('&') ? Part::Address : Part::Word;
        require(accept('='));
        if (!accept('?')) {
            read.location = location();
        }
        while (accept(':')) {
            using enum Adjustment::Operation;
            const Adjustment::Operation operation = accept('*') ? Multiply : accept('/') ? Divide : Add;
            require(operation != Add || accept('+'));
            read.adjustments.push_back({operation, number<std::int64_t>()});
            require(operation != Divide || read.adjustments.back().number != 0);
        }
        return isWellFormed_ && rest_.empty() ? std::optional(read) : std::nullopt;
    }

private:
    // location = ["%" | "#" | "*"] (place ["+" number | negative-number] | number) ["(" place ")"]
    Location location() {
        using enum Location::Mode;
        Location read;
        read.mode = accept('%') ? Register : accept('#') ? Immediate : accept('*') ? Indirect : Direct;
        const bool hasPlace = !rest_.empty() && !isDigit(rest_[0]) && rest_[0] != '-';
        read.place = hasPlace ? place() : "";
        if (!hasPlace || accept('+') || rest_.starts_with('-')) {
            read.number = number<std::int64_t>();
        }
        if (accept('(')) {
            read.index = place();
            require(accept(')'));
        }
        return read;
    }

    std::string place() {
        const std::string_view name = rest_.substr(0, rest_.find_first_of("+-():"));
        rest_.remove_prefix(name.size());
        return std::string(name);
    }

    template <class Integer>
    Integer number() {
        Integer value = 0;
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        require(error == std::errc());
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        return value;
    }

    bool accept(char symbol) {
        const bool isThere = rest_.starts_with(symbol);
        rest_.remove_prefix(isThere ? 1 : 0);
        return isThere;
    }
    void require(bool condition) { isWellFormed_ = isWellFormed_ && condition; }

    std::string_view rest_;
    bool isWellFormed_ = true;
};

} // namespace

std::string formatBinding(const Binding& binding) {
    std::string text = (binding.isGlobal ? "g" : "") + std::to_string(binding.variable);
    text += binding.offset != 0 ? "+" + std::to_string(binding.offset) : "";
    text += binding.part == Part::Byte ? "b=" : binding.part == Part::Address ? "&=" : "=";
    text += binding.location ? formatLocation(*binding.location) : "?";
    for (const Adjustment& adjustment : binding.adjustments) {
        text += std::string{':', static_cast<char>(adjustment.operation)} + std::to_string(adjustment.number);
    }
    return text;
}

std::optional<Binding> parseBinding(std::string_view text) {
    return BindingReader(text).binding();
}

} // namespace triad::facts
