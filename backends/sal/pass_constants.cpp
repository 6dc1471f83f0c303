// Keeps a constant in a register throughout a recursion. The function would otherwise load it again at each level.
//
//     func @f(%n)                                 func @f(%six, %n) -> 1
//       branch eq %n, 6, ...          becomes       branch eq %n, %six, ...
//       call @f(%m)                                 %six = call @f(%six, %m)
//       return                                      return %six
//
// It travels like a global that is passed along (see calling_convention.hpp), so it has a register of its own. Handing
// it back costs no instruction, and tells the caller that it need not be saved.
#include "steps.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/frequency.hpp"

#include <algorithm>
#include <map>

namespace triad::backends::sal {
namespace {

bool usesNumberFromRegister(const ir::Instruction& instruction) {
    const bool computes = instruction.opcode == ir::Opcode::Branch || ir::isArithmetic(instruction.opcode);
    return computes && instruction.operands.size() == 2 && instruction.operands[0].isRegister() &&
           instruction.operands[1].isConstant() && needsRegister(instruction, 1);
}

/// The number for which a register would save the most cycles, if any would save some in most calls.
std::optional<Word> chooseConstant(const ir::Function& function) {
    const double cyclesOfLoad = abcore16::info(Opcode::Load).cycles;
    const double gainOfStep = 2 * abcore16::info(Opcode::Inc).cycles - abcore16::info(Opcode::Add).cycles;
    const opt::Frequencies frequencies = opt::estimateFrequencies(function, opt::Structure(function));
    std::map<Word, double> gains;
    for (const ir::BlockId block : function.blocks.ids()) {
        for (const ir::Instruction& each : function[block].instructions) {
            if (stepsByTwo(each)) {
                gains[2] += gainOfStep * frequencies[block];
            } else if (usesNumberFromRegister(each)) {
                // In a loop it would be loaded just once, before that.
                gains[each.operands[1].number] += cyclesOfLoad * std::min(frequencies[block], 1.0);
            }
        }
    }
    const auto best = std::ranges::max_element(gains, {}, [](const auto& each) { return each.second; });
    return best != gains.end() && best->second >= gainOfStep ? std::optional(best->first) : std::nullopt;
}

/// The rank after those of the function's globals, if its register is one that no other argument or result takes.
std::optional<std::uint32_t> findFreeRank(const ir::Function& function) {
    std::size_t rank = 0;
    for (const ir::PassedGlobal passed : function.passedGlobals) {
        rank = std::max<std::size_t>(rank, passed.rank + 1);
    }
    const bool isFree = opt::countOwnWords(function) + rank < argumentRegisterCount;
    return isFree ? std::optional(static_cast<std::uint32_t>(rank)) : std::nullopt;
}

void takeAsParameter(ir::Function& function, Word constant, std::uint32_t rank) {
    const Register holder = function.newRegister();
    opt::putFirst(holder, function.parameters);
    opt::putFirst(ir::PassedGlobal{rank, true}, function.passedGlobals);
    ++function.resultCount;
    ir::forEachInstruction(function, [&](ir::Instruction& each) {
        if (constant == 2 && stepsByTwo(each)) {
            stepBy(holder, each);
        } else if (usesNumberFromRegister(each) && each.operands[1].is(constant)) {
            each.nonNegativeOperands |= static_cast<std::uint8_t>(constant >= 0 ? 1U << 1 : 0);
            each.operands[1] = holder;
        } else if (each.opcode == ir::Opcode::Call) {
            opt::putFirst(ir::Value(holder), each.operands);
            opt::putFirst(holder, each.results);
        } else if (each.opcode == ir::Opcode::Return) {
            opt::putFirst(ir::Value(holder), each.operands);
        }
    });
}

} // namespace

void passConstants(ir::Module& module) {
    const opt::CallGraph calls(module);
    IdVector<ir::FunctionId, std::optional<Word>> constants(module.functions.size());
    for (const ir::FunctionId id : calls.bottomUp()) {
        // Any other callee might overwrite the register.
        if (!calls.isRecursive(id) ||
            std::ranges::any_of(calls.callees(id), [&](ir::FunctionId callee) { return callee != id; })) {
            continue;
        }
        const std::optional<std::uint32_t> rank = findFreeRank(module[id]);
        if (rank && std::ranges::max(measurePressure(module[id])) < static_cast<int>(registerCount)) {
            constants[id] = chooseConstant(module[id]);
        }
        if (rank && constants[id]) {
            takeAsParameter(module[id], *constants[id], *rank);
        }
    }
    for (const ir::FunctionId id : module.functions.ids()) {
        ir::forEachInstruction(module[id], [&](ir::Instruction& call) {
            if (call.opcode == ir::Opcode::Call && call.callee != id && constants[call.callee]) {
                opt::putFirst(ir::Value::constant(*constants[call.callee]), call.operands);
                opt::putFirst(module[id].newRegister(), call.results);
            }
        });
    }
}

} // namespace triad::backends::sal
