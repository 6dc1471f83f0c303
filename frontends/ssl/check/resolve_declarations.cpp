// Declares variables and typedefs.
#include "../library/library.hpp"
#include "../syntax/literals.hpp"
#include "resolver.hpp"

#include <fmt/core.h>
#include <utility>

namespace triad::ssl {

SymbolId Resolver::add(Symbol symbol) {
    symbol.unit = &unit_;
    model_.symbols.push_back(symbol);
    return SymbolId(model_.symbols.size() - 1);
}

SymbolId Resolver::bind(SymbolId symbol) {
    const std::string_view name = model_[symbol].name;
    return locals_.depth() > 0 ? locals_.declare(name, symbol) : unit_.globals[name] = symbol;
}

/// A program may declare anew what the language or one of the library's headers has declared.
SymbolId Resolver::findInPresentScope(std::string_view name) {
    if (locals_.depth() > 0) {
        const SymbolId* local = locals_.findInCurrent(name);
        return local != nullptr ? *local : SymbolId();
    }
    const auto global = unit_.globals.find(name);
    return global != unit_.globals.end() && !isFromHeader(model_[global->second].span) ? global->second : SymbolId();
}

bool Resolver::isFromHeader(Span span) const {
    return !span || (!unit_.isLibrary && isBuiltIn(input_.sources.fileOf(span)));
}

/// In top-level code blocks make no scopes, so a declaration anywhere in it is that of a global.
void Resolver::declareTopLevel(const Node& node) {
    if (node.kind == Kind::Declaration) {
        declareAll(node);
        return;
    }
    for (const Node* child : node.children) {
        if (child != nullptr && node.kind != Kind::TypedName) {
            declareTopLevel(*child);
        }
    }
}

void Resolver::declareAll(const Node& declaration) {
    const auto declarators = declaration.children.subspan(1);
    const bool isTypedef = declaration.token->is("typedef") && !declarators.empty() && !declarators[0]->has(0);
    const Specified specified =
        specifiers(declaration[0], isTypedef ? declarators[0]->text() : "", declarators.empty());
    for (const Node* declarator : declarators) {
        const TypeId type = derive(specified.type, *declarator);
        SymbolId& symbol = model_[*declarator].symbol;
        if (specified.is("typedef")) {
            symbol = declareOther(SymbolKind::Typedef, *declarator->token, type);
        } else if (types_.is(type, TypeKind::Function)) {
            symbol = declareFunction(*declarator->token, type);
            symbol = routine_ != nullptr ? bind(symbol) : symbol;
        } else {
            symbol = declareVariable(*declarator, type, specified);
        }
        if (declarator->has(1) && model_[symbol].kind != SymbolKind::Variable) {
            diagnostics_.error((*declarator)[1].span,
                               fmt::format("'{}' is not a variable, so it takes no value", declarator->text()));
        } else if (declarator->has(1) && routine_ != nullptr) {
            resolve(declarator->children[1]);
            noteAssignment(*declarator, (*declarator)[1]);
        }
    }
}

/// At the top level this comes after all globals have been declared.
void Resolver::resolveInitialisers(const Node& declaration) {
    for (const Node* declarator : declaration.children.subspan(1)) {
        if (declarator->has(1)) {
            resolve(declarator->children[1]);
            noteAssignment(*declarator, (*declarator)[1]);
        }
    }
}

void Resolver::checkStaticAssertion(const Node& assertion) {
    if (constantOf(assertion[0]) == 0) {
        diagnostics_.error(assertion[0].span, "this assertion fails: " + stringValue(assertion[1], diagnostics_));
    }
}

/// The initialiser is resolved here only as far as it can be, for the shapes of its values. It is resolved again later.
TypeId Resolver::withLengthFrom(const Node& initialiser, TypeId type) {
    if (!types_.isArray(type) || types_[type].length) {
        return type;
    }
    const TypeId element = types_[type].element;
    if (types_.isAggregate(element) || std::ranges::count(initialiser.children, Kind::Designated, &Node::kind) > 0) {
        const Undeclared outer = std::exchange(undeclared_, Undeclared::Ignore);
        resolve(&initialiser);
        undeclared_ = outer;
    }
    const std::int64_t length = checker_.peekAtLength(initialiser, type, form_);
    const bool isEmpty = initialiser.kind == Kind::List && initialiser.size() == 0;
    if (isEmpty || length > mostElements || length * types_.sizeOf(element) > mostBytes) {
        diagnostics_.error(initialiser.span,
                           fmt::format("an array needs a size from 1 to the limit of {}", mostElements));
        return errorType;
    }
    return types_.arrayOf(element,
                          std::max<std::int64_t>(length, 1)); // it is 0 after a mistake, which is reported later
}

SymbolId Resolver::declareVariable(const Node& declarator, TypeId type, const Specified& specified) {
    const Token& name = *declarator.token;
    const bool isDefinition = !specified.is("extern") || declarator.has(1);
    const bool isGlobal = routine_ == nullptr || specified.is("extern");
    const auto global = unit_.globals.find(name.text);
    const SymbolId earlier = isGlobal && routine_ != nullptr
                                 ? (global != unit_.globals.end() ? global->second : SymbolId())
                                 : findInPresentScope(name.text);
    const bool mayTakeEarlierLength = earlier && isGlobal && isInC() && types_.isComplete(model_[earlier].type);
    if (declarator.has(1) && !mayTakeEarlierLength) {
        type = withLengthFrom(declarator[1], type);
    }
    if (types_.is(type, TypeKind::Void) || (!isGlobal && !types_.isComplete(type))) {
        type = reportUnknownSize(name.text, name.span, type);
    }
    if (specified.is("extern") && routine_ != nullptr && declarator.has(1)) {
        diagnostics_.error(name.span, "inside a function, an 'extern' declaration takes no value");
    }
    SymbolId symbol = earlier ? redeclareVariable(earlier, declarator, type, isDefinition) : SymbolId();
    if (!symbol) {
        symbol = add({.kind = SymbolKind::Variable,
                      .name = name.text,
                      .span = name.span,
                      .type = type,
                      .isStatic = isGlobal || specified.is("static"),
                      .isDefined = isDefinition,
                      .mayBecomePointer = !isInC() && specified.isPlainInt && type == intType,
                      .scope = isGlobal ? Span() : name.span.through(scope_)});
        if (!model_[symbol].isStatic) {
            routine_->locals.push_back(symbol);
        }
    }
    const bool mayRepeatValue =
        !isInC() && !types_.qualifiersOf(type).isConst && (isGlobal || !model_[symbol].isStatic);
    if (declarator.has(1) && !mayRepeatValue && !initialised_.insert(symbol).second) {
        diagnostics_.error(name.span, fmt::format("'{}' already has a value", name.text))
            .note("it is declared here", model_[symbol].span);
    }
    return bind(symbol);
}

/// Declaring a name again names the same variable, except for a local in C's form. Returns nothing after a mistake.
SymbolId Resolver::redeclareVariable(SymbolId earlier, const Node& declarator, TypeId type, bool isDefinition) {
    Symbol& first = model_[earlier];
    const bool isLocalOfC = isInC() && routine_ != nullptr && (isDefinition || first.scope);
    if (first.kind == SymbolKind::Variable && !isLocalOfC && types_.areCompatible(first.type, type)) {
        first.type = types_.isComplete(first.type) ? first.type : type;
        first.isDefined = first.isDefined || isDefinition;
        return earlier;
    }
    const std::string as = first.kind == SymbolKind::Variable && !isLocalOfC ? " as " + types_.quoted(first.type) : "";
    diagnostics_.error(declarator.token->span, fmt::format("'{}' is already declared{}", first.name, as))
        .note(isInC() ? "the first declaration is here"
                      : "the first declaration is here; blocks make new scopes only in C's form",
              first.span);
    return {};
}

/// A typedef or a constant. A typedef may be repeated.
SymbolId Resolver::declareOther(SymbolKind kind, const Token& name, TypeId type) {
    if (const SymbolId earlier = findInPresentScope(name.text)) {
        const Symbol& first = model_[earlier];
        if (kind != SymbolKind::Typedef || first.kind != kind || !types_.areCompatible(first.type, type)) {
            diagnostics_.error(name.span, fmt::format("'{}' is already declared", name.text))
                .note("the first declaration is here", first.span);
        }
    }
    return bind(add({kind, name.text, name.span, type}));
}

/// A compound literal is a variable without a name.
void Resolver::declareCompoundLiteral(const Node& literal) {
    if (!model_[literal].symbol) {
        TypeId type = withLengthFrom(literal[1], typedName(literal[0]));
        if (!types_.isComplete(type)) {
            diagnostics_.error(literal[0].span, fmt::format("the size of {} is not known", types_.quoted(type)));
            type = errorType;
        }
        model_[literal].symbol =
            add({.kind = SymbolKind::Variable, .span = literal.span, .type = type, .isStatic = routine_ == nullptr});
    }
    resolve(literal.children[1]);
}

TypeId Resolver::reportUnknownSize(std::string_view name, Span span, TypeId type) {
    if (types_.isArray(type)) {
        diagnostics_.error(span, fmt::format("an array needs a size from 1 to the limit of {}", mostElements));
    } else {
        Diagnostic& error = diagnostics_.error(
            span, fmt::format("'{}' cannot have the type {}, whose size is not known", name, types_.quoted(type)));
        if (types_.isRecord(type)) {
            error.note("its members are not declared, or not all of them yet; a pointer to it would do");
        }
    }
    return errorType;
}

/// A later declaration may still complete a global's type, so this waits until the end. In C, an array that is still
/// without a size then has one element.
void Resolver::reportIncompleteGlobals() {
    for (const auto& [name, id] : unit_.globals) {
        Symbol& global = model_[id];
        if (global.kind == SymbolKind::Variable && global.isDefined && !types_.isComplete(global.type)) {
            global.type = isInC() && types_.isArray(global.type) ? types_.arrayOf(types_[global.type].element, 1)
                                                                 : reportUnknownSize(name, global.span, global.type);
        }
    }
}

} // namespace triad::ssl
