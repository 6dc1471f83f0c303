// Has the callers of a recursive function add the constant that it would first add to a parameter.
//
//     func @f(%n)                                 func @f(%m)
//       %m = add %n, -2               becomes
//       %a = add %m, 1                              %a = add %m, -1
//       call @f(%a)                                 call @f(%a)
//
// bias.cpp leaves such a sum before a loop. In the function's calls of itself it folds into the sum that is there
// already, so it runs once, and not at each level. The program is whole, so every call is seen.
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

void addToArguments(Module& module, FunctionId callee, std::size_t position, Value bias) {
    for (Function& caller : module.functions) {
        Insertions insertions;
        for (const BlockId block : caller.blocks.ids()) {
            for (std::size_t index = 0; index < caller[block].instructions.size(); ++index) {
                if (Instruction& call = caller[block].instructions[index];
                    call.opcode == Opcode::Call && call.callee == callee) {
                    const Register biased = caller.newRegister();
                    const Value argument = std::exchange(call.operands[position], biased);
                    insertions.add(block, index, makeBinary(Opcode::Add, biased, argument, bias, call.span));
                }
            }
        }
        insertions.applyTo(caller);
    }
}

void biasParameter(Module& module, FunctionId id, std::size_t position) {
    Function& function = module[id];
    const Register parameter = function.parameters[position];
    std::vector<Instruction>& start = function[entryBlock].instructions;
    const auto sum = std::ranges::find_if(start, [&](const Instruction& each) {
        return each.opcode == Opcode::Add && each.operands[0] == Value(parameter) && each.operands[1].isConstant();
    });
    if (sum == start.end() || countUses(function)[parameter] != 1) {
        return;
    }
    const Value bias = sum->operands[1];
    sum->replaceBy(makeCopy(sum->result(), parameter, sum->span));
    forEachBinding(function, [&](Binding& binding) {
        if (binding.value == Value(parameter)) {
            rebase(binding, parameter, {{facts::Adjustment::Operation::Add, module.target.width.negate(bias.number)}});
        }
    });
    addToArguments(module, id, position, bias);
}

} // namespace

void biasParameters(Module& module, Level /*level*/) {
    for (const FunctionId id : module.functions.ids()) {
        const auto callsItself = [&](const Instruction& each) {
            return each.opcode == Opcode::Call && each.callee == id;
        };
        if (module.target.hasDevices && hasInstruction(module[id], callsItself)) {
            for (std::size_t position = 0; position < module[id].parameters.size(); ++position) {
                biasParameter(module, id, position);
            }
        }
    }
}

} // namespace triad::opt
