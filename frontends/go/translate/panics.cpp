// Translates run-time errors, `panic` and `defer`. library/runtime/panic.go is the other half.
//
// A panic runs the deferred calls from where it is, on top of the stack. Only if one of them recovers does anything
// have to unwind. The runtime then sets `unwindTarget` and returns, and each function on the way sees that after its
// call:
//
//     x = f()                  x = f()
//                   becomes    if unwindTarget != 0 { return }
//
// Only the functions that can run below a `defer` get these checks, and only in a program that can recover. Elsewhere a
// run-time error is a plain fault, and costs one instruction.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

#include <algorithm>

namespace triad::go {

void Translator::fail(Fault fault, const std::string& message, const std::function<void()>& raise) {
    if (hasDefers_) {
        callKind_ = CallSite::Kind::OptionalPanic;
        raise();
        callKind_ = CallSite::Kind::Ordinary;
    }
    emit(ast::Trap{fault, fault == Fault::Panic ? program_.texts.add(message) : ast::TextId()});
}

void Translator::failWithText(Fault fault, const std::string& message, std::string_view function) {
    fail(fault, message, [&] { callLibrary(function, {text(message)}); });
}

void Translator::checkBound(Expression isWrong, const std::string& pattern, Expression first, Expression second) {
    if (function_->isOfRuntime || ast::constantValue(program_, isWrong) == 0) {
        return;
    }
    const bool isOfIndex = pattern.starts_with("index");
    ifThen(isWrong, [&] {
        fail(isOfIndex ? Fault::IndexOutOfRange : Fault::Panic,
             "runtime error: " + pattern.substr(0, pattern.find(" [")), [&] {
                 callLibrary("runtime.panicBounds", {text(pattern), first, second});
             });
    });
}

Expression Translator::nonNil(Expression pointer) {
    if (function_->isOfRuntime || std::holds_alternative<ast::AddressOf>(program_[pointer].node)) {
        return pointer;
    }
    pointer = cheap(pointer);
    ifThen(isZero(pointer), [&] {
        fail(Fault::Panic, "runtime error: invalid memory address or nil pointer dereference",
             [&] { callLibrary("runtime.panicNil"); });
    });
    return pointer;
}

/// `argument` is null if the value is the result of a call.
void Translator::panic(const Node* argument, Value value) {
    const Constant* known = argument != nullptr ? model_[*argument].constant : nullptr;
    const auto raise = [&] { callLibrary("runtime.panicWith", {as(value, types_.any)}); };
    if (known != nullptr && value.type->symbol == nullptr && !types_.is(value.type, TypeKind::Float)) {
        const std::string truth = known->number.isZero() ? "false" : "true";
        const TypeKind kind = types_.kindOf(value.type);
        return fail(Fault::Panic,
                    kind == TypeKind::String ? known->text
                    : kind == TypeKind::Bool ? truth
                                             : known->number.toString(),
                    raise);
    }
    constexpr int fewestBitsForLibrary = 16;
    if (program_.width.bits() >= fewestBitsForLibrary || hasDefers_) {
        callKind_ = CallSite::Kind::Panic;
        raise();
        callKind_ = CallSite::Kind::Ordinary;
    }
    emit(evaluate(value.id));
    emit(ast::Trap{Fault::Panic});
}

/// A function that calls `recover` takes the panic that is on offer as it starts. See withdrawPanic().
void Translator::startDeferring() {
    const Routine& routine = *function_->routine;
    if (routine.hasRecover) {
        function_->offeredPanic = callLibrary("runtime.takeOfferedPanic");
    }
    if (!routine.hasDefer) {
        return;
    }
    for (std::size_t index = function_->results.size(); index < routine.signature->results.size(); ++index) {
        const ast::VariableId result = temporary(representation_.of(routine.signature->results[index]));
        emit(ast::Clear{result});
        function_->results.push_back(use(result));
    }
    function_->frameNumber = callLibrary("runtime.enterFrame");
    exitsOfDeferring_[function_->id] = program_.newLabel();
}

void Translator::finishDeferring() {
    if (function_->routine->hasDefer) {
        const Node* node = function_->routine->node;
        emit(program_.add(ast::GotoTarget{exitsOfDeferring_.at(function_->id)}, {}));
        const Source source(*this, node != nullptr ? Span{node->span.end - 1, node->span.end} : Span());
        callLibrary("runtime.finishFrame", {function_->frameNumber});
        leave(function_->results);
    }
}

/// Only the deferred function itself may recover. So any call that the program writes withdraws the offer, if its
/// callee might take it. Those that the translator adds on the way to the deferred function do not. `callee` is null if
/// unknown.
void Translator::withdrawPanic(const Routine* callee) {
    if (model_.hasRecover && function_->routine != nullptr && !function_->isOfRuntime &&
        (callee == nullptr || callee->hasRecover)) {
        const Expression offer = use(globalOf(librarySymbol("runtime.offeredPanic")));
        store(offer, zero(typeOf(offer)));
    }
}

/// The callee and the arguments are evaluated now, and kept in a context. A closure makes the call with them later.
void Translator::deferStatement(const Node& node) {
    const Node& deferred = node[0];
    hoistOperands(deferred);
    const TypeRef plain = types_.function({}, {});
    const Meaning& callee = model_[deferred[0]];
    if (&types_.underlying(callee.type) == plain) {
        callLibrary("runtime.deferCall", {value(deferred[0]).id, function_->frameNumber});
        return;
    }
    std::vector<std::pair<const Node*, Values>> operands;
    std::vector<ast::Field> fields;
    Expressions kept;
    const auto keep = [&](Expression each) {
        kept.push_back(each);
        fields.push_back({"operand", typeOf(each)});
    };
    const bool isNamed = callee.symbol != nullptr && callee.symbol->kind != Symbol::Kind::Variable;
    for (const Node* each : deferred.children.subspan(isNamed ? 1 : 0)) {
        const Node& operand = each->kind == Kind::Spread ? (*each)[0] : *each;
        if (model_[operand].constant == nullptr) {
            std::ranges::for_each(operands.emplace_back(&operand, values(operand)).second, keep, &Value::id);
        }
    }
    const bool recovers = callee.mode == Mode::BuiltIn && callee.symbol->builtIn == BuiltIn::Recover;
    if (recovers) {
        keep(function_->offeredPanic);
    }
    const ast::TypeId contextType = representation_.newRecord("deferred call", std::move(fields));
    const auto body = [this, &deferred, operands, contextType, recovers](const Expressions& parameters) {
        const Expression context = at(parameters[0], contextType);
        std::uint32_t position = 0;
        for (const auto& [operand, held] : operands) {
            for (Value& each : function_->hoisted[operand] = held) {
                each.id = field(context, position++);
            }
        }
        function_->offeredPanic = recovers ? field(context, position) : Expression();
        discardedCall_ = &deferred;
        call(deferred);
    };
    ast::FunctionId code;
    const Expression context = kept.empty() ? Expression() : allocate(contextType, record(contextType, kept), false);
    callLibrary("runtime.deferCall",
                {functionValue(plain, helperName("deferred"), context, body, code), function_->frameNumber});
}

void Translator::addUnwinding() {
    if (!hasDefers_) {
        return;
    }
    FunctionSet isBelowDefer(program_.functions.size());
    std::ranges::for_each(exitsOfDeferring_, [&](const auto& entry) { isBelowDefer[entry.first] = true; });
    calls_.addCallees(isBelowDefer);
    std::erase_if(calls_.sites, [&](const CallSite& site) {
        const bool isNeedless = site.kind == CallSite::Kind::OptionalPanic && !isBelowDefer[site.caller];
        if (isNeedless) {
            program_.statements[site.statement].node = ast::Block();
        }
        return isNeedless;
    });
    const ast::FunctionId panicWith = functions_[librarySymbol("runtime.panicWith")];
    if (!canRecover_ || exitsOfDeferring_.empty() || !panicWith) {
        return;
    }
    FunctionSet mayPanic(program_.functions.size());
    mayPanic[panicWith] = true;
    calls_.addCallers(mayPanic, true);
    const ast::FunctionId finishFrame = functions_[librarySymbol("runtime.finishFrame")];
    const Expression isUnwinding = negated(isZero(use(globals_[librarySymbol("runtime.unwindTarget")])));
    for (CallSite& site : calls_.sites) {
        // Those two functions of the runtime look for themselves, and after finishFrame a function returns anyway.
        const bool isExempt = site.caller == panicWith || site.caller == finishFrame || site.callee == finishFrame;
        if (isExempt || !isBelowDefer[site.caller] || !calls_.mayCall(site, mayPanic)) {
            continue;
        }
        ast::Return leaving;
        std::ranges::for_each(program_.functions[site.caller].results,
                              [&](ast::TypeId type) { leaving.values.push_back(zero(type)); });
        const auto exit = exitsOfDeferring_.find(site.caller);
        const ast::StatementId way = exit != exitsOfDeferring_.end() ? program_.add(ast::Goto{exit->second}, {})
                                                                     : program_.add(std::move(leaving), {});
        const ast::StatementId original = site.statement;
        site.statement = program_.add(program_[original].node, program_[original].span);
        const ast::StatementId check = program_.add(ast::If{isUnwinding, way}, {});
        program_.statements[original].node = ast::Block{{site.statement, check}};
    }
}

} // namespace triad::go
