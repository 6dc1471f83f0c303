// Finds the likely mistakes that look the same in every language, in one walk over the AST.
#include "triad/ast/slips.hpp"

#include "handler_warnings.hpp"
#include "torn_reads.hpp"
#include "triad/ast/children.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/prefetch.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ast {
namespace {

/// Whether a condition always or never holds, where its constants settle that. `0 && x` never holds, whatever x is.
std::optional<bool> knownTruth(const Program& program, ExpressionId condition) {
    const Expression::Node& node = program[condition].node;
    if (const auto* unary = std::get_if<Unary>(&node); unary != nullptr && unary->op == UnaryOperator::LogicalNot) {
        const std::optional<bool> operand = knownTruth(program, unary->operand);
        return operand ? std::optional(!*operand) : std::nullopt;
    }
    if (const auto* binary = std::get_if<Binary>(&node); binary != nullptr && isLogical(binary->op)) {
        const bool deciding = binary->op == BinaryOperator::LogicalOr;
        const std::optional<bool> left = knownTruth(program, binary->left);
        const std::optional<bool> right = knownTruth(program, binary->right);
        if (left == deciding || right == deciding) {
            return deciding;
        }
        return left && right ? std::optional(!deciding) : std::nullopt;
    }
    const std::optional<Word> value = constantValue(program, condition);
    return value ? std::optional(*value != 0) : std::nullopt;
}

class MistakeFinder {
public:
    MistakeFinder(const Program& program, Diagnostics& diagnostics)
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
    /// A condition that decides whether the code being visited runs, and the outcome with which it does.
    struct Guard {
        ExpressionId condition;
        bool outcome;
    };

    template <class Kind>
    const Kind* as(ExpressionId id) const {
        return std::get_if<Kind>(&program_[id].node);
    }

    /// Visits an expression or a statement that runs only if the condition has this outcome.
    template <class Id>
    void visitGuarded(ExpressionId condition, bool outcome, Id guarded) {
        guards_.push_back({condition, outcome});
        visit(guarded);
        guards_.pop_back();
    }

    /// `N ? 100 / N : 0` is correct for a constant N of 0, so there is nothing to warn of in what is never evaluated.
    bool mayBeEvaluated() const {
        return std::ranges::none_of(guards_, [&](const Guard& guard) {
            return guard.condition && knownTruth(program_, guard.condition) == !guard.outcome;
        });
    }

    void visit(ExpressionId id) {
        prefetchAfter(&program_[id]);
        const auto* assignment = as<Assign>(id);
        const auto* address = as<AddressOf>(id);
        if (const auto* use = as<VariableUse>(id)) {
            isRead_[use->variable] = true;
        } else if (assignment != nullptr && as<VariableUse>(assignment->place) != nullptr) {
            visit(assignment->value); // assigning to a variable does not count as using it
        } else if (address != nullptr && as<Index>(address->place) != nullptr) {
            visitIndex(*as<Index>(address->place), true);
        } else if (const auto* index = as<Index>(id)) {
            visitIndex(*index, false);
        } else if (const auto* binary = as<Binary>(id)) {
            visitBinary(*binary);
        } else if (const auto* choice = as<Conditional>(id)) {
            visit(choice->condition);
            visitGuarded(choice->condition, true, choice->whenTrue);
            visitGuarded(choice->condition, false, choice->whenFalse);
        } else {
            forEachChild(program_[id].node, [&](auto child) { visit(child); });
        }
    }

    void visitBinary(const Binary& binary) {
        if (isDivision(binary.op) && constantValue(program_, binary.right) == 0 && mayBeEvaluated()) {
            diagnostics_.warning(program_[binary.right].span, "this divides by zero, which stops the program");
        }
        visit(binary.left);
        if (isLogical(binary.op)) {
            visitGuarded(binary.left, binary.op == BinaryOperator::LogicalAnd, binary.right);
        } else {
            visit(binary.right);
        }
    }

    /// `&a[n]`, the address just after the last element, is allowed.
    void visitIndex(const Index& index, bool isOnlyAddressed) {
        const std::int64_t length = program_.types[program_[index.array].type].length;
        const std::optional<Word> position = constantValue(program_, index.index);
        const std::uint64_t end = static_cast<std::uint64_t>(length) + (isOnlyAddressed ? 1 : 0);
        if (position && program_.width.toUnsigned(*position) >= end && program_[index.index].span && mayBeEvaluated()) {
            diagnostics_.warning(program_[index.index].span,
                                 fmt::format("the index {} is out of range: the elements are numbered from 0 to {}",
                                             *position, length - 1));
        }
        visit(index.array);
        visit(index.index);
    }

    static Guard guardOf(const Statement::Node& parent, StatementId child) {
        if (const auto* choice = std::get_if<If>(&parent)) {
            return {choice->condition, child == choice->then};
        }
        const auto* loop = std::get_if<Loop>(&parent);
        return {loop != nullptr && loop->testsFirst ? loop->condition : ExpressionId(), true};
    }

    /// Returns whether control can reach the end of the statement.
    bool visit(StatementId id) {
        const Statement::Node& statement = program_[id].node;
        prefetchAfter(&statement);
        if (const auto* block = std::get_if<Block>(&statement)) {
            return visitBlock(*block);
        }
        bool someBranchGoesOn = false;
        const auto visitBranch = [&](StatementId branch) {
            guards_.push_back(guardOf(statement, branch));
            someBranchGoesOn = visit(branch) || someBranchGoesOn;
            guards_.pop_back();
        };
        forEachChild(statement, Overloaded{[&](ExpressionId child) { visit(child); }, visitBranch});
        const Overloaded goesOn{
            [&](const If& node) { return someBranchGoesOn || !node.otherwise; },
            [&](const Loop& node) {
                return isBrokenOutOf_[node.label] ||
                       (node.condition && constantValue(program_, node.condition).value_or(0) == 0);
            },
            [&](const Break& node) {
                isBrokenOutOf_[node.label] = true;
                return false;
            },
            [](const Continue&) { return false; },
            [](const Goto&) { return false; },
            [&](const GotoTarget&) {
                ++targetsSeen_;
                return true;
            },
            [](const Return&) { return false; },
            [](const Trap&) { return false; },
            [](const Exit&) { return false; },
            [](const auto& /*other*/) { return true; },
        };
        return std::visit(goesOn, statement);
    }

    /// A `break` or `return` that is there only for form's sake is no mistake.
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
            const std::size_t targetsBefore = targetsSeen_;
            const bool goesOn = visit(each);
            if (targetsSeen_ != targetsBefore) {
                isReachable = true; // a `goto` may lead into this statement
                hasWarned = false;
            }
            if (!isReachable && !hasWarned && isWorthWarning(program_[each])) {
                diagnostics_.warning(program_[each].span, "this code can never run");
                hasWarned = true;
            }
            isReachable = goesOn && isReachable;
        }
        return isReachable;
    }

    const Program& program_;
    Diagnostics& diagnostics_;
    IdVector<VariableId, bool> isRead_;
    IdVector<LabelId, bool> isBrokenOutOf_;
    std::size_t targetsSeen_ = 0;
    std::vector<Guard> guards_; ///< from the outermost in
};

} // namespace

void warnAboutSlips(const Program& program, Diagnostics& diagnostics) {
    MistakeFinder(program, diagnostics).run();
    warnAboutNestedInterrupts(program, diagnostics);
    warnAboutTornReads(program, diagnostics);
}

} // namespace triad::ast
