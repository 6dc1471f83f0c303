// Checks statements, and with them whole functions and the top-level code.
#include "checker.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

/// Reading through a pointer counts, since it may reach a device. So does a cast, since `(void)x` is deliberate.
bool mayHaveEffect(const Node& node) {
    const bool isEffect = node.kind == Kind::Assign || node.kind == Kind::Postfix || node.kind == Kind::Call ||
                          node.kind == Kind::Arrow || node.kind == Kind::Cast ||
                          (node.kind == Kind::Prefix && node.token->isAnyOf({"++", "--", "*"}));
    return isEffect || std::ranges::any_of(node.children,
                                           [](const Node* child) { return child != nullptr && mayHaveEffect(*child); });
}

} // namespace

void Checker::checkTopLevel() {
    context_ = {unit_.topLevelForm};
    for (const Node* item : unit_.tree.root->children) {
        if (item->kind != Kind::Function && item->kind != Kind::CFunction) {
            statement(item);
        }
    }
    labels_.finish();
    reportUnfitLiterals();
}

void Checker::checkRoutine(const Routine& routine) {
    context_ = {routine.form, &routine};
    statement(&routine.body());
    labels_.finish();
    reportUnfitLiterals();
    const Symbol& function = model_[routine.symbol];
    const TypeId result = types_[function.type].element;
    if (isInC() && result != voidType && result != errorType && function.name != "main" &&
        unit_.tree.suspects.empty() && mayFallOffEnd(model_, routine.body())) {
        const Span closingBrace{routine.body().span.end - 1, routine.body().span.end};
        diagnostics().warning(
            closingBrace, fmt::format("'{}' can reach its end without a 'return', and then gives 0", function.name));
    }
}

void Checker::statement(const Node* node) {
    if (node == nullptr) {
        return;
    }
    switch (node->kind) {
    case Kind::Block:
        return void(std::ranges::for_each(node->children, [&](const Node* each) { statement(each); }));
    case Kind::Declaration:
        return declaration(*node);
    case Kind::StaticAssertion:
        return; // the resolver has checked it
    case Kind::Evaluate:
        return expressionStatement((*node)[0]);
    case Kind::Print:
        return print((*node)[0]);
    case Kind::If:
        condition((*node)[0]);
        statement(node->children[1]);
        return statement(node->children[2]);
    case Kind::For:
    case Kind::DoWhile:
        return loop(*node);
    case Kind::Switch:
        return switchStatement(*node);
    case Kind::Case:
        return caseLabel(*node);
    case Kind::Break:
    case Kind::Continue:
        if (!isInLoop_ && (node->kind == Kind::Continue || switch_ == nullptr)) {
            diagnostics().error(node->token->span, node->kind == Kind::Break
                                                       ? "'break' is allowed only in a loop or a switch"
                                                       : "'continue' is allowed only in a loop");
        }
        return;
    case Kind::Return:
        return returnStatement(*node);
    case Kind::Goto:
        return labels_.use(*(*node)[0].token);
    case Kind::Labelled:
        labels_.define(*node->token);
        return statement(node->children[0]);
    case Kind::Assembly:
    case Kind::BasicAssembly:
        return assembly(*node);
    default:
        failInvariant("the node is a statement");
    }
}

void Checker::declaration(const Node& node) {
    for (const Node* declarator : node.children.subspan(1)) {
        const SymbolId declared = model_[*declarator].symbol;
        if (declarator->has(1) && declared && model_[declared].kind == SymbolKind::Variable) {
            model_[*declarator].initialiser = initialiser((*declarator)[1], model_[declared].type);
        }
    }
}

/// Checks an operand of a comma whose value is not used. If it has no effect either, that is probably a mistake, as in
/// `x = 1,5;` or `a, b = b, a;`.
void Checker::discarded(const Node& operand) {
    const bool isWarnedOfElsewhere = operand.kind == Kind::Comma || operand.token->is("==");
    if (!isWarnedOfElsewhere && !mayHaveEffect(operand)) {
        diagnostics()
            .warning(operand.span, "this value is not used")
            .note("a comma runs the expressions on its two sides in turn, and keeps only the last value");
    }
    expressionStatement(operand);
}

void Checker::expressionStatement(const Node& node) {
    if (node.kind == Kind::Comma) {
        discarded(node[0]);
        discarded(node[1]);
        return;
    }
    if (node.kind == Kind::Binary && node.token->is("==")) {
        diagnostics().warning(node.token->span, "this compares, and the result is not used; to assign, write '='");
    } else if (node.kind == Kind::Binary && node.token->is("<") && node[1].kind == Kind::Prefix &&
               node[1].token->is("-")) {
        diagnostics().warning(node.token->span,
                              "this compares with a negative value, and the result is not used; to assign, write '='");
    }
    if (node.kind == Kind::Call) {
        check(node);
        return;
    }
    valueOrVoid(node);
    if (node.kind == Kind::Name && types_.is(model_[node].type, TypeKind::Function)) {
        diagnostics().warning(node.span,
                              fmt::format("this does nothing; to call the function, write '{}()'", node.text()));
    }
}

void Checker::print(const Node& node) {
    if (const TypeId type = value(node); types_.isRecord(type)) {
        fail(node, node.span,
             fmt::format("'print' cannot show a {}; print its members one at a time", types_.quoted(type)));
    }
}

void Checker::loop(const Node& node) {
    const bool testsFirst = node.kind == Kind::For;
    statement(testsFirst ? node.children[0] : nullptr);
    if (node.has(1)) {
        condition(node[1]);
    }
    statement(testsFirst ? node.children[2] : nullptr);
    const bool wasInLoop = std::exchange(isInLoop_, true);
    statement(node.children[testsFirst ? 3 : 0]);
    isInLoop_ = wasInLoop;
}

void Checker::switchStatement(const Node& node) {
    value(node[0]);
    const TypeId type = asInteger(node[0], *node.token);
    Switch inner{type == errorType ? errorType : types_.promoted(type)};
    convert(node[0], inner.type);
    Switch* outer = std::exchange(switch_, &inner);
    statement(node.children[1]);
    switch_ = outer;
}

/// The label's constant is its value in the type of the switch.
void Checker::caseLabel(const Node& node) {
    if (switch_ == nullptr) {
        diagnostics().error(node.token->span, fmt::format("'{}' is allowed only in a switch", node.text()));
        return;
    }
    const bool isDefault = !node.has(0);
    if (!isDefault && (!constantOf(node[0], context_.form) || switch_->type == errorType)) {
        return;
    }
    if (!isDefault) {
        convert(node[0], switch_->type);
    }
    const std::optional<std::int64_t> wanted = model_[node].constant =
        isDefault ? std::nullopt : convertedConstant(node[0]);
    const Span span = isDefault ? node.token->span : node[0].span;
    if (const auto [earlier, isNew] = switch_->labels.emplace(wanted, span); !isNew) {
        diagnostics()
            .error(span, isDefault ? "the switch already has a 'default'"
                                   : fmt::format("the switch already has a case for {}", *wanted))
            .note("it is here", earlier->second);
    }
}

void Checker::returnStatement(const Node& node) {
    if (context_.routine == nullptr) {
        diagnostics()
            .error(node.token->span, "'return' is allowed only inside a function")
            .note("put the code in 'func main() { ... }'");
        return;
    }
    const Symbol& function = model_[context_.routine->symbol];
    const TypeId result = types_[function.type].element;
    if (!node.has(0)) {
        if (isInC() && result != voidType && result != errorType) {
            diagnostics().error(node.token->span, fmt::format("'{}' has to return a value of the type {}",
                                                              function.name, types_.quoted(result)));
        }
    } else if (result != voidType) {
        store(node[0], result, {"returned as"});
    } else if (const TypeId given = valueOrVoid(node[0]); given != voidType && given != errorType) {
        diagnostics().error(node[0].span,
                            context_.routine->isHandler()
                                ? "an interrupt handler returns no value"
                                : fmt::format("'{}' is declared 'void', so it returns no value", function.name));
    }
}

} // namespace triad::ssl
