// Strength reduction of induction variables, with linear-function test replacement (Allen, Cocke and Kennedy).
//
//     %i = phi entry: 0, body: %next              %j = phi entry: -20, body: %next
//     %offset = mul %i, 2
//     store @a, %offset, 7            becomes     store @a+20, %j, 7
//     %next = add %i, 1                           %next = add %j, 2
//     branch lt %next, 10, body, done             branch ne %next, 0, body, done
//
// A basic induction variable, here i, moves by a constant step. A derived one is scale * i + term + offset, where the
// term does not change in the loop. Its "linear form" is that sum without the constant offset. A "final use" of such a
// variable is one that derives no further variable: an array index, a test, or anything else.
//
// Strength reduction gives a derived variable, here 2 * i, a phi and an addition of its own. The new variable starts at
// the form's value for the old start, and moves by the scaled step, so the two agree in every round.
//
// If the loop's tests can look at the new variable too, the old one is left dead. Where possible the new one is offset
// so that it ends at zero, which both machines test without a comparison.
//
// A scaled value may wrap, so a test is replaced in only two cases. Either the loop's final value is known, and no
// earlier value scales to the same number; or the range analysis shows that neither side of the test can overflow.
#include "induction_variables.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/passes.hpp"
#include "triad/opt/ranges.hpp"

#include <algorithm>
#include <map>

namespace triad::opt {
namespace {

using namespace ir;
using Role = FinalUse::Role;

__extension__ using Wide = __int128;

/// The final uses whose variables have the same linear form, and so differ only by constants. One new induction
/// variable serves them all.
struct Family {
    LinearForm form;
    std::vector<FinalUse> uses;
    Word offset = 0;         ///< the new variable is form + offset
    int operationsSaved = 0; ///< in a round, by not deriving the form from the basic variable
    bool onlyIndexes = true; ///< then any offset will do
    bool isUsedEveryRound = false;
    // The new variable, once it is made.
    Register current;
    Register next;
};

/// A test of the basic variable, turned so that the variable is on the left.
struct Test {
    FinalUse site;
    Condition condition;
    Value bound;
};

std::vector<Test> testsOf(const BasicVariable& basic) {
    std::vector<Test> tests;
    for (const FinalUse& each : basic.finalUses) {
        if (each.role == Role::Test) {
            const Instruction& branch = *each.use.instruction;
            const bool isLeft = branch.operands[0] == Value(each.variable.holder);
            tests.push_back(
                {each, isLeft ? branch.condition : mirrored(branch.condition), branch.operands[isLeft ? 1 : 0]});
        }
    }
    return tests;
}

class StrengthReducer {
public:
    StrengthReducer(Function& function, const Context& context)
        : function_(function), context_(context), width_(context.width()), structure_(function),
          loops_(structure_.loops), definitions_(function), analysis_(function, structure_, definitions_, width_) {}

    /// Inner loops come first. A loop around a changed one waits for the next run of the pass, which sees the new code.
    void run() {
        IdVector<LoopId, bool> isChanged(loops_.size());
        for (const LoopId loop : loops_.ids()) {
            if (!isChanged[loop] && loops_[loop].preheader && loops_[loop].latches.size() == 1) {
                isChanged[loop] = reduceLoop(loop);
            }
            if (const LoopId parent = loops_[loop].parent; parent && isChanged[loop]) {
                isChanged[parent] = true;
            }
        }
        applyChanges();
    }

private:
    // ---- Deciding what pays. Each function that gives a bool says whether it changed the loop. ----

    bool reduceLoop(LoopId loop) {
        bool isChanged = false;
        for (const Phi& phi : function_[loops_[loop].header].phis) {
            if (const std::optional<BasicVariable> basic = analysis_.find(loop, phi)) {
                isChanged = reduceVariable(*basic) || isChanged;
            }
        }
        return isChanged;
    }

    bool runsEveryRound(BlockId block, LoopId loop) const {
        return loops_.loopOf(block) == loop && structure_.dominators.dominates(block, loops_[loop].latches[0]);
    }

    std::vector<Family> familiesOf(const BasicVariable& basic) const {
        std::vector<Family> families;
        for (const FinalUse& each : basic.finalUses) {
            if (each.role == Role::Test) {
                continue;
            }
            auto family = std::ranges::find(families, each.variable.form, &Family::form);
            if (family == families.end()) {
                // Without an offset, a variable that has a term may start as just that term.
                const Word offset = each.variable.form.hasTerm() && basic.start.is(0) ? 0 : each.variable.offset;
                family = families.insert(family, {.form = each.variable.form, .offset = offset});
            }
            family->uses.push_back(each);
            family->operationsSaved = std::max(family->operationsSaved, each.variable.operationCount);
            if (runsEveryRound(definitions_.blockOf(each.variable.holder), basic.loop)) {
                family->isUsedEveryRound = true;
            }
            // An index can absorb any offset, so the first use that cannot gets to choose it.
            if (each.role == Role::Other && family->onlyIndexes) {
                family->onlyIndexes = false;
                family->offset = each.variable.offset;
            }
        }
        return families;
    }

    /// Each new variable costs a register and an addition in every round. Across a call it costs a save as well, and
    /// across an inner loop that loop may need the register.
    bool reduceVariable(const BasicVariable& basic) {
        constexpr std::size_t mostUses = 32; // which keeps the time linear
        constexpr std::size_t mostVariables = 3;
        if (basic.finalUses.size() > mostUses) {
            return false;
        }
        std::vector<Family> families = familiesOf(basic);
        const bool hasRegistersToSpare = (loops_[basic.loop].isInnermost || isLightNest(basic.loop)) &&
                                         !makesCalls(function_, loops_.blocks(basic.loop));

        const bool isValueNeeded = std::ranges::any_of(
            families, [](const Family& family) { return family.form.isIdentity() && !family.onlyIndexes; });
        const bool severalPay = hasRegistersToSpare && families.size() <= mostVariables &&
                                std::ranges::all_of(families, &Family::isUsedEveryRound);
        if (!isValueNeeded && (families.size() <= 1 || severalPay) && replaceVariable(basic, families)) {
            return true;
        }

        // The basic variable stays, so a new one has to save more than the one addition that it costs.
        if (!hasRegistersToSpare || context_.level == Level::Size) {
            return false;
        }
        std::erase_if(families, [](const Family& family) {
            return family.form.isIdentity() || family.operationsSaved < 2 || !family.isUsedEveryRound;
        });
        families.resize(std::min(families.size(), mostVariables - 1));
        for (Family& family : families) {
            addVariable(basic, family);
        }
        return !families.empty();
    }

    /// Whether the loops inside this one are small and touch no memory, and so need few registers.
    bool isLightNest(LoopId loop) const {
        constexpr std::size_t mostBlocks = 8;
        const std::span<const BlockId> inner = loops_.blocks(loop).subspan(loops_.ownBlocks(loop).size());
        return inner.size() <= mostBlocks && std::ranges::none_of(inner, [&](BlockId block) {
                   return std::ranges::any_of(function_[block].instructions, &Instruction::accessesMemory);
               });
    }

    // ---- Linear-function test replacement ----

    /// Gives every family a variable, and moves the tests to one of those. The basic variable is then dead.
    bool replaceVariable(const BasicVariable& basic, std::vector<Family> families) {
        const std::vector<Test> tests = testsOf(basic);
        const bool onlyCountsRounds = families.empty();
        if (onlyCountsRounds) {
            // Only the tests use the variable, so it is replaced by one that counts down and can end at zero.
            families.push_back({.form = {.scale = basic.step > 0 ? -1 : 1}});
        }
        const auto canEndAnywhere = [](const Family& family) { return !family.form.hasTerm() && family.onlyIndexes; };
        std::stable_partition(families.begin(), families.end(),
                              [&](const Family& family) { return leastTermWithinStep(basic, family).has_value(); });
        std::stable_partition(families.begin(), families.end(), canEndAnywhere);
        Family& tested = families[0];

        const std::optional<Word> last =
            tests.size() == 1 ? finalValue(basic, tests[0], tested.form.scale) : std::nullopt;
        // Ending at zero makes an index negative. abCore16, whose words take two addresses, wraps base + index for
        // free. On tac `a(i)` does not wrap, so there it would cost an extra addition.
        const bool mayBeNegative = onlyCountsRounds || context_.module.target.wordSize > 1;
        const bool endsAtZero = last && canEndAnywhere(tested) && mayBeNegative;

        const bool isSameVariable = families.size() == 1 && (tested.form.isIdentity() || onlyCountsRounds);
        const bool gainsZeroTest = endsAtZero && *last != 0;
        if (isSameVariable && !gainsZeroTest) {
            return false;
        }
        if (!last && !std::ranges::all_of(tests, [&](const Test& test) { return survivesScaling(test, tested); })) {
            return false;
        }

        const std::optional<Word> leastTerm =
            last && mayBeNegative && !endsAtZero ? leastTermWithinStep(basic, tested) : std::nullopt;
        const bool endsBySign = leastTerm && *last > basic.start.number &&
                                (Wide{*last} - basic.start.number + basic.step) * tested.form.scale <= width_.max();
        if (endsBySign) {
            tested.offset = width_.negate(width_.add(width_.multiply(*last, tested.form.scale), *leastTerm));
        } else if (endsAtZero) {
            tested.offset = width_.negate(width_.multiply(*last, tested.form.scale));
        } else if (!last) {
            tested.offset = 0; // survivesScaling() proved only that scale * i cannot overflow
        }
        for (Family& family : families) {
            addVariable(basic, family);
        }
        for (const Test& test : tests) {
            if (endsBySign) {
                const bool staysIfTrue = staysInLoopIfTrue(test, basic.loop);
                rewriteTest(test, tested, staysIfTrue ? Condition::Less : Condition::GreaterOrEqual,
                            Value::constant(0));
            } else {
                replaceTest(basic, test, tested, last);
            }
        }
        if (canBeUndone(basic, tested, last)) {
            replaced_.insert_or_assign(basic.current, Replaced{tested.current, tested.form.scale, tested.offset});
            replaced_.insert_or_assign(basic.next, Replaced{tested.next, tested.form.scale, tested.offset});
        }
        return true;
    }

    /// The least that a family's term adds, if it varies by less than the family moves in a round, as a column's number
    /// does on the way down a matrix. The variable can then be offset so that it is negative up to its last round.
    std::optional<Word> leastTermWithinStep(const BasicVariable& basic, const Family& family) {
        if (!family.form.hasTerm() || !family.onlyIndexes || basic.step <= 0 || family.form.scale <= 0 ||
            family.form.termScale <= 0 || context_.module.target.wordSize == 1) {
            return std::nullopt;
        }
        const Range term = rangeOf(family.form.term);
        const bool isWithinStep =
            (Wide{term.high} - term.low) * family.form.termScale < Wide{basic.step} * family.form.scale;
        return isWithinStep ? std::optional(width_.multiply(term.low, family.form.termScale)) : std::nullopt;
    }

    Range rangeOf(Value value) {
        if (!ranges_) {
            ranges_.emplace(function_, width_);
            ranges_->walk({});
        }
        return ranges_->atDefinition(value);
    }

    /// Whether a debugger can work the basic variable out from the family's. The product must not wrap for that.
    bool canBeUndone(const BasicVariable& basic, const Family& family, std::optional<Word> last) const {
        const auto scalesSafely = [&](Wide value) {
            return value * family.form.scale >= width_.min() && value * family.form.scale <= width_.max();
        };
        const auto rangeScalesSafely = [&](Register each) {
            const Range range = ranges_->atDefinition(each);
            return scalesSafely(range.low) && scalesSafely(range.high);
        };
        if (family.form.hasTerm() || family.form.scale == 0) {
            return false;
        }
        if (family.form.scale == 1 || family.form.scale == -1) {
            return true;
        }
        if (last) {
            const bool isWithoutWrap = (*last >= basic.start.number) == (basic.step > 0);
            return isWithoutWrap && scalesSafely(basic.start.number) && scalesSafely(Wide{*last} + basic.step);
        }
        return ranges_ && rangeScalesSafely(basic.current) && rangeScalesSafely(basic.next);
    }

    bool staysInLoopIfTrue(const Test& test, LoopId loop) const {
        return loops_.contains(loop, function_[test.site.use.block].successors[0]);
    }

    /// The value at which a test leaves the loop, if that is known and no earlier value is the same once scaled.
    std::optional<Word> finalValue(const BasicVariable& basic, const Test& test, Word scale) const {
        const BlockId block = test.site.use.block;
        const bool staysIfTrue = staysInLoopIfTrue(test, basic.loop);
        const bool isExit = staysIfTrue != loops_.contains(basic.loop, function_[block].successors[1]);
        if (!isExit || !runsEveryRound(block, basic.loop) || !basic.start.isConstant() || !test.bound.isConstant()) {
            return std::nullopt;
        }
        const Word first = width_.add(basic.start.number, test.site.variable.isAfterStep ? basic.step : 0);
        const Condition stays = staysIfTrue ? test.condition : negated(test.condition);
        const std::optional<Word> last = findFinalValue(first, basic.step, stays, test.bound.number, width_);
        if (!last || scale == 0) {
            return std::nullopt;
        }
        // The scaled values all differ as long as they do not go once around the whole word.
        const Wide distance = (Wide{*last} - first) * scale;
        return distance < Wide{width_.mask()} && -distance < Wide{width_.mask()} ? last : std::nullopt;
    }

    /// Whether multiplying both sides of a test by the family's scale keeps its outcome.
    bool survivesScaling(const Test& test, const Family& family) {
        if (family.form.hasTerm() || family.form.scale <= 0 || !family.onlyIndexes) {
            return false;
        }
        const auto scalesSafely = [&](Value side) {
            const Range range = rangeOf(side);
            return (range.isNonNegative() || !isUnsigned(test.condition)) &&
                   Wide{range.low} * family.form.scale >= width_.min() &&
                   Wide{range.high} * family.form.scale <= width_.max();
        };
        return scalesSafely(test.site.variable.holder) && scalesSafely(test.bound);
    }

    /// Whether the new variable goes up to its end through numbers that are not negative. A test for "less" is then as
    /// cheap as one for the very end, and tells a later range analysis more.
    bool risesFromZero(const BasicVariable& basic, const Family& family, Word last) const {
        const auto scaled = [&](Word old) { return Wide{old} * family.form.scale + family.offset; };
        return !family.form.hasTerm() && basic.step > 0 && family.form.scale > 0 && scaled(basic.start.number) >= 0 &&
               last > basic.start.number && scaled(last) <= width_.max();
    }

    void replaceTest(const BasicVariable& basic, const Test& test, const Family& family, std::optional<Word> last) {
        Condition condition = test.condition;
        if (last) {
            const Condition stays = risesFromZero(basic, family, *last) ? Condition::Less : Condition::NotEqual;
            condition = staysInLoopIfTrue(test, basic.loop) ? stays : negated(stays);
        } else if (test.bound.is(0) && condition == Condition::Greater &&
                   rangeOf(test.site.variable.holder).isNonNegative()) {
            condition = Condition::NotEqual; // a later analysis could not tell that a larger step does not pass 0
        } else if (!test.bound.isConstant() && context_.module.target.hasDevices &&
                   rangeOf(test.site.variable.holder).isNonNegative() && rangeOf(test.bound).isNonNegative()) {
            condition = asUnsigned(condition); // which is cheaper, and which it could not tell to be the same either
        }
        rewriteTest(test, family, condition,
                    evaluateBeforeLoop(last ? Value::constant(*last) : test.bound, family, basic.loop));
    }

    void rewriteTest(const Test& test, const Family& family, Condition condition, Value bound) {
        const Register variable = test.site.variable.isAfterStep ? family.next : family.current;
        Instruction* branch = test.site.use.instruction;
        rewrites_.emplace_back(branch, makeBranch(condition, variable, bound, branch->span));
    }

    // ---- Making the new variables ----

    /// What the family's variable holds when the basic one holds `old`. The next pass folds what is constant in this.
    Value evaluateBeforeLoop(Value old, const Family& family, LoopId loop) {
        const Block& preheader = function_[loops_[loop].preheader];
        const auto emit = [&](Opcode opcode, Value left, Word right) {
            return emitInPreheader(loop,
                                   makeBinary(opcode, {}, left, Value::constant(right), preheader.terminator().span));
        };
        const Value scaled = emit(Opcode::Add, emit(Opcode::Multiply, old, family.form.scale), family.offset);
        const Value term = emit(Opcode::Multiply, family.form.term, family.form.termScale);
        return emitInPreheader(loop, makeBinary(Opcode::Add, {}, term, scaled, preheader.terminator().span));
    }

    /// Gives the instruction a new register for its result.
    Value emitInPreheader(LoopId loop, Instruction instruction) {
        const Register result = instruction.results[0] = function_.newRegister();
        const BlockId preheader = loops_[loop].preheader;
        insertions_.add(preheader, function_[preheader].instructions.size() - 1, std::move(instruction));
        return result;
    }

    void addVariable(const BasicVariable& basic, Family& family) {
        const Loop& loop = loops_[basic.loop];
        family.current = function_.newRegister();
        family.next = function_.newRegister();
        const Value start = evaluateBeforeLoop(basic.start, family, basic.loop);
        newPhis_.emplace_back(loop.header,
                              Phi{family.current, {{loop.preheader, start}, {loop.latches[0], family.next}}});

        // The new step goes right before the old one, so that it dominates all that the old one does.
        const Instruction* oldStep = definitions_.of(basic.next);
        const BlockId block = definitions_.blockOf(basic.next);
        const Value step = Value::constant(width_.multiply(basic.step, family.form.scale));
        insertions_.add(block, static_cast<std::size_t>(oldStep - function_[block].instructions.data()),
                        makeBinary(Opcode::Add, family.next, family.current, step, oldStep->span));

        for (const FinalUse& each : family.uses) {
            rewriteUse(each, family);
        }
    }

    /// What the use needs is the new variable plus a constant. An access adds that to its base.
    void rewriteUse(const FinalUse& each, const Family& family) {
        const Register variable = each.variable.isAfterStep ? family.next : family.current;
        const Word difference = width_.subtract(each.variable.offset, family.offset);
        if (each.role == Role::Index) {
            Instruction access = *each.use.instruction;
            access.operands[0] = access.operands[0].plus(difference, width_);
            access.operands[1] = variable;
            rewrites_.emplace_back(each.use.instruction, std::move(access));
        } else {
            Instruction* definition = definitions_.editable(each.variable.holder, function_);
            rewrites_.emplace_back(definition, makeBinary(Opcode::Add, each.variable.holder, variable,
                                                          Value::constant(difference), definition->span));
        }
    }

    void applyChanges() {
        for (auto& [instruction, replacement] : rewrites_) {
            instruction->replaceBy(std::move(replacement));
        }
        forEachBinding(function_, [&](Binding& binding) {
            using enum facts::Adjustment::Operation;
            if (const auto found = replaced_.find(*binding.value); found != replaced_.end()) {
                rebase(binding, found->second.by,
                       {{Add, width_.negate(found->second.offset)}, {Divide, found->second.scale}});
            }
        });
        for (auto& [header, phi] : newPhis_) {
            function_[header].phis.push_back(std::move(phi));
        }
        insertions_.applyTo(function_);
    }

    Function& function_;
    const Context& context_;
    WordWidth width_;
    Structure structure_;
    const LoopForest& loops_;
    Definitions definitions_;
    InductionAnalysis analysis_;
    std::optional<RangeAnalysis> ranges_; ///< computed when first needed
    // The changes wait here, so that the function stays as the analyses saw it until all loops are done.
    std::vector<std::pair<Instruction*, Instruction>> rewrites_;
    std::vector<std::pair<BlockId, Phi>> newPhis_;
    Insertions insertions_;

    /// The register `by` holds scale * old + offset.
    struct Replaced {
        Register by;
        Word scale;
        Word offset;
    };
    std::map<Value, Replaced> replaced_; ///< by the old register
};

} // namespace

void reduceInductions(Function& function, const Context& context) {
    if (hasLoops(function)) {
        addPreheaders(function);
        StrengthReducer(function, context).run();
    }
}

} // namespace triad::opt
