// Translates `switch`, on values and on types. Constant cases become a Switch, and any others a chain of tests.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

#include <algorithm>

namespace triad::go {

struct Translator::Clause {
    Expression test; ///< absent for `default`
    std::vector<Word> constants;
    bool isAllConstant = true;
    bool fallsThrough = false;
    ast::StatementId body;
};

/// The tag is absent if the cases are conditions.
void Translator::addCaseTest(Clause& clause, const Node& statement, const Node& tested, Value tag) {
    const Source source(*this, tested.span);
    const Meaning& meaning = model_[tested];
    Expression known;
    const Expression matches = selfContained([&] {
        if (statement.kind == Kind::Switch) {
            const Value candidate = tag.id ? evaluated(tested) : Value();
            known = tag.id && meaning.constant != nullptr && types_.is(tag.type, TypeKind::Integer) ? candidate.id
                                                                                                    : Expression();
            return tag.id ? comparison("==", tag, candidate) : condition(tested);
        }
        if (meaning.mode != Mode::Type) {
            known = number(0);
            return isNil(tag);
        }
        known = types_.is(meaning.type, TypeKind::Interface) ? Expression() : numberOfType(meaning.type);
        return holds(tag.id, meaning.type);
    });
    if (known) {
        clause.constants.push_back(*ast::constantValue(program_, known));
    }
    clause.isAllConstant = clause.isAllConstant && known;
    clause.test = clause.test ? operate(Operator::LogicalOr, clause.test, matches) : matches;
}

void Translator::switchStatement(const Node& node, std::string_view name) {
    statement(node.children[0]);
    const bool isOnTypes = node.kind == Kind::TypeSwitch;
    Value tag{};
    if (node.has(1)) {
        tag = evaluated(isOnTypes ? node[1][1] : node[1]);
        tag.id = saved(tag.id);
    }
    const ast::LabelId label = program_.newLabel();
    function_->jumpTargets.push_back({label, name, false});
    std::vector<Clause> clauses;
    for (const Node* each : node.children.subspan(2)) {
        Clause& clause = clauses.emplace_back();
        for (const Node* tested : each->has(0) ? (*each)[0].children : Nodes()) {
            addCaseTest(clause, node, *tested, tag);
        }
        clause.body = block(gathered([&] {
            const Source source(*this, each->token->span);
            if (Symbol* variable = model_[*each].symbol; variable != nullptr && variable->isUsed) {
                declareVariable(*variable, unpack(tag.id, variable->type).id);
            } else if (variable != nullptr && variable->isReassigned) {
                declareVariable(*variable, {});
            }
            for (const Node* inner : (*each)[1].children) {
                statement(inner);
                while (inner->kind == Kind::Labelled) {
                    inner = inner->children[0];
                }
                clause.fallsThrough = clause.fallsThrough || inner->kind == Kind::Fallthrough;
            }
        }));
    }
    function_->jumpTargets.pop_back();
    emitSwitch(clauses,
               isOnTypes                                          ? field(tag.id, typeField)
               : tag.id && types_.is(tag.type, TypeKind::Integer) ? tag.id
                                                                  : Expression(),
               label);
}

/// `tag` is present if it is a number, among whose values a Switch could choose.
void Translator::emitSwitch(std::vector<Clause>& clauses, Expression tag, ast::LabelId label) {
    const bool isAllConstant = tag && std::ranges::all_of(clauses, &Clause::isAllConstant);
    if (!isAllConstant && std::ranges::none_of(clauses, &Clause::fallsThrough)) {
        const auto fallback = std::ranges::find(clauses, Expression(), &Clause::test);
        ast::StatementId chain = fallback != clauses.end() ? fallback->body : block({});
        for (auto each = clauses.rbegin(); each != clauses.rend(); ++each) {
            chain = each->test ? program_.add(ast::If{each->test, each->body, chain}, spanOf(each->test)) : chain;
        }
        emit(ast::Switch{label, constant(0), {{{}, true, chain}}});
        return;
    }
    // Tests that may fall through choose the number of a case, and the Switch goes by that.
    ast::Switch chosen{label, isAllConstant ? tag : constant(0)};
    for (std::size_t index = clauses.size(); !isAllConstant && index-- > 0;) {
        if (Clause& each = clauses[index]; each.test) {
            each.constants = {program_.width.wrap(static_cast<Word>(index) + 1)};
            chosen.value = choice(each.test, constant(each.constants[0]), chosen.value);
        }
    }
    for (Clause& each : clauses) {
        const ast::StatementId body =
            each.fallsThrough ? each.body : block({each.body, program_.add(ast::Break{label}, {})});
        chosen.cases.push_back({std::move(each.constants), !each.test, body});
    }
    emit(std::move(chosen));
}

} // namespace triad::go
