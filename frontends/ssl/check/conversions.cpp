// The conversions between types: which of them are allowed without a cast, and what each tells about the program.
#include "checker.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// Whether the first release had this type: `int`, `char`, or a pointer to such a type.
bool isOriginalType(TypeId type, const Types& types) {
    while (types.isPointer(type) && types[type].qualifiers == Qualifiers()) {
        type = types[type].element;
    }
    return type == intType || type == charType;
}

} // namespace

bool Checker::isNull(const Node& node) const {
    const Meaning& meaning = model_[node];
    return meaning.constant == 0 && (types_.isInteger(meaning.type) ||
                                     (types_.isPointer(meaning.type) && types_[meaning.type].element == voidType));
}

std::optional<std::int64_t> Checker::convertedConstant(const Node& node) const {
    const Meaning& meaning = model_[node];
    return meaning.constant && types_.isScalar(meaning.converted)
               ? std::optional(types_.formatOf(meaning.converted).convert(*meaning.constant))
               : std::nullopt;
}

TypeId Checker::asInteger(const Node& node, const Token& op) {
    const TypeId type = typeOfValue(node);
    if (types_.isPointer(type) && !isInC()) {
        convert(node, intType);
    } else if (!types_.isInteger(type) && type != errorType) {
        Diagnostic& error =
            fail(node, node.span, fmt::format("'{}' needs a number, but this is {}", op.text, types_.quoted(type)));
        if (types_.isRecord(type)) {
            error.note("work on its members one at a time");
        }
    }
    return typeOfValue(node);
}

TypeId Checker::commonIntegerType(const Node& left, const Node& right) {
    if (typeOfValue(left) == intType && typeOfValue(right) == intType) {
        return intType;
    }
    // A literal up to 65535 keeps its value as an `unsigned` in any case. A larger one has to bring its own type.
    const TypeId type = types_.common(typeOfValue(left), typeOfValue(right));
    for (const Node* operand : {&left, &right}) {
        if (types_.isWide(type) || (type == unsignedType && unfitLiterals_.contains(operand->index))) {
            takeWrittenValue(*operand);
        }
    }
    return types_.common(typeOfValue(left), typeOfValue(right));
}

void Checker::convert(const Node& node, TypeId to, bool isCast) {
    Meaning& meaning = model_[node];
    const TypeId from = meaning.converted;
    if (from == to || from == errorType || to == errorType) {
        return;
    }
    if (types_.isWide(to) && meaning.hasWrapped && !takeWrittenValue(node)) {
        diagnostics()
            .warning(node.span, "this is worked out in the 16 bits of an 'int', and wraps round before it is widened")
            .note("make one of its numbers a 'long', as in '1000L * 60'");
    }
    if ((types_.isPointer(from) || types_.isPointer(to)) && !context_.isPeeking && context_.isEvaluated &&
        !isNull(node)) {
        notePointerConversion(node, from, to, isCast);
    }
    meaning.converted = to;
}

void Checker::notePointerConversion(const Node& node, TypeId from, TypeId to, bool isCast) {
    const auto targetOf = [&](TypeId type) { return types_.isPointer(type) ? types_[type].element : voidType; };
    const TypeId source = targetOf(from);
    const TypeId destination = targetOf(to);
    const bool mayBeDevice = !types_.isPointer(from) || types_.qualifiersOf(source).isVolatile;
    if (types_.isPointer(to) && mayBeDevice && !types_.qualifiersOf(destination).isVolatile && !unit_.isLibrary) {
        model_.mayPointAtDevices = true;
    }

    // A program sees bytes when it reaches something wider through another type, or as a plain number. But the first
    // release had cells for its own types, also in such a program, and that stays so.
    const auto isWiderThanByte = [&](TypeId target) {
        return types_.isRecord(target) || (types_.isComplete(target) && types_.sizeOf(target) > 1);
    };
    const bool isSameLayout = types_.representationOf(source) == types_.representationOf(destination);
    const bool isAsInFirstRelease = !isCast && !isInC() && isOriginalType(from, types_) && isOriginalType(to, types_);
    const bool showsNoLayout = to == boolType || (!types_.isPointer(from) && model_[node].constant);
    if (!isSameLayout && !isAsInFirstRelease && !showsNoLayout &&
        (isWiderThanByte(source) || isWiderThanByte(destination))) {
        model_.addressesBytes = true;
    }
}

void Checker::store(const Node& node, TypeId to, const Purpose& purpose) {
    const TypeId from = value(node);
    to = types_.unqualified(to);
    if (from == to || from == errorType || to == errorType) {
        return;
    }
    const bool mixesNumberAndPointer =
        types_.isPointer(from) != types_.isPointer(to) && !isNull(node) && to != boolType;
    if (!types_.isScalar(from) || !types_.isScalar(to) || (mixesNumberAndPointer && isInC())) {
        Diagnostic& error = fail(
            node, node.span, fmt::format("{} cannot be {} {}", types_.quoted(from), purpose.verb, types_.quoted(to)));
        if (types_.isPointer(to) && types_.areCompatible(types_.unqualified(types_[to].element), from) &&
            model_[node].isPlace) {
            error.note("for its address, put '&' before it");
        } else if (types_.isPointer(from) && types_.areCompatible(types_.unqualified(types_[from].element), to)) {
            error.note("for what it points to, put '*' before it");
        } else if (types_.isScalar(from) && types_.isScalar(to)) {
            error.note("a number and a pointer turn into one another only by a cast");
        }
        if (purpose.declaration) {
            error.note("the parameter is declared here", purpose.declaration);
        }
        return;
    }
    if (types_.isPointer(from) && types_.isPointer(to) && !isNull(node)) {
        checkPointerStore(node, from, to, purpose);
    } else if (types_.isInteger(from) && types_.isInteger(to)) {
        warnOfLostValue(node, from, to);
    }
    convert(node, to);
}

void Checker::checkPointerStore(const Node& node, TypeId from, TypeId to, const Purpose& purpose) {
    const TypeId source = types_.unqualified(types_[from].element);
    const TypeId destination = types_.unqualified(types_[to].element);
    const Qualifiers had = types_.qualifiersOf(types_[from].element);
    const Qualifiers kept = types_.qualifiersOf(types_[to].element);
    const std::string what = fmt::format("{} is {} {}", types_.quoted(from), purpose.verb, types_.quoted(to));
    const bool fits = types_.areCompatible(source, destination) || source == voidType || destination == voidType;
    const bool isLaidOutAlike =
        types_.isScalar(source) && types_[source].kind == types_[destination].kind &&
        (types_.isPointer(source) ? types_.representationOf(source) == types_.representationOf(destination)
                                  : types_.formatOf(source).bits == types_.formatOf(destination).bits);
    Diagnostic* reported = nullptr;
    if (!fits && !isLaidOutAlike && !isInC() && isOriginalType(from, types_) && isOriginalType(to, types_)) {
        diagnostics().warning(node.span, fmt::format("this {} is used as {}, which reads elements of another size",
                                                     types_.quoted(from), types_.quoted(to)));
    } else if (!fits && !isLaidOutAlike) {
        reported = &diagnostics().error(node.span, fmt::format("{} cannot be {} {}, which points to another type",
                                                               types_.quoted(from), purpose.verb, types_.quoted(to)));
        reported->note(types_.is(source, TypeKind::Function) ? "the function's parameters and result have to match"
                                                             : "to read the same memory as that type, use a cast");
    } else if ((had | kept) != kept) {
        const std::string_view lost = had.isConst && !kept.isConst ? "const" : "volatile";
        reported = &diagnostics().warning(node.span, fmt::format("{}, which loses its '{}'", what, lost));
    } else if (!fits) {
        reported =
            &diagnostics().warning(node.span, fmt::format("{}, which points to a slightly different type", what));
    }
    if (reported != nullptr && purpose.declaration) {
        reported->note("the parameter is declared here", purpose.declaration);
    }
}

/// A constant may be written with either sign, as -1 is for an unsigned type. In a `func`, `var`, an untyped parameter
/// and the result are all an `int` without saying so, and so a `long` that ends up in one is probably a mistake.
void Checker::warnOfLostValue(const Node& node, TypeId from, TypeId to) {
    const int bits = types_.formatOf(to).bits;
    const std::optional<std::int64_t> constant = model_[node].constant;
    if (to == boolType || bits >= types_.formatOf(from).bits || (!isInC() && !types_.isWide(from))) {
        return;
    }
    const bool fitsAsUnsigned = constant && ast::IntegerFormat{bits, false}.convert(*constant) == constant;
    const bool isDecimalNumber = node.kind == Kind::Number && !node.text().starts_with('0');
    const bool fitsAsSigned = constant && ast::IntegerFormat{bits, true}.convert(*constant) == constant;
    if (constant && !fitsAsSigned && (!fitsAsUnsigned || (isDecimalNumber && types_.formatOf(to).isSigned))) {
        diagnostics().warning(node.span, fmt::format("{} does not fit in {}, and becomes {}", *constant,
                                                     types_.quoted(to), types_.formatOf(to).convert(*constant)));
    } else if (!constant && !isInC() && to == intType) {
        diagnostics()
            .warning(node.span, fmt::format("this {} is cut down to the 16 bits of an 'int'", types_.quoted(from)))
            .note("'var', an untyped parameter and the result of a 'func' are all 'int'; if that is meant, write "
                  "'(int)'");
    }
}

} // namespace triad::ssl
