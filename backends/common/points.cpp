// Prepares the markers for register allocation, and carries them onto the machine's instructions.
#include "triad/backends/common/internal/points.hpp"

namespace triad::backends {
namespace {

using namespace ir;

/// Liveness of the registers that markers bind, by the usual backward data-flow analysis. That of lifetimes.hpp will
/// not do, since in a large function it may take a register for live when it is not.
class BoundRegisters {
public:
    using Set = std::vector<std::uint64_t>;

    explicit BoundRegisters(Function& function) : bits_(function.registerCount) {
        std::uint32_t count = 0;
        forEachBinding(function, [&](const Binding& binding) {
            if (binding.value->isRegister() && !bits_[binding.value->asRegister()]) {
                bits_[binding.value->asRegister()] = count++;
            }
        });
        liveIn_ = IdVector<BlockId, Set>(function.blocks.size(), Set(count / setBits + 1));
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t index = function.blocks.size(); index-- > 0;) {
                const Block& block = function[BlockId(index)];
                Set live = liveOut(block);
                std::for_each(block.instructions.rbegin(), block.instructions.rend(),
                              [&](const Instruction& each) { stepBack(each, live); });
                changed = changed || live != liveIn_[BlockId(index)];
                liveIn_[BlockId(index)] = std::move(live);
            }
        }
    }

    const Set& liveIn(BlockId block) const { return liveIn_[block]; }
    Set liveOut(const Block& block) const {
        Set live(liveIn_[entryBlock].size());
        for (const BlockId successor : block.successors) {
            std::ranges::transform(live, liveIn_[successor], live.begin(), std::bit_or<>());
        }
        return live;
    }
    void stepBack(const Instruction& instruction, Set& live) const {
        for (const Register result : instruction.results) {
            if (const auto bit = bits_[result]) {
                live[*bit / setBits] &= ~maskOf(*bit);
            }
        }
        for (const Value operand : instruction.operands) {
            if (const auto bit = operand.isRegister() ? bits_[operand.asRegister()] : std::nullopt) {
                live[*bit / setBits] |= maskOf(*bit);
            }
        }
    }
    bool isIn(const Set& live, Register bound) const {
        return (live[*bits_[bound] / setBits] & maskOf(*bits_[bound])) != 0;
    }

private:
    static constexpr std::uint32_t setBits = 64;
    static std::uint64_t maskOf(std::uint32_t bit) { return std::uint64_t{1} << bit % setBits; }

    IdVector<Register, std::optional<std::uint32_t>> bits_;
    IdVector<BlockId, Set> liveIn_;
};

} // namespace

/// Outside SSA form a register has many values, so each binding counts as a value of its own. Only a check and its
/// fault are sure to mean the same one.
void giveIdentities(Function& function) {
    std::uint32_t lastIdentity = function.registerCount;
    forEachMarker(function, [&](Marker& marker) {
        const bool hasOneValue = function.isSsa || marker.isOfCheck || marker.kind == facts::PointKind::Fault;
        for (Binding& binding : marker.bindings) {
            if (binding.value && binding.value->isRegister()) {
                binding.identity = hasOneValue ? binding.value->index + 1 : ++lastIdentity;
            }
        }
    });
}

void forgetDeadRegisters(Function& function, std::span<const Register> fixed) {
    if (!hasMarkers(function)) {
        return;
    }
    const BoundRegisters bound(function);
    for (Block& block : function.blocks) {
        BoundRegisters::Set live = bound.liveOut(block);
        for (auto instruction = block.instructions.rbegin(); instruction != block.instructions.rend(); ++instruction) {
            bound.stepBack(*instruction, live);
            for (Marker& marker : instruction->markers) {
                const BoundRegisters::Set& liveHere = marker.side ? bound.liveIn(block.successors[*marker.side]) : live;
                for (Binding& binding : marker.bindings) {
                    const Register held =
                        binding.value && binding.value->isRegister() ? binding.value->asRegister() : Register();
                    if (held && !bound.isIn(liveHere, held) && std::ranges::count(fixed, held) == 0) {
                        binding.value.reset();
                    }
                }
            }
        }
    }
}

void PointCarrier::pickUp(const Instruction& instruction, std::optional<std::size_t> side, const Locate& locate) {
    for (const Marker& marker : instruction.markers) {
        if (marker.side == side) {
            Point& point = waiting_.emplace_back(Point{marker.kind, marker.span, marker.within, marker.isOfCheck});
            for (const Binding& binding : marker.bindings) {
                point.bindings.push_back({binding, binding.value ? locate(binding) : std::nullopt});
            }
        }
    }
}

void PointCarrier::pickUp(Points& points) {
    std::ranges::move(points, std::back_inserter(waiting_));
    points.clear();
}

void PointCarrier::passLabel() {
    for (Point& point : waiting_) {
        point.isBeforeLabel = true;
    }
}

void PointCarrier::putDown(Points& points) {
    if (!waiting_.empty()) {
        pickUp(points);
        points = std::exchange(waiting_, {});
    }
}

void putOnJump(const Instruction& branch, std::size_t side, const PointCarrier::Locate& locate, Points& ofJump) {
    PointCarrier carrier;
    Points onTheWay;
    carrier.pickUp(branch, side, locate);
    carrier.putDown(onTheWay);
    for (Point& point : onTheWay) {
        ofJump.emplace_back(std::move(point)).isOnJump = true;
    }
}

} // namespace triad::backends
