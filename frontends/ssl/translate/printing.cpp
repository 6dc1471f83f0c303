// Translates `print`, and printf with its kin. A format becomes one step for each of its pieces:
//
//     printf("n = %d, %4x\n", a, b);       print-text "n = ";  print-number a;  print-text ", ";
//                                          call __format_int(null, b, 16, 0, 4, -1);  print-text "\n"
//
// What the machine can print by itself needs no routine. The rest goes through library/format.ssl, to a *sink*: a
// record that counts the characters and may put them in a buffer, or null for the console.
#include "translator.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// The bits of the flags in library/format.ssl.
int flagsOf(const Directive& directive) {
    constexpr std::string_view inOrderOfBits = "-+ #0";
    constexpr int upperCaseBit = 32;
    constexpr int signedBit = 64;
    int flags = (directive.conversion == 'X' ? upperCaseBit : 0) | (directive.isSignedNumber() ? signedBit : 0);
    for (const char flag : directive.flags + (directive.conversion == 'p' ? "#" : "")) {
        flags |= 1 << inOrderOfBits.find(flag);
    }
    return flags;
}

bool isPlain(const Directive& directive) {
    return directive.flags.empty() && !directive.width && !directive.precision && directive.argumentCount() == 1;
}

} // namespace

int radixOf(const Directive& directive) {
    if (directive.conversion == 'o') {
        return 8;
    }
    return directive.conversion == 'x' || directive.conversion == 'X' || directive.conversion == 'p' ? 16 : 10;
}

ast::StatementId Translator::print(const Node& printed, Span span) {
    hasPrinted_ = hasPrinted_ || routine_ == nullptr;
    if (printed.kind == Kind::String) {
        const std::string& text = model_.strings.at(&printed);
        return printText(text.substr(0, text.find('\0')), span);
    }
    const ast::ExpressionId shown = value(printed);
    const ast::Type type = program_.types[typeOf(shown)];
    if (type.kind == ast::TypeKind::Pointer && type.element == ast::byteType) {
        return program_.add(ast::PrintString{shown}, span);
    }
    const bool fitsInt =
        type.format.bits < wordWidth.bits() || (type.format.bits == wordWidth.bits() && type.format.isSigned);
    if (type.kind != ast::TypeKind::Integer || fitsInt) {
        return program_.add(ast::Print{OutputKind::NumberLine, shown}, span);
    }
    const Directive directive{.conversion = type.format.isSigned ? 'd' : 'u',
                              .rank = types_[model_[printed].converted].rank};
    const ast::VariableId number = temporary(typeOf(shown));
    return block(
        {assign(use(number), shown, span), printConversion(directive, {&number, 1}, {}, span), printText("\n", span)},
        span);
}

ast::VariableId Translator::newStateFor(std::string_view function) {
    const ast::FunctionId id = libraryFunction(function);
    return temporary(program_.types[program_.variables[program_.functions[id].parameters[0]].type].element);
}

ast::ExpressionId Translator::pointerTo(ast::VariableId variable) {
    return variable ? addressOf(use(variable)) : constant(0);
}

/// All arguments are evaluated, from the right, before anything is printed or read.
ast::ExpressionId Translator::formattedCall(const Node& node, const FormattedCall& call, bool isResultUsed) {
    const Span span = placeOf(node);
    const std::size_t formatPosition = call.function->formatPosition;
    ast::StatementList code;
    std::vector<ast::VariableId> arguments;
    for (std::size_t position = node.size() - 1; position-- > 0;) {
        if (position != formatPosition) {
            const ast::ExpressionId argument = value(node[position + 1]);
            arguments.push_back(temporary(typeOf(argument)));
            code.push_back(assign(use(arguments.back()), argument, span));
        }
    }
    std::ranges::reverse(arguments);
    if (call.function->scans) {
        return scan(call, arguments, std::move(code), span);
    }

    const bool hasBuffer = formatPosition > 0;
    const ast::VariableId sink = hasBuffer || isResultUsed ? newStateFor("__format_begin") : ast::VariableId();
    if (sink) {
        const ast::ExpressionId size = formatPosition > 1 ? use(arguments[1]) : constant(-1);
        code.push_back(callLibrary(
            "__format_begin",
            {pointerTo(sink), constant(hasBuffer ? 1 : 0), hasBuffer ? use(arguments[0]) : constant(0), size}, span));
    }
    std::span<const ast::VariableId> values = std::span(arguments).subspan(formatPosition);
    for (const Directive& directive : call.directives) {
        if (!directive.text.empty()) {
            code.push_back(printPlainText(directive.text, sink, span));
        }
        if (directive.conversion != '\0') {
            code.push_back(printConversion(directive, values.first(directive.argumentCount()), sink, span));
            values = values.subspan(directive.argumentCount());
        }
    }
    return sequence(std::move(code),
                    sink ? callWith(libraryFunction("__format_end"), {pointerTo(sink)}, span) : constant(0, span));
}

ast::StatementId Translator::printPlainText(const std::string& text, ast::VariableId sink, Span span) {
    if (!sink) {
        return printText(text, span);
    }
    return text.size() == 1
               ? callLibrary("__format_put", {pointerTo(sink), constant(text[0])}, span)
               : callLibrary("__format_text", {pointerTo(sink), addressOf(stringVariable(text, span))}, span);
}

/// The values are the width and the precision, where the directive takes those, and then what is printed.
ast::StatementId Translator::printConversion(const Directive& directive, std::span<const ast::VariableId> values,
                                             ast::VariableId sink, Span span) {
    ast::ExpressionId shown = use(values.back(), span);
    if (directive.rank == Rank::Char) {
        shown = convert(shown, program_.types.integer({8, directive.isSignedNumber()}));
    }
    if (isPlain(directive) && directive.conversion == 's') {
        return sink ? callLibrary("__format_text", {pointerTo(sink), shown}, span)
                    : program_.add(ast::PrintString{shown}, span);
    }
    if (isPlain(directive) && directive.conversion == 'c') {
        return sink ? callLibrary("__format_put", {pointerTo(sink), shown}, span)
                    : program_.add(ast::Print{OutputKind::Character, shown}, span);
    }
    if (isPlain(directive) && directive.isSignedNumber() && directive.rank <= Rank::Int && !sink) {
        return program_.add(ast::Print{OutputKind::Number, shown}, span);
    }
    const ast::ExpressionId flags = constant(flagsOf(directive));
    const ast::ExpressionId width = directive.takesWidth ? use(values[0]) : constant(directive.width.value_or(0));
    const ast::ExpressionId precision =
        directive.takesPrecision ? use(values[values.size() - 2]) : constant(directive.precision.value_or(-1));
    if (directive.conversion == 'c') {
        return callLibrary("__format_character", {pointerTo(sink), shown, flags, width}, span);
    }
    if (directive.conversion == 's') {
        return callLibrary("__format_string", {pointerTo(sink), shown, flags, width, precision}, span);
    }
    const int bits = program_.types.formatOf(typeOf(use(values.back())), wordWidth).bits;
    return callLibrary(fmt::format("__format_{}", nameOfIntegerWith(std::max(bits, wordWidth.bits()))),
                       {pointerTo(sink), shown, constant(radixOf(directive)), flags, width, precision}, span);
}

} // namespace triad::ssl
