// The least and the greatest value that each register can have at each point of a function in SSA form.
#pragma once

#include "triad/ir/control_flow.hpp"

#include <functional>
#include <memory>

namespace triad::opt {

/// Signed, with both ends. A default one is empty: it belongs to what never runs.
struct Range {
    Word low = 1;
    Word high = 0;

    static Range full(WordWidth width) { return {width.min(), width.max()}; }
    bool operator==(const Range&) const = default;
    bool isEmpty() const { return low > high; }
    bool isSingle() const { return low == high; }
    bool isNonNegative() const { return low >= 0 && !isEmpty(); }
    bool contains(Range other) const { return other.isEmpty() || (low <= other.low && other.high <= high); }
    /// The smallest range that holds both.
    Range joined(Range other) const {
        return isEmpty()         ? other
               : other.isEmpty() ? *this
                                 : Range{std::min(low, other.low), std::max(high, other.high)};
    }
    /// The intersection.
    Range clipped(Range other) const { return {std::max(low, other.low), std::min(high, other.high)}; }
};

/// Of an arithmetic instruction's result.
Range rangeOfResult(const ir::Instruction& instruction, Range left, Range right, WordWidth width);
/// Narrows both ranges to the values for which the condition can hold. Returns false if it cannot.
bool assume(ir::Condition condition, Range& left, Range& right);
/// The same answer, without the narrowing.
bool canHold(ir::Condition condition, Range left, Range right);

class RangeAnalysis {
public:
    /// Parameters that are given no range can hold anything.
    RangeAnalysis(const ir::Function& function, WordWidth width, std::span<const Range> parameters = {});
    /// This one also knows what the module's arrays hold.
    RangeAnalysis(const ir::Function& function, const ir::Module& module, std::span<const Range> parameters = {});
    ~RangeAnalysis();

    /// Calls `visit(block, position)` for each instruction that can run. It may replace the instruction by one that
    /// does the same. Call this once.
    void walk(const std::function<void(ir::BlockId block, std::size_t position)>& visit);
    /// During the walk, the range just after the instruction.
    Range operator[](ir::Value value) const;
    /// After the walk, the range where a value is defined.
    Range atDefinition(ir::Value value) const;

private:
    class Solver;
    std::unique_ptr<Solver> solver_;
};

} // namespace triad::opt
