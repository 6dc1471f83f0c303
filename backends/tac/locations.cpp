#include "locations.hpp"

namespace triad::backends::tac {
namespace {

using triad::tac::Role;

/// A location that is not exposed is the home of a register, to which no pointer leads.
bool writesTo(const Instruction& instruction, const Location& location) {
    const Role role = instruction.operands.empty()
                          ? Role::Source
                          : triad::tac::info(instruction.opcode).operands[instruction.operands.size() - 1];
    if (role != Role::Destination && role != Role::DestinationPair) {
        return false;
    }
    const Operand home = operandAt(location);
    const Operand written = instruction.operands.back();
    const bool isSameCell =
        written.number == home.number || (role == Role::DestinationPair && written.number + 1 == home.number);
    return location.isExposed ||
           (written.mode == Operand::Mode::Direct && written.data && written.data == home.data && isSameCell);
}

} // namespace

Location locationOf(Operand operand, bool isExposed) {
    const auto numberOf = [](DataId data) { return data ? data.index + 1 : 0; };
    const Location::Mode mode = operand.mode == Operand::Mode::Immediate ? Location::Mode::Immediate
                                : operand.mode == Operand::Mode::Direct  ? Location::Mode::Direct
                                                                         : Location::Mode::Indirect;
    return {mode, numberOf(operand.data), operand.number, numberOf(operand.index), isExposed};
}

Operand operandAt(const Location& location) {
    const auto dataAt = [](std::uint32_t number) { return number != 0 ? DataId(number - 1) : DataId(); };
    return {Operand::Mode::Direct, dataAt(location.place), dataAt(location.index), location.number};
}

void locateVariables(const ir::Module& module, ir::FunctionId id, const opt::CallGraph& calls, std::size_t first,
                     Code& code) {
    const std::span instructions = std::span(code.instructions).subspan(first);
    if (std::ranges::all_of(instructions, &Points::empty, &Instruction::points)) {
        return;
    }
    std::vector<MachineStep> steps;
    for (Instruction& instruction : instructions) {
        const Opcode opcode = instruction.opcode;
        const bool ends =
            opcode == Opcode::Jmp || opcode == Opcode::Hlt || opcode == Opcode::Hlts || opcode == Opcode::Trap;
        steps.push_back(
            {.points = &instruction.points, .fallsThrough = !ends, .isSeenAfterwards = opcode == Opcode::Jsr});
        for (const Operand& operand : instruction.operands) {
            if (operand.mode == Operand::Mode::Label) {
                steps.back().target = static_cast<std::size_t>(operand.number) - first;
            }
        }
    }
    backends::locateVariables(steps, [&](std::size_t position, const Location& location) {
        const Instruction& instruction = instructions[position];
        if (location.mode == Location::Mode::Immediate || instruction.opcode != Opcode::Jsr) {
            return location.mode != Location::Mode::Immediate && writesTo(instruction, location);
        }
        const DataId data = operandAt(location).data;
        const bool comesBackHere =
            calls.shareCycle(id, ir::FunctionId(static_cast<std::size_t>(instruction.operands[0].number)));
        return location.isExposed || data.index < module.globals.size() || (comesBackHere && data != code.stack);
    });
}

} // namespace triad::backends::tac
