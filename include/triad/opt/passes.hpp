// The passes, one to a file of the same name. All but buildSsa take and leave SSA form.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/opt/pipeline.hpp"

namespace triad::opt {

/// What a pass over one function may know of the rest.
struct Context {
    const ir::Module& module;
    Level level;

    WordWidth width() const { return module.target.width; }
};

void buildSsa(ir::Function& function, const Context& context);
void fold(ir::Function& function, const Context& context);
void simplifyBlocks(ir::Function& function, const Context& context);
void removeDeadCode(ir::Function& function, const Context& context);

void removeUnused(ir::Module& module, Level level);

} // namespace triad::opt
