// Writes the IR as text.
#include "spelling.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/text.hpp"
#include "triad/support/text.hpp"

#include <fmt/format.h>

namespace triad::ir {
namespace {

/// Calls `append` on each element, and puts commas between what that appends.
template <class Range, class Append>
void appendList(std::string& text, const Range& elements, Append append) {
    bool isFirst = true;
    for (const auto& each : elements) {
        if (!std::exchange(isFirst, false)) {
            text += ", ";
        }
        append(each);
    }
}

void appendNumber(std::string& text, std::int64_t number) {
    const fmt::format_int digits(number);
    text.append(digits.data(), digits.size());
}

void appendValue(std::string& text, const Module& module, Value value) {
    if (value.isConstant()) {
        return appendNumber(text, value.number);
    }
    if (value.isGlobal()) {
        text.append("@").append(module[value.asGlobal()].name);
    } else {
        text += value.isRegister() ? '%' : '$';
        appendNumber(text, value.index);
    }
    if (value.isAddress() && value.number != 0) {
        text += fmt::format("{:+}", value.number);
    }
}

template <class Values>
void appendValues(std::string& text, const Module& module, const Values& values) {
    appendList(text, values, [&](Value each) { appendValue(text, module, each); });
}

void appendLabel(std::string& text, BlockId block) {
    text += 'b';
    appendNumber(text, block.index);
}

std::string spell(Extent extent) {
    return fmt::format("{} {}", wordFor(spelling::elements, extent.holdsBytes), extent.elementCount);
}

std::string spell(const Assembly& assembly) {
    std::string text = fmt::format("{}{} (", assembly.isCall ? "call " : "", quote(assembly.text));
    appendList(text, assembly.constraints, [&](const Constraint& constraint) {
        text += wordFor(spelling::constraints, constraint.kind);
        text += constraint.name.empty() ? "" : " " + quote(constraint.name);
    });
    return text + ')';
}

/// The opcode, and the words between it and the operands.
void appendOperation(std::string& text, const Module& module, const Instruction& instruction) {
    text += wordFor(spelling::opcodes, instruction.opcode);
    const auto add = [&](std::string_view word) { text.append(" ").append(word); };
    if (instruction.opcode == Opcode::Compare || instruction.opcode == Opcode::Branch) {
        add(wordFor(spelling::conditions, instruction.condition));
    } else if (instruction.opcode == Opcode::Print) {
        add(wordFor(spelling::outputs, instruction.output));
    } else if (instruction.opcode == Opcode::Trap) {
        add(wordFor(spelling::faults, instruction.fault));
        text += instruction.message ? " " + quote(module.messages[instruction.message]) : "";
    } else if (instruction.opcode == Opcode::HandlerAddress) {
        add("@" + module[instruction.callee].name);
    } else if (instruction.opcode == Opcode::Assembly) {
        add(spell(module.assemblies[instruction.assembly]));
    } else if (instruction.accessesMemory()) {
        text += instruction.isByte ? spelling::byteSuffix : "";
        if (instruction.access != Access::Plain) {
            add(wordFor(spelling::accesses, instruction.access));
        }
    }
}

void appendOperands(std::string& text, const Module& module, const Instruction& instruction) {
    std::size_t position = 0;
    appendList(text, instruction.operands, [&](Value operand) {
        if (position < 2 && !operand.isConstant() && instruction.isNonNegative(position)) {
            text += '+';
        }
        appendValue(text, module, operand);
        ++position;
    });
}

void appendInstruction(std::string& text, const Module& module, const Block& block, const Instruction& instruction) {
    if (!instruction.results.empty()) {
        appendValues(text, module, instruction.results);
        text += " = ";
    }
    appendOperation(text, module, instruction);
    if (instruction.opcode == Opcode::Call) {
        text.append(" @").append(module[instruction.callee].name).append("(");
        appendOperands(text, module, instruction);
        text += ')';
    } else if (!instruction.operands.empty()) {
        text += ' ';
        appendOperands(text, module, instruction);
    }
    if (instruction.isTerminator() && !block.successors.empty()) {
        text += instruction.operands.empty() ? " " : ", ";
        appendList(text, block.successors, [&](BlockId successor) { appendLabel(text, successor); });
    }
}

void appendPhi(std::string& text, const Module& module, const Phi& phi) {
    appendValue(text, module, phi.result);
    text += " = phi ";
    appendList(text, phi.inputs, [&](PhiInput input) {
        appendLabel(text, input.from);
        text += ": ";
        appendValue(text, module, input.value);
    });
}

void appendFunction(std::string& text, const Module& module, const Function& function) {
    prefetch(function);
    text.append(printHeading(module, function)).append(" {\n");
    for (const SlotId id : function.slots.ids()) {
        const Slot& slot = function.slots[id];
        text += fmt::format("  slot ${} {}{}\n", id.index, spell(slot.extent),
                            slot.name.empty() ? "" : " " + quote(slot.name));
    }
    for (const BlockId id : function.blocks.ids()) {
        appendLabel(text, id);
        text += ':';
        for (const Phi& phi : function[id].phis) {
            text += "\n  ";
            appendPhi(text, module, phi);
        }
        for (const Instruction& instruction : function[id].instructions) {
            text += "\n  ";
            appendInstruction(text, module, function[id], instruction);
        }
        text += '\n';
    }
    text += "}\n";
}

std::string printGlobal(const Module& module, const Global& global) {
    std::string text = fmt::format("global @{} {}", global.name, spell(global.extent));
    if (global.linkage != Linkage::Private) {
        text.append(" ").append(wordFor(spelling::linkages, global.linkage));
    }
    std::vector<Value> initial;
    std::ranges::transform(global.initial, std::back_inserter(initial), Value::constant);
    for (const InitialAddress& each : global.initialAddresses) {
        const auto index = static_cast<std::size_t>(each.offset / module.target.wordSize);
        initial.resize(std::max(initial.size(), index + 1));
        initial[index] = each.address;
    }
    if (!initial.empty()) {
        text += " = ";
        appendValues(text, module, initial);
    }
    return text + '\n';
}

/// The oldest version that can express the module, so that older tools still read all that they understand.
int versionOf(const Module& module) {
    const auto isNew = [](const Instruction& instruction) {
        return std::ranges::count(spelling::opcodesOfVersionTwo, instruction.opcode) > 0 ||
               !goesToStandardOutput(instruction.output) || instruction.fault == Fault::OutOfMemory;
    };
    const auto needsNewest = [&](const Function& function) { return hasInstruction(function, isNew); };
    const auto holdsAddress = [](const Global& global) { return !global.initialAddresses.empty(); };
    return std::ranges::any_of(module.functions, needsNewest) || std::ranges::any_of(module.globals, holdsAddress)
               ? spelling::newestVersion
               : spelling::firstVersion;
}

std::string printPreamble(const Module& module) {
    const Target& target = module.target;
    std::string text = fmt::format("triad-ir {}\ntarget bits {} wordsize {}{}\nentry @{}{}\n", versionOf(module),
                                   target.width.bits(), target.wordSize, target.hasDevices ? " devices" : "",
                                   module[module.entry].name, module.keepsRecursion ? " keeps_recursion" : "");
    for (const Pragma& pragma : module.pragmas) {
        text += fmt::format("pragma {} {}\n", pragma.name, quote(pragma.argument));
    }
    return text;
}

/// Marks the globals whose address is among the function's operands.
void findMentions(const Function& function, IdVector<GlobalId, bool>& isMentioned) {
    const auto mention = [&](Value value) {
        if (value.isGlobal()) {
            isMentioned[value.asGlobal()] = true;
        }
    };
    for (const Block& block : function.blocks) {
        for (const Phi& phi : block.phis) {
            std::ranges::for_each(phi.inputs, mention, &PhiInput::value);
        }
        for (const Instruction& instruction : block.instructions) {
            std::ranges::for_each(instruction.operands, mention);
        }
    }
}

} // namespace

std::string print(const Module& module, const Phi& phi) {
    std::string text;
    appendPhi(text, module, phi);
    return text;
}

std::string print(const Module& module, const Block& block, const Instruction& instruction) {
    std::string text;
    appendInstruction(text, module, block, instruction);
    return text;
}

std::string printHeading(const Module& module, const Function& function) {
    std::string text = "func @" + function.name + '(';
    appendValues(text, module, function.parameters);
    text += ')';
    text += function.resultCount > 0 ? fmt::format(" -> {}", function.resultCount) : "";
    text += function.isSsa ? " ssa" : "";
    text += function.interruptLine ? fmt::format(" interrupt {}", *function.interruptLine) : "";
    return text;
}

std::string print(const Module& module, const Function& function) {
    std::string text;
    appendFunction(text, module, function);
    return text;
}

bool isFromLibrary(const Function& function) {
    // The entry function has no place in the source either, but `main` may have been inlined into it.
    const bool hasSource =
        function.span || hasInstruction(function, [](const Instruction& each) { return bool(each.span); });
    return !hasSource && !function.name.starts_with('.');
}

std::string printFolded(const Module& module) {
    const auto isFolded = [&](const Function& each) { return isFromLibrary(each) && &each != &module[module.entry]; };
    if (std::ranges::none_of(module.functions, isFolded)) {
        return print(module);
    }
    std::string functions;
    std::string headings = "\n# The library is folded. --show-library gives the whole of it.\n";
    IdVector<GlobalId, bool> isMentioned(module.globals.size());
    for (const Function& function : module.functions) {
        if (isFolded(function)) {
            headings += fmt::format("# {}\n", printHeading(module, function));
        } else {
            functions += '\n';
            appendFunction(functions, module, function);
            findMentions(function, isMentioned);
        }
    }
    std::string text = printPreamble(module);
    for (const GlobalId id : module.globals.ids()) {
        if (isMentioned[id] || !module[id].name.starts_with('.')) {
            text += printGlobal(module, module[id]);
        }
    }
    return std::move(text) + functions + headings;
}

std::string print(const Module& module) {
    std::string text = printPreamble(module);
    for (const Global& global : module.globals) {
        text += printGlobal(module, global);
    }
    for (const Function& function : module.functions) {
        text += '\n';
        appendFunction(text, module, function);
    }
    return text;
}

} // namespace triad::ir
