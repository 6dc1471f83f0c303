// Constant materialisation. abCore16 has no arithmetic with immediate operands, so a constant has to be put in a
// register.
//
//     %y = and %x, 255        becomes     %c = copy 255
//                                         %y = and %x, %c
//
// Within a block, each constant is loaded once. Within a loop, it is loaded in the loop's preheader, which is always
// safe since a copy of a constant has no effect. It then competes for a register like any other value. One that loses
// is rematerialised at each use (spill.cpp), which is no worse than never having tried.
//
// A nest of loops that has registers to spare loads its constants once, before the outermost loop. At -O2 it spares one
// for the number 2 as well, since one ADD is quicker than two INCs.
#include "steps.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/loops.hpp"

#include <bit>
#include <map>
#include <set>

namespace triad::backends::sal {
namespace {

using ir::Value;

/// The forms with INC, SHL, JMPZ and the like have their constant second.
void putConstantSecond(ir::Instruction& instruction) {
    const bool branches = instruction.opcode == ir::Opcode::Branch;
    if ((branches || ir::isCommutative(instruction.opcode)) && !instruction.operands[0].isRegister() &&
        instruction.operands[1].isRegister()) {
        std::swap(instruction.operands[0], instruction.operands[1]);
        instruction.condition = ir::mirrored(instruction.condition);
        // The register's "not negative" mark moves with it. A constant needs none.
        instruction.nonNegativeOperands = static_cast<std::uint8_t>(instruction.nonNegativeOperands >> 1 & 1);
    }
}

class ConstantLoader {
public:
    ConstantLoader(ir::Function& function, opt::Level level)
        : function_(function), shares_(level != opt::Level::None), wantsSize_(level == opt::Level::Size) {}

    void run() {
        if (shares_) {
            opt::addPreheaders(function_);
        }
        const opt::Structure structure(function_);
        const IdVector<ir::BlockId, opt::LoopId> nests = findNestsWithRoom(structure.loops);
        for (const ir::BlockId block : structure.flow.order()) {
            const opt::LoopId loop = nests[block] ? nests[block] : structure.loops.loopOf(block);
            // Saving a constant around a call takes as many bytes as loading it again.
            const bool hoists =
                shares_ && loop && !(wantsSize_ && opt::makesCalls(function_, structure.loops.blocks(loop)));
            if (shares_ && !hoists) {
                shiftForMasks(function_[block]);
            }
            loadFor(block, hoists ? structure.loops[loop].preheader : ir::BlockId());
        }
        for (const auto& [key, holder] : hoisted_) {
            ir::Block& preheader = function_[key.first];
            opt::insertBeforeTerminator(preheader, ir::makeCopy(holder, key.second, preheader.terminator().span));
        }
    }

private:
    /// For each block, the outermost nest around it that makes no calls and has a register for each of its constants.
    IdVector<ir::BlockId, opt::LoopId> findNestsWithRoom(const opt::LoopForest& loops) {
        IdVector<ir::BlockId, opt::LoopId> nests(function_.blocks.size());
        IdVector<ir::BlockId, int> pressures;
        for (auto index = loops.size(); shares_ && index-- > 0;) {
            const opt::LoopId loop(index);
            if (loops[loop].isInnermost || nests[loops[loop].header] ||
                opt::makesCalls(function_, loops.blocks(loop))) {
                continue;
            }
            if (pressures.empty()) {
                pressures = measurePressure(function_);
            }
            int spare = registerCount;
            for (const ir::BlockId block : loops.blocks(loop)) {
                spare = std::min(spare, static_cast<int>(registerCount) - pressures[block]);
            }
            spare -= countConstants(loops.blocks(loop));
            if (spare >= 0) {
                std::ranges::for_each(loops.blocks(loop), [&](ir::BlockId block) { nests[block] = loop; });
            }
            if (spare > 0 && !wantsSize_) {
                keepTwoInRegister(loops, loop);
            }
        }
        return nests;
    }

    int countConstants(std::span<const ir::BlockId> blocks) {
        std::set<Value> constants;
        for (const ir::BlockId block : blocks) {
            for (ir::Instruction& instruction : function_[block].instructions) {
                putConstantSecond(instruction);
                for (std::size_t index = 0; index < instruction.operands.size(); ++index) {
                    if (!instruction.operands[index].isRegister() && needsRegister(instruction, index)) {
                        constants.insert(instruction.operands[index]);
                    }
                }
            }
        }
        return static_cast<int>(constants.size());
    }

    /// That pays only if an inner loop steps by two.
    void keepTwoInRegister(const opt::LoopForest& loops, opt::LoopId nest) {
        if (std::ranges::none_of(loops.blocks(nest).subspan(loops.ownBlocks(nest).size()), [&](ir::BlockId block) {
                return std::ranges::any_of(function_[block].instructions, stepsByTwo);
            })) {
            return;
        }
        const Register two = hoisted_[{loops[nest].preheader, Value::constant(2)}] = function_.newRegister();
        for (const ir::BlockId block : loops.blocks(nest)) {
            for (ir::Instruction& step : function_[block].instructions) {
                if (stepsByTwo(step)) {
                    stepBy(two, step);
                }
            }
        }
    }

    /// A mask of low bits is a byte shorter as two shifts, unless its register would serve again.
    void shiftForMasks(ir::Block& block) {
        std::map<Value, int> useCounts;
        opt::forEachUse(block, [&](Value value) { ++useCounts[value]; });
        for (std::size_t index = 0; index < block.instructions.size(); ++index) {
            ir::Instruction& masking = block.instructions[index];
            if (masking.opcode != ir::Opcode::And || !masking.operands[1].isConstant()) {
                continue;
            }
            const auto mask = static_cast<std::uint16_t>(masking.operands[1].number);
            const int cleared = std::countl_zero(mask);
            if (useCounts[masking.operands[1]] == 1 && cleared > 0 &&
                cleared + std::countr_one(mask) == target.width.bits() && mask != 0) {
                const ir::Instruction back = ir::makeBinary(ir::Opcode::ShiftRightLogical, masking.result(),
                                                            masking.result(), Value::constant(cleared), masking.span);
                masking.opcode = ir::Opcode::Multiply;
                masking.operands[1] = Value::constant(target.width.shiftLeft(1, cleared));
                block.instructions.insert(block.instructions.begin() + static_cast<std::ptrdiff_t>(++index), back);
            }
        }
    }

    /// `x + -48` becomes `x - 48`, if the loop has that constant already.
    void subtractIfAtHand(ir::Instruction& sum, ir::BlockId preheader) const {
        if (sum.opcode == ir::Opcode::Add && sum.operands[1].isConstant() && needsRegister(sum, 1)) {
            const Value opposite = Value::constant(target.width.negate(sum.operands[1].number));
            if (sum.operands[1].number < 0 && hoisted_.contains({preheader, opposite})) {
                sum.opcode = ir::Opcode::Subtract;
                sum.operands[1] = opposite;
            }
        }
    }

    /// With a preheader, the constants are loaded there, and otherwise in the block itself.
    void loadFor(ir::BlockId block, ir::BlockId preheader) {
        std::vector<ir::Instruction> rewritten;
        std::map<Value, Register> inBlock;
        for (ir::Instruction& instruction : function_[block].instructions) {
            putConstantSecond(instruction);
            subtractIfAtHand(instruction, preheader);
            for (std::size_t index = 0; index < instruction.operands.size(); ++index) {
                Value& operand = instruction.operands[index];
                if (operand.isRegister() || !needsRegister(instruction, index)) {
                    continue;
                }
                Register& holder = preheader ? hoisted_[{preheader, operand}] : inBlock[operand];
                if (!holder || !shares_) {
                    holder = function_.newRegister();
                    if (!preheader) {
                        rewritten.push_back(ir::makeCopy(holder, operand, instruction.span));
                    }
                }
                // A constant's sign is plain to see, but that of the register which replaces it has to be marked.
                instruction.nonNegativeOperands |=
                    static_cast<std::uint8_t>(instruction.isNonNegative(index) ? 1U << index : 0);
                operand = holder;
            }
            rewritten.push_back(std::move(instruction));
        }
        function_[block].instructions = std::move(rewritten);
    }

    ir::Function& function_;
    bool shares_;
    bool wantsSize_;
    std::map<std::pair<ir::BlockId, Value>, Register> hoisted_;
};

} // namespace

bool needsRegister(const ir::Instruction& instruction, std::size_t operand) {
    const Value value = instruction.operands[operand];
    const bool isSecondNumber = operand == 1 && value.isConstant();
    switch (instruction.opcode) {
    case ir::Opcode::Copy:
        return false;
    case ir::Opcode::Call:
    case ir::Opcode::Return:
    case ir::Opcode::Exit:
    case ir::Opcode::Assembly:
        return value.isSlot(); // forming its address may take a second register
    case ir::Opcode::Load:
    case ir::Opcode::Store:
        // The value to store; and the address of a device, which only LOADI and STORI reach.
        return operand == 2 || (operand == 0 && value.isConstant() && instruction.access != ir::Access::Plain);
    case ir::Opcode::Add:
        return !isSecondNumber || std::abs(value.number) > 2; // INC and DEC
    case ir::Opcode::Multiply:
        return !isSecondNumber || value.is(1) || !std::has_single_bit(target.width.toUnsigned(value.number)); // SHL
    case ir::Opcode::Branch:
        return !isSecondNumber || !value.is(0) || ir::isUnsigned(instruction.condition); // JMPZ and JMPN
    default:
        return !isSecondNumber || !ir::isShift(instruction.opcode);
    }
}

bool stepsByTwo(const ir::Instruction& instruction) {
    return instruction.opcode == ir::Opcode::Add && instruction.operands[0].isRegister() &&
           (instruction.operands[1].is(2) || instruction.operands[1].is(-2));
}

void stepBy(Register two, ir::Instruction& step) {
    step.opcode = step.operands[1].is(2) ? ir::Opcode::Add : ir::Opcode::Subtract;
    step.operands[1] = two;
}

void reuseFinalZeros(ir::Function& function) {
    const ir::ControlFlow flow(function);
    for (const ir::Block& block : function.blocks) {
        const ir::Instruction& test = block.terminator();
        if (test.opcode != ir::Opcode::Branch || test.condition != ir::Condition::NotEqual || !test.operands[1].is(0) ||
            !test.operands[0].isRegister() || flow.predecessors(block.successors[1]).size() != 1) {
            continue;
        }
        for (ir::Instruction& next : function[block.successors[1]].instructions) {
            if (next.opcode == ir::Opcode::Copy && next.operands[0].is(0)) {
                next.operands[0] = test.operands[0];
                break;
            }
            if (next.results.contains(test.operands[0].asRegister())) {
                break;
            }
        }
    }
}

void loadConstants(ir::Function& function, opt::Level level) {
    ConstantLoader(function, level).run();
}

} // namespace triad::backends::sal
