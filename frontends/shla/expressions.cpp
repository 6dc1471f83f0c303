// Translates shla's expressions, which have no effects.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/invariant.hpp"
#include "triad/support/internal/prefetch.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <bit>
#include <fmt/core.h>

namespace triad::shla {
namespace {

using Operator = ast::BinaryOperator;

Operator operatorOf(const Token& token) {
    static constexpr std::pair<std::string_view, Operator> unlikeC[] = {
        {"=", Operator::Equal},           {"<>", Operator::NotEqual},          {"=<", Operator::LessOrEqual},
        {"=>", Operator::GreaterOrEqual}, {">>", Operator::ShiftRightLogical},
    };
    for (const auto& [spelling, op] : unlikeC) {
        if (token.is(spelling)) {
            return op;
        }
    }
    return *ast::findOperator(token.text);
}

} // namespace

ast::ExpressionId Translator::expression(const Node& node) {
    prefetchAfter(&node);
    prefetchAfter(node.token);
    switch (node.kind) {
    case Kind::Number:
        return number(node, false);
    case Kind::Name:
        return place(node);
    case Kind::Unary:
        if (node.token->is("!")) {
            return unary(ast::UnaryOperator::Complement, expression(node[0]), node.span);
        }
        return unary(ast::UnaryOperator::Negate,
                     node[0].kind == Kind::Number ? number(node[0], true) : expression(node[0]), node.span);
    case Kind::Binary: {
        const ast::ExpressionId left = expression(node[0]);
        return binary(operatorOf(*node.token), left, expression(node[1]), node.span);
    }
    default:
        failInvariant("the node is an expression");
    }
}

ast::ExpressionId Translator::number(const Node& literal, bool isNegated) {
    const WordWidth width = program_.width;
    const std::optional<std::uint64_t> value = parseUnsigned(literal.text());
    const int bitsNeeded = value ? static_cast<int>(std::bit_width(*value)) + 1 : WordWidth::widest + 1;
    const std::string fix = fmt::format("on {0}, -b {1} or '#pragma bits {1}' gives a word that holds it",
                                        options_.machineWithAnyWidth, bitsNeeded);
    Diagnostic* reported = nullptr;
    if (!std::ranges::all_of(literal.text(), isDigit)) {
        diagnostics_.error(literal.span,
                           fmt::format("'{}' is not a number; numbers are whole and decimal", literal.text()));
    } else if (!value || *value > width.mask()) {
        reported = &diagnostics_.error(
            literal.span, fmt::format("{} does not fit in a word of {} bits", literal.text(), width.bits()));
    } else if (*value > static_cast<std::uint64_t>(width.max()) + (isNegated ? 1 : 0)) {
        reported = &diagnostics_.warning(
            literal.span,
            fmt::format("{} is above {}, the largest number of {} bits, so it acts as {}; -b sets the width", *value,
                        width.max(), width.bits(), width.fromBits(*value)));
    }
    if (reported != nullptr && bitsNeeded <= WordWidth::widest) {
        reported->note(fix);
    }
    return constant(width.fromBits(value.value_or(0)), literal.span);
}

bool Translator::isSuspect(std::string_view name) const {
    return std::ranges::any_of(tree_.suspects,
                               [&](std::string_view suspect) { return equalsIgnoringCase(suspect, name); });
}

const Translator::Symbol* Translator::lookUp(const Node& name) {
    const std::string key = toLower(name.text());
    if (const Symbol* symbol = variables_.find(key)) {
        return symbol;
    }
    if (key == "heap" && name.has(0) && !options_.pedantic) {
        if (!heap_.variable) {
            heap_.variable = program_.variables.add({"HEAP", ast::intType, ast::Storage::Imported, name.span});
        }
        return &heap_;
    }
    if (subs_.contains(key)) {
        diagnostics_.error(name.token->span, fmt::format("'{}' is a sub, not a variable", name.text()));
    } else if (!isSuspect(name.text())) {
        NearestName nearest(name.text());
        variables_.forEachVisible(
            [&](const std::string& /*key*/, Symbol each) { nearest.consider(program_.variables[each.variable].name); });
        Diagnostic& error = diagnostics_.error(
            name.token->span, fmt::format("'{}' is not declared{}", name.text(), nearest.suggestion()));
        if (!nearest.best()) {
            error.note(fmt::format("declare it with 'var {};' outside all blocks", name.text()));
        }
        // Once is enough: the rest of this block takes it as declared.
        variables_.declare(key, {temporary(program_.types.pointerTo(ast::intType))});
    }
    return nullptr;
}

ast::ExpressionId Translator::roomOf(const Symbol& symbol) {
    if (symbol.room) {
        return use(symbol.room);
    }
    return constant(&symbol == &heap_ ? program_.width.max()
                                      : program_.types.scalarCount(program_.variables[symbol.variable].type));
}

ast::ExpressionId Translator::place(const Node& name) {
    const Symbol* symbol = lookUp(name);
    ast::ExpressionId index = name.has(0) ? expression(name[0]) : ast::ExpressionId();
    if (symbol == nullptr) {
        return use(temporary(ast::intType));
    }
    const ast::ExpressionId whole = use(symbol->variable, name.token->span);
    if (program_.types.isArray(typeOf(whole))) {
        return element(whole, index ? index : constant(0), name.span);
    }
    const bool isReference = program_.types.isPointer(typeOf(whole));
    if (!index) {
        return isReference ? dereference(whole, ast::Reach::Variables, name.span) : whole;
    }
    if (!isReference && symbol != &heap_) {
        diagnostics_
            .warning(name.token->span,
                     fmt::format("'{}' is not an array, so only the index 0 is in range", name.text()))
            .note("it is declared here", program_.variables[symbol->variable].span);
    }
    if (options_.checked) {
        const ast::VariableId position = temporary(ast::intType);
        const ast::ExpressionId isOutside =
            binary(Operator::LogicalOr, binary(Operator::Less, use(position), constant(0), name.span),
                   binary(Operator::GreaterOrEqual, use(position), roomOf(*symbol), name.span), name.span);
        index =
            sequence({assign(use(position), index, name.span), trapIf(isOutside, Fault::IndexOutOfRange, name.span)},
                     use(position));
    }
    const ast::ExpressionId start = isReference ? whole : addressOf(whole);
    return dereference(binary(Operator::PointerAdd, start, index, name.span), ast::Reach::Variables, name.span);
}

} // namespace triad::shla
