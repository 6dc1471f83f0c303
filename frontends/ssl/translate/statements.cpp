// Translates SSL's statements.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <utility>

namespace triad::ssl {
namespace {

/// Whether a statement has a case label inside it that belongs to the switch around it.
bool holdsCase(const Node* node) {
    if (node == nullptr || node->kind == Kind::Switch || node->kind == Kind::Evaluate ||
        node->kind == Kind::Declaration) {
        return false;
    }
    return node->kind == Kind::Case || std::ranges::any_of(node->children, holdsCase);
}

/// Whether a switch's body is a plain list of cases, as nearly all are.
bool isListOfCases(const Node& body) {
    const auto isPlain = [](const Node* each) { return each->kind == Kind::Case || !holdsCase(each); };
    return body.kind == Kind::Block && (body.size() == 0 || body[0].kind == Kind::Case) &&
           std::ranges::all_of(body.children, isPlain);
}

} // namespace

ast::StatementId Translator::statement(const Node* node) {
    if (node == nullptr) {
        return {};
    }
    const Node& parts = *node;
    const Span span = placeOf(parts);
    switch (node->kind) {
    case Kind::Block:
        // A lone `;` gets no place, so that it draws no warning as code that can never run.
        return statements(node->children, node->token->is(";") ? Span() : span);
    case Kind::Declaration: {
        const bool hasValue =
            std::ranges::any_of(node->children.subspan(1), [](const Node* each) { return each->has(1); });
        return statements(node->children.subspan(1), hasValue || form() == Form::Func ? span : Span());
    }
    case Kind::Declarator:
        return declarator(parts);
    case Kind::StaticAssertion:
        return block({});
    case Kind::Evaluate:
        return expressionStatement(parts[0]);
    case Kind::Print:
        return print(parts[0], span);
    case Kind::If:
        return program_.add(ast::If{value(parts[0]), statement(node->children[1]), statement(node->children[2])}, span);
    case Kind::For:
    case Kind::DoWhile:
        return loop(parts);
    case Kind::Switch:
        return isListOfCases(parts[1]) ? switchStatement(parts) : switchByGoto(parts);
    case Kind::Case:
        return program_.add(ast::GotoTarget{caseTargets_->emplace_back(node, program_.newLabel()).second}, span);
    case Kind::Break:
        return breakTarget_.isGotoTarget ? program_.add(ast::Goto{breakTarget_.label}, {})
                                         : program_.add(ast::Break{breakTarget_.label}, span);
    case Kind::Continue:
        return program_.add(ast::Continue{continueTarget_}, span);
    case Kind::Return:
        return returnStatement(parts);
    case Kind::Goto:
        return program_.add(ast::Goto{labelNamed(parts[0].text())}, span);
    case Kind::Labelled: {
        const ast::StatementId target =
            program_.add(ast::GotoTarget{labelNamed(node->text())}, placeOf(node->token->span));
        return node->has(0) ? block({target, statement(node->children[0])}, span) : block({target}, span);
    }
    case Kind::Assembly:
    case Kind::BasicAssembly:
        return assembly(parts);
    default:
        failInvariant("the node is a statement");
    }
}

ast::StatementId Translator::statements(std::span<const Node* const> nodes, Span span) {
    ast::StatementList list;
    for (const Node* node : nodes) {
        // Most declarations come to nothing.
        const ast::StatementId translated = statement(node);
        const auto* inner = std::get_if<ast::Block>(&program_[translated].node);
        if (inner == nullptr || !inner->statements.empty() || program_[translated].span) {
            list.push_back(translated);
        }
    }
    return block(std::move(list), span);
}

ast::LabelId Translator::labelNamed(std::string_view name) {
    ast::LabelId& label = labels_[name];
    return label = label ? label : program_.newLabel();
}

ast::StatementId Translator::expressionStatement(const Node& node) {
    if (node.kind == Kind::Comma) {
        const ast::StatementId first = expressionStatement(node[0]);
        return block({first, expressionStatement(node[1])}, placeOf(node));
    }
    if (node.kind == Kind::Cast && model_[node].type == voidType) {
        return expressionStatement(node[1]);
    }
    return evaluate(node.kind == Kind::Call ? call(node, false) : decayedValue(node));
}

ast::StatementId Translator::loop(const Node& node) {
    const bool testsFirst = node.kind == Kind::For;
    const ast::StatementId first = testsFirst ? statement(node.children[0]) : ast::StatementId();
    const ast::LabelId label = program_.newLabel();
    const BreakTarget outerBreak = std::exchange(breakTarget_, {label});
    const ast::LabelId outerContinue = std::exchange(continueTarget_, label);
    const ast::Loop repetition{label, node.has(1) ? value(node[1]) : ast::ExpressionId(),
                               statement(node.children[testsFirst ? 3 : 0]),
                               testsFirst ? statement(node.children[2]) : ast::StatementId(), testsFirst};
    breakTarget_ = outerBreak;
    continueTarget_ = outerContinue;
    const ast::StatementId repeated = program_.add(repetition, placeOf(node));
    return first ? block({first, repeated}, placeOf(node)) : repeated;
}

ast::SwitchCase Translator::caseOf(const Node& label, ast::TypeId type, ast::StatementId body) {
    const std::optional<std::int64_t> wanted = model_[label].constant;
    return {wanted ? std::vector{ast::asConstant(program_, *wanted, type)} : std::vector<Word>(), !wanted, body};
}

ast::StatementId Translator::switchStatement(const Node& node) {
    ast::Switch choice{program_.newLabel(), value(node[0])};
    const BreakTarget outerBreak = std::exchange(breakTarget_, {choice.label});
    const ast::TypeId type = representationOf(model_[node[0]].converted);
    const auto all = node[1].children;
    for (auto label = all.begin(); label != all.end();) {
        const auto next = std::ranges::find(label + 1, all.end(), Kind::Case, &Node::kind);
        choice.cases.push_back(caseOf(**label, type, statements({label + 1, next}, {})));
        label = next;
    }
    breakTarget_ = outerBreak;
    return program_.add(std::move(choice), placeOf(node));
}

/// In C a case label may stand anywhere in the body, even inside a loop, as in Duff's device. Each case then jumps
/// there:
///
///     switch (x) body        becomes        switch (x) { case 1: goto one; ... }  goto end;  body  end:
ast::StatementId Translator::switchByGoto(const Node& node) {
    const Span span = placeOf(node);
    ast::Switch choice{program_.newLabel(), value(node[0])};
    const ast::LabelId end = program_.newLabel();
    std::vector<std::pair<const Node*, ast::LabelId>> targets;
    auto* outerTargets = std::exchange(caseTargets_, &targets);
    const BreakTarget outerBreak = std::exchange(breakTarget_, {end, true});
    const ast::StatementId body = statement(node.children[1]);
    breakTarget_ = outerBreak;
    caseTargets_ = outerTargets;
    for (const auto& [label, target] : targets) {
        choice.cases.push_back(
            caseOf(*label, representationOf(model_[node[0]].converted), program_.add(ast::Goto{target}, span)));
    }
    return block({program_.add(std::move(choice), span), program_.add(ast::Goto{end}, span), body,
                  program_.add(ast::GotoTarget{end}, span)},
                 span);
}

/// In a `func` that has a result, a `return` without a value gives 0.
ast::StatementId Translator::returnStatement(const Node& node) {
    const Span span = placeOf(node);
    if (types_[model_[routine_->symbol].type].element != voidType) {
        return program_.add(ast::Return{{node.has(0) ? value(node[0]) : constant(0)}}, span);
    }
    const ast::StatementId first = node.has(0) ? expressionStatement(node[0]) : ast::StatementId();
    const ast::StatementId leaving = program_.add(ast::Return{}, span);
    return first ? block({first, leaving}, span) : leaving;
}

} // namespace triad::ssl
