// Translates the functions, and the top-level code, which becomes the program's entry.
#include "translator.hpp"
#include "triad/support/text.hpp"

namespace triad::ssl {

void Translator::run() {
    const Unit& user = checked_.user();
    unit_ = &user;
    // The globals are laid out in the order in which the AST gets them.
    for (const SymbolId id : IdRange<SymbolId>{model_.symbols.size()}) {
        if (model_[id].kind == SymbolKind::Variable && model_[id].isStatic && model_[id].isDefined) {
            variableOf(id);
        }
    }
    for (const Routine& routine : user.routines) {
        declareRoutine(routine);
    }
    program_.entry = program_.functions.add({".start"});
    defineEntry();
    // Each function may add more of the library to both lists.
    std::size_t next = 0;
    while (next < routinesToDefine_.size()) {
        defineRoutine(*routinesToDefine_[next++]);
    }
    routine_ = nullptr;
    for (const Unit* library : unitsToSetUp_) {
        unit_ = library;
        for (const Node* item : library->tree.root->children) {
            statement(item->kind == Kind::Declaration ? item : nullptr); // which only gives its variables their values
        }
    }
    if (!usesOfDevices_.empty()) {
        usesOfDevices_.push_back(program_.functions[program_.entry].body);
        program_.functions[program_.entry].body = block(std::move(usesOfDevices_));
    }
    program_.addressesBytes = model_.addressesBytes;
}

ast::FunctionId Translator::declareRoutine(const Routine& routine) {
    const Symbol& symbol = model_[routine.symbol];
    ast::Function function{std::string(symbol.name), symbol.unit->isLibrary ? Span() : symbol.span};
    for (const SymbolId parameter : routine.parameters) {
        function.parameters.push_back(variableOf(parameter));
    }
    if (const TypeId result = types_[symbol.type].element; result != voidType) {
        function.results = {representationOf(result)};
    }
    function.interruptLine = routine.interruptLine;
    routinesToDefine_.push_back(&routine);
    return functions_[routine.symbol] = program_.functions.add(std::move(function));
}

/// In a `func`, each local that is not an aggregate starts at 0.
void Translator::defineRoutine(const Routine& routine) {
    unit_ = model_[routine.symbol].unit;
    routine_ = &routine;
    labels_.clear();
    if (unit_->isLibrary) {
        checked_.checkLibraryFunction(routine);
    }
    ast::StatementList code;
    for (const SymbolId local : routine.locals) {
        const ast::VariableId variable = variableOf(local);
        if (routine.form == Form::Func && !types_.isAggregate(model_[local].type)) {
            code.push_back(program_.add(ast::Clear{variable}, {}));
        }
    }
    code.push_back(statement(&routine.body()));
    const ast::StatementId body = block(std::move(code), placeOf(routine.body()));
    program_.functions[functions_.at(routine.symbol)].body = body;
}

void Translator::defineEntry() {
    ast::StatementList code;
    for (const Node* item : unit_->tree.root->children) {
        if (item->kind != Kind::Function && item->kind != Kind::CFunction) {
            isUnderControl_ = item->kind != Kind::Declaration;
            code.push_back(statement(item));
        }
    }
    isUnderControl_ = false;
    const auto main = unit_->functions.find("main");
    const Routine* routine = main != unit_->functions.end() ? model_[main->second].routine : nullptr;
    if (routine != nullptr && !hasCalledMain_) {
        code.push_back(callOfMain(*routine));
    } else if (!hasPrinted_ && !hasCalled_) {
        warnThatNothingRuns();
    }
    const ast::StatementId body = block(std::move(code));
    program_.functions[program_.entry].body = body;
}

/// A `main` in C's form may have `argc` and `argv`. It then gets one argument, an empty name for the program.
ast::StatementId Translator::callOfMain(const Routine& main) {
    const Symbol& symbol = model_[main.symbol];
    if (main.isHandler() || (main.form == Form::Func && !main.parameters.empty())) {
        diagnostics_.error(symbol.span, "'main' is called with no arguments; write 'func main()'");
        return block({});
    }
    ast::ExpressionList arguments;
    if (!main.parameters.empty()) {
        const ast::TypeId text = program_.types.pointerTo(ast::byteType);
        const ast::ExpressionId programName = program_.add(ast::AddressOf{stringVariable("", {})}, text, {});
        const ast::TypeId list = program_.types.arrayOf(text, 2);
        const ast::ExpressionId initial = program_.add(ast::Composite{{{0, programName}}}, list, {});
        const ast::VariableId argv =
            program_.variables.add({.type = list, .storage = ast::Storage::Global, .initialiser = initial});
        arguments = {constant(1), addressOf(use(argv))};
    }
    const ast::ExpressionId result = callWith(functions_.at(main.symbol), arguments, {});
    const bool givesStatus = main.form == Form::C && typeOf(result) != ast::voidType;
    return givesStatus ? program_.add(ast::Exit{convert(result, ast::intType)}, {}) : evaluate(result);
}

void Translator::warnThatNothingRuns() {
    NearestName nearest("main");
    for (const Routine& routine : unit_->routines) {
        nearest.consider(routine.definition->text());
    }
    const Span span =
        nearest.best() ? model_[unit_->functions.at(*nearest.best())].span : unit_->tree.tokens.back().span;
    diagnostics_.warning(span, unit_->topLevelForm == Form::C ? "there is no 'main', so no function will run"
                                                              : "there is no 'func main()', so no function will run");
}

} // namespace triad::ssl
