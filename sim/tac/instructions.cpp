// Looks names up in the tac instruction table.
#include "triad/sim/tac/instructions.hpp"

#include "triad/support/text.hpp"

namespace triad::tac {

std::optional<Opcode> findOpcode(std::string_view mnemonic) {
    for (const InstructionInfo& row : instructionTable) {
        if (row.mnemonic.size() == mnemonic.size() && equalsIgnoringCase(row.mnemonic, mnemonic)) {
            return row.opcode;
        }
    }
    return equalsIgnoringCase(mnemonic, "JLE") ? std::optional(Opcode::Jlt) : std::nullopt;
}

bool isReservedName(std::string_view name) {
    return findOpcode(name) || equalsIgnoringCase(name, "MEM") || equalsIgnoringCase(name, "SRS");
}

} // namespace triad::tac
