// Nested scopes in one hash table, so that a look-up costs the same at any depth.
#pragma once

#include <cstdint>
#include <deque>
#include <unordered_map>
#include <vector>

namespace triad {

template <class Name, class Meaning>
class Scopes {
public:
    void enter() { starts_.push_back(entries_.size()); }
    void leave() {
        for (; entries_.size() > starts_.back(); entries_.pop_back()) {
            *entries_.back().slot = entries_.back().hidden;
        }
        starts_.pop_back();
    }
    /// The outermost scope, which is never left, is 0.
    std::size_t depth() const { return starts_.size(); }

    /// The reference lasts until the scope is left.
    Meaning& declare(const Name& name, Meaning meaning) {
        Entry*& slot = visible_[name];
        slot = &entries_.emplace_back(Entry{std::move(meaning), depth(), &slot, slot});
        return slot->meaning;
    }

    Meaning* find(const Name& name) {
        Entry* entry = innermost(name);
        return entry != nullptr ? &entry->meaning : nullptr;
    }
    Meaning* findInCurrent(const Name& name) {
        Entry* entry = innermost(name);
        return entry != nullptr && entry->depth == depth() ? &entry->meaning : nullptr;
    }

    /// Calls `visit(name, meaning)` for all that can be seen, in no certain order.
    template <class Visit>
    void forEachVisible(Visit visit) const {
        for (const auto& [name, entry] : visible_) {
            if (entry != nullptr) {
                visit(name, entry->meaning);
            }
        }
    }

private:
    struct Entry {
        Meaning meaning;
        std::size_t depth;
        Entry** slot;
        Entry* hidden;
    };

    Entry* innermost(const Name& name) {
        const auto found = visible_.find(name);
        return found != visible_.end() ? found->second : nullptr;
    }

    std::unordered_map<Name, Entry*> visible_;
    std::deque<Entry> entries_;
    std::vector<std::size_t> starts_;
};

} // namespace triad
