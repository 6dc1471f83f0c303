// Checks blocks, `if`, and the statements that jump.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

bool Checker::statement(const Node* node, std::string_view label) {
    bool terminates = false;
    switch (node != nullptr ? node->kind : Kind::List) {
    case Kind::Variables:
        std::ranges::for_each(node->children, [&](const Node* spec) { declareVariables(*spec); });
        return false;
    case Kind::Constants:
        declareConstants(*node);
        return false;
    case Kind::Block:
        emit(scopedBlock(*node, terminates));
        return terminates;
    case Kind::Evaluate:
        return expressionStatement(withoutBrackets((*node)[0]));
    case Kind::Assign:
        node->token->is("=") ? assignment(*node) : shortDeclaration(*node);
        return false;
    case Kind::Update:
        update(*node);
        return false;
    case Kind::If:
        return ifStatement(*node);
    case Kind::For:
        return forStatement(*node, label);
    case Kind::Range:
        rangeStatement(*node, label);
        return false;
    case Kind::Switch:
        return switchStatement(*node, label);
    case Kind::Break:
    case Kind::Continue:
        jump(*node);
        return false;
    case Kind::Fallthrough:
        reject(node->span, "'fallthrough' can only be the last statement of a case that has another after it");
        return true;
    case Kind::Return:
        returnStatement(*node);
        return true;
    case Kind::Labelled:
        return labelled(*node);
    default:
        return false;
    }
}

bool Checker::statements(std::span<const Node* const> nodes) {
    bool terminates = false;
    for (const Node* node : nodes) {
        terminates = node->kind == Kind::List ? terminates : statement(node);
    }
    return terminates;
}

ast::StatementId Checker::scopedBlock(const Node& node, bool& terminates) {
    const Scope scope(*this, node.span);
    return block(gathered([&] { terminates = statements(node.children); }), node.span);
}

bool Checker::expressionStatement(const Node& node) {
    const std::size_t callsBefore = callCount_;
    if (node.kind != Kind::Call) {
        if (expression(node).isValid()) {
            reject(node.span, "this value is computed and never used",
                   node.token->is("==") ? "to assign, write '='" : "");
        }
        return false;
    }
    const std::optional<Operands> results = call(node);
    const Token& callee = *withoutBrackets(node[0]).token;
    const bool isBuiltIn = find(callee.text) == nullptr;
    if (results && results->size() == 1 && (*results)[0].isValid()) {
        if (isBuiltIn || callCount_ == callsBefore) {
            reject(node.span, fmt::format("the result of '{}' is never used", callee.text));
        } else {
            emit(evaluate((*results)[0].id));
        }
    }
    return isBuiltIn && callee.is("panic");
}

ast::ExpressionId Checker::condition(const Node& node, std::string_view keyword) {
    const Operand value = expression(node);
    if (value.isValid() && value.type != ast::boolType) {
        reject(node.span, fmt::format("the condition of '{}' must be a bool, but this is {}", keyword, describe(value)),
               value.type == ast::intType ? "compare it, as in 'n != 0'" : "");
        return constant(0);
    }
    return as(value, ast::boolType, "a condition");
}

bool Checker::ifStatement(const Node& node) {
    const Scope scope(*this, node.span);
    statement(node.children[0]);
    bool thenTerminates = false;
    bool otherwiseTerminates = false;
    ast::If choice{condition(node[1], "if"), scopedBlock(node[2], thenTerminates)};
    if (node.has(3)) {
        const ast::StatementList code = gathered([&] { otherwiseTerminates = statement(node.children[3]); });
        choice.otherwise = code.size() == 1 ? code[0] : block(code);
    }
    emit(program_.add(choice, node.span));
    return thenTerminates && otherwiseTerminates;
}

bool Checker::labelled(const Node& node) {
    const auto [entry, isNew] = labels_.try_emplace(node.text(), LabelUse{node.token->span});
    if (!isNew) {
        diagnostics_.error(node.token->span, fmt::format("the label '{}' is already defined", node.text()))
            .note("the first is here", entry->second.span);
    }
    const bool terminates = statement(node.children[0], node.text());
    if (!entry->second.isUsed && !node.token->is("_") && !diagnostics_.hasErrors()) {
        reject(node.token->span, fmt::format("the label '{}' is never used", node.text()),
               "a label goes before a 'for' or a 'switch', for 'break' or 'continue' to name");
    }
    return terminates;
}

void Checker::jump(const Node& node) {
    const bool breaks = node.kind == Kind::Break;
    const auto target = std::find_if(jumpTargets_.rbegin(), jumpTargets_.rend(), [&](const JumpTarget& each) {
        return (breaks || each.isLoop) && (!node.has(0) || each.name == node[0].text());
    });
    if (target == jumpTargets_.rend()) {
        const std::string_view wanted = breaks ? "a 'for' or a 'switch'" : "a 'for'";
        reject(node.span, node.has(0)
                              ? fmt::format("'{}' is not the label of {} around this statement", node[0].text(), wanted)
                              : fmt::format("'{}' is allowed only inside {}", node.text(), wanted));
        return;
    }
    if (node.has(0)) {
        labels_[target->name].isUsed = true;
    }
    target->isBrokenOutOf = target->isBrokenOutOf || breaks;
    emit(breaks ? program_.add(ast::Break{target->label}, node.span)
                : program_.add(ast::Continue{target->label}, node.span));
}

void Checker::returnStatement(const Node& node) {
    const std::vector<ast::TypeId> types =
        function_ != nullptr ? program_.functions[function_->function].results : std::vector<ast::TypeId>();
    ast::Return leaving;
    if (node.size() == 0 && !namedResults_.empty()) {
        for (const ast::VariableId result : namedResults_) {
            const std::string& resultName = program_.variables[result].name;
            if (const Symbol* visible = find(resultName); visible != nullptr && visible->variable != result) {
                diagnostics_
                    .error(node.span, fmt::format("this returns the result '{}', which another '{}' hides here",
                                                  resultName, resultName))
                    .note("the other is declared here", visible->span);
            }
            leaving.values.push_back(use(result));
        }
        emit(program_.add(std::move(leaving), node.span));
        return;
    }
    const Operands values =
        node.size() == 1 && types.size() == 1 ? Operands{expression(node[0])} : arguments(node.children);
    if (values.size() != types.size() && std::ranges::all_of(values, &Operand::isValid)) {
        reject(node.span,
               fmt::format("the function returns {}, but this gives {}", countOf(types.size(), "value"), values.size()),
               types.empty() && function_ != nullptr
                   ? "put the result's type after the parameters, as in 'func f() int'"
                   : "");
    }
    for (std::size_t index = 0; index < std::min(values.size(), types.size()); ++index) {
        leaving.values.push_back(as(values[index], types[index], "the function's result"));
    }
    emit(program_.add(std::move(leaving), node.span));
}

} // namespace triad::go
