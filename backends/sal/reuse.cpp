// Follows what the registers and flags hold through a finished routine, and drops or cheapens the instructions that
// fetch it again. Every register keeps the value that it had, so what is known stays true as the code changes.
#include "liveness.hpp"
#include "steps.hpp"

#include <algorithm>
#include <utility>

namespace triad::backends::sal {
namespace {

/// A number, or the word of memory at that address.
struct Content {
    Word number;
    bool isInMemory;

    bool operator==(const Content&) const = default;
};

std::optional<Content> contentMovedBy(const Instruction& instruction) {
    const bool isAccess = instruction.opcode == Opcode::Loadm || instruction.opcode == Opcode::Store;
    const bool loadsNumber = instruction.opcode == Opcode::Load && !instruction.target; // a label has no number yet
    if (loadsNumber || (isAccess && instruction.isPlainAccess)) {
        return Content{target.width.wrap(instruction.immediate), isAccess};
    }
    return std::nullopt;
}

bool mayWriteMemory(Opcode opcode) {
    constexpr std::array writers = {Opcode::Store,  Opcode::Storfr,  Opcode::Stori, Opcode::Storb,
                                    Opcode::Storib, Opcode::Storbfr, Opcode::Call};
    return std::ranges::count(writers, opcode) > 0;
}

struct Knowledge {
    std::array<std::optional<Content>, registerCount> contents;
    std::array<Register, registerCount> originals; ///< what each register is a copy of
    std::array<Register, 2> compared;              ///< the flags are those of a CMP of these

    bool operator==(const Knowledge&) const = default;

    void keepWhatIsIn(const Knowledge& other) {
        for (std::size_t index = 0; index < registerCount; ++index) {
            contents[index] = contents[index] == other.contents[index] ? contents[index] : std::nullopt;
            originals[index] = originals[index] == other.originals[index] ? originals[index] : Register();
        }
        compared = compared == other.compared ? compared : std::array<Register, 2>();
    }

    void forget(RegisterSet written, bool isMemoryWritten) {
        for (std::size_t index = 0; index < registerCount; ++index) {
            const bool isWritten = (written & only(Register(index))) != 0;
            if (isWritten || (isMemoryWritten && contents[index].value_or(Content{}).isInMemory)) {
                contents[index].reset();
            }
            if (isWritten || (originals[index] && (written & only(originals[index])) != 0)) {
                originals[index] = {};
            }
        }
    }

    void pass(const Instruction& instruction, const Code& code) {
        const Register first = instruction.registers[0];
        const bool callsFunction =
            instruction.opcode == Opcode::Call && instruction.target.index < code.routines.size();
        forget(callsFunction            ? code.routines[ir::FunctionId(instruction.target.index)].clobbered
               : writtenBy(instruction) ? only(first)
                                        : 0,
               mayWriteMemory(instruction.opcode));
        if (instruction.opcode == Opcode::Mov) {
            contents[first.index] = contents[instruction.registers[1].index];
            originals[first.index] = instruction.registers[1];
        } else if (contentMovedBy(instruction) && !contents[first.index]) {
            contents[first.index] = contentMovedBy(instruction);
        }
        if (instruction.opcode == Opcode::Cmp) {
            compared = instruction.registers;
        } else if (writtenBy(instruction) || instruction.opcode == Opcode::Call) {
            compared = {};
        }
    }

    Register holderOf(Content content) const {
        const auto position = static_cast<std::size_t>(std::ranges::find(contents, content) - contents.begin());
        return position < registerCount ? Register(position) : Register();
    }
};

/// Absent for a block that cannot be reached.
std::vector<std::optional<Knowledge>> knowledgeOnEntry(const Routine& routine, const Code& code) {
    const std::map<Label, std::size_t> positions = positionsOfLabels(routine);
    std::vector<std::optional<Knowledge>> onEntry(routine.blocks.size() + 1);
    onEntry[0].emplace();
    bool changed = true;
    const auto arrive = [&](std::size_t block, Knowledge known) {
        known.keepWhatIsIn(onEntry[block].value_or(known));
        changed = std::exchange(onEntry[block], known) != known || changed;
    };
    while (std::exchange(changed, false)) {
        for (std::size_t block = 0; block < routine.blocks.size(); ++block) {
            const std::vector<Instruction>& instructions = routine.blocks[block].instructions;
            if (!onEntry[block]) {
                continue;
            }
            Knowledge known = *onEntry[block];
            for (const Instruction& instruction : instructions) {
                known.pass(instruction, code);
                if (jumpsWithinRoutine(instruction)) {
                    arrive(positions.at(instruction.target), known);
                }
            }
            if (instructions.empty() || fallsThrough(instructions.back())) {
                arrive(block + 1, known);
            }
        }
    }
    return onEntry;
}

/// Nothing if the instruction would change nothing.
std::optional<Instruction> cheapened(Instruction instruction, const Knowledge& known, bool areFlagsLive) {
    const Register first = instruction.registers[0];
    const auto content = instruction.opcode == Opcode::Store ? std::nullopt : contentMovedBy(instruction);
    const auto instead = [&](Opcode opcode, Register second = {}) {
        return Instruction{.opcode = opcode, .registers = {first, second}, .span = instruction.span};
    };
    if (content ? known.contents[first.index] == content
                : instruction.opcode == Opcode::Cmp && known.compared == instruction.registers) {
        return std::nullopt;
    }
    if (content && known.holderOf(*content)) {
        return instead(Opcode::Mov, known.holderOf(*content));
    }
    if (content && !content->isInMemory && !areFlagsLive) {
        const auto holds = [&](Word number) { return known.contents[first.index] == Content{number, false}; };
        return holds(content->number - 1)   ? instead(Opcode::Inc)
               : holds(content->number + 1) ? instead(Opcode::Dec)
               : content->number == 0       ? instead(Opcode::Xor, first)
                                            : instruction;
    }
    // Reading the original may leave the copy without a use.
    const abcore16::InstructionInfo& row = abcore16::info(instruction.opcode);
    for (std::size_t index = 0; index < instruction.registers.size(); ++index) {
        Register& read = instruction.registers[index];
        if (row.operands[index] == abcore16::OperandKind::Source && known.originals[read.index] &&
            (readBy(instruction) & only(read)) != 0) {
            read = known.originals[read.index];
        }
    }
    const bool movesNothing = instruction.opcode == Opcode::Mov && first == instruction.registers[1];
    return movesNothing ? std::nullopt : std::optional(instruction);
}

} // namespace

void reuseKnownValues(Routine& routine, const Code& code, bool mayChangeFlags) {
    const auto onEntry = knowledgeOnEntry(routine, code);
    const LiveAfter liveAfter = mayChangeFlags ? findLiveAfter(routine) : LiveAfter();
    for (std::size_t block = 0; block < routine.blocks.size(); ++block) {
        Knowledge known = onEntry[block].value_or(Knowledge());
        const std::vector<Instruction> old = std::exchange(routine.blocks[block].instructions, {});
        for (std::size_t index = 0; index < old.size(); ++index) {
            const bool marksFault =
                index + 1 < old.size() && old[index + 1].opcode == Opcode::Halt && old[index + 1].handedOver != 0;
            const bool areFlagsLive = !mayChangeFlags || (liveAfter[block][index] & theFlags) != 0;
            if (const auto kept = marksFault ? old[index] : cheapened(old[index], known, areFlagsLive)) {
                routine.blocks[block].instructions.push_back(*kept);
            }
            known.pass(old[index], code);
        }
    }
}

} // namespace triad::backends::sal
