// Checks a call of printf, scanf or one of their kin against its format.
#include "../syntax/refusals.hpp"
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

std::string_view lengthModifierOf(Rank rank, bool scans) {
    if (rank > Rank::Int) {
        return rank == Rank::Long ? "l" : "ll";
    }
    return scans && rank < Rank::Short ? "hh" : "";
}

/// The conversion that suits a value that is printed, or a variable that is read into.
std::optional<std::string> conversionFor(TypeId type, const Directive& directive, bool scans, const Types& types) {
    if (types.isInteger(type)) {
        const char ownLetter = types.formatOf(type).isSigned ? 'd' : 'u';
        return fmt::format("%{}{}", lengthModifierOf(types[type].rank, scans),
                           directive.isNumber() ? directive.conversion : ownLetter);
    }
    if (types.isPointer(type) && !scans) {
        return types.isCharacter(types[type].element) ? "%s" : "%p";
    }
    return std::nullopt;
}

} // namespace

void Checker::callFormatted(const Node& node, const FormattedFunction& function) {
    model_[node].type = intType;
    if (context_.isPeeking || !checkArgumentCount(node, function.formatPosition + 1, true, nullptr)) {
        return;
    }
    const auto arguments = node.children.subspan(1);
    if (function.formatPosition > 0) {
        store(*arguments[0], types_.pointerTo(types_.qualified(charType, {function.scans})), {"passed as"});
    }
    if (function.formatPosition > 1) {
        store(*arguments[1], unsignedType, {"passed as"});
    }
    const Node& format = *arguments[function.formatPosition];
    const auto values = arguments.subspan(function.formatPosition + 1);
    if (value(format) != errorType && format.kind != Kind::String) {
        Diagnostic& error = diagnostics().error(
            format.span,
            fmt::format("the format of '{}' must be a string literal, since it is taken apart while compiling",
                        function.name));
        if (!function.scans) {
            error.note(R"(to print a string that is known only at run time, use the format "%s")");
        }
    }
    std::ranges::for_each(values, [&](const Node* each) { value(*each); });
    if (format.kind != Kind::String) {
        return;
    }
    ParsedFormat parsed = parseFormat(model_.strings.at(&format), function.scans);
    if (parsed.needsFloatingPoint) {
        refuse(Refused::FloatingPoint, format.span, diagnostics());
        return;
    }
    std::size_t wanted = 0;
    std::ranges::for_each(parsed.directives, [&](const Directive& each) { wanted += each.argumentCount(); });
    const std::string counts = fmt::format("the format needs {}, but {} {} given", countOf(wanted, "argument"),
                                           values.size(), values.size() == 1 ? "is" : "are");
    if (!parsed.mistake.empty() || values.size() < wanted) {
        diagnostics().error(format.span, parsed.mistake.empty() ? counts : parsed.mistake);
        return;
    }
    if (values.size() > wanted) {
        diagnostics().warning(values[wanted]->span, counts);
    }
    auto next = values.begin();
    for (const Directive& directive : parsed.directives) {
        for (std::size_t count = directive.argumentCount(); count > 0; --count) {
            const Directive star{.conversion = 'd', .spelling = "*"}; // a width or a precision, which comes first
            function.scans ? checkScanned(directive, **next++) : checkPrinted(count > 1 ? star : directive, **next++);
        }
    }
    model_.formattedCalls[&node] = {&function, std::move(parsed.directives)};
}

/// Only the size of a number has to be right. Its sign may be either.
void Checker::checkPrinted(const Directive& directive, const Node& argument) {
    const bool wantsNumber = directive.isNumber() || directive.conversion == 'c';
    const Sign sign = directive.isSignedNumber() || directive.conversion == 'c' ? Sign::Signed : Sign::Unsigned;
    const TypeId number = types_.integer(std::max(directive.rank, Rank::Int), sign);
    if (types_.isWide(number)) {
        takeWrittenValue(argument);
    }
    const TypeId given = typeOfValue(argument);
    bool fits = types_.isPointer(given) || isNull(argument);
    if (wantsNumber) {
        fits = types_.isInteger(given) && types_[types_.promoted(given)].rank == types_[number].rank;
    } else if (directive.conversion == 's') {
        // An untyped parameter of a `func` may well hold the address of a string.
        fits = types_.isPointer(given)
                   ? types_.isCharacter(types_[given].element) || types_.pointsTo(given, TypeKind::Void)
                   : argument.kind == Kind::Name && model_[argument].symbol &&
                         model_[model_[argument].symbol].isUntypedParameter;
    }
    if (fits && wantsNumber) {
        convert(argument, number);
    }
    if (fits || given == errorType) {
        return;
    }
    const std::string wanted = wantsNumber                   ? types_.quoted(number)
                               : directive.conversion == 's' ? "a string"
                                                             : "a pointer";
    Diagnostic& error = diagnostics().error(
        argument.span, fmt::format("'{}' needs {}, but this is {}", directive.spelling, wanted, types_.quoted(given)));
    if (const std::optional<std::string> better = conversionFor(given, directive, false, types_)) {
        error.note(fmt::format("the conversion for it is '{}'", *better));
    }
}

void Checker::checkScanned(const Directive& directive, const Node& argument) {
    const TypeId given = typeOfValue(argument);
    const bool readsNumber = directive.isNumber() || directive.conversion == 'n';
    const TypeId wanted =
        readsNumber
            ? types_.integer(directive.rank,
                             directive.conversion == 'n' || directive.isSignedNumber() ? Sign::Signed : Sign::Unsigned)
            : charType;
    const TypeId target = types_.isPointer(given) ? types_[given].element : given;
    const bool isRightSize = types_.isInteger(target) && types_.formatOf(target).bits == types_.formatOf(wanted).bits;
    if (given == errorType || (types_.isPointer(given) && isRightSize && !types_.qualifiersOf(target).isConst)) {
        return;
    }
    Diagnostic& error =
        diagnostics().error(argument.span, fmt::format("'{}' needs {}, but this is {}", directive.spelling,
                                                       types_.quoted(types_.pointerTo(wanted)), types_.quoted(given)));
    if (!types_.isPointer(given) && model_[argument].isPlace) {
        error.note("to let it store into the variable, put '&' before that");
    } else if (const auto better = isRightSize ? std::nullopt : conversionFor(target, directive, true, types_)) {
        error.note(fmt::format("the conversion for it is '{}'", *better));
    }
}

} // namespace triad::ssl
