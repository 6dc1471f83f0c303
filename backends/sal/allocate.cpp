// Register allocation by graph colouring, after Chaitin and Briggs.
//
//     1. Build the interference graph: two virtual registers are neighbours if they are ever live at once.
//     2. Colour it with R0 to R7, so that neighbours differ (colouring.cpp).
//     3. If some register gets no colour, spill it to memory (spill.cpp), and start again.
//
//     %a = load @x, 0                     R0 = load @x, 0
//     %b = load @y, 0         becomes     R1 = load @y, 0
//     %c = add %a, %b                     R0 = add R0, R1
//
// Any colouring is correct, because no register is tied to a colour. Where an argument is not in the register that the
// calling convention wants, or a result not in that of its first operand, instruction selection adds a move. Where a
// value lies in a register that a callee overwrites, it adds a PUSH and a POP. So those wishes are only costs, weighted
// by how often their block runs, and the colouring tries to keep their sum low.
//
// The loop ends, since the registers that spilling adds are never spilled themselves.
#include "calling_convention.hpp"
#include "colouring.hpp"
#include "spill.hpp"
#include "steps.hpp"
#include "triad/backends/common/coalesce.hpp"
#include "triad/backends/common/internal/backend_checks.hpp"
#include "triad/backends/common/lifetimes.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/frequency.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

using ir::Value;

class GraphBuilder {
public:
    GraphBuilder(const FunctionContext& context, std::uint32_t firstSpillTemporary)
        : context_(context), function_(context.function), firstSpillTemporary_(firstSpillTemporary),
          lifetimes_(findLifetimes(function_)), constants_(findConstantValues(function_)), structure_(function_),
          frequencies_(opt::estimateFrequencies(function_, structure_)), graph_(function_.registerCount) {}

    Graph run() {
        addInterference();
        block_ = ir::entryBlock;
        preferInOrder(function_.parameters, conventionOf(context_.id).arguments);
        for (const Register parameter : function_.parameters) {
            graph_[parameter].spillCost += slotCost(Opcode::Store);
        }
        forEachMoment(function_, [&](ir::BlockId block, const ir::Instruction& instruction, Moment moment) {
            block_ = block;
            addSpillCosts(instruction);
            addMoveCosts(instruction);
            if (context_.code.routines[context_.id].zeroOnEntry != 0 && !structure_.loops.loopOf(block)) {
                preferUnusedRegister(instruction, moment);
            }
            if (instruction.opcode == ir::Opcode::Call) {
                addSaveCosts(instruction, moment);
            } else if (instruction.opcode == ir::Opcode::Assembly) {
                addCostsOfHandWritten(instruction, moment);
            }
        });
        for (const Register each : graph_.ids()) {
            if (graph_[each].isUsed && (each.index >= firstSpillTemporary_ || isUsedAtOnce(each))) {
                graph_[each].spillCost = Node::cannotSpill;
            }
        }
        return std::move(graph_);
    }

private:
    /// Spilling a value that the next instruction consumes would free nothing.
    bool isUsedAtOnce(Register candidate) const {
        const Segment hull = lifetimes_[candidate].hull();
        return hull.end - hull.begin <= momentsPerInstruction;
    }

    /// A sweep over the segments of all lifetimes in the order in which they begin. Each meets the later ones that
    /// begin before it ends.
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

    /// What one more instruction costs in the present block: bytes under -Os, and otherwise cycles. The other of the
    /// two has a small weight, to decide between choices that are nearly equal.
    double costOf(Opcode opcode) const {
        constexpr double cyclesPerByte = 2;
        constexpr double bytesPerCycle = 1e-6;
        constexpr double mostBytesForCycles = 0.1;
        const abcore16::InstructionInfo& info = abcore16::info(opcode);
        const double cycles = frequencies_[block_] * info.cycles;
        if (context_.level == opt::Level::Size) {
            return info.size + std::min(cycles * bytesPerCycle, mostBytesForCycles);
        }
        return cycles + info.size * cyclesPerByte;
    }

    /// The cost of a STORE to a spill slot, or of a LOADM from one. A slot on the stack is reached through a copy of
    /// SP.
    double slotCost(Opcode access) const {
        const Opcode relative = access == Opcode::Store ? Opcode::Storfr : Opcode::Loadfr;
        return context_.usesStack() ? costOf(Opcode::Movfrsp) + costOf(relative) : costOf(access);
    }

    /// Spilling a constant loads it again for its uses, but saves the LOAD that defined it. The peepholes let uses that
    /// follow one another share a load.
    void addSpillCosts(const ir::Instruction& instruction) {
        for (const Value operand : instruction.operands) {
            const bool sharesLoad = operand.isRegister() && constants_[operand.asRegister()] &&
                                    &instruction != function_[block_].instructions.data() &&
                                    (&instruction)[-1].operands.contains(operand);
            if (operand.isRegister() && !sharesLoad) {
                graph_[operand.asRegister()].spillCost +=
                    constants_[operand.asRegister()] ? costOf(Opcode::Load) : slotCost(Opcode::Loadm);
            }
        }
        for (const Register result : instruction.results) {
            graph_[result].spillCost += constants_[result] ? -costOf(Opcode::Load) : slotCost(Opcode::Store);
        }
    }

    /// abCore16 has two-address instructions, so `c = a + b` needs a move unless c shares a register with a, or with b.
    void addMoveCosts(const ir::Instruction& instruction) {
        if (ir::isArithmetic(instruction.opcode)) {
            preferTogether(instruction.result(), instruction.operands[0]);
            if (ir::isCommutative(instruction.opcode) && instruction.operands[1] != instruction.operands[0]) {
                preferTogether(instruction.result(), instruction.operands[1]);
            }
        } else if (instruction.opcode == ir::Opcode::Call) {
            preferInOrder(withSavedSource(instruction), conventionOf(instruction.callee).arguments);
            preferInOrder(instruction.results, conventionOf(instruction.callee).results);
        } else if (instruction.opcode == ir::Opcode::Return) {
            preferInOrder(instruction.operands, conventionOf(context_.id).results);
        }
    }

    const Convention& conventionOf(ir::FunctionId id) const { return context_.code.routines[id].convention; }

    /// The arguments of a call. In `f(n - 1)` with `n` saved round the call in any case, the peepholes compute
    /// the argument in place after the PUSH. So it is `n` that should be in the argument's register.
    ir::Operands withSavedSource(const ir::Instruction& call) const {
        ir::Operands wanted = call.operands;
        const bool savesAll = context_.code.routines[call.callee].clobbered == allRegisters;
        if (savesAll && &call != function_[block_].instructions.data()) {
            const ir::Instruction& before = (&call)[-1];
            if (before.opcode == ir::Opcode::Add && before.operands[0].isRegister() && isUsedAtOnce(before.result())) {
                std::ranges::replace(wanted, Value(before.result()), before.operands[0]);
            }
        }
        return wanted;
    }

    /// In the entry function, a register that nothing has used yet still holds the 0 of the reset. Then a variable that
    /// starts at 0 needs no instruction, and one that starts at 1 or -1 a short one.
    void preferUnusedRegister(const ir::Instruction& copy, Moment moment) {
        if (copy.opcode != ir::Opcode::Copy || !copy.operands[0].isConstant() ||
            std::abs(copy.operands[0].number) > 1 || lifetimes_[copy.result()].empty()) {
            return;
        }
        const double saved = copy.operands[0].is(0) ? costOf(Opcode::Xor) : costOf(Opcode::Load) - costOf(Opcode::Inc);
        for (const Register earlier : lifetimes_.ids()) {
            if (earlier != copy.result() && !lifetimes_[earlier].empty() && lifetimes_[earlier].hull().begin < moment) {
                graph_[copy.result()].rivals.push_back({earlier, saved});
                graph_[earlier].rivals.push_back({copy.result(), saved});
            }
        }
    }

    void preferTogether(Register result, Value operand) {
        if (operand.isRegister() && !lifetimes_[result].overlaps(lifetimes_[operand.asRegister()])) {
            graph_[result].affinities.push_back({operand.asRegister(), costOf(Opcode::Mov)});
            graph_[operand.asRegister()].affinities.push_back({result, costOf(Opcode::Mov)});
        }
    }

    /// Each of the values is wanted in the register of its position.
    template <class Values>
    void preferInOrder(const Values& values, const Positions& positions) {
        for (std::size_t index = 0; index < values.size(); ++index) {
            if (const Value value = values[index]; value.isRegister()) {
                charge(value.asRegister(), ~only(positions[index]), costOf(Opcode::Mov));
            }
        }
    }

    void addSaveCosts(const ir::Instruction& call, Moment moment) {
        for (const Register each : lifetimes_.ids()) {
            if (!lifetimes_[each].spans(moment) || call.results.contains(each)) {
                continue;
            }
            // If the value is an argument itself, it is safe in the register of that argument.
            const RegisterSet overwritten = overwrittenByCall(
                call, context_.code, [&](std::size_t position) { return call.operands[position] == Value(each); });
            charge(each, overwritten, costOf(Opcode::Push) + costOf(Opcode::Pop));
        }
    }

    void addCostsOfHandWritten(const ir::Instruction& instruction, Moment moment) {
        const RegisterPlan plan = context_.handWritten->planRegisters(instruction);
        for (std::size_t index = 0; index < instruction.operands.size(); ++index) {
            if (const Value operand = instruction.operands[index]; operand.isRegister()) {
                charge(operand.asRegister(), ~only(plan.ofOperands[index]), costOf(Opcode::Mov));
            }
        }
        for (std::size_t index = 0; index < instruction.results.size(); ++index) {
            charge(instruction.results[index], ~only(plan.ofResults[index]), costOf(Opcode::Mov));
        }
        for (const Register each : lifetimes_.ids()) {
            if (lifetimes_[each].spans(moment) && !instruction.results.contains(each)) {
                charge(each, plan.overwritten, costOf(Opcode::Push) + costOf(Opcode::Pop));
            }
        }
    }

    /// Makes each of these colours dearer for the node.
    void charge(Register node, RegisterSet colours, double cost) {
        for (const Register colour : IdRange<Register>{registerCount}) {
            graph_[node].colourCosts[colour.index] += (colours & only(colour)) != 0 ? cost : 0;
        }
    }

    const FunctionContext& context_;
    const ir::Function& function_;
    std::uint32_t firstSpillTemporary_;
    Lifetimes lifetimes_;
    ConstantValues constants_;
    opt::Structure structure_;
    opt::Frequencies frequencies_;
    Graph graph_;
    ir::BlockId block_;
};

/// Returns the registers that found no colour. If all did, it returns those that cost less in memory than in the
/// register that they have, which happens to one that is pushed round many calls and seldom used.
std::vector<Register> chooseSpills(const FunctionContext& context, const Graph& graph, const Colours& colours) {
    std::vector<Register> uncoloured;
    std::vector<Register> cheaperSpilled;
    const ConstantValues constants = findConstantValues(context.function);
    for (const Register each : graph.ids()) {
        const Node& node = graph[each];
        if (!node.isUsed) {
            continue;
        }
        // A new slot on the stack would also cost the instructions that open and close the frame.
        const bool hasNoHiddenCost = constants[each] || !context.usesStack();
        if (!colours[each]) {
            uncoloured.push_back(each);
        } else if (hasNoHiddenCost && node.colourCosts[colours[each].index] > node.spillCost) {
            cheaperSpilled.push_back(each);
        }
    }
    return uncoloured.empty() ? cheaperSpilled : uncoloured;
}

} // namespace

void allocateRegisters(const FunctionContext& context) {
    const std::uint32_t firstSpillTemporary = context.function.registerCount;
    forgetDeadRegisters(context.function);
    while (true) {
        const Graph graph = GraphBuilder(context, firstSpillTemporary).run();
        const Colours colours = colour(graph);
        const std::vector<Register> spilled = chooseSpills(context, graph, colours);
        if (!spilled.empty()) {
            spill(context.function, spilled);
            continue;
        }
        if (context.verifies) {
            checkAllocation(context.function,
                            {[&](Register one, Register other) { return colours[one] == colours[other]; }});
        }
        renameRegisters(context.function, [&](Register each) { return colours[each]; });
        context.function.registerCount = registerCount;
        return;
    }
}

} // namespace triad::backends::sal
