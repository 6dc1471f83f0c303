// Dominator-based value numbering (Briggs, Cooper and Simpson), with redundant-load elimination.
//
//     %a = add %x, %y                     %a = add %x, %y
//     store @g, 0, %a                     store @g, 0, %a
//     %b = add %y, %x         becomes
//     %c = load @g, 0                     and %a stands wherever %b or %c stood
//
// A walk down the dominator tree keeps a table of the operations that have been computed on the way. In SSA form the
// same operation on the same operands has the same value, and an entry in the table has run on every path to here.
//
// A load also depends on memory. So the walk keeps a list of the regions of memory written so far, and each entry notes
// how long that list was. The entry is valid as long as no later write can have touched its region. On entering a block
// where paths join, the writes of all those paths are added to the list. Volatile accesses are left alone.
//
// A load from a global that nothing ever writes is replaced by its initial value.
#include "fixed_offset.hpp"
#include "triad/ir/control_flow.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

/// Instructions with equal keys compute the same value. A store has the key of the load that would read it back.
struct Key {
    Opcode opcode;
    std::uint8_t variant; ///< the condition of a comparison, or whether a load is of a byte
    Value left;
    Value right;

    bool operator==(const Key&) const = default;
};

Key keyOf(const Instruction& instruction) {
    if (instruction.accessesMemory()) {
        return {Opcode::Load, instruction.isByte ? std::uint8_t{1} : std::uint8_t{0}, instruction.operands[0],
                instruction.operands[1]};
    }
    Key key{instruction.opcode,
            instruction.opcode == Opcode::Compare ? static_cast<std::uint8_t>(instruction.condition) : std::uint8_t{0},
            instruction.operands[0], instruction.operands.back()};
    if (isCommutative(key.opcode) && key.right < key.left) {
        std::swap(key.left, key.right);
    }
    return key;
}

/// A scoped hash table with chaining: the newest entries can be taken out again when the walk leaves a block.
class AvailableValues {
public:
    struct Entry {
        Key key;
        Value value;
        std::size_t writeCount; ///< the length of the list of writes when it was added
        std::uint32_t older;    ///< the next entry in the same bucket
    };

    explicit AvailableValues(std::size_t expected) : newest_(std::bit_ceil(expected + 1), none) {}

    const Entry* find(const Key& key) const {
        std::uint32_t position = newest_[bucketOf(key)];
        while (position != none && entries_[position].key != key) {
            position = entries_[position].older;
        }
        return position != none ? &entries_[position] : nullptr;
    }
    void add(const Key& key, Value value, std::size_t writeCount) {
        entries_.push_back({key, value, writeCount,
                            std::exchange(newest_[bucketOf(key)], static_cast<std::uint32_t>(entries_.size()))});
    }
    std::size_t size() const { return entries_.size(); }
    void shrinkTo(std::size_t count) {
        for (; entries_.size() > count; entries_.pop_back()) {
            newest_[bucketOf(entries_.back().key)] = entries_.back().older;
        }
    }

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    std::size_t bucketOf(const Key& key) const {
        constexpr std::uint64_t mixer = 0x9E37'79B9'7F4A'7C15;
        auto hash = static_cast<std::uint64_t>(key.opcode);
        for (const Value value : {key.left, key.right}) {
            hash = (std::rotl(hash, 23) ^ (value.index + static_cast<std::uint64_t>(value.number) * mixer)) * mixer;
        }
        return hash >> 32 & (newest_.size() - 1);
    }

    std::vector<std::uint32_t> newest_; ///< the first entry of each bucket
    std::vector<Entry> entries_;
};

/// The initial value of the element at this offset. In a global that is larger than the address space, a wrapped offset
/// stands for several elements. It then has a value only if they all agree.
std::optional<Value> initialValueAt(const Global& global, std::int64_t offset, const Target& target) {
    const auto elementAt = [&](std::uint64_t place) {
        const std::uint64_t index = place / static_cast<std::uint64_t>(global.extent.elementSize(target));
        return index < global.initial.size() ? global.initial[index] : 0;
    };
    const auto size = static_cast<std::uint64_t>(global.extent.size(target));
    const std::uint64_t lastAddress = target.width.mask();
    auto place = static_cast<std::uint64_t>(offset);
    const Word value = elementAt(place);
    while (size - 1 - place > lastAddress) {
        place += lastAddress + 1;
        if (elementAt(place) != value) {
            return std::nullopt;
        }
    }
    return Value::constant(value);
}

class Numberer {
public:
    Numberer(Function& function, const Context& context)
        : function_(function), context_(context), flow_(function), dominators_(function, flow_),
          memory_(context.module, context.memory, function), available_(countInstructions(function)),
          replacements_(function) {
        for (const Block& block : function.blocks) {
            prefetchAfter(block, function);
            writtenIn_.add(memory_.writtenBy(block));
        }
    }

    void run() {
        struct Scope {
            std::size_t entryCount;
            std::size_t writeCount;
        };
        std::vector<Scope> scopes;
        dominators_.walk(
            [&](BlockId block) {
                prefetchAfter(function_[block], function_);
                scopes.push_back({available_.size(), writes_.size()});
                noteWrite(writtenOnTheWayTo(block));
                function_[block].eraseIf([&](Instruction& instruction) { return isRedundant(instruction); });
            },
            [&](BlockId /*block*/) {
                available_.shrinkTo(scopes.back().entryCount);
                writes_.resize(scopes.back().writeCount);
                scopes.pop_back();
            });
        replacements_.applyTo(function_);
    }

private:
    /// Looking further back would seldom pay, and might take quadratic time.
    static constexpr std::size_t furthestLook = 32;

    /// What may be written on the paths from a block's immediate dominator to the block. It searches backwards from the
    /// block, and gives all of memory if that leads too far.
    Regions writtenOnTheWayTo(BlockId join) const {
        SmallVector<BlockId, furthestLook + 1> between{join};
        Regions written = 0;
        for (std::size_t next = 0; next < between.size(); ++next) {
            for (const BlockId from : flow_.predecessors(between[next])) {
                if (from == dominators_.parent(join)) {
                    continue;
                }
                written |= writtenIn_[from];
                if (!between.contains(from)) {
                    between.push_back(from);
                }
                if (between.size() > furthestLook) {
                    return ~Regions{0};
                }
            }
        }
        return written;
    }

    void noteWrite(Regions written) {
        if (written != 0) {
            writes_.push_back(written);
        }
    }

    bool isUnchanged(Regions regions, std::size_t writeCount) const {
        const auto since = std::span(writes_).subspan(writeCount);
        return since.size() <= furthestLook &&
               std::ranges::none_of(since, [&](Regions written) { return (written & regions) != 0; });
    }

    /// The value of a load from a fixed place in a global that nothing can change.
    std::optional<Value> constantAt(const Instruction& load) const {
        const Value base = load.operands[0];
        if (!base.isGlobal()) {
            return std::nullopt;
        }
        const Global& global = context_.module[base.asGlobal()];
        const Usage usage = context_.memory.usage(base.asGlobal());
        if (global.linkage != Linkage::Private || usage.escapes || usage.isWritten) {
            return std::nullopt;
        }
        const Target& target = context_.module.target;
        const std::optional<std::int64_t> offset = fixedOffsetInside(load, global.extent, target);
        if (!offset || load.isByte != global.extent.holdsBytes || *offset % global.extent.elementSize(target) != 0) {
            return std::nullopt;
        }
        const auto address = std::ranges::find(global.initialAddresses, *offset, &InitialAddress::offset);
        return address != global.initialAddresses.end() ? address->address : initialValueAt(global, *offset, target);
    }

    /// The value that a load or an operation is known to have.
    std::optional<Value> knownValue(const Instruction& instruction, const Key& key) const {
        const AvailableValues::Entry* earlier = available_.find(key);
        if (instruction.opcode != Opcode::Load) {
            return earlier != nullptr ? std::optional(earlier->value) : std::nullopt;
        }
        if (earlier != nullptr && isUnchanged(memory_.regionsAt(key.left), earlier->writeCount)) {
            return earlier->value;
        }
        return constantAt(instruction);
    }

    /// Enters an instruction in the table; or gives true, if its value is known and it is to be removed.
    bool isRedundant(Instruction& instruction) {
        replacements_.applyTo(instruction);
        noteWrite(memory_.writtenBy(instruction));
        const bool isPlain = instruction.access == Access::Plain;
        // A byte store is left out, since a load would give back only the low bits of its value.
        if (instruction.opcode == Opcode::Store && isPlain && !instruction.isByte) {
            available_.add(keyOf(instruction), instruction.operands[2], writes_.size());
        }
        if (!isArithmetic(instruction.opcode) && !(instruction.opcode == Opcode::Load && isPlain)) {
            return false;
        }
        const Key key = keyOf(instruction);
        if (const std::optional<Value> known = knownValue(instruction, key)) {
            replacements_.replace(instruction.result(), *known);
            return true;
        }
        available_.add(key, instruction.result(), writes_.size());
        return false;
    }

    Function& function_;
    const Context& context_;
    ControlFlow flow_;
    Dominators dominators_;
    FunctionMemory memory_;
    IdVector<BlockId, Regions> writtenIn_;
    std::vector<Regions> writes_; ///< on the way from the entry to here
    AvailableValues available_;
    Replacements replacements_;
};

} // namespace

void numberValues(Function& function, const Context& context) {
    Numberer(function, context).run();
}

} // namespace triad::opt
