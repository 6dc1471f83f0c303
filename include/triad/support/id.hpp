// Typed indices, and the flat vectors that they index. Nodes of every tree and graph are named this way.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace triad {

/// An index that cannot be mixed up with one of another Tag. A default one names nothing, and is false.
template <class Tag>
struct Id {
    static constexpr std::uint32_t noIndex = UINT32_MAX;
    std::uint32_t index = noIndex;

    constexpr Id() = default;
    constexpr explicit Id(std::size_t position) : index(static_cast<std::uint32_t>(position)) {}
    constexpr explicit operator bool() const { return index != noIndex; }
    friend constexpr auto operator<=>(Id, Id) = default;
};

/// The ids from 0 up to a count, for a range-based for.
template <class IdType>
struct IdRange {
    struct Iterator {
        std::size_t position;
        IdType operator*() const { return IdType(position); }
        void operator++() { ++position; }
        bool operator==(const Iterator&) const = default;
    };
    std::size_t count;
    Iterator begin() const { return {0}; }
    Iterator end() const { return {count}; }
};

template <class IdType, class Element>
class IdVector {
public:
    IdVector() = default;
    explicit IdVector(std::size_t count) : elements_(count) {}
    IdVector(std::size_t count, const Element& fill) : elements_(count, fill) {}

    IdType add(Element element) {
        elements_.push_back(std::move(element));
        return IdType(elements_.size() - 1);
    }
    decltype(auto) operator[](IdType id) { return elements_[id.index]; }
    decltype(auto) operator[](IdType id) const { return elements_[id.index]; }

    /// The ids in use now; elements added during the loop are not visited.
    IdRange<IdType> ids() const { return {elements_.size()}; }
    std::size_t size() const { return elements_.size(); }
    bool empty() const { return elements_.empty(); }
    void resize(std::size_t count) { elements_.resize(count); }
    void reserve(std::size_t count) { elements_.reserve(count); }
    auto begin() { return elements_.begin(); }
    auto end() { return elements_.end(); }
    auto begin() const { return elements_.begin(); }
    auto end() const { return elements_.end(); }

private:
    std::vector<Element> elements_;
};

} // namespace triad
