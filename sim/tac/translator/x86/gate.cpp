// The gate, by which C++ enters machine code, and by which that leaves again.
//
// A JSR is a `call` of the host, and a computed JMP is a `ret` with its target in rax, so the host predicts returns.
// The code after the call checks that target. If it is some other address, control comes to `dispatch`, which drops the
// host's stack and looks the address up. A JMP that no call awaits returns to the gate, and comes there too.
#include "conventions.hpp"

namespace triad::tac {

Gate makeGate(const Core& core, const CodePointer* entries) {
    using namespace host;
    constexpr std::array calleeSaved{x86::rbx, x86::rbp, x86::r12, x86::r13, x86::r14, x86::r15};
    constexpr int bytesOfHostStack = 64 << 10;
    Writer writer;
    x86::Assembler& out = writer.out;
    const Label callEntry = out.newLabel();
    const Label dispatch = out.newLabel();
    const Label stray = out.newLabel();
    const Label leave = out.newLabel();

    // The arguments of Gate::Enter come in rdi and rsi.
    for (const x86::Gp& saved : calleeSaved) {
        out.push(saved);
    }
    out.mov(exchangeRegister, x86::rdi);
    out.mov(cellsRegister, &core.cells[0]);
    out.mov(fuelRegister, exchangeWord(offsetof(Exchange, fuel)));
    out.mov(talliesRegister, exchangeWord(offsetof(Exchange, tallies)));
    out.mov(exchangeWord(offsetof(Exchange, hostStackBase)), rsp);
    out.lea(rax, x86::ptr(rsp, -bytesOfHostStack));
    out.mov(exchangeWord(offsetof(Exchange, hostStackLimit)), rax);
    out.mov(rax, exchangeWord(offsetof(Exchange, pc)));
    out.mov(rcx, x86::rsi);
    out.bind(callEntry);
    out.call(rcx);

    // rax is the target of a computed JMP, and rdx the address of that JMP.
    out.bind(dispatch);
    out.mov(rcx, core.word.mask);
    out.and_(rcx, rax);
    out.mov(resultInExchange(), rcx);
    out.cmp(rax, core.codeEnd);
    out.jae(stray);
    out.mov(rcx, &core.instructionNumbers[0]);
    out.mov(ecx, x86::dword_ptr(rcx, rax, 2));
    out.test(ecx, ecx);
    out.jz(stray);
    out.mov(rdx, entries);
    out.mov(rcx, x86::qword_ptr(rdx, rcx, 3));
    out.mov(rsp, exchangeWord(offsetof(Exchange, hostStackBase)));
    out.jmp(callEntry);

    out.bind(stray);
    out.mov(exchangeWord(offsetof(Exchange, strayJump)), rdx);
    out.bind(leave);
    out.mov(rsp, exchangeWord(offsetof(Exchange, hostStackBase)));
    out.mov(exchangeWord(offsetof(Exchange, pc)), rax);
    out.mov(exchangeWord(offsetof(Exchange, fuel)), fuelRegister);
    out.mov(exchangeWord(offsetof(Exchange, tallies)), talliesRegister);
    for (auto saved = calleeSaved.rbegin(); saved != calleeSaved.rend(); ++saved) {
        out.pop(*saved);
    }
    out.ret();
    return {writer.bytes(), writer.offsetOf(leave), writer.offsetOf(dispatch)};
}

std::size_t cacheSizeOfHost(bool counts) {
    return host::cacheRegisters.size() - (counts ? 1 : 0);
}

} // namespace triad::tac
