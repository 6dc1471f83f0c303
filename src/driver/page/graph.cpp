// Each block goes one row below the lowest of those that lead forward to it. An edge to the next row is straight; any
// other takes a lane of its own, on the left if it goes back and on the right if not.
#include "graph.hpp"

#include "triad/ir/control_flow.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {
namespace {

constexpr int boxWidth = 44;
constexpr int boxHeight = 22;
constexpr int columnPitch = 58;
constexpr int rowPitch = 50;
constexpr int lanePitch = 8;
constexpr int margin = 14;

struct Point {
    int x = 0;
    int y = 0;
};

/// Gives each span of rows the lane nearest to the middle that is free all along it.
class Lanes {
public:
    /// The spans have to come in the order of their first rows.
    int take(int firstRow, int lastRow) {
        auto lane = std::ranges::find_if(lastRows_, [&](int last) { return last < firstRow; });
        lane = lane != lastRows_.end() ? lane : lastRows_.insert(lane, 0);
        *lane = lastRow;
        return static_cast<int>(lane - lastRows_.begin()) + 1;
    }
    int width() const { return static_cast<int>(lastRows_.size()) * lanePitch + margin; }

private:
    std::vector<int> lastRows_;
};

class Drawing {
public:
    explicit Drawing(const ir::Function& function)
        : function_(function), flow_(function), cells_(function.blocks.size()) {
        for (const ir::BlockId block : flow_.order()) {
            Point& cell = cells_[block];
            rowSizes_.resize(std::max(rowSizes_.size(), static_cast<std::size_t>(cell.y) + 1));
            cell.x = rowSizes_[static_cast<std::size_t>(cell.y)]++;
            for (const ir::BlockId next : function[block].successors) {
                if (flow_.position(next) > flow_.position(block)) {
                    cells_[next].y = std::max(cells_[next].y, cell.y + 1);
                }
            }
        }
        halfWidth_ = std::ranges::max(rowSizes_) * columnPitch / 2;
    }

    std::string run(const std::function<std::string(ir::BlockId)>& attributesOf) {
        std::string shapes = drawEdges();
        for (const ir::BlockId block : flow_.order()) {
            const Point top = topOf(block);
            shapes +=
                fmt::format(
                    R"(<g{}><rect x="{}" y="{}" width="{}" height="{}" rx="5"/><text x="{}" y="{}">b{}</text></g>)",
                    attributesOf(block), top.x - boxWidth / 2, top.y, boxWidth, boxHeight, top.x,
                    top.y + boxHeight * 2 / 3 + 1, block.index) +
                '\n';
        }
        return fmt::format(R"(<svg viewBox="{0} 0 {1} {2}" width="{1}" height="{2}">{3}</svg>)",
                           -halfWidth_ - back_.width(), 2 * halfWidth_ + back_.width() + forward_.width(),
                           std::ssize(rowSizes_) * rowPitch + margin, shapes);
    }

private:
    Point topOf(ir::BlockId block) const {
        const Point cell = cells_[block];
        return {(2 * cell.x + 1 - rowSizes_[static_cast<std::size_t>(cell.y)]) * columnPitch / 2,
                margin + cell.y * rowPitch};
    }

    std::string drawEdges() {
        std::vector<std::pair<ir::BlockId, ir::BlockId>> edges;
        for (const ir::BlockId from : flow_.order()) {
            std::ranges::for_each(function_[from].successors, [&](ir::BlockId to) { edges.emplace_back(from, to); });
        }
        std::ranges::stable_sort(edges, {},
                                 [&](auto edge) { return std::min(cells_[edge.first].y, cells_[edge.second].y); });
        std::string paths;
        for (const auto& [from, to] : edges) {
            const auto& successors = function_[from].successors;
            const char* kind = successors.size() == 1 ? "always" : to == successors[0] ? "taken" : "otherwise";
            paths += fmt::format(R"(<path class="{}" d="{}"/>)", kind, route(from, to)) + '\n';
        }
        return paths;
    }

    std::string route(ir::BlockId from, ir::BlockId to) {
        constexpr int stub = 8;
        constexpr int aside = 12;
        const Point start{topOf(from).x, topOf(from).y + boxHeight};
        const Point end = topOf(to);
        const int fromRow = cells_[from].y;
        const int toRow = cells_[to].y;
        if (toRow == fromRow + 1) {
            return fmt::format("M{} {}L{} {}", start.x, start.y, end.x, end.y);
        }
        const int side = toRow > fromRow ? 1 : -1;
        const int lane = side > 0 ? forward_.take(fromRow, toRow) : back_.take(toRow, fromRow);
        return fmt::format("M{} {}v{}H{}V{}H{}V{}", start.x + side * aside, start.y, stub,
                           side * (halfWidth_ + lane * lanePitch), end.y - stub - 3, end.x + side * aside, end.y);
    }

    const ir::Function& function_;
    ir::ControlFlow flow_;
    IdVector<ir::BlockId, Point> cells_; ///< column and row
    std::vector<int> rowSizes_;
    int halfWidth_ = 0;
    Lanes back_;
    Lanes forward_;
};

} // namespace

std::string drawGraph(const ir::Function& function, const std::function<std::string(ir::BlockId)>& attributesOf) {
    return Drawing(function).run(attributesOf);
}

} // namespace triad::driver
