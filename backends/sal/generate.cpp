// The abCore16 backend from end to end. It legalises the whole module, and then takes one function at a time through
// register allocation and instruction selection, callees before their callers. Last it links and prints them.
#include "locations.hpp"
#include "steps.hpp"
#include "triad/backends/common/coalesce.hpp"
#include "triad/backends/common/internal/backend_checks.hpp"
#include "triad/opt/edit.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/error.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <map>

namespace triad::backends::sal {
namespace {

template <class Visit>
void forEachInstruction(const ir::Module& module, const opt::CallGraph& calls, Visit visit) {
    for (const ir::FunctionId function : calls.bottomUp()) {
        ir::forEachInstruction(module[function], visit);
    }
}

/// Register allocation takes more than linear time, which must not be spent on what could never fit.
void refuseHopelesslyLarge(const ir::Module& module, const opt::CallGraph& calls) {
    constexpr std::size_t memoryBytes = abcore16::memorySize;
    std::size_t estimatedBytes = 0;
    forEachInstruction(module, calls, [&](const ir::Instruction& instruction) {
        const bool mayVanish = instruction.opcode == ir::Opcode::Copy || instruction.opcode == ir::Opcode::Jump;
        estimatedBytes += mayVanish ? 0 : std::max<std::size_t>(instruction.operands.size(), 1);
    });
    // The later steps may still remove some of the code, so only twice the memory counts as hopeless.
    if (estimatedBytes > 2 * memoryBytes) {
        throw Error(fmt::format("the program needs more than {} bytes of code, but abCore16 has {} bytes in all",
                                estimatedBytes, memoryBytes));
    }
}

/// A fault that is raised in two places or more gets one shared piece of code.
void planFaultStubs(const ir::Module& module, const opt::CallGraph& calls, Code& code) {
    std::map<Fault, int> siteCounts;
    forEachInstruction(module, calls, [&](const ir::Instruction& instruction) {
        if (instruction.opcode == ir::Opcode::Trap && mayShareFault(instruction) &&
            ++siteCounts[instruction.fault] == 2) {
            code.faultStubs.push_back({instruction.fault, code.newLabel()});
        }
    });
}

Footprint footprintOf(const ir::Module& module, const opt::CallGraph& calls, const Code& code,
                      const std::vector<Block>& image) {
    IdVector<ir::FunctionId, StackUse> uses;
    for (const Routine& routine : code.routines) {
        uses.add(routine.stackUse);
    }
    return {.unit = "bytes",
            .code = bytesIn(image),
            .data = abcore16::globalsEnd - code.globalsStart + code.routines[module.entry].staticDepth,
            .room = abcore16::globalsEnd,
            .stack = measureStack(module, calls, uses),
            .stackRoom = abcore16::stackEnd - abcore16::stackStart,
            .codeRoom = abcore16::codeMemorySize,
            .heap = code.heapSize};
}

void compileFunction(const FunctionContext& context, bool isEntry, const StepVerifier& verifier) {
    if (context.level != opt::Level::None) {
        countDownSwitches(context.function);
        verifier.after("count down switches", context.function);
        testCarries(context.function);
        verifier.after("test carries", context.function);
        reuseFinalZeros(context.function);
        coalesce(context.function);
        verifier.after("coalesce", context.function);
        guardLoops(context.function);
        verifier.after("guard loops", context.function);
    }
    loadConstants(context.function, context.level);
    verifier.after("load constants", context.function);
    allocateRegisters(context);
    verifier.after("allocate registers", context.function);
    select(context, isEntry);
}

} // namespace

Generated generate(ir::Module module, const SourceSet& sources, const Options& options) {
    const StepVerifier verifier(module, options.verifies);
    Code code;
    legalise(module, options);
    verifier.after("legalise");
    if (options.level == opt::Level::Speed) {
        passConstants(module);
        verifier.after("pass constants");
    }
    passExtraArgumentsInMemory(module);
    verifier.after("pass extra arguments");
    code.labelCount = static_cast<std::uint32_t>(module.functions.size());
    Tables tables = setUpGlobals(module, options, code);
    verifier.after("set up globals");

    const opt::CallGraph calls(module);
    refuseHopelesslyLarge(module, calls);
    code.routines.resize(module.functions.size());
    for (const ir::FunctionId id : module.functions.ids()) {
        code.routines[id].convention = Convention(module[id]);
    }
    code.routines[module.entry].zeroOnEntry = options.level != opt::Level::None ? tables.zeroAfterwards : 0;
    code.heapStart = code.newLabel();
    code.heapEnd = code.newLabel();
    planFaultStubs(module, calls, code);
    HandWrittenCode handWritten(module, options.linked, code);

    const bool checksStack = options.checksStack || module.keepsRecursion;
    for (const ir::FunctionId id : calls.bottomUp()) {
        const FunctionContext context{module[id], id, calls, options.level, code, options.verifies, &handWritten};
        compileFunction(context, id == module.entry, verifier);
        if (checksStack && calls.isRecursive(id)) {
            addStackCheck(context);
        }
        locateVariables(code.routines[id], code);
    }
    addTables(std::move(tables), code.routines[module.entry], code);
    if (checksStack) {
        setStackLimits(module, calls, code);
    }
    const std::vector<Block> image = link(module, calls, code);
    return {print(module, code, image, sources), footprintOf(module, calls, code, image)};
}

} // namespace triad::backends::sal
