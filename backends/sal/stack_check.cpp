// Makes a stack overflow a fault. The board does not notice one: the stack would run on through the devices and into
// the globals.
//
// Only recursion makes the depth of the stack unknown, so only a recursive function checks, when it is entered:
//
//     fib:  MOVFRSP R6
//           LOAD R7, #limit
//           CMP R6, R7
//           JC overflow
//
// The limit leaves room for all that can be pushed before the next check. That is the function's own frame, its callees
// that do not check, and the deepest interrupt handler, which may start at any moment. So a program stops before it has
// stored anything outside the stack.
#include "steps.hpp"
#include "triad/sim/abcore16/memory_map.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

/// No argument travels in these two, so they are free on entry.
constexpr Register stackPointerCopy{argumentRegisterCount};
constexpr Register limitHolder{argumentRegisterCount + 1};
/// Of the LOAD among the instructions of the check.
constexpr std::size_t limitPosition = 1;

/// For each function, the bytes that it may push before it returns or enters a function that checks.
IdVector<ir::FunctionId, std::int64_t> findUncheckedDepths(const opt::CallGraph& calls, const Code& code) {
    IdVector<ir::FunctionId, std::int64_t> depths(code.routines.size());
    for (const ir::FunctionId id : calls.bottomUp()) {
        const StackUse& use = code.routines[id].stackUse;
        depths[id] = use.deepest;
        for (const StackUse::Call call : use.calls) {
            depths[id] = std::max(depths[id], call.depth + (calls.isRecursive(call.callee) ? 0 : depths[call.callee]));
        }
    }
    return depths;
}

} // namespace

void addStackCheck(const FunctionContext& context) {
    Routine& routine = context.code.routines[context.id];
    const Span span = context.function.span;
    const Label overflow = context.code.newLabel();
    std::vector<Instruction>& entry = routine.blocks.front().instructions;
    entry.insert(entry.begin(), {
                                    {.opcode = Opcode::Movfrsp, .registers = {stackPointerCopy}, .span = span},
                                    {.opcode = Opcode::Load, .registers = {limitHolder}, .span = span},
                                    {.opcode = Opcode::Cmp, .registers = {stackPointerCopy, limitHolder}, .span = span},
                                    {.opcode = Opcode::Jc, .target = overflow, .span = span},
                                });
    const auto fault = raiseFault(Fault::StackOverflow, span, {});
    routine.blocks.push_back({overflow, {fault.begin(), fault.end()}});
    routine.clobbered |= only(stackPointerCopy) | only(limitHolder);
}

void setStackLimits(const ir::Module& module, const opt::CallGraph& calls, Code& code) {
    const IdVector<ir::FunctionId, std::int64_t> depths = findUncheckedDepths(calls, code);
    std::int64_t deepestHandler = 0;
    for (const ir::FunctionId id : calls.bottomUp()) {
        deepestHandler = std::max(deepestHandler, module[id].interruptLine ? depths[id] : 0);
    }
    for (const ir::FunctionId id : calls.bottomUp()) {
        if (calls.isRecursive(id)) {
            // SP points at a free word, so the first push takes no room below it.
            const std::int64_t limit = abcore16::stackStart + depths[id] + deepestHandler - abcore16::wordBytes;
            code.routines[id].blocks.front().instructions[limitPosition].immediate =
                std::min<std::int64_t>(limit, abcore16::stackEnd);
        }
    }
}

} // namespace triad::backends::sal
