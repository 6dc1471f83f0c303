// Tail merging, also called cross jumping: where two ways into a label end with the same instructions, one copy serves
// both.
//
//     ADD R0, R1;  JMP done               JMP tail
//     ...                     becomes     ...
//     ADD R0, R1                          tail: ADD R0, R1
//     done:                               done:
//
// If the other way falls through, as here, the same number of instructions run. If it jumps too, one way gets a second
// jump, so that is done only for size. The same holds for two ways that end in a return.
//
// A merged instruction belongs to two statements, so it keeps no points for the debugger. Whatever can fault has to
// name its line, and is not merged with one of another line.
#include "liveness.hpp"
#include "steps.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

bool mayFault(Opcode opcode) {
    using enum Opcode;
    constexpr std::array throughRegisters = {Loadi, Stori, Loadfr, Storfr, Loadib, Storib, Loadbfr, Storbfr};
    return std::ranges::count(throughRegisters, opcode) > 0;
}

bool canMerge(const Instruction& one, const Instruction& other) {
    const auto keyOf = [](const Instruction& each) {
        return std::tie(each.opcode, each.registers, each.immediate, each.output, each.isPlainAccess);
    };
    return !one.target && !other.target && keyOf(one) == keyOf(other) &&
           (!mayFault(one.opcode) || one.span == other.span);
}

/// The end of a block, without the jump or return that it may have.
struct Tail {
    std::size_t block;
    std::size_t end;
};

class TailMerger {
public:
    TailMerger(Routine& routine, Code& code, opt::Level level) : blocks_(routine.blocks), code_(code), level_(level) {}

    /// Returns whether it merged anything.
    bool mergeOnce() {
        for (std::size_t from = 0; from < blocks_.size(); ++from) {
            const std::vector<Instruction>& leaving = blocks_[from].instructions;
            if (leaving.empty() || (leaving.back().opcode != Opcode::Jmp && leaving.back().opcode != Opcode::Ret)) {
                continue;
            }
            const Tail dropped{from, leaving.size() - 1};
            for (std::size_t other = 0; other < blocks_.size(); ++other) {
                const std::optional<Tail> kept = other != from ? tailLeadingLike(leaving.back(), other) : std::nullopt;
                if (kept && merge(dropped, *kept)) {
                    return true;
                }
            }
        }
        return false;
    }

private:
    /// The tail of a block, if control goes from there to where it goes from `exit`.
    std::optional<Tail> tailLeadingLike(const Instruction& exit, std::size_t block) const {
        const std::vector<Instruction>& code = blocks_[block].instructions;
        if (code.empty()) {
            return std::nullopt;
        }
        if (!fallsThrough(code.back())) {
            const bool isSameExit = code.back().opcode == exit.opcode && code.back().target == exit.target;
            return isSameExit && level_ == opt::Level::Size ? std::optional(Tail{block, code.size() - 1})
                                                            : std::nullopt;
        }
        for (std::size_t next = block + 1; exit.target && next < blocks_.size(); ++next) {
            if (blocks_[next].label == exit.target) {
                return Tail{block, code.size()};
            }
            if (!blocks_[next].instructions.empty()) {
                break;
            }
        }
        return std::nullopt;
    }

    bool merge(Tail dropped, Tail kept) {
        std::vector<Instruction>& leaving = blocks_[dropped.block].instructions;
        std::vector<Instruction>& staying = blocks_[kept.block].instructions;
        std::size_t count = 0;
        int bytesSaved = abcore16::info(leaving.back().opcode).size - abcore16::info(Opcode::Jmp).size;
        while (count < std::min(dropped.end, kept.end) &&
               canMerge(leaving[dropped.end - count - 1], staying[kept.end - count - 1])) {
            bytesSaved += abcore16::info(staying[kept.end - ++count].opcode).size;
        }
        if (count == 0 || bytesSaved <= 0) {
            return false;
        }
        // Each way keeps the points that it had before the tail.
        Block tail{code_.newLabel(), {staying.begin() + static_cast<std::ptrdiff_t>(kept.end - count), staying.end()}};
        staying.resize(kept.end - count, {Opcode::Nop});
        std::ranges::for_each(tail.instructions[0].points, [](Point& point) { point.isBeforeLabel = true; });
        std::for_each(tail.instructions.begin() + 1, tail.instructions.end(),
                      [](Instruction& each) { each.points.clear(); });
        leaving.resize(dropped.end - count + 1, {Opcode::Nop});
        leaving.back() = {.opcode = Opcode::Jmp,
                          .target = tail.label,
                          .span = leaving.back().span,
                          .points = std::move(leaving.back().points)};
        blocks_.insert(blocks_.begin() + static_cast<std::ptrdiff_t>(kept.block) + 1, std::move(tail));
        return true;
    }

    std::vector<Block>& blocks_;
    Code& code_;
    opt::Level level_;
};

} // namespace

// Each merge makes the code shorter, so this ends.
void mergeTails(Routine& routine, Code& code, opt::Level level) {
    for (TailMerger merger(routine, code, level); merger.mergeOnce();) {
    }
}

} // namespace triad::backends::sal
