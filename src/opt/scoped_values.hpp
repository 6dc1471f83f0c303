// A table for walks of the dominator tree: what is set in a block holds below it, and is undone on leaving it.
#pragma once

#include "triad/support/id.hpp"

namespace triad::opt {

template <class IdType, class Element>
class ScopedValues {
public:
    ScopedValues(std::size_t count, const Element& fill) : current_(count, fill) {}

    const Element& operator[](IdType id) const { return current_[id]; }
    void set(IdType id, const Element& element) {
        undoLog_.push_back({id, current_[id]});
        current_[id] = element;
    }

    void enterScope() { scopeStarts_.push_back(undoLog_.size()); }
    void leaveScope() {
        for (; undoLog_.size() > scopeStarts_.back(); undoLog_.pop_back()) {
            current_[undoLog_.back().id] = undoLog_.back().earlier;
        }
        scopeStarts_.pop_back();
    }

private:
    struct Change {
        IdType id;
        Element earlier;
    };

    IdVector<IdType, Element> current_;
    std::vector<Change> undoLog_;
    std::vector<std::size_t> scopeStarts_;
};

} // namespace triad::opt
