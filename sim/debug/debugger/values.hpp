// The program's variables as one frame sees them: from an expression such as `grid[i][2]` to its place and its value.
#pragma once

#include "../types.hpp"
#include "timeline.hpp"

namespace triad::sim {

/// A variable, or a part of one.
struct Place {
    std::string type; ///< such as `int`, `*byte` or `[2][3]bool`
    Address address = 0;
    std::optional<std::size_t> frame; ///< that of a local
    /// Why memory does not hold the value, if it does not.
    std::string_view absence;
};

class Values {
public:
    static constexpr std::string_view unassigned = "<no value yet>";

    /// `frame` counts from the outermost.
    Values(const Timeline& timeline, std::size_t frame);

    // These throw Error for an expression that means nothing here.
    Place placeOf(std::string_view expression) const;
    /// "x = 49". Where the line alone does not tell which of two variables a name means, there is a line for each.
    std::string describe(std::string_view expression) const;

    std::string describeLocals() const;
    std::string valueAt(const Place& place) const;
    const Types& types() const { return types_; }

    /// The scalar that holds an offset of a place, with its path such as "[1].x". A pointer is taken as a number.
    std::optional<std::pair<std::string, Place>> scalarAt(Place place, Address offset) const;

    /// Where the frame is: at the next instruction, or at the call that it waits for.
    Address pc() const;

private:
    struct Named {
        std::string name;
        Place place;
        std::uint32_t firstLine = 0; ///< 0 for a global
        bool isCertain = true;       ///< whether the scope covers the whole of the present line
    };

    /// The innermost first.
    std::vector<Named> localsInScope() const;
    std::vector<Named> meaningsOf(std::string_view name) const;
    Place expression(std::string_view& text, std::size_t meaning, int depth) const;
    Place wholeExpression(std::string_view text, std::size_t meaning) const;
    Place element(const Place& whole, Word index) const;
    Place pointee(const Place& pointer, Word index) const;
    Place member(const Place& whole, std::string_view name) const;
    Word numberAt(const Place& place) const;
    std::string_view absenceAt(const Place& place) const;
    std::string show(const Place& place, int& budget) const;
    std::string showElements(const Place& array, int& budget) const;
    std::string showMembers(const Place& record, int& budget) const;

    // go_values.cpp
    /// Whether the type has a notation, or is an array of one that has, or points to one.
    bool hasGoNotation(std::string_view type) const;
    std::string showAsGo(const Place& place, int& budget, bool followsPointer) const;
    std::string showPointerAsGo(const Place& pointer, int& budget, bool follows) const;
    std::string showList(Word count, const std::function<std::string(Word)>& showOne, const int& budget) const;
    std::string showString(const Place& data, Word length) const;
    std::string showMap(const Place& table, int& budget) const;
    std::string showInterface(const Place& interface, int& budget, bool followsPointer) const;

    const Timeline& timeline_;
    const Machine& machine_;
    const DebugInfo& info_;
    Architecture architecture_;
    Types types_;
    std::size_t frame_;
};

} // namespace triad::sim
