// Machine code that reads and writes the cells of a tac machine.
//
// The hottest cells have a copy in a register. That cache is *write-through*: a write goes to the memory too. So an
// indexed read always finds the right value in memory, and nothing has to be saved on the way out of a region. Only an
// indexed write could make a copy stale, and that is checked to lie in a *window* that has no cached cell and no code.
#pragma once

#include "conventions.hpp"

#include <functional>

namespace triad::tac::host {

/// A number that fits an instruction, a register, or a word of memory.
using Source = asmjit::Operand;

class Operands {
public:
    /// `exitOf` gives the label that hands a site's instruction to the processor.
    Operands(x86::Assembler& out, const Region& region, const Subject& subject,
             std::function<Label(const Site&)> exitOf)
        : out_(out), region_(region), subject_(subject), core_(subject.core), exitOf_(std::move(exitOf)) {}

    /// The value of a source operand. It goes into `scratch` only if it has to.
    Source fetch(const Site& site, std::size_t position, const x86::Gp& scratch);
    /// Computes the address that an operand names, which is not fixed. It may lie outside the memory.
    void locate(const Site& site, const Operand& operand, const x86::Gp& into);
    /// Jumps to `outside` unless the address in rcx lies in the window for this destination. Overwrites rax.
    void checkWindow(const Operand& destination, const Label& outside);
    /// Leaves unless the address in rcx is that of a cell without code. Overwrites rax.
    void checkWritable(const Site& site);

    std::optional<x86::Gp> cacheOf(Address cell) const;
    Source valueOf(Address cell) const;
    /// These two take a register or a number. The second writes to the address in rcx, and overwrites that.
    void store(Address cell, const Source& value);
    void storeIndexed(const Source& value);
    /// Fills the registers of these cells from the memory.
    void load(CachedCells cells);

    void move(const x86::Gp& into, const Source& value);
    /// Cuts a value down to the machine's word.
    void wrap(const x86::Gp& value);

private:
    x86::Mem checkedCell(const Site& site, const x86::Gp& address);

    x86::Assembler& out_;
    const Region& region_;
    const Subject& subject_;
    const Core& core_;
    std::function<Label(const Site&)> exitOf_;
};

} // namespace triad::tac::host
