#include "triad/ast/internal/layout.hpp"

#include <algorithm>

namespace triad::ast {
namespace {

std::int64_t roundedUp(std::int64_t size, std::int64_t alignment) {
    return (size + alignment - 1) / alignment * alignment;
}

} // namespace

int Layout::wordCountOf(TypeId scalar) const {
    const Type type = types_[scalar];
    return type.kind == TypeKind::Integer ? (type.format.bits + width_.bits() - 1) / width_.bits() : 1;
}

bool Layout::isByte(TypeId scalar) const {
    return wordSize_ > 1 && types_.formatOf(scalar, width_).bits <= 8;
}

std::int64_t Layout::sizeOf(TypeId type) const {
    const TypeId element = types_.scalarOf(type);
    if (types_.isRecord(element)) {
        return types_.scalarCount(type) * layoutOf(element).size;
    }
    return types_.scalarCount(type) * (isByte(element) ? 1 : wordCountOf(element) * wordSize_);
}

std::int64_t Layout::sizeOfScalarsIn(TypeId type) const {
    const TypeId element = types_.scalarOf(type);
    return types_.isRecord(element) ? types_.scalarCount(type) * layoutOf(element).sizeOfScalars : sizeOf(type);
}

std::int64_t Layout::alignmentOf(TypeId type) const {
    const TypeId element = types_.scalarOf(type);
    if (types_.isRecord(element)) {
        return layoutOf(element).alignment;
    }
    return isByte(element) ? 1 : wordSize_;
}

/// As in C, the fields keep their order, and the size is padded so that the elements of an array are all aligned.
const Layout::RecordLayout& Layout::layoutOf(TypeId record) const {
    if (const auto known = records_.find(record); known != records_.end()) {
        return known->second;
    }
    const Record& definition = types_.recordOf(record);
    RecordLayout layout;
    for (const Field& field : definition.fields) {
        const std::int64_t alignment = alignmentOf(field.type);
        const std::int64_t offset = definition.isUnion ? 0 : roundedUp(layout.size, alignment);
        layout.offsets.push_back(offset);
        layout.size = std::max(layout.size, offset + sizeOf(field.type));
        layout.sizeOfScalars += sizeOfScalarsIn(field.type);
        layout.alignment = std::max(layout.alignment, alignment);
    }
    layout.size = roundedUp(layout.size, layout.alignment);
    return records_[record] = std::move(layout);
}

} // namespace triad::ast
