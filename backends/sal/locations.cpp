#include "locations.hpp"

#include "liveness.hpp"

namespace triad::backends::sal {
namespace {

Word placeOfSlot(const Location& location, const Routine& routine) {
    return routine.slotPlaces[ir::SlotId(location.place - 1)] + location.number;
}

/// Only the slot of a spilled register is ever a location, and no pointer leads to one of those.
bool overwrites(const Instruction& instruction, const Location& location, const Routine& routine, const Code& code) {
    if (location.mode == Location::Mode::Direct) {
        return routine.hasSlotsOnStack
                   ? instruction.opcode == Opcode::Storfr || instruction.opcode == Opcode::Stori
                   : instruction.opcode == Opcode::Store && instruction.immediate == placeOfSlot(location, routine);
    }
    const Register holder = registerAt(location);
    if (!holder || instruction.opcode != Opcode::Call) {
        return holder && writtenBy(instruction) == holder;
    }
    const bool callsFunction = instruction.target && instruction.target.index < code.routines.size();
    return !callsFunction || (code.routines[ir::FunctionId(instruction.target.index)].clobbered & only(holder)) != 0;
}

} // namespace

Location locate(const ir::Binding& binding, const Code& code) {
    const ir::Value value = *binding.value;
    if (value.isRegister()) {
        return locationOf(value.asRegister());
    }
    return {.mode = binding.isSpilled ? Location::Mode::Direct : Location::Mode::Immediate,
            .place = value.isSlot() ? value.index + 1 : 0,
            .number = value.number + (value.isGlobal() ? code.globalAddresses[value.asGlobal()] : 0)};
}

void keepOnlyRegisters(Points& points, RegisterSet kept) {
    const auto isLost = [&](const std::optional<Location>& location) {
        return registerAt(location) && (kept & only(registerAt(location))) == 0;
    };
    for (Point& point : points) {
        for (LocatedBinding& binding : point.bindings) {
            if (isLost(binding.spare)) {
                binding.spare.reset();
            }
            if (isLost(binding.location)) {
                binding.location = std::exchange(binding.spare, std::nullopt);
            }
        }
    }
}

void locateVariables(Routine& routine, const Code& code) {
    std::vector<Instruction*> instructions;
    std::map<Label, std::size_t> positions;
    for (Block& block : routine.blocks) {
        positions[block.label] = instructions.size();
        std::ranges::for_each(block.instructions, [&](Instruction& each) { instructions.push_back(&each); });
    }
    std::vector<MachineStep> steps;
    for (Instruction* instruction : instructions) {
        const bool callsFault = std::ranges::count(code.faultStubs, instruction->target, &Code::FaultStub::label) > 0;
        MachineStep& step = steps.emplace_back(
            MachineStep{.points = &instruction->points, .fallsThrough = fallsThrough(*instruction) && !callsFault});
        if (jumpsWithinRoutine(*instruction) && positions.contains(instruction->target)) {
            step.target = positions.at(instruction->target);
        }
        if (instruction->opcode == Opcode::Mov) {
            step.move = {locationOf(instruction->registers[1]), locationOf(instruction->registers[0])};
        }
    }
    backends::locateVariables(steps, [&](std::size_t position, const Location& location) {
        return overwrites(*instructions[position], location, routine, code);
    });
}

facts::Location describe(const Location& location, const Routine& routine) {
    if (location.place == 0) {
        return {location.mode, {}, location.number};
    }
    return {location.mode, std::string(routine.hasSlotsOnStack ? facts::Location::frame : ""),
            placeOfSlot(location, routine)};
}

} // namespace triad::backends::sal
