// Instruction selection for abCore16, by macro expansion: each instruction of the legalised IR, whose registers are now
// the machine's, becomes a fixed sequence.
//
//     R2 = add R0, R1         becomes     MOV R2, R0;  ADD R2, R1
//     R1 = sub R0, R1         becomes     SUB R1, R0;  NOT R1;  INC R1
//     R0 = add R0, 2          becomes     INC R0;  INC R0
//
// In the second line a move would overwrite R1, so the code computes R1 - R0 and negates that.
//
// Calls follow calling_convention.hpp. Memory accesses are in frame.cpp, and comparisons in branches.cpp.
#include "branches.hpp"
#include "calling_convention.hpp"
#include "frame.hpp"
#include "liveness.hpp"
#include "locations.hpp"
#include "triad/backends/common/block_order.hpp"
#include "triad/backends/common/parallel_move.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/frequency.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

namespace triad::backends::sal {
namespace {

using ir::Value;

Opcode counterpartOf(ir::Opcode opcode) {
    switch (opcode) {
    case ir::Opcode::Add:
        return Opcode::Add;
    case ir::Opcode::Subtract:
        return Opcode::Sub;
    case ir::Opcode::Multiply:
        return Opcode::Mul;
    case ir::Opcode::And:
        return Opcode::And;
    case ir::Opcode::Or:
        return Opcode::Or;
    case ir::Opcode::ShiftLeft:
        return Opcode::Shl;
    case ir::Opcode::ShiftRightLogical:
        return Opcode::Shr;
    case ir::Opcode::Xor:
        return Opcode::Xor;
    default:
        failInvariant("legalisation leaves only operations that abCore16 has");
    }
}

class Selector {
public:
    Selector(const FunctionContext& context, bool isEntry)
        : context_(context), function_(context.function), isEntry_(isEntry), writer_(routine(), context.code),
          frame_(context, writer_) {}

    void run() {
        const std::vector<ir::BlockId> order = orderBlocks(context_.function, context_.level);
        live_ = findLiveRegisters(function_);
        if (context_.level != opt::Level::None) {
            structure_.emplace(function_);
        }
        if (context_.level == opt::Level::Speed) {
            exitOfCopiedTest_ = findTestsToDuplicate(function_);
        }
        while (labels_.size() < function_.blocks.size()) {
            labels_.add(writer_.newLabel());
        }
        writer_.place(labelOf(context_.id));
        writer_.setSpan(function_.span);
        frame_.open();
        receive(function_.parameters, live_[ir::entryBlock][0], routine().convention.arguments);

        for (std::size_t position = 0; position < order.size(); ++position) {
            const ir::BlockId id = order[position];
            next_ = position + 1 < order.size() ? labels_[order[position + 1]] : Label();
            writer_.place(labels_[id]);
            selectBlock(id);
        }
        if (context_.level != opt::Level::None) {
            optimisePeepholes(routine(), context_.code, context_.level);
        }
        findClobbered();
        routine().stackUse.deepest =
            frame_.stackBytes() + std::max({writer_.mostSavedBytes(), pushedByHand_,
                                            callsFaultStub_ || routine().hasJumpTable ? Word{target.wordSize} : 0});
        if (function_.interruptLine) {
            preserveRegisters();
        }
        if (context_.handWritten != nullptr) {
            context_.handWritten->expandInline(routine());
        }
    }

private:
    Routine& routine() const { return context_.code.routines[context_.id]; }

    void selectBlock(ir::BlockId id) {
        block_ = id;
        for (std::size_t index = 0; index < function_[id].instructions.size(); ++index) {
            writer_.setSpan(function_[id].instructions[index].span);
            writer_.points().pickUp(function_[id].instructions[index], std::nullopt, locator());
            select(function_[id].instructions[index], live_[id][index + 1]);
            checkInvariant(writer_.savedBytes() == 0, "what an instruction pushes, it also pops");
        }
    }

    PointCarrier::Locate locator() const {
        return [this](const ir::Binding& each) { return locate(each, context_.code); };
    }

    /// The markers on the way to each side go on the jumps that lead there, and after the code if it falls through.
    void branch(const ir::Instruction& instruction) {
        const std::size_t firstBlock = routine().blocks.size() - 1;
        std::size_t first = routine().blocks.back().instructions.size();
        emitBranch(writer_, instruction, {successor(0), successor(1), next_, successor(likelierSide())});
        for (Block& block : std::span(routine().blocks).subspan(firstBlock)) {
            for (Instruction& each : std::span(block.instructions).subspan(std::exchange(first, 0))) {
                if (each.target == successor(0) || each.target == successor(1)) {
                    putOnJump(instruction, each.target == successor(0) ? 0 : 1, locator(), each.points);
                }
            }
        }
        if (successor(0) == next_ || successor(1) == next_) {
            writer_.points().pickUp(instruction, successor(0) == next_ ? 0 : 1, locator());
        }
    }

    std::size_t likelierSide() const {
        constexpr double evenChance = 0.5;
        return structure_ && opt::chanceOfFirstSuccessor(function_, structure_->loops, block_) < evenChance ? 1 : 0;
    }

    Label successor(std::size_t side) const { return labels_[function_[block_].successors[side]]; }

    void select(const ir::Instruction& instruction, RegisterSet liveAfter) {
        switch (instruction.opcode) {
        case ir::Opcode::Copy:
            return frame_.loadValue(instruction.result(), instruction.operands[0], liveAfter);
        case ir::Opcode::Load:
        case ir::Opcode::Store:
            return frame_.access(instruction, liveAfter);
        case ir::Opcode::Call:
            return call(instruction, liveAfter);
        case ir::Opcode::Print:
            writer_.emit(Opcode::Out, instruction.operands[0].asRegister()).output = instruction.output;
            return;
        case ir::Opcode::EnableInterrupts:
        case ir::Opcode::DisableInterrupts:
            writer_.emit(instruction.opcode == ir::Opcode::EnableInterrupts ? Opcode::Ei : Opcode::Di);
            return;
        case ir::Opcode::HandlerAddress:
            writer_.emit(Opcode::Load, instruction.result()).target = labelOf(instruction.callee);
            return;
        case ir::Opcode::ReadNumber:
            writer_.emit(Opcode::Inp, instruction.result());
            return;
        case ir::Opcode::HeapStart:
        case ir::Opcode::HeapEnd:
            writer_.emit(Opcode::Load, instruction.result()).target =
                instruction.opcode == ir::Opcode::HeapStart ? context_.code.heapStart : context_.code.heapEnd;
            return;
        case ir::Opcode::Assembly:
            return handWritten(instruction, liveAfter);
        case ir::Opcode::Exit:
            return haltWithStatus(instruction);
        case ir::Opcode::Jump:
            return jump();
        case ir::Opcode::Branch:
            return branch(instruction);
        case ir::Opcode::Return:
            return leave(instruction);
        case ir::Opcode::Trap:
            return trap(instruction);
        default:
            checkInvariant(ir::isArithmetic(instruction.opcode), "every other instruction has a case above");
            return compute(instruction);
        }
    }

    void compute(const ir::Instruction& instruction) {
        const Register result = instruction.result();
        const Register left = instruction.operands[0].asRegister();
        const Value right = instruction.operands.back();
        if (ir::isUnary(instruction.opcode)) {
            writer_.move(result, left);
            invert(result, instruction.opcode == ir::Opcode::Negate);
        } else if (right.isConstant()) {
            writer_.move(result, left);
            computeWithNumber(instruction.opcode, result, right.number);
        } else if (right.asRegister() == result && left != result) {
            writer_.emit(counterpartOf(instruction.opcode), result, left);
            if (instruction.opcode == ir::Opcode::Subtract) {
                invert(result, true);
            }
        } else {
            writer_.move(result, left);
            writer_.emit(counterpartOf(instruction.opcode), result, right.asRegister());
        }
    }

    void invert(Register value, bool negates) {
        writer_.emit(Opcode::Not, value);
        if (negates) {
            writer_.emit(Opcode::Inc, value);
        }
    }

    /// Only the numbers that needsRegister() lets through come here: 1 or 2 to add, a power of two to multiply by, and
    /// the count of a shift.
    void computeWithNumber(ir::Opcode opcode, Register value, Word number) {
        if (opcode == ir::Opcode::Add) {
            for (Word step = 0; step < std::abs(number); ++step) {
                writer_.emit(number > 0 ? Opcode::Inc : Opcode::Dec, value);
            }
        } else if (opcode != ir::Opcode::Multiply) {
            writer_.emit(counterpartOf(opcode), value, {}, number);
        } else if (number == 2) {
            writer_.emit(Opcode::Add, value, value);
        } else {
            writer_.emit(Opcode::Shl, value, {}, std::countr_zero(target.width.toUnsigned(number)));
        }
    }

    /// A parallel move, which breaks a cycle by way of the stack.
    void moveAtOnce(const std::vector<Move>& moves) {
        constexpr std::uint32_t stack = registerCount;
        for (const Move move : sequenceMoves(moves, stack)) {
            if (move.to == stack) {
                writer_.save(only(Register(move.from)));
            } else if (move.from == stack) {
                writer_.restore(only(Register(move.to)));
            } else {
                writer_.move(Register(move.to), Register(move.from));
            }
        }
    }

    /// Puts each value in the register that `registerAt` gives for its position, unless that is absent.
    template <class RegisterAt>
    void send(const ir::Operands& values, RegisterAt registerAt) {
        std::vector<Move> moves;
        for (std::size_t index = 0; index < values.size(); ++index) {
            if (values[index].isRegister()) {
                moves.push_back({registerAt(index).index, values[index].index});
            }
        }
        moveAtOnce(moves);
        for (std::size_t index = 0; index < values.size(); ++index) {
            if (!values[index].isRegister() && registerAt(index)) {
                frame_.loadValue(registerAt(index), values[index], allRegisters);
            }
        }
    }

    void send(const ir::Operands& values, const Positions& positions) {
        checkInvariant(values.size() <= argumentRegisterCount, "extra arguments and results go through memory");
        send(values, [&](std::size_t position) { return positions[position]; });
    }

    /// Takes the values that are live from the registers that `registerAt` gives for their positions.
    template <class Registers, class RegisterAt>
    void receive(const Registers& destinations, RegisterSet live, RegisterAt registerAt) {
        std::vector<Move> moves;
        for (std::size_t index = 0; index < destinations.size(); ++index) {
            if ((live & only(destinations[index])) != 0) {
                moves.push_back({destinations[index].index, registerAt(index).index});
            }
        }
        moveAtOnce(moves);
    }

    template <class Registers>
    void receive(const Registers& destinations, RegisterSet live, const Positions& positions) {
        receive(destinations, live, [&](std::size_t position) { return positions[position]; });
    }

    void handWritten(const ir::Instruction& instruction, RegisterSet liveAfter) {
        const RegisterPlan plan = context_.handWritten->planRegisters(instruction);
        const HandWrittenCode::Entry entry =
            context_.handWritten->assemble(instruction, [&](Value value) { return frame_.numberOf(value); });
        const RegisterSet saved = plan.overwritten & liveAfter & ~resultsOf(instruction);
        writer_.save(saved);
        send(instruction.operands, [&](std::size_t position) { return plan.ofOperands[position]; });
        Instruction& call = writer_.emit(Opcode::Call);
        call.target = entry.label;
        call.implicitWrites = plan.overwritten;
        for (const Register input : plan.ofOperands) {
            call.implicitReads |= input ? only(input) : 0;
        }
        pushedByHand_ = std::max(pushedByHand_, writer_.savedBytes() + entry.stackBytes);
        receive(instruction.results, liveAfter, [&](std::size_t position) { return plan.ofResults[position]; });
        writer_.restore(saved);
    }

    void call(const ir::Instruction& instruction, RegisterSet liveAfter) {
        const Convention& convention = context_.code.routines[instruction.callee].convention;
        const RegisterSet overwritten = overwrittenByCall(instruction, context_.code, [&](std::size_t position) {
            return instruction.operands[position] == Value(convention.arguments[position]);
        });
        const RegisterSet saved = overwritten & liveAfter & ~resultsOf(instruction);
        writer_.save(saved);
        send(instruction.operands, convention.arguments);
        writer_.call(labelOf(instruction.callee), convention.arguments.firstOnes(instruction.operands.size()));
        routine().stackUse.calls.push_back(
            {instruction.callee, frame_.stackBytes() + writer_.savedBytes() + target.wordSize});
        receive(instruction.results, liveAfter, convention.results);
        writer_.restore(saved);
    }

    /// A jump to a loop's test may be replaced by a copy of the test (see tail_duplication.cpp). The test's block is
    /// then selected again, here. Meanwhile the loop's exit has the label `wayOut` and counts as the next block. So the
    /// copy branches into the loop, and otherwise falls through to a JMP to the real exit.
    void jump() {
        const auto exit = exitOfCopiedTest_.find(block_);
        if (successor(0) == next_ || exit == exitOfCopiedTest_.end()) {
            return jumpTo(successor(0));
        }
        const Label wayOut = writer_.newLabel();
        const Label exitLabel = std::exchange(labels_[exit->second], wayOut);
        const Label next = std::exchange(next_, wayOut);
        selectBlock(function_[block_].successors[0]);
        labels_[exit->second] = exitLabel;
        next_ = next;
        writer_.place(wayOut);
        jumpTo(exitLabel);
    }

    void jumpTo(Label label) {
        if (label != next_) {
            writer_.jump(Opcode::Jmp, label);
        }
    }

    void leave(const ir::Instruction& instruction) {
        send(instruction.operands, routine().convention.results);
        frame_.close();
        if (isEntry_) {
            halt();
        } else {
            writer_.emit(function_.interruptLine ? Opcode::Reti : Opcode::Ret).implicitReads =
                routine().convention.results.firstOnes(instruction.operands.size());
        }
    }

    /// A simulator takes a LOAD of the fault mark followed by HALT for a fault. If a normal end happens to have a LOAD
    /// of that register before its HALT, a NOP goes between them.
    void halt() {
        const std::vector<Instruction>& before = routine().blocks.back().instructions;
        if (!before.empty() && before.back().opcode == Opcode::Load &&
            writtenBy(before.back()).index == abcore16::faultMarkRegister) {
            writer_.emit(Opcode::Nop);
        }
        writer_.emit(Opcode::Halt);
    }

    void haltWithStatus(const ir::Instruction& instruction) {
        if (instruction.operands[0].is(0)) {
            return halt();
        }
        const Register mark(abcore16::faultMarkRegister);
        send(instruction.operands, Positions());
        writer_.emit(Opcode::Load, mark, {}, abcore16::exitMark);
        Instruction& last = writer_.emit(Opcode::Halt);
        last.implicitReads = firstRegisters(1) | only(mark);
        last.followsAtOnce = true;
    }

    // A shared stub is reached by a CALL, so that the return address tells a simulator which line failed.
    void trap(const ir::Instruction& instruction) {
        const auto& stubs = context_.code.faultStubs;
        const auto stub =
            std::find_if(stubs.begin(), stubs.end(), [&](const auto& each) { return each.fault == instruction.fault; });
        if (stub != stubs.end() && mayShareFault(instruction)) {
            callsFaultStub_ = true;
            writer_.append({.opcode = Opcode::Call,
                            .target = stub->label,
                            .span = instruction.span,
                            .message = instruction.message});
            return;
        }
        for (const Instruction& each : raiseFault(instruction.fault, instruction.span, instruction.message)) {
            writer_.append(each);
        }
    }

    /// Records the registers that the routine and its callees write. Code that ends in a fault never returns, so it
    /// does not count.
    void findClobbered() {
        RegisterSet clobbered = 0;
        for (const Block& block : routine().blocks) {
            RegisterSet written = 0;
            for (const Instruction& instruction : block.instructions) {
                written |= instruction.implicitWrites | (writtenBy(instruction) ? only(writtenBy(instruction)) : 0);
                clobbered |= jumpsWithinRoutine(instruction) ? written : 0;
            }
            clobbered |= block.instructions.empty() || block.instructions.back().opcode != Opcode::Halt ? written : 0;
        }
        for (const ir::FunctionId callee : context_.calls.callees(context_.id)) {
            clobbered |= callee == context_.id ? 0 : context_.code.routines[callee].clobbered;
        }
        routine().clobbered = clobbered;
    }

    /// A handler has no caller to save registers for it. Which ones it uses is known only now, so this writes it again
    /// with a PUSH of each at the start, and a POP before each RETI.
    void preserveRegisters() {
        const Word bytes = Word{target.wordSize} * std::popcount(routine().clobbered);
        routine().stackUse.deepest += bytes;
        std::ranges::for_each(routine().stackUse.calls, [&](StackUse::Call& call) { call.depth += bytes; });
        std::ranges::for_each(routine().slotPlaces, [&](Word& place) { place -= bytes; });

        for (Block& block : std::exchange(routine().blocks, {})) {
            writer_.place(block.label);
            writer_.setSpan(function_.span);
            writer_.save(block.label == labelOf(context_.id) ? routine().clobbered : 0);
            for (Instruction& instruction : block.instructions) {
                writer_.setSpan(instruction.span);
                if (instruction.opcode == Opcode::Reti) {
                    writer_.points().pickUp(instruction.points);
                }
                writer_.restore(instruction.opcode == Opcode::Reti ? routine().clobbered : 0);
                writer_.append(instruction);
            }
        }
    }

    const FunctionContext& context_;
    const ir::Function& function_;
    bool isEntry_;
    Writer writer_;
    Frame frame_;
    IdVector<ir::BlockId, Label> labels_;
    IdVector<ir::BlockId, std::vector<RegisterSet>> live_; ///< before each instruction, and at the end of the block
    std::map<ir::BlockId, ir::BlockId> exitOfCopiedTest_;
    std::optional<opt::Structure> structure_;
    ir::BlockId block_;
    Label next_; ///< of the block that comes after this one
    bool callsFaultStub_ = false;
    Word pushedByHand_ = 0; ///< the deepest that hand-written code takes the stack
};

} // namespace

void select(const FunctionContext& context, bool isEntry) {
    Selector(context, isEntry).run();
}

} // namespace triad::backends::sal
