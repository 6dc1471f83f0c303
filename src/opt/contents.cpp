// Finds the range of the values that each array holds, and narrows an array of small words to one of bytes.
//
//     global @seen word 6                         global @seen byte 6
//     %offset = mul %i, 2             becomes     store.byte @seen, %i, 1
//     store @seen, %offset, 1
//
// An element holds its initial value, or one that was stored. If the array's address does not escape, every store is in
// sight, so the range is the join of theirs. A value that was loaded from the same array adds nothing. The range
// analysis then gives that range to each load, which spares signed comparisons.
//
// Bytes take half the memory, and their index needs no doubling. That pays only where memory has bytes of its own.
#include "program_ranges.hpp"
#include "triad/ir/make.hpp"
#include "triad/opt/call_graph.hpp"
#include "triad/opt/definitions.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

constexpr Range byteRange{0, 0xFF};
constexpr std::string_view narrowedType = "int in a byte";

GlobalId arrayAccessedBy(const Instruction& access) {
    return access.accessesMemory() && access.operands[0].isGlobal() ? access.operands[0].asGlobal() : GlobalId();
}

/// Whether an offset is a sum of indices times even sizes. It may have several terms, as for `a[i][j]`.
bool canBeHalved(Value offset, const Definitions& definitions, int termsLeft = 4) {
    if (offset.isConstant()) {
        return offset.number % 2 == 0;
    }
    if (const Instruction* product = definitions.withConstant(offset, Opcode::Multiply)) {
        return product->operands[1].number % 2 == 0;
    }
    const Instruction* sum = termsLeft > 0 ? definitions.of(offset, Opcode::Add) : nullptr;
    return sum != nullptr && canBeHalved(sum->operands[0], definitions, termsLeft - 1) &&
           canBeHalved(sum->operands[1], definitions, termsLeft - 1);
}

struct Array {
    bool isTracked = false; ///< whether all that it holds is in sight
    bool hasEvenOffsets = true;
    Range contents;
};
using Arrays = IdVector<GlobalId, Array>;

Arrays findTrackedArrays(const Module& module) {
    Arrays arrays(module.globals.size());
    if (std::ranges::none_of(module.globals, [](const Global& global) { return global.extent.elementCount > 1; })) {
        return arrays;
    }
    const ModuleMemory memory(module);
    for (const GlobalId id : module.globals.ids()) {
        const Global& global = module[id];
        arrays[id].isTracked = global.linkage == Linkage::Private && global.extent.elementCount > 1 &&
                               !global.extent.holdsBytes && global.initialAddresses.empty() &&
                               !memory.usage(id).escapes;
        arrays[id].contents = std::ssize(global.initial) < global.extent.elementCount ? Range{0, 0} : Range();
        for (const Word initial : global.initial) {
            arrays[id].contents = arrays[id].contents.joined({initial, initial});
        }
    }
    return arrays;
}

void addStoredValues(Module& module, Arrays& arrays) {
    forEachFunctionWithRanges(module, [&](Function& function, const RangeAnalysis& ranges, const Walk& walk) {
        const Definitions definitions(function);
        forEachInstruction(function, [&](const Instruction& access) {
            if (const GlobalId id = arrayAccessedBy(access)) {
                Array& array = arrays[id];
                array.isTracked = array.isTracked && !access.isByte && access.access == Access::Plain;
                array.hasEvenOffsets = array.hasEvenOffsets && access.operands[0].number % 2 == 0 &&
                                       access.operands[0].number >= 0 && canBeHalved(access.operands[1], definitions);
            }
        });
        walk([&](BlockId /*block*/, const Instruction& store) {
            const GlobalId id = store.opcode == Opcode::Store ? arrayAccessedBy(store) : GlobalId();
            const Instruction* source = id ? definitions.of(store.operands[2], Opcode::Load) : nullptr;
            if (id && (source == nullptr || arrayAccessedBy(*source) != id)) {
                arrays[id].contents = arrays[id].contents.joined(ranges[store.operands[2]]);
            }
        });
    });
}

class Narrower {
public:
    Narrower(Function& function, const IdVector<GlobalId, bool>& isNarrowed)
        : function_(function), isNarrowed_(isNarrowed), definitions_(function) {}

    void run() {
        for (const BlockId block : function_.blocks.ids()) {
            for (std::size_t position = 0; position < function_[block].instructions.size(); ++position) {
                Instruction& access = function_[block].instructions[position];
                if (const GlobalId id = arrayAccessedBy(access); id && isNarrowed_[id]) {
                    access.isByte = true;
                    access.operands[0].number /= 2;
                    access.operands[1] = halved(access.operands[1], block, position);
                }
            }
        }
        insertions_.applyTo(function_);
        // A pointer of the source would lead to a word.
        forEachBinding(function_, [&](Binding& binding) {
            if (binding.value->isGlobal() && isNarrowed_[binding.value->asGlobal()]) {
                binding.value.reset();
            }
        });
    }

private:
    /// Computes half of the offset before an access.
    Value halved(Value offset, BlockId block, std::size_t position) {
        if (offset.isConstant()) {
            return Value::constant(offset.number / 2);
        }
        Instruction half = makeBinary(definitions_.of(offset)->opcode, function_.newRegister(), {}, {},
                                      function_[block].instructions[position].span);
        const Operands& terms = definitions_.of(offset)->operands;
        half.operands[0] = half.opcode == Opcode::Add ? halved(terms[0], block, position) : terms[0];
        half.operands[1] = halved(terms[1], block, position);
        insertions_.add(block, position, half);
        return half.result();
    }

    Function& function_;
    const IdVector<GlobalId, bool>& isNarrowed_;
    Definitions definitions_;
    Insertions insertions_;
};

/// A debugger is told of the change by a type of its own, so that it still shows words.
bool narrowType(Global& array, Module& module) {
    constexpr std::string_view wordType = "int";
    const bool isOfWords =
        array.type.ends_with("]" + std::string(wordType)) && array.type.find('*') == std::string::npos;
    if (!array.type.empty() && (!isOfWords || array.local)) {
        return false;
    }
    if (isOfWords) {
        array.type.replace(array.type.size() - wordType.size(), wordType.size(), narrowedType);
        module.typeDefinitions.emplace_back(facts::IntegerType{std::string(narrowedType),
                                                               static_cast<std::uint32_t>(module.target.width.bits()),
                                                               true, facts::Notation::InByte});
    }
    array.extent.holdsBytes = true;
    return true;
}

} // namespace

void boundContents(Module& module, Level /*level*/) {
    Arrays arrays = findTrackedArrays(module);
    if (std::ranges::none_of(arrays, &Array::isTracked)) {
        return;
    }
    addStoredValues(module, arrays);
    IdVector<GlobalId, bool> isNarrowed(module.globals.size());
    for (const GlobalId id : module.globals.ids()) {
        if (const Array& array = arrays[id]; array.isTracked) {
            module[id].contents = {array.contents.low, array.contents.high};
            isNarrowed[id] = module.target.hasDevices && array.hasEvenOffsets && byteRange.contains(array.contents) &&
                             narrowType(module[id], module);
        }
    }
    const CallGraph calls(module);
    for (const FunctionId id : calls.bottomUp()) {
        Narrower(module[id], isNarrowed).run();
    }
}

} // namespace triad::opt
