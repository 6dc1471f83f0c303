// Removes the instructions and phis whose results no effect depends on, dead cycles among them. This runs often, so it
// reads the function once, and works on a small graph of its own.
#include "triad/ir/semantics.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

class Dependencies {
public:
    explicit Dependencies(const Function& function) : nodes_(function.registerCount) {
        for (const BlockId id : function.blocks.ids()) {
            for (const Phi& phi : function[id].phis) {
                define(phi.result, id, phi.inputs, &PhiInput::value);
            }
            for (const Instruction& instruction : function[id].instructions) {
                if (hasEffect(instruction)) {
                    std::ranges::for_each(instruction.operands, [&](Value operand) { need(operand); });
                } else {
                    define(instruction.result(), id, instruction.operands, std::identity());
                }
            }
        }
        while (!pending_.empty()) {
            const Node node = nodes_[pending_.back()];
            pending_.pop_back();
            std::for_each(sources_.begin() + node.firstSource, sources_.begin() + node.endOfSources,
                          [&](Register source) { need(source); });
        }
    }

    bool isDead(Register candidate) const { return nodes_[candidate].block && !nodes_[candidate].isNeeded; }
    BlockId blockOf(Register dead) const { return nodes_[dead].block; }

private:
    struct Node {
        BlockId block; ///< absent unless its definition could be removed
        std::uint32_t firstSource = 0;
        std::uint32_t endOfSources = 0;
        bool isNeeded = false;
    };

    template <class Inputs, class ValueOf>
    void define(Register result, BlockId block, const Inputs& inputs, ValueOf valueOf) {
        Node& node = nodes_[result];
        node.block = block;
        node.firstSource = static_cast<std::uint32_t>(sources_.size());
        for (const auto& input : inputs) {
            if (const Value value = std::invoke(valueOf, input); value.isRegister()) {
                sources_.push_back(value.asRegister());
            }
        }
        node.endOfSources = static_cast<std::uint32_t>(sources_.size());
    }

    void need(Value value) {
        if (value.isRegister() && !std::exchange(nodes_[value.asRegister()].isNeeded, true)) {
            pending_.push_back(value.asRegister());
        }
    }

    IdVector<Register, Node> nodes_;
    std::vector<Register> sources_;
    std::vector<Register> pending_;
};

} // namespace

void removeDeadCode(Function& function, const Context& /*context*/) {
    const Dependencies dependencies(function);
    IdVector<BlockId, bool> isSwept(function.blocks.size());
    for (const Register each : IdRange<Register>{function.registerCount}) {
        if (dependencies.isDead(each) && !isSwept[dependencies.blockOf(each)]) {
            isSwept[dependencies.blockOf(each)] = true;
            Block& block = function[dependencies.blockOf(each)];
            std::erase_if(block.phis, [&](const Phi& phi) { return dependencies.isDead(phi.result); });
            std::erase_if(block.instructions, [&](const Instruction& instruction) {
                return !instruction.results.empty() && dependencies.isDead(instruction.result());
            });
        }
    }
}

} // namespace triad::opt
