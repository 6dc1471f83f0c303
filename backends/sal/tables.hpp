// Start-up code for large initial values.
#pragma once

#include "code.hpp"

namespace triad::backends::sal {

struct InitialWord {
    Word address;
    Word value;
    bool isZeroAlready = false; ///< whether the value is 0, and the clearing loop has stored that
};

struct Tables {
    std::vector<Block> code; ///< empty if single stores are shorter
    std::vector<Block> routines;
    std::map<Label, std::string> names; ///< of the routines
    std::vector<InitialWord> leftOver;  ///< the words that still need a store each
    RegisterSet zeroAfterwards = 0; ///< the registers that still hold the 0 of the reset after all the start-up code
};

/// The words are in the order of their addresses.
Tables writeTables(const std::vector<InitialWord>& words, Code& code);

/// Puts the code at the start of the finished entry routine.
void addTables(Tables tables, Routine& entry, Code& code);

} // namespace triad::backends::sal
