// Translates SSL's statements.
#include "translator.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

/// Reading through a pointer counts, since it may reach a device.
bool mayHaveEffect(const Node& node) {
    const bool isEffect = node.kind == Kind::Assign || node.kind == Kind::Postfix || node.kind == Kind::Call ||
                          (node.kind == Kind::Prefix && node.token->isAnyOf({"++", "--", "*"}));
    return isEffect || std::ranges::any_of(node.children, [](const Node* child) { return mayHaveEffect(*child); });
}

} // namespace

ast::StatementId Translator::statement(const Node* node) {
    if (node == nullptr) {
        return {};
    }
    const Node& parts = *node;
    switch (node->kind) {
    case Kind::Declarator:
        return declarator(parts);
    case Kind::Evaluate:
        return expressionStatement(parts[0]);
    case Kind::Print:
        return print(parts[0], node->span);
    case Kind::If:
        return program_.add(ast::If{value(parts[0]), statement(node->children[1]), statement(node->children[2])},
                            node->span);
    case Kind::For:
    case Kind::DoWhile:
        return loop(parts);
    case Kind::Switch:
        return switchStatement(parts);
    case Kind::Break:
    case Kind::Continue:
    case Kind::Return:
        return jump(parts);
    case Kind::Goto:
        return program_.add(ast::Goto{labels_.use(*parts[0].token)}, node->span);
    case Kind::Labelled:
        return labelled(parts);
    case Kind::Block:
    case Kind::Declaration:
        // A lone `;` gets no place, so that it draws no warning as code that can never run.
        return statements(node->children, node->token->is(";") ? Span() : node->span);
    default:
        failInvariant("the node is a statement");
    }
}

ast::StatementId Translator::statements(std::span<const Node* const> nodes, Span span) {
    ast::StatementList list;
    for (const Node* node : nodes) {
        list.push_back(statement(node));
    }
    return block(std::move(list), span);
}

ast::StatementId Translator::labelled(const Node& node) {
    ast::StatementList code{program_.add(ast::GotoTarget{labels_.define(*node.token)}, node.token->span)};
    if (node.has(0)) {
        code.push_back(statement(node.children[0]));
    }
    return block(std::move(code), node.span);
}

/// Translates an operand of a comma whose value is not used. If it has no effect either, that is probably a mistake,
/// as in `x = 1,5;` or `a, b = b, a;`.
ast::StatementId Translator::discarded(const Node& operand) {
    const bool isWarnedOfElsewhere = operand.kind == Kind::Comma || operand.token->is("==");
    if (!isWarnedOfElsewhere && !mayHaveEffect(operand)) {
        diagnostics_.warning(operand.span, "this value is not used")
            .note("a comma runs the expressions on its two sides in turn, and keeps only the last value");
    }
    return expressionStatement(operand);
}

ast::StatementId Translator::expressionStatement(const Node& node) {
    if (node.kind == Kind::Comma) {
        const ast::StatementId first = discarded(node[0]);
        return block({first, discarded(node[1])}, node.span);
    }
    if (node.kind == Kind::Binary && node.token->is("==")) {
        diagnostics_.warning(node.token->span, "this compares, and the result is not used; to assign, write '='");
    } else if (node.kind == Kind::Binary && node.token->is("<") && node[1].kind == Kind::Prefix &&
               node[1].token->is("-")) {
        diagnostics_.warning(node.token->span,
                             "this compares with a negative value, and the result is not used; to assign, write '='");
    }
    return evaluate(node.kind == Kind::Call ? call(node, false) : value(node));
}

ast::StatementId Translator::print(const Node& printed, Span span) {
    hasPrinted_ = hasPrinted_ || routine_ == nullptr;
    if (printed.kind == Kind::String) {
        const std::string text = stringValue(printed, diagnostics_);
        return printText(text.substr(0, text.find('\0')), span);
    }
    const ast::ExpressionId shown = value(printed);
    if (typeOf(shown) == program_.types.pointerTo(ast::byteType)) {
        return program_.add(ast::PrintString{shown}, span);
    }
    return program_.add(ast::Print{OutputKind::NumberLine, shown}, span);
}

ast::StatementId Translator::loop(const Node& node) {
    const bool testsFirst = node.kind == Kind::For;
    const ast::StatementId first = testsFirst ? statement(node.children[0]) : ast::StatementId();
    const ast::LabelId label = program_.newLabel();
    const ast::LabelId outerBreak = std::exchange(breakTarget_, label);
    const ast::LabelId outerContinue = std::exchange(continueTarget_, label);
    const ast::Loop repetition{label, node.has(1) ? value(node[1]) : ast::ExpressionId(),
                               statement(node.children[testsFirst ? 3 : 0]),
                               testsFirst ? statement(node.children[2]) : ast::StatementId(), testsFirst};
    breakTarget_ = outerBreak;
    continueTarget_ = outerContinue;
    const ast::StatementId repeated = program_.add(repetition, node.span);
    return first ? block({first, repeated}, node.span) : repeated;
}

ast::StatementId Translator::switchStatement(const Node& node) {
    ast::Switch choice{program_.newLabel(), value(node[0])};
    const ast::LabelId outerBreak = std::exchange(breakTarget_, choice.label);
    std::map<std::optional<Word>, Span> labels; // `default` has no value
    for (const Node* each : node.children.subspan(1)) {
        const bool isDefault = !each->has(0);
        const std::optional<Word> wanted =
            isDefault ? std::nullopt : evaluateConstant((*each)[0], wordWidth, diagnostics_, names_.constants);
        const Span span = isDefault ? each->token->span : (*each)[0].span;
        if ((isDefault || wanted) && !labels.emplace(wanted, span).second) {
            diagnostics_
                .error(span, isDefault ? "the switch already has a 'default'"
                                       : fmt::format("the switch already has a case for {}", *wanted))
                .note("it is here", labels[wanted]);
        }
        choice.cases.push_back({wanted ? std::vector{*wanted} : std::vector<Word>(), isDefault,
                                statements(each->children.subspan(1), {})});
    }
    breakTarget_ = outerBreak;
    return program_.add(std::move(choice), node.span);
}

ast::StatementId Translator::jump(const Node& node) {
    if (node.kind == Kind::Return && routine_ == nullptr) {
        diagnostics_.error(node.token->span, "'return' is allowed only inside a function")
            .note("put the code in 'func main() { ... }'");
        return block({});
    }
    if (node.kind == Kind::Return) {
        const bool hasResult = !program_.functions[routine_->id].results.empty();
        if (node.has(0) && !hasResult) {
            diagnostics_.error(node[0].span, "an interrupt handler returns no value");
        }
        return program_.add(hasResult ? ast::Return{{node.has(0) ? value(node[0]) : constant(0)}} : ast::Return{},
                            node.span);
    }
    const bool breaks = node.kind == Kind::Break;
    if (!(breaks ? breakTarget_ : continueTarget_)) {
        diagnostics_.error(node.token->span, breaks ? "'break' is allowed only in a loop or a switch"
                                                    : "'continue' is allowed only in a loop");
    }
    return breaks ? program_.add(ast::Break{breakTarget_}, node.span)
                  : program_.add(ast::Continue{continueTarget_}, node.span);
}

} // namespace triad::ssl
