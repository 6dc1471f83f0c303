// Value-range analysis: abstract interpretation over intervals (Cousot and Cousot), on SSA form.
//
//     b1: %i = phi b0: 0, b2: %next           %i is in [0, 10]
//         branch lt %i, 10, b2, b3
//     b2: %next = add %i, 1                   here %i is in [0, 9], and so %next is in [1, 10]
//         jump b1
//     b3:                                     here %i is 10
//
// One walk goes down the dominator tree, and computes each result's range from those of its operands. Where a branch is
// the only way into a block, its condition narrows its operands in all that the block dominates. An edge that cannot be
// taken contributes nothing to a phi, so this is conditional constant propagation too.
//
// A walk meets a loop's phi before its back edges, so it has to assume what those will bring. The first walk assumes
// that they bring nothing. If more arrives than was assumed, the assumption is widened (widening.hpp) and the function
// is walked again. Once nothing more arrives, the ranges hold by induction on the rounds of each loop.
#include "triad/opt/ranges.hpp"

#include "scoped_values.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/support/internal/invariant.hpp"
#include "widening.hpp"

#include <algorithm>

namespace triad::opt {

using namespace ir;

class RangeAnalysis::Solver {
public:
    using Visitor = std::function<void(BlockId, std::size_t)>;

    Solver(const Function& function, WordWidth width, std::span<const Range> parameters, const Module* module)
        : function_(function), module_(module), width_(width), flow_(function), dominators_(function, flow_),
          guarded_(function.registerCount, {}), defined_(function.registerCount, Range::full(width)),
          blocks_(function.blocks.size()) {
        checkInvariant(function.isSsa, "ranges are found in SSA form");
        for (std::size_t index = 0; index < parameters.size(); ++index) {
            defined_[function.parameters[index]] = parameters[index];
        }
        setUpPhis();
        if (hasBackEdges()) {
            findFixedPoint();
        }
    }

    void walk(const Visitor& visit) {
        for (PhiState& phi : phis_) {
            phi.fromForwardEdges = phi.fromBackEdges = {};
        }
        for (BlockState& block : blocks_) {
            block.isReached = block.isReachedOnlyByBackEdge;
            block.isVisited = false;
        }
        blocks_[entryBlock].isReached = true;
        dominators_.walk(
            [&](BlockId block) {
                guarded_.enterScope();
                blocks_[block].isVisited = true;
                if (blocks_[block].isReached) {
                    visitBlock(block, visit);
                }
            },
            [&](BlockId /*block*/) { guarded_.leaveScope(); });
    }

    /// At the present point of the walk.
    Range rangeOf(Value value) const {
        if (value.isRegister() && guarded_[value.asRegister()].range) {
            return *guarded_[value.asRegister()].range;
        }
        return atDefinition(value);
    }

    Range atDefinition(Value value) const {
        if (value.isRegister() && value.index < defined_.size()) {
            return defined_[value.asRegister()];
        }
        return value.isConstant() ? Range{value.number, value.number} : Range::full(width_);
    }

private:
    /// What the branches that lead here have shown about a register.
    struct GuardedFacts {
        std::optional<Range> range;
        Register atLeast; ///< another register, which is no greater than this one
    };

    struct PhiState {
        Widener widener;
        Range assumed; ///< of the back edges
        // These three belong to the present walk.
        Range fromForwardEdges;
        Range fromBackEdges;
        Range result;

        bool isStable() const { return result.contains(fromBackEdges); }
    };

    /// An input of a phi, as seen from the block that it comes from.
    struct OutgoingValue {
        std::uint32_t phi;
        BlockId successor;
        Value value;
    };

    struct BlockState {
        std::uint32_t firstPhi = 0;
        std::vector<OutgoingValue> outgoing;
        bool isReached = false;
        bool isVisited = false;
        /// Possible only in a loop with two ways in. Later walks then take the block as reached from the start.
        bool isReachedOnlyByBackEdge = false;
    };

    // ---- Setting up ----

    bool isBackEdge(BlockId from, BlockId to) const { return flow_.position(to) <= flow_.position(from); }

    bool hasBackEdges() const {
        return std::ranges::any_of(flow_.order(), [&](BlockId from) {
            return std::ranges::any_of(function_[from].successors, [&](BlockId to) { return isBackEdge(from, to); });
        });
    }

    /// For each register, the first branch that looks at it, or null.
    IdVector<Register, const Instruction*> findTests() const {
        IdVector<Register, const Instruction*> tests(function_.registerCount);
        for (const BlockId id : flow_.order()) {
            const Instruction& branch = function_[id].terminator();
            if (branch.opcode != Opcode::Branch) {
                continue;
            }
            for (const Value operand : branch.operands) {
                if (operand.isRegister() && tests[operand.asRegister()] == nullptr) {
                    tests[operand.asRegister()] = &branch;
                }
            }
        }
        return tests;
    }

    TestHint hintFor(const Phi& phi, BlockId block, const IdVector<Register, const Instruction*>& tests) const {
        TestHint hint;
        const auto consider = [&](Value value, bool isNextValue) {
            const Instruction* test = value.isRegister() ? tests[value.asRegister()] : nullptr;
            if (test != nullptr && test->operands[1].isConstant()) {
                hint = {true, test->operands[1].number, isNextValue};
            } else if (test != nullptr) {
                hint.isTested = true;
            }
        };
        consider(phi.result, false);
        for (const PhiInput& input : phi.inputs) {
            if (isBackEdge(input.from, block)) {
                consider(input.value, true);
            }
        }
        return hint;
    }

    void setUpPhis() {
        const IdVector<Register, const Instruction*> tests = findTests();
        for (const BlockId id : flow_.order()) {
            blocks_[id].firstPhi = static_cast<std::uint32_t>(phis_.size());
            for (const Phi& phi : function_[id].phis) {
                for (const PhiInput& input : phi.inputs) {
                    blocks_[input.from].outgoing.push_back({static_cast<std::uint32_t>(phis_.size()), id, input.value});
                }
                phis_.push_back({Widener(hintFor(phi, id, tests), width_)});
            }
        }
    }

    // ---- Iterating ----

    void findFixedPoint() {
        for (int count = 1;; ++count) {
            hasReachedNewBlock_ = false;
            walk({});
            if (!hasReachedNewBlock_ && std::ranges::all_of(phis_, &PhiState::isStable)) {
                break;
            }
            for (PhiState& phi : phis_) {
                if (count > Widener::lastWalk) {
                    phi.assumed = Range::full(width_);
                } else if (!phi.isStable()) {
                    phi.assumed = phi.widener.widen(phi.result, phi.fromBackEdges, count);
                }
            }
        }
        // One step of narrowing: what did arrive is true as well, and may be less than what was assumed.
        for (PhiState& phi : phis_) {
            phi.assumed = phi.fromBackEdges;
        }
    }

    // ---- One walk ----

    /// The back edges of a loop do not count, since no round changes the registers that were compared on the way in.
    BlockId onlyWayInto(BlockId block) const {
        const auto isOutside = [&](BlockId from) { return !dominators_.dominates(block, from); };
        const auto& predecessors = flow_.predecessors(block);
        return std::ranges::count_if(predecessors, isOutside) == 1 ? *std::ranges::find_if(predecessors, isOutside)
                                                                   : BlockId();
    }

    void visitBlock(BlockId id, const Visitor& visit) {
        const Block& block = function_[id];
        prefetchAfter(block, function_);
        if (const BlockId from = onlyWayInto(id)) {
            assumeEdge(function_[from], id);
        }
        for (std::size_t index = 0; index < block.phis.size(); ++index) {
            PhiState& phi = phis_[blocks_[id].firstPhi + index];
            phi.result = phi.fromForwardEdges.joined(phi.assumed);
            defined_[block.phis[index].result] = phi.result.isEmpty() ? Range::full(width_) : phi.result;
        }
        for (std::size_t position = 0; position < block.instructions.size(); ++position) {
            const Instruction& instruction = block.instructions[position];
            for (const Register result : instruction.results) {
                defined_[result] = rangeOfResultOf(instruction);
            }
            if (visit) {
                visit(id, position);
            }
        }
        for (const BlockId successor : block.successors) {
            guarded_.enterScope();
            if (assumeEdge(block, successor)) {
                takeEdge(id, successor);
            }
            guarded_.leaveScope();
        }
    }

    Range rangeOfResultOf(const Instruction& instruction) const {
        if (instruction.opcode == Opcode::Load && instruction.operands[0].isGlobal() && module_ != nullptr) {
            if (const auto& contents = (*module_)[instruction.operands[0].asGlobal()].contents) {
                return {contents->first, contents->second};
            }
        }
        if (!isArithmetic(instruction.opcode)) {
            return instruction.opcode == Opcode::Load && instruction.isByte ? Range{0, 0xFF} : Range::full(width_);
        }
        const Value left = instruction.operands[0];
        const Value right = instruction.operands.back();
        const Range result = rangeOfResult(instruction, rangeOf(left), rangeOf(right), width_);
        // After `if (a > b)` with b not negative, a - b lies between 0 and a. Intervals alone cannot see that.
        if (instruction.opcode == Opcode::Subtract && isAtLeast(left, right) && rangeOf(right).isNonNegative()) {
            return {std::max<Word>(result.low, 0), std::max<Word>(std::min(result.high, rangeOf(left).high), 0)};
        }
        return result;
    }

    bool isAtLeast(Value greater, Value lesser) const {
        return greater.isRegister() && lesser.isRegister() &&
               guarded_[greater.asRegister()].atLeast == lesser.asRegister();
    }

    /// Narrows the operands of a block's branch to the values with which it goes to this successor. Returns false if
    /// there are none.
    bool assumeEdge(const Block& block, BlockId successor) {
        const Instruction& branch = block.terminator();
        if (branch.opcode != Opcode::Branch) {
            return true;
        }
        const Condition condition = successor == block.successors[0] ? branch.condition : negated(branch.condition);
        const Value left = branch.operands[0];
        const Value right = branch.operands[1];
        Range leftRange = rangeOf(left);
        Range rightRange = rangeOf(right);
        if (!assume(condition, leftRange, rightRange)) {
            return false;
        }
        const bool isLeftGreater = condition == Condition::Greater || condition == Condition::GreaterOrEqual;
        const bool isRightGreater = condition == Condition::Less || condition == Condition::LessOrEqual;
        narrow(left, leftRange, isLeftGreater ? right : Value());
        narrow(right, rightRange, isRightGreater ? left : Value());
        return true;
    }

    void narrow(Value value, Range range, Value lesser) {
        if (value.isRegister()) {
            const Register atLeast = lesser.isRegister() ? lesser.asRegister() : guarded_[value.asRegister()].atLeast;
            guarded_.set(value.asRegister(), {range, atLeast});
        }
    }

    /// Marks the successor as reached, and brings its phis their inputs.
    void takeEdge(BlockId from, BlockId to) {
        BlockState& successor = blocks_[to];
        if (successor.isVisited && !successor.isReached) {
            successor.isReachedOnlyByBackEdge = true;
            hasReachedNewBlock_ = true;
        }
        successor.isReached = true;
        for (const OutgoingValue& input : blocks_[from].outgoing) {
            if (input.successor == to) {
                PhiState& phi = phis_[input.phi];
                Range& arriving = successor.isVisited ? phi.fromBackEdges : phi.fromForwardEdges;
                arriving = arriving.joined(rangeOf(input.value));
            }
        }
    }

    const Function& function_;
    const Module* module_; ///< null if nothing is known of the globals
    WordWidth width_;
    ControlFlow flow_;
    Dominators dominators_;
    ScopedValues<Register, GuardedFacts> guarded_;
    IdVector<Register, Range> defined_; ///< each register's range where it is defined
    IdVector<BlockId, BlockState> blocks_;
    std::vector<PhiState> phis_;
    bool hasReachedNewBlock_ = false;
};

RangeAnalysis::RangeAnalysis(const Function& function, WordWidth width, std::span<const Range> parameters)
    : solver_(std::make_unique<Solver>(function, width, parameters, nullptr)) {}

RangeAnalysis::RangeAnalysis(const Function& function, const Module& module, std::span<const Range> parameters)
    : solver_(std::make_unique<Solver>(function, module.target.width, parameters, &module)) {}

RangeAnalysis::~RangeAnalysis() = default;

void RangeAnalysis::walk(const std::function<void(BlockId, std::size_t)>& visit) {
    solver_->walk(visit);
}

Range RangeAnalysis::operator[](Value value) const {
    return solver_->rangeOf(value);
}

Range RangeAnalysis::atDefinition(Value value) const {
    return solver_->atDefinition(value);
}

} // namespace triad::opt
