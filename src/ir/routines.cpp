#include "triad/ir/routines.hpp"

#include "reader.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::ir {

RoutineLinker::RoutineLinker(Module& module, std::string_view library) : module_(module), library_(library) {}

FunctionId RoutineLinker::link(std::string_view name) {
    if (const auto found = linked_.find(name); found != linked_.end()) {
        return found->second;
    }
    const std::size_t start = library_.find(std::string("func @").append(name).append("("));
    checkInvariant(start != std::string_view::npos, "the library has the routine that is asked for");
    const FunctionId id = linked_[std::string(name)] = module_.functions.add({});
    Reader reader(library_.substr(start));
    const auto findGlobal = [this](std::string_view global) {
        const auto found = std::ranges::find(module_.globals, global, &Global::name);
        return found != module_.globals.end() ? GlobalId(static_cast<std::size_t>(found - module_.globals.begin()))
                                              : GlobalId();
    };
    const ModuleNames names{findGlobal, [this](std::string_view callee) { return link(callee); }};
    Function routine = readFunction(reader, module_, names);
    module_[id] = std::move(routine);
    return id;
}

} // namespace triad::ir
