// Makes the functions through which indirect calls go. Calls that have the same candidates share one.
//
//     func @.dispatch(%number, %x) {
//         branch eq %number, 1, first, other
//     first:
//         call @beep(%x);  return
//     other:
//         branch eq %number, 2, second, none
//     ...
//     none:
//         trap
#include "lowering.hpp"

#include <fmt/core.h>

namespace triad::ir {

FunctionId dispatcherFor(Lowering& lowering, CallShape shape, const std::vector<ast::FunctionId>& candidates) {
    FunctionId& known = lowering.dispatchers[{shape, candidates}];
    if (known) {
        return known;
    }
    Function function{.name = fmt::format(".dispatch.{}", lowering.dispatchers.size()),
                      .resultCount = static_cast<std::uint32_t>(shape.resultCount)};
    Builder builder(function);
    const Register number = function.parameters.emplace_back(builder.newRegister());
    Operands arguments;
    while (arguments.size() < shape.argumentCount) {
        arguments.push_back(function.parameters.emplace_back(builder.newRegister()));
    }
    for (const ast::FunctionId candidate : candidates) {
        const Builder::Label chosen = builder.newLabel();
        const Builder::Label other = builder.newLabel();
        builder.branch(Condition::Equal, number, Value::constant(lowering.callees->numberOf(candidate)), chosen, other);
        builder.place(chosen);
        Instruction call = makeCall(FunctionId(candidate.index), {}, arguments, {});
        Instruction leaving{.opcode = Opcode::Return};
        while (call.results.size() < shape.resultCount) {
            call.results.push_back(builder.newRegister());
            leaving.operands.push_back(call.results.back());
        }
        builder.emit(std::move(call));
        builder.leave(std::move(leaving));
        builder.place(other);
    }
    Instruction trap = makeTrap(Fault::Panic, {});
    trap.message =
        lowering.module.messages.add("a call through a pointer that is null, or leads to no function of its type");
    builder.leave(std::move(trap));
    builder.finish();
    return known = lowering.module.functions.add(std::move(function));
}

} // namespace triad::ir
