// Translates scanf and sscanf. Each piece of the format becomes a call into library/input.ssl.
//
// The calls share a *scanner*: a record that knows where the input comes from, and how far the scan has got. Once one
// piece has failed, the rest do nothing.
#include "translator.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// The characters of `%[...]` without their ranges: `a-c_` is `abc_`. A `-` at either end stands for itself.
std::string membersOfSet(std::string_view set) {
    std::string members;
    for (std::size_t index = 0; index < set.size(); ++index) {
        if (set[index] != '-' || index == 0 || index + 1 == set.size()) {
            members += set[index];
            continue;
        }
        for (int c = static_cast<unsigned char>(set[index - 1]) + 1; c < static_cast<unsigned char>(set[index + 1]);
             ++c) {
            members += static_cast<char>(c);
        }
    }
    return members;
}

} // namespace

ast::ExpressionId Translator::scan(const FormattedCall& call, std::span<const ast::VariableId> arguments,
                                   ast::StatementList code, Span span) {
    const ast::VariableId scanner = newStateFor("__scan_begin");
    const bool readsString = call.function->formatPosition > 0;
    code.push_back(
        callLibrary("__scan_begin", {pointerTo(scanner), readsString ? use(arguments[0]) : constant(0)}, span));
    auto target = arguments.begin() + (readsString ? 1 : 0);
    for (const Directive& directive : call.directives) {
        for (const char wanted : directive.text) {
            const bool isSpace = isBlank(wanted) || wanted == '\n' || wanted == '\r';
            code.push_back(isSpace
                               ? callLibrary("__scan_blanks", {pointerTo(scanner)}, span)
                               : callLibrary("__scan_exactly",
                                             {pointerTo(scanner), constant(static_cast<unsigned char>(wanted))}, span));
        }
        if (directive.conversion != '\0') {
            code.push_back(
                scanConversion(directive, scanner, directive.isSuppressed ? ast::VariableId() : *target++, span));
        }
    }
    return sequence(std::move(code), callWith(libraryFunction("__scan_end"), {pointerTo(scanner)}, span));
}

/// Without a target, what is read is dropped.
ast::StatementId Translator::scanConversion(const Directive& directive, ast::VariableId scanner, ast::VariableId target,
                                            Span span) {
    const ast::ExpressionId destination = target ? use(target) : constant(0);
    const ast::ExpressionId width = constant(directive.width.value_or(directive.conversion == 'c' ? 1 : INT16_MAX));
    if (directive.conversion == 'c' || directive.conversion == 's') {
        return callLibrary(directive.conversion == 'c' ? "__scan_characters" : "__scan_word",
                           {pointerTo(scanner), destination, width}, span);
    }
    if (directive.conversion == '[') {
        const bool isNegated = directive.set.starts_with('^');
        const ast::ExpressionId set =
            stringVariable(membersOfSet(std::string_view(directive.set).substr(isNegated ? 1 : 0)), span);
        return callLibrary("__scan_set",
                           {pointerTo(scanner), destination, width, addressOf(set), constant(isNegated ? 1 : 0)}, span);
    }
    if (directive.conversion == 'n') {
        return callLibrary("__scan_count", {pointerTo(scanner), destination}, span);
    }
    const ast::TypeId read = target ? program_.types[program_.variables[target].type].element : ast::intType;
    const int radix = directive.conversion == 'i' ? 0 : radixOf(directive); // 0 lets a prefix decide
    return callLibrary(fmt::format("__scan_{}", nameOfIntegerWith(program_.types.formatOf(read, wordWidth).bits)),
                       {pointerTo(scanner), destination, width, constant(radix)}, span);
}

} // namespace triad::ssl
