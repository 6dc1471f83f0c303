// Accumulator introduction. A recursive call whose result is only added to, or multiplied, becomes a tail call, which
// tail_calls.cpp then turns into a loop.
//
//     func @f(%n)                                 func @f(%sum, %n)           gives %sum + f(%n)
//       return 1                                    return %sum + 1
//       return %n + f(%n - 1)         becomes       return f(%sum + %n, %n - 1)
//       return f(%n - 1) + f(%n - 2)                return f(f(%sum, %n - 1), %n - 2)
//
// Every other call passes the identity, 0 or 1. Sums and products of words are associative and commutative even when
// they wrap round, so the result is the same. The calls are made in the same order as before.
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <set>

namespace triad::opt {
namespace {

using namespace ir;

/// Gives each jump to a block that only returns a return of its own.
void duplicateReturns(Function& function) {
    for (const BlockId id : function.blocks.ids()) {
        Block& block = function[id];
        if (block.terminator().opcode != Opcode::Jump) {
            continue;
        }
        const Block& exit = function[block.successors[0]];
        if (exit.instructions.size() > 1 || exit.terminator().opcode != Opcode::Return) {
            continue;
        }
        Instruction leaving = exit.terminator();
        const auto comingFromHere = [&](Value& value) {
            const auto phi =
                std::ranges::find_if(exit.phis, [&](const Phi& each) { return Value(each.result) == value; });
            value = phi != exit.phis.end() ? phi->inputFrom(id) : value;
        };
        comingFromHere(leaving.operands[0]);
        forEachBinding(leaving, [&](Binding& binding) { comingFromHere(*binding.value); });
        leaving.takeMarkers(block.terminator().markers);
        block.terminator() = std::move(leaving);
        block.successors.clear();
    }
    tidyBlocks(function);
}

/// The operation, if a block ends `%r = call @self; %s = OPERATION %r, other; return %s`.
std::optional<Opcode> finalOperationOf(const Block& block, FunctionId self) {
    if (block.instructions.size() < 3 || block.terminator().opcode != Opcode::Return) {
        return std::nullopt;
    }
    const Instruction& call = block.instructions.end()[-3];
    const Instruction& operation = block.instructions.end()[-2];
    const bool fits = call.opcode == Opcode::Call && call.callee == self &&
                      (operation.opcode == Opcode::Add || operation.opcode == Opcode::Multiply) &&
                      std::ranges::count(operation.operands, Value(call.result())) == 1 &&
                      block.terminator().operands[0] == Value(operation.result());
    return fits ? std::optional(operation.opcode) : std::nullopt;
}

class Accumulator {
public:
    Accumulator(Function& function, FunctionId id, Opcode operation)
        : function_(function), id_(id), operation_(operation), accumulator_(function.newRegister()) {}

    /// The function's calls of itself already pass the identity first.
    void run() {
        const auto useCounts = countUses(function_);
        putFirst(accumulator_, function_.parameters);
        for (Block& block : function_.blocks) {
            if (finalOperationOf(block, id_) == operation_) {
                makeTailCall(block, useCounts);
            } else if (block.terminator().opcode == Opcode::Return) {
                accumulateResult(block);
            }
        }
    }

    /// The registers that no longer hold what the source says.
    const std::set<Value>& changed() const { return changed_; }

private:
    void accumulateResult(Block& block) {
        Instruction& leaving = block.terminator();
        const Instruction* call = block.instructions.size() > 1 ? &block.instructions.end()[-2] : nullptr;
        if (call != nullptr && isSelfCall(*call) && leaving.operands[0] == Value(call->result())) {
            block.instructions.end()[-2].operands[0] = accumulator_; // it is a tail call already, and stays one
            changed_.insert(call->result());
            return;
        }
        const Register total = function_.newRegister();
        Instruction last =
            makeBinary(operation_, total, accumulator_, std::exchange(leaving.operands[0], total), leaving.span);
        last.takeMarkers(leaving.markers);
        insertBeforeTerminator(block, std::move(last));
    }

    bool isSelfCall(const Instruction& each) const { return each.opcode == Opcode::Call && each.callee == id_; }

    /// The operation moves in front of the call. If its other operand comes from a recursive call too, that call does
    /// it.
    void makeTailCall(Block& block, const IdVector<Register, std::uint32_t>& useCounts) {
        Instruction& call = block.instructions.end()[-3];
        Instruction& operation = block.instructions.end()[-2];
        const Value other = operation.operands[operation.operands[0] == Value(call.result()) ? 1 : 0];
        const auto earlier = std::ranges::find_if(block.instructions, [&](const Instruction& each) {
            return isSelfCall(each) && Value(each.result()) == other;
        });
        changed_.insert({call.result(), operation.result()});
        block.terminator().operands[0] = call.result();
        call.operands[0] = operation.result();
        if (earlier != block.instructions.end() && useCounts[earlier->result()] == 1) {
            earlier->operands[0] = accumulator_;
            changed_.insert(other);
            operation = makeCopy(operation.result(), other, operation.span);
        } else {
            operation = makeBinary(operation_, operation.result(), accumulator_, other, operation.span);
        }
        operation.takeMarkers(call.markers);
        std::swap(call, operation);
    }

    Function& function_;
    FunctionId id_;
    Opcode operation_;
    Register accumulator_;
    std::set<Value> changed_;
};

void introduceAccumulator(Module& module, FunctionId id, Opcode operation) {
    const Value identity = Value::constant(operation == Opcode::Add ? 0 : 1);
    for (Function& caller : module.functions) {
        forEachInstruction(caller, [&](Instruction& call) {
            if (call.opcode == Opcode::Call && call.callee == id) {
                putFirst(identity, call.operands);
            }
        });
    }
    Accumulator accumulator(module[id], id, operation);
    accumulator.run();
    // No register holds the result of one call alone any more.
    forEachBinding(module[id], [&](Binding& binding) {
        if (accumulator.changed().contains(*binding.value) ||
            (binding.local && module.locals[binding.local].name == facts::resultName)) {
            binding.value.reset();
        }
    });
}

} // namespace

void introduceAccumulators(Module& module, Level /*level*/) {
    for (const FunctionId id : module.functions.ids()) {
        const auto callsItself = [&](const Instruction& each) {
            return each.opcode == Opcode::Call && each.callee == id;
        };
        // The loop is what pays, so these are the conditions of tail_calls.cpp.
        if (module.keepsRecursion || module[id].resultCount != 1 || !module[id].slots.empty() ||
            !hasInstruction(module[id], callsItself)) {
            continue;
        }
        Function candidate = module[id];
        duplicateReturns(candidate);
        const auto ending = std::ranges::find_if(
            candidate.blocks, [&](const Block& each) { return finalOperationOf(each, id).has_value(); });
        if (ending != candidate.blocks.end() && candidate.blocks.size() > 1) {
            const Opcode operation = *finalOperationOf(*ending, id);
            module[id] = std::move(candidate);
            introduceAccumulator(module, id, operation);
        }
    }
}

} // namespace triad::opt
