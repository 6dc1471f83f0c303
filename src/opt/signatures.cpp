// Dead-argument elimination, and interprocedural constant propagation.
//
//     func @f(%a, %b, %c) -> 1                    func @f(%a)         with 10 in place of %b
//     %r = call @f(%x, 10, %y)        becomes     call @f(%x)
//
// A parameter goes if the function never reads it, or if every call passes the same constant. A result goes if no
// caller reads it. The program is whole and has no indirect calls, so every call is seen, and is changed to match.
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

struct Parameter {
    std::optional<Value> argument; ///< that of any one call
    bool varies = false;
    bool isRead = false;
};

struct Signature {
    std::vector<Parameter> parameters;
    std::vector<bool> isResultRead;

    bool keepsParameter(std::size_t index) const {
        return parameters[index].isRead && (parameters[index].varies || !parameters[index].argument);
    }
};

template <class List, class IsKept>
void keepPositions(List& list, IsKept isKept) {
    List kept;
    for (std::size_t index = 0; index < list.size(); ++index) {
        if (isKept(index)) {
            kept.push_back(list[index]);
        }
    }
    list = std::move(kept);
}

/// The address of a slot differs from one call of its function to the next, so it is no constant.
void noteArgument(Parameter& parameter, Value argument) {
    const bool isConstant = argument.isConstant() || argument.isGlobal();
    parameter.varies = parameter.varies || !isConstant || parameter.argument.value_or(argument) != argument;
    parameter.argument = argument;
}

IdVector<FunctionId, Signature> survey(const Module& module) {
    IdVector<FunctionId, Signature> signatures;
    for (const Function& function : module.functions) {
        signatures.add({std::vector<Parameter>(function.parameters.size()), std::vector<bool>(function.resultCount)});
    }
    for (const FunctionId id : module.functions.ids()) {
        const Function& function = module[id];
        const auto useCounts = countUses(function);
        for (std::size_t index = 0; index < function.parameters.size(); ++index) {
            signatures[id].parameters[index].isRead = useCounts[function.parameters[index]] > 0;
        }
        forEachInstruction(function, [&](const Instruction& call) {
            if (call.opcode != Opcode::Call) {
                return;
            }
            for (std::size_t index = 0; index < call.operands.size(); ++index) {
                // A recursive call that passes a parameter on unchanged brings no new value.
                const bool passesItOn = call.callee == id && call.operands[index] == Value(function.parameters[index]);
                if (!passesItOn) {
                    noteArgument(signatures[call.callee].parameters[index], call.operands[index]);
                }
            }
            for (std::size_t index = 0; index < call.results.size(); ++index) {
                if (useCounts[call.results[index]] > 0) {
                    signatures[call.callee].isResultRead[index] = true;
                }
            }
        });
    }
    return signatures;
}

} // namespace

void trimSignatures(Module& module, Level /*level*/) {
    const auto signatures = survey(module);
    for (const FunctionId id : module.functions.ids()) {
        Function& function = module[id];
        const Signature& own = signatures[id];
        Replacements replacements(function);
        for (std::size_t index = 0; index < function.parameters.size(); ++index) {
            if (own.parameters[index].argument && !own.parameters[index].varies) {
                replacements.replace(function.parameters[index], *own.parameters[index].argument);
            }
        }
        replacements.applyTo(function);
        keepPositions(function.parameters, [&](std::size_t index) { return own.keepsParameter(index); });
        function.resultCount = static_cast<std::uint32_t>(std::ranges::count(own.isResultRead, true));
        forEachInstruction(function, [&](Instruction& instruction) {
            if (instruction.opcode == Opcode::Return) {
                keepPositions(instruction.operands, [&](std::size_t index) { return own.isResultRead[index]; });
            } else if (instruction.opcode == Opcode::Call) {
                const Signature& callee = signatures[instruction.callee];
                keepPositions(instruction.operands, [&](std::size_t index) { return callee.keepsParameter(index); });
                keepPositions(instruction.results, [&](std::size_t index) { return callee.isResultRead[index]; });
            }
        });
    }
}

} // namespace triad::opt
