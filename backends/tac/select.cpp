// Instruction selection for tac, by macro expansion: each instruction of the legalised IR becomes a fixed sequence,
// which is mostly a single instruction. Those that fold_operands.cpp has marked become operands of a later one.
//
//     %r = call @twice(%n)                mov n t1        into the callee's own cell
//     print number %r         becomes     jsr twice
//                                         out t2          from the cell in which every function leaves its result
//
// JSR stores the return address in the cell that opens the subroutine. A recursive function would overwrite that, so on
// entry it makes a frame and moves the address there. Making the frame subtracts from the stack pointer, and a borrow
// means that the stack has overflowed.
#include "branches.hpp"
#include "locations.hpp"
#include "operands.hpp"
#include "triad/backends/common/block_order.hpp"
#include "triad/backends/common/parallel_move.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::backends::tac {
namespace {

using ir::Register;
using Mode = Operand::Mode;

/// An instruction that lacks only its destination.
struct Operation {
    Opcode opcode;
    SmallVector<Operand, 3> sources;
};

struct Transfer {
    Operand from;
    Operand to; ///< a plain cell
};

Opcode opcodeForOutput(OutputKind kind) {
    if (!goesToStandardOutput(kind)) {
        return kind == OutputKind::ErrorCharacter ? Opcode::Errc : Opcode::Msgc;
    }
    return kind == OutputKind::Character ? Opcode::Outc : Opcode::Out;
}

class Selector {
public:
    Selector(const ir::Module& module, ir::FunctionId id, const IdVector<ir::FunctionId, Homes>& homes, Code& code,
             Writer& writer)
        : module_(module), id_(id), function_(module[id]), width_(module.target.width), allHomes_(homes),
          homes_(homes[id]), code_(code), writer_(writer), operands_(module, function_, homes_, code, writer) {}

    void run(const std::vector<ir::BlockId>& order, opt::Level level) {
        usesSlowPaths_ = level == opt::Level::Speed;
        writer_.beginFunction(function_.blocks.size());
        stackOverflow_ = writer_.newLabel();
        writer_.setSpan(function_.span);
        if (id_ != module_.entry) {
            enter();
        }
        for (std::size_t position = 0; position < order.size(); ++position) {
            block_ = &function_[order[position]];
            prefetchAfter(*block_, function_);
            // After the last block, any label that is not a block's will do as the next one.
            next_ = position + 1 < order.size() ? Writer::labelOf(order[position + 1]) : stackOverflow_;
            writer_.place(Writer::labelOf(order[position]));
            for (const ir::Instruction& instruction : block_->instructions) {
                writer_.setSpan(instruction.span);
                if (!instruction.markers.empty()) {
                    writer_.points().pickUp(instruction, std::nullopt, locator());
                }
                select(instruction);
            }
            checkInvariant(!toBeStored_, "a folded operation is followed by its store");
        }
        for (const SlowPath& slowPath : slowPaths_) {
            emitSlowPath(writer_, slowPath, width_);
        }
        if (homes_.frameSize > 0) {
            writer_.place(stackOverflow_);
            writer_.setSpan(function_.span);
            trap(Fault::StackOverflow, {});
        }
        writer_.endFunction();
    }

private:
    PointCarrier::Locate locator() {
        return [this](const ir::Binding& each) { return operands_.locate(*each.value); };
    }

    Operand own(Mode mode) const { return {mode, {}, {}, id_.index}; }
    Operand inFrame(Word offset) const { return {Mode::Direct, code_.stack, code_.stackPointer, offset}; }

    void moveStackPointer(Opcode opcode) {
        const Operand pointer = Operand::cell(code_.stackPointer);
        writer_.emit(opcode, {pointer, Operand::immediate(homes_.frameSize), pointer});
    }

    void enter() {
        writer_.emit(Opcode::Nop).opens = id_; // printed as SRS
        if (homes_.frameSize > 0) {
            moveStackPointer(Opcode::Sub);
            writer_.emit(Opcode::Jcs, {stackOverflow_});
            writer_.move(own(Mode::Subroutine), inFrame(homes_.frameSize - 1));
        }
        for (std::size_t index = 0; index < function_.parameters.size(); ++index) {
            writer_.move(homes_.arguments[index], homes_.registers[function_.parameters[index]]);
        }
    }

    void select(const ir::Instruction& instruction) {
        const bool computes = ir::isArithmetic(instruction.opcode) || instruction.opcode == ir::Opcode::Load;
        if (computes && homes_.isFolded[instruction.result()]) {
            defer(instruction);
            return;
        }
        if (ir::isDivision(instruction.opcode)) {
            divide(instruction);
        } else if (computes) {
            complete(operationOf(instruction), operands_.of(instruction.result()));
        } else if (instruction.isTerminator()) {
            terminate(instruction);
        } else if (instruction.opcode == ir::Opcode::Store) {
            store(instruction);
        } else if (instruction.opcode == ir::Opcode::Call) {
            call(instruction);
        } else if (instruction.opcode == ir::Opcode::ReadByte || instruction.opcode == ir::Opcode::ReadClock) {
            const Operand cell = writer_.scratch();
            writer_.emit(instruction.opcode == ir::Opcode::ReadByte ? Opcode::Inpc : Opcode::Tick, {cell});
            receive(instruction.result(), cell);
        } else {
            checkInvariant(instruction.opcode == ir::Opcode::Print,
                           "the lowering refuses devices, interrupts and assembly on tac");
            print(instruction);
        }
        writer_.releaseScratch();
    }

    /// Emits nothing for a folded instruction, but notes it for the one that it is folded into.
    void defer(const ir::Instruction& instruction) {
        if (instruction.opcode == ir::Opcode::Load) {
            operands_.bind(instruction.result(), operands_.accessedBy(instruction));
        } else {
            toBeStored_ = operationOf(instruction);
        }
    }

    Operation operationOf(const ir::Instruction& instruction) {
        if (instruction.opcode == ir::Opcode::Load) {
            return {Opcode::Mov, {operands_.accessedBy(instruction)}};
        }
        const Operand left = operands_.of(instruction.operands[0]);
        const ir::Value second = instruction.operands.back();
        const auto binary = [&](Opcode opcode) { return Operation{opcode, {left, operands_.of(second)}}; };
        // A longer shift is a multiplication or a division by a power of two.
        const auto shift = [&](Opcode byOne, Opcode byPower) {
            return second.is(1) ? Operation{byOne, {left}}
                                : Operation{byPower, {left, Operand::immediate(width_.shiftLeft(1, second.number))}};
        };
        switch (instruction.opcode) {
        case ir::Opcode::Negate:
            return {Opcode::Com, {left}};
        case ir::Opcode::Complement:
            return {Opcode::Not, {left}};
        case ir::Opcode::Add:
            return second.isConstant() && second.number < 0
                       ? Operation{Opcode::Sub, {left, Operand::immediate(width_.negate(second.number))}}
                       : binary(Opcode::Add);
        case ir::Opcode::Subtract:
            return binary(Opcode::Sub);
        case ir::Opcode::Multiply:
            return second.is(2) ? Operation{Opcode::Shl, {left}} : binary(Opcode::Mul);
        case ir::Opcode::Divide:
        case ir::Opcode::Remainder:
            return binary(Opcode::Div);
        case ir::Opcode::And:
            return binary(Opcode::And);
        case ir::Opcode::Or:
            return binary(Opcode::Ior);
        case ir::Opcode::Xor:
            return binary(Opcode::Xor);
        case ir::Opcode::ShiftLeft:
            return shift(Opcode::Shl, Opcode::Mul);
        case ir::Opcode::ShiftRightLogical:
            return shift(Opcode::Shr, Opcode::Div);
        case ir::Opcode::Copy:
            return {Opcode::Mov, {left}};
        default:
            failInvariant("legalisation leaves only operations that tac has");
        }
    }

    /// Emits an operation with its destination. MUL and DIV would spoil the cell after that, so they may have to go
    /// through another. Returns the cell that the instruction itself wrote.
    Operand complete(Operation operation, Operand destination) {
        if (operation.opcode == Opcode::Mov) {
            writer_.move(operation.sources[0], destination);
            return destination;
        }
        const bool isWide = operation.opcode == Opcode::Mul || operation.opcode == Opcode::Div;
        const Operand written = isWide ? writer_.wideCell(destination) : destination;
        operation.sources.push_back(written);
        writer_.emit(operation.opcode, std::move(operation.sources));
        writer_.move(written, destination);
        return written;
    }

    /// Takes a value from the cell where the machine or a callee left it.
    void receive(Register result, Operand from) {
        if (homes_.isFolded[result]) {
            operands_.bind(result, from);
        } else if (homes_.isRead[result]) {
            writer_.move(from, operands_.of(result));
        }
    }

    void divide(const ir::Instruction& division) {
        const Operand home = operands_.of(division.results[0]);
        if (Operation operation = operationOf(division);
            !homes_.isFolded[division.results[1]] && home.isPlainCell() &&
            homes_.registers[division.results[1]] == Operand::cell(home.data, 1)) {
            operation.sources.push_back(home);
            writer_.emit(operation.opcode, std::move(operation.sources));
            return;
        }
        const Operand quotient = complete(operationOf(division), home);
        receive(division.results[1], Operand::cell(quotient.data, 1));
    }

    void store(const ir::Instruction& instruction) {
        const Operand place = operands_.accessedBy(instruction);
        complete(toBeStored_ ? *toBeStored_ : Operation{Opcode::Mov, {operands_.of(instruction.operands[2])}}, place);
        toBeStored_.reset();
    }

    /// A parallel move. Only a plain cell can be both a source and a destination, so the other sources can wait.
    void transferAtOnce(const std::vector<Transfer>& transfers) {
        constexpr std::uint32_t spare = UINT32_MAX;
        std::vector<Move> betweenCells;
        for (const Transfer& transfer : transfers) {
            if (transfer.from.isPlainCell()) {
                betweenCells.push_back({transfer.to.data.index, transfer.from.data.index});
            }
        }
        Operand spareCell;
        for (const Move move : sequenceMoves(betweenCells, spare)) {
            spareCell = move.to == spare ? writer_.scratch() : spareCell;
            const auto cell = [&](std::uint32_t index) {
                return index == spare ? spareCell : Operand::cell(DataId(index));
            };
            writer_.move(cell(move.from), cell(move.to));
        }
        for (const Transfer& transfer : transfers) {
            if (!transfer.from.isPlainCell()) {
                writer_.move(transfer.from, transfer.to);
            }
        }
    }

    void call(const ir::Instruction& instruction) {
        const Homes& callee = allHomes_[instruction.callee];
        std::vector<Transfer> arguments;
        const bool isPassed = toBeStored_.has_value(); // it is then the only argument
        if (isPassed) {
            complete(*std::exchange(toBeStored_, std::nullopt), callee.arguments[0]);
        }
        for (std::size_t index = 0; index < instruction.operands.size(); ++index) {
            if (!isPassed && callee.isRead[module_[instruction.callee].parameters[index]]) {
                arguments.push_back({operands_.of(instruction.operands[index]), callee.arguments[index]});
            }
        }
        transferAtOnce(arguments);
        writer_.emit(Opcode::Jsr, {{Mode::Subroutine, {}, {}, instruction.callee.index}});
        for (std::size_t index = 0; index < instruction.results.size(); ++index) {
            receive(instruction.results[index], writer_.resultCell(index));
        }
    }

    void print(const ir::Instruction& instruction) {
        const Operand value = operands_.of(instruction.operands[0]);
        writer_.emit(opcodeForOutput(instruction.output), {value});
        if (instruction.output == OutputKind::NumberLine) {
            writer_.emit(Opcode::Outc, {Operand::immediate('\n')});
        }
    }

    void terminate(const ir::Instruction& instruction) {
        if (instruction.opcode == ir::Opcode::Return) {
            leave(instruction);
        } else if (instruction.opcode == ir::Opcode::Trap) {
            trap(instruction.fault, instruction.message);
        } else if (instruction.opcode == ir::Opcode::Exit) {
            const ir::Value status = instruction.operands[0];
            status.is(0) ? writer_.emit(Opcode::Hlt) : writer_.emit(Opcode::Hlts, {operands_.of(status)});
        } else if (instruction.opcode == ir::Opcode::Branch) {
            branch(instruction);
        } else if (const Operand target = Writer::labelOf(block_->successors[0]); target != next_) {
            writer_.emit(Opcode::Jmp, {target});
        }
    }

    /// The markers on the way to each side go on the jumps that lead there, and after the code if it falls through.
    void branch(const ir::Instruction& instruction) {
        const Comparand left{operands_.of(instruction.operands[0]), instruction.isNonNegative(0)};
        const Comparand right{operands_.of(instruction.operands[1]), instruction.isNonNegative(1)};
        const BranchTargets targets{Writer::labelOf(block_->successors[0]), Writer::labelOf(block_->successors[1]),
                                    next_};
        const std::size_t first = code_.instructions.size();
        emitBranch(writer_, instruction.condition, left, right, targets, width_,
                   usesSlowPaths_ ? &slowPaths_ : nullptr);
        if (instruction.markers.empty()) {
            return;
        }
        for (const std::size_t side : {0U, 1U}) {
            const Operand target = Writer::labelOf(block_->successors[side]);
            for (Instruction& each : std::span(code_.instructions).subspan(first)) {
                if (each.operands.contains(target)) {
                    putOnJump(instruction, side, locator(), each.points);
                }
            }
            if (target == next_) {
                writer_.points().pickUp(instruction, side, locator());
            }
        }
    }

    void leave(const ir::Instruction& instruction) {
        std::vector<Transfer> results;
        for (const ir::Value result : instruction.operands) {
            if (toBeStored_) { // it is then the only result
                complete(*std::exchange(toBeStored_, std::nullopt), writer_.resultCell(0));
            } else {
                results.push_back({operands_.of(result), writer_.resultCell(results.size())});
            }
        }
        transferAtOnce(results);
        if (id_ == module_.entry) {
            writer_.emit(Opcode::Hlt);
        } else if (homes_.frameSize == 0) {
            writer_.emit(Opcode::Jmp, {own(Mode::Return)});
        } else {
            moveStackPointer(Opcode::Add); // which leaves the return address just below the stack pointer
            writer_.emit(Opcode::Jmp, {inFrame(-1).in(Mode::Indirect)});
        }
    }

    void trap(Fault fault, ir::MessageId message) {
        writer_.emit(Opcode::Trap, {Operand::immediate(static_cast<Word>(fault))}).message = message;
    }

    const ir::Module& module_;
    ir::FunctionId id_;
    const ir::Function& function_;
    WordWidth width_;
    const IdVector<ir::FunctionId, Homes>& allHomes_;
    const Homes& homes_;
    Code& code_;
    Writer& writer_;
    Operands operands_;
    const ir::Block* block_ = nullptr;
    Operand next_;
    Operand stackOverflow_;
    bool usesSlowPaths_ = false;
    std::vector<SlowPath> slowPaths_;
    std::optional<Operation> toBeStored_; ///< a folded operation that is waiting for its store, call or return
};

} // namespace

void select(ir::Module& module, const opt::CallGraph& calls, const IdVector<ir::FunctionId, Homes>& homes,
            opt::Level level, Code& code) {
    std::size_t count = 0;
    for (const ir::Function& function : module.functions) {
        count += opt::countInstructions(function);
    }
    code.instructions.reserve(count + count / 2);
    Writer writer(code);
    const auto selectFunction = [&](ir::FunctionId id) {
        prefetch(module[id]);
        prefetchAll(homes[id].registers);
        const std::vector<ir::BlockId> order = orderBlocks(module[id], level);
        const std::size_t first = code.instructions.size();
        Selector(module, id, homes, code, writer).run(order, level);
        locateVariables(module, id, calls, first, code);
        module[id].blocks = {};
    };
    selectFunction(module.entry);
    for (const ir::FunctionId id : module.functions.ids()) {
        if (id != module.entry && calls.isReachable(id)) {
            selectFunction(id);
        }
    }
}

} // namespace triad::backends::tac
