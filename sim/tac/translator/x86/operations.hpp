// Machine code for what each instruction computes. It follows ../../semantics.hpp, to which the tests hold it.
#pragma once

#include "operands.hpp"

namespace triad::tac::host {

class Operations {
public:
    Operations(x86::Assembler& out, Operands& operands, const Core& core)
        : out_(out), operands_(operands), core_(core), word_(core.word) {}

    /// Of an instruction that has a destination. If that is not fixed, its address is in rcx, and has been checked.
    /// `flags` are those to compute. `exit` gives the label for a division by zero.
    void compute(const Site& site, Flags flags, const std::function<Label()>& exit);
    /// Of CMP and the branches: computes the live flags, and gives the two values.
    std::pair<Source, Source> compare(const Site& site);
    /// Of a conditional jump or a branch. Gives the condition of the host under which it is taken.
    x86::CondCode test(const Site& site);

private:
    Source computeSimple(const Site& site, Flags flags);
    void shift(Opcode opcode, const x86::Gp& value, bool needsCarry);
    void multiply(const Site& site, Flags flags);
    void divide(const Site& site, Flags flags, const std::function<Label()>& exit);
    void storeResult(const Instruction& instruction, const Source& value);
    /// Sets the carry flag to a bit of a value.
    void takeCarry(const x86::Gp& value, int bit);
    x86::CondCode testOrder(Opcode opcode, const Source& left, const Source& right);

    x86::Assembler& out_;
    Operands& operands_;
    const Core& core_;
    const Arithmetic& word_;
};

} // namespace triad::tac::host
