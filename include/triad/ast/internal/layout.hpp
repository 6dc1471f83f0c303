// How the values of each type lie in memory. Both the lowering and a frontend's `sizeof` take it from here.
//
// An integer wider than the word takes several words, the lowest first. Where memory is bytes, an integer of up to 8
// bits takes one of those, and everything else is aligned to a word. Where it is cells, nothing takes less than a word.
#pragma once

#include "triad/ast/types.hpp"

namespace triad::ast {

class Layout {
public:
    /// `wordSize` is the number of address units in a word. All sizes and offsets are in those units.
    Layout(const TypeTable& types, WordWidth width, int wordSize) : types_(types), width_(width), wordSize_(wordSize) {}

    /// Of a type that is no aggregate: how many registers it takes.
    int wordCountOf(TypeId scalar) const;
    /// Whether a type that is no aggregate takes less memory than a word.
    bool isByte(TypeId scalar) const;

    std::int64_t sizeOf(TypeId type) const;
    /// The size without the padding. It is for a type that holds no union.
    std::int64_t sizeOfScalarsIn(TypeId type) const;
    std::int64_t alignmentOf(TypeId type) const;
    std::int64_t offsetOf(TypeId record, std::size_t field) const { return layoutOf(record).offsets[field]; }

private:
    struct RecordLayout {
        std::vector<std::int64_t> offsets;
        std::int64_t size = 0;
        std::int64_t sizeOfScalars = 0;
        std::int64_t alignment = 1;
    };

    /// The record has its fields.
    const RecordLayout& layoutOf(TypeId record) const;

    const TypeTable& types_;
    WordWidth width_;
    int wordSize_;
    mutable std::map<TypeId, RecordLayout> records_;
};

} // namespace triad::ast
