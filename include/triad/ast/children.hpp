// The children of each kind of node, for walks that treat most kinds alike.
#pragma once

#include "triad/ast/ast.hpp"
#include "triad/support/overloaded.hpp"

namespace triad::ast {
namespace detail {

template <class Visitor>
void visitPresent(Visitor& visitor, auto... children) {
    ((children ? void(visitor(children)) : void()), ...);
}

template <class Visitor>
void visitAll(Visitor& visitor, const auto& children) {
    for (const auto child : children) {
        visitor(child);
    }
}

} // namespace detail

/// Calls `visitor` with the ExpressionId or StatementId of each child, in source order.
template <class Visitor>
void forEachChild(const Expression::Node& parent, Visitor visitor) {
    using detail::visitPresent;
    std::visit(
        Overloaded{
            [](const Constant&) {},
            [](const VariableUse&) {},
            [](const HandlerAddress&) {},
            [](const ReadNumber&) {},
            [](const MachineQuery&) {},
            [](const FunctionValue&) {},
            [&](const Member& node) { visitPresent(visitor, node.record); },
            [&](const Convert& node) { visitPresent(visitor, node.operand); },
            [&](const IndirectCall& node) {
                visitPresent(visitor, node.callee);
                detail::visitAll(visitor, node.arguments);
            },
            [&](const Composite& node) {
                for (const CompositePart& part : node.parts) {
                    visitPresent(visitor, part.value);
                }
            },
            [&](const Index& node) { visitPresent(visitor, node.array, node.index); },
            [&](const Dereference& node) { visitPresent(visitor, node.address); },
            [&](const AddressOf& node) { visitPresent(visitor, node.place); },
            [&](const Unary& node) { visitPresent(visitor, node.operand); },
            [&](const Binary& node) { visitPresent(visitor, node.left, node.right); },
            [&](const Conditional& node) { visitPresent(visitor, node.condition, node.whenTrue, node.whenFalse); },
            [&](const Assign& node) { visitPresent(visitor, node.place, node.value); },
            [&](const Update& node) { visitPresent(visitor, node.place, node.operand); },
            [&](const Call& node) { detail::visitAll(visitor, node.arguments); },
            [&](const Sequence& node) { visitPresent(visitor, node.first, node.value); },
        },
        parent);
}

template <class Visitor>
void forEachChild(const Statement::Node& parent, Visitor visitor) {
    using detail::visitPresent;
    std::visit(Overloaded{
                   [&](const Evaluate& node) { visitPresent(visitor, node.expression); },
                   [&](const Unpack& node) { visitPresent(visitor, node.call); },
                   [&](const Block& node) { detail::visitAll(visitor, node.statements); },
                   [&](const If& node) { visitPresent(visitor, node.condition, node.then, node.otherwise); },
                   [&](const Loop& node) { visitPresent(visitor, node.condition, node.body, node.step); },
                   [&](const Switch& node) {
                       visitPresent(visitor, node.value);
                       for (const SwitchCase& branch : node.cases) {
                           visitPresent(visitor, branch.body);
                       }
                   },
                   [&](const Return& node) { detail::visitAll(visitor, node.values); },
                   [&](const Print& node) { visitPresent(visitor, node.value); },
                   [&](const PrintNumber& node) { visitPresent(visitor, node.value); },
                   [&](const PrintCodePoint& node) { visitPresent(visitor, node.value); },
                   [&](const PrintString& node) { visitPresent(visitor, node.address); },
                   [&](const Initialise& node) { visitPresent(visitor, node.composite); },
                   [&](const Exit& node) { visitPresent(visitor, node.status); },
                   [&](const Assembly& node) {
                       for (const AssemblyOperand& operand : node.operands) {
                           visitPresent(visitor, operand.place, operand.value);
                       }
                   },
                   [](const auto& /*leaf*/) {},
               },
               parent);
}

} // namespace triad::ast
