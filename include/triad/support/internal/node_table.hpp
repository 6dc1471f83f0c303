// What a checker has found out about each node of a syntax tree, by the node's number.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace triad {

/// Every node has an entry, which starts as `blank`. The entries lie in pages that never move, so a reference to one
/// stays valid while further trees are checked. A page is made at its first use, and is then still in the cache.
template <class Entry>
class NodeTable {
public:
    explicit NodeTable(Entry blank = {}) : blank_(blank) {}

    Entry& operator[](std::uint32_t node) { return pageOf(node)[node % pageSize]; }
    const Entry& operator[](std::uint32_t node) const { return pageOf(node)[node % pageSize]; }

private:
    static constexpr std::uint32_t pageSize = 128;
    using Page = std::array<Entry, pageSize>;

    Page& pageOf(std::uint32_t node) const {
        const std::size_t number = node / pageSize;
        return number < pages_.size() && pages_[number] ? *pages_[number] : makePage(number);
    }

    [[gnu::noinline]] Page& makePage(std::size_t number) const {
        pages_.resize(std::max(pages_.size(), number + 1));
        pages_[number] = std::make_unique_for_overwrite<Page>();
        pages_[number]->fill(blank_);
        return *pages_[number];
    }

    Entry blank_;
    mutable std::vector<std::unique_ptr<Page>> pages_;
};

} // namespace triad
