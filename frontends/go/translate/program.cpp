// Translates the program as a whole. A function of the library, or one that the translator makes up, is put on a
// worklist when it is first needed. That may in turn need others, and put further types into interfaces, until nothing
// is left.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

/// fmt turns a panic in one of these into text, so a program that has one can recover.
bool isFormattingMethod(const Symbol* symbol) {
    return symbol->routine != nullptr && symbol->declaration->has(2) &&
           Token{symbol->name}.isAnyOf({"Error", "Format", "GoString", "String"});
}

std::string nameOfFunction(const Symbol& function, const Model& model) {
    std::string name = function.isFromLibrary() ? fmt::format("{}.", function.package()->name) : "";
    if (function.declaration->has(2)) {
        const TypeRef receiver = model[(*function.declaration)[2][1]].type;
        name += (receiver->kind == TypeKind::Pointer ? receiver->element : receiver)->name + ".";
    }
    return name.append(function.name);
}

} // namespace

Translator::Translator(Checker& checker, Form form, const ast::FrontendOptions& options, ast::Program& program)
    : Builder(program), checker_(checker), model_(checker.model), types_(model_.types), form_(form), options_(options),
      representation_(types_, program, options.addressesPerWord), escapes_(checker) {
    const bool formats = std::ranges::any_of(
        model_.packages, [](const Package& package) { return package.name == "fmt" || package.name == "log"; });
    canRecover_ =
        model_.hasRecover || (formats && std::ranges::any_of(model_.packages[0].declared, isFormattingMethod));
    hasDefers_ = canRecover_ || model_.hasDefer;
}

void Translator::run() {
    for (Symbol* symbol : model_.packages[0].declared) {
        if (symbol->kind == Symbol::Kind::Function) {
            functionOf(*symbol);
        } else if (symbol->kind == Symbol::Kind::Variable) {
            globalOf(*symbol);
        }
    }
    translateEntry();
    finishPending();
    if (checker_.hasErrors()) {
        return;
    }
    finishDispatchers();
    addUnwinding();
    if (markGlobals_) {
        defineMarkGlobals();
        addRoots();
    }
}

void Translator::finishPending() {
    do {
        for (; !pending_.empty() && !checker_.hasErrors(); pending_.pop_front()) {
            pending_.front()();
        }
    } while (!checker_.hasErrors() && extendDispatchers());
}

void Translator::translateEntry() {
    program_.entry = program_.functions.add({.name = ".start"});
    const Nodes items = model_.units[0].tree.root->children;
    const ast::StatementList code = inFunction({program_.entry, &model_.topLevel, true}, [&] {
        if (form_ == Form::Script) {
            escapes_.analyseTopLevel(items);
            startDeferring();
            std::ranges::for_each(items, [&](const Node* item) { statement(item); });
            return finishDeferring();
        }
        function_->runsOnce = true;
        std::ranges::for_each(model_.initialisationOrder, [&](Symbol* variable) { initialiseGlobal(*variable); });
        std::ranges::for_each(model_.initFunctions, [&](Symbol* function) { emitCall(functionOf(*function), {}); });
        // Without a line of its own, the call would seem to belong to the last initialiser.
        const bool followsLine =
            std::ranges::any_of(code_, [&](ast::StatementId each) { return static_cast<bool>(program_[each].span); });
        const Source source(*this, followsLine ? model_.main->span : Span());
        emitCall(functionOf(*model_.main), {});
    });
    program_.functions[program_.entry].body = block(code);
}

void Translator::initialiseGlobal(Symbol& variable) {
    const Node& spec = *variable.declaration;
    const bool sharesValue = spec.has(2) && spec[2].size() != spec[0].size();
    if (!spec.has(2) || (sharesValue && variable.position > 0)) {
        return;
    }
    const Source source(*this, spec.span);
    const Node& written = spec[2][variable.position];
    escapes_.analyseInitialiser(written);
    const Values given = sharesValue ? valuesFor(spec[2], spec[0].size()) : Values{evaluated(written)};
    for (std::size_t index = 0; index < given.size(); ++index) {
        Symbol& each = *model_[spec[0][variable.position + index]].symbol;
        setGlobal(globalOf(each), as(given[index], each.type), true);
    }
}

void Translator::setGlobal(ast::VariableId global, Expression value, bool mayBeStatic) {
    if (mayBeStatic && ast::isStaticValue(program_, value)) {
        program_.variables[global].initialiser = value;
    } else if (std::holds_alternative<ast::Composite>(program_[value].node)) {
        emit(ast::Initialise{global, value});
    } else {
        store(use(global), value);
    }
}

/// The library's variables have values that need no code, so they need no order either.
ast::VariableId Translator::globalOf(Symbol& variable) {
    if (const ast::VariableId known = globals_[variable]) {
        return known;
    }
    checker_.complete(variable);
    ast::Variable global{std::string(variable.name == "_" ? "" : variable.name), representation_.of(variable.type),
                         ast::Storage::Global, variable.span};
    if (variable.isFromLibrary()) {
        global.name = fmt::format(".{}.{}", variable.package()->name, variable.name);
        global.span = {};
        pending_.emplace_back([this, &variable] {
            const ast::StatementList code =
                inFunction({.id = program_.entry, .runsOnce = true}, [&] { initialiseGlobal(variable); });
            checkInvariant(code.empty(), "a variable of the library has a static value");
        });
    }
    return globals_[variable] = changingGlobals_.emplace_back(program_.variables.add(std::move(global)));
}

ast::FunctionId Translator::functionOf(Symbol& function) {
    if (const ast::FunctionId known = functions_[function]) {
        return known;
    }
    checker_.complete(function);
    Routine& routine = *function.routine;
    std::vector<ast::TypeId> parameters = representationsOf(routine.signature->parameters);
    if (routine.node->has(2)) {
        parameters.insert(parameters.begin(), representation_.of(model_[(*routine.node)[2][1]].type));
    }
    return functions_[function] =
               generate(nameOfFunction(function, model_), std::move(parameters),
                        representationsOf(routine.signature->results), [this, &routine](const Expressions& given) {
                            escapes_.analyse(routine);
                            if (!checker_.hasErrors()) {
                                translateRoutine(routine, given);
                            }
                        });
}

ast::FunctionId Translator::generate(std::string name, std::vector<ast::TypeId> parameters,
                                     std::vector<ast::TypeId> results, Body body) {
    ast::Function function{.name = std::move(name), .results = std::move(results)};
    std::ranges::transform(parameters, std::back_inserter(function.parameters),
                           [&](ast::TypeId type) { return temporary(type); });
    const ast::FunctionId id = program_.functions.add(std::move(function));
    pending_.emplace_back([this, id, emitBody = std::move(body)] {
        Span source;
        const ast::StatementList code = inFunction({id}, [&] {
            emitBody(parametersOf(id));
            source = function_->showsSource ? function_->routine->body()->span : Span();
        });
        program_.functions[id].body = block(code, source);
    });
    return id;
}

ast::FunctionId Translator::generateOnce(std::string_view purpose, TypeRef type, std::vector<ast::TypeId> parameters,
                                         std::vector<ast::TypeId> results, Body body) {
    ast::FunctionId& known = generated_[{std::string(purpose), type}];
    return known ? known
                 : known = generate(purpose.starts_with('.') ? std::string(purpose) : helperName(purpose),
                                    std::move(parameters), std::move(results), std::move(body));
}

Expressions Translator::parametersOf(ast::FunctionId function) {
    Expressions parameters;
    std::ranges::for_each(program_.functions[function].parameters,
                          [&](ast::VariableId each) { parameters.push_back(use(each)); });
    return parameters;
}

Symbol& Translator::librarySymbol(std::string_view name) {
    const std::size_t dot = name.find('.');
    return checker_.librarySymbol(name.substr(0, dot), name.substr(dot + 1));
}

} // namespace triad::go
