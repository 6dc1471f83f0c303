// Translates calls. In both forms, the arguments are evaluated from the right.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/device_addresses.hpp"
#include "triad/support/internal/invariant.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {

ast::ExpressionId Translator::call(const Node& node, bool isResultUsed) {
    hasCalled_ = hasCalled_ || routine_ == nullptr;
    hasCalledMain_ = hasCalledMain_ || (routine_ == nullptr && node.token->is("main"));
    if (const auto formatted = model_.formattedCalls.find(&node); formatted != model_.formattedCalls.end()) {
        return formattedCall(node, formatted->second, isResultUsed);
    }
    const SymbolId named = node[0].kind == Kind::Name ? model_[node[0]].symbol : SymbolId();
    if (node[0].kind == Kind::Name && !named) {
        return builtIn(node, *findBuiltIn(node.text()));
    }
    const Span span = placeOf(node);
    const ast::TypeId type = representationOf(model_[node].type);
    const bool isDirect = named && model_[named].kind == SymbolKind::Function;
    const bool isOwn = isDirect && model_[named].routine != nullptr;
    const ast::ExpressionId callee = isDirect ? ast::ExpressionId() : value(node[0]);
    ast::ExpressionList arguments;
    for (const Node* argument : node.children.subspan(1)) {
        arguments.push_back(isOwn ? stored(*argument) : value(*argument));
    }
    if (!isDirect) {
        return program_.add(ast::IndirectCall{callee, ast::ArgumentOrder::RightToLeft, std::move(arguments)}, type,
                            span);
    }
    const ast::FunctionId function = functionOf(named);
    if (isOwn) {
        // A function that has no result gives 0 to a `func`.
        return program_.add(ast::Call{function, ast::ArgumentOrder::RightToLeft, std::move(arguments)},
                            type == ast::voidType ? ast::intType : type, span);
    }

    // The program may have declared a function of the library with other types than it has, or without a prototype.
    const std::size_t wanted = program_.functions[function].parameters.size();
    const auto isRecord = [&](ast::ExpressionId argument) { return program_.types.isRecord(typeOf(argument)); };
    if (wanted != arguments.size() || program_.types.isRecord(type) || std::ranges::any_of(arguments, isRecord)) {
        diagnostics_
            .error(node.span, fmt::format("'{}' takes {}, and only numbers and pointers", node.text(),
                                          countOf(wanted, "argument")))
            .note("it is declared here", model_[named].span);
        return constant(0);
    }
    const ast::ExpressionId made = callWith(function, arguments, span);
    const ast::ExpressionId result = isResultUsed && type != ast::voidType ? convert(made, type) : made;
    const LibraryFile* file = findFileThatDefines(node.text());
    if (file != nullptr && file->name.starts_with("board") && !unit_->isLibrary) {
        usesOfDevices_.push_back(useOfDevices(span));
    }
    return result;
}

// mmio_read(address)
ast::ExpressionId Translator::deviceRead(const Node& node) {
    const ast::ExpressionId address = value(node[1]);
    if (ast::constantValue(program_, address) == deviceAddresses::inputPort) {
        return program_.add(ast::ReadNumber{}, ast::intType, placeOf(node));
    }
    return program_.add(ast::Dereference{address, ast::Reach::Device}, ast::intType, placeOf(node));
}

// mmio_write(address, value)
ast::StatementList Translator::deviceWrite(const Node& node) {
    const Span span = placeOf(node);
    const ast::ExpressionId written = value(node[2]);
    const ast::ExpressionId address = value(node[1]);
    if (ast::constantValue(program_, address) == deviceAddresses::outputPort) {
        return {program_.add(ast::Print{OutputKind::NumberLine, written}, span)};
    }
    const ast::VariableId kept = temporary(ast::intType); // arguments are evaluated from the right
    const ast::ExpressionId device = program_.add(ast::Dereference{address, ast::Reach::Device}, ast::intType, span);
    return {assign(use(kept), written, span), assign(device, use(kept), span)};
}

ast::ExpressionId Translator::builtIn(const Node& node, const BuiltIn& called) {
    const Span span = placeOf(node);
    const auto run = [&](ast::Statement::Node code) {
        return sequence({program_.add(std::move(code), span)}, constant(0, span));
    };
    const auto ask = [&](ast::Query query) {
        return program_.add(ast::MachineQuery{query}, representationOf(model_[node].type), span);
    };
    switch (called.kind) {
    case BuiltInKind::PrintString:
        return node[1].kind == Kind::String ? sequence({print(node[1], span)}, constant(0, span))
                                            : run(ast::PrintString{value(node[1])});
    case BuiltInKind::PrintChar:
        return run(ast::Print{OutputKind::Character, value(node[1])});
    case BuiltInKind::PrintNewline:
        return run(ast::PrintText{program_.texts.add("\n")});
    case BuiltInKind::DeviceRead:
        return deviceRead(node);
    case BuiltInKind::DeviceWrite:
        return sequence(deviceWrite(node), constant(0, span));
    case BuiltInKind::EnableInterrupts:
    case BuiltInKind::DisableInterrupts:
        return run(ast::SetInterrupts{called.kind == BuiltInKind::EnableInterrupts});
    case BuiltInKind::Exit:
        return run(ast::Exit{value(node[1])});
    case BuiltInKind::Fault:
        return run(ast::Trap{Fault::Panic, program_.texts.add(model_.strings.at(node.children[1]))});
    case BuiltInKind::DivideByZero:
        return run(ast::Trap{Fault::DivisionByZero});
    case BuiltInKind::ReadByte:
        return ask(ast::Query::NextInputByte);
    case BuiltInKind::HeapStart:
        return ask(ast::Query::HeapStart);
    case BuiltInKind::HeapEnd:
        return ask(ast::Query::HeapEnd);
    case BuiltInKind::AreInterruptsEnabled:
        return ask(ast::Query::AreInterruptsEnabled);
    }
    failInvariant("every built-in has a case above");
}

} // namespace triad::ssl
