// Myers's greedy diff algorithm, which takes O(ND) time for N lines and D edits.
//
// The point (x, y) stands for having dealt with x lines of the old text and y of the new. Removing a line moves right,
// adding one moves down, and a line that both have is a free move along a diagonal, on which x - y stays the same.
// Round d finds how far d edits can reach on each diagonal.
#include "diff.hpp"

#include <algorithm>
#include <unordered_map>

namespace triad::driver {
namespace {

/// All rounds are kept for the way back, so memory grows with the square of this.
constexpr int mostEdits = 2000;

/// A line, with a number for its text so that it is quick to compare.
struct CodedLine {
    std::size_t code;
    std::size_t position;
};
using CodedLines = std::vector<CodedLine>;

/// Leaves out the lines that the other text lacks. They cannot be common, and each would cost a round.
std::pair<CodedLines, CodedLines> codeSharedLines(const std::vector<std::string>& before,
                                                  const std::vector<std::string>& after) {
    std::unordered_map<std::string_view, std::size_t> codes;
    for (const std::string& line : before) {
        codes.try_emplace(line, codes.size());
    }
    std::vector<bool> isShared(codes.size());
    CodedLines codedAfter;
    for (std::size_t position = 0; position < after.size(); ++position) {
        if (const auto found = codes.find(after[position]); found != codes.end()) {
            isShared[found->second] = true;
            codedAfter.push_back({found->second, position});
        }
    }
    CodedLines codedBefore;
    for (std::size_t position = 0; position < before.size(); ++position) {
        if (const std::size_t code = codes.at(before[position]); isShared[code]) {
            codedBefore.push_back({code, position});
        }
    }
    return {std::move(codedBefore), std::move(codedAfter)};
}

class EditSearch {
public:
    EditSearch(const CodedLines& before, const CodedLines& after) : before_(before), after_(after) {}

    std::vector<LinePair> run() {
        for (int edits = 0; edits <= mostEdits; ++edits) {
            furthest_.emplace_back();
            for (int diagonal = -edits; diagonal <= edits; diagonal += 2) {
                int x = startOf(edits, diagonal);
                while (areEqual(x, x - diagonal)) {
                    ++x;
                }
                furthest_.back().push_back(x);
                if (x >= std::ssize(before_) && x - diagonal >= std::ssize(after_)) {
                    return pathTo(edits, diagonal);
                }
            }
        }
        // The search is given up, so the rest counts as removed and added. The path that came furthest loses least.
        return pathTo(mostEdits, bestDiagonal(mostEdits));
    }

private:
    static const CodedLine& at(const CodedLines& lines, int index) { return lines[static_cast<std::size_t>(index)]; }

    bool areEqual(int x, int y) const {
        return x < std::ssize(before_) && y < std::ssize(after_) && at(before_, x).code == at(after_, y).code;
    }

    int reach(int edits, int diagonal) const {
        return furthest_[static_cast<std::size_t>(edits)][static_cast<std::size_t>(diagonal + edits) / 2];
    }

    /// Whether the best path to the diagonal has an addition as its last edit, and not a removal.
    bool endsByAdding(int edits, int diagonal) const {
        return diagonal == -edits ||
               (diagonal != edits && reach(edits - 1, diagonal - 1) < reach(edits - 1, diagonal + 1));
    }

    /// The x just after that edit.
    int startOf(int edits, int diagonal) const {
        if (edits == 0) {
            return 0;
        }
        return endsByAdding(edits, diagonal) ? reach(edits - 1, diagonal + 1) : reach(edits - 1, diagonal - 1) + 1;
    }

    int bestDiagonal(int edits) const {
        const auto linesDone = [&](int diagonal) { return 2 * reach(edits, diagonal) - diagonal; };
        int best = -edits;
        for (int diagonal = -edits; diagonal <= edits; diagonal += 2) {
            best = linesDone(diagonal) > linesDone(best) ? diagonal : best;
        }
        return best;
    }

    std::vector<LinePair> pathTo(int edits, int diagonal) const {
        std::vector<LinePair> pairs;
        for (; edits >= 0; --edits) {
            const int start = startOf(edits, diagonal);
            for (int x = reach(edits, diagonal) - 1; x >= start; --x) {
                pairs.push_back({at(before_, x).position, at(after_, x - diagonal).position});
            }
            diagonal += endsByAdding(edits, diagonal) ? 1 : -1;
        }
        std::ranges::reverse(pairs);
        return pairs;
    }

    const CodedLines& before_;
    const CodedLines& after_;
    std::vector<std::vector<int>> furthest_; ///< for each round, the greatest x on every second diagonal
};

} // namespace

std::vector<LinePair> commonLines(const std::vector<std::string>& before, const std::vector<std::string>& after) {
    const auto [codedBefore, codedAfter] = codeSharedLines(before, after);
    return EditSearch(codedBefore, codedAfter).run();
}

} // namespace triad::driver
