// Makes constants, and gives untyped expressions their types.
//
// A literal has no type until its use asks for one. Neither has what is made of literals alone, a comparison, or a
// shift of a literal. So in `var b byte = 1<<n + 2`, the type `byte` is handed down through the sum and the shift to
// the 1.
#include "checker.hpp"

#include <fmt/core.h>

namespace triad::go {

/// A typed constant has to fit its type, and a float is rounded to it.
Meaning Checker::constantOf(Rational number, TypeRef type, Span span) {
    constexpr int mostIntegerBits = 512; // as in Go's own compiler
    constexpr int mostFractionBits = 1 << 16;
    const Type& shape = types_.underlying(type);
    const int mostBits = shape.kind == TypeKind::Integer && type->isUntyped ? mostIntegerBits : mostFractionBits;
    if (number.bitLength() > mostBits) {
        return reject(span, fmt::format("this constant exceeds the limit of {} bits", mostBits));
    }
    if (shape.kind == TypeKind::Integer && !number.isInteger()) {
        return reject(span, fmt::format("the constant {} is not a whole number, so it cannot be {}", number.toString(),
                                        describe(type)));
    }
    if (shape.kind == TypeKind::Integer && !type->isUntyped &&
        !number.numerator().fitsIn(shape.format.bits, shape.format.isSigned)) {
        const bool isWord = &shape == types_.integer || &shape == types_.unsignedInteger;
        const bool fitsWiderWord = isWord && number.numerator().fitsIn(WordWidth::widest, shape.format.isSigned);
        return reject(span,
                      fmt::format("the constant {} does not fit in {}{}", number.toString(), describe(type),
                                  isWord && (shape.format.isSigned || !number.isNegative())
                                      ? fmt::format(", which has {} bits here", width_.bits())
                                      : ""),
                      fitsWiderWord ? fmt::format("on {}, an int has 64 bits unless -b says otherwise",
                                                  input_.options.machineWithAnyWidth)
                                    : "");
    }
    if (shape.kind == TypeKind::Float && !type->isUntyped) {
        std::optional<Rational> rounded = number.roundedToFloat(shape.format.bits);
        if (!rounded) {
            return reject(span, fmt::format("the constant {} is too large for {}", number.toString(), describe(type)));
        }
        number = std::move(*rounded);
    }
    // Most constants of a program are the same few small numbers, so those are stored once.
    constexpr int bitsOfSmall = 16;
    const Constant* unshared = nullptr;
    const bool isSmall = number.isInteger() && number.bitLength() <= bitsOfSmall;
    const Constant*& stored = isSmall ? model.smallConstants[number.numerator().toInteger()] : unshared;
    if (stored == nullptr) {
        stored = &model.constants.emplace_back(Constant{std::move(number)});
    }
    return {.mode = Mode::Constant, .type = type, .constant = stored};
}

Meaning Checker::textConstant(std::string text, TypeRef type, Span span) {
    textBytes_ += text.size();
    if (textBytes_ > limits::fileBytes) {
        throw Error(fmt::format("the strings together exceed the limit of {} bytes", limits::fileBytes), span);
    }
    return {
        .mode = Mode::Constant, .type = type, .constant = &model.constants.emplace_back(Constant{{}, std::move(text)})};
}

Meaning Checker::truth(bool holds) {
    return {.mode = Mode::Constant,
            .type = types_.untypedBool,
            .constant = universe_.at(holds ? "true" : "false")->constant};
}

/// Two constants of one type are equal exactly if these are.
std::string Checker::identityOf(const Constant& constant) {
    return constant.number.isInteger() ? constant.text + constant.number.numerator().toString()
                                       : "." + std::to_string(constant.number.floatBits(64));
}

bool Checker::convertUntyped(const Node& node, TypeRef to) {
    const TypeRef from = model[node].type;
    if (from == types_.untypedNil) {
        model[node].type = types_.hasNil(to) ? to : from;
        return types_.hasNil(to);
    }
    to = types_.is(to, TypeKind::Interface) ? types_.defaultOf(from) : to;
    const bool isOfSameKind = types_.isNumeric(from) ? types_.isNumeric(to) : from->kind == types_.kindOf(to);
    if (isOfSameKind) {
        giveType(node, to);
    }
    return isOfSameKind;
}

void Checker::giveType(const Node& node, TypeRef type) {
    Meaning& meaning = model[node];
    if (!meaning.type->isUntyped) {
        return;
    }
    if (meaning.constant != nullptr && types_.isNumeric(type)) {
        const Rational& number = meaning.constant->number;
        const Type& shape = types_.underlying(type);
        const bool staysAsItIs = shape.kind == TypeKind::Integer && number.isInteger() &&
                                 number.numerator().fitsIn(shape.format.bits, shape.format.isSigned);
        meaning =
            staysAsItIs
                ? Meaning{.mode = Mode::Constant, .type = type, .constant = meaning.constant, .symbol = meaning.symbol}
                : constantOf(number, type, node.span);
        return;
    }
    meaning.type = type;
    if (meaning.constant != nullptr || !types_.isNumeric(type) || type->isUntyped) {
        return;
    }
    const bool isShift = node.token->isAnyOf({"<<", ">>"});
    if (!types_.is(type, TypeKind::Integer) && (isShift || node.token->isAnyOf({"%", "&", "|", "^", "&^"}))) {
        meaning = reject(node.token->span, fmt::format("'{}' takes integers, but here its operand becomes {}",
                                                       node.text(), describe(type)));
        return;
    }
    for (const Node* operand : node.children.first(isShift ? 1 : node.size())) {
        giveType(*operand, type);
    }
}

} // namespace triad::go
