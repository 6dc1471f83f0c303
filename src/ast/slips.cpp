#include "triad/ast/slips.hpp"

#include "triad/ast/children.hpp"
#include "triad/ast/operators.hpp"

#include <fmt/core.h>

namespace triad::ast {
namespace {

class SlipFinder {
public:
    SlipFinder(const Program& program, Diagnostics& diagnostics)
        : program_(program), diagnostics_(diagnostics), isRead_(program.variables.size()),
          isBrokenOutOf_(program.labelCount) {}

    void run() {
        for (const Function& function : program_.functions) {
            for (const VariableId parameter : function.parameters) {
                isRead_[parameter] = true;
            }
            visit(function.body);
        }
        for (const VariableId id : program_.variables.ids()) {
            const Variable& variable = program_.variables[id];
            if (variable.storage == Storage::Local && !variable.name.empty() && !variable.mayGoUnused && !isRead_[id]) {
                diagnostics_.warning(variable.span, fmt::format("the variable '{}' is never used", variable.name));
            }
        }
    }

private:
    template <class Kind>
    const Kind* as(ExpressionId id) const {
        return std::get_if<Kind>(&program_[id].node);
    }

    void visit(ExpressionId id) {
        if (const auto* use = as<VariableUse>(id)) {
            isRead_[use->variable] = true;
        } else if (const auto* assignment = as<Assign>(id);
                   assignment != nullptr && as<VariableUse>(assignment->place) != nullptr) {
            visit(assignment->value);
        } else if (const auto* address = as<AddressOf>(id);
                   address != nullptr && as<Index>(address->place) != nullptr) {
            visitIndex(*as<Index>(address->place), true);
        } else if (const auto* index = as<Index>(id)) {
            visitIndex(*index, false);
        } else {
            const auto* binary = as<Binary>(id);
            if (binary != nullptr && isDivision(binary->op) && constantValue(program_, binary->right) == 0) {
                diagnostics_.warning(program_[binary->right].span, "this divides by zero, which stops the program");
            }
            forEachChild(program_[id].node, [&](auto child) { visit(child); });
        }
    }

    /// The address just behind the last element is a proper one to take.
    void visitIndex(const Index& index, bool isOnlyAddressed) {
        const std::int64_t length = program_.types[program_[index.array].type].length;
        const std::optional<Word> position = constantValue(program_, index.index);
        const std::uint64_t end = static_cast<std::uint64_t>(length) + (isOnlyAddressed ? 1 : 0);
        if (position && program_.width.toUnsigned(*position) >= end && program_[index.index].span) {
            diagnostics_.warning(program_[index.index].span,
                                 fmt::format("the index {} is out of range: the elements are numbered from 0 to {}",
                                             *position, length - 1));
        }
        visit(index.array);
        visit(index.index);
    }

    /// Gives whether control can go on behind the statement.
    bool visit(StatementId id) {
        const Statement::Node& statement = program_[id].node;
        if (const auto* block = std::get_if<Block>(&statement)) {
            return visitBlock(*block);
        }
        bool someBranchEnds = false;
        forEachChild(statement,
                     Overloaded{[&](ExpressionId child) { visit(child); },
                                [&](StatementId child) { someBranchEnds = visit(child) || someBranchEnds; }});
        const Overloaded goesOn{
            [&](const If& node) { return someBranchEnds || !node.otherwise; },
            [&](const Loop& node) {
                return isBrokenOutOf_[node.label] ||
                       (node.condition && constantValue(program_, node.condition).value_or(0) == 0);
            },
            [&](const Break& node) {
                isBrokenOutOf_[node.label] = true;
                return false;
            },
            [](const Continue&) { return false; },
            [](const Return&) { return false; },
            [](const Trap&) { return false; },
            [](const auto& /*other*/) { return true; },
        };
        return std::visit(goesOn, statement);
    }

    /// A `break` or `return` that is there only for form's sake is no slip.
    bool isWorthWarning(const Statement& statement) const {
        const auto* leaving = std::get_if<Return>(&statement.node);
        const bool isPlainReturn =
            leaving != nullptr && (leaving->values.empty() || constantValue(program_, leaving->values[0]));
        return statement.span && !isPlainReturn && !std::holds_alternative<Break>(statement.node);
    }

    bool visitBlock(const Block& block) {
        bool isReachable = true;
        bool hasWarned = false;
        for (const StatementId each : block.statements) {
            if (!isReachable && !hasWarned && isWorthWarning(program_[each])) {
                diagnostics_.warning(program_[each].span, "this code can never run");
                hasWarned = true;
            }
            isReachable = visit(each) && isReachable;
        }
        return isReachable;
    }

    const Program& program_;
    Diagnostics& diagnostics_;
    IdVector<VariableId, bool> isRead_;
    IdVector<LabelId, bool> isBrokenOutOf_;
};

} // namespace

void warnAboutSlips(const Program& program, Diagnostics& diagnostics) {
    SlipFinder(program, diagnostics).run();
}

} // namespace triad::ast
