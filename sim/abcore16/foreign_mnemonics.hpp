// What other assemblers write, and how SAL does the same.
#pragma once

#include "triad/support/internal/mnemonic_advice.hpp"

#include <array>

namespace triad::abcore16 {

inline constexpr auto foreignMnemonics = std::to_array<ForeignMnemonic>({
    {"JZ JEQ BEQ", "did you mean 'JE'?"},
    {"JNZ BNE", "did you mean 'JNE'?"},
    {"JMPNZ", "to jump if a register is not zero, OR it with itself and use JNE"},
    {"JB JCS", "did you mean 'JC'?"},
    {"JAE JCC", "did you mean 'JNC'?"},
    {"JL JLT JLE JG JGT JGE BLT BLE BGT BGE",
     "there is no signed jump; after CMP, the first operand is less if just one of the flags S and O is set"},
    {"DB", "did you mean '.byte'?"},
    {"DW", "did you mean '.word'?"},
    {"ORG", "did you mean '.org'?"},
    {"EQU", "did you mean '.equ'?"},
    {"STOREFR", "did you mean 'STORFR'?"},
    {"STOREI", "did you mean 'STORI'?"},
    {"STOREB", "did you mean 'STORB'?"},
    {"STOREIB", "did you mean 'STORIB'?"},
    {"STOREBFR", "did you mean 'STORBFR'?"},
    {"STOREM STORM", "did you mean 'STORE'?"},
    {"MOVE", "did you mean 'MOV'?"},
    {"JUMP", "did you mean 'JMP'?"},
    {"JSR", "did you mean 'CALL'?"},
    {"RETURN RTS", "did you mean 'RET'?"},
    {"IRET", "did you mean 'RETI'?"},
    {"ADDI SUBI ANDI ORI XORI CMPI", "arithmetic takes only registers, so LOAD the number into one first"},
    {"SUBB SBB SBC ADDC ADC", "no instruction takes the carry in; test it with JNC, and then use INC or DEC"},
    {"NEG", "to negate, use NOT and then INC"},
    {"DIV MOD", "abCore16 cannot divide; shift and subtract in a loop"},
    {"SAR ASR", "the only shift to the right is SHR, which brings in zeros"},
});

} // namespace triad::abcore16
