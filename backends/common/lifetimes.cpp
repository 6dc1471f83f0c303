// Liveness analysis by path exploration. It gives each register's live intervals, which are here called its lifetime.
//
// Each instruction has two moments: it reads at the even one, and writes at the odd one. An interval excludes its end.
//
//     moment 2-3   %a = copy 1            %a is live from 3, where it is written,
//     moment 4-5   %b = add %a, 2
//     moment 6-7   print line %a          up to 7, just after it is last read
//
// A first sweep finds the part of each lifetime that lies within each block. A register that a block reads before
// writing it is live on entry to that block. From there the search goes backwards through the predecessors, until every
// path has met a block that mentions the register.
//
// A lifetime that is too long is always safe: it only keeps a register from sharing its place. So when a huge function
// has used up its budget for searching, a register that would need more is simply taken to be live throughout.
#include "triad/backends/common/lifetimes.hpp"

#include "triad/ir/control_flow.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::backends {
namespace {

using namespace ir;

// The budget counts the blocks that the backward searches visit.
constexpr std::int64_t searchAllowance = 3'000; ///< for any function
constexpr std::int64_t searchPerMoment = 2;     ///< on top of that, by its size
constexpr std::int64_t searchPerRegister = 16;  ///< for each register, once the rest is spent

class LifetimeFinder {
public:
    explicit LifetimeFinder(const Function& function)
        : function_(function), pieces_(function.registerCount), extents_(function.blocks.size()),
          lastPieces_(function.blocks.size()) {}

    Lifetimes run() {
        findPieces();
        Lifetimes lifetimes(function_.registerCount);
        for (const Register each : pieces_.ids()) {
            Pieces& pieces = pieces_[each];
            const bool entersABlock =
                std::any_of(pieces.begin(), pieces.end(), [](Piece piece) { return piece.isLiveIn; });
            if (entersABlock && !extendToDefinitions(each)) {
                lifetimes[each].add({0, end_});
                continue;
            }
            for (const Piece piece : pieces) {
                lifetimes[each].add(piece.segment);
            }
            pieces = {};
        }
        return lifetimes;
    }

private:
    /// The part of a lifetime that lies in one block.
    struct Piece {
        Segment segment;
        BlockId block;
        bool isLiveIn;
    };
    using Pieces = SmallVector<Piece, 1>;

    /// Which of its pieces is the last that a register has in a block. It is valid only for the register being
    /// followed.
    struct LastPiece {
        Register owner;
        std::uint32_t piece = 0;
    };

    void findPieces() {
        for (const Register parameter : function_.parameters) {
            pieces_[parameter].push_back({{0, 1}, entryBlock, false});
        }
        forEachMoment(function_, [&](BlockId block, const Instruction& instruction, Moment moment) {
            if (extents_[block].end == 0) {
                prefetchAfter(function_[block], function_);
                extents_[block].begin = block == entryBlock ? 0 : moment;
            }
            extents_[block].end = end_ = moment + momentsPerInstruction;
            checkInvariant(function_[block].phis.empty(), "lifetimes are found only after leaving SSA form");
            for (const Value operand : instruction.operands) {
                if (operand.isRegister()) {
                    addRead(operand.asRegister(), block, moment);
                }
            }
            for (const Register result : instruction.results) {
                pieces_[result].push_back({{moment + 1, moment + 2}, block, false});
            }
        });
        searchBudget_ = searchAllowance + searchPerMoment * end_;
    }

    /// A read extends the register's piece in this block. If it has none yet, its value comes from outside the block.
    void addRead(Register read, BlockId block, Moment moment) {
        Pieces& pieces = pieces_[read];
        if (!pieces.empty() && pieces.back().block == block) {
            pieces.back().segment.end = moment + 1;
        } else {
            pieces.push_back({{extents_[block].begin, moment + 1}, block, true});
        }
    }

    /// Walks back from each block on entry to which the register is live. The list of pieces serves as the worklist.
    /// Returns false if the budget runs out.
    bool extendToDefinitions(Register followed) {
        if (!flow_) {
            flow_.emplace(function_);
        }
        Pieces& pieces = pieces_[followed];
        for (std::uint32_t index = 0; index < pieces.size(); ++index) {
            lastPieces_[pieces[index].block] = {followed, index};
        }
        searchBudget_ = std::max(searchBudget_, searchPerRegister);
        for (std::uint32_t index = 0; index < pieces.size(); ++index) {
            if (!pieces[index].isLiveIn) {
                continue;
            }
            for (const BlockId from : flow_->predecessors(pieces[index].block)) {
                if (lastPieces_[from].owner == followed) {
                    pieces[lastPieces_[from].piece].segment.end = extents_[from].end;
                } else if (--searchBudget_ < 0) {
                    return false;
                } else {
                    lastPieces_[from] = {followed, static_cast<std::uint32_t>(pieces.size())};
                    pieces.push_back({extents_[from], from, true});
                }
            }
        }
        std::sort(pieces.begin(), pieces.end(),
                  [](Piece left, Piece right) { return left.segment.begin < right.segment.begin; });
        return true;
    }

    const Function& function_;
    std::optional<ControlFlow> flow_;
    IdVector<Register, Pieces> pieces_;
    IdVector<BlockId, Segment> extents_; ///< the moments of each block
    IdVector<BlockId, LastPiece> lastPieces_;
    Moment end_ = firstMoment;
    std::int64_t searchBudget_ = 0;
};

} // namespace

void Lifetime::add(Segment segment) {
    if (empty() || segments_.back().end < segment.begin) {
        segments_.push_back(segment);
        return;
    }
    // The segments from `first` up to `last` touch the new one, and are merged into it.
    Segment* first = std::partition_point(segments_.begin(), segments_.end(),
                                          [&](Segment each) { return each.end < segment.begin; });
    Segment* last = first;
    for (; last != segments_.end() && last->begin <= segment.end; ++last) {
        segment = {std::min(segment.begin, last->begin), std::max(segment.end, last->end)};
    }
    if (first == last) {
        const auto position = first - segments_.begin();
        segments_.push_back(segment);
        std::rotate(segments_.begin() + position, segments_.end() - 1, segments_.end());
        return;
    }
    *first = segment;
    if (first + 1 != last) {
        for (const Segment* newEnd = std::copy(last, segments_.end(), first + 1); segments_.end() != newEnd;) {
            segments_.pop_back();
        }
    }
}

bool Lifetime::overlaps(Segment segment) const {
    const Segment* next = std::partition_point(begin(), end(), [&](Segment each) { return each.end <= segment.begin; });
    return next != end() && next->begin < segment.end;
}

bool Lifetime::overlaps(const Lifetime& other) const {
    if (other.size() > size()) {
        return other.overlaps(*this);
    }
    return std::any_of(other.begin(), other.end(), [&](Segment segment) { return overlaps(segment); });
}

Lifetimes findLifetimes(const Function& function) {
    return LifetimeFinder(function).run();
}

} // namespace triad::backends
