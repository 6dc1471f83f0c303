// Checks calls: of the program's functions, of the library's, of the built-in ones, and through pointers.
#include "../library/library.hpp"
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {

void Checker::call(const Node& node) {
    const Node& callee = node[0];
    const SymbolId named = callee.kind == Kind::Name ? model_[callee].symbol : SymbolId();
    const Symbol* function = named && model_[named].kind == SymbolKind::Function ? &model_[named] : nullptr;
    if (const BuiltIn* builtIn = callee.kind == Kind::Name && !named ? findBuiltIn(callee.text()) : nullptr) {
        callBuiltIn(node, *builtIn);
        return;
    }
    if (function != nullptr && function->routine == nullptr && findFormattedFunction(function->name) != nullptr) {
        callFormatted(node, *findFormattedFunction(function->name));
        return;
    }
    if (function != nullptr && function->routine != nullptr && function->routine->isHandler()) {
        fail(node, callee.span,
             fmt::format("'{}' is an interrupt handler, which only the processor calls", function->name))
            .note("move its work into a function that both can call");
        return;
    }
    const TypeId pointer = value(callee);
    if (types_.pointsTo(pointer, TypeKind::Function)) {
        const TypeId type = types_[pointer].element;
        model_[node].type = types_[type].element;
        if (!context_.isPeeking) {
            passArguments(node, type, function);
        }
    } else if (pointer != errorType) {
        Diagnostic& error = fail(node, callee.span,
                                 fmt::format("only a function can be called, but this is {}", types_.quoted(pointer)));
        if (node.token->startsLine && callee.kind != Kind::Name) {
            error.note("is a ';' missing after it?");
        }
    }
}

bool Checker::checkArgumentCount(const Node& node, std::size_t wanted, bool takesMore, const Symbol* callee) {
    const std::size_t given = node.size() - 1;
    if (given == wanted || (given > wanted && takesMore)) {
        return true;
    }
    const std::string subject = node[0].kind == Kind::Name ? fmt::format("'{}'", node.text()) : "this function";
    Diagnostic& error =
        diagnostics().error(node.span, fmt::format("{} takes {}{}, but is given {}", subject,
                                                   takesMore ? "at least " : "", countOf(wanted, "argument"), given));
    if (callee != nullptr) {
        error.note(callee->routine != nullptr ? "it is defined here" : "it is declared here", callee->span);
    }
    return false;
}

/// An argument that has no parameter, as without a prototype, is only promoted.
void Checker::passArguments(const Node& node, TypeId function, const Symbol* callee) {
    const Type& type = types_[function];
    if (types_.isRecord(type.element) && !types_.isComplete(type.element)) {
        fail(node, node.span,
             fmt::format("the result is a {}, whose members are not declared", types_.quoted(type.element)));
    }
    if (!checkArgumentCount(node, type.parameters.size(), type.prototype != Prototype::Fixed, callee)) {
        return;
    }
    const Routine* routine = callee != nullptr ? callee->routine : nullptr;
    for (std::size_t position = 0; position + 1 < node.size(); ++position) {
        const Node& argument = node[position + 1];
        if (routine != nullptr && position < routine->parameters.size()) {
            const Symbol& parameter = model_[routine->parameters[position]]; // which may have become a pointer
            store(argument, parameter.type, {"passed as", parameter.span});
        } else if (position < type.parameters.size()) {
            store(argument, type.parameters[position], {"passed as"});
        } else if (const TypeId given = value(argument); types_.isInteger(given)) {
            convert(argument, types_.promoted(given));
        } else if (types_.isPointer(given) && callee != nullptr) {
            convert(argument,
                    types_.pointerTo(types_.qualified(voidType, {true, true}))); // the library may see its bytes
        }
    }
}

/// The arguments of a built-in are words, so numbers and pointers both do.
void Checker::callBuiltIn(const Node& node, const BuiltIn& builtIn) {
    const bool givesAddress = builtIn.kind == BuiltInKind::HeapStart || builtIn.kind == BuiltInKind::HeapEnd;
    const TypeId result = givesAddress ? types_.pointerTo(charType) : intType;
    model_[node].type = builtIn.hasResult ? result : voidType;
    if (context_.isPeeking || !checkArgumentCount(node, builtIn.argumentCount, false, nullptr)) {
        return;
    }
    noteLaterFeature(input_.options, node.token->span, "built-in functions", diagnostics());
    for (const Node* argument : node.children.subspan(1)) {
        const TypeId type = value(*argument);
        if (builtIn.kind == BuiltInKind::Fault && argument->kind != Kind::String) {
            fail(*argument, argument->span, "the message of a fault is a string literal");
        } else if (!types_.isPointer(type) && asInteger(*argument, *node.token) != errorType) {
            convert(*argument, intType);
        }
    }
}

bool Checker::givesZeroForNoValue(const Node& node) const {
    if (node.kind != Kind::Call || node[0].kind != Kind::Name || isInC()) {
        return false;
    }
    const SymbolId callee = model_[node[0]].symbol;
    return !callee || (model_[callee].routine != nullptr && model_[callee].routine->form == Form::Func);
}

/// With --link, the backend looks for the function among the labels of those files.
void Checker::requireDefinition(const Node& name, const Symbol& function) {
    const bool isAvailable = function.routine != nullptr || findFileThatDefines(function.name) != nullptr ||
                             !input_.options.linkedTexts.empty();
    if (isAvailable || !context_.isEvaluated || context_.isPeeking || unit_.tree.suspects.contains(function.name) ||
        !reportedNames_.insert(function.name).second) {
        return;
    }
    diagnostics()
        .error(name.span,
               fmt::format("'{}' is declared, but neither the program nor the library defines it", function.name))
        .note("it is declared here", function.span)
        .note("a routine in assembly is added with '--link FILE.sal'");
}

} // namespace triad::ssl
