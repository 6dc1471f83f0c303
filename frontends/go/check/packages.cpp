// Declares what stands outside functions, where the order of declarations does not matter, and loads the library.
#include "../library/library.hpp"
#include "checker.hpp"
#include "triad/support/internal/invariant.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

Checker::Checker(const ast::FrontendInput& input, Form form, WordWidth width)
    : model(width, [this](Symbol& named) { resolve(named); }), input_(input), form_(form), width_(width),
      diagnostics_(input.diagnostics), types_(model.types), parsedCleanly_(!diagnostics_.hasErrors()) {
    declareUniverse();
}

void Checker::declareUniverse() {
    const auto add = [&](Symbol::Kind kind, std::string_view word, TypeRef type, bool isForLibrary = false) -> Symbol& {
        return *((isForLibrary ? libraryUniverse_ : universe_)[word] = &newSymbol(kind, {word}, type));
    };
    using enum Symbol::Kind;
    for (const TypeRef type : {types_.boolean, types_.string, types_.integer, types_.unsignedInteger, types_.uintptr,
                               types_.int8, types_.int16, types_.int32, types_.int64, types_.uint8, types_.uint16,
                               types_.uint32, types_.uint64, types_.float32, types_.float64}) {
        add(Type, type->name, type);
    }
    add(Type, "byte", types_.uint8);
    add(Type, "rune", types_.int32);
    add(Type, "any", types_.any);
    add(Type, "address", types_.address, true);
    Symbol& errorType = add(Type, "error", nullptr);
    errorType.underlying = types_.interfaceOf({{{"Error"}, types_.function({}, {types_.string})}});
    errorType.type = types_.error = types_.newNamed(errorType);

    add(Nil, "nil", types_.untypedNil);
    add(Constant, "iota", types_.untypedInteger);
    const auto addConstant = [&](std::string_view word, std::int64_t value, TypeRef type, bool isForLibrary) {
        add(Constant, word, type, isForLibrary).constant = &model.constants.emplace_back(go::Constant{Rational(value)});
    };
    addConstant("true", 1, types_.untypedBool, false);
    addConstant("false", 0, types_.untypedBool, false);
    addConstant("wordBits", width_.bits(), types_.untypedInteger, true);
    addConstant("wordSize", input_.options.addressesPerWord, types_.untypedInteger, true);
    addConstant("nanosecondsPerTick", input_.options.nanosecondsPerTick, types_.untypedInteger, true);

    constexpr std::pair<std::string_view, go::BuiltIn> functions[] = {
        {"append", go::BuiltIn::Append},   {"cap", go::BuiltIn::Cap},         {"clear", go::BuiltIn::Clear},
        {"copy", go::BuiltIn::Copy},       {"delete", go::BuiltIn::Delete},   {"len", go::BuiltIn::Len},
        {"make", go::BuiltIn::Make},       {"max", go::BuiltIn::Max},         {"min", go::BuiltIn::Min},
        {"new", go::BuiltIn::New},         {"panic", go::BuiltIn::Panic},     {"print", go::BuiltIn::Print},
        {"println", go::BuiltIn::Println}, {"recover", go::BuiltIn::Recover},
    };
    for (const auto& [word, function] : functions) {
        add(BuiltIn, word, types_.invalid).builtIn = function;
    }
    for (const std::string_view word : {"close", "comparable", "complex", "complex64", "complex128", "imag", "real"}) {
        add(BuiltIn, word, types_.invalid);
    }
}

void Checker::run(Tree tree) {
    Package& package = model.packages.emplace_back(Package{"main", "main", false, true});
    Unit& unit = addUnit(package, std::move(tree));
    model.topLevel.unit = &unit;
    model.topLevel.signature = types_.function({}, {});
    declareTopLevel(unit);
    attachMethods(package);
    if (form_ == Form::Script) {
        within(&unit, nullptr, [&] {
            for (const Node* item : unit.tree.root->children) {
                if (item->kind != Kind::Function && item->kind != Kind::Types && item->kind != Kind::Imports) {
                    statement(item);
                }
            }
        });
        checkJumps(unit.tree.root->children, diagnostics_);
    }
    std::ranges::for_each(package.declared, [&](Symbol* symbol) { complete(*symbol); });
    for (const Symbol* symbol : package.declared) {
        if (symbol->routine != nullptr) {
            checkBody(*symbol->routine);
        }
    }
    findMain();
    if (form_ == Form::File) {
        orderInitialisation(model, diagnostics_);
    }
    warnOfUnusedNames();
}

Unit& Checker::addUnit(Package& package, Tree tree) {
    model.nodeCount = tree.nodeCount;
    return model.units.emplace_back(Unit{&package, std::move(tree)});
}

Package& Checker::packageAt(std::string_view path) {
    const auto known = std::ranges::find(model.packages, path, &Package::path);
    if (known != model.packages.end()) {
        return *known;
    }
    const std::string_view kept = model.packagePaths.emplace_back(path); // the caller's text may not last
    return model.packages.emplace_back(Package{kept, nameOfPackage(kept)});
}

Tree Checker::startLibraryTree(std::string_view name, std::string_view text) {
    Tree tree{lex(input_.sources.add(fmt::format("<{}>", name), std::string(text)), Form::File)};
    tree.nodeCount = model.nodeCount;
    return tree;
}

Package& Checker::loaded(Package& package) {
    if (std::exchange(package.isLoaded, true)) {
        return package;
    }
    for (const LibraryFile* file : filesOfPackage(package.path)) {
        const Outline outline = outlineOf(*file);
        Tree tree = startLibraryTree(file->path, outline.text);
        parseSource(tree, Form::File, diagnostics_);
        const std::size_t earlierCount = model.routines.size();
        declareTopLevel(addUnit(package, std::move(tree)));
        auto body = outline.bodies.begin();
        for (std::size_t index = earlierCount; index < model.routines.size(); ++index) {
            if (Routine& routine = model.routines[index]; routine.body() != nullptr) {
                checkInvariant(body != outline.bodies.end(), "the library is laid out as gofmt does it");
                routine.bodyText = *body++;
            }
        }
    }
    attachMethods(package);
    return package;
}

Symbol& Checker::librarySymbol(std::string_view package, std::string_view name) {
    const auto& symbols = loaded(packageAt(package)).symbols;
    const auto found = symbols.find(name);
    if (found == symbols.end()) {
        failInvariant(fmt::format("the library has {}.{}", package, name).c_str());
    }
    complete(*found->second);
    return *found->second;
}

/// A script's variables and constants are declared as its statements come to them.
void Checker::declareTopLevel(Unit& unit) {
    const bool isFile = form_ == Form::File || unit.package->isLibrary;
    within(&unit, nullptr, [&] {
        for (const Node* item : unit.tree.root->children) {
            if (item->kind == Kind::Imports) {
                std::ranges::for_each(item->children, [&](const Node* import) { declareImport(*import); });
            } else if (item->kind == Kind::Function) {
                declareFunction(*item);
            } else if (item->kind == Kind::Types) {
                declareTypes(*item, true);
            } else if (item->kind == Kind::Constants && isFile) {
                declareConstants(*item, true);
            } else if (item->kind == Kind::Variables && isFile) {
                std::ranges::for_each(item->children, [&](const Node* spec) { declarePackageVariables(*spec); });
            }
        }
    });
}

void Checker::declareImport(const Node& import) {
    Package& package = packageAt(pathOf(import));
    Symbol& symbol =
        newSymbol(Symbol::Kind::Package, {import.has(0) ? import[0].text() : package.name, import.token->span});
    symbol.imported = &package;
    if (symbol.name == "init") {
        error(symbol.span, "only a function can be named 'init'");
    } else if (symbol.name == ".") {
        context_->unit->dotImports.push_back(&symbol);
    } else if (symbol.name != "_") {
        if (const auto [first, isNew] = context_->unit->imports.emplace(symbol.name, &symbol); !isNew) {
            error(symbol.span, fmt::format("'{}' is already imported", symbol.name)).note("here", first->second->span);
        }
    }
}

void Checker::declareFunction(const Node& function) {
    Symbol& symbol = newSymbol(Symbol::Kind::Function, *function.token);
    symbol.declaration = &function;
    symbol.state = Symbol::State::Waiting;
    symbol.routine = &model.routines.emplace_back(Routine{&function, &symbol, context_->unit});
    const bool runsByItself = form_ == Form::File && !function.has(2) && function.token->isAnyOf({"init", "main"});
    if (runsByItself && function[0][0].size() + function[0][1].size() > 0) {
        error(symbol.span, fmt::format("'{0}' has no parameters and no results; write 'func {0}()'", symbol.name));
    }
    if (!function.has(1) && !isInLibrary()) {
        error(function.span.after(), fmt::format("'{}' has no body; expected '{{' to open the function", symbol.name));
    }
    if (runsByItself && symbol.name == "init") {
        model.initFunctions.push_back(&symbol);
    } else if (!function.has(2)) {
        return declare(symbol);
    }
    context_->unit->package->declared.push_back(&symbol);
}

/// This goes by the receiver's name, since a type has to have its methods before anything asks for them.
void Checker::attachMethods(Package& package) {
    for (Symbol* method : package.declared) {
        if (method->routine == nullptr || !method->declaration->has(2)) {
            continue;
        }
        const Node* written = &(*method->declaration)[2][1];
        Symbol* base = nullptr;
        for (std::size_t hops = 0; hops <= package.declared.size() && base == nullptr; ++hops) {
            written = &withoutBrackets(*written);
            if (written->token->is("*") && !std::exchange(method->routine->hasPointerReceiver, true)) {
                written = &withoutBrackets((*written)[0]);
            }
            const auto found = package.symbols.find(written->text());
            if (written->kind != Kind::Name || found == package.symbols.end() ||
                found->second->kind != Symbol::Kind::Type) {
                break;
            }
            const Node& spec = *found->second->declaration;
            base = spec.kind == Kind::TypeSpec ? found->second : nullptr;
            written = &spec[0];
        }
        if (base != nullptr && method->name != "_") {
            const auto earlier = std::ranges::find(base->methods, method->name, &Symbol::name);
            if (earlier != base->methods.end()) {
                diagnostics_
                    .error(method->span, fmt::format("'{}' already has a method named '{}'", base->name, method->name))
                    .note("the first is here", (*earlier)->span);
            }
            base->methods.push_back(method);
        }
    }
}

void Checker::resolve(Symbol& symbol) {
    if (symbol.state == Symbol::State::Checking && reportedNames_.insert(symbol.name).second) {
        diagnostics_.error(symbol.span, fmt::format("'{}' is defined in terms of itself", symbol.name));
    }
    if (symbol.state != Symbol::State::Waiting) {
        return;
    }
    // Each declaration that waits for another adds to the depth of the recursion.
    constexpr std::uint32_t weight = 2;
    if ((depth_ += weight) > 2 * limits::treeHeight) {
        failTooHigh(symbol.span);
    }
    symbol.state = Symbol::State::Checking;
    within(symbol.unit, &symbol, [&] {
        if (symbol.kind == Symbol::Kind::Constant) {
            resolveConstant(symbol);
        } else if (symbol.kind == Symbol::Kind::Variable) {
            resolveVariable(symbol);
        } else {
            symbol.kind == Symbol::Kind::Type ? resolveType(symbol) : resolveFunction(symbol);
        }
    });
    symbol.state = Symbol::State::Checked;
    depth_ -= weight;
}

void Checker::complete(Symbol& symbol) {
    resolve(symbol);
    finishPostponed();
}

void Checker::checkBody(Routine& routine) {
    if (!std::exchange(routine.isChecked, true) && routine.body() != nullptr) {
        resolve(*routine.symbol);
        if (!routine.bodyText.empty()) {
            routine.bodyTree = std::make_unique<Tree>(startLibraryTree(
                fmt::format("{}.{}", routine.unit->package->name, routine.symbol->name), routine.bodyText));
            parseBody(*routine.bodyTree, diagnostics_);
            model.nodeCount = routine.bodyTree->nodeCount;
        }
        within(routine.unit, routine.symbol, [&] { checkRoutine(routine); });
        finishPostponed();
    }
}

void Checker::finishPostponed() {
    while (!postponed_.empty()) {
        const std::function<void()> check = std::move(postponed_.front());
        postponed_.pop_front();
        check();
    }
}

void Checker::findMain() {
    const auto& symbols = model.packages[0].symbols;
    const Tokens& tokens = model.units[0].tree.tokens;
    const auto found = symbols.find("main");
    const bool hasMain = found != symbols.end() && found->second->kind == Symbol::Kind::Function;
    if (form_ == Form::File && hasMain) {
        model.main = found->second;
    } else if (form_ == Form::File && parsedCleanly_) {
        NearestName nearest("main");
        std::ranges::for_each(symbols, [&](const auto& entry) { nearest.consider(entry.first); });
        diagnostics_.error(
            nearest.best() ? symbols.at(*nearest.best())->span : tokens[0].span,
            fmt::format("the program has no 'func main()'{}", nearest.best() ? "; is this meant to be it?" : ""));
    } else if (hasMain && std::ranges::count(tokens, "main", &Token::text) == 1) {
        diagnostics_.error(found->second->span, "nothing calls 'main', as a script runs its top-level statements")
            .note("start the file with 'package main'");
    }
}

void Checker::warnOfUnusedNames() {
    if (diagnostics_.hasErrors()) {
        return;
    }
    for (const Symbol* variable : localsToBeUsed_) {
        if (!variable->isUsed) {
            diagnostics_.warning(variable->span, fmt::format("the variable '{}' is never used", variable->name));
        }
    }
    for (const auto& [name, import] : model.units[0].imports) {
        if (!import->isUsed) {
            diagnostics_.warning(import->span,
                                 fmt::format("\"{}\" is imported and never used", import->imported->path));
        }
    }
}

} // namespace triad::go
