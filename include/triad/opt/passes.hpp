// The passes, one to a file. All but buildSsa take and leave SSA form.
#pragma once

#include "triad/opt/memory.hpp"
#include "triad/opt/pipeline.hpp"

namespace triad::opt {

/// What a pass over one function may know of the rest.
struct Context {
    const ir::Module& module;
    const ModuleMemory& memory;
    Level level;

    WordWidth width() const { return module.target.width; }
};

/// Also mends a function in which a pass has given some registers a second definition.
void buildSsa(ir::Function& function);

void fold(ir::Function& function, const Context& context);
void simplifyBlocks(ir::Function& function, const Context& context);
void removeDeadCode(ir::Function& function, const Context& context);
void numberValues(ir::Function& function, const Context& context);
void threadJumps(ir::Function& function, const Context& context);
void skipImpliedTests(ir::Function& function, const Context& context);
void testRemainders(ir::Function& function, const Context& context);
void foldAddresses(ir::Function& function, const Context& context);
void rotateLoops(ir::Function& function, const Context& context);
void unrollLoops(ir::Function& function, const Context& context);
void hoistInvariants(ir::Function& function, const Context& context);
void reduceInductions(ir::Function& function, const Context& context);
void sinkSteps(ir::Function& function, const Context& context);

void removeUnused(ir::Module& module, Level level);
void introduceAccumulators(ir::Module& module, Level level);
void loopTailCalls(ir::Module& module, Level level);
void inlineCalls(ir::Module& module, Level level);
void trimSignatures(ir::Module& module, Level level);
void provePointers(ir::Module& module, Level level);
void passGlobals(ir::Module& module, Level level);
void promoteVariables(ir::Module& module, Level level);
void boundContents(ir::Module& module, Level level);
void useRanges(ir::Module& module, Level level);
void fuseLoops(ir::Module& module, Level level);
void biasCounters(ir::Module& module, Level level);
void biasParameters(ir::Module& module, Level level);
void markSigns(ir::Module& module, Level level);
void expandSmallRemainders(ir::Module& module, Level level);

} // namespace triad::opt
