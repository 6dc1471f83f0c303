// Run-time routines, written as IR text and added to a module only when something calls them.
#pragma once

#include "triad/ir/module.hpp"

#include <map>
#include <string_view>

namespace triad::ir {

class RoutineLinker {
public:
    /// `library` is function definitions without a module header, and outlives the linker. Their names start with a
    /// dot, which no name in a program does. They may call one another, and name the module's globals.
    RoutineLinker(Module& module, std::string_view library);

    /// The routine's id, after adding it and those that it calls if the module lacks them. Their instructions have
    /// no spans. Adding invalidates references to the module's functions.
    FunctionId link(std::string_view name);

private:
    Module& module_;
    std::string_view library_;
    std::map<std::string, FunctionId, std::less<>> linked_;
};

} // namespace triad::ir
