// Declares functions and their parameters, and gives the interrupt handlers their lines.
#include "../syntax/refusals.hpp"
#include "resolver.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

/// It searches backwards, since a `return` mostly stands last.
bool hasReturnWithValue(const Node* node) {
    if (node == nullptr || node->kind == Kind::Evaluate) {
        return false;
    }
    return (node->kind == Kind::Return && node->has(0)) ||
           std::any_of(node->children.rbegin(), node->children.rend(), hasReturnWithValue);
}

std::span<const Node* const> parameterNodesOf(const Node& definition) {
    if (definition.kind == Kind::Function) {
        return definition.children.subspan(2);
    }
    const Node& derivations = definition[2][1][0];
    return derivations.children.back()->children;
}

} // namespace

/// All declarations of a name are of one function, whose type is that of the one that says most. The program's own
/// declaration takes the place of a header's.
SymbolId Resolver::declareFunction(const Token& name, TypeId type) {
    SymbolId& function = unit_.functions[name.text];
    if (!function || (isFromHeader(model_[function].span) && !isFromHeader(name.span) &&
                      !types_.areCompatible(model_[function].type, type))) {
        return function = add({SymbolKind::Function, name.text, name.span, type});
    }
    Symbol& earlier = model_[function];
    if (types_.areCompatible(earlier.type, type)) {
        earlier.type = types_[earlier.type].prototype == Prototype::None ? type : earlier.type;
    } else if (!isFromHeader(name.span)) {
        diagnostics_
            .error(name.span, fmt::format("'{}' has the type {} here, but {} before", name.text, types_.quoted(type),
                                          types_.quoted(earlier.type)))
            .note("the first declaration is here", earlier.span);
        return add({SymbolKind::Function, name.text, name.span, type});
    }
    return function;
}

/// The result of a `func` is an `int` if any `return` in it has a value.
void Resolver::defineFunction(const Node& definition) {
    Routine& routine = unit_.routines.emplace_back(
        Routine{&definition, {}, definition.kind == Kind::CFunction ? Form::C : Form::Func});
    const Form outer = std::exchange(form_, routine.form);
    const TypeId written = isInC() ? typedName(definition[2]) : TypeId();
    declareParameters(routine);
    form_ = outer;

    TypeId result = !routine.isHandler() && hasReturnWithValue(&routine.body()) ? intType : voidType;
    Prototype prototype = Prototype::Fixed;
    if (written) {
        result = types_.is(written, TypeKind::Function) ? types_[written].element : errorType;
        prototype = types_[written].prototype == Prototype::Variadic ? Prototype::Variadic : Prototype::Fixed;
    }
    if (prototype == Prototype::Variadic) {
        refuse(Refused::VariadicDefinitions, parameterNodesOf(definition).back()->span, diagnostics_);
    }
    if (types_.isRecord(result) && !types_.isComplete(result)) {
        result = reportUnknownSize(definition.text(), definition.token->span, result);
    }
    std::vector<TypeId> parameters;
    for (const SymbolId parameter : routine.parameters) {
        parameters.push_back(types_.unqualified(model_[parameter].type));
    }
    const TypeId type = types_.function(result, prototype, std::move(parameters));

    const SymbolId earlier = findFunction(definition.text());
    if (earlier && model_[earlier].routine != nullptr) {
        diagnostics_
            .error(definition.token->span, fmt::format("the function '{}' is already defined", definition.text()))
            .note("the first definition is here", model_[earlier].span);
        routine.symbol = add({SymbolKind::Function, definition.text(), {}, type});
    } else {
        routine.symbol = declareFunction(*definition.token, type);
    }
    Symbol& function = model_[routine.symbol];
    function.type = type;
    function.span = definition.token->span;
    function.routine = &routine;
}

void Resolver::declareParameters(Routine& routine) {
    for (const Node* parameter : parameterNodesOf(*routine.definition)) {
        if (parameter->kind != Kind::TypedName) {
            continue;
        }
        const Node& declarator = (*parameter)[1];
        const bool isUntyped = !parameter->has(0);
        TypeId type = isUntyped ? intType : typedName(*parameter, true);
        if (types_.is(type, TypeKind::Void) && declarator.kind == Kind::Abstract) {
            continue; // `(void)`
        }
        if (declarator.kind == Kind::Abstract) {
            diagnostics_.error(parameter->span, "in a function's definition, each parameter needs a name");
        } else if (!types_.isComplete(type)) {
            type = reportUnknownSize(declarator.text(), declarator.token->span, type);
        }
        const bool isPlainInt = !isUntyped && (*parameter)[0].size() == 1 && (*parameter)[0][0].kind == Kind::Keyword;
        routine.parameters.push_back(add({.kind = SymbolKind::Variable,
                                          .name = declarator.text(),
                                          .span = declarator.token->span,
                                          .type = type,
                                          .isUntypedParameter = isUntyped,
                                          .mayBecomePointer = !isInC() && isPlainInt && type == intType,
                                          .scope = declarator.token->span.through(routine.definition->span)}));
    }
}

/// Handlers that name their line choose first.
void Resolver::assignInterruptLines() {
    std::array<const Node*, 16> owners{};
    for (const bool wantsNumbered : {true, false}) {
        for (Routine& routine : unit_.routines) {
            const Node& definition = *routine.definition;
            if (!routine.isHandler() || definition[0].has(0) != wantsNumbered) {
                continue;
            }
            const std::int64_t firstFree = std::ranges::find(owners, nullptr) - owners.begin();
            const std::int64_t line = wantsNumbered ? constantOf(definition[0][0]).value_or(firstFree) : firstFree;
            if (line < 0 || line >= std::ssize(owners)) {
                diagnostics_.error(definition[0].span,
                                   fmt::format("the interrupt lines are numbered from 0 to {}", owners.size() - 1));
            } else if (const Node* owner = std::exchange(owners[static_cast<std::size_t>(line)], &definition)) {
                diagnostics_.error(definition[0].span, fmt::format("line {} already has a handler", line))
                    .note("it is this one", owner->token->span);
            }
            routine.interruptLine = static_cast<int>(line);
        }
    }
}

/// Nothing in the program calls a handler or `main`, so their types are fixed.
void Resolver::checkEntryPoints() {
    for (const Routine& routine : unit_.routines) {
        const Symbol& function = model_[routine.symbol];
        const Type& type = types_[function.type];
        if (routine.isHandler() && !routine.parameters.empty()) {
            diagnostics_.error(model_[routine.parameters[0]].span, "an interrupt handler has no parameters");
        } else if (routine.isHandler() && type.element != voidType) {
            diagnostics_.error(function.span, "an interrupt handler returns no value, so its type is 'void'");
        }
        const bool takesArguments = type.parameters.size() == 2 && types_.isInteger(type.parameters[0]) &&
                                    types_.pointsTo(type.parameters[1], TypeKind::Pointer);
        if (function.name == "main" && routine.form == Form::C &&
            (types_.isRecord(type.element) || (!type.parameters.empty() && !takesArguments))) {
            diagnostics_.error(function.span,
                               "'main' is called with no arguments, and gives an exit status; write 'int main(void)'");
        }
    }
}

} // namespace triad::ssl
