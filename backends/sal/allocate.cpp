// Register allocation: builds the interference graph with its costs, colours it, spills, and goes round again.
// No register is tied to a colour. The calling convention and two-address forms are costs, which selection pays with
// moves, and a value that is in a callee's way is pushed round the call.
#include "colouring.hpp"
#include "spill.hpp"
#include "steps.hpp"
#include "triad/backends/common/coalesce.hpp"
#include "triad/backends/common/lifetimes.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/frequency.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

using ir::Value;

class GraphBuilder {
public:
    GraphBuilder(const Job& job, std::uint32_t firstSpillTemporary)
        : job_(job), function_(job.function), firstSpillTemporary_(firstSpillTemporary),
          lifetimes_(findLifetimes(function_)), fixed_(findFixedValues(function_)),
          frequencies_(opt::estimateFrequencies(function_, opt::Structure(function_))),
          graph_(function_.registerCount) {}

    Graph run() {
        addInterference();
        block_ = ir::entryBlock;
        preferInOrder(function_.parameters);
        for (const Register parameter : function_.parameters) {
            graph_[parameter].spillCost += slotCost(Opcode::Store);
        }
        forEachMoment(function_, [&](ir::BlockId block, const ir::Instruction& instruction, Moment moment) {
            block_ = block;
            addSpillCosts(instruction);
            addMoveCosts(instruction);
            if (instruction.opcode == ir::Opcode::Call) {
                addSaveCosts(instruction, moment);
            }
        });
        for (const Register each : graph_.ids()) {
            if (graph_[each].isUsed && (each.index >= firstSpillTemporary_ || isFleeting(each))) {
                graph_[each].spillCost = Node::cannotSpill;
            }
        }
        return std::move(graph_);
    }

private:
    /// Spilling a value that the next instruction consumes would free nothing.
    bool isFleeting(Register candidate) const {
        const Segment hull = lifetimes_[candidate].hull();
        return hull.end - hull.begin <= momentsPerInstruction;
    }

    void addInterference() {
        std::vector<std::pair<Segment, Register>> segments;
        for (const Register each : lifetimes_.ids()) {
            graph_[each].isUsed = !lifetimes_[each].empty();
            for (const Segment segment : lifetimes_[each]) {
                segments.emplace_back(segment, each);
            }
        }
        std::sort(segments.begin(), segments.end(),
                  [](const auto& left, const auto& right) { return left.first.begin < right.first.begin; });
        for (auto one = segments.begin(); one != segments.end(); ++one) {
            for (auto other = one + 1; other != segments.end() && other->first.begin < one->first.end; ++other) {
                graph_[one->second].neighbours.push_back(other->second);
                graph_[other->second].neighbours.push_back(one->second);
            }
        }
        for (Node& node : graph_) {
            std::sort(node.neighbours.begin(), node.neighbours.end());
            node.neighbours.erase(std::unique(node.neighbours.begin(), node.neighbours.end()), node.neighbours.end());
        }
    }

    /// What one more instruction costs in the present block. The lesser of time and size breaks ties.
    double costOf(Opcode opcode) const {
        const abcore16::InstructionInfo& info = abcore16::info(opcode);
        const double cycles = frequencies_[block_] * info.cycles;
        return job_.level == opt::Level::Size ? info.size + std::min(cycles * 1e-6, 0.1) : cycles + info.size * 0.25;
    }

    double slotCost(Opcode access) const {
        const Opcode relative = access == Opcode::Store ? Opcode::Storfr : Opcode::Loadfr;
        return job_.usesStack() ? costOf(Opcode::Movfrsp) + costOf(relative) : costOf(access);
    }

    void addSpillCosts(const ir::Instruction& instruction) {
        for (const Value operand : instruction.operands) {
            if (operand.isRegister()) {
                graph_[operand.asRegister()].spillCost +=
                    fixed_[operand.asRegister()] ? costOf(Opcode::Load) : slotCost(Opcode::Loadm);
            }
        }
        for (const Register result : instruction.results) {
            graph_[result].spillCost += fixed_[result] ? -costOf(Opcode::Load) : slotCost(Opcode::Store);
        }
    }

    void addMoveCosts(const ir::Instruction& instruction) {
        if (ir::isArithmetic(instruction.opcode)) {
            preferTogether(instruction.result(), instruction.operands[0]);
            if (ir::isCommutative(instruction.opcode) && instruction.operands[1] != instruction.operands[0]) {
                preferTogether(instruction.result(), instruction.operands[1]);
            }
        } else if (instruction.opcode == ir::Opcode::Call || instruction.opcode == ir::Opcode::Return) {
            preferInOrder(instruction.operands);
            preferInOrder(instruction.results);
        }
    }

    void preferTogether(Register result, Value operand) {
        if (operand.isRegister() && !lifetimes_[result].overlaps(lifetimes_[operand.asRegister()])) {
            graph_[result].affinities.push_back({operand.asRegister(), costOf(Opcode::Mov)});
            graph_[operand.asRegister()].affinities.push_back({result, costOf(Opcode::Mov)});
        }
    }

    /// The first of the values is wanted in R0, the next in R1, and so on.
    template <class Values>
    void preferInOrder(const Values& values) {
        for (std::size_t index = 0; index < values.size(); ++index) {
            if (const Value value = values[index]; value.isRegister()) {
                charge(value.asRegister(), ~only(Register(index)), costOf(Opcode::Mov));
            }
        }
    }

    void addSaveCosts(const ir::Instruction& call, Moment moment) {
        const RegisterSet clobbered = job_.code.routines[call.callee].clobbered;
        for (const Register each : lifetimes_.ids()) {
            if (!lifetimes_[each].spans(moment) || call.results.contains(each)) {
                continue;
            }
            RegisterSet overwritten = clobbered;
            for (std::size_t index = 0; index < call.operands.size(); ++index) {
                overwritten |= call.operands[index] == Value(each) ? 0 : only(Register(index));
            }
            charge(each, overwritten, costOf(Opcode::Push) + costOf(Opcode::Pop));
        }
    }

    void charge(Register node, RegisterSet colours, double cost) {
        for (const Register colour : IdRange<Register>{registerCount}) {
            graph_[node].colourCosts[colour.index] += (colours & only(colour)) != 0 ? cost : 0;
        }
    }

    const Job& job_;
    const ir::Function& function_;
    std::uint32_t firstSpillTemporary_;
    Lifetimes lifetimes_;
    FixedValues fixed_;
    opt::Frequencies frequencies_;
    Graph graph_;
    ir::BlockId block_;
};

/// The registers that found no colour; or if all did, those that are cheaper out of a register than pushed round calls.
std::vector<Register> chooseVictims(const Job& job, const Graph& graph, const Colours& colours) {
    std::vector<Register> uncoloured;
    std::vector<Register> overpriced;
    const FixedValues fixed = findFixedValues(job.function);
    for (const Register each : graph.ids()) {
        if (graph[each].isUsed && !colours[each]) {
            uncoloured.push_back(each);
        } else if (graph[each].isUsed && (fixed[each] || !job.usesStack()) &&
                   graph[each].colourCosts[colours[each].index] > graph[each].spillCost) {
            overpriced.push_back(each);
        }
    }
    return uncoloured.empty() ? overpriced : uncoloured;
}

} // namespace

void allocateRegisters(const Job& job) {
    const std::uint32_t firstSpillTemporary = job.function.registerCount;
    while (true) {
        const Graph graph = GraphBuilder(job, firstSpillTemporary).run();
        const Colours colours = colour(graph);
        const std::vector<Register> victims = chooseVictims(job, graph, colours);
        if (victims.empty()) {
            renameRegisters(job.function, [&](Register each) { return colours[each]; });
            job.function.registerCount = registerCount;
            return;
        }
        spill(job.function, victims);
    }
}

} // namespace triad::backends::sal
