// The types of numbers. In C's form, a number has the first type of a list that can hold it, as C99 says.
//
// Under the rules of `func`, a number without a suffix is an `int`, and wraps if it is above 32767. But where it meets
// a wider type it keeps the value that was written:
//
//     print 50000;               -15536
//     long n = 50000;            50000
//     long m = 100000;           100000, though `print 100000;` is an error
#include "../syntax/literals.hpp"
#include "checker.hpp"

#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

/// A decimal number is unsigned only by its suffix, or if nothing else can hold it.
TypeId typeInC(const IntegerLiteral& literal, Types& types) {
    const std::array ranks{Rank::Int, Rank::Long, Rank::LongLong};
    for (const Rank rank : std::span(ranks).subspan(static_cast<std::size_t>(literal.longCount))) {
        const WordWidth width(types.formatOf(types.integer(rank, Sign::Signed)).bits);
        if (!literal.isUnsigned && literal.value <= static_cast<std::uint64_t>(width.max())) {
            return types.integer(rank, Sign::Signed);
        }
        if ((literal.isUnsigned || !literal.isDecimal) && literal.value <= width.mask()) {
            return types.integer(rank, Sign::Unsigned);
        }
    }
    return types.integer(Rank::LongLong, Sign::Unsigned);
}

} // namespace

void Checker::literal(const Node& node) {
    const std::optional<IntegerLiteral> written = readInteger(node, context_.form, diagnostics());
    if (!written) {
        return;
    }
    Meaning& meaning = model_[node];
    const bool fitsInt = written->value <= static_cast<std::uint64_t>(wordWidth.max());
    const bool isInt = !written->hasSuffix() && (fitsInt || !isInC());
    meaning.type = isInt ? intType : typeInC(*written, types_);
    meaning.constant = types_.formatOf(meaning.type).convert(static_cast<std::int64_t>(written->value));
    meaning.hasWrapped = isInt && !fitsInt;
    if (isInt && written->value > wordWidth.mask() && !context_.isPeeking) {
        unfitLiterals_[node.index] = &node;
    }
}

/// Gives a literal that has wrapped its written value, in a type that holds it. A sign before it counts as part of
/// it, and so does a `?` that chooses it. Returns whether anything changed.
bool Checker::takeWrittenValue(const Node& node) {
    Meaning& meaning = model_[node];
    if (!meaning.hasWrapped) {
        return false;
    }
    if (node.kind == Kind::Number) {
        Diagnostics reportedBefore(input_.sources);
        IntegerLiteral written = *readInteger(node, Form::Func, reportedBefore);
        written.isDecimal = true; // so that the type is signed, as it was
        meaning.type = typeInC(written, types_);
        meaning.constant = static_cast<std::int64_t>(written.value);
        unfitLiterals_.erase(node.index);
    } else if (node.kind == Kind::Prefix && node.token->isAnyOf({"-", "+"}) && takeWrittenValue(node[0])) {
        typeUnary(node);
    } else if (node.kind == Kind::Conditional) {
        const bool hasFirstChanged = takeWrittenValue(node[1]);
        if (!takeWrittenValue(node[2]) && !hasFirstChanged) {
            return false;
        }
        typeConditional(node);
    } else {
        return false;
    }
    meaning.converted = meaning.type;
    meaning.hasWrapped = false;
    return true;
}

void Checker::reportUnfitLiterals() {
    for (const auto& [index, node] : std::exchange(unfitLiterals_, {})) {
        input_.diagnostics
            .error(node->span, fmt::format("{} does not fit in a word of {} bits; the largest literal is {}",
                                           node->text(), wordWidth.bits(), wordWidth.mask()))
            .note(fmt::format("for a number of 32 bits, write {}L, and keep it in a 'long'", node->text()));
    }
}

} // namespace triad::ssl
