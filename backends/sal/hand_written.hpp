// The user's own SAL: the text of `asm` statements, and the files that are linked.
//
// To the rest of the backend, both look like a call. The operands go into certain registers, the results come out of
// certain registers, and some others are overwritten. So the caller saves what it needs, just as for a function.
#pragma once

#include "code.hpp"
#include "triad/backends/backends.hpp"
#include "triad/sim/abcore16/internal/fragment.hpp"

#include <functional>

namespace triad::backends::sal {

struct RegisterPlan {
    std::vector<Register> ofOperands; ///< absent for an operand that is a number in the text
    std::vector<Register> ofResults;
    RegisterSet overwritten = 0;
};

class HandWrittenCode {
public:
    struct Entry {
        Label label;
        std::int64_t stackBytes; ///< the most that the code may push, unless it does so in a loop
    };
    using NumberOf = std::function<Word(ir::Value)>;

    HandWrittenCode(const ir::Module& module, const LinkedFiles& linked, Code& code)
        : module_(module), linked_(linked), code_(code) {}

    // These take an Assembly instruction, and throw Error for a mistake in its text.
    RegisterPlan planRegisters(const ir::Instruction& instruction) const;
    /// Assembles the code, and returns what to call for it. `numberOf` gives the value of a constant or an address.
    Entry assemble(const ir::Instruction& instruction, const NumberOf& numberOf);

    /// Replaces the calls of `asm` statements by their code. That comes last, so that no pass changes it.
    void expandInline(Routine& routine);

private:
    using Globals = std::map<std::string, std::int64_t>;

    Entry assembleInline(const ir::Instruction& instruction, const Globals& globals, const NumberOf& numberOf);
    Entry findLinked(const ir::Instruction& instruction, const Globals& globals);
    /// There is one block for each place that has a label or is jumped to, and one for the start.
    std::map<std::size_t, Block> blocksOf(const abcore16::Fragment& fragment);

    struct LinkedFile {
        abcore16::Fragment fragment;
        std::map<std::size_t, Block> blocks; ///< by position; empty until the program calls into the file
    };

    const ir::Module& module_;
    const LinkedFiles& linked_;
    Code& code_;
    std::vector<LinkedFile> files_;
    std::map<Label, std::vector<Block>> inlineCode_;
};

} // namespace triad::backends::sal
