// Turns a chain of tests for neighbouring numbers, as a `switch` has, into one that counts down.
//
//     branch eq %x, 5, five, b1                   %t = add %x, -5;  branch eq %t, 0, five, b1
//     b1: branch eq %x, 6, six, b2    becomes     b1: %t = add %t, -1;  branch eq %t, 0, six, b2
//
// A LOAD, a CMP and a JE take 10 bytes and 19 cycles. A DEC and a JE take 5 and 11. The numbers all differ, so at most
// one test succeeds, and the tests may be sorted. jump_tables.cpp later replaces the longest of these chains.
#include "steps.hpp"
#include "triad/ir/control_flow.hpp"
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/internal/markers.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

using ir::Value;

constexpr std::size_t fewestCases = 3;
/// On average, the numbers may lie this far apart.
constexpr Word widestSpacing = 3;

struct Case {
    Word number;
    ir::BlockId target;
    std::vector<ir::Marker> onTheWay;
};

struct Chain {
    std::vector<ir::BlockId> tests;
    std::vector<Case> cases;
    ir::BlockId otherwise;
};

bool testsForNumber(const ir::Instruction& branch) {
    return branch.opcode == ir::Opcode::Branch && branch.operands[0].isRegister() && branch.operands[1].isConstant() &&
           (branch.condition == ir::Condition::Equal || branch.condition == ir::Condition::NotEqual);
}

/// Each test but the first is a block of its own, which only the test before it leads to.
Chain chainFrom(ir::BlockId first, const ir::Function& function, const ir::ControlFlow& flow) {
    Chain chain{.otherwise = first};
    const auto goesOn = [&](const ir::Block& block) {
        const ir::Instruction& test = block.terminator();
        return testsForNumber(test) && test.operands[0] == function[first].terminator().operands[0] &&
               std::ranges::count(chain.cases, test.operands[1].number, &Case::number) == 0 &&
               (chain.tests.empty() ||
                (block.instructions.size() == 1 && flow.predecessors(chain.otherwise).size() == 1));
    };
    while (goesOn(function[chain.otherwise])) {
        const ir::Block& block = function[chain.otherwise];
        const std::size_t ifEqual = block.terminator().condition == ir::Condition::Equal ? 0 : 1;
        chain.tests.push_back(chain.otherwise);
        chain.cases.push_back({block.terminator().operands[1].number, block.successors[ifEqual]});
        chain.otherwise = block.successors[1 - ifEqual];
    }
    return chain;
}

bool pays(const Chain& chain) {
    if (chain.cases.size() < fewestCases || std::ranges::count(chain.cases, chain.otherwise, &Case::target) > 0) {
        return false;
    }
    const auto [lowest, highest] = std::ranges::minmax_element(chain.cases, {}, &Case::number);
    return highest->number - lowest->number < widestSpacing * std::ssize(chain.cases);
}

void putOnSide(std::vector<ir::Marker> markers, std::uint8_t side, ir::Instruction& branch) {
    for (ir::Marker& marker : markers) {
        branch.markers.emplace_back(std::move(marker)).side = side;
    }
}

void rewrite(Chain chain, ir::Function& function) {
    for (std::size_t index = 0; index < chain.tests.size(); ++index) {
        chain.cases[index].onTheWay = opt::takeMarkersOfEdge(function[chain.tests[index]], chain.cases[index].target);
    }
    std::vector<ir::Marker> toOtherwise = opt::takeMarkersOfEdge(function[chain.tests.back()], chain.otherwise);
    const bool keepsOrder = std::ranges::is_sorted(chain.cases, {}, &Case::number);
    std::ranges::sort(chain.cases, {}, &Case::number);

    const Register left = function.newRegister();
    for (std::size_t index = 0; index < chain.tests.size(); ++index) {
        ir::Block& block = function[chain.tests[index]];
        opt::dropMarkersOfEdges(block);
        const ir::Instruction old = std::move(block.terminator());
        const Word step =
            target.width.subtract(index == 0 ? 0 : chain.cases[index - 1].number, chain.cases[index].number);
        const Value from = index == 0 ? old.operands[0] : left;
        block.terminator() = step == 0 ? ir::makeCopy(left, from, old.span)
                                       : ir::makeBinary(ir::Opcode::Add, left, from, Value::constant(step), old.span);
        // The statements of a chain of `else if` are no longer reached in their order once it has been sorted.
        if (index == 0 || keepsOrder) {
            block.terminator().markers = old.markers;
        }
        block.instructions.push_back(ir::makeBranch(ir::Condition::Equal, left, Value::constant(0), old.span));
        block.successors = {chain.cases[index].target,
                            index + 1 < chain.tests.size() ? chain.tests[index + 1] : chain.otherwise};
        putOnSide(std::move(chain.cases[index].onTheWay), 0, block.terminator());
    }
    putOnSide(std::move(toOtherwise), 1, function[chain.tests.back()].terminator());
}

} // namespace

void countDownSwitches(ir::Function& function) {
    const ir::ControlFlow flow(function);
    IdVector<ir::BlockId, bool> isSeen(function.blocks.size());
    std::vector<Chain> chains;
    for (const ir::BlockId block : flow.order()) {
        if (Chain chain = isSeen[block] ? Chain() : chainFrom(block, function, flow); !chain.tests.empty()) {
            std::ranges::for_each(chain.tests, [&](ir::BlockId test) { isSeen[test] = true; });
            if (pays(chain)) {
                chains.push_back(std::move(chain));
            }
        }
    }
    for (Chain& chain : chains) {
        rewrite(std::move(chain), function);
    }
    if (!chains.empty()) {
        opt::tidyBlocks(function);
    }
}

} // namespace triad::backends::sal
