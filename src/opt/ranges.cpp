// Walks the dominator tree again and again, starting from the hope that no loop goes round, until what arrives on the
// back edges is no more than was assumed. A branch narrows its operands in the blocks that it guards, and an edge that
// cannot be taken brings nothing, so this is conditional constant propagation too.
#include "triad/opt/ranges.hpp"

#include "scoped_values.hpp"
#include "triad/ir/semantics.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

/// After so many walks a range that grows goes straight to the limit; after twice as many, all in loops do.
constexpr int patientWalks = 10;

} // namespace

class RangeAnalysis::Solver {
public:
    Solver(const Function& function, WordWidth width, std::span<const Range> parameters)
        : function_(function), width_(width), flow_(function), dominators_(function, flow_),
          known_(function.registerCount, {Range::full(width)}), defined_(function.registerCount, Range::full(width)),
          blocks_(function.blocks.size()) {
        for (std::size_t index = 0; index < parameters.size(); ++index) {
            define(function.parameters[index], parameters[index]);
        }
        if (findPhis()) {
            for (int count = 1; (walk({}), widen(count)); ++count) {
            }
        }
    }

    void walk(const std::function<void(BlockId, std::size_t)>& visit) {
        for (PhiState& phi : phis_) {
            phi.forward = phi.backward = {};
        }
        for (BlockState& block : blocks_) {
            block.isReached = block.isReachedBackward;
            block.isPassed = false;
        }
        blocks_[entryBlock].isReached = true;
        dominators_.walk(
            [&](BlockId block) {
                known_.enterScope();
                blocks_[block].isPassed = true;
                if (blocks_[block].isReached) {
                    visitBlock(block, visit);
                }
            },
            [&](BlockId /*block*/) { known_.leaveScope(); });
    }

    Range rangeOf(Value value) const {
        if (value.isRegister()) {
            const Knowledge& narrowed = known_[value.asRegister()];
            return narrowed.isNarrowed ? narrowed.range : defined_[value.asRegister()];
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
    /// What the branches above have shown.
    struct Knowledge {
        Range range;
        bool isNarrowed = false;
        Register notBelow; ///< a register that this one is at least as great as
    };
    struct PhiState {
        Range forward;
        Range backward;
        Range assumed; ///< for the back edges
        Range used;
        bool isTested = false;
        std::optional<Word> bound; ///< the constant that it, or what it becomes, is tested against
        Word stopsShort = 0;       ///< 1 if the test is on what it becomes
        int rises = 0;
        int falls = 0;
    };
    struct Feed {
        std::uint32_t phi;
        BlockId join;
        Value value;
    };
    struct BlockState {
        std::uint32_t firstPhi = 0;
        std::vector<Feed> feeds;
        bool isReached = false;
        bool isReachedBackward = false;
        bool isPassed = false;
    };

    /// Gives whether there are any loops.
    bool findPhis() {
        IdVector<Register, const Instruction*> tests(function_.registerCount);
        bool hasLoops = false;
        for (const BlockId id : flow_.order()) {
            const Instruction& last = function_[id].terminator();
            for (std::size_t side = 0; last.opcode == Opcode::Branch && side < 2; ++side) {
                if (const Value operand = last.operands[side];
                    operand.isRegister() && tests[operand.asRegister()] == nullptr) {
                    tests[operand.asRegister()] = &last;
                }
            }
            hasLoops = hasLoops || std::ranges::any_of(function_[id].successors, [&](BlockId next) {
                           return flow_.position(next) <= flow_.position(id);
                       });
        }
        for (const BlockId id : flow_.order()) {
            blocks_[id].firstPhi = static_cast<std::uint32_t>(phis_.size());
            for (const Phi& phi : function_[id].phis) {
                PhiState state;
                const auto noteTest = [&](Value value, Word stopsShort) {
                    const Instruction* test = value.isRegister() ? tests[value.asRegister()] : nullptr;
                    state.isTested = state.isTested || test != nullptr;
                    if (test != nullptr && test->operands[1].isConstant()) {
                        state.bound = test->operands[1].number;
                        state.stopsShort = stopsShort;
                    }
                };
                noteTest(phi.result, 0);
                for (const PhiInput& input : phi.inputs) {
                    blocks_[input.from].feeds.push_back({static_cast<std::uint32_t>(phis_.size()), id, input.value});
                    noteTest(flow_.position(input.from) >= flow_.position(id) ? input.value : Value(), 1);
                }
                phis_.push_back(state);
            }
        }
        return hasLoops;
    }

    /// Each time that a bound has to give way it moves to the next rung: the test's constant, halfway, and the limit,
    /// with a try of the very value that came after each of the first two. This is for an upper bound.
    Word nextRung(int& count, Word needed, std::optional<Word> tested, Word limit) const {
        if (count == 0 && tested && *tested >= needed) {
            ++count;
            return *tested;
        }
        count = count == 0 ? 3 : count + 1;
        if (count == 2 || count == 4) {
            return needed;
        }
        return count == 3 && needed < 0 ? -1 : count == 3 ? std::max(needed, limit / 2) : limit;
    }

    /// Gives whether another walk is needed. If not, the last walk's own findings replace what was assumed.
    bool widen(int walkCount) {
        const auto isSettled = [](const PhiState& phi) { return phi.used.contains(phi.backward); };
        if (std::ranges::all_of(phis_, isSettled) && !std::exchange(foundNewBlock_, false)) {
            std::ranges::for_each(phis_, [](PhiState& phi) { phi.assumed = phi.backward; });
            return false;
        }
        for (PhiState& phi : phis_) {
            Range wider = phi.used.joined(phi.backward);
            const bool isHasty = !phi.isTested || walkCount > patientWalks || phi.used.isEmpty();
            const auto beforeBound = [&](Word bound) { return bound == width_.min() ? bound : bound - phi.stopsShort; };
            if (!isSettled(phi) && wider.high > phi.used.high) {
                wider.high =
                    isHasty ? width_.max()
                            : nextRung(phi.rises, wider.high,
                                       phi.bound ? std::optional(beforeBound(*phi.bound)) : std::nullopt, width_.max());
            }
            // A lower bound is the upper one of the complement.
            if (!isSettled(phi) && wider.low < phi.used.low) {
                const Word hasty = wider.low >= 0 && walkCount <= patientWalks ? 0 : width_.min();
                wider.low = isHasty ? hasty
                                    : ~nextRung(phi.falls, ~wider.low,
                                                phi.bound ? std::optional(beforeBound(~*phi.bound)) : std::nullopt,
                                                width_.max());
            }
            phi.assumed = walkCount > 2 * patientWalks ? Range::full(width_) : isSettled(phi) ? phi.assumed : wider;
        }
        return true;
    }

    void define(Register defined, Range range) { defined_[defined] = range; }

    /// Takes it that a block's branch goes to this successor. Gives false if it cannot.
    bool follow(const Block& block, BlockId successor) {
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
        const auto narrow = [&](Value value, Range range, bool isGreater, Value other) {
            if (value.isRegister()) {
                known_.set(value.asRegister(), {range, true,
                                                isGreater && other.isRegister() ? other.asRegister()
                                                                                : known_[value.asRegister()].notBelow});
            }
        };
        narrow(left, leftRange, condition == Condition::Greater || condition == Condition::GreaterOrEqual, right);
        narrow(right, rightRange, condition == Condition::Less || condition == Condition::LessOrEqual, left);
        return true;
    }

    Range compute(const Instruction& instruction) const {
        if (!isArithmetic(instruction.opcode)) {
            return instruction.opcode == Opcode::Load && instruction.isByte ? Range{0, 0xFF} : Range::full(width_);
        }
        const Value left = instruction.operands[0];
        const Value right = instruction.operands.back();
        const Range result = rangeOfResult(instruction, rangeOf(left), rangeOf(right), width_);
        const bool takesLesser = instruction.opcode == Opcode::Subtract && left.isRegister() && right.isRegister() &&
                                 known_[left.asRegister()].notBelow == right.asRegister() &&
                                 rangeOf(right).isNonNegative();
        return takesLesser
                   ? Range{std::max<Word>(result.low, 0), std::max<Word>(std::min(result.high, rangeOf(left).high), 0)}
                   : result;
    }

    void visitBlock(BlockId id, const std::function<void(BlockId, std::size_t)>& visit) {
        const Block& block = function_[id];
        if (flow_.predecessors(id).size() == 1) {
            follow(function_[flow_.predecessors(id)[0]], id);
        }
        for (std::size_t index = 0; index < block.phis.size(); ++index) {
            PhiState& phi = phis_[blocks_[id].firstPhi + index];
            phi.used = phi.forward.joined(phi.assumed);
            define(block.phis[index].result, phi.used.isEmpty() ? Range::full(width_) : phi.used);
        }
        for (std::size_t position = 0; position < block.instructions.size(); ++position) {
            const Instruction& instruction = block.instructions[position];
            for (const Register result : instruction.results) {
                define(result, compute(instruction));
            }
            if (visit) {
                visit(id, position);
            }
        }
        for (const BlockId next : block.successors) {
            known_.enterScope();
            if (follow(block, next)) {
                reach(id, next);
            }
            known_.leaveScope();
        }
    }

    void reach(BlockId from, BlockId next) {
        BlockState& state = blocks_[next];
        foundNewBlock_ = foundNewBlock_ || (state.isPassed && !state.isReached); // only in a loop with two ways in
        state.isReachedBackward = state.isReachedBackward || (state.isPassed && !state.isReached);
        state.isReached = true;
        for (const Feed& feed : blocks_[from].feeds) {
            if (feed.join == next) {
                Range& arriving = state.isPassed ? phis_[feed.phi].backward : phis_[feed.phi].forward;
                arriving = arriving.joined(rangeOf(feed.value));
            }
        }
    }

    const Function& function_;
    WordWidth width_;
    ControlFlow flow_;
    Dominators dominators_;
    ScopedValues<Register, Knowledge> known_;
    IdVector<Register, Range> defined_;
    IdVector<BlockId, BlockState> blocks_;
    std::vector<PhiState> phis_;
    bool foundNewBlock_ = false;
};

RangeAnalysis::RangeAnalysis(const Function& function, WordWidth width, std::span<const Range> parameters)
    : solver_(std::make_unique<Solver>(function, width, parameters)) {}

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
