// Checks `print`, `println` and the functions of `fmt`. Formats are worked out while compiling, into plain printing
// statements. Where Go would print a complaint such as %!d(bool=true), the call is refused.
#include "checker.hpp"
#include "triad/support/encoding.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>
#include <utility>

namespace triad::go {
namespace {

using Mode = Operand::Mode;

std::string blanksFor(std::size_t length, Verb verb) {
    return std::string(verb.width - std::min<std::size_t>(length, verb.width), ' ');
}

std::string padded(const std::string& text, Verb verb) {
    std::size_t length = 0; // as in Go, a byte that is not UTF-8 counts as a character
    for (std::string_view rest = text; !rest.empty(); ++length) {
        rest.remove_prefix(decodeUtf8(rest).value_or(DecodedCharacter{0, 1}).length);
    }
    return verb.padding == ast::Padding::BlanksAfter ? text + blanksFor(length, verb) : blanksFor(length, verb) + text;
}

std::string characterOf(const Exact& code) {
    const std::int64_t value = code.fitsIn(32) ? code.toInteger() : -1;
    std::string text;
    appendUtf8(text, value < 0 || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)
                         ? U'\uFFFD'
                         : static_cast<char32_t>(value));
    return text;
}

std::uint8_t radixOf(char letter) {
    return letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
}

bool suits(Verb verb, std::string_view letters) {
    const bool isNumeric = letters[0] == 'd' && verb.letter != 'c';
    return letters.find(verb.letter) != std::string_view::npos && (isNumeric || verb.padding != ast::Padding::Zeros);
}

} // namespace

void Checker::callFormatter(const Node& node, const Token& name) {
    usesFormatter_ = true;
    if (name.is("Printf")) {
        printFormatted(node);
    } else if (name.is("Print") || name.is("Println")) {
        printValues(node, name.text, false);
    } else {
        NearestName nearest(name.text);
        for (const char* known : {"Print", "Println", "Printf"}) {
            nearest.consider(known);
        }
        const bool isMisspelt = nearest.best() && (name.text[0] == 'p' || name.text[0] == 'P');
        reject(name.span,
               isMisspelt ? fmt::format("'fmt' has no '{}'{}", name.text, nearest.suggestion())
                          : outsideSubset(fmt::format("'fmt.{}'", name.text)),
               isMisspelt ? "" : "there are fmt.Print, fmt.Println and fmt.Printf");
    }
}

/// All are worked out before any is printed, as one may panic.
std::optional<Operands> Checker::printedValues(const Node& call) {
    Operands values = arguments(call.children.subspan(1));
    for (Operand& value : values) {
        const bool isSmallRune = value.isConstant() && value.isRune && value.number.fitsIn(32);
        if (value.mode != Mode::Text && !isSmallRune &&
            !(defaultType(value) && (!value.isConstant() || checkFits(value)))) {
            return std::nullopt;
        }
        if (value.mode == Mode::Value && !std::holds_alternative<ast::VariableUse>(program_[value.id].node)) {
            value = saved(value);
        }
    }
    return values;
}

void Checker::printValues(const Node& call, std::string_view style, bool isBuiltIn) {
    const std::optional<Operands> values = printedValues(call);
    if (!values) {
        return;
    }
    const bool spacesAll = style.ends_with("ln");
    for (std::size_t index = 0; index < values->size(); ++index) {
        const Operand& value = (*values)[index];
        if (isBuiltIn && value.mode == Mode::Value && program_.types.isArray(value.type)) {
            reject(value.span, fmt::format("'{}' cannot show an array", style), "fmt.Println can");
        }
        const bool isBetweenValues =
            index > 0 && !isBuiltIn && value.mode != Mode::Text && (*values)[index - 1].mode != Mode::Text;
        pendingText_ += (index > 0 && spacesAll) || isBetweenValues ? " " : "";
        print(value, {}, call.span);
    }
    pendingText_ += spacesAll || (isBuiltIn && form_ == Form::Script) ? "\n" : "";
    flushText(call.span);
}

// verb = "%" {"-" | "0"} [width] letter
std::optional<Verb> Checker::takeVerb(std::string_view& format, Span span) {
    constexpr std::uint64_t widest = 100;
    const std::size_t widthStart = std::min(format.find_first_not_of("-0", 1), format.size());
    const std::size_t letterAt = std::min(format.find_first_not_of("0123456789", widthStart), format.size());
    const std::string_view flags = format.substr(1, widthStart - 1);
    const std::string_view whole = format.substr(0, letterAt + 1);
    const std::uint64_t width =
        letterAt == widthStart ? 0
                               : parseUnsigned(format.substr(widthStart, letterAt - widthStart)).value_or(UINT64_MAX);
    if (letterAt == format.size() || std::string_view("dvtcsxob%").find(format[letterAt]) == std::string_view::npos ||
        width > widest) {
        reject(span, outsideSubset(fmt::format("the format {}", quote(whole))),
               fmt::format("there are %d %v %t %c %s %x %o %b and %%, with the flags '-' and '0' and a width up to {}",
                           widest));
        return std::nullopt;
    }
    format.remove_prefix(whole.size());
    const ast::Padding unlessLeft = flags.empty() ? ast::Padding::BlanksBefore : ast::Padding::Zeros;
    return Verb{whole.back(), static_cast<std::uint8_t>(width),
                flags.find('-') != std::string_view::npos ? ast::Padding::BlanksAfter : unlessLeft};
}

void Checker::printFormatted(const Node& call) {
    const std::optional<Operands> values = printedValues(call);
    if (!values) {
        return;
    }
    if (values->empty() || (*values)[0].mode != Mode::Text) {
        reject(call.span, "the first argument of fmt.Printf is the format, a string such as \"%d\\n\"");
        return;
    }
    const Operand& format = (*values)[0];
    std::size_t verbCount = 0;
    for (std::string_view rest = *format.text; !rest.empty();) {
        const std::string_view plain = rest.substr(0, rest.find('%'));
        pendingText_ += plain;
        rest.remove_prefix(plain.size());
        const std::optional<Verb> verb = rest.empty() ? std::nullopt : takeVerb(rest, format.span);
        if (!verb && !rest.empty()) {
            return;
        }
        if (verb && verb->letter == '%') {
            pendingText_ += '%';
        } else if (verb && ++verbCount < values->size()) {
            print((*values)[verbCount], *verb, call.span);
        }
    }
    if (verbCount != values->size() - 1) {
        const std::size_t given = values->size() - 1;
        reject(call.span,
               fmt::format("the format needs {}, but {} {} given", countOf(verbCount, "argument"), given,
                           given == 1 ? "is" : "are"),
               "give one argument for each verb, such as %d; Go's way of printing a mismatch is not in this subset");
    }
    flushText(call.span);
}

void Checker::flushText(Span span) {
    if (pendingText_.starts_with('\n') && !code_.empty()) {
        if (auto* number = std::get_if<ast::Print>(&program_.statements[code_.back()].node);
            number != nullptr && number->kind == OutputKind::Number) {
            number->kind = OutputKind::NumberLine;
            pendingText_.erase(0, 1);
        }
    }
    if (!pendingText_.empty()) {
        emit(printText(std::exchange(pendingText_, {}), span));
    }
}

void Checker::print(const Operand& value, Verb verb, Span span) {
    const bool isText = value.mode == Mode::Text;
    const bool isBool = !isText && program_.types.scalarOf(value.type) == ast::boolType;
    if (!suits(verb, isText ? "sv" : isBool ? "tv" : "dvcxob")) {
        reject(value.span, outsideSubset(fmt::format("printing {} with this %{}", describe(value), verb.letter)),
               "%v suits every value");
    } else if (isText || (value.isConstant() && (isBool || verb.letter == 'c'))) {
        pendingText_ += padded(isText                  ? *value.text
                               : !isBool               ? characterOf(value.number)
                               : value.number.isZero() ? "false"
                                                       : "true",
                               verb);
    } else if (program_.types.isArray(value.type)) {
        printArray(value, verb, span);
    } else if (isBool) {
        printBool(value.id, verb, span);
    } else if (verb.letter == 'c') {
        pendingText_ += verb.padding == ast::Padding::BlanksAfter ? "" : blanksFor(1, verb);
        flushText(span);
        emit(program_.add(ast::PrintCodePoint{value.id}, span));
        pendingText_ += verb.padding == ast::Padding::BlanksAfter ? blanksFor(1, verb) : "";
    } else {
        flushText(span);
        const ast::ExpressionId number = as(value, ast::intType, "");
        emit(verb.width <= 1 && radixOf(verb.letter) == 10
                 ? program_.add(ast::Print{OutputKind::Number, number}, span)
                 : program_.add(ast::PrintNumber{number, radixOf(verb.letter), verb.width, verb.padding}, span));
    }
}

void Checker::printArray(const Operand& array, Verb verb, Span span) {
    pendingText_ += '[';
    flushText(span);
    emit(countingLoop(program_.newLabel(), constant(program_.types[array.type].length), span,
                      [&](ast::VariableId counter) {
                          emit(program_.add(ast::If{use(counter), printText(" ", span)}, span));
                          print(valueOf(element(array.id, use(counter), span)), verb, span);
                          flushText(span);
                      }));
    pendingText_ += ']';
}

void Checker::printBool(ast::ExpressionId value, Verb verb, Span span) {
    flushText(span);
    const auto spellOut = [&](ast::ExpressionId truth, Span place) {
        return program_.add(
            ast::If{truth, printText(padded("true", verb), place), printText(padded("false", verb), place)}, place);
    };
    if (verb.width > 0) {
        emit(spellOut(value, span));
        return;
    }
    if (!boolPrinter_) {
        const ast::VariableId parameter = temporary(ast::boolType);
        boolPrinter_ = program_.functions.add(
            {.name = ".print_bool", .parameters = {parameter}, .body = spellOut(use(parameter), {})});
    }
    emit(
        evaluate(program_.add(ast::Call{boolPrinter_, ast::ArgumentOrder::LeftToRight, {value}}, ast::voidType, span)));
}

} // namespace triad::go
