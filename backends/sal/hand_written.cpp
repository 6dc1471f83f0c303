// The real assembler reads the user's text, and its instructions join the compiler's own. So the linker can measure
// and place them, and the output is still plain SAL. Each piece has labels of its own, however often it is inlined.
#include "hand_written.hpp"

#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/error.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <bit>
#include <fmt/core.h>
#include <utility>

namespace triad::backends::sal {
namespace {

using ConstraintKind = ir::Constraint::Kind;

std::vector<std::string_view> wordsIn(std::string_view text) {
    std::vector<std::string_view> words;
    for (auto first = text.begin(); (first = std::find_if(first, text.end(), isNameCharacter)) != text.end();) {
        words.emplace_back(first, std::find_if_not(first, text.end(), isNameCharacter));
        first += words.back().size();
    }
    return words;
}

/// The registers that the code lists as clobbered, or mentions at all. So leaving one out of the list does no harm.
RegisterSet registersNamedBy(const ir::Assembly& code, Span span) {
    RegisterSet named = 0;
    for (const std::string_view word : wordsIn(code.text)) {
        if (const auto number = abcore16::findRegister(word)) {
            named |= only(Register(*number));
        }
    }
    for (const ir::Constraint& constraint : code.constraints) {
        if (constraint.kind != ConstraintKind::Clobber || constraint.name == "cc" || constraint.name == "memory") {
            continue; // the flags and the memory always count as changed
        }
        const auto number = abcore16::findRegister(constraint.name);
        if (!number) {
            throw Error(fmt::format(R"(there is no register named '{}'; a clobber is "R0" to "R7", "cc" or "memory")",
                                    constraint.name),
                        span);
        }
        named |= only(Register(*number));
    }
    return named;
}

/// Whether the number that is about to be appended is one that SAL writes with a `#`.
bool lacksHashSign(std::string_view textSoFar) {
    const std::string_view line = textSoFar.substr(textSoFar.rfind('\n') + 1);
    for (const std::string_view word : trim(line).ends_with(',') ? wordsIn(line) : std::vector<std::string_view>()) {
        if (const std::optional<Opcode> opcode = abcore16::findOpcode(word)) {
            return std::ranges::any_of(abcore16::info(*opcode).operands, abcore16::isImmediate);
        }
    }
    return false;
}

/// Replaces `%0`, `%1` and so on by the given texts, and `%%` by `%`.
std::string withOperands(std::string_view pattern, const std::vector<std::string>& operands, Span span) {
    std::string text;
    for (std::size_t mark = pattern.find('%'); mark != std::string_view::npos; mark = pattern.find('%')) {
        text += pattern.substr(0, mark);
        pattern.remove_prefix(mark + 1);
        const std::string_view digits(pattern.begin(), std::ranges::find_if_not(pattern, isDigit));
        const std::uint64_t number = parseUnsigned(digits).value_or(UINT64_MAX);
        if (pattern.starts_with('%')) {
            text += '%';
            pattern.remove_prefix(1);
        } else if (number < operands.size()) {
            text += (!operands[number].starts_with('R') && lacksHashSign(text) ? "#" : "") + operands[number];
            pattern.remove_prefix(digits.size());
        } else {
            throw Error(fmt::format("this assembly has no operand '%{}'", digits), span);
        }
    }
    return text.append(pattern);
}

std::int64_t stackBytesOf(const abcore16::Fragment& fragment) {
    return abcore16::wordBytes * std::ranges::count_if(fragment.lines, [](const abcore16::Fragment::Line& line) {
               return line.instruction.opcode == Opcode::Push || line.instruction.opcode == Opcode::Call;
           });
}

} // namespace

/// A linked routine follows the calling convention. An `asm` statement gets the lowest registers that it does not name.
RegisterPlan HandWrittenCode::planRegisters(const ir::Instruction& instruction) const {
    const ir::Assembly& code = module_.assemblies[instruction.assembly];
    RegisterPlan plan{.overwritten = code.isCall ? 0 : registersNamedBy(code, instruction.span)};
    std::size_t inputCount = 0;
    for (const ir::Constraint& constraint : code.constraints) {
        const bool isInput = constraint.kind == ConstraintKind::Input || constraint.kind == ConstraintKind::InputOutput;
        Register chosen;
        if (code.isCall && (isInput || constraint.givesResult())) {
            chosen = Register(isInput ? inputCount : plan.ofResults.size());
        } else if (isInput || constraint.givesResult()) {
            chosen = Register(static_cast<std::size_t>(std::countr_one(plan.overwritten)));
        }
        inputCount += isInput ? 1 : 0;
        if (constraint.takesOperand()) {
            plan.ofOperands.push_back(chosen);
        }
        if (constraint.givesResult()) {
            plan.ofResults.push_back(chosen);
        }
        if (std::max(inputCount, plan.ofResults.size()) > argumentRegisterCount ||
            (chosen && chosen.index >= registerCount)) {
            throw Error(code.isCall ? fmt::format("a routine in assembly takes at most {} words of arguments",
                                                  argumentRegisterCount)
                                    : "there are too few registers for the operands of this assembly",
                        instruction.span);
        }
        plan.overwritten |= chosen ? only(chosen) : 0;
    }
    const bool callsElsewhere = std::ranges::any_of(
        wordsIn(code.text), [](std::string_view word) { return abcore16::findOpcode(word) == Opcode::Call; });
    plan.overwritten |= code.isCall || callsElsewhere ? allRegisters : 0;
    return plan;
}

HandWrittenCode::Entry HandWrittenCode::assemble(const ir::Instruction& instruction, const NumberOf& numberOf) {
    const ir::Assembly& code = module_.assemblies[instruction.assembly];
    Globals globals;
    const ir::Value* operand = instruction.operands.begin();
    for (const ir::Constraint& constraint : code.constraints) {
        if (constraint.kind == ConstraintKind::Global) {
            globals[constraint.name] = numberOf(*operand);
        }
        operand += constraint.takesOperand() ? 1 : 0;
    }
    return code.isCall ? findLinked(instruction, globals) : assembleInline(instruction, globals, numberOf);
}

HandWrittenCode::Entry HandWrittenCode::assembleInline(const ir::Instruction& instruction, const Globals& globals,
                                                       const NumberOf& numberOf) {
    const ir::Assembly& code = module_.assemblies[instruction.assembly];
    const RegisterPlan plan = planRegisters(instruction);
    std::vector<std::string> operands;
    std::size_t operand = 0;
    std::size_t result = 0;
    for (const ir::Constraint& constraint : code.constraints) {
        if (constraint.kind == ConstraintKind::Immediate) {
            operands.push_back(std::to_string(target.width.toUnsigned(numberOf(instruction.operands[operand]))));
        } else if (constraint.kind == ConstraintKind::Input || constraint.givesResult()) {
            const Register holder = constraint.givesResult() ? plan.ofResults[result++] : plan.ofOperands[operand];
            operands.push_back(fmt::format("R{}", holder.index));
        }
        operand += constraint.takesOperand() ? 1U : 0U;
    }

    SourceSet scratch;
    abcore16::Fragment fragment;
    const std::string text = withOperands(code.text, operands, instruction.span);
    try {
        fragment = abcore16::assembleFragment(scratch.add("asm", text), scratch, globals);
    } catch (const Error& mistake) {
        // Its place is in the text with the operands filled in, which the user has never seen.
        const SourceFile* file = mistake.span() ? &scratch.fileOf(mistake.span()) : nullptr;
        const std::string_view line = file != nullptr ? trim(file->line(file->lineOf(mistake.span()))) : "";
        throw Error(fmt::format("in the assembly '{}': {}", printable(line), mistake.what()), instruction.span);
    }
    std::ranges::for_each(fragment.lines, [&](abcore16::Fragment::Line& line) { line.span = instruction.span; });
    const Label label = code_.newLabel();
    std::vector<Block>& blocks = inlineCode_[label];
    std::ranges::for_each(blocksOf(fragment), [&](const auto& entry) { blocks.push_back(entry.second); });
    return {label, stackBytesOf(fragment)};
}

/// Every call of a linked routine has the same globals, so the first can assemble all the files.
HandWrittenCode::Entry HandWrittenCode::findLinked(const ir::Instruction& instruction, const Globals& globals) {
    while (files_.size() < linked_.files.size()) {
        files_.push_back({abcore16::assembleFragment(*linked_.files[files_.size()], *linked_.sources, globals)});
    }
    const std::string& name = module_.assemblies[instruction.assembly].text;
    std::optional<Entry> found;
    NearestName nearest(name);
    for (LinkedFile& file : files_) {
        for (const auto& [position, label] : file.fragment.labels) {
            nearest.consider(label);
            if (!equalsIgnoringCase(label, name)) {
                continue;
            }
            if (found) {
                throw Error(fmt::format("two of the linked files define '{}'", name), instruction.span);
            }
            if (file.blocks.empty()) {
                file.blocks = blocksOf(file.fragment);
                std::ranges::for_each(file.blocks,
                                      [&](const auto& each) { code_.linkedBlocks.push_back(each.second); });
                std::ranges::for_each(file.fragment.labels, [&](const auto& each) {
                    code_.linkedNames.emplace(file.blocks.at(each.first).label, each.second);
                });
            }
            found = {file.blocks.at(position).label, abcore16::wordBytes + stackBytesOf(file.fragment)};
        }
    }
    if (!found) {
        throw Error(fmt::format("'{}' is declared, but neither the program nor a linked file defines it{}", name,
                                nearest.suggestion()),
                    instruction.span);
    }
    code_.linkedEntries.insert(found->label);
    return *found;
}

std::map<std::size_t, Block> HandWrittenCode::blocksOf(const abcore16::Fragment& fragment) {
    std::map<std::size_t, Block> blocks{{0, {}}};
    std::ranges::for_each(fragment.labels, [&](const auto& label) { blocks[label.first]; });
    std::ranges::for_each(fragment.lines, [&](const auto& line) { blocks[line.target.value_or(0)]; });
    std::ranges::for_each(blocks, [&](auto& entry) { entry.second.label = code_.newLabel(); });

    for (std::size_t position = 0; position < fragment.lines.size(); ++position) {
        const auto& [encoded, place, span] = fragment.lines[position];
        std::prev(blocks.upper_bound(position))
            ->second.instructions.push_back(
                {.opcode = encoded.opcode,
                 .registers = {Register(encoded.registers[0]), Register(encoded.registers[1])},
                 .immediate = encoded.immediate,
                 .target = place ? blocks.at(*place).label : Label(),
                 .span = span,
                 .followsAtOnce = position > 0,
                 .thirdRegister = Register(encoded.registers[2])});
    }
    return blocks;
}

void HandWrittenCode::expandInline(Routine& routine) {
    if (inlineCode_.empty()) {
        return;
    }
    PointCarrier carrier;
    const auto append = [&](Label label, std::span<const Instruction> instructions) {
        if (label) {
            routine.blocks.push_back({label});
            carrier.passLabel();
        }
        for (const Instruction& instruction : instructions) {
            carrier.putDown(routine.blocks.back().instructions.emplace_back(instruction).points);
        }
    };
    for (Block& block : std::exchange(routine.blocks, {})) {
        append(block.label, {});
        for (Instruction& instruction : block.instructions) {
            if (const auto found = inlineCode_.find(instruction.target); found != inlineCode_.end()) {
                carrier.pickUp(instruction.points);
                std::ranges::for_each(found->second, [&](const Block& each) { append(each.label, each.instructions); });
            } else {
                append({}, {&instruction, 1});
            }
        }
    }
    inlineCode_.clear();
}

} // namespace triad::backends::sal
