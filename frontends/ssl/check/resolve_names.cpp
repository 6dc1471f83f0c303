// Walks the statements and expressions, and binds their names.
//
// Under the rules of `func`, `true`, `false`, `NULL` and the name of a function have a meaning without being declared
// as variables. They keep it unless the program assigns to them somewhere, which makes them globals.
#include "../library/library.hpp"
#include "resolver.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

bool isFunctionDefinition(const Node* item) {
    return item->kind == Kind::Function || item->kind == Kind::CFunction;
}

Form formOfTopLevel(const Node& program) {
    const auto isOfC = [](const Node* item) {
        const bool isStraySemicolon = item->kind == Kind::Block && item->token->is(";");
        return item->kind == Kind::CFunction || item->kind == Kind::Declaration ||
               item->kind == Kind::StaticAssertion || isStraySemicolon;
    };
    const bool hasCFunction = std::ranges::count(program.children, Kind::CFunction, &Node::kind) > 0;
    return hasCFunction && std::ranges::all_of(program.children, isOfC) ? Form::C : Form::Func;
}

bool changesFirstOperand(const Node& node) {
    return node.kind == Kind::Assign || node.kind == Kind::Postfix ||
           (node.kind == Kind::Prefix && node.token->isAnyOf({"++", "--"}));
}

} // namespace

void Resolver::run() {
    const Node& program = *unit_.tree.root;
    form_ = unit_.topLevelForm = formOfTopLevel(program);
    declareOther(SymbolKind::Typedef, {"bool"}, boolType);
    for (const Node* item : program.children) {
        isFunctionDefinition(item) ? defineFunction(*item) : declareTopLevel(*item);
    }
    auto routine = unit_.routines.begin();
    for (const Node* item : program.children) {
        isFunctionDefinition(item) ? resolveRoutine(*routine++) : resolve(item);
    }
    resolveUndecidedNames();
    reportIncompleteGlobals();
    assignInterruptLines();
    checkEntryPoints();
}

/// In C, the parameters are in the same scope as the body's own declarations.
void Resolver::resolveRoutine(Routine& routine) {
    routine_ = &routine;
    form_ = routine.form;
    scope_ = routine.definition->span;
    locals_.enter();
    tags_.enter();
    for (const SymbolId parameter : routine.parameters) {
        if (findInPresentScope(model_[parameter].name)) {
            diagnostics_.error(model_[parameter].span,
                               fmt::format("there are two parameters named '{}'", model_[parameter].name));
        }
        bind(parameter);
    }
    resolveAll(routine.body().children);
    tags_.leave();
    locals_.leave();
    form_ = unit_.topLevelForm;
    routine_ = nullptr;
}

void Resolver::resolve(const Node* node) {
    if (node == nullptr) {
        return;
    }
    switch (node->kind) {
    case Kind::Name:
        return resolveName(*node, false);
    case Kind::Declaration:
        return routine_ != nullptr ? declareAll(*node) : resolveInitialisers(*node);
    case Kind::StaticAssertion:
        return checkStaticAssertion(*node);
    case Kind::TypedName:
        return void(typedName(*node));
    case Kind::CompoundLiteral:
        return declareCompoundLiteral(*node);
    case Kind::Block:
    case Kind::For:
    case Kind::DoWhile:
    case Kind::If:
    case Kind::Switch:
        return resolveScope(*node);
    case Kind::Case: {
        const Undeclared outer = std::exchange(undeclared_, Undeclared::Report);
        resolveAll(node->children);
        undeclared_ = outer;
        return;
    }
    default:
        break;
    }
    const bool startsWithName = node->has(0) && (*node)[0].kind == Kind::Name;
    if (startsWithName && node->kind == Kind::Call) {
        resolveCallee((*node)[0]);
    } else if (startsWithName) {
        const bool takesAddress = node->kind == Kind::Prefix && node->token->is("&");
        const SymbolId function = takesAddress ? predefinedMeaning(*(*node)[0].token) : SymbolId();
        const bool mayBeFunction = function && model_[function].kind == SymbolKind::Function;
        resolveName((*node)[0], changesFirstOperand(*node) || (takesAddress && !mayBeFunction));
    }
    resolveAll(node->children.subspan(startsWithName ? 1 : 0));
    if (startsWithName && node->kind == Kind::Assign && node->token->is("=")) {
        noteAssignment((*node)[0], (*node)[1]);
    }
}

void Resolver::resolveAll(std::span<const Node* const> nodes) {
    for (const Node* node : nodes) {
        resolve(node);
    }
}

/// In C99, a loop, an `if` and a `switch` are scopes too, and so is each statement that they control.
void Resolver::resolveScope(const Node& node) {
    if (!isInC() || routine_ == nullptr) {
        return node.kind == Kind::For ? resolveLoop(node) : resolveAll(node.children);
    }
    const Span outer = std::exchange(scope_, node.span);
    locals_.enter();
    tags_.enter();
    for (const Node* child : node.children) {
        const bool isControlled = node.kind != Kind::Block && child != nullptr && child->kind == Kind::Evaluate &&
                                  (node.kind != Kind::For || child == node.children.back());
        isControlled ? resolveScope(*child) : resolve(child);
    }
    tags_.leave();
    locals_.leave();
    scope_ = outer;
}

void Resolver::resolveLoop(const Node& loop) {
    const std::size_t outerCount = counters_.size();
    if (loop.has(0)) {
        resolve(loop.children[0]);
        addCounters(loop[0]);
    }
    resolveAll(loop.children.subspan(1));
    counters_.resize(outerCount);
}

/// Takes the variables that the first clause of a `for` sets, and warns if one that it declares is an outer loop's.
void Resolver::addCounters(const Node& clause) {
    if (clause.kind == Kind::Evaluate && clause[0].kind == Kind::Assign && clause[0][0].kind == Kind::Name) {
        counters_.push_back(&clause[0][0]);
    }
    if (clause.kind != Kind::Declaration) {
        return;
    }
    for (const Node* declarator : clause.children.subspan(1)) {
        const auto outer = std::ranges::find(counters_, model_[*declarator].symbol,
                                             [&](const Node* counter) { return model_[*counter].symbol; });
        if (outer != counters_.end()) {
            diagnostics_
                .advisoryWarning(
                    declarator->token->span,
                    fmt::format("this '{}' is the outer loop's counter, not a new variable", declarator->text()))
                .note("the outer loop is here", (*outer)->token->span)
                .note("blocks do not make new scopes in a 'func', so give the inner counter another name");
        }
        counters_.push_back(declarator);
    }
}

/// Among the variables, constants and typedefs. C's form does not see the globals that a `func` has made up.
SymbolId Resolver::lookUp(std::string_view name) {
    if (const SymbolId* local = locals_.find(name)) {
        return *local;
    }
    const auto global = unit_.globals.find(name);
    return global != unit_.globals.end() && !(isInC() && model_[global->second].isImplicit) ? global->second
                                                                                            : SymbolId();
}

SymbolId Resolver::findFunction(std::string_view name) const {
    const auto found = unit_.functions.find(name);
    return found != unit_.functions.end() ? found->second : SymbolId();
}

/// In the first release, the bare name of a `func` was a variable like any other. It still is in a program that has no
/// use for a function as a value.
SymbolId Resolver::predefinedMeaning(const Token& name) {
    if (const SymbolId function = findFunction(name.text)) {
        const Routine* routine = model_[function].routine;
        if (hasFunctionTypes_ || (routine != nullptr && routine->isHandler())) {
            return function;
        }
    }
    if (!name.isAnyOf({"true", "false", "NULL"})) {
        return {};
    }
    SymbolId& constant = predefined_[name.text];
    if (!constant) {
        constant =
            add({.kind = SymbolKind::Constant, .name = name.text, .type = intType, .value = name.is("true") ? 1 : 0});
    }
    return constant;
}

void Resolver::resolveName(const Node& name, bool mustBeVariable) {
    SymbolId& symbol = model_[name].symbol = lookUp(name.text());
    // `bool` is a type only where the parser has taken it as one.
    if (symbol && model_[symbol].kind == SymbolKind::Typedef && !model_[symbol].span) {
        symbol = {};
    }
    const bool mayBeImplicit = !isInC() && undeclared_ == Undeclared::ByForm;
    if (!symbol && !(mustBeVariable && mayBeImplicit)) {
        symbol = predefinedMeaning(*name.token);
        if (symbol && !isInC()) {
            undecided_.push_back(&name);
        }
    }
    const bool isOwnName = name.token->is("__func__") && routine_ != nullptr && isInC();
    if (symbol || isOwnName || undeclared_ == Undeclared::Ignore) {
        return;
    }
    reportUndeclared(*name.token, false);
    if (mayBeImplicit) {
        symbol = unit_.globals[name.text()] = add({.kind = SymbolKind::Variable,
                                                   .name = name.text(),
                                                   .span = name.span,
                                                   .type = intType,
                                                   .isStatic = true,
                                                   .isImplicit = true,
                                                   .mayBecomePointer = true});
    }
}

/// Functions and variables have separate names. So a variable hides a function only if it can be called, or if it is a
/// local in C's form.
void Resolver::resolveCallee(const Node& name) {
    const SymbolId other = lookUp(name.text());
    const SymbolId function = findFunction(name.text());
    const bool isBuiltIn = findBuiltIn(name.text()) != nullptr;
    const bool hides = other && (types_.pointsTo(model_[other].type, TypeKind::Function) ||
                                 (isInC() && locals_.find(name.text()) != nullptr));
    const bool isOnlyMeaning = other && !function && !isBuiltIn && hasFunctionTypes_;
    model_[name].symbol = hides || isOnlyMeaning ? other : function;
    if (!model_[name].symbol && !isBuiltIn && undeclared_ != Undeclared::Ignore) {
        reportUndeclared(*name.token, true);
    }
}

/// By now every assignment has been seen, and has made a global of the name that it assigns to.
void Resolver::resolveUndecidedNames() {
    for (const Node* name : undecided_) {
        if (const auto global = unit_.globals.find(name->text()); global != unit_.globals.end()) {
            model_[*name].symbol = global->second;
        }
    }
}

void Resolver::noteAssignment(const Node& target, const Node& value) {
    const SymbolId variable = model_[target].symbol;
    if (!isInC() && variable && model_[variable].mayBecomePointer && value.kind != Kind::List &&
        undeclared_ == Undeclared::ByForm) {
        unit_.assignments.push_back({variable, &value});
    }
}

void Resolver::reportUndeclared(const Token& name, bool isCalled) {
    const bool becomesGlobal = !isCalled && !isInC() && undeclared_ == Undeclared::ByForm;
    const bool isRepeated = !becomesGlobal && isInC() && !reportedNames_.insert(name.text).second;
    if (unit_.tree.suspects.contains(name.text) || isRepeated ||
        (becomesGlobal && ++implicitCount_ > limits::warningCount)) {
        return;
    }
    NearestName nearest(name.text);
    const auto consider = [&](const auto& entry) { nearest.consider(entry.first); };
    if (isCalled) {
        nearest.consider("print");
        for (const BuiltIn& each : builtIns) {
            if (!each.name.starts_with("__")) { // the others are for the library
                nearest.consider(each.name);
            }
        }
        std::ranges::for_each(unit_.functions, consider);
    } else {
        locals_.forEachVisible([&](std::string_view local, SymbolId /*symbol*/) { nearest.consider(local); });
        std::ranges::for_each(unit_.globals, consider);
    }
    const std::optional<std::string_view> header = findHeaderThatDeclares(name.text);
    const std::string suggestion = header && !becomesGlobal ? "" : nearest.suggestion();
    Diagnostic& reported =
        becomesGlobal
            ? diagnostics_.warning(name.span, fmt::format("'{}' is not declared, so it is taken as a new global{}",
                                                          name.text, suggestion))
            : diagnostics_.error(name.span,
                                 isCalled ? fmt::format("there is no function named '{}'{}", name.text, suggestion)
                                          : fmt::format("'{}' is not declared{}", name.text, suggestion));
    if (becomesGlobal && findFunction(name.text)) {
        reported.note(fmt::format("to call the function, write '{}()'", name.text));
    } else if (header == deviceHeaderName) {
        reported.note(fmt::format("for the device's address, add '#include \"{}\"'", *header));
    } else if (header && (!becomesGlobal || name.text != toLower(name.text))) {
        reported.note(fmt::format("add '#include <{}>'", *header));
    } else if (name.isAnyOf({"TRUE", "True", "FALSE", "False"})) {
        reported.note(fmt::format("for the truth value, write '{}'", toLower(name.text)));
    } else if (name.isAnyOf({"stderr", "fopen"})) {
        reported.note("the library has no files, and its only streams are 'stdin' and 'stdout'");
    } else if (name.is("println")) {
        reported.note(R"(write 'print value;' for a number, 'print "text";' for text, or 'print_char(c);')");
    } else if (becomesGlobal && !nearest.best()) {
        reported.note(fmt::format("declare it with 'var {};'", name.text));
    }
}

std::optional<std::int64_t> Resolver::constantOf(const Node& expression, bool mustBeConstant) {
    const Undeclared outer = std::exchange(undeclared_, Undeclared::Report);
    resolve(&expression);
    undeclared_ = outer;
    return checker_.constantOf(expression, form_, mustBeConstant);
}

} // namespace triad::ssl
