// Checks `switch`. Constant cases become a Switch; any others a chain of tests.
#include "checker.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::go {

struct Checker::Clause {
    ast::ExpressionId test; ///< absent for `default`
    std::vector<Word> constants;
    bool isAllConstant = true;
    bool fallsThrough = false;
    bool terminates = false;
    ast::StatementId body;
};

Checker::Clause Checker::clause(const Node& node, const Operand& tag, std::map<Word, Span>& seen, bool isLast) {
    Clause result;
    for (const Node* each : node.has(0) ? node[0].children : std::span<const Node* const>()) {
        const ast::ExpressionId matches = selfContained([&] {
            if (!tag.id) {
                result.isAllConstant = false;
                return tag.isValid() ? condition(*each, "case") : as(expression(*each), {}, "");
            }
            const Operand value = operand(*each);
            result.isAllConstant = result.isAllConstant && value.isConstant() && value.type == ast::intType;
            if (value.isConstant() && value.type == ast::intType) {
                result.constants.push_back(value.number.toInteger());
                if (const auto [first, isNew] = seen.emplace(result.constants.back(), value.span); !isNew) {
                    diagnostics_.error(value.span, fmt::format("the switch already has a case for {}", first->first))
                        .note("it is here", first->second);
                }
            }
            return as(comparison("==", tag, value, each->span, each->span), ast::boolType, "a case");
        });
        result.test = result.test
                          ? binary(ast::BinaryOperator::LogicalOr, result.test, matches, node[0].span, ast::boolType)
                          : matches;
    }

    std::span<const Node* const> body = node[1].children;
    while (!body.empty() && body.back()->kind == Kind::List) {
        body = body.first(body.size() - 1);
    }
    result.fallsThrough = !isLast && !body.empty() && body.back()->kind == Kind::Fallthrough;
    const Scope scope(*this, node.span);
    result.body = block(
        gathered([&] { result.terminates = statements(body.first(body.size() - (result.fallsThrough ? 1 : 0))); }));
    return result;
}

bool Checker::switchStatement(const Node& node, std::string_view label) {
    const Scope scope(*this, node.span);
    statement(node.children[0]);
    Operand tag{Operand::Mode::Value}; // without an expression, the cases are conditions
    if (node.has(1)) {
        tag = expression(node[1]);
        const ast::TypeId type = defaultType(tag);
        tag = type ? saved(valueOf(as(tag, type, "a switch's value"))) : Operand();
    }
    jumpTargets_.push_back({program_.newLabel(), label, false});
    std::vector<Clause> clauses;
    std::map<Word, Span> seen;
    bool hasDefault = false;
    bool terminates = true;
    for (const Node* each : node.children.subspan(2)) {
        if (!each->has(0) && std::exchange(hasDefault, true)) {
            reject(each->token->span, "the switch already has a 'default'");
        }
        clauses.push_back(clause(*each, tag, seen, each == node.children.back()));
        terminates = terminates && (clauses.back().terminates || clauses.back().fallsThrough);
    }
    const JumpTarget exit = jumpTargets_.back();
    jumpTargets_.pop_back();
    emitSwitch(clauses, tag, exit.label, node.span);
    return terminates && hasDefault && !exit.isBrokenOutOf;
}

void Checker::emitSwitch(std::vector<Clause>& clauses, const Operand& tag, ast::LabelId label, Span span) {
    const bool isAllConstant =
        tag.id && tag.type == ast::intType && std::ranges::all_of(clauses, &Clause::isAllConstant);
    if (!isAllConstant && std::ranges::none_of(clauses, &Clause::fallsThrough)) {
        const auto fallback = std::ranges::find(clauses, ast::ExpressionId(), &Clause::test);
        ast::StatementId chain = fallback != clauses.end() ? fallback->body : block({});
        for (auto each = clauses.rbegin(); each != clauses.rend(); ++each) {
            chain = each->test ? program_.add(ast::If{each->test, each->body, chain}, spanOf(each->test)) : chain;
        }
        emit(program_.add(ast::Switch{label, constant(0), {{{}, true, chain}}}, span));
        return;
    }
    // Tests that may fall through choose the number of a case, and the Switch goes by that.
    ast::Switch choice{label, isAllConstant ? tag.id : constant(0)};
    for (std::size_t index = clauses.size(); !isAllConstant && index-- > 0;) {
        if (Clause& each = clauses[index]; each.test) {
            each.constants = {program_.width.wrap(static_cast<Word>(index) + 1)};
            choice.value = program_.add(ast::Conditional{each.test, constant(each.constants[0]), choice.value},
                                        ast::intType, span);
        }
    }
    for (Clause& each : clauses) {
        const ast::StatementId body =
            each.fallsThrough ? each.body : block({each.body, program_.add(ast::Break{label}, {})});
        choice.cases.push_back({std::move(each.constants), !each.test, body});
    }
    emit(program_.add(std::move(choice), span));
}

} // namespace triad::go
