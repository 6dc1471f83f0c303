// SSA construction, by the algorithm of Cytron, Ferrante, Rosen, Wegman and Zadeck.
//
//     b0: %i = copy 0                         b0:
//     b1: %i = add %i, 1          becomes     b1: %1 = phi b0: 0, b1: %2
//         branch lt %i, 9, b1, b2                 %2 = add %1, 1
//                                                 branch lt %2, 9, b1, b2
//
// Two definitions of a register can meet only at the iterated dominance frontier of the blocks that define it, so that
// is where its phis go. One walk down the dominator tree then gives each definition a new register, and each use the
// name of the nearest definition above it. Copies are folded on the way. A register that is read before it is written
// reads 0.
//
// The form is semi-pruned: a register that never lives from one block into another gets no phis. Nor does it get any
// outside the subtree of a definition that dominates all of its uses, since it is dead there.
//
// A marker is no use, so it gets no phi. Where one is missing, the marker's binding loses its value.
//
// The function may have phis already. So a pass that has defined some register twice can call this to repair it.
#include "scoped_values.hpp"
#include "triad/ir/control_flow.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

using BlockList = SmallVector<BlockId, 2>;

/// Where one register occurs. The blocks are met in the dominator tree's preorder.
struct Occurrences {
    BlockList definedIn;
    bool crossesBlocks = false;
    bool isUsed = false;
    /// The "root" is the last definition that comes before the first use. This is its position in `definedIn`.
    std::uint32_t root = 0;
    bool rootDominatesUses = true;

    /// A root that dominates every use hides all earlier definitions. If there is no later one either, every use sees
    /// just the root, and no phi is needed.
    bool needsPhis() const {
        const bool isRootLastDefinition = root + 1 == definedIn.size();
        return crossesBlocks && !(rootDominatesUses && isRootLastDefinition);
    }
};

class SsaBuilder {
public:
    explicit SsaBuilder(Function& function)
        : function_(function), flow_(function), dominators_(function, flow_), occurrences_(function.registerCount),
          current_(function.registerCount, Value::constant(0)), inputsFrom_(function.blocks.size()) {}

    void run() {
        findOccurrences();
        const auto frontiers = dominanceFrontiers();
        placePhis(frontiers);
        if (hasMarkers_) {
            findJoinsOfBoundRegisters(frontiers);
        }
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
            seen.rootDominatesUses = seen.rootDominatesUses && !seen.definedIn.empty() &&
                                     dominators_.dominates(seen.definedIn[seen.root], block);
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
            prefetchAfter(function_[block], function_);
            for (const Phi& phi : function_[block].phis) {
                noteDefinition(phi.result, block);
            }
            for (const Instruction& instruction : function_[block].instructions) {
                hasMarkers_ = hasMarkers_ || !instruction.markers.empty();
                for (const Value operand : instruction.operands) {
                    noteUse(operand, block);
                }
                for (const Register result : instruction.results) {
                    noteDefinition(result, block);
                }
            }
            // A phi reads each input at the end of the block that it comes from.
            for (const PendingInput pending : inputsFrom_[block]) {
                noteUse(valueOf(pending), block);
            }
        }
    }

    void awaitInputs(BlockId block, std::uint32_t phi) {
        const auto& inputs = function_[block].phis[phi].inputs;
        for (std::uint32_t input = 0; input < inputs.size(); ++input) {
            inputsFrom_[inputs[input].from].push_back({block, phi, input});
        }
    }

    Value& valueOf(PendingInput pending) {
        return function_[pending.block].phis[pending.phi].inputs[pending.input].value;
    }

    /// By the method of Cooper, Harvey and Kennedy: a join is in the frontier of each block on the way up the tree from
    /// one of its predecessors to its immediate dominator.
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

    /// The whole iterated dominance frontier, without pruning, of each register that a marker binds.
    void findJoinsOfBoundRegisters(const IdVector<BlockId, BlockList>& frontiers) {
        IdVector<Register, bool> isBound(function_.registerCount);
        forEachBinding(function_, [&](const Binding& binding) {
            if (binding.value->isRegister()) {
                isBound[binding.value->asRegister()] = true;
            }
        });
        known_.emplace(function_.registerCount, std::nullopt);
        meetIn_.resize(function_.blocks.size());
        for (const Register variable : occurrences_.ids()) {
            const BlockList& definedIn = occurrences_[variable].definedIn;
            if (!isBound[variable] || definedIn.size() < 2) {
                continue;
            }
            for (std::vector<BlockId> pending(definedIn.begin(), definedIn.end()); !pending.empty();) {
                const BlockId block = pending.back();
                pending.pop_back();
                for (const BlockId join : frontiers[block]) {
                    if (meetIn_[join].empty() || meetIn_[join].back() != variable) {
                        meetIn_[join].push_back(variable);
                        pending.push_back(join);
                    }
                }
            }
        }
    }

    void placePhis(const IdVector<BlockId, BlockList>& frontiers) {
        IdVector<BlockId, Register> lastPlaced(function_.blocks.size());
        std::vector<BlockId> pending;
        for (const Register variable : occurrences_.ids()) {
            const Occurrences& seen = occurrences_[variable];
            if (!seen.needsPhis()) {
                continue;
            }
            const BlockId root = seen.rootDominatesUses ? seen.definedIn[seen.root] : BlockId();
            // A phi is a definition too, so its block goes on the worklist.
            pending.assign(seen.definedIn.begin(), seen.definedIn.end());
            while (!pending.empty()) {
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

    // A new phi goes after the old ones, and is renamed before them, so an old one for the same register wins.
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
        setKnown(defined, fresh);
        defined = fresh;
    }

    std::optional<Value> knownOf(Value old) const {
        return known_ && old.isRegister() ? (*known_)[old.asRegister()] : old;
    }
    void setKnown(Register old, std::optional<Value> value) {
        if (known_) {
            known_->set(old, value);
        }
    }

    void renameBlock(BlockId id) {
        Block& block = function_[id];
        prefetchAfter(block, function_);
        if (known_) {
            std::ranges::for_each(meetIn_[id], [&](Register variable) { setKnown(variable, std::nullopt); });
        }
        std::for_each(block.phis.rbegin(), block.phis.rend(), [&](Phi& phi) { renameDefinition(phi.result); });
        for (Instruction& instruction : block.instructions) {
            forEachBinding(instruction, [&](Binding& binding) { binding.value = knownOf(*binding.value); });
            if (instruction.opcode == Opcode::Copy) {
                setKnown(instruction.result(), knownOf(instruction.operands[0]));
            }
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
        block.eraseIf([](const Instruction& each) { return each.opcode == Opcode::Copy; });
        for (const PendingInput pending : inputsFrom_[id]) {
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
                if (known_) {
                    known_->enterScope();
                }
                renameBlock(block);
            },
            [&](BlockId /*block*/) {
                current_.leaveScope();
                if (known_) {
                    known_->leaveScope();
                }
            });
    }

    Function& function_;
    ControlFlow flow_;
    Dominators dominators_;
    IdVector<Register, Occurrences> occurrences_;
    ScopedValues<Register, Value> current_; ///< what each old register stands for at this point of the walk
    IdVector<BlockId, SmallVector<PendingInput, 2>> inputsFrom_;
    bool hasMarkers_ = false;
    /// Only with markers: like `current_`, but absent where that may be wrong.
    std::optional<ScopedValues<Register, std::optional<Value>>> known_;
    /// Only with markers: the registers whose definitions meet in each block.
    IdVector<BlockId, std::vector<Register>> meetIn_;
};

} // namespace

void buildSsa(Function& function) {
    tidyBlocks(function);
    SsaBuilder(function).run();
    function.isSsa = true;
}

} // namespace triad::opt
