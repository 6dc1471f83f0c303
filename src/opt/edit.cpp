// The changes to a function that several passes need. Each keeps the phis in step with the edges.
#include "triad/opt/edit.hpp"

#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/make.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/loops.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {

using namespace ir;

IdVector<Register, std::uint32_t> countUses(const Function& function) {
    IdVector<Register, std::uint32_t> counts(function.registerCount);
    for (const Block& block : function.blocks) {
        prefetchAfter(block, function);
        forEachUse(block, [&](Value value) {
            if (value.isRegister()) {
                ++counts[value.asRegister()];
            }
        });
    }
    return counts;
}

std::size_t countInstructions(const Function& function) {
    std::size_t count = 0;
    for (const Block& block : function.blocks) {
        count += block.instructions.size();
    }
    return count;
}

std::size_t countOwnWords(const Function& function) {
    const auto returnedGlobals =
        static_cast<std::size_t>(std::ranges::count(function.passedGlobals, true, &PassedGlobal::isReturned));
    return std::max(function.parameters.size() - function.passedGlobals.size(), function.resultCount - returnedGlobals);
}

Replacements::Replacements(const Function& function) : values_(function.registerCount) {
    for (const Register each : values_.ids()) {
        values_[each] = each;
    }
}

void Replacements::replace(Register old, Value with) {
    while (values_.size() <= old.index) {
        values_.add(Register(values_.size()));
    }
    values_[old] = resolve(with);
    isEmpty_ = false;
}

/// Follows a chain of replacements to its end, and then shortens it: path compression, as in union-find.
Value Replacements::resolve(Value value) {
    const auto isReplaced = [&](Value link) {
        return link.isRegister() && link.index < values_.size() && values_[link.asRegister()] != link;
    };
    Value last = value;
    while (isReplaced(last)) {
        last = values_[last.asRegister()];
    }
    while (value != last) {
        value = std::exchange(values_[value.asRegister()], last);
    }
    return last;
}

void Replacements::applyTo(Instruction& instruction) {
    if (!isEmpty_) {
        for (Value& operand : instruction.operands) {
            operand = resolve(operand);
        }
    }
}

void Replacements::applyTo(Function& function) {
    if (!isEmpty_) {
        for (Block& block : function.blocks) {
            prefetchAfter(block, function);
            forEachUse(block, [&](Value& value) { value = resolve(value); });
            for (Instruction& instruction : block.instructions) {
                forEachBinding(instruction, [&](Binding& binding) { binding.value = resolve(*binding.value); });
            }
        }
    }
}

void Insertions::applyTo(Function& function) {
    std::ranges::stable_sort(pending_, {}, [](const Insertion& each) { return std::pair(each.block, each.position); });
    for (auto next = pending_.begin(); next != pending_.end();) {
        const BlockId block = next->block;
        std::vector<Instruction> old = std::exchange(function[block].instructions, {});
        for (std::size_t position = 0; position < old.size(); ++position) {
            for (; next != pending_.end() && next->block == block && next->position == position; ++next) {
                function[block].instructions.push_back(std::move(next->instruction));
            }
            function[block].instructions.push_back(std::move(old[position]));
        }
        checkInvariant(next == pending_.end() || next->block != block, "an insertion goes before some instruction");
    }
    pending_.clear();
}

bool makesCalls(const Function& function, std::span<const BlockId> blocks) {
    return std::ranges::any_of(blocks, [&](BlockId block) {
        return std::ranges::count(function[block].instructions, Opcode::Call, &Instruction::opcode) > 0;
    });
}

/// Every cycle has an edge to the same or an earlier block. In reverse postorder, only cycles have one.
bool hasLoops(const Function& function) {
    for (const BlockId block : function.blocks.ids()) {
        if (std::ranges::any_of(function[block].successors, [&](BlockId next) { return next <= block; })) {
            return true;
        }
    }
    return false;
}

void tidyBlocks(Function& function) {
    const ControlFlow flow(function);
    for (const BlockId id : flow.order()) {
        for (Phi& phi : function[id].phis) {
            phi.inputs.eraseIf([&](const PhiInput& input) {
                return !flow.isReachable(input.from) || !function[input.from].successors.contains(id);
            });
        }
    }
    if (flow.order().size() == function.blocks.size() && std::ranges::is_sorted(flow.order())) {
        return;
    }
    IdVector<BlockId, Block> kept;
    kept.reserve(flow.order().size());
    for (const BlockId id : flow.order()) {
        Block& block = kept[kept.add(std::move(function[id]))];
        for (BlockId& successor : block.successors) {
            successor = BlockId(flow.position(successor));
        }
        for (Phi& phi : block.phis) {
            for (PhiInput& input : phi.inputs) {
                input.from = BlockId(flow.position(input.from));
            }
        }
    }
    function.blocks = std::move(kept);
}

void takeOnly(Block& block, BlockId successor) {
    std::vector<Marker> passed = markersOnTheWay(block, successor);
    block.terminator() = makeJump(block.terminator().span);
    block.terminator().markers = std::move(passed);
    block.successors = {successor};
}

void replaceSuccessor(Block& block, BlockId old, BlockId with) {
    std::replace(block.successors.begin(), block.successors.end(), old, with);
}

void renamePredecessor(Block& block, BlockId old, BlockId with) {
    for (Phi& phi : block.phis) {
        for (PhiInput& input : phi.inputs) {
            input.from = input.from == old ? with : input.from;
        }
    }
}

BlockId splitEdge(Function& function, BlockId from, BlockId to) {
    checkInvariant(function[from].successors.contains(to), "the edge to be split exists");
    const BlockId middle = function.blocks.add({{}, {makeJump(function[from].terminator().span)}, {to}});
    function[middle].terminator().markers = takeMarkersOfEdge(function[from], to);
    replaceSuccessor(function[from], to, middle);
    renamePredecessor(function[to], from, middle);
    return middle;
}

void addPreheaders(Function& function) {
    const Structure structure(function);
    bool addedAny = false;
    for (const LoopId loop : structure.loops.ids()) {
        if (structure.loops[loop].preheader) {
            continue;
        }
        const BlockId header = structure.loops[loop].header;
        const auto comesFromOutside = [&](BlockId from) { return !structure.loops.contains(loop, from); };
        const BlockId preheader =
            function.blocks.add({{}, {makeJump(function[header].instructions[0].span)}, {header}});
        for (const BlockId from : structure.flow.predecessors(header)) {
            if (comesFromOutside(from)) {
                replaceSuccessor(function[from], header, preheader);
            }
        }
        // The inputs from outside now meet in the preheader. tidyBlocks() drops them from the header.
        for (Phi& phi : function[header].phis) {
            Phi entering{function.newRegister()};
            std::copy_if(phi.inputs.begin(), phi.inputs.end(), std::back_inserter(entering.inputs),
                         [&](const PhiInput& input) { return comesFromOutside(input.from); });
            phi.inputs.push_back({preheader, entering.inputs.size() == 1 ? entering.inputs[0].value : entering.result});
            if (entering.inputs.size() > 1) {
                function[preheader].phis.push_back(std::move(entering));
            }
        }
        addedAny = true;
    }
    if (addedAny) {
        tidyBlocks(function);
    }
}

void insertBeforeTerminator(Block& block, Instruction instruction) {
    checkInvariant(!block.instructions.empty() && block.terminator().isTerminator(), "the block has its terminator");
    block.instructions.insert(block.instructions.end() - 1, std::move(instruction));
}

} // namespace triad::opt
