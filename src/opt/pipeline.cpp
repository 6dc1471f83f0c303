// The order in which the passes run.
#include "triad/opt/pipeline.hpp"

#include "triad/opt/passes.hpp"

#include <span>

namespace triad::opt {
namespace {

/// Works either on each function alone or on the whole module.
struct Pass {
    std::string_view name;
    void (*onFunction)(ir::Function&, const Context&) = nullptr;
    void (*onModule)(ir::Module&, Level) = nullptr;
};

constexpr Pass ssa{"ssa", buildSsa};
constexpr Pass folding{"fold", fold};
constexpr Pass blocks{"simplify-blocks", simplifyBlocks};
constexpr Pass deadCode{"dead-code", removeDeadCode};
constexpr Pass unused{"unused", nullptr, removeUnused};

constexpr Pass pipeline[] = {
    unused, ssa, folding, deadCode, blocks, folding, deadCode, blocks, unused,
};

/// Takes each function through all the passes in turn, while it is in the cache.
void runOnFunctions(std::span<const Pass> passes, ir::Module& module, Level level) {
    const Context context{module, level};
    for (ir::Function& function : module.functions) {
        for (const Pass& pass : passes) {
            pass.onFunction(function, context);
        }
    }
}

} // namespace

void optimise(ir::Module& module, Level level, const PassObserver& observer) {
    if (level == Level::None) {
        return;
    }
    for (std::span<const Pass> rest = pipeline; !rest.empty();) {
        std::size_t count = 1;
        if (rest[0].onModule != nullptr) {
            rest[0].onModule(module, level);
        } else {
            while (!observer && count < rest.size() && rest[count].onFunction != nullptr) {
                ++count;
            }
            runOnFunctions(rest.first(count), module, level);
        }
        if (observer) {
            observer(rest[0].name, module);
        }
        rest = rest.subspan(count);
    }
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
