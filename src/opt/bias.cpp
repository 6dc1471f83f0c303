// Biases a loop's counter so that it ends at zero. abCore16 sets its flags with each step, so the step is then the
// test.
//
//     %k = phi entry: %start, body: %next         %k = phi entry: %start - 1000, body: %next
//     store.byte @a, %k, 1            becomes     store.byte @a+1000, %k, 1
//     %next = add %k, %step                       %next = add %k, %step
//     branch lt %next, 1000, body, done           branch lt %next, 0, body, done
//
// The counter now holds its value less the bias, and every use has to make up for that. An index or a sum with a
// constant *absorbs* the bias at no cost, also through further sums and products. Any other use gets the true value
// from one addition, so the change is made only if that runs less often than the test.
//
// Sums wrap alike with and without the bias. Only the order of the test could change, so the range analysis has to show
// that the biased value does not wrap there.
#include "program_ranges.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/definitions.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/frequency.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

// In cycles.
constexpr double costOfComparison = 6;
constexpr double costOfAddingConstant = 13;

/// An operand, or the input of a phi. That counts as used at the end of the block which it comes from.
struct Site {
    BlockId block;
    Instruction* instruction; ///< null for a phi
    Value* value;
};

struct Counter {
    LoopId loop;
    Phi* phi;
    Instruction* step;
    Instruction* test;
    BlockId testBlock;
    Word bias;
};

class CounterBiaser {
public:
    CounterBiaser(Function& function, const Module& module, std::span<const Range> parameters, Level level)
        : function_(function), level_(level), width_(module.target.width), structure_(function), definitions_(function),
          frequencies_(estimateFrequencies(function, structure_)), module_(module), parameters_(parameters),
          sites_(function.registerCount) {
        findSites();
    }

    /// Changes one loop at most, an inner one first. Returns whether it did.
    bool run() {
        for (const LoopId loop : structure_.loops.ids()) {
            for (Phi& phi : function_[structure_.loops[loop].header].phis) {
                if (const std::optional<Counter> counter = counterOf(loop, phi); counter && pays(*counter)) {
                    apply(*counter);
                    return true;
                }
            }
        }
        return false;
    }

private:
    void findSites() {
        const auto add = [&](Site site) {
            if (site.value->isRegister()) {
                sites_[site.value->asRegister()].push_back(site);
            }
        };
        for (const BlockId id : function_.blocks.ids()) {
            for (Phi& phi : function_[id].phis) {
                std::ranges::for_each(phi.inputs, [&](PhiInput& input) { add({input.from, nullptr, &input.value}); });
            }
            for (Instruction& instruction : function_[id].instructions) {
                std::ranges::for_each(instruction.operands, [&](Value& operand) { add({id, &instruction, &operand}); });
            }
        }
    }

    // ---- Finding a counter ----

    /// The analysis is made only once a counter needs it.
    Range rangeOf(Value value) {
        if (!ranges_) {
            ranges_.emplace(function_, module_, parameters_).walk({});
        }
        return ranges_->atDefinition(value);
    }

    std::optional<Counter> counterOf(LoopId id, Phi& phi) {
        const Loop& loop = structure_.loops[id];
        Instruction* step = loop.preheader && loop.latches.size() == 1
                                ? definitions_.editable(phi.inputFrom(loop.latches[0]), function_)
                                : nullptr;
        if (step == nullptr || step->opcode != Opcode::Add ||
            std::ranges::count(step->operands, Value(phi.result)) != 1) {
            return std::nullopt;
        }
        for (const BlockId block : structure_.loops.ownBlocks(id)) {
            Instruction& test = function_[block].terminator();
            const auto staysInside = [&](BlockId next) { return structure_.loops.contains(id, next); };
            if (test.opcode != Opcode::Branch || std::ranges::all_of(function_[block].successors, staysInside) ||
                (test.operands[0] != Value(phi.result) && test.operands[0] != Value(step->result()))) {
                continue;
            }
            const std::optional<Word> bias = test.operands[1].isConstant() ? biasFor(test) : std::nullopt;
            return bias && *bias != 0 ? std::optional(Counter{id, &phi, step, &test, block, *bias}) : std::nullopt;
        }
        return std::nullopt;
    }

    static bool includesBound(Condition condition) {
        return asSigned(condition) == Condition::LessOrEqual || asSigned(condition) == Condition::Greater;
    }

    /// `x <= 9` is taken as `x < 10`, which needs only the sign flag.
    std::optional<Word> biasFor(const Instruction& test) {
        const Word bound = test.operands[1].number;
        if (isEquality(test.condition) || bound == 0) {
            return bound;
        }
        const Range range = rangeOf(test.operands[0]);
        const Word bias = bound + (includesBound(test.condition) ? 1 : 0);
        const bool keepsOrder = range.low - bias >= width_.min() && range.high - bias <= width_.max() &&
                                bias <= width_.max() &&
                                (!isUnsigned(test.condition) || (range.isNonNegative() && bound > 0));
        return keepsOrder ? std::optional(bias) : std::nullopt;
    }

    // ---- Deciding ----

    static bool isIndex(Site site) {
        return site.instruction->accessesMemory() && site.instruction->operands[0].isAddress() &&
               site.value == &site.instruction->operands[1];
    }

    /// Adding 1 or 2 needs no constant in a register, so such a sum takes only a bias that leaves it that small.
    static bool addsConstant(const Instruction& sum, const Counter& counter) {
        const auto isSmall = [](Word number) { return std::abs(number) <= 2; };
        return sum.opcode == Opcode::Add && sum.operands[1].isConstant() &&
               (!isSmall(sum.operands[1].number) || isSmall(sum.operands[1].number + counter.bias));
    }

    bool absorbs(Site site, const Counter& counter, int depthLeft = 3) const {
        if (site.instruction == nullptr || site.instruction == counter.step) {
            return false;
        }
        const Instruction& user = *site.instruction;
        if (isIndex(site) || addsConstant(user, counter)) {
            return true;
        }
        const bool isLinear = user.opcode == Opcode::Add || user.opcode == Opcode::Subtract ||
                              (user.opcode == Opcode::Multiply && user.operands[1].isConstant());
        return isLinear && depthLeft > 0 && std::ranges::all_of(sites_[user.result()], [&](Site next) {
                   return absorbs(next, counter, depthLeft - 1);
               });
    }

    /// The uses of one of the counter's two registers, but for those that make it a counter.
    std::vector<Site> otherUses(Register holder, const Counter& counter) const {
        const Value* ownInput = &counter.phi->inputFrom(structure_.loops[counter.loop].latches[0]);
        std::vector<Site> others;
        std::ranges::copy_if(sites_[holder], std::back_inserter(others), [&](Site site) {
            return site.instruction != counter.step && site.instruction != counter.test && site.value != ownInput;
        });
        return others;
    }

    /// The blocks in which the true value has to be computed: those with a use of it that no other such block
    /// dominates.
    std::vector<BlockId> blocksNeedingTruth(Register holder, const Counter& counter) const {
        std::vector<BlockId> blocks;
        for (const Site site : otherUses(holder, counter)) {
            const auto dominatesSite = [&](BlockId block) {
                return structure_.dominators.dominates(block, site.block);
            };
            if (!absorbs(site, counter) && std::ranges::none_of(blocks, dominatesSite)) {
                std::erase_if(blocks,
                              [&](BlockId block) { return structure_.dominators.dominates(site.block, block); });
                blocks.push_back(site.block);
            }
        }
        return blocks;
    }

    bool pays(const Counter& counter) const {
        const BlockId preheader = structure_.loops[counter.loop].preheader;
        double additions = counter.phi->inputFrom(preheader).isRegister() ? frequencies_[preheader] : 0;
        for (const Register holder : {counter.phi->result, counter.step->result()}) {
            for (const BlockId block : blocksNeedingTruth(holder, counter)) {
                additions += frequencies_[block];
            }
        }
        return level_ == Level::Size
                   ? additions == 0
                   : additions * costOfAddingConstant < frequencies_[counter.testBlock] * costOfComparison;
    }

    // ---- Changing the loop. `shift` is what a register now lacks of its true value. ----

    void absorb(Site site, Word shift, const Counter& counter) {
        Instruction& user = *site.instruction;
        if (isIndex(site) || addsConstant(user, counter)) {
            changes_.emplace_back(&user.operands[isIndex(site) ? 0 : 1], shift);
            return;
        }
        if (user.opcode == Opcode::Multiply) {
            shift = width_.multiply(shift, user.operands[1].number);
        } else if (user.opcode == Opcode::Subtract && site.value == &user.operands[1]) {
            shift = width_.negate(shift);
        }
        shiftBindings(user.result(), shift);
        std::ranges::for_each(sites_[user.result()], [&](Site next) { absorb(next, shift, counter); });
    }

    void shiftBindings(Register holder, Word shift) {
        forEachBinding(function_, [&](Binding& binding) {
            if (binding.value == Value(holder)) {
                rebase(binding, holder, {{facts::Adjustment::Operation::Add, shift}});
            }
        });
    }

    /// Adds the bias just before the first use in the block that needs it.
    Register computeTruth(Register holder, BlockId block, const Counter& counter) {
        std::vector<Instruction>& code = function_[block].instructions;
        std::size_t position = code.size() - 1;
        for (const Site site : otherUses(holder, counter)) {
            if (site.block == block && site.instruction != nullptr && !absorbs(site, counter)) {
                position = std::min(position, static_cast<std::size_t>(site.instruction - code.data()));
            }
        }
        const Register truth = function_.newRegister();
        insertions_.add(block, position,
                        makeBinary(Opcode::Add, truth, holder, Value::constant(counter.bias), code[position].span));
        return truth;
    }

    void apply(const Counter& counter) {
        std::vector<std::pair<Value*, Register>> replaced;
        for (const Register holder : {counter.phi->result, counter.step->result()}) {
            shiftBindings(holder, counter.bias);
            for (const BlockId block : blocksNeedingTruth(holder, counter)) {
                const Register truth = computeTruth(holder, block, counter);
                for (const Site site : otherUses(holder, counter)) {
                    if (!absorbs(site, counter) && structure_.dominators.dominates(block, site.block)) {
                        replaced.emplace_back(site.value, truth);
                    }
                }
            }
            for (const Site site : otherUses(holder, counter)) {
                if (absorbs(site, counter)) {
                    absorb(site, counter.bias, counter);
                }
            }
        }
        std::ranges::for_each(replaced, [](auto each) { *each.first = each.second; });
        std::ranges::for_each(changes_, [&](auto each) { *each.first = each.first->plus(each.second, width_); });

        const BlockId preheader = structure_.loops[counter.loop].preheader;
        const Register start = function_.newRegister();
        insertions_.add(preheader, function_[preheader].instructions.size() - 1,
                        makeBinary(Opcode::Add, start, std::exchange(counter.phi->inputFrom(preheader), start),
                                   Value::constant(width_.negate(counter.bias)),
                                   function_[preheader].terminator().span));
        testAgainstZero(*counter.test);
        insertions_.applyTo(function_);
    }

    static void testAgainstZero(Instruction& test) {
        const Condition order = asSigned(test.condition);
        test.condition = order == Condition::LessOrEqual ? Condition::Less
                         : order == Condition::Greater   ? Condition::GreaterOrEqual
                                                         : order;
        test.operands[1] = Value::constant(0);
    }

    Function& function_;
    Level level_;
    WordWidth width_;
    Structure structure_;
    Definitions definitions_;
    Frequencies frequencies_;
    const Module& module_;
    std::span<const Range> parameters_;
    std::optional<RangeAnalysis> ranges_;
    IdVector<Register, std::vector<Site>> sites_;
    // The changes wait here, so that every decision sees the function as it was.
    std::vector<std::pair<Value*, Word>> changes_; ///< a constant or an address, and what is to be added to it
    Insertions insertions_;
};

/// A quick test that spares most functions the range analysis: whether some loop ends on a test against a constant.
bool hasConstantBound(const Function& function) {
    if (!hasLoops(function)) {
        return false;
    }
    const Structure structure(function);
    return std::ranges::any_of(structure.flow.order(), [&](BlockId block) {
        const Instruction& test = function[block].terminator();
        const LoopId loop = structure.loops.loopOf(block);
        const auto leavesLoop = [&](BlockId next) { return !structure.loops.contains(loop, next); };
        return loop && test.opcode == Opcode::Branch && test.operands[1].isConstant() && !test.operands[1].is(0) &&
               std::ranges::any_of(function[block].successors, leavesLoop);
    });
}

} // namespace

void biasCounters(Module& module, Level level) {
    constexpr int mostLoops = 32; // each change needs new analyses
    if (!module.target.hasDevices) {
        return; // on tac a branch compares at no cost
    }
    forEachFunctionWithRanges(
        module, hasConstantBound, [&](Function& function, const RangeAnalysis& ranges, const Walk& walk) {
            walk([](BlockId /*block*/, Instruction& /*instruction*/) {});
            std::vector<Range> parameters;
            for (const Register parameter : function.parameters) {
                parameters.push_back(ranges.atDefinition(parameter));
            }
            addPreheaders(function);
            int count = 0;
            while (count < mostLoops && CounterBiaser(function, module, parameters, level).run()) {
                ++count;
            }
        });
}

} // namespace triad::opt
