// Checks calls of functions and methods, and conversions, which look like calls.
#include "checker.hpp"
#include "formats.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

Meaning Checker::call(const Node& node) {
    callee_ = &withoutBrackets(node[0]);
    const Meaning& callee = expression(node[0]);
    if (callee.mode == Mode::Type) {
        return conversion(node, callee.type);
    }
    if (callee.mode == Mode::BuiltIn) {
        const Meaning result = callBuiltIn(node, callee.symbol->builtIn);
        callCount_ += result.constant == nullptr ? 1 : 0;
        return result;
    }
    ++callCount_;
    const Type& function = types_.underlying(requireValue(node[0]).type);
    if (function.kind != TypeKind::Function) {
        for (const Node* argument : node.children.subspan(1)) {
            expression(argument->kind == Kind::Spread ? (*argument)[0] : *argument);
        }
        const bool isList =
            function.kind == TypeKind::Array || function.kind == TypeKind::Slice || function.kind == TypeKind::Map;
        return !callee.isValid()
                   ? invalid()
                   : reject(node[0].span,
                            fmt::format("only a function can be called, and this is {}", describe(callee.type)),
                            isList ? "an index goes in square brackets" : "");
    }
    if (passArguments(node, function) && !isInLibrary() && callee.symbol != nullptr && takesFormat(*callee.symbol)) {
        noteFormat(node, function);
    }
    return valueOfType(function.results.size() == 1 ? function.results[0] : types_.tupleOf(function.results));
}

/// Returns whether their number is right.
bool Checker::passArguments(const Node& node, const Type& function) {
    const Operands arguments = operandsOf(node.children.subspan(1));
    const bool isSpread = node.children.back()->kind == Kind::Spread;
    if (isSpread && !function.isVariadic) {
        expression(*node.children.back());
        return false;
    }
    const bool gathersRest = function.isVariadic && !isSpread;
    const std::size_t fixedCount = function.parameters.size() - (gathersRest ? 1 : 0);
    if (gathersRest ? arguments.size() < fixedCount : arguments.size() != fixedCount) {
        if (std::ranges::count(arguments, types_.invalid, &Operand::type) == 0) {
            const Meaning& callee = model[node[0]];
            const Symbol* declared = callee.selection != nullptr ? callee.selection->method : callee.symbol;
            const bool hasName = callee.symbol != nullptr || callee.selection != nullptr;
            Diagnostic& reported =
                error(node.span,
                      fmt::format("{} takes {}{}, but is given {}",
                                  hasName ? fmt::format("'{}'", withoutBrackets(node[0]).text()) : "this function",
                                  gathersRest ? "at least " : "", countOf(fixedCount, "argument"), arguments.size()));
            declared != nullptr && !declared->isFromLibrary() ? reported.note("it is declared here", declared->span)
                                                              : reported.note("it is " + describe(&function));
        }
        return false;
    }
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        assign(arguments[index], index < fixedCount ? function.parameters[index] : function.parameters.back()->element,
               "this argument");
    }
    return true;
}

/// Go runs a call whose arguments do not fit its format, and prints a complaint. So that draws only a warning.
void Checker::noteFormat(const Node& call, const Type& function) {
    const std::size_t position = function.parameters.size() - 1;
    const Constant* format = position < call.size() ? model[call[position]].constant : nullptr;
    const auto directives = format != nullptr ? parseFormat(format->text) : std::nullopt;
    if (!directives) {
        return allowAnyFormat(model);
    }
    const auto arguments = call.children.subspan(position + 1);
    const std::size_t wanted = directives->size() - 1;
    const bool areKnown = arguments.empty() || arguments.back()->kind != Kind::Spread;
    if (areKnown && arguments.size() != wanted) {
        diagnostics_.warning(call.span, fmt::format("the format needs {}, but {} {} given", countOf(wanted, "argument"),
                                                    arguments.size(), arguments.size() == 1 ? "is" : "are"));
    }
    for (std::size_t index = 0; index < wanted; ++index) {
        const Directive& directive = (*directives)[index];
        model.formatCharacters.insert(directive.verb);
        model.formatCharacters.insert(directive.flags.begin(), directive.flags.end());
        const TypeRef type = areKnown && index < arguments.size() ? model[*arguments[index]].type : types_.any;
        if (suits(directive.verb, type, types_)) {
            continue;
        }
        model.formatCharacters.insert('!');
        if (types_.isBasic(type) && type->symbol == nullptr) {
            diagnostics_
                .warning(arguments[index]->span, fmt::format("'%{}' does not suit {}", directive.verb, describe(type)))
                .note("'%v' suits every value");
        }
    }
}

Meaning Checker::conversion(const Node& node, TypeRef to) {
    if (node.size() != 2) {
        return reject(node.span,
                      fmt::format("a conversion to '{}' takes one value, but is given {}", spell(to), node.size() - 1));
    }
    const Meaning& operand = value(node[1]);
    if (operand.constant != nullptr && types_.isBasic(to)) {
        if (types_.is(to, TypeKind::String) && types_.is(operand.type, TypeKind::Integer)) {
            return textConstant(characterOf(operand.constant->number.numerator()), to, node.span);
        }
        if (types_.isNumeric(to) && types_.isNumeric(operand.type)) {
            return constantOf(operand.constant->number, to, node[1].span);
        }
        if (types_.kindOf(to) == types_.kindOf(operand.type)) {
            return {.mode = Mode::Constant, .type = to, .constant = operand.constant};
        }
    }
    if (operand.type == types_.untypedInteger && types_.is(to, TypeKind::String)) {
        return reject(node.span, "a shifted constant cannot become a string", "give it a type first, as in 'rune(1)'");
    }
    if (operand.type->isUntyped && !convertUntyped(node[1], to) && operand.type != types_.untypedNil) {
        settled({&node[1], operand.type, node[1].span});
    }
    if (operand.isValid() && (operand.type == types_.untypedNil || !isConvertible(types_, operand.type, to))) {
        const bool isText = types_.is(operand.type, TypeKind::String) && types_.isNumeric(to);
        return reject(node.span, fmt::format("{} cannot be converted to {}", describe(operand.type), describe(to)),
                      isText ? "to read a number from its digits, use strconv.Atoi or strconv.ParseFloat"
                      : types_.is(operand.type, TypeKind::Interface)
                          ? fmt::format("to take the value out, assert its type: 'x.({})'", spell(to))
                      : types_.is(operand.type, TypeKind::Bool) ? "use an 'if'"
                                                                : "");
    }
    return valueOfType(to);
}

} // namespace triad::go
