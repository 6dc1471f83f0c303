// Branch optimisation of a finished routine. The other peepholes empty some blocks, and this tidies up after them.
//
//     JE a ... a: JMP b       becomes     JE b                    a jump to a jump
//     JMP a ... a: RET        becomes     RET                     a jump to a return
//     JE a;  JMP b;  a:       becomes     JNE b                   a jump over a jump
//     JMP a;  a:              becomes     nothing
//
// Control reaches the same instructions in the same order, jumps aside. A jump changes no register and no flag, so the
// points of one that is passed by can move to the jump that takes its place.
#include "liveness.hpp"
#include "steps.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

std::optional<Opcode> oppositeOf(Opcode jump) {
    using enum Opcode;
    for (const auto& [one, other] : {std::pair(Je, Jne), {Js, Jns}, {Jc, Jnc}, {Jo, Jno}}) {
        if (jump == one || jump == other) {
            return jump == one ? other : one;
        }
    }
    return std::nullopt;
}

class JumpSimplifier {
public:
    explicit JumpSimplifier(Routine& routine) : routine_(routine), blocks_(routine.blocks) {}

    void run() {
        constexpr int mostRounds = 4; // which also ends a cycle of jumps
        bool changed = true;
        for (int round = 0; changed && round < mostRounds; ++round) {
            positions_ = positionsOfLabels(routine_);
            changed = threadJumps();
            removeUnreached();
            positions_ = positionsOfLabels(routine_);
            changed = removeJumpsToNext() || changed;
        }
        removeUnreached();
    }

private:
    /// The first block from here on that has an instruction, or the number of blocks.
    std::size_t skipEmpty(std::size_t block) const {
        while (block < blocks_.size() && blocks_[block].instructions.empty()) {
            ++block;
        }
        return block;
    }
    std::size_t destinationOf(const Instruction& jump) const { return skipEmpty(positions_.at(jump.target)); }

    bool threadJumps() {
        bool changed = false;
        for (Block& block : blocks_) {
            for (Instruction& jump : block.instructions) {
                if (!jumpsWithinRoutine(jump) || destinationOf(jump) == blocks_.size()) {
                    continue;
                }
                jump.target = blocks_[destinationOf(jump)].label; // of several labels at one place, the last
                const Instruction next = blocks_[destinationOf(jump)].instructions[0];
                const bool leadsOn = next.opcode == Opcode::Jmp && next.target != jump.target;
                const bool returns = next.opcode == Opcode::Ret && jump.opcode == Opcode::Jmp;
                if (!leadsOn && !returns) {
                    continue;
                }
                for (const Point& point : next.points) {
                    if (!point.isBeforeLabel) {
                        jump.points.emplace_back(point).isOnJump = true;
                    }
                }
                jump.target = next.target;
                if (returns) {
                    std::ranges::for_each(jump.points, [](Point& point) { point.isOnJump = false; });
                    jump.opcode = Opcode::Ret;
                    jump.implicitReads = next.implicitReads;
                    jump.span = next.span;
                }
                changed = true;
            }
        }
        return changed;
    }

    /// A block that no jump leads to is joined to the one before it, or removed if that does not fall through.
    void removeUnreached() {
        std::set<Label> targets{blocks_.front().label};
        for (const Block& block : blocks_) {
            std::ranges::for_each(block.instructions, [&](const Instruction& each) { targets.insert(each.target); });
        }
        for (Block& block : std::exchange(blocks_, {})) {
            if (block.label && targets.contains(block.label)) {
                blocks_.push_back(std::move(block));
            } else if (std::vector<Instruction>& before = blocks_.back().instructions;
                       before.empty() || fallsThrough(before.back())) {
                std::ranges::move(block.instructions, std::back_inserter(before));
            }
        }
    }

    bool removeJumpsToNext() {
        bool changed = false;
        for (std::size_t block = 0; block < blocks_.size(); ++block) {
            std::vector<Instruction>& code = blocks_[block].instructions;
            const std::size_t next = skipEmpty(block + 1);
            if (code.empty() || code.back().opcode != Opcode::Jmp || next == blocks_.size()) {
                continue;
            }
            Instruction* before = code.size() > 1 ? &code[code.size() - 2] : nullptr;
            if (destinationOf(code.back()) == next) {
                fallThroughWith(std::move(code.back().points), blocks_[next]);
            } else if (before != nullptr && oppositeOf(before->opcode) && destinationOf(*before) == next) {
                invert(*before, code.back(), blocks_[next]);
            } else {
                continue;
            }
            code.pop_back();
            changed = true;
        }
        return changed;
    }

    static void invert(Instruction& conditional, Instruction& jump, Block& next) {
        Points ifTaken;
        std::ranges::copy_if(conditional.points, std::back_inserter(ifTaken), &Point::isOnJump);
        std::erase_if(conditional.points, [](const Point& point) { return point.isOnJump; });
        fallThroughWith(std::move(ifTaken), next);
        for (Point& point : jump.points) {
            point.isBeforeLabel = false;
            conditional.points.emplace_back(std::move(point)).isOnJump = true;
        }
        conditional.opcode = *oppositeOf(conditional.opcode);
        conditional.target = jump.target;
    }

    /// Until now nothing fell through into the block, so the points before its label were never passed.
    static void fallThroughWith(Points passed, Block& next) {
        Points& points = next.instructions[0].points;
        std::erase_if(points, [](const Point& point) { return point.isBeforeLabel; });
        for (Point& point : passed) {
            point.isBeforeLabel = true;
            point.isOnJump = false;
        }
        points.insert(points.begin(), passed.begin(), passed.end());
    }

    Routine& routine_;
    std::vector<Block>& blocks_;
    std::map<Label, std::size_t> positions_;
};

} // namespace

void simplifyJumps(Routine& routine) {
    JumpSimplifier(routine).run();
}

} // namespace triad::backends::sal
