#include "checked_program.hpp"

#include "resolver.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::ssl {

CheckedProgram::CheckedProgram(Tree tree, const ast::FrontendInput& input, ast::TypeTable& representations)
    : input_(input), model_(representations) {
    Unit& unit = addUnit(std::move(tree), false);
    Checker checker(model_, unit, input);
    Resolver(model_, unit, checker, input).run();
    inferPointers(model_, unit, checker, input.diagnostics);
    checker.checkTopLevel();
    for (const Routine& routine : unit.routines) {
        checker.checkRoutine(routine);
    }
    warnAboutIndexedParameters(model_, unit, input.diagnostics);
}

Unit& CheckedProgram::addUnit(Tree tree, bool isLibrary) {
    model_.nodeCount = tree.nodeCount;
    return model_.units.emplace_back(Unit{std::move(tree), isLibrary});
}

const Routine& CheckedProgram::libraryFunction(std::string_view name) {
    const LibraryFile* file = findFileThatDefines(name);
    checkInvariant(file != nullptr, "the library has the function that is asked for");
    const Unit*& known = libraryUnits_[file];
    if (known == nullptr) {
        const ast::FrontendInput input = inputForLibrary(input_.sources.add(pathOf(*file), std::string(file->text)));
        const std::size_t errorsBefore = input.diagnostics.errorCount();
        Tree tree = preprocess(input);
        tree.nodeCount = model_.nodeCount;
        parseProgram(tree, input);
        Unit& unit = addUnit(std::move(tree), true);
        Checker checker(model_, unit, input);
        Resolver(model_, unit, checker, input).run();
        checker.checkTopLevel();
        if (input.diagnostics.errorCount() != errorsBefore) {
            throw Error("internal error: the library has a mistake");
        }
        known = &unit;
    }
    return *model_[known->functions.at(name)].routine;
}

void CheckedProgram::checkLibraryFunction(const Routine& routine) {
    const Symbol& function = model_[routine.symbol];
    const std::size_t errorsBefore = input_.diagnostics.errorCount();
    Checker(model_, *function.unit, inputForLibrary(input_.sources.fileOf(function.span))).checkRoutine(routine);
    if (input_.diagnostics.errorCount() != errorsBefore) {
        throw Error("internal error: the library has a mistake");
    }
}

} // namespace triad::ssl
