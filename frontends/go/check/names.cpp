// Declares names, and finds what each mention of one stands for.
#include "../library/library.hpp"
#include "checker.hpp"
#include "formats.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

Symbol* findIn(const std::unordered_map<std::string_view, Symbol*>& symbols, std::string_view name) {
    const auto found = symbols.find(name);
    return found != symbols.end() ? found->second : nullptr;
}

std::string_view featureBehind(std::string_view missingBuiltIn) {
    if (missingBuiltIn == "close" || missingBuiltIn == "comparable") {
        return missingBuiltIn == "close" ? "a channel" : "a type parameter";
    }
    return "a complex number";
}

} // namespace

Symbol& Checker::newSymbol(Symbol::Kind kind, const Token& name, TypeRef type) {
    Symbol& symbol = model.symbols.emplace_back(
        Symbol{kind, name.text, name.span, type, context_ != nullptr ? context_->unit : nullptr});
    symbol.number = static_cast<std::uint32_t>(model.symbols.size() - 1);
    return symbol;
}

/// Its scope starts after the declaration. The caller declares it, when that point is reached.
Symbol& Checker::newVariable(const Node& name, TypeRef type, Span declaration) {
    Symbol& variable = newSymbol(Symbol::Kind::Variable, *name.token, type);
    if (!isAtPackageLevel()) {
        variable.owner = context_->routine;
        variable.scope = declaration.after().through(context_->scope);
        if (!isInLibrary() && variable.name != "_") {
            localsToBeUsed_.push_back(&variable);
        }
    }
    model[name] = {.mode = Mode::Variable, .type = type, .symbol = &variable};
    return variable;
}

void Checker::declare(Symbol& symbol) {
    if (form_ == Form::Script && !isInLibrary() && isReservedInScripts(symbol.name)) {
        error(symbol.span, fmt::format("'{}' is a keyword; choose another name", symbol.name));
        return;
    }
    if (form_ == Form::File && isAtPackageLevel() && (symbol.name == "init" || symbol.name == "main") &&
        symbol.kind != Symbol::Kind::Function) {
        error(symbol.span, fmt::format("only a function can be named '{}' here", symbol.name));
    }
    Package& package = *context_->unit->package;
    if (isAtPackageLevel()) {
        package.declared.push_back(&symbol);
    }
    if (symbol.name == "_") {
        return;
    }
    const Symbol* earlier = nullptr;
    if (isAtPackageLevel()) {
        const auto [entry, isNew] = package.symbols.emplace(symbol.name, &symbol);
        earlier = isNew ? findIn(context_->unit->imports, symbol.name) : entry->second;
        for (const Symbol* import : context_->unit->dotImports) {
            earlier =
                isExported(symbol.name) && loaded(*import->imported).symbols.contains(symbol.name) ? import : earlier;
        }
    } else if (Symbol** local = context_->locals.findInCurrent(symbol.name)) {
        earlier = *local;
    } else {
        context_->locals.declare(symbol.name, &symbol);
    }
    if (earlier != nullptr) {
        error(symbol.span, fmt::format("'{}' is already declared in this block", symbol.name))
            .note("the first declaration is here", earlier->span);
    }
}

Symbol* Checker::find(std::string_view name) {
    if (Symbol** local = context_->locals.find(name)) {
        return *local;
    }
    Unit& unit = *context_->unit;
    for (const auto* symbols : {&unit.package->symbols, &unit.imports}) {
        if (Symbol* symbol = findIn(*symbols, name)) {
            return symbol;
        }
    }
    for (const Symbol* import : unit.dotImports) {
        if (Symbol* symbol = isExported(name) ? findIn(loaded(*import->imported).symbols, name) : nullptr) {
            return symbol;
        }
    }
    Symbol* predeclared = findIn(universe_, name);
    return predeclared == nullptr && isInLibrary() ? findIn(libraryUniverse_, name) : predeclared;
}

Meaning Checker::name(const Node& node) {
    if (Symbol* symbol = find(node.text())) {
        return meaningOf(*symbol, *node.token);
    }
    if (node.token->is("_")) {
        return reject(node.span, "'_' is not a value");
    }
    // A script needs no imports.
    if (const std::string_view path =
            form_ == Form::Script && node.token[1].is(".") ? findPackageNamed(node.text()) : "";
        !path.empty()) {
        Symbol& package = newSymbol(Symbol::Kind::Package, *node.token);
        package.imported = &packageAt(path);
        return meaningOf(package, *node.token);
    }
    reportUnknown(*node.token);
    return invalid();
}

Meaning Checker::meaningOf(Symbol& symbol, const Token& mention) {
    symbol.isUsed = true;
    if (symbol.kind == Symbol::Kind::Package) {
        return {.mode = Mode::Package, .type = types_.invalid, .symbol = &symbol};
    }
    if (symbol.kind == Symbol::Kind::BuiltIn) {
        if (symbol.builtIn == BuiltIn::Missing && reportedNames_.insert(featureBehind(symbol.name)).second) {
            error(mention.span, outsideSubset(featureBehind(symbol.name)));
        }
        return {.mode = symbol.builtIn == BuiltIn::Missing ? Mode::Invalid : Mode::BuiltIn,
                .type = types_.invalid,
                .symbol = &symbol};
    }
    if (symbol.name == "iota" && symbol.unit == nullptr) {
        return context_->iota ? constantOf(Rational(*context_->iota), types_.untypedInteger, mention.span)
                              : reject(mention.span, "'iota' is not a value outside a 'const'");
    }
    if (symbol.type == nullptr && symbol.state == Symbol::State::Checking) {
        return reject(mention.span, fmt::format("'{}' is defined in terms of itself", symbol.name));
    }
    if (symbol.type == nullptr) {
        resolve(symbol);
    } else if (symbol.kind == Symbol::Kind::Type && symbol.state == Symbol::State::Waiting) {
        postponed_.emplace_back([this, &symbol] { resolve(symbol); }); // a mention needs only the type's identity
    }
    Meaning meaning = valueOfType(symbol.type, symbol.kind == Symbol::Kind::Type       ? Mode::Type
                                               : symbol.kind == Symbol::Kind::Constant ? Mode::Constant
                                               : symbol.kind == Symbol::Kind::Variable ? Mode::Variable
                                                                                       : Mode::Value);
    meaning.symbol = &symbol;
    meaning.constant = symbol.constant;
    const bool isGlobal =
        symbol.kind == Symbol::Kind::Function || (symbol.kind == Symbol::Kind::Variable && symbol.owner == nullptr);
    if (isGlobal && context_->referrer != nullptr && !symbol.isFromLibrary()) {
        context_->referrer->references.push_back(&symbol);
    }
    if (symbol.owner != nullptr) {
        noteCapture(symbol);
    }
    const bool isCalled = callee_ != nullptr && callee_->token == &mention;
    if (!isInLibrary() && (makesLogger(symbol) || (takesFormat(symbol) && !isCalled))) {
        allowAnyFormat(model); // calls through a value, or through an interface, are not followed
    }
    return meaning;
}

/// Each function literal between the mention and the variable's own function has to pass the variable on.
void Checker::noteCapture(Symbol& variable) {
    for (Routine* routine = context_->routine; routine != variable.owner && routine != nullptr;
         routine = routine->parent) {
        variable.isCaptured = true;
        if (std::ranges::count(routine->captures, &variable) == 0) {
            routine->captures.push_back(&variable);
        }
    }
}

/// Only a name that starts with a small letter, or differs from one of ours in case alone, is sure to be missing from
/// Go's own package too.
Meaning Checker::packageMember(const Node& selector, Package& package) {
    Symbol* symbol = findIn(loaded(package).symbols, selector.text());
    if (symbol != nullptr && (isExported(symbol->name) || isInLibrary())) {
        return meaningOf(*symbol, *selector.token);
    }
    if (!reportedNames_.insert(input_.sources.text(selector.span)).second) {
        return invalid();
    }
    NearestName nearest(selector.text());
    for (const auto& [name, each] : package.symbols) {
        if (isExported(name)) {
            nearest.consider(name);
        }
    }
    const bool mayBeGos =
        isExported(selector.text()) && !equalsIgnoringCase(nearest.best().value_or(""), selector.text());
    return reject(selector.token->span, (mayBeGos ? outsideSubset(fmt::format("'{}.{}'", package.name, selector.text()))
                                                  : fmt::format("'{}' has no '{}'", package.name, selector.text())) +
                                            nearest.suggestion());
}

void Checker::reportUnknown(const Token& name) {
    if (context_->unit->tree.suspects.contains(name.text) || !reportedNames_.insert(name.text).second) {
        return;
    }
    if (const std::string_view path = findPackageNamed(name.text); !path.empty() && (&name)[1].is(".")) {
        reject(name.span, fmt::format("'{}' is not imported", name.text),
               fmt::format("add 'import \"{}\"' after the package clause", path));
        return;
    }
    NearestName nearest(name.text);
    context_->locals.forEachVisible([&](std::string_view each, const Symbol* /*symbol*/) { nearest.consider(each); });
    for (const auto* symbols : {&context_->unit->package->symbols, &universe_}) {
        std::ranges::for_each(*symbols, [&](const auto& entry) { nearest.consider(entry.first); });
    }
    std::string advice =
        (&name)[1].is("=") && !nearest.best() ? fmt::format("to declare it here, write '{} := ...'", name.text) : "";
    if ((&name)[1].is("=") && (&name)[2].is("range")) {
        advice = "to declare the loop's variables, write ':= range'";
    }
    const auto declaresClosure = [&](const Token& each) {
        return each.text == name.text && (&each)[1].is(":=") && (&each)[2].is("func");
    };
    if (std::ranges::any_of(context_->unit->tree.tokens, [&](const Token& each) {
            return each.span.begin < name.span.begin && declaresClosure(each);
        })) {
        advice = fmt::format("a function literal can call itself only if 'var {} func(...)' comes first", name.text);
    }
    if (name.isAnyOf({"float", "double", "null", "NULL"})) {
        advice =
            name.isAnyOf({"float", "double"}) ? "the type is called 'float64'" : "the empty pointer is called 'nil'";
    }
    reject(name.span, fmt::format("'{}' is not declared{}", name.text, nearest.suggestion()), advice);
}

} // namespace triad::go
