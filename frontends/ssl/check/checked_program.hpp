// The second stage of the SSL frontend from end to end: the user's program, and as much of the library as it needs.
#pragma once

#include "../library/library.hpp"
#include "model.hpp"

namespace triad::ssl {

class CheckedProgram {
public:
    /// Resolves the names, infers the pointers, and checks the types. Mistakes go to the input's diagnostics.
    CheckedProgram(Tree tree, const ast::FrontendInput& input, ast::TypeTable& representations);

    const Model& model() const { return model_; }
    const Unit& user() const { return model_.units.front(); }

    /// The library's function of this name, which has to exist. Its file is parsed and resolved if it has not been.
    const Routine& libraryFunction(std::string_view name);
    /// Checks the body of a function of the library.
    void checkLibraryFunction(const Routine& routine);

private:
    Unit& addUnit(Tree tree, bool isLibrary);
    ast::FrontendInput inputForLibrary(const SourceFile& file) const {
        return {input_.sources, file, libraryOptions_, input_.diagnostics};
    }

    const ast::FrontendInput& input_;
    const ast::FrontendOptions libraryOptions_;
    Model model_;
    std::map<const LibraryFile*, const Unit*> libraryUnits_;
};

} // namespace triad::ssl
