// The optimiser's one entry point.
#pragma once

#include "triad/ir/module.hpp"

#include <functional>
#include <string_view>

namespace triad::opt {

enum class Level : std::uint8_t { None, Speed, Size };

/// Called with the name of each pass once it has run on the whole module.
using PassObserver = std::function<void(std::string_view pass, const ir::Module& module)>;

/// Above Level::None the functions are left in SSA form.
void optimise(ir::Module& module, Level level, const PassObserver& observer = {});

/// Runs one pass, whose name is among passNames().
void runPass(std::string_view name, ir::Module& module, Level level);

/// The names that an observer can be given.
std::vector<std::string_view> passNames();

} // namespace triad::opt
