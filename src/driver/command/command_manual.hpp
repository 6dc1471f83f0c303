// A command's manual page and its bash completion, made from its own options so that they cannot fall behind.
#pragma once

#include "triad/driver/command_line.hpp"

namespace triad::driver {

struct OptionSummary {
    std::vector<std::string> names; ///< none for the input
    std::string valueName;          ///< empty for a flag; a choice is its words between bars
    std::string help;
};

std::string writeManual(const CommandInfo& info, const std::vector<OptionSummary>& options);
std::string writeCompletion(const CommandInfo& info, const std::vector<OptionSummary>& options);

} // namespace triad::driver
