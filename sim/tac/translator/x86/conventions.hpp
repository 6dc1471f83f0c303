// How the machine code for x86-64 uses the host's registers, and what its files share.
//
// rax, rcx and rdx are scratch. On the way out of a region, rax holds the tac address that comes next.
#pragma once

#include "../host.hpp"

#include <asmjit/x86.h>
#include <cstddef>

namespace triad::tac::host {

namespace x86 = asmjit::x86;
using asmjit::Label;
using x86::eax, x86::ecx, x86::edx, x86::rax, x86::rcx, x86::rdx, x86::rsp;

constexpr x86::Gpq cellsRegister = x86::rbx;
constexpr x86::Gpq exchangeRegister = x86::rbp;
constexpr x86::Gpq fuelRegister = x86::r15;
/// For the profile. In other runs it holds a cell too.
constexpr x86::Gpq talliesRegister = x86::r14;
constexpr std::array cacheRegisters{x86::rsi, x86::rdi, x86::r8,  x86::r9,        x86::r10,
                                    x86::r11, x86::r12, x86::r13, talliesRegister};

constexpr int cellShift = 3; ///< a cell has 2 to this power bytes
constexpr int hostBits = 64;

/// A word of the Exchange, by its `offsetof`.
inline x86::Mem exchangeWord(std::size_t offset) {
    return x86::qword_ptr(exchangeRegister, static_cast<std::int32_t>(offset));
}
inline x86::Mem resultInExchange() {
    return exchangeWord(offsetof(Exchange, result));
}
inline x86::Mem carryInExchange() {
    return x86::byte_ptr(exchangeRegister, offsetof(Exchange, carry));
}

inline x86::Mem cellAt(Address address) {
    checkInvariant(address < Address{1} << widestAddress, "a cell that is named outright lies in the memory");
    return x86::qword_ptr(cellsRegister, static_cast<std::int32_t>(address << cellShift));
}
inline x86::Mem cellAt(const x86::Gp& address) {
    return x86::qword_ptr(cellsRegister, address, cellShift);
}

/// An instruction of x86-64 takes a number of 32 bits, and extends its sign.
inline bool fitsImmediate(std::uint64_t number) {
    return static_cast<std::int64_t>(number) == static_cast<std::int32_t>(number);
}

/// An assembler with its buffer, for code that works at any address.
class Writer : private asmjit::ErrorHandler {
public:
    Writer() {
        code_.init(asmjit::Environment::host());
        code_.setErrorHandler(this);
        code_.attach(&out);
    }

    std::size_t offsetOf(const Label& label) const { return code_.labelOffset(label); }
    std::vector<std::uint8_t> bytes() const {
        checkInvariant(!hasFailed_ && !code_.hasUnresolvedLinks(), "asmjit takes every instruction of a translation");
        const asmjit::CodeBuffer& buffer = code_.textSection()->buffer();
        return {buffer.begin(), buffer.end()};
    }

    x86::Assembler out;

private:
    void handleError(asmjit::Error /*error*/, const char* /*message*/, asmjit::BaseEmitter* /*origin*/) override {
        hasFailed_ = true;
    }

    asmjit::CodeHolder code_;
    bool hasFailed_ = false;
};

} // namespace triad::tac::host
