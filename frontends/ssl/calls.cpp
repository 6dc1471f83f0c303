// Translates calls: of the program's functions, and of the built-in ones, which a function of the same name hides.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/device_addresses.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <array>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

struct BuiltIn {
    std::string_view name;
    std::size_t argumentCount;
};

constexpr auto builtIns = std::to_array<BuiltIn>({{"print_string", 1},
                                                  {"print_char", 1},
                                                  {"print_newline", 0},
                                                  {"mmio_read", 1},
                                                  {"mmio_write", 2},
                                                  {"enable_interrupts", 0},
                                                  {"disable_interrupts", 0}});

} // namespace

bool Translator::checkArgumentCount(const Node& node, std::size_t wanted, Span definition) {
    if (node.size() != wanted) {
        Diagnostic& error = diagnostics_.error(node.span, fmt::format("'{}' takes {}, but is given {}", node.text(),
                                                                      countOf(wanted, "argument"), node.size()));
        if (definition) {
            error.note("it is defined here", definition);
        }
    }
    return node.size() == wanted;
}

void Translator::reportUnknownFunction(const Node& node) {
    if (tree_.suspects.contains(node.text())) {
        return;
    }
    if (node.token->isAnyOf({"printf", "puts", "putchar", "println"})) {
        diagnostics_.error(node.token->span, fmt::format("SSL has no '{}'", node.text()))
            .note(R"(write 'print value;' for a number, 'print "text";' for text, or 'print_char(c);')");
        return;
    }
    NearestName nearest(node.text());
    nearest.consider("print");
    std::ranges::for_each(builtIns, [&](const BuiltIn& each) { nearest.consider(each.name); });
    std::ranges::for_each(names_.functions, [&](const auto& entry) { nearest.consider(entry.first); });
    diagnostics_.error(node.token->span,
                       fmt::format("there is no function named '{}'{}", node.text(), nearest.suggestion()));
}

ast::ExpressionId Translator::call(const Node& node, bool isResultUsed) {
    hasCalled_ = hasCalled_ || routine_ == nullptr;
    hasCalledMain_ = hasCalledMain_ || (routine_ == nullptr && node.token->is("main"));
    const auto found = names_.functions.find(node.text());
    const auto* known = std::ranges::find(builtIns, node.text(), &BuiltIn::name);
    if (found == names_.functions.end() && known == builtIns.end()) {
        reportUnknownFunction(node);
        return constant(1);
    }
    const bool isBuiltIn = found == names_.functions.end();
    const Span definition = isBuiltIn ? Span() : program_.functions[found->second].span;
    const bool hasResult = isBuiltIn ? node.token->is("mmio_read") : names_.routines[found->second.index].returnsValue;
    if (isResultUsed && !hasResult && tree_.suspects.empty()) {
        diagnostics_.warning(node.span, fmt::format("'{}' returns no value, so this is always 0", node.text()));
    }
    if (!checkArgumentCount(
            node, isBuiltIn ? known->argumentCount : program_.functions[found->second].parameters.size(), definition)) {
        return constant(1);
    }
    if (isBuiltIn) {
        noteLaterFeature(options_, node.token->span, "built-in functions", diagnostics_);
        return builtIn(node);
    }
    if (program_.functions[found->second].interruptLine) {
        diagnostics_
            .error(node.token->span,
                   fmt::format("'{}' is an interrupt handler, which only the processor calls", node.text()))
            .note("move its work into a function that both can call");
    }
    ast::Call invocation{found->second, ast::ArgumentOrder::RightToLeft};
    for (std::size_t position = 0; position < node.size(); ++position) {
        invocation.arguments.push_back(
            argument(node[position], program_.functions[found->second].parameters[position]));
    }
    return program_.add(std::move(invocation), ast::intType, node.span);
}

ast::ExpressionId Translator::argument(const Node& node, ast::VariableId parameter) {
    const ast::ExpressionId passed = stored(node, program_.variables[parameter].type);
    const auto access = indexedParameters_.find(parameter);
    if (access != indexedParameters_.end() && typeOf(passed) == program_.types.pointerTo(ast::byteType)) {
        const std::string& name = program_.variables[parameter].name;
        diagnostics_
            .advisoryWarning(node.span,
                             fmt::format("the parameter '{}' has no type, so these characters are read as words", name))
            .note("they are read or written here", access->second)
            .note(fmt::format("declare the parameter as 'char *{}'", name));
    }
    return passed;
}

// mmio_read(address)
ast::ExpressionId Translator::deviceRead(const Node& node) {
    const ast::ExpressionId address = value(node[0]);
    if (ast::constantValue(program_, address) == deviceAddresses::inputPort) {
        return program_.add(ast::ReadNumber{}, ast::intType, node.span);
    }
    return program_.add(ast::Dereference{address, ast::Reach::Device}, ast::intType, node.span);
}

// mmio_write(address, value)
ast::StatementList Translator::deviceWrite(const Node& node) {
    const ast::ExpressionId written = value(node[1]);
    const ast::ExpressionId address = value(node[0]);
    if (ast::constantValue(program_, address) == deviceAddresses::outputPort) {
        return {program_.add(ast::Print{OutputKind::NumberLine, written}, node.span)};
    }
    const ast::VariableId kept = temporary(ast::intType); // arguments are evaluated from the right
    const ast::ExpressionId device =
        program_.add(ast::Dereference{address, ast::Reach::Device}, ast::intType, node.span);
    return {assign(use(kept), written, node.span), assign(device, use(kept), node.span)};
}

ast::ExpressionId Translator::builtIn(const Node& node) {
    if (node.token->is("mmio_read")) {
        return deviceRead(node);
    }
    ast::StatementList code;
    if (node.token->is("mmio_write")) {
        code = deviceWrite(node);
    } else if (node.token->is("print_string")) {
        code = {node[0].kind == Kind::String ? print(node[0], node.span)
                                             : program_.add(ast::PrintString{value(node[0])}, node.span)};
    } else if (node.token->is("print_char")) {
        code = {program_.add(ast::Print{OutputKind::Character, value(node[0])}, node.span)};
    } else if (node.token->is("print_newline")) {
        code = {printText("\n", node.span)};
    } else {
        code = {program_.add(ast::SetInterrupts{node.token->is("enable_interrupts")}, node.span)};
    }
    return sequence(std::move(code), constant(0, node.span));
}

} // namespace triad::ssl
