// Takes out of each function the parameters that it never reads or is always given the same constant for, and the
// results that no caller reads.
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

struct Parameter {
    std::optional<Value> argument; ///< that of the first call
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
void keepOnly(List& list, IsKept isKept) {
    List kept;
    for (std::size_t index = 0; index < list.size(); ++index) {
        if (isKept(index)) {
            kept.push_back(list[index]);
        }
    }
    list = std::move(kept);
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
            for (std::size_t index = 0; call.opcode == Opcode::Call && index < call.operands.size(); ++index) {
                Parameter& parameter = signatures[call.callee].parameters[index];
                const Value argument = call.operands[index];
                if (call.callee != id || argument != Value(function.parameters[index])) {
                    parameter.varies = parameter.varies || argument.isRegister() || argument.isSlot() ||
                                       parameter.argument.value_or(argument) != argument;
                    parameter.argument = argument;
                }
            }
            for (std::size_t index = 0; call.opcode == Opcode::Call && index < call.results.size(); ++index) {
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
            if (own.parameters[index].isRead && !own.keepsParameter(index)) {
                replacements.replace(function.parameters[index], *own.parameters[index].argument);
            }
        }
        replacements.applyTo(function);
        keepOnly(function.parameters, [&](std::size_t index) { return own.keepsParameter(index); });
        function.resultCount = static_cast<std::uint32_t>(std::ranges::count(own.isResultRead, true));
        forEachInstruction(function, [&](Instruction& instruction) {
            if (instruction.opcode == Opcode::Return) {
                keepOnly(instruction.operands, [&](std::size_t index) { return own.isResultRead[index]; });
            } else if (instruction.opcode == Opcode::Call) {
                const Signature& callee = signatures[instruction.callee];
                keepOnly(instruction.operands, [&](std::size_t index) { return callee.keepsParameter(index); });
                keepOnly(instruction.results, [&](std::size_t index) { return callee.isResultRead[index]; });
            }
        });
    }
}

} // namespace triad::opt
