// Translates blocks, `if`, and the statements that jump.
#include "translator.hpp"

#include <algorithm>

namespace triad::go {

void Translator::statement(const Node* node, std::string_view label) {
    if (node == nullptr) {
        return;
    }
    const Node& parts = *node;
    const Source source(*this, node->span);
    if (!function_->hoisted.empty()) {
        function_->hoisted.clear();
    }
    switch (node->kind) {
    case Kind::Variables:
        return void(std::ranges::for_each(node->children, [&](const Node* spec) { statement(spec); }));
    case Kind::Spec:
    case Kind::Assign:
        return assignment(parts[0], node->children.back(), node->kind == Kind::Spec || node->token->is(":="));
    case Kind::Block:
        return emit(blockOf(parts));
    case Kind::Evaluate:
        discardedCall_ = &withoutBrackets(parts[0]);
        return void(values(parts[0]));
    case Kind::Update:
        return update(parts);
    case Kind::If:
        return ifStatement(parts);
    case Kind::For:
        return forStatement(parts, label);
    case Kind::Range:
        return rangeStatement(parts, label);
    case Kind::Switch:
    case Kind::TypeSwitch:
        return switchStatement(parts, label);
    case Kind::Break:
    case Kind::Continue:
        return jump(parts);
    case Kind::Goto:
        return emit(ast::Goto{gotoLabel(parts[0].text())});
    case Kind::Return:
        return returnStatement(parts);
    case Kind::Defer:
        return deferStatement(parts);
    case Kind::Labelled:
        if (function_->routine->hasGoto && !node->token->is("_")) {
            emit(program_.add(ast::GotoTarget{gotoLabel(node->text())}, span_ ? node->token->span : Span()));
        }
        return statement(node->children[0], node->text());
    default:
        return;
    }
}

ast::StatementId Translator::blockOf(const Node& node) {
    const Source source(*this, node.span);
    return block(gathered([&] { std::ranges::for_each(node.children, [&](const Node* each) { statement(each); }); }),
                 span_);
}

/// In the library, a branch that cannot be taken is left out, and so is all that only it needs.
void Translator::ifStatement(const Node& node) {
    statement(node.children[0]);
    if (const std::optional<bool> truth = knownTruth(node[1])) {
        return statement(node.children[*truth ? 2 : 3]);
    }
    const Expression test = condition(node[1]);
    ast::If branches{test, blockOf(node[2])};
    if (node.has(3)) {
        const ast::StatementList code = gathered([&] { statement(node.children[3]); });
        branches.otherwise = code.size() == 1 ? code[0] : block(code);
    }
    emit(branches);
}

void Translator::jump(const Node& node) {
    const bool breaks = node.kind == Kind::Break;
    const std::vector<JumpTarget>& open = function_->jumpTargets;
    const auto target = std::find_if(open.rbegin(), open.rend(), [&](const JumpTarget& each) {
        return (breaks || each.isLoop) && (!node.has(0) || each.name == node[0].text());
    });
    breaks ? emit(ast::Break{target->label}) : emit(ast::Continue{target->label});
}

ast::LabelId Translator::gotoLabel(std::string_view name) {
    ast::LabelId& label = function_->gotoLabels[name];
    return label ? label : label = program_.newLabel();
}

} // namespace triad::go
