// Machine code for a whole region: its blocks, jumps, calls and returns, and the ways in and out.
//
//     add i #1 i                      sub r15, 2          the steps of the block, from the fuel
//     bne i n loop        becomes     js  out_of_fuel
//                                     add rsi, 1          i has a copy in rsi,
//                                     mov [i], rsi        which is written through
//                                     cmp rsi, rdi
//                                     jne loop
//
// What seldom runs is put off to the end, so that the rest lies close together.
#include "operations.hpp"

#include <deque>

namespace triad::tac::host {
namespace {

class RegionWriter {
public:
    RegionWriter(const Region& region, const Subject& subject, const CodePointer* entries)
        : region_(region), subject_(subject), core_(subject.core), entries_(entries), out_(writer_.out),
          operands_(out_, region, subject, [this](const Site& site) { return exitOf(site); }),
          operations_(out_, operands_, core_) {
        for (const Site& site : region.sites) {
            labels_.push_back({out_.newLabel(), site.startsBlock ? out_.newLabel() : Label()});
        }
    }

    Translation run() {
        for (const Site& site : region_.sites) {
            if (site.startsBlock) {
                startBlock(site);
            } else {
                out_.bind(labelsOf(site).code);
            }
            site.needsProcessor ? leaveAt(site) : writeInstruction(site);
        }
        for (; !putOff_.empty(); putOff_.pop_front()) {
            out_.bind(putOff_.front().first);
            putOff_.front().second();
        }
        Translation translation{writer_.bytes()};
        for (const Site& site : region_.sites) {
            if (site.startsBlock) {
                translation.entries.emplace_back(site.address(), writer_.offsetOf(labelsOf(site).entry));
            }
        }
        return translation;
    }

private:
    struct Labels {
        Label code;
        Label entry; ///< from outside the region, of a block
        Label exit;
    };

    Labels& labelsOf(const Site& site) { return labels_[static_cast<std::size_t>(&site - region_.sites.data())]; }

    Label putOff(std::function<void()> write) { return putOff_.emplace_back(out_.newLabel(), std::move(write)).first; }

    // ---- Ways in and out ----

    /// A block that nothing runs on into, such as the first of a subroutine, has its entry right before it.
    void startBlock(const Site& site) {
        const auto writeEntry = [this, &site] {
            out_.bind(labelsOf(site).entry);
            out_.test(fuelRegister, fuelRegister);
            out_.js(putOff([this, &site] { leaveFor(site.address()); }));
            operands_.load(site.cellsLiveBefore);
        };
        const Site* before = region_.siteAt(site.address() - 1);
        if (before == nullptr || before->needsProcessor || !mayRunOn(*before->instruction)) {
            writeEntry();
        } else {
            putOff([this, &site, writeEntry] {
                writeEntry();
                out_.jmp(labelsOf(site).code);
            });
        }
        out_.bind(labelsOf(site).code);
        if (site.stepsLeftInBlock > 0) {
            out_.sub(fuelRegister, site.stepsLeftInBlock);
            if (site.checksFuel) {
                out_.jl(exitOf(site));
            }
        }
    }

    void leaveFor(Address address) {
        out_.mov(eax, address);
        out_.jmp(exchangeWord(offsetof(Exchange, leave)));
    }

    /// The rest of the block has been paid for, and is refunded.
    void leaveAt(const Site& site) {
        if (site.stepsLeftInBlock > 0) {
            out_.add(fuelRegister, site.stepsLeftInBlock);
        }
        leaveFor(site.address());
    }

    Label exitOf(const Site& site) {
        Label& exit = labelsOf(site).exit;
        if (!exit.isValid()) {
            exit = putOff([this, &site] { leaveAt(site); });
        }
        return exit;
    }

    /// The word that says where code outside the region is entered. If it has no translation, that is `leave`.
    x86::Mem entryOf(Address address) {
        out_.mov(eax, address);
        out_.mov(rcx, entries_ + (core_.isCode(address) ? core_.instructionNumbers[address] : 0));
        return x86::qword_ptr(rcx);
    }

    Label labelOf(Address address) {
        const Site* site = region_.siteAt(address);
        return site != nullptr ? labelsOf(*site).code : putOff([this, address] { out_.jmp(entryOf(address)); });
    }

    // ---- Instructions ----

    void writeInstruction(const Site& site) {
        const Instruction& instruction = *site.instruction;
        if (instruction.opcode == Opcode::Jsr) {
            return writeCall(site);
        }
        if (instruction.opcode == Opcode::Jmp) {
            return isFixed(instruction.operands[0]) ? writeJump(site) : writeReturn(site);
        }
        if (lastRoleOf(instruction) == Role::Target) {
            writeConditionalJump(site);
        } else if (hasDestination(instruction)) {
            writeComputation(site);
        } else if (instruction.opcode == Opcode::Cmp) {
            operations_.compare(site);
        } else if (instruction.opcode == Opcode::Clc) {
            out_.mov(carryInExchange(), 0);
        }
        if (region_.siteAt(site.address() + 1) == nullptr) {
            out_.jmp(entryOf(site.address() + 1));
        }
    }

    /// Whether this is an ADD or a SUB whose carry, in the host's own flag, serves a JCS or a JCC right after it.
    bool passesCarry(const Site* site) const {
        const Site* jump = site != nullptr ? region_.siteAt(site->address() + 1) : nullptr;
        if (jump == nullptr || jump->startsBlock || jump->needsProcessor || core_.word.bits < hostBits ||
            subject_.counts) {
            return false;
        }
        const Opcode first = site->instruction->opcode;
        const Opcode second = jump->instruction->opcode;
        return (first == Opcode::Add || first == Opcode::Sub) && isFixed(lastOperandOf(*site->instruction)) &&
               (second == Opcode::Jcs || second == Opcode::Jcc);
    }

    /// A write outside the window may still be harmless. It has a second copy of the code, which refills the registers.
    void writeComputation(const Site& site) {
        const Operand& destination = lastOperandOf(*site.instruction);
        const Flags flags = passesCarry(&site) ? (&site)[1].flagsLiveAfter : site.flagsLiveAfter;
        const auto compute = [this, &site, flags] { operations_.compute(site, flags, [&] { return exitOf(site); }); };
        if (!isFixed(destination)) {
            operands_.locate(site, destination, rcx);
            operands_.checkWindow(destination, putOff([this, &site, compute] {
                                      operands_.checkWritable(site);
                                      compute();
                                      const Site* next = region_.siteAt(site.address() + 1);
                                      operands_.load(next != nullptr ? next->cellsLiveBefore : 0);
                                      out_.jmp(labelOf(site.address() + 1));
                                  }));
        }
        compute();
    }

    void writeConditionalJump(const Site& site) {
        const Address target = fixedTargetOf(*site.instruction).value();
        const x86::CondCode isTaken = !passesCarry(region_.siteAt(site.address() - 1)) ? operations_.test(site)
                                      : site.instruction->opcode == Opcode::Jcs        ? x86::CondCode::kC
                                                                                       : x86::CondCode::kNC;
        if (!subject_.counts) {
            out_.j(isTaken, labelOf(target));
            return;
        }
        const Label notTaken = out_.newLabel();
        out_.j(x86::negateCond(isTaken), notTaken);
        countJump(site, target);
        out_.jmp(labelOf(target));
        out_.bind(notTaken);
    }

    /// JMP and JSR set Z and N from the address at which they go on.
    void setFlagsOfArrival(Address address, Flags live) {
        if ((live & resultFlags) != 0) {
            out_.mov(resultInExchange(), address & core_.word.mask);
        }
    }

    void writeJump(const Site& site) {
        const Address target = fixedTargetOf(*site.instruction).value();
        setFlagsOfArrival(target, site.flagsLiveAfter);
        if (subject_.counts) {
            countJump(site, target);
        }
        out_.jmp(labelOf(target));
    }

    /// See gate.cpp for how calls and returns use those of the host.
    void writeCall(const Site& site) {
        const Address entry = fixedTargetOf(*site.instruction).value();
        const Address returnAddress = site.address() + 1;
        if (subject_.isObserved()) {
            recordCall(site, entry);
        } else {
            out_.cmp(rsp, exchangeWord(offsetof(Exchange, hostStackLimit)));
            out_.jb(exitOf(site));
        }
        out_.mov(cellAt(entry - 1), returnAddress & core_.word.mask);
        setFlagsOfArrival(entry, site.flagsLiveAfter);
        const Site* callee = region_.siteAt(entry);
        callee != nullptr ? out_.call(labelsOf(*callee).entry) : out_.call(entryOf(entry));

        const Label dispatch = putOff([this] { out_.jmp(exchangeWord(offsetof(Exchange, dispatch))); });
        if (const Site* next = region_.siteAt(returnAddress)) {
            out_.cmp(rax, returnAddress);
            out_.jne(dispatch);
            setFlagsOfArrival(returnAddress, next->flagsLiveBefore);
            operands_.load(next->cellsLiveBefore);
        } else {
            out_.jmp(dispatch);
        }
    }

    void writeReturn(const Site& site) {
        operands_.locate(site, site.instruction->operands[0], rax);
        if (subject_.isObserved()) {
            recordReturn(site);
        }
        out_.mov(edx, site.address());
        out_.ret();
    }

    // ---- The record for the debugger and the profile (see sim::Observation) ----

    static x86::Mem tallyWord(Address address, std::size_t offset) {
        return x86::qword_ptr(talliesRegister, static_cast<std::int32_t>(address * sizeof(sim::Tally) + offset));
    }
    /// Of the call that rdx points to.
    static x86::Mem callWord(std::size_t offset) { return x86::qword_ptr(rdx, static_cast<std::int32_t>(offset)); }

    void countJump(const Site& site, Address target) {
        out_.inc(tallyWord(site.address(), offsetof(sim::Tally, departures)));
        out_.inc(tallyWord(target, offsetof(sim::Tally, arrivals)));
    }

    /// The room for calls also bounds the host's stack.
    void recordCall(const Site& site, Address entry) {
        out_.mov(rdx, exchangeWord(offsetof(Exchange, nextCall)));
        out_.cmp(rdx, exchangeWord(offsetof(Exchange, callLimit)));
        out_.jae(exitOf(site));
        if (subject_.counts) {
            out_.mov(rcx, tallyWord(site.address(), offsetof(sim::Tally, calleeTallies)));
            out_.test(rcx, rcx);
            out_.jz(exitOf(site));
            out_.mov(callWord(offsetof(sim::OpenCall, callersTallies)), talliesRegister);
            out_.mov(talliesRegister, rcx);
            out_.inc(tallyWord(entry, offsetof(sim::Tally, arrivals)));
        }
        out_.mov(callWord(offsetof(sim::OpenCall, returnAddress)), site.address() + 1);
        if (subject_.isDebugged()) {
            out_.mov(callWord(offsetof(sim::OpenCall, steps)), fuelRegister);
        }
        if (const auto& stack = subject_.program.debugInfo.stack;
            subject_.isDebugged() && stack && stack->pointer < core_.size) {
            out_.mov(rcx, cellAt(stack->pointer));
            out_.mov(callWord(offsetof(sim::OpenCall, stackPointer)), rcx);
        }
        out_.add(rdx, sizeof(sim::OpenCall));
        out_.mov(exchangeWord(offsetof(Exchange, nextCall)), rdx);
    }

    /// The target is in rax.
    void recordReturn(const Site& site) {
        out_.mov(rdx, exchangeWord(offsetof(Exchange, nextCall)));
        out_.cmp(rdx, exchangeWord(offsetof(Exchange, firstCall)));
        out_.je(exitOf(site));
        out_.sub(rdx, sizeof(sim::OpenCall));
        out_.cmp(rax, callWord(offsetof(sim::OpenCall, returnAddress)));
        out_.jne(exitOf(site));
        out_.mov(exchangeWord(offsetof(Exchange, nextCall)), rdx);
        if (subject_.counts) {
            out_.inc(tallyWord(site.address(), offsetof(sim::Tally, departures)));
            out_.mov(talliesRegister, callWord(offsetof(sim::OpenCall, callersTallies)));
        }
    }

    const Region& region_;
    const Subject& subject_;
    const Core& core_;
    const CodePointer* entries_;
    Writer writer_;
    x86::Assembler& out_;
    Operands operands_;
    Operations operations_;
    std::vector<Labels> labels_;
    std::deque<std::pair<Label, std::function<void()>>> putOff_;
};

} // namespace
} // namespace triad::tac::host

namespace triad::tac {

Translation translate(const Region& region, const Subject& subject, const CodePointer* entries) {
    return host::RegionWriter(region, subject, entries).run();
}

} // namespace triad::tac
