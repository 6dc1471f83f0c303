// Redundant-load elimination and copy propagation on a finished routine.
//
//     STORE R1, x                         STORE R1, x
//     LOADM R2, x             becomes     MOV R2, R1
//     LOAD R3, #4                         LOAD R3, #4
//     ...                                 ...
//     LOAD R3, #5                         INC R3
//
// A forward data-flow analysis, like that for available expressions, finds what each register is known to hold: a
// number, a word of memory, or a copy of another register. Where paths meet, only what is known on all of them is kept.
// A register is also known to be 0 after the reset, and after a jump has found it so. The analysis follows the flags
// too, so that nothing is tested twice.
//
// Every register ends up with the value that it had before the change, so what was found stays true while the code is
// rewritten. Volatile loads are never touched, and arithmetic replaces a load only where the flags are dead.
#include "liveness.hpp"
#include "locations.hpp"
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

RegisterSet registersWrittenBy(const Instruction& instruction, const Code& code) {
    const bool callsFunction = instruction.opcode == Opcode::Call && instruction.target.index < code.routines.size();
    if (callsFunction) {
        return code.routines[ir::FunctionId(instruction.target.index)].clobbered;
    }
    return instruction.implicitWrites | (writtenBy(instruction) ? only(writtenBy(instruction)) : 0);
}

/// What holds at one point of a routine.
struct KnownValues {
    std::array<std::optional<Content>, registerCount> contents;
    std::array<Register, registerCount> originals; ///< what each register is a copy of
    std::array<Register, 2> compared;              ///< the flags are those of a CMP of these
    Register described;                            ///< Z and S describe this one, in every model of the processor

    bool operator==(const KnownValues&) const = default;

    void intersectWith(const KnownValues& other) {
        for (std::size_t index = 0; index < registerCount; ++index) {
            contents[index] = contents[index] == other.contents[index] ? contents[index] : std::nullopt;
            originals[index] = originals[index] == other.originals[index] ? originals[index] : Register();
        }
        compared = compared == other.compared ? compared : std::array<Register, 2>();
        described = described == other.described ? described : Register();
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

    /// The transfer function.
    void stepOver(const Instruction& instruction, const Code& code) {
        const Register first = instruction.registers[0];
        forget(registersWrittenBy(instruction, code), mayWriteMemory(instruction.opcode));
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
        if (const abcore16::InstructionInfo& row = abcore16::info(instruction.opcode); row.flagsWritten != 0) {
            described = writtenBy(instruction);
        } else if (writtenBy(instruction) || instruction.opcode == Opcode::Call) {
            described = {};
        }
        learnZero(instruction.opcode == Opcode::Jne ? described : Register());
    }

    /// What holds once a jump has been taken. This is the state before the jump.
    KnownValues afterTaking(const Instruction& jump) const {
        KnownValues known = *this;
        known.learnZero(jump.opcode == Opcode::Jmpz ? jump.registers[0]
                        : jump.opcode == Opcode::Je ? described
                                                    : Register());
        return known;
    }

    void learnZero(Register zero) {
        if (zero) {
            contents[zero.index] = Content{0, false};
        }
    }

    Register holderOf(Content content) const {
        const auto position = static_cast<std::size_t>(std::ranges::find(contents, content) - contents.begin());
        return position < registerCount ? Register(position) : Register();
    }
};

/// What is known on entry to each block; nothing for one that cannot be reached. Once a block has been reached, what
/// is known there only shrinks, so the iteration ends.
std::vector<std::optional<KnownValues>> solveOnEntry(const Routine& routine, const Code& code) {
    const std::map<Label, std::size_t> positions = positionsOfLabels(routine);
    std::vector<std::optional<KnownValues>> onEntry(routine.blocks.size() + 1);
    onEntry[0].emplace();
    for (const Register each : IdRange<Register>{registerCount}) {
        onEntry[0]->learnZero((routine.zeroOnEntry & only(each)) != 0 ? each : Register());
    }
    bool changed = true;
    const auto arrive = [&](std::size_t block, KnownValues known) {
        known.intersectWith(onEntry[block].value_or(known));
        changed = std::exchange(onEntry[block], known) != known || changed;
    };
    while (std::exchange(changed, false)) {
        for (std::size_t block = 0; block < routine.blocks.size(); ++block) {
            const std::vector<Instruction>& instructions = routine.blocks[block].instructions;
            if (!onEntry[block]) {
                continue;
            }
            KnownValues known = *onEntry[block];
            for (const Instruction& instruction : instructions) {
                if (jumpsWithinRoutine(instruction)) {
                    arrive(positions.at(instruction.target), known.afterTaking(instruction));
                }
                known.stepOver(instruction, code);
            }
            if (instructions.empty() || fallsThrough(instructions.back())) {
                arrive(block + 1, known);
            }
        }
    }
    return onEntry;
}

/// Returns a cheaper way to load the content, or nothing if the register has it already.
std::optional<Instruction> simplifiedLoad(const Instruction& load, Content content, const KnownValues& known,
                                          bool mustKeepFlags) {
    const Register loaded = load.registers[0];
    const auto instead = [&](Opcode opcode, Register second = {}) {
        return Instruction{.opcode = opcode, .registers = {loaded, second}, .span = load.span};
    };
    if (known.contents[loaded.index] == content) {
        return std::nullopt;
    }
    const bool mayCompute = !content.isInMemory && !mustKeepFlags;
    if (mayCompute && known.contents[loaded.index] == Content{content.number - 1, false}) {
        return instead(Opcode::Inc);
    }
    if (mayCompute && known.contents[loaded.index] == Content{content.number + 1, false}) {
        return instead(Opcode::Dec);
    }
    if (const Register holder = known.holderOf(content)) {
        return instead(Opcode::Mov, holder);
    }
    return mayCompute && content.number == 0 ? instead(Opcode::Xor, loaded) : load;
}

/// Reading the original in place of a copy may leave that copy without a use.
Instruction withCopiesPropagated(Instruction instruction, const KnownValues& known) {
    const abcore16::InstructionInfo& row = abcore16::info(instruction.opcode);
    for (std::size_t index = 0; index < instruction.registers.size(); ++index) {
        Register& read = instruction.registers[index];
        const bool isOnlyRead =
            row.operands[index] == abcore16::OperandKind::Source && (readBy(instruction) & only(read)) != 0;
        if (isOnlyRead && known.originals[read.index]) {
            read = known.originals[read.index];
        }
    }
    return instruction;
}

/// The move or the load that filled a register may be about to go, so this notes where else its value is.
void addSpareLocations(Points& points, const KnownValues& known) {
    for (Point& point : points) {
        for (LocatedBinding& binding : point.bindings) {
            const Register holder = registerAt(binding.location);
            if (!holder || point.isBeforeLabel) {
                continue;
            }
            if (const auto content = known.contents[holder.index]; content && !content->isInMemory) {
                binding.spare = Location{.number = content->number};
            } else if (known.originals[holder.index]) {
                binding.spare = locationOf(known.originals[holder.index]);
            }
        }
    }
}

/// Returns nothing if the instruction would change nothing.
std::optional<Instruction> simplified(const Instruction& instruction, const KnownValues& known, bool mustKeepFlags) {
    if (const auto content = contentMovedBy(instruction); content && instruction.opcode != Opcode::Store) {
        return simplifiedLoad(instruction, *content, known, mustKeepFlags);
    }
    if (instruction.opcode == Opcode::Cmp && known.compared == instruction.registers) {
        return std::nullopt;
    }
    const Register first = instruction.registers[0];
    const bool setsFlags = instruction.opcode == Opcode::Or && first == instruction.registers[1];
    if (first && first == known.described && setsFlags) {
        return std::nullopt;
    }
    if (first && first == known.described &&
        (instruction.opcode == Opcode::Jmpz || instruction.opcode == Opcode::Jmpn)) {
        return Instruction{.opcode = instruction.opcode == Opcode::Jmpz ? Opcode::Je : Opcode::Js,
                           .target = instruction.target,
                           .span = instruction.span};
    }
    // A move of a number is as good as a load of it.
    if (const auto moved =
            instruction.opcode == Opcode::Mov ? known.contents[instruction.registers[1].index] : std::nullopt;
        moved && !moved->isInMemory) {
        std::optional<Instruction> cheaper = simplifiedLoad(instruction, *moved, known, mustKeepFlags);
        if (!cheaper || cheaper->opcode != Opcode::Mov) {
            return cheaper;
        }
    }
    const Instruction propagated = withCopiesPropagated(instruction, known);
    const bool movesNothing = propagated.opcode == Opcode::Mov && propagated.registers[0] == propagated.registers[1];
    return movesNothing ? std::nullopt : std::optional(propagated);
}

} // namespace

void reuseKnownValues(Routine& routine, const Code& code, bool mayChangeFlags) {
    const auto onEntry = solveOnEntry(routine, code);
    const LiveAfter liveAfter = mayChangeFlags ? findLiveAfter(routine) : LiveAfter();
    PointCarrier carrier;
    for (std::size_t block = 0; block < routine.blocks.size(); ++block) {
        KnownValues known = onEntry[block].value_or(KnownValues());
        carrier.passLabel();
        std::vector<Instruction> old = std::exchange(routine.blocks[block].instructions, {});
        for (std::size_t index = 0; index < old.size(); ++index) {
            // The LOAD before the HALT of a fault or an exit has to stay as it is, since a simulator looks for it.
            const bool marksFault =
                index + 1 < old.size() && old[index + 1].opcode == Opcode::Halt && old[index + 1].implicitReads != 0;
            const bool mustKeepFlags = !mayChangeFlags || (liveAfter[block][index] & theFlags) != 0;
            addSpareLocations(old[index].points, known);
            carrier.pickUp(old[index].points);
            if (const auto kept = marksFault ? old[index] : simplified(old[index], known, mustKeepFlags)) {
                carrier.putDown(routine.blocks[block].instructions.emplace_back(*kept).points);
            }
            known.stepOver(old[index], code);
        }
    }
}

} // namespace triad::backends::sal
