#include "operands.hpp"

#include <bit>

namespace triad::tac::host {

std::optional<x86::Gp> Operands::cacheOf(Address cell) const {
    const CachedCells set = region_.setOf(cell);
    return set != 0 ? std::optional<x86::Gp>(cacheRegisters.at(static_cast<std::size_t>(std::countr_zero(set))))
                    : std::nullopt;
}

Source Operands::valueOf(Address cell) const {
    const std::optional<x86::Gp> cache = cacheOf(cell);
    return cache ? Source(*cache) : Source(cellAt(cell));
}

void Operands::move(const x86::Gp& into, const Source& value) {
    if (value != into) {
        out_.emit(x86::Inst::kIdMov, into, value);
    }
}

void Operands::wrap(const x86::Gp& value) {
    if (core_.word.bits == hostBits) {
        return;
    }
    if (fitsImmediate(core_.word.mask)) {
        out_.and_(value, core_.word.mask);
    } else {
        out_.shl(value, hostBits - core_.word.bits);
        out_.shr(value, hostBits - core_.word.bits);
    }
}

x86::Mem Operands::checkedCell(const Site& site, const x86::Gp& address) {
    out_.cmp(address, core_.size);
    out_.jae(exitOf_(site));
    return cellAt(address);
}

void Operands::locate(const Site& site, const Operand& operand, const x86::Gp& into) {
    if (!operand.isIndexed) {
        return move(into, valueOf(operand.number));
    }
    const std::optional<x86::Gp> index = cacheOf(operand.index);
    if (index && fitsImmediate(operand.number)) {
        out_.lea(into, x86::ptr(*index, static_cast<std::int32_t>(operand.number)));
    } else {
        out_.mov(into, operand.number);
        out_.emit(x86::Inst::kIdAdd, into, valueOf(operand.index));
    }
    if (operand.mode == Operand::Mode::Indirect) {
        out_.mov(into, checkedCell(site, into));
    }
}

Source Operands::fetch(const Site& site, std::size_t position, const x86::Gp& scratch) {
    const Operand& operand = site.instruction->operands[position];
    const bool isImmediate = operand.mode == Operand::Mode::Immediate;
    if (!isFixed(operand)) {
        locate(site, operand, scratch);
        if (!isImmediate) {
            return checkedCell(site, scratch);
        }
        wrap(scratch);
        return scratch;
    }
    if (!isImmediate) {
        return valueOf(operand.number);
    }
    const Cell number = operand.number & core_.word.mask;
    if (fitsImmediate(number)) {
        return asmjit::Imm(static_cast<std::int64_t>(number));
    }
    out_.mov(scratch, number);
    return scratch;
}

/// The window is the longest stretch above the code that has no cached cell, around the array that the operand names.
/// A pointer most often leads into the stack or the heap, which come last.
void Operands::checkWindow(const Operand& destination, const Label& outside) {
    const bool namesArray = destination.isIndexed && destination.mode != Operand::Mode::Indirect &&
                            destination.number >= core_.codeEnd && destination.number < core_.size;
    const Address likely = namesArray ? destination.number : core_.size - 1;
    Address first = core_.codeEnd;
    Address end = core_.size;
    for (const Address cached : region_.cached) {
        if (cached <= likely) {
            first = std::max(first, cached + 1);
        } else {
            end = std::min(end, cached);
        }
    }
    checkInvariant(first <= end && end <= core_.size, "a window lies in the memory");
    out_.lea(rax, x86::ptr(rcx, -static_cast<std::int32_t>(first)));
    out_.cmp(rax, end - first);
    out_.jae(outside);
}

void Operands::checkWritable(const Site& site) {
    const Label isData = out_.newLabel();
    checkedCell(site, rcx);
    out_.cmp(rcx, core_.codeEnd);
    out_.jae(isData);
    out_.mov(rax, &core_.instructionNumbers[0]);
    out_.cmp(x86::dword_ptr(rax, rcx, 2), 0);
    out_.jne(exitOf_(site));
    out_.bind(isData);
}

void Operands::store(Address cell, const Source& value) {
    out_.emit(x86::Inst::kIdMov, cellAt(cell), value);
    if (const std::optional<x86::Gp> cache = cacheOf(cell)) {
        move(*cache, value);
    }
    if (const auto& stack = subject_.program.debugInfo.stack; subject_.counts && stack && stack->pointer == cell) {
        const x86::Mem lowest = exchangeWord(offsetof(Exchange, lowestStackCell));
        const Label isNotLower = out_.newLabel();
        out_.emit(x86::Inst::kIdCmp, lowest, value);
        out_.jbe(isNotLower);
        out_.emit(x86::Inst::kIdMov, lowest, value);
        out_.bind(isNotLower);
    }
}

void Operands::storeIndexed(const Source& value) {
    out_.emit(x86::Inst::kIdMov, cellAt(rcx), value);
    if (subject_.isDebugged()) {
        out_.shr(ecx, pageBits);
        out_.mov(x86::byte_ptr(exchangeRegister, rcx, 0, offsetof(Exchange, isPageWritten)), 1);
    }
}

void Operands::load(CachedCells cells) {
    for (const Address cell : region_.cached) {
        if ((cells & region_.setOf(cell)) != 0) {
            out_.mov(cacheOf(cell).value(), cellAt(cell));
        }
    }
}

} // namespace triad::tac::host
