// Deals with the addresses that only the assembler knows: those in a global's initial value, and that of the heap.
#include "steps.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/make.hpp"

#include <utility>

namespace triad::backends::tac {

/// In the tac project's own assembler, `MEM` can name only an earlier label. So the program stores these itself.
void storeInitialAddresses(ir::Module& module) {
    std::vector<ir::Instruction> stores;
    for (const ir::GlobalId id : module.globals.ids()) {
        for (const ir::InitialAddress& each : std::exchange(module[id].initialAddresses, {})) {
            const ir::Value word = ir::Value::address(id, module.target.width.wrap(each.offset));
            stores.push_back(ir::makeStore(word, ir::Value::constant(0), each.address, {}));
        }
    }
    std::vector<ir::Instruction>& start = module[module.entry][ir::entryBlock].instructions;
    start.insert(start.begin(), stores.begin(), stores.end());
}

/// The heap runs from the label HEAP, which every program ends with, up to the last cell. That cell stays unused, since
/// the address after it may not fit in a word.
bool locateHeap(ir::Module& module) {
    const WordWidth width = module.target.width;
    ir::GlobalId heap;
    for (ir::Function& function : module.functions) {
        prefetch(function);
        forEachInstruction(function, [&](ir::Instruction& each) {
            if (each.opcode == ir::Opcode::HeapStart) {
                heap = heap ? heap : module.globals.add({std::string(heapLabel), {0}, ir::Linkage::Imported});
                each.replaceBy(ir::makeCopy(each.result(), ir::Value::address(heap), each.span));
            } else if (each.opcode == ir::Opcode::HeapEnd) {
                const Word lastCell = width.fromBits(triad::tac::memorySize(width) - 1);
                each.replaceBy(ir::makeCopy(each.result(), ir::Value::constant(lastCell), each.span));
            }
        });
    }
    return static_cast<bool>(heap);
}

} // namespace triad::backends::tac
