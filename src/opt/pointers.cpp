// Pointer provenance: proves that a pointer leads into a variable, and so not to a device. An access through an
// unproven pointer has to be treated as volatile, and one through a proven pointer can be optimised like any other.
//
//     %p = phi b0: @text, b1: %next
//     %c = load.byte unproven %p, 0       becomes     %c = load.byte %p, 0
//     %next = add %p, 1
//
// A pointer is proven if it is a variable's address with something added, on every path and from every caller. That is
// safe because arithmetic that leaves its variable has no certain result in any of the languages.
//
// The analysis is optimistic, as it has to be for the loop above. Every register starts as proven. Those that plainly
// are not, such as the result of a load, are then refuted, and a worklist carries that on to all that depend on them.
// Each register is refuted at most once, so the time is linear.
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

/// A graph with a node for each register of each function, and an edge from each value to the registers that take it.
class Provenance {
public:
    explicit Provenance(const Module& module) : module_(module) {
        for (const Function& function : module.functions) {
            firstNodes_.add(nodes_.size());
            nodes_.resize(nodes_.size() + function.registerCount);
        }
        for (const FunctionId id : module.functions.ids()) {
            addFunction(id);
        }
        while (!worklist_.empty()) {
            const NodeIndex refuted = worklist_.back();
            worklist_.pop_back();
            for (const NodeIndex user : nodes_[refuted].users) {
                countUnprovenSource(user);
            }
        }
    }

    bool leadsIntoVariable(FunctionId function, Value value) const {
        return value.isRegister() ? nodes_[nodeOf(function, value.asRegister())].isProven() : value.isAddress();
    }

private:
    using NodeIndex = std::size_t;

    struct Node {
        SmallVector<NodeIndex, 1> users;
        int unprovenSources = 0;
        bool isSum = false;

        /// A phi or a parameter needs all of its sources to be proven. A sum needs just one of its two.
        bool isProven() const { return unprovenSources < (isSum ? 2 : 1); }
    };

    NodeIndex nodeOf(FunctionId function, Register each) const { return firstNodes_[function] + each.index; }

    void countUnprovenSource(NodeIndex index) {
        Node& node = nodes_[index];
        const bool wasProven = node.isProven();
        ++node.unprovenSources;
        if (wasProven && !node.isProven()) {
            worklist_.push_back(index);
        }
    }

    /// `source` belongs to `function`. The address of a variable needs no edge, as it is never refuted.
    void addSource(NodeIndex node, FunctionId function, Value source) {
        if (source.isRegister()) {
            nodes_[nodeOf(function, source.asRegister())].users.push_back(node);
        } else if (source.isConstant()) {
            countUnprovenSource(node);
        }
    }

    void addFunction(FunctionId id) {
        for (const Block& block : module_[id].blocks) {
            for (const Phi& phi : block.phis) {
                for (const PhiInput& input : phi.inputs) {
                    addSource(nodeOf(id, phi.result), id, input.value);
                }
            }
            for (const Instruction& instruction : block.instructions) {
                addInstruction(id, instruction);
            }
        }
    }

    void addInstruction(FunctionId id, const Instruction& instruction) {
        if (instruction.opcode == Opcode::Add) {
            const NodeIndex sum = nodeOf(id, instruction.result());
            nodes_[sum].isSum = true;
            addSource(sum, id, instruction.operands[0]);
            addSource(sum, id, instruction.operands[1]);
            return;
        }
        if (instruction.opcode == Opcode::Call) {
            const std::vector<Register>& parameters = module_[instruction.callee].parameters;
            for (std::size_t position = 0; position < parameters.size(); ++position) {
                addSource(nodeOf(instruction.callee, parameters[position]), id, instruction.operands[position]);
            }
        }
        for (const Register result : instruction.results) {
            countUnprovenSource(nodeOf(id, result)); // any other result could be any number
        }
    }

    const Module& module_;
    IdVector<FunctionId, NodeIndex> firstNodes_;
    std::vector<Node> nodes_;
    std::vector<NodeIndex> worklist_; ///< nodes that are refuted, and whose users have yet to learn of it
};

bool isUnproven(const Instruction& instruction) {
    return instruction.access == Access::Unproven;
}

} // namespace

void provePointers(Module& module, Level /*level*/) {
    if (std::ranges::none_of(module.functions,
                             [](const Function& function) { return hasInstruction(function, isUnproven); })) {
        return;
    }
    const Provenance provenance(module);
    for (const FunctionId id : module.functions.ids()) {
        forEachInstruction(module[id], [&](Instruction& each) {
            if (isUnproven(each) && provenance.leadsIntoVariable(id, each.operands[0])) {
                each.access = Access::Plain;
            }
        });
    }
}

} // namespace triad::opt
