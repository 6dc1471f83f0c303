// Writes the IR as text.
#include "spelling.hpp"
#include "triad/ir/text.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ir {
namespace {

template <class Range, class Spell>
std::string commaList(const Range& range, Spell spell) {
    std::string text;
    for (const auto& each : range) {
        text += (text.empty() ? "" : ", ") + spell(each);
    }
    return text;
}

std::string spell(const Module& module, Value value) {
    if (value.isConstant()) {
        return std::to_string(value.number);
    }
    if (value.isRegister()) {
        return fmt::format("%{}", value.index);
    }
    const std::string object = value.isGlobal() ? "@" + module[value.asGlobal()].name : fmt::format("${}", value.index);
    return value.number == 0 ? object : fmt::format("{}{:+}", object, value.number);
}

std::string spell(Extent extent) {
    return fmt::format("{} {}", wordFor(spelling::elements, extent.holdsBytes), extent.elementCount);
}

std::string spell(const Assembly& assembly) {
    const auto spellConstraint = [](const Constraint& constraint) {
        return std::string(wordFor(spelling::constraints, constraint.kind)) +
               (constraint.name.empty() ? "" : " " + quote(constraint.name));
    };
    return fmt::format("{}{} ({})", assembly.isCall ? "call " : "", quote(assembly.text),
                       commaList(assembly.constraints, spellConstraint));
}

/// The opcode, and the words between it and the operands.
std::string spellOperation(const Module& module, const Instruction& instruction) {
    std::string text(wordFor(spelling::opcodes, instruction.opcode));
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
    return text;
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
        text += " = " + commaList(initial, [&](Value value) { return spell(module, value); });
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

} // namespace

std::string print(const Module& module, const Phi& phi) {
    const auto spellInput = [&](PhiInput input) {
        return fmt::format("b{}: {}", input.from.index, spell(module, input.value));
    };
    return fmt::format("{} = phi {}", spell(module, phi.result), commaList(phi.inputs, spellInput));
}

std::string print(const Module& module, const Block& block, const Instruction& instruction) {
    std::string text = commaList(instruction.results, [&](Register result) { return spell(module, result); });
    text += (text.empty() ? "" : " = ") + spellOperation(module, instruction);

    std::size_t position = 0;
    std::string operands = commaList(instruction.operands, [&](Value operand) {
        const bool isMarked = position < 2 && !operand.isConstant() && instruction.isNonNegative(position);
        ++position;
        return (isMarked ? "+" : "") + spell(module, operand);
    });
    if (instruction.opcode == Opcode::Call) {
        return fmt::format("{} @{}({})", text, module[instruction.callee].name, operands);
    }
    if (instruction.isTerminator()) {
        for (const BlockId successor : block.successors) {
            operands += fmt::format("{}b{}", operands.empty() ? "" : ", ", successor.index);
        }
    }
    return operands.empty() ? text : text + ' ' + operands;
}

std::string printHeading(const Module& module, const Function& function) {
    const auto spellParameter = [&](Register parameter) { return spell(module, parameter); };
    std::string text = fmt::format("func @{}({})", function.name, commaList(function.parameters, spellParameter));
    text += function.resultCount > 0 ? fmt::format(" -> {}", function.resultCount) : "";
    text += function.isSsa ? " ssa" : "";
    return text + (function.interruptLine ? fmt::format(" interrupt {}", *function.interruptLine) : "");
}

std::string print(const Module& module, const Function& function) {
    std::string text = printHeading(module, function) + " {\n";
    for (const SlotId id : function.slots.ids()) {
        const Slot& slot = function.slots[id];
        text += fmt::format("  slot ${} {}{}\n", id.index, spell(slot.extent),
                            slot.name.empty() ? "" : " " + quote(slot.name));
    }
    for (const BlockId id : function.blocks.ids()) {
        text += fmt::format("b{}:\n", id.index);
        for (const Phi& phi : function[id].phis) {
            text += "  " + print(module, phi) + '\n';
        }
        for (const Instruction& instruction : function[id].instructions) {
            text += "  " + print(module, function[id], instruction) + '\n';
        }
    }
    return text + "}\n";
}

namespace {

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

} // namespace

bool isFromLibrary(const Function& function) {
    // The entry function has no place in the source either, but `main` may have been inlined into it.
    const bool hasSource =
        function.span || hasInstruction(function, [](const Instruction& each) { return bool(each.span); });
    return !hasSource && !function.name.starts_with('.');
}

std::string printFolded(const Module& module) {
    std::string functions;
    std::string folded;
    IdVector<GlobalId, bool> isMentioned(module.globals.size());
    const auto mention = [&](Value value) {
        if (value.kind == Value::Kind::Global) {
            isMentioned[GlobalId(value.index)] = true;
        }
    };
    for (const Function& function : module.functions) {
        if (isFromLibrary(function) && &function != &module[module.entry]) {
            folded += fmt::format("# {}\n", printHeading(module, function));
            continue;
        }
        functions += '\n' + print(module, function);
        for (const Block& block : function.blocks) {
            std::ranges::for_each(
                block.phis, [&](const Phi& phi) { std::ranges::for_each(phi.inputs, mention, &PhiInput::value); });
            std::ranges::for_each(block.instructions,
                                  [&](const Instruction& each) { std::ranges::for_each(each.operands, mention); });
        }
    }
    std::string text = printPreamble(module);
    for (const GlobalId id : module.globals.ids()) {
        if (folded.empty() || isMentioned[id] || !module[id].name.starts_with('.')) {
            text += printGlobal(module, module[id]);
        }
    }
    return text + functions +
           (folded.empty() ? "" : "\n# The library is folded. --show-library gives the whole of it.\n" + folded);
}

std::string print(const Module& module) {
    std::string text = printPreamble(module);
    for (const Global& global : module.globals) {
        text += printGlobal(module, global);
    }
    for (const Function& function : module.functions) {
        text += '\n' + print(module, function);
    }
    return text;
}

} // namespace triad::ir
