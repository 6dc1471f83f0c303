// The variables that one of the calls under way can name, and where each is at present.
#pragma once

#include "../types.hpp"
#include "place.hpp"
#include "timeline.hpp"

namespace triad::sim {

struct Named {
    std::string name;
    Place place;
    std::uint32_t firstLine = 0; ///< 0 for a global
    bool isCertain = true;       ///< whether the scope covers the whole of the present line
};

class Scope {
public:
    Scope(const Timeline& timeline, Call call);

    /// The innermost first. With a name, only those that have it, in any case.
    std::vector<Named> locals(std::string_view name = {}) const;
    std::vector<Named> globals(std::string_view name = {}) const;
    /// Of the function that is about to return; empty at any other moment.
    std::vector<Place> results() const;

    /// A value that is nowhere in the machine.
    Place constant(std::string type, std::uint64_t bits) const;

private:
    Place placeOfLocal(std::uint32_t number) const;
    Place placeOfGlobal(std::uint32_t number) const;
    Place placeOfRemovedGlobal(std::uint32_t number) const;
    /// Nothing if the frame's point does not bind the variable.
    std::optional<Place> boundPlace(std::size_t frame, std::uint32_t number, bool isGlobal,
                                    const std::string& type) const;
    void addUnits(Pieces& pieces, Address offset, Address count, std::uint64_t bits) const;

    const Timeline& timeline_;
    const CallStack& stack_;
    const DebugInfo& info_;
    Types types_;
    Call call_;
};

} // namespace triad::sim
