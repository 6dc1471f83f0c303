// Translates calls of functions, of methods and of function values.
#include "translator.hpp"

namespace triad::go {

Values Translator::call(const Node& node) {
    const Node& written = withoutBrackets(node[0]);
    const Meaning& callee = model_[written];
    const TypeRef resultType = model_[node].type;
    if (callee.mode == Mode::Type || callee.mode == Mode::BuiltIn) {
        const Expression result = callee.mode == Mode::Type ? conversion(node) : builtIn(node, callee.symbol->builtIn);
        return result ? Values{{result, resultType}} : Values();
    }
    hasCalled_ = hasCalled_ || function_->id == program_.entry;
    const Type& signature = types_.underlying(callee.type);
    const bool isMethod =
        callee.selection != nullptr && callee.selection->isMethod() && model_[written[0]].mode != Mode::Type;
    Expressions results;
    if (callee.symbol != nullptr && callee.symbol->kind == Symbol::Kind::Function) {
        if (callee.symbol->routine->body() == nullptr) {
            return intrinsic(node, *callee.symbol);
        }
        if (std::optional<Values> formatted = formattedCall(node, *callee.symbol, &node != discardedCall_)) {
            return *formatted;
        }
        const Expressions arguments = passedArguments(node, signature);
        withdrawPanic(callee.symbol->routine);
        results = emitCall(functionOf(*callee.symbol), arguments);
    } else if (isMethod && !function_->hoisted.contains(&node[0])) {
        const auto [method, receiver] = resolveMethod(value(written[0]), *callee.selection);
        Expressions arguments{receiver};
        arguments.append(passedArguments(node, signature));
        withdrawPanic(callee.selection->method != nullptr ? callee.selection->method->routine : nullptr);
        results = emitCall(method, arguments);
    } else {
        const Expression function = value(node[0]).id;
        results = callValue(function, signature, passedArguments(node, signature));
    }
    Values typed;
    for (std::size_t index = 0; index < results.size(); ++index) {
        typed.push_back({results[index], signature.results[index]});
    }
    return typed;
}

/// A lone call stands for all its results.
Values Translator::argumentsOf(const Node& call) {
    Values arguments;
    for (const Node* argument : call.children.subspan(1)) {
        arguments.append(values(argument->kind == Kind::Spread ? (*argument)[0] : *argument));
    }
    return arguments;
}

/// The arguments for `...` are gathered into a slice.
Expressions Translator::passedArguments(const Node& call, const Type& signature) {
    const Values arguments = argumentsOf(call);
    const bool gathersRest = signature.isVariadic && call.children.back()->kind != Kind::Spread;
    const std::size_t fixedCount = signature.parameters.size() - (gathersRest ? 1 : 0);
    Expressions passed;
    for (std::size_t index = 0; index < fixedCount; ++index) {
        passed.push_back(as(arguments[index], signature.parameters[index]));
    }
    if (!gathersRest) {
        return passed;
    }
    const TypeRef list = signature.parameters.back();
    ast::Composite rest;
    for (std::size_t index = fixedCount; index < arguments.size(); ++index) {
        rest.parts.push_back({std::ssize(rest.parts), as(arguments[index], list->element)});
    }
    const std::int64_t length = std::ssize(rest.parts);
    const ast::TypeId array = program_.types.arrayOf(representation_.of(list->element), length);
    passed.push_back(
        length == 0 ? zero(representation_.of(list))
                    : record(representation_.of(list),
                             {allocate(array, program_.add(std::move(rest), array, span_), model_[call].staysLocal),
                              number(length), number(length)}));
    return passed;
}

std::pair<ast::FunctionId, Expression> Translator::resolveMethod(Value whole, const Selection& selection) {
    const Value receiver = follow(whole, selection);
    if (selection.interfaceMethod != nullptr) {
        return {methodDispatcher(receiver.type, *selection.interfaceMethod), receiver.id};
    }
    const bool isPointer = receiver.type->kind == TypeKind::Pointer;
    const ast::FunctionId method = functionOf(*selection.method);
    if (selection.method->routine->hasPointerReceiver) {
        return {method, isPointer ? receiver.id : addressOf(receiver.id)};
    }
    return {method, isPointer ? pointee(receiver) : receiver.id};
}

Expression Translator::callExpression(ast::FunctionId function, const Expressions& arguments) {
    ast::Call made{function, ast::ArgumentOrder::LeftToRight};
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        const ast::TypeId wanted = program_.variables[program_.functions[function].parameters[index]].type;
        made.arguments.push_back(program_.types.isAggregate(wanted) ? arguments[index]
                                                                    : convert(arguments[index], wanted));
    }
    const std::vector<ast::TypeId>& results = program_.functions[function].results;
    return program_.add(std::move(made), results.empty() ? ast::voidType : results[0], span_);
}

Expressions Translator::emitSite(Expression call, const std::vector<ast::TypeId>& results, CallSite site) {
    ast::Unpack unpacking{call};
    Expressions taken;
    for (const ast::TypeId type : results) {
        unpacking.variables.push_back(scratch(type));
        taken.push_back(use(unpacking.variables.back(), span_));
    }
    site.caller = function_->id;
    site.statement = program_.add(std::move(unpacking), span_);
    site.kind =
        results.empty() ? callKind_ : CallSite::Kind::Ordinary; // one with a result only prepares a panic's value
    emit(calls_.sites.emplace_back(site).statement);
    return taken;
}

Expressions Translator::emitCall(ast::FunctionId function, const Expressions& arguments) {
    const Expression made = callExpression(function, arguments);
    return emitSite(made, program_.functions[function].results, {.callee = function});
}

Expressions Translator::callValue(Expression function, const Type& signature, const Expressions& arguments) {
    const auto* known = std::get_if<ast::Composite>(&program_[function].node);
    if (known != nullptr && !known->parts.empty()) {
        // A literal that is called where it stands needs no choice among functions.
        if (const auto* code = std::get_if<ast::FunctionValue>(&program_[known->parts[codeField].value].node)) {
            const ast::FunctionId callee = code->function;
            Expressions all{known->parts[contextField].value};
            all.append(arguments);
            withdrawPanic(nullptr);
            return emitCall(callee, all);
        }
    }
    function = cheap(function);
    const bool wasUnchecked = std::exchange(function_->isOfRuntime, false); // a deferred function may be nil
    ast::IndirectCall made{
        nonNil(field(function, codeField)), ast::ArgumentOrder::LeftToRight, {field(function, contextField)}};
    function_->isOfRuntime = wasUnchecked;
    made.arguments.append(arguments);
    const std::vector<ast::TypeId> results = representationsOf(signature.results);
    const ast::TypeId codeType = typeOf(made.callee);
    withdrawPanic(nullptr);
    const Expression call = program_.add(std::move(made), results.empty() ? ast::voidType : results[0], span_);
    if (results.size() > 1) {
        program_.laterResults[call].assign(results.begin() + 1, results.end());
    }
    return emitSite(call, results, {.signature = codeType});
}

Expression Translator::callLibrary(std::string_view name, const Expressions& arguments) {
    const Expressions results = emitCall(functionOf(librarySymbol(name)), arguments);
    return results.empty() ? Expression() : results[0];
}

Expression Translator::callPure(std::string_view name, const Expressions& arguments) {
    return callExpression(functionOf(librarySymbol(name)), arguments);
}

} // namespace triad::go
