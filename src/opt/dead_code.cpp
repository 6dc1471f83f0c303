// Dead-code elimination, by mark and sweep.
//
//     %n = phi b0: 0, b1: %more
//     %more = add %n, 1               both go, if nothing else uses either
//
// An instruction with an effect is always kept: a store, a call, output, a terminator, a volatile load, or a division
// that may fault. Marking starts from their operands, and follows each marked register back to the operands of its
// definition. What is left unmarked cannot affect anything. Unlike counting uses, this also removes a dead cycle like
// the one above.
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/definitions.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

/// The marking. The pass runs often, so it reads the function just once, into a compact graph of its own.
class Dependencies {
public:
    explicit Dependencies(const Function& function) : nodes_(function.registerCount) {
        sources_.reserve(function.registerCount);
        worklist_.reserve(function.registerCount);
        for (const BlockId id : function.blocks.ids()) {
            prefetchAfter(function[id], function);
            for (const Phi& phi : function[id].phis) {
                define(phi.result, id, phi.inputs, &PhiInput::value);
            }
            for (const Instruction& instruction : function[id].instructions) {
                hasMarkers_ = hasMarkers_ || !instruction.markers.empty();
                if (hasEffect(instruction)) {
                    std::ranges::for_each(instruction.operands, [&](Value operand) { mark(operand); });
                } else {
                    define(instruction.result(), id, instruction.operands, std::identity());
                }
            }
        }
        while (!worklist_.empty()) {
            const Node node = nodes_[worklist_.back()];
            worklist_.pop_back();
            std::for_each(sources_.begin() + node.firstSource, sources_.begin() + node.endOfSources,
                          [&](Register source) { mark(source); });
        }
    }

    bool isDead(Register candidate) const { return nodes_[candidate].block && !nodes_[candidate].isMarked; }
    bool hasMarkers() const { return hasMarkers_; }
    BlockId blockOf(Register dead) const { return nodes_[dead].block; }

private:
    struct Node {
        BlockId block; ///< absent unless its definition could be removed
        // The registers that its definition reads are this stretch of sources_.
        std::uint32_t firstSource = 0;
        std::uint32_t endOfSources = 0;
        bool isMarked = false;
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

    void mark(Value value) {
        if (value.isRegister() && !std::exchange(nodes_[value.asRegister()].isMarked, true)) {
            worklist_.push_back(value.asRegister());
        }
    }

    IdVector<Register, Node> nodes_;
    std::vector<Register> sources_;
    std::vector<Register> worklist_;
    bool hasMarkers_ = false;
};

void salvageBindings(Function& function, const Dependencies& dependencies) {
    std::optional<Definitions> definitions;
    forEachBinding(function, [&](Binding& binding) {
        while (binding.value && binding.value->isRegister() && dependencies.isDead(binding.value->asRegister())) {
            salvage(binding, (definitions ? *definitions : definitions.emplace(function)).of(*binding.value));
        }
    });
}

} // namespace

void removeDeadCode(Function& function, const Context& /*context*/) {
    const Dependencies dependencies(function);
    if (dependencies.hasMarkers()) {
        salvageBindings(function, dependencies);
    }
    // Only the blocks that define a dead register are swept, and each just once.
    IdVector<BlockId, bool> isSwept(function.blocks.size());
    for (const Register each : IdRange<Register>{function.registerCount}) {
        if (dependencies.isDead(each) && !isSwept[dependencies.blockOf(each)]) {
            isSwept[dependencies.blockOf(each)] = true;
            Block& block = function[dependencies.blockOf(each)];
            std::erase_if(block.phis, [&](const Phi& phi) { return dependencies.isDead(phi.result); });
            block.eraseIf([&](const Instruction& instruction) {
                return !instruction.results.empty() && dependencies.isDead(instruction.result());
            });
        }
    }
}

} // namespace triad::opt
