// IR from text and back, for the tests of the backends' steps.
#pragma once

#include "triad/ir/text.hpp"

#include <stdexcept>

namespace triad::testing {

constexpr std::string_view forTac = "target bits 16 wordsize 1";
constexpr std::string_view forAbcore16 = "target bits 16 wordsize 2 devices";

/// The definitions have to include @main, which is the entry.
inline ir::Module moduleOf(std::string_view target, const std::string& definitions) {
    SourceSet sources;
    Diagnostics diagnostics(sources);
    const std::string text = "triad-ir 1\n" + std::string(target) + "\nentry @main\n" + definitions;
    std::optional<ir::Module> module = ir::parse(sources.add("sample.ir", text), diagnostics);
    if (!module) {
        throw std::runtime_error(diagnostics.render());
    }
    return std::move(*module);
}

/// The instructions of a function as one line, with "; " between them and " | " between blocks.
inline std::string bodyOf(const ir::Module& module, const ir::Function& function) {
    std::string text;
    for (const ir::Block& block : function.blocks) {
        text += text.empty() ? "" : " | ";
        for (const ir::Instruction& instruction : block.instructions) {
            text += (&instruction == block.instructions.data() ? "" : "; ") + ir::print(module, block, instruction);
        }
    }
    return text;
}

} // namespace triad::testing
