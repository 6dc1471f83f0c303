// The optimiser's pipeline: the name of each pass, and the order in which they run.
//
// Most passes do one thing and leave the tidying to others. So folding, dead-code elimination and block simplification
// come again after each pass that makes work for them.
#include "triad/opt/pipeline.hpp"

#include "triad/ir/internal/prefetch.hpp"
#include "triad/opt/passes.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <span>

namespace triad::opt {
namespace {

/// Works either on each function alone or on the whole module.
struct Pass {
    std::string_view name;
    void (*onFunction)(ir::Function&, const Context&) = nullptr;
    void (*onModule)(ir::Module&, Level) = nullptr;
    bool isOnlyForBoard = false;
};

constexpr Pass ssa{"ssa", [](ir::Function& function, const Context& /*context*/) { buildSsa(function); }};
constexpr Pass folding{"fold", fold};
constexpr Pass blocks{"simplify-blocks", simplifyBlocks};
constexpr Pass deadCode{"dead-code", removeDeadCode};
constexpr Pass numbering{"value-numbering", numberValues};
constexpr Pass threading{"thread-jumps", threadJumps};
constexpr Pass remainders{"remainders", testRemainders};
constexpr Pass addresses{"addresses", foldAddresses};
constexpr Pass rotation{"rotate", rotateLoops};
constexpr Pass implied{"implied-tests", skipImpliedTests};
constexpr Pass unrolling{"unroll", unrollLoops};
constexpr Pass hoisting{"hoist", hoistInvariants};
constexpr Pass induction{"induction", reduceInductions};
constexpr Pass sinking{"sink", sinkSteps};
constexpr Pass unused{"unused", nullptr, removeUnused};
constexpr Pass accumulators{"accumulators", nullptr, introduceAccumulators};
constexpr Pass tailCalls{"tail-calls", nullptr, loopTailCalls};
constexpr Pass inlining{"inline", nullptr, inlineCalls};
constexpr Pass signatures{"signatures", nullptr, trimSignatures};
constexpr Pass pointers{"pointers", nullptr, provePointers};
constexpr Pass passing{"pass-globals", nullptr, passGlobals};
constexpr Pass promotion{"promote", nullptr, promoteVariables};
constexpr Pass contents{"contents", nullptr, boundContents};
constexpr Pass ranges{"ranges", nullptr, useRanges};
constexpr Pass fusion{"fuse", nullptr, fuseLoops};
constexpr Pass biasing{"bias", nullptr, biasCounters};
constexpr Pass parameters{"bias-parameters", nullptr, biasParameters};
constexpr Pass signs{"signs", nullptr, markSigns};
constexpr Pass smallRemainders{"small-remainders", nullptr, expandSmallRemainders};

/// A run of a pass that has nothing to do on tac.
constexpr Pass forBoard(Pass pass) {
    pass.isOnlyForBoard = true;
    return pass;
}

// clang-format off
constexpr Pass pipeline[] = {
    // Each function as it was written.
    unused, ssa, folding, deadCode, blocks,
    // Across functions: fewer calls, and less in memory.
    signatures, accumulators, tailCalls, inlining, folding, blocks, pointers, passing, promotion,
    // Arrays. To narrow one, `contents` has to see each index whole, before `addresses` takes it apart.
    forBoard(folding), forBoard(deadCode), contents, forBoard(folding),
    // What is known of values.
    addresses, deadCode, numbering, folding, deadCode, blocks, threading, remainders, ranges, addresses, folding,
    deadCode, blocks, implied,
    // Loops. The first run of `induction` changes inner loops, and the second the loops around them.
    rotation, folding, deadCode, blocks, fusion, numbering, hoisting, unrolling,
    induction, folding, deadCode, induction, folding, numbering, deadCode, blocks,
    // Tests against zero, which abCore16 gets from the flags.
    biasing, parameters, forBoard(folding), forBoard(deadCode), forBoard(blocks),
    sinking, unused, signs, smallRemainders,
};
// clang-format on

/// Without an observer, each function goes through all the passes in turn while it is in the cache.
void runOnFunctions(std::span<const Pass> passes, ir::Module& module, Level level, const PassObserver& observer) {
    const auto asksAboutMemory = [](const Pass& pass) {
        return pass.name == numbering.name || pass.name == hoisting.name;
    };
    const ModuleMemory memory =
        std::ranges::any_of(passes, asksAboutMemory) ? ModuleMemory(module) : ModuleMemory::unused();
    const Context context{module, memory, level};
    const std::size_t together = observer ? 1 : passes.size();
    for (; !passes.empty(); passes = passes.subspan(together)) {
        for (ir::Function& function : module.functions) {
            prefetch(function);
            for (const Pass& pass : passes.first(together)) {
                pass.onFunction(function, context);
                checkInvariant(function.isSsa, "every pass over a function leaves it in SSA form");
            }
        }
        if (observer) {
            observer(passes[0].name, module);
        }
    }
}

void runAll(std::span<const Pass> passes, ir::Module& module, Level level, const PassObserver& observer) {
    while (!passes.empty()) {
        if (passes[0].onModule != nullptr) {
            passes[0].onModule(module, level);
            if (observer) {
                observer(passes[0].name, module);
            }
            passes = passes.subspan(1);
        } else {
            const auto nextOnModule = std::ranges::find(passes, nullptr, &Pass::onFunction);
            runOnFunctions({passes.begin(), nextOnModule}, module, level, observer);
            passes = {nextOnModule, passes.end()};
        }
    }
}

} // namespace

void optimise(ir::Module& module, Level level, const PassObserver& observer) {
    if (level != Level::None) {
        std::vector<Pass> passes;
        std::ranges::copy_if(pipeline, std::back_inserter(passes),
                             [&](const Pass& pass) { return !pass.isOnlyForBoard || module.target.hasDevices; });
        runAll(passes, module, level, observer);
    }
}

void runPass(std::string_view name, ir::Module& module, Level level) {
    const Pass* pass = std::ranges::find(pipeline, name, &Pass::name);
    checkInvariant(pass != std::end(pipeline), "the pass is one of passNames()");
    runAll({pass, 1}, module, level, {});
}

std::vector<std::string_view> passNames() {
    std::vector<std::string_view> names;
    for (const Pass& pass : pipeline) {
        if (std::find(names.begin(), names.end(), pass.name) == names.end()) {
            names.push_back(pass.name);
        }
    }
    return names;
}

} // namespace triad::opt
