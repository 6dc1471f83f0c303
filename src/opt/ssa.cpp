// Puts a function into SSA form, after Cytron and others: phis go on the iterated dominance frontier of each register's
// definitions, then one walk of the dominator tree renames. Copies vanish on the way.
#include "scoped_values.hpp"
#include "triad/ir/control_flow.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

using BlockList = SmallVector<BlockId, 2>;

struct Occurrences {
    BlockList definedIn;
    bool crossesBlocks = false;
    bool isUsed = false;
    /// The position in `definedIn` of the last definition before the first use, in the dominator tree's preorder.
    std::uint32_t root = 0;
    /// Whether that definition dominates every use, so that nothing outside its subtree needs a phi.
    bool isConfined = true;
};

class SsaBuilder {
public:
    explicit SsaBuilder(Function& function)
        : function_(function), flow_(function), dominators_(function, flow_), occurrences_(function.registerCount),
          current_(function.registerCount, Value::constant(0)), unfilled_(function.blocks.size()) {}

    void run() {
        findOccurrences();
        placePhis();
        rename();
    }

private:
    /// A phi input that is known only once the walk has been through the block that it comes from.
    struct PendingInput {
        BlockId block;
        std::uint32_t phi;
        std::uint32_t input;
    };

    void noteUse(Value value, BlockId block) {
        if (value.isRegister()) {
            Occurrences& seen = occurrences_[value.asRegister()];
            seen.crossesBlocks = seen.crossesBlocks || seen.definedIn.empty() || seen.definedIn.back() != block;
            seen.isConfined =
                seen.isConfined && !seen.definedIn.empty() && dominators_.dominates(seen.definedIn[seen.root], block);
            seen.isUsed = true;
        }
    }

    void noteDefinition(Register defined, BlockId block) {
        Occurrences& seen = occurrences_[defined];
        if (seen.definedIn.empty() || seen.definedIn.back() != block) {
            seen.definedIn.push_back(block);
            seen.root = seen.isUsed ? seen.root : static_cast<std::uint32_t>(seen.definedIn.size() - 1);
        }
    }

    void findOccurrences() {
        for (const BlockId block : flow_.order()) {
            for (std::uint32_t phi = 0; phi < function_[block].phis.size(); ++phi) {
                awaitInputs(block, phi);
            }
        }
        for (const Register parameter : function_.parameters) {
            noteDefinition(parameter, entryBlock);
        }
        for (const BlockId block : dominators_.preorder()) {
            for (const Phi& phi : function_[block].phis) {
                noteDefinition(phi.result, block);
            }
            for (const Instruction& instruction : function_[block].instructions) {
                for (const Value operand : instruction.operands) {
                    noteUse(operand, block);
                }
                for (const Register result : instruction.results) {
                    noteDefinition(result, block);
                }
            }
            for (const PendingInput pending : unfilled_[block]) {
                noteUse(valueOf(pending), block);
            }
        }
    }

    void awaitInputs(BlockId block, std::uint32_t phi) {
        const auto& inputs = function_[block].phis[phi].inputs;
        for (std::uint32_t input = 0; input < inputs.size(); ++input) {
            unfilled_[inputs[input].from].push_back({block, phi, input});
        }
    }

    Value& valueOf(PendingInput pending) {
        return function_[pending.block].phis[pending.phi].inputs[pending.input].value;
    }

    IdVector<BlockId, BlockList> dominanceFrontiers() const {
        IdVector<BlockId, BlockList> frontiers(function_.blocks.size());
        for (const BlockId join : flow_.order()) {
            for (BlockId runner : flow_.predecessors(join)) {
                while (runner != dominators_.parent(join) &&
                       (frontiers[runner].empty() || frontiers[runner].back() != join)) {
                    frontiers[runner].push_back(join);
                    runner = dominators_.parent(runner);
                }
            }
        }
        return frontiers;
    }

    void placePhis() {
        const auto frontiers = dominanceFrontiers();
        IdVector<BlockId, Register> lastPlaced(function_.blocks.size());
        std::vector<BlockId> pending;
        for (const Register variable : occurrences_.ids()) {
            const Occurrences& seen = occurrences_[variable];
            if (!seen.crossesBlocks || (seen.isConfined && seen.root + 1 == seen.definedIn.size())) {
                continue;
            }
            const BlockId root = seen.isConfined ? seen.definedIn[seen.root] : BlockId();
            for (pending.assign(seen.definedIn.begin(), seen.definedIn.end()); !pending.empty();) {
                const BlockId block = pending.back();
                pending.pop_back();
                for (const BlockId join : frontiers[block]) {
                    const bool mayBeLive = !root || (join != root && dominators_.dominates(root, join));
                    if (mayBeLive && lastPlaced[join] != variable) {
                        lastPlaced[join] = variable;
                        addPhi(join, variable);
                        pending.push_back(join);
                    }
                }
            }
        }
    }

    // A new phi goes behind the old ones, and is renamed before them, so an old one for the same register wins.
    void addPhi(BlockId join, Register variable) {
        Phi& phi = function_[join].phis.emplace_back(Phi{variable});
        for (const BlockId from : flow_.predecessors(join)) {
            phi.inputs.push_back({from, variable});
        }
        awaitInputs(join, static_cast<std::uint32_t>(function_[join].phis.size() - 1));
    }

    void renameUse(Value& value) const { value = value.isRegister() ? current_[value.asRegister()] : value; }

    void renameDefinition(Register& defined) {
        const Register fresh = function_.newRegister();
        current_.set(defined, fresh);
        defined = fresh;
    }

    void renameBlock(BlockId id) {
        Block& block = function_[id];
        std::for_each(block.phis.rbegin(), block.phis.rend(), [&](Phi& phi) { renameDefinition(phi.result); });
        for (Instruction& instruction : block.instructions) {
            for (Value& operand : instruction.operands) {
                renameUse(operand);
            }
            if (instruction.opcode == Opcode::Copy) {
                current_.set(instruction.result(), instruction.operands[0]);
                continue;
            }
            for (Register& result : instruction.results) {
                renameDefinition(result);
            }
        }
        std::erase_if(block.instructions, [](const Instruction& each) { return each.opcode == Opcode::Copy; });
        for (const PendingInput pending : unfilled_[id]) {
            renameUse(valueOf(pending));
        }
    }

    void rename() {
        function_.registerCount = 0;
        for (Register& parameter : function_.parameters) {
            renameDefinition(parameter);
        }
        dominators_.walk(
            [&](BlockId block) {
                current_.enterScope();
                renameBlock(block);
            },
            [&](BlockId /*block*/) { current_.leaveScope(); });
    }

    Function& function_;
    ControlFlow flow_;
    Dominators dominators_;
    IdVector<Register, Occurrences> occurrences_;
    ScopedValues<Register, Value> current_;
    IdVector<BlockId, SmallVector<PendingInput, 2>> unfilled_;
};

} // namespace

void buildSsa(Function& function) {
    tidyBlocks(function);
    SsaBuilder(function).run();
    function.isSsa = true;
}

} // namespace triad::opt
