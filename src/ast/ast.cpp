#include "triad/ast/ast.hpp"

#include "triad/ast/children.hpp"
#include "triad/support/syntax_tree.hpp"

namespace triad::ast {
namespace {

/// Bounding the height here bounds the stack of every recursive walk over the tree.
template <class Node>
std::uint32_t checkedHeight(const Program& program, const Node& node, Span span) {
    std::uint32_t highestChild = 0;
    forEachChild(node, [&](auto child) { highestChild = std::max(highestChild, program[child].height); });
    if (highestChild >= limits::treeHeight) {
        failTooHigh(span);
    }
    return highestChild + 1;
}

} // namespace

ExpressionId Program::add(Expression::Node node, TypeId type, Span span) {
    const std::uint32_t height = checkedHeight(*this, node, span);
    return expressions.add({std::move(node), type, span, height});
}

StatementId Program::add(Statement::Node node, Span span) {
    const std::uint32_t height = checkedHeight(*this, node, span);
    return statements.add({std::move(node), span, height});
}

} // namespace triad::ast
