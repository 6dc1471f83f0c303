// The program's values as one call sees them: finding their parts, reading them, and showing them.
#pragma once

#include "expression.hpp"
#include "scope.hpp"

namespace triad::sim {

/// The letters that may follow `print/`.
constexpr std::string_view formatLetters = "xduotcs";

class Values {
public:
    /// `format` is one of those letters, or 0 to show each value by its type.
    Values(const Timeline& timeline, Call call, char format = 0);

    const Timeline& timeline() const { return timeline_; }
    const Scope& scope() const { return scope_; }
    const Types& types() const { return types_; }
    Call call() const { return call_; }
    Dialect dialect() const { return dialect_; }

    /// The innermost first.
    std::vector<Named> locals(std::string_view name = {}) const;
    /// Where the line alone does not tell which of two variables a name means, there are both. There may be none.
    std::vector<Named> meaningsOf(std::string_view name) const;

    // These throw Error for what a value does not have.
    Place element(const Place& whole, Word index) const;
    Place pointee(const Place& pointer, Word index) const;
    Place member(const Place& whole, std::string_view name) const;
    Word numberAt(const Place& place) const;
    /// Of a Go string, or of a `char` array or pointer up to its first zero.
    std::string textAt(const Place& place, std::size_t longest) const;
    /// The key and the value of each entry of a Go map's table.
    std::vector<std::pair<Place, Place>> entriesOf(const Place& table, Word most) const;

    /// Why there is no value; empty if there is one.
    std::string_view absenceAt(const Place& place) const;
    /// The scalar that holds an offset of a place, with its path such as "[1].x". A pointer is taken as a number.
    std::optional<std::pair<std::string, Place>> scalarAt(const Place& place, Address offset) const;

    // showing.cpp
    std::string valueAt(const Place& place) const;
    /// A line for each.
    std::string describe(const std::vector<Named>& variables) const;
    bool hasFormatForNumbers() const { return format_ != 0 && format_ != 's'; }
    /// In that format.
    std::string formatted(Word number, int bits) const;

private:
    std::string show(const Place& place, int& budget) const;
    std::string showElements(const Place& array, int& budget) const;
    std::string showMembers(const Place& record, int& budget) const;
    std::string showPointer(const Place& pointer, int& budget) const;
    std::optional<std::string> showAsText(const Place& place) const;

    // go_values.cpp
    /// Whether the type has a notation, or is an array of one that has, or points to one.
    bool hasGoNotation(std::string_view type) const;
    std::string showAsGo(const Place& place, int& budget, bool followsPointer) const;
    std::string showByNotation(const Place& place, int& budget, bool followsPointer) const;
    std::string showPointerAsGo(const Place& pointer, int& budget, bool follows) const;
    std::string showList(Word count, const std::function<std::string(Word)>& showOne, const int& budget) const;
    std::string showString(const Place& data, Word length) const;
    std::string showMap(const Place& table, int& budget) const;
    std::string showInterface(const Place& interface, int& budget, bool followsPointer) const;

    const Timeline& timeline_;
    const Machine& machine_;
    Architecture architecture_;
    Types types_;
    Scope scope_;
    Call call_;
    Dialect dialect_;
    char format_;
};

/// How a missing value is shown as a part of a larger one. Any other text stays as it is.
std::string shortened(std::string text);
/// As Go's `%v` shows them.
std::string showReal(double number, bool isNarrow);
std::string quoteAsGo(std::string_view bytes);

} // namespace triad::sim
