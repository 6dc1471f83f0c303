// Tables that pair each value of an enumeration with its word, so that nothing depends on the order of either.
#pragma once

#include "triad/support/internal/invariant.hpp"

#include <array>
#include <optional>
#include <string_view>

namespace triad {

template <class Value>
struct Spelled {
    Value value;
    std::string_view word;
};

template <class Value, std::size_t Count>
std::string_view wordFor(const std::array<Spelled<Value>, Count>& table, Value value) {
    for (const Spelled<Value>& entry : table) {
        if (entry.value == value) {
            return entry.word;
        }
    }
    failInvariant("every value has a spelling");
}

template <class Value, std::size_t Count>
std::optional<Value> valueFor(const std::array<Spelled<Value>, Count>& table, std::string_view word) {
    for (const Spelled<Value>& entry : table) {
        // The first characters are compared here, which saves a call for nearly every entry.
        if (entry.word.size() == word.size() && (word.empty() || entry.word[0] == word[0]) && entry.word == word) {
            return entry.value;
        }
    }
    return std::nullopt;
}

} // namespace triad
