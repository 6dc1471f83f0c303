// Replaces what a loop computes from its counter, such as a scaled index, by counters of their own. If the tests can
// move to one of those too, the old counter goes. A counter that nothing else needs is made to end at zero, which both
// machines test without a comparison.
#include "counters.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"
#include "triad/opt/ranges.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;
using Role = Leaf::Role;

__extension__ using Wide = __int128;

/// The leaves that one new counter can serve.
struct Family {
    Slope slope;
    std::vector<Leaf> leaves;
    Word offset = 0; ///< the new counter is the slope plus this
    int work = 0;
    bool onlyIndexes = true;
    bool runsEveryRound = false;
    Register current;
    Register next;
};

class Reducer {
public:
    Reducer(Function& function, const Context& context)
        : function_(function), context_(context), width_(context.width()), structure_(function),
          loops_(structure_.loops), definitions_(function), finder_(function, structure_, definitions_, width_) {}

    /// A loop round a changed one waits for the next run of the pass, when the new code can be seen.
    void run() {
        IdVector<LoopId, bool> isChanged(loops_.size());
        for (const LoopId loop : loops_.ids()) {
            const bool isCandidate = !isChanged[loop] && loops_[loop].preheader && loops_[loop].latches.size() == 1;
            for (const Phi& phi : isCandidate ? std::span(function_[loops_[loop].header].phis) : std::span<Phi>()) {
                if (const std::optional<Counter> counter = finder_.find(loop, phi)) {
                    isChanged[loop] = reduce(*counter) || isChanged[loop];
                }
            }
            if (const LoopId parent = loops_[loop].parent) {
                isChanged[parent] = isChanged[parent] || isChanged[loop];
            }
        }
        for (auto& [place, replacement] : rewrites_) {
            *place = std::move(replacement);
        }
        for (auto& [header, phi] : newPhis_) {
            function_[header].phis.push_back(std::move(phi));
        }
        insertions_.applyTo(function_);
    }

private:
    bool runsEveryRound(BlockId block, LoopId loop) const {
        return loops_.loopOf(block) == loop && structure_.dominators.dominates(block, loops_[loop].latches[0]);
    }

    std::vector<Family> familiesOf(const Counter& counter) const {
        std::vector<Family> families;
        for (const Leaf& leaf : counter.leaves) {
            if (leaf.role == Role::Test) {
                continue;
            }
            auto family = std::ranges::find(families, leaf.value.slope, &Family::slope);
            family =
                family != families.end() ? family : families.insert(family, {leaf.value.slope, {}, leaf.value.offset});
            family->leaves.push_back(leaf);
            family->work = std::max(family->work, leaf.value.work);
            family->runsEveryRound =
                family->runsEveryRound || runsEveryRound(definitions_.blockOf(leaf.value.holder), counter.loop);
            if (leaf.role == Role::Other && std::exchange(family->onlyIndexes, false)) {
                family->offset = leaf.value.offset;
            }
        }
        return families;
    }

    bool reduce(const Counter& counter) {
        constexpr std::size_t mostLeaves = 32;
        constexpr std::size_t mostFamilies = 3;
        if (counter.leaves.size() > mostLeaves) {
            return false;
        }
        std::vector<Family> families = familiesOf(counter);
        const auto isCounterItself = [](const Family& family) { return family.slope == Slope(); };
        const bool isNeeded = std::ranges::any_of(
            families, [&](const Family& each) { return isCounterItself(each) && !each.onlyIndexes; });
        const bool hasCalls = makesCalls(function_, loops_.ownBlocks(counter.loop));
        const bool allPay = families.size() <= 1 || (!hasCalls && families.size() <= mostFamilies &&
                                                     std::ranges::all_of(families, &Family::runsEveryRound));
        if (!isNeeded && allPay && replaceCounter(counter, families)) {
            return true;
        }
        // Beside the old counter a new one costs an addition and a register.
        std::erase_if(families, [&](const Family& each) {
            return isCounterItself(each) || each.work < 2 || !each.runsEveryRound || hasCalls;
        });
        families.resize(context_.level == Level::Size ? 0 : std::min(families.size(), mostFamilies - 1));
        std::ranges::for_each(families, [&](Family& family) { addCounter(counter, family); });
        return !families.empty();
    }

    /// A test, turned so that the counter is on the left.
    struct Test {
        Leaf leaf;
        Condition condition;
        Value bound;
    };

    static Test testOf(const Leaf& leaf) {
        const Instruction& branch = *leaf.use.instruction;
        const bool isLeft = branch.operands[0] == Value(leaf.value.holder);
        return {leaf, isLeft ? branch.condition : mirrored(branch.condition), branch.operands[isLeft ? 1 : 0]};
    }

    /// The value at which a test that runs in every round leaves the loop, if no scaled value before it is the same.
    std::optional<Word> endOf(const Counter& counter, const Test& test, Word scale) const {
        const auto& successors = function_[test.leaf.use.block].successors;
        const bool staysIfTrue = loops_.contains(counter.loop, successors[0]);
        if (!counter.start.isConstant() || !test.bound.isConstant() ||
            staysIfTrue == loops_.contains(counter.loop, successors[1]) ||
            !runsEveryRound(test.leaf.use.block, counter.loop)) {
            return std::nullopt;
        }
        const Word first = width_.add(counter.start.number, test.leaf.value.isAhead ? counter.step : 0);
        const auto end = findEnd(first, counter.step, staysIfTrue ? test.condition : negated(test.condition),
                                 test.bound.number, width_);
        const Wide travel = end ? (Wide{*end} - first) * scale : 0;
        return end && scale != 0 && travel < Wide{width_.mask()} && -travel < Wide{width_.mask()} ? end : std::nullopt;
    }

    /// Whether the new counter goes up to its end through numbers that are not negative. A test for "less" is then as
    /// cheap as one for the very end, and lets the range analysis see that.
    bool risesFromZero(const Counter& counter, const Family& family, Word end) const {
        const auto scaled = [&](Word old) { return Wide{old} * family.slope.scale + family.offset; };
        return family.slope.termScale == 0 && counter.step > 0 && family.slope.scale > 0 &&
               scaled(counter.start.number) >= 0 && end > counter.start.number && scaled(end) <= width_.max();
    }

    /// Whether scaling both sides of a test keeps its outcome.
    bool survivesScaling(const Test& test, const Family& family) {
        if (!ranges_) {
            ranges_.emplace(function_, width_);
            ranges_->walk({});
        }
        const auto fits = [&](Range range) {
            return (range.isNonNegative() || !isUnsigned(test.condition)) &&
                   Wide{range.low} * family.slope.scale >= width_.min() &&
                   Wide{range.high} * family.slope.scale <= width_.max();
        };
        return family.slope.termScale == 0 && family.slope.scale > 0 && family.onlyIndexes &&
               fits(ranges_->atDefinition(test.leaf.value.holder)) && fits(ranges_->atDefinition(test.bound));
    }

    bool replaceCounter(const Counter& counter, std::vector<Family> families) {
        std::vector<Test> tests;
        for (const Leaf& leaf : counter.leaves) {
            if (leaf.role == Role::Test) {
                tests.push_back(testOf(leaf));
            }
        }
        const bool onlyCounts = families.empty();
        if (onlyCounts) {
            families.push_back({{counter.step > 0 ? -1 : 1}});
        }
        std::stable_partition(families.begin(), families.end(),
                              [](const Family& each) { return each.slope.termScale == 0 && each.onlyIndexes; });
        Family& tested = families[0];
        const std::optional<Word> end = tests.size() == 1 ? endOf(counter, tests[0], tested.slope.scale) : std::nullopt;
        const Word last = end.value_or(0);
        // A negative index needs addresses that wrap, as those of bytes do.
        const bool endsAtZero = end && tested.onlyIndexes && tested.slope.termScale == 0 &&
                                (onlyCounts || context_.module.target.wordSize > 1);
        const bool changesNothing =
            families.size() == 1 && (tested.slope == Slope() || onlyCounts) && (!endsAtZero || last == 0);
        if (changesNothing ||
            (!end && !std::ranges::all_of(tests, [&](const Test& test) { return survivesScaling(test, tested); }))) {
            return false;
        }
        if (endsAtZero || !end) {
            tested.offset = endsAtZero ? width_.negate(width_.multiply(last, tested.slope.scale)) : 0;
        }
        std::ranges::for_each(families, [&](Family& family) { addCounter(counter, family); });
        for (const Test& test : tests) {
            const bool staysIfTrue = loops_.contains(counter.loop, function_[test.leaf.use.block].successors[0]);
            const Condition stays = end && risesFromZero(counter, tested, last) ? Condition::Less : Condition::NotEqual;
            const Condition condition = !end ? test.condition : staysIfTrue ? stays : negated(stays);
            const Value bound = valueAt(end ? Value::constant(last) : test.bound, tested, counter.loop);
            rewrites_.emplace_back(test.leaf.use.instruction,
                                   makeBranch(condition, test.leaf.value.isAhead ? tested.next : tested.current, bound,
                                              test.leaf.use.instruction->span));
        }
        return true;
    }

    /// What the family's counter holds when the old one holds this, worked out before the loop.
    Value valueAt(Value old, const Family& family, LoopId loop) {
        const Block& preheader = function_[loops_[loop].preheader];
        const auto emit = [&](Opcode opcode, Value left, Value right) -> Value {
            const Register result = function_.newRegister();
            insertions_.add(loops_[loop].preheader, preheader.instructions.size() - 1,
                            makeBinary(opcode, result, left, right, preheader.terminator().span));
            return result;
        };
        const Value own = emit(Opcode::Add, emit(Opcode::Multiply, old, Value::constant(family.slope.scale)),
                               Value::constant(family.offset));
        return emit(Opcode::Add, emit(Opcode::Multiply, family.slope.term, Value::constant(family.slope.termScale)),
                    own);
    }

    void addCounter(const Counter& counter, Family& family) {
        const Loop& loop = loops_[counter.loop];
        family.current = function_.newRegister();
        family.next = function_.newRegister();
        newPhis_.emplace_back(loop.header, Phi{family.current,
                                               {{loop.preheader, valueAt(counter.start, family, counter.loop)},
                                                {loop.latches[0], family.next}}});

        const Instruction* advance = definitions_.of(counter.next);
        const BlockId block = definitions_.blockOf(counter.next);
        const Value step = Value::constant(width_.multiply(counter.step, family.slope.scale));
        insertions_.add(block, static_cast<std::size_t>(advance - function_[block].instructions.data()),
                        makeBinary(Opcode::Add, family.next, family.current, step, advance->span));

        for (const Leaf& leaf : family.leaves) {
            const Register source = leaf.value.isAhead ? family.next : family.current;
            const Word rest = width_.subtract(leaf.value.offset, family.offset);
            if (leaf.role == Role::Index) {
                Instruction access = *leaf.use.instruction;
                access.operands[0] = access.operands[0].plus(rest, width_);
                access.operands[1] = source;
                rewrites_.emplace_back(leaf.use.instruction, std::move(access));
            } else {
                auto* definition = const_cast<Instruction*>(definitions_.of(leaf.value.holder));
                rewrites_.emplace_back(definition, makeBinary(Opcode::Add, leaf.value.holder, source,
                                                              Value::constant(rest), definition->span));
            }
        }
    }

    Function& function_;
    const Context& context_;
    WordWidth width_;
    Structure structure_;
    const LoopForest& loops_;
    Definitions definitions_;
    CounterFinder finder_;
    std::optional<RangeAnalysis> ranges_;
    // The function stays as the analyses saw it until all loops are done.
    std::vector<std::pair<Instruction*, Instruction>> rewrites_;
    std::vector<std::pair<BlockId, Phi>> newPhis_;
    Insertions insertions_;
};

} // namespace

void reduceInductions(Function& function, const Context& context) {
    if (hasLoops(function)) {
        addPreheaders(function);
        Reducer(function, context).run();
    }
}

} // namespace triad::opt
