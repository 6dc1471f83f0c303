// What a checker has found out about each node of a syntax tree, by the node's number.
#pragma once

#include "triad/support/internal/prefetch.hpp"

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

    template <class Node>
    Entry& operator[](const Node& node) {
        return entryOf(node);
    }
    template <class Node>
    const Entry& operator[](const Node& node) const {
        return entryOf(node);
    }

private:
    static constexpr std::uint32_t pageSize = 128;
    using Page = std::array<Entry, pageSize>;

    /// Every walk of a checked tree comes through here, so this is where they prefetch.
    template <class Node>
    Entry& entryOf(const Node& node) const {
        const std::size_t number = node.index / pageSize;
        Page& page = number < pages_.size() && pages_[number] ? *pages_[number] : makePage(number);
        Entry& entry = page[node.index % pageSize];
        prefetchAfter(&node);
        prefetchAfter(node.token);
        prefetchAfter(&entry);
        return entry;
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
