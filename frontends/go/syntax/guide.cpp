// Under --pedantic, holds a script to the grammar of the guide.
#include "syntax.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

/// Whether the node itself, its children aside, is in the guide.
bool isInGuide(const Node& node) {
    switch (node.kind) {
    case Kind::Variables:
        return node.size() == 1 && node.token[1].isName();
    case Kind::Spec:
        return node[0].size() == 1 && !node.has(2) && node[1].token->isAnyOf({"int", "bool"});
    case Kind::Assign:
        return node.token->is("=") && node[0].size() == 1 && node[0][0].kind == Kind::Name;
    case Kind::If:
        return !node.has(0) && (!node.has(3) || node[3].kind == Kind::Block);
    case Kind::For:
        return !node.has(0) && node.has(1) && !node.has(2);
    case Kind::Call:
        return node[0].token->is("print") && node.size() == 2;
    case Kind::Number:
        return std::ranges::all_of(node.text(), isDigit);
    case Kind::Unary:
        return node.token->isAnyOf({"!", "-"});
    case Kind::Binary:
        return node.token->isAnyOf({"+", "-", "*", "/", "<", "<=", "==", "!=", ">=", ">", "&&", "||"});
    default:
        return node.kind == Kind::Source || node.kind == Kind::List || node.kind == Kind::Empty ||
               node.kind == Kind::Block || node.kind == Kind::Evaluate || node.kind == Kind::Name ||
               node.kind == Kind::Bracketed;
    }
}

void report(Span span, std::string_view text, Diagnostics& diagnostics) {
    diagnostics.error(span, fmt::format("the guide's grammar does not have this use of '{}' [--pedantic]", text));
}

void check(const Node& node, Diagnostics& diagnostics) {
    if (!isInGuide(node)) {
        const Token& mark = node.kind == Kind::Call ? *node[0].token : *node.token;
        report(mark.span, mark.text, diagnostics);
        return;
    }
    for (const Node* child : node.children) {
        if (child != nullptr && child->kind == Kind::Block && (node.kind == Kind::Source || node.kind == Kind::Block)) {
            report(child->token->span, child->text(), diagnostics);
        } else if (child != nullptr) {
            check(*child, diagnostics);
        }
    }
}

} // namespace

void checkAgainstGuide(const Tree& tree, Form form, Diagnostics& diagnostics) {
    if (form == Form::File) {
        report(tree.tokens[0].span, tree.tokens[0].text, diagnostics);
        return;
    }
    const std::size_t errorsBefore = diagnostics.errorCount();
    check(*tree.root, diagnostics);
    const auto semicolon = std::ranges::find(tree.tokens, ";", &Token::text);
    if (semicolon != tree.tokens.end() && diagnostics.errorCount() == errorsBefore) {
        report(semicolon->span, ";", diagnostics);
    }
}

} // namespace triad::go
