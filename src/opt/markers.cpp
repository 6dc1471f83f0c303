#include "triad/opt/internal/markers.hpp"

namespace triad::opt {

using namespace ir;

void rebase(Binding& binding, Value base, std::initializer_list<facts::Adjustment> steps) {
    constexpr std::size_t mostSteps = 4;
    SmallVector<facts::Adjustment, 2> all(steps);
    all.append(binding.adjustments);
    all.eraseIf([](facts::Adjustment step) {
        return step.number == (step.operation == facts::Adjustment::Operation::Add ? 0 : 1);
    });
    binding.value = all.size() <= mostSteps ? std::optional(base) : std::nullopt;
    binding.adjustments = std::move(all);
}

void salvage(Binding& binding, const Instruction* definition) {
    using enum facts::Adjustment::Operation;
    const bool isLinear = definition != nullptr &&
                          (definition->opcode == Opcode::Add || definition->opcode == Opcode::Multiply) &&
                          definition->operands[1].isConstant();
    if (isLinear) {
        rebase(binding, definition->operands[0],
               {{definition->opcode == Opcode::Add ? Add : Multiply, definition->operands[1].number}});
    } else {
        binding.value.reset();
    }
}

std::vector<Marker> markersOnTheWay(const Block& block, BlockId successor) {
    std::vector<Marker> passed;
    for (const Marker& marker : block.terminator().markers) {
        if (!marker.side || block.successors[*marker.side] == successor) {
            passed.emplace_back(marker).side.reset();
        }
    }
    return passed;
}

std::vector<Marker> takeMarkersOfEdge(Block& block, BlockId successor) {
    std::vector<Marker> taken;
    std::erase_if(block.terminator().markers, [&](const Marker& marker) {
        const bool isOnEdge = marker.side && block.successors[*marker.side] == successor;
        if (isOnEdge) {
            taken.emplace_back(marker).side.reset();
        }
        return isOnEdge;
    });
    return taken;
}

void dropMarkersOfEdges(Block& block) {
    std::erase_if(block.terminator().markers, [](const Marker& marker) { return marker.side.has_value(); });
}

void keepMarkersOfBypassed(Block& from, std::size_t side, const Block& bypassed) {
    // A chain of blocks that only jump could otherwise pile up markers without bound on each edge into it.
    constexpr std::size_t mostMarkers = 64;
    if (from.terminator().markers.size() + bypassed.terminator().markers.size() > mostMarkers || &from == &bypassed) {
        return;
    }
    for (const Marker& marker : bypassed.terminator().markers) {
        from.terminator().markers.emplace_back(marker).side =
            from.successors.size() > 1 ? std::optional(static_cast<std::uint8_t>(side)) : std::nullopt;
    }
}

} // namespace triad::opt
