// Loop fusion: a loop that fills arrays, and the next one, which works through them, become one.
//
//     for (i = 0; i < 99; i++) a[i] = i * i;                  for (i = 0; i < 99; i++) {
//     for (i = 0; i < 99; i++) s += a[i];         becomes         a[i] = i * i;  s += a[i];
//                                                             }
//
// That saves a step and a test in each round, and the element is still in a register when it is needed.
//
// The first loop is the *producer*, and the second the *consumer*. They count alike, and neither can fault or be left
// early. The producer reads no memory, and each of its rounds stores elements of its own. Of those arrays, the consumer
// touches only the elements of the same round. So no two accesses to one element change their order.
//
// In the fused loop, each part finds the other's arrays half done. Its markers hide those from the debugger.
#include "counted_loops.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace triad::opt {
namespace {

using namespace ir;

/// An access at `base + scale * counter`.
struct ElementOfRound {
    Value base;
    Word scale;
    bool isByte;

    bool operator==(const ElementOfRound&) const = default;
};

class Fusion {
public:
    Fusion(Module& module, const ModuleMemory& memory, Function& function, const LoopForest& loops,
           const Definitions& definitions)
        : module_(module), memory_(memory), function_(function), loops_(loops), definitions_(definitions) {}

    /// Whether this loop and the one after it can be fused.
    bool isPossible(LoopId producer) {
        const WordWidth width = module_.target.width;
        producerBlock_ = loops_[producer].header;
        wayIn_ = loops_[producer].preheader;
        const auto first = loops_.blocks(producer).size() == 1
                               ? findCountedLoop(function_, loops_, producer, definitions_, width)
                               : std::nullopt;
        if (!first || !onlyJumps(function_[first->exit])) {
            return false;
        }
        consumer_ = loops_.loopOf(function_[first->exit].successors[0]);
        if (!consumer_ || loops_[consumer_].preheader != first->exit) {
            return false;
        }
        const auto second = findCountedLoop(function_, loops_, consumer_, definitions_, width);
        if (!second || first->start != second->start || first->step != second->step ||
            first->rounds != second->rounds) {
            return false;
        }
        first_ = *first;
        second_ = *second;
        return std::ranges::all_of(function_[producerBlock_].instructions,
                                   [&](const Instruction& each) { return suitsProducer(each); }) &&
               std::ranges::all_of(loops_.blocks(consumer_),
                                   [&](BlockId block) { return suitsConsumer(function_[block]); });
    }

    LoopId consumer() const { return consumer_; }
    BlockId gap() const { return first_.exit; }

    /// Leaves the producer's block and the gap unreachable.
    void apply(Replacements& replacements) {
        for (const BlockId block : loops_.blocks(consumer_)) {
            for (Instruction& each : function_[block].instructions) {
                forEachBinding(each, [&](Binding& binding) {
                    binding.value = isFromProducer(*binding.value) ? std::nullopt : binding.value;
                });
                forwardStore(each);
            }
            for (const auto& [array, element] : produced_) {
                hide(array, function_[block]);
            }
        }
        Block& producer = function_[producerBlock_];
        for (const GlobalId written : writtenByConsumer_) {
            hide(written, producer);
        }
        Block& header = function_[loops_[consumer_].header];
        renamePredecessor(header, gap(), wayIn_);
        renamePredecessor(producer, producerBlock_, second_.latch);
        header.phis.insert(header.phis.end(), producer.phis.begin(), producer.phis.end());
        header.instructions.insert(header.instructions.begin(), producer.instructions.begin(),
                                   producer.instructions.end() - 1);
        replaceSuccessor(function_[wayIn_], producerBlock_, loops_[consumer_].header);
        replacements.replace(first_.counter, second_.counter);
    }

private:
    bool isFromProducer(Value value) const { return definitions_.blockOf(value) == producerBlock_; }

    /// If a pointer led into it, the accesses through that would be out of sight.
    bool isPrivateGlobal(Value base) const { return base.isGlobal() && !memory_.usage(base.asGlobal()).escapes; }

    std::optional<ElementOfRound> elementOf(const Instruction& access, Register counter) const {
        const Instruction* product = definitions_.withConstant(access.operands[1], Opcode::Multiply);
        if ((product != nullptr ? product->operands[0] : access.operands[1]) != Value(counter)) {
            return std::nullopt;
        }
        return ElementOfRound{access.operands[0], product != nullptr ? product->operands[1].number : 1, access.isByte};
    }

    /// The stride is at least an element, and all the strides together are too short to wrap round.
    bool differsInEachRound(const ElementOfRound& element) const {
        const Target& target = module_.target;
        const Word stride = target.width.multiply(element.scale, first_.step);
        const std::uint64_t length = target.width.toUnsigned(stride < 0 ? target.width.negate(stride) : stride);
        const auto size = static_cast<std::uint64_t>(module_[element.base.asGlobal()].extent.size(target));
        return length >= static_cast<std::uint64_t>(element.isByte ? 1 : target.wordSize) &&
               first_.rounds - 1 <= (size - 1) / length;
    }

    bool suitsProducer(const Instruction& instruction) {
        if (instruction.opcode != Opcode::Store) {
            return instruction.isTerminator() || (isArithmetic(instruction.opcode) && !hasEffect(instruction));
        }
        const std::optional<ElementOfRound> element = elementOf(instruction, first_.counter);
        return element && instruction.access == Access::Plain && isPrivateGlobal(element->base) &&
               differsInEachRound(*element) &&
               produced_.try_emplace(element->base.asGlobal(), *element).first->second == *element;
    }

    bool suitsConsumer(const Block& block) {
        bool usesProducer = false;
        forEachUse(block, [&](Value value) { usesProducer = usesProducer || isFromProducer(value); });
        return !usesProducer && std::ranges::all_of(block.instructions, [&](const Instruction& each) {
            return each.accessesMemory() ? consumerMayAccess(each)
                                         : each.isTerminator() || each.opcode == Opcode::Print || !hasEffect(each);
        });
    }

    bool consumerMayAccess(const Instruction& access) {
        const Value base = access.operands[0];
        if (access.access != Access::Plain || (access.opcode == Opcode::Store && !isPrivateGlobal(base))) {
            return false;
        }
        if (access.opcode == Opcode::Store) {
            writtenByConsumer_.insert(base.asGlobal());
        }
        const auto produced = base.isGlobal() ? produced_.find(base.asGlobal()) : produced_.end();
        return produced == produced_.end() || elementOf(access, second_.counter) == produced->second;
    }

    /// A load of an element that only the producer writes takes the value that was stored last.
    void forwardStore(Instruction& load) const {
        if (load.opcode != Opcode::Load || !load.operands[0].isGlobal() ||
            writtenByConsumer_.contains(load.operands[0].asGlobal())) {
            return;
        }
        const std::vector<Instruction>& producer = function_[producerBlock_].instructions;
        const auto store = std::find_if(producer.rbegin(), producer.rend(), [&](const Instruction& each) {
            return each.opcode == Opcode::Store && each.operands[0] == load.operands[0];
        });
        if (store != producer.rend()) {
            const Value storedBits = Value::constant(load.isByte ? UINT8_MAX : -1);
            load.replaceBy(makeBinary(Opcode::And, load.result(), store->operands[2], storedBits, load.span));
        }
    }

    /// Binds the global to no value at each marker of the block.
    void hide(GlobalId global, Block& block) {
        module_[global].mayBeStale = true;
        if (std::ranges::count(function_.heldGlobals, global) == 0) {
            function_.heldGlobals.push_back(global);
        }
        for (Instruction& each : block.instructions) {
            for (Marker& marker : each.markers) {
                std::erase_if(marker.bindings, [&](const Binding& binding) { return binding.global == global; });
                marker.bindings.push_back({.global = global});
            }
        }
    }

    Module& module_;
    const ModuleMemory& memory_;
    Function& function_;
    const LoopForest& loops_;
    const Definitions& definitions_;
    BlockId wayIn_;
    BlockId producerBlock_;
    LoopId consumer_;
    CountedLoop first_{};
    CountedLoop second_{};
    std::map<GlobalId, ElementOfRound> produced_;
    std::set<GlobalId> writtenByConsumer_;
};

/// All pairs are found before any is fused, since that spoils the analyses. So pairs must not share a loop.
void fuseLoopsOf(Function& function, Module& module, const ModuleMemory& memory, Level level) {
    addPreheaders(function);
    const Structure structure(function);
    const Definitions definitions(function);
    std::vector<Fusion> fusions;
    IdVector<BlockId, bool> isTaken(function.blocks.size());
    for (const LoopId producer : structure.loops.ids()) {
        Fusion fusion(module, memory, function, structure.loops, definitions);
        if (!fusion.isPossible(producer) || structure.flow.predecessors(fusion.gap()).size() != 1) {
            continue;
        }
        std::vector<BlockId> blocks{structure.loops[producer].header};
        std::ranges::copy(structure.loops.blocks(fusion.consumer()), std::back_inserter(blocks));
        if (std::ranges::none_of(blocks, [&](BlockId block) { return isTaken[block]; })) {
            std::ranges::for_each(blocks, [&](BlockId block) { isTaken[block] = true; });
            fusions.push_back(std::move(fusion));
        }
    }
    if (!fusions.empty()) {
        Replacements replacements(function);
        std::ranges::for_each(fusions, [&](Fusion& fusion) { fusion.apply(replacements); });
        tidyBlocks(function);
        replacements.applyTo(function);
        for (const auto cleanUp : {removeDeadCode, fold, removeDeadCode, simplifyBlocks}) {
            cleanUp(function, {module, memory, level});
        }
    }
}

/// A quick test that spares most functions the analyses.
bool hasLoopOfOneBlock(const Function& function) {
    for (const BlockId block : function.blocks.ids()) {
        if (function[block].successors.contains(block)) {
            return true;
        }
    }
    return false;
}

} // namespace

void fuseLoops(Module& module, Level level) {
    std::optional<ModuleMemory> memory;
    for (Function& function : module.functions) {
        if (hasLoopOfOneBlock(function)) {
            fuseLoopsOf(function, module, memory ? *memory : memory.emplace(module), level);
        }
    }
}

} // namespace triad::opt
