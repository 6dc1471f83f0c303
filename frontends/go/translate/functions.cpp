// Translates functions with their variables, and makes function values.
//
// A closure's context is a record with a field for each variable that it uses. That is a copy if the variable never
// changes, and otherwise its address.
#include "translator.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

std::vector<ast::TypeId> Translator::representationsOf(const std::vector<TypeRef>& types) {
    std::vector<ast::TypeId> represented;
    std::ranges::transform(types, std::back_inserter(represented),
                           [&](TypeRef type) { return representation_.of(type); });
    return represented;
}

/// `parameters` has the receiver first, if there is one.
void Translator::translateRoutine(Routine& routine, Expressions parameters) {
    function_->routine = &routine;
    function_->showsSource = !routine.unit->package->isLibrary;
    function_->isOfRuntime = routine.unit->package->name == "runtime";
    const Source source(*this, routine.node->token->span);
    program_.functions[function_->id].span = span_;

    std::vector<Symbol*> symbols = routine.parameters;
    if (routine.receiver != nullptr) {
        symbols.insert(symbols.begin(), routine.receiver);
    }
    for (std::size_t index = 0; index < symbols.size(); ++index) {
        if (symbols[index]->escapes) {
            declareVariable(*symbols[index], parameters[index]);
            continue;
        }
        // The parameter itself becomes the variable.
        const ast::VariableId parameter = std::get<ast::VariableUse>(program_[parameters[index]].node).variable;
        homes_[*symbols[index]] = {function_->id, parameter, false};
        if (function_->showsSource && symbols[index]->name != "_") {
            program_.variables[parameter].name = symbols[index]->name;
            program_.variables[parameter].scope = symbols[index]->scope;
        }
    }
    for (Symbol* result : routine.results) {
        declareVariable(*result, {});
        function_->results.push_back(placeOf(*result));
    }
    startDeferring();
    std::ranges::for_each(routine.body()->children, [&](const Node* each) { statement(each); });
    finishDeferring();
}

/// As in Go's debuggers, `&x` is the pointer to a variable `x` that lies elsewhere.
ast::VariableId Translator::newLocal(const Symbol& variable, ast::TypeId type, bool isPointerToIt) {
    const ast::VariableId local = temporary(isPointerToIt ? program_.types.pointerTo(type) : type);
    homes_[variable] = {function_->id, local, isPointerToIt};
    if (function_->showsSource && variable.name != "_") {
        ast::Variable& named = program_.variables[local];
        named.name.assign(isPointerToIt ? "&" : "").append(variable.name);
        named.span = variable.span;
        named.scope = variable.owner == function_->routine ? variable.scope : function_->routine->node->span;
        named.mayGoUnused = true; // the checker has seen to that
    }
    return local;
}

/// Without a value it starts at zero.
void Translator::declareVariable(Symbol& variable, Expression value) {
    const ast::TypeId type = representation_.of(variable.type);
    if (variable.owner == nullptr) {
        // A script's global can have its value from the start, if nothing could have seen it before.
        if (value || model_.topLevel.hasGoto) {
            setGlobal(globalOf(variable), value ? value : zero(type), !hasCalled_ && !model_.topLevel.hasGoto);
        }
    } else if (variable.escapes) {
        const Expression pointer = allocate(type, value, false);
        store(use(newLocal(variable, type, true)), pointer);
    } else if (!value) {
        emit(ast::Clear{newLocal(variable, type, false)});
    } else if (std::holds_alternative<ast::Composite>(program_[value].node)) {
        emit(ast::Initialise{newLocal(variable, type, false), value});
    } else {
        store(use(newLocal(variable, type, false)), value);
    }
}

Translator::Home Translator::homeOf(const Symbol& local) {
    const Home home = homes_[local];
    checkInvariant(home.function == function_->id, "a function declares or captures each local that it uses");
    return home;
}

Expression Translator::placeOf(Symbol& variable) {
    if (variable.owner == nullptr) {
        return use(globalOf(variable), span_);
    }
    const Home home = homeOf(variable);
    return home.isPointerToIt ? at(use(home.variable, span_), representation_.of(variable.type))
                              : use(home.variable, span_);
}

Expression Translator::functionValue(TypeRef signature, const std::string& name, Expression context, Body body,
                                     ast::FunctionId& known) {
    const ast::TypeId type = representation_.of(signature);
    const ast::TypeId code = program_.types.recordOf(type).fields[codeField].type;
    if (!known) {
        std::vector<ast::TypeId> parameters = representationsOf(signature->parameters);
        parameters.insert(parameters.begin(), representation_.address);
        known = generate(name, std::move(parameters), representationsOf(signature->results), std::move(body));
        calls_.values[code].push_back(known);
    }
    return record(type, {program_.add(ast::FunctionValue{known}, code, span_),
                         context ? context : zero(representation_.address)});
}

Expression Translator::closure(const Node& literal) {
    Routine& routine = *model_.literals.at(&literal);
    std::vector<ast::Field> fields;
    Expressions captured;
    for (Symbol* variable : routine.captures) {
        captured.push_back(variable->isCapturedByAddress() ? addressOf(placeOf(*variable)) : placeOf(*variable));
        fields.push_back({std::string(variable->name), typeOf(captured.back())});
    }
    const ast::TypeId contextType = representation_.newRecord("closure", std::move(fields));
    const Expression context = captured.empty()
                                   ? Expression()
                                   : allocate(contextType, record(contextType, captured), model_[literal].staysLocal);
    const auto body = [this, &routine, contextType](const Expressions& parameters) {
        function_->routine = &routine;
        function_->showsSource = !routine.unit->package->isLibrary;
        const Source source(*this, routine.node->token->span);
        for (std::uint32_t position = 0; position < routine.captures.size(); ++position) {
            const Symbol& variable = *routine.captures[position];
            store(use(newLocal(variable, representation_.of(variable.type), variable.isCapturedByAddress())),
                  field(at(parameters[0], contextType), position));
        }
        translateRoutine(routine, withoutFirst(parameters));
    };
    const std::string outerName = function_->id == program_.entry ? "main" : program_.functions[function_->id].name;
    ast::FunctionId code;
    return functionValue(routine.signature, fmt::format("{}.func{}", outerName, ++function_->closureCount), context,
                         body, code);
}

Expression Translator::valueOfFunction(Symbol& function) {
    const ast::FunctionId target = functionOf(function);
    const auto body = [this, target](const Expressions& parameters) {
        leave(emitCall(target, withoutFirst(parameters)));
    };
    return functionValue(function.type, helperName(program_.functions[target].name), {}, body,
                         functionsAsValues_[&function]);
}

/// The receiver is evaluated now. A pointer is the context itself, and anything else is copied to one.
Expression Translator::methodValue(const Node& selector) {
    const Selection& selection = *model_[selector].selection;
    const auto [method, receiver] = resolveMethod(value(selector[0]), selection);
    if (selection.interfaceMethod != nullptr) {
        nonNil(field(receiver, typeField));
    }
    const ast::TypeId type = typeOf(receiver);
    const bool isPointer = program_.types.isPointer(type);
    const auto body = [this, target = method, type, isPointer](Expressions parameters) {
        parameters[0] = isPointer ? parameters[0] : at(parameters[0], type);
        leave(emitCall(target, parameters));
    };
    const Expression context = isPointer ? receiver : allocate(type, receiver, false);
    return functionValue(selection.type, helperName("method_value"), context, body,
                         generated_[{fmt::format("bound {}", method.index), nullptr}]);
}

Expression Translator::methodExpression(const Node& selector) {
    const TypeRef receiverType = model_[selector[0]].type;
    const Selection& selection = *model_[selector].selection;
    const auto body = [this, receiverType, &selection](const Expressions& parameters) {
        Expressions arguments = withoutFirst(parameters);
        const auto [method, receiver] = resolveMethod({arguments[0], receiverType}, selection);
        arguments[0] = receiver;
        leave(emitCall(method, arguments));
    };
    return functionValue(model_[selector].type, helperName("method_expression"), {}, body,
                         generated_[{fmt::format("unbound {}", selector.text()), receiverType}]);
}

/// The values go into named results first only if a deferred call or a closure could see that.
void Translator::returnStatement(const Node& node) {
    const Routine& routine = *function_->routine;
    const Values given = node.size() > 0 ? valuesFor(node, routine.signature->results.size()) : Values();
    const bool setsResults = routine.hasDefer || std::ranges::any_of(routine.results, [](const Symbol* each) {
                                 return each->isCaptured || each->isAddressTaken;
                             });
    Expressions results;
    for (std::size_t index = 0; index < given.size(); ++index) {
        const Expression result = as(given[index], routine.signature->results[index]);
        results.push_back(setsResults && given.size() > 1 ? saved(result) : result);
    }
    for (std::size_t index = 0; setsResults && index < results.size(); ++index) {
        store(function_->results[index], results[index]);
    }
    if (routine.hasDefer) {
        emit(program_.add(ast::Goto{exitsOfDeferring_.at(function_->id)}, {}));
    } else {
        // Once a result is set, an expression that reads it would have another value.
        leave(given.empty() || setsResults ? function_->results : results);
    }
}

} // namespace triad::go
