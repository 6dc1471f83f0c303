// The tac backend from end to end.
#include "steps.hpp"

namespace triad::backends::tac {

std::string generate(ir::Module module, const SourceSet& sources, const Options& options) {
    const auto pins = legalise(module, options.level);

    Code code;
    for (const ir::Global& global : module.globals) {
        const bool isDefinedHere = global.linkage != ir::Linkage::Imported;
        code.data.add({global.name, isDefinedHere ? std::max<Word>(global.extent.elementCount, 1) : 0, global.initial});
    }
    const opt::CallGraph calls(module);
    IdVector<ir::FunctionId, Homes> homes(module.functions.size());
    for (const ir::FunctionId function : calls.bottomUp()) {
        homes[function] = allocate(module, function, pins[function], calls, code);
    }
    select(module, calls, homes, options.level, code);

    const Layout layout = layOut(module, code);
    if (code.stackPointer) {
        code.data[code.stackPointer].initial = {layout.stackSize};
    }
    return print(module, code, layout, sources);
}

} // namespace triad::backends::tac
