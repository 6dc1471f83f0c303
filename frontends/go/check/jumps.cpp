// The rules about the flow of control that need no types: labels, the statements that jump, and those that terminate.
#include "checker.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

using Statements = std::span<const Node* const>;

bool isLoop(const Node& node) {
    return node.kind == Kind::For || node.kind == Kind::Range;
}

bool isSwitch(const Node& node) {
    return node.kind == Kind::Switch || node.kind == Kind::TypeSwitch;
}

bool holdsStatements(const Node* node) {
    return node != nullptr && (node->kind == Kind::Block || node->kind == Kind::If || node->kind == Kind::Case ||
                               node->kind == Kind::Labelled || isLoop(*node) || isSwitch(*node));
}

const Node& withoutLabels(const Node& statement) {
    return statement.kind == Kind::Labelled ? withoutLabels(statement[0]) : statement;
}

/// The last that is not empty, or null.
const Node* lastOf(Statements statements) {
    const auto last = std::find_if(statements.rbegin(), statements.rend(),
                                   [](const Node* each) { return each->kind != Kind::Empty; });
    return last != statements.rend() ? *last : nullptr;
}

/// Whether a `break` in the node leaves the statement that has this label. One without a label does if `isInnermost`.
bool hasBreak(const Node& node, std::string_view label, bool isInnermost) {
    if (node.kind == Kind::Break) {
        return node.has(0) ? node[0].text() == label : isInnermost;
    }
    isInnermost = isInnermost && !isLoop(node) && !isSwitch(node);
    return (isInnermost || !label.empty()) && holdsStatements(&node) &&
           std::ranges::any_of(node.children, [&](const Node* child) {
               return child != nullptr && hasBreak(*child, label, isInnermost);
           });
}

bool isTerminating(const Node* node, std::string_view label, const Model& model) {
    switch (node != nullptr ? node->kind : Kind::Empty) {
    case Kind::Return:
    case Kind::Goto:
    case Kind::Fallthrough:
        return true;
    case Kind::Evaluate: {
        const Node& call = withoutBrackets((*node)[0]);
        return call.kind == Kind::Call && model[call[0]].mode == Mode::BuiltIn &&
               model[call[0]].symbol->builtIn == BuiltIn::Panic;
    }
    case Kind::Block:
        return isTerminating(lastOf(node->children), {}, model);
    case Kind::Labelled:
        return isTerminating(node->children[0], node->text(), model);
    case Kind::If:
        return isTerminating(node->children[2], {}, model) && isTerminating(node->children[3], {}, model);
    case Kind::For:
        return !node->has(1) && !hasBreak((*node)[3], label, true);
    case Kind::Switch:
    case Kind::TypeSwitch: {
        const Statements clauses = node->children.subspan(2);
        const auto ends = [&](const Node* clause) {
            return isTerminating(clause->children[1], {}, model) && !hasBreak(*clause, label, true);
        };
        return std::ranges::all_of(clauses, ends) &&
               std::ranges::any_of(clauses, [](const Node* clause) { return !clause->has(0); });
    }
    default:
        return false;
    }
}

class JumpChecker {
public:
    explicit JumpChecker(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    void run(Statements statements) {
        visitList(statements, statements.empty() ? Span() : statements.front()->span.through(statements.back()->span));
        std::ranges::for_each(gotos_, [&](const Node* jump) { checkGoto(*jump); });
        for (const auto& [name, label] : labels_) {
            if (!label.isUsed && !diagnostics_.hasErrors()) {
                diagnostics_.error(label.node->token->span, fmt::format("the label '{}' is never used", name))
                    .note("a label is there for 'goto', 'break' or 'continue' to name");
            }
        }
    }

private:
    struct Label {
        const Node* node;
        Span block;
        const Node* lastDeclaration; ///< of a variable, in the same block and before the label
        bool isUsed = false;
    };
    struct Target {
        std::string_view label;
        bool isLoop;
    };

    void visitList(Statements statements, Span block) {
        const Node* lastDeclaration = nullptr;
        for (const Node* each : statements) {
            std::string_view label;
            for (; each->kind == Kind::Labelled; each = each->children[0]) {
                label = each->text();
                const auto [first, isNew] =
                    labels_.try_emplace(label, Label{each, block, lastDeclaration, label == "_"});
                if (!isNew && label != "_") {
                    diagnostics_.error(each->token->span, fmt::format("the label '{}' is already defined", label))
                        .note("the first is here", first->second.node->token->span);
                }
            }
            const bool declares =
                each->kind == Kind::Variables || (each->kind == Kind::Assign && each->token->is(":="));
            lastDeclaration = declares ? each : lastDeclaration;
            visit(*each, label);
        }
    }

    void visit(const Node& node, std::string_view label) {
        if (node.kind == Kind::Block) {
            visitList(node.children, node.span);
        } else if (node.kind == Kind::Break || node.kind == Kind::Continue) {
            checkBreakOrContinue(node);
        } else if (node.kind == Kind::Goto) {
            gotos_.push_back(&node);
        } else if (node.kind == Kind::Fallthrough && !allowedFallthroughs_.contains(&node)) {
            diagnostics_.error(node.span,
                               "'fallthrough' can only be the last statement of a case that has another after it");
        } else if (holdsStatements(&node)) {
            const std::size_t outerCount = targets_.size();
            if (isLoop(node) || isSwitch(node)) {
                targets_.push_back({label, isLoop(node)});
            }
            for (const Node* child : node.children) {
                if (node.kind == Kind::Switch && child != nullptr && child->kind == Kind::Case &&
                    child != node.children.back()) {
                    const Node* last = lastOf((*child)[1].children);
                    allowedFallthroughs_.insert(last != nullptr ? &withoutLabels(*last) : nullptr);
                }
                if (holdsStatements(child)) {
                    visit(*child, {});
                }
            }
            targets_.resize(outerCount);
        }
    }

    void checkBreakOrContinue(const Node& node) {
        const bool breaks = node.kind == Kind::Break;
        const auto isMeant = [&](const Target& each) {
            return (breaks || each.isLoop) && (!node.has(0) || each.label == node[0].text());
        };
        if (std::ranges::none_of(targets_, isMeant)) {
            const std::string_view wanted = breaks ? "a 'for' or a 'switch'" : "a 'for'";
            diagnostics_.error(node.span, node.has(0)
                                              ? fmt::format("'{}' is not the label of {} around this statement",
                                                            node[0].text(), wanted)
                                              : fmt::format("'{}' is allowed only inside {}", node.text(), wanted));
        } else if (node.has(0)) {
            labels_.at(node[0].text()).isUsed = true;
        }
    }

    void checkGoto(const Node& jump) {
        const auto found = labels_.find(jump[0].text());
        if (found == labels_.end() || jump[0].token->is("_")) {
            diagnostics_.error(jump[0].span, fmt::format("this function has no label '{}'", jump[0].text()));
            return;
        }
        Label& label = found->second;
        label.isUsed = true;
        if (jump.span.begin < label.block.begin || jump.span.begin >= label.block.end) {
            diagnostics_.error(jump.span, "'goto' cannot jump into a block")
                .note("the label is here", label.node->token->span);
        } else if (label.lastDeclaration != nullptr && jump.span.begin < label.lastDeclaration->span.begin) {
            diagnostics_.error(jump.span, "'goto' cannot jump over the declaration of a variable")
                .note("it is declared here", label.lastDeclaration->span);
        }
    }

    Diagnostics& diagnostics_;
    std::map<std::string_view, Label> labels_;
    std::vector<Target> targets_; ///< the loops and switches around the present statement
    std::vector<const Node*> gotos_;
    std::set<const Node*> allowedFallthroughs_;
};

} // namespace

bool terminates(const Node& statement, const Model& model) {
    return isTerminating(&statement, {}, model);
}

void checkJumps(std::span<const Node* const> statements, Diagnostics& diagnostics) {
    JumpChecker(diagnostics).run(statements);
}

} // namespace triad::go
