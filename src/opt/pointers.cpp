// Shows that a pointer leads into a variable, and so to no device: it does if it is a variable's address with
// something added, on every path and from every caller. Accesses through it are then plain.
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

/// Every register is taken for such a pointer until doubt reaches it along the edges of this graph.
class Doubts {
public:
    explicit Doubts(const Module& module) {
        for (const Function& function : module.functions) {
            firsts_.add(nodes_.size());
            nodes_.resize(nodes_.size() + function.registerCount);
        }
        for (const FunctionId id : module.functions.ids()) {
            addFunction(module, id);
        }
        while (!pending_.empty()) {
            const std::size_t doubted = pending_.back();
            pending_.pop_back();
            std::ranges::for_each(nodes_[doubted].dependants, [&](std::size_t dependant) { doubt(dependant); });
        }
    }

    bool leadsIntoVariable(FunctionId function, Value value) const {
        return value.isRegister() ? nodes_[nodeOf(function, value.asRegister())].tolerance >= 0 : value.isAddress();
    }

private:
    struct Node {
        SmallVector<std::size_t, 1> dependants;
        int tolerance = 0; ///< how many of its sources may be in doubt: one, for a sum
    };

    std::size_t nodeOf(FunctionId function, Register each) const { return firsts_[function] + each.index; }

    void doubt(std::size_t node) {
        if (--nodes_[node].tolerance == -1) {
            pending_.push_back(node);
        }
    }

    void addSource(std::size_t node, FunctionId function, Value source) {
        if (source.isRegister()) {
            nodes_[nodeOf(function, source.asRegister())].dependants.push_back(node);
        } else if (source.isConstant()) {
            doubt(node);
        }
    }

    void addFunction(const Module& module, FunctionId id) {
        for (const Block& block : module[id].blocks) {
            for (const Phi& phi : block.phis) {
                std::ranges::for_each(
                    phi.inputs, [&](const PhiInput& input) { addSource(nodeOf(id, phi.result), id, input.value); });
            }
        }
        forEachInstruction(module[id], [&](const Instruction& each) {
            for (std::size_t index = 0; each.opcode == Opcode::Call && index < each.operands.size(); ++index) {
                addSource(nodeOf(each.callee, module[each.callee].parameters[index]), id, each.operands[index]);
            }
            if (each.opcode == Opcode::Add) {
                nodes_[nodeOf(id, each.result())].tolerance = 1;
                std::ranges::for_each(each.operands,
                                      [&](Value operand) { addSource(nodeOf(id, each.result()), id, operand); });
            } else {
                std::ranges::for_each(each.results, [&](Register result) { doubt(nodeOf(id, result)); });
            }
        });
    }

    IdVector<FunctionId, std::size_t> firsts_;
    std::vector<Node> nodes_;
    std::vector<std::size_t> pending_;
};

} // namespace

void provePointers(Module& module, Level /*level*/) {
    const auto isUnproven = [](const Instruction& each) { return each.access == Access::Unproven; };
    if (std::ranges::none_of(module.functions,
                             [&](const Function& function) { return hasInstruction(function, isUnproven); })) {
        return;
    }
    const Doubts doubts(module);
    for (const FunctionId id : module.functions.ids()) {
        forEachInstruction(module[id], [&](Instruction& each) {
            if (isUnproven(each) && doubts.leadsIntoVariable(id, each.operands[0])) {
                each.access = Access::Plain;
            }
        });
    }
}

} // namespace triad::opt
