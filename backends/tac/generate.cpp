// The tac backend from end to end: legalise the IR, give each value a cell, select instructions, lay out memory, print.
//
// tac has no registers. Every operand is a cell of memory, so a virtual register of the IR simply becomes a cell.
#include "steps.hpp"
#include "triad/backends/common/internal/backend_checks.hpp"
#include "triad/backends/common/stack_depth.hpp"

namespace triad::backends::tac {

namespace {

Footprint footprintOf(const ir::Module& module, const opt::CallGraph& calls,
                      const IdVector<ir::FunctionId, Homes>& homes, const Code& code, const Layout& layout) {
    IdVector<ir::FunctionId, StackUse> uses(module.functions.size());
    for (const ir::FunctionId id : calls.bottomUp()) {
        uses[id].deepest = homes[id].frameSize;
        for (const ir::FunctionId callee : calls.callees(id)) {
            uses[id].calls.push_back({callee, homes[id].frameSize});
        }
    }
    return {.unit = "cells",
            .code = std::ssize(code.instructions),
            .data = dataSizeOf(code),
            .room = static_cast<std::int64_t>(triad::tac::memorySize(module.target.width)),
            .stack = measureStack(module, calls, uses),
            .stackRoom = layout.stackSize};
}

} // namespace

Generated generate(ir::Module module, const SourceSet& sources, const Options& options) {
    storeInitialAddresses(module);
    if (module.target.wordSize > 1) {
        giveEachByteACell(module);
    }
    const bool hasHeap = locateHeap(module);
    const auto pins = legalise(module, options.level);
    StepVerifier(module, options.verifies).after("legalise");

    for (const Pins& ofFunction : pins) {
        for (const Pin& pin : ofFunction) {
            module[pin.global].mayBeStale = true; // its cell may hold other values while its own is not needed
        }
    }
    Code code;
    for (const ir::Global& global : module.globals) {
        const bool isDefinedHere = global.linkage != ir::Linkage::Imported;
        code.data.add({global.name, isDefinedHere ? std::max<Word>(global.extent.elementCount, 1) : 0, global.initial});
    }
    const opt::CallGraph calls(module);
    IdVector<ir::FunctionId, Homes> homes(module.functions.size());
    for (const ir::FunctionId function : calls.bottomUp()) {
        homes[function] = allocate(module, function, pins[function], calls, code);
        if (options.verifies) {
            checkHomes(module, function, calls, homes[function], code);
        }
    }
    select(module, calls, homes, options.level, code);

    const Layout layout = layOut(module, code, options.mayChooseWidth);
    if (code.stackPointer) {
        code.data[code.stackPointer].initial = {layout.stackSize};
    }
    Footprint footprint = footprintOf(module, calls, homes, code, layout);
    if (hasHeap) {
        footprint.heap = footprint.room - layout.heapAddress;
    }
    return {print(module, code, homes, layout, sources), std::move(footprint)};
}

} // namespace triad::backends::tac
