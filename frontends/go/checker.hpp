// Checks the names and types of Go's syntax tree, and builds the typed AST.
//
// Go leaves open when a variable is read if a call in the same statement changes it. The standard compiler makes the
// calls first, in order, and reads afterwards. So does this one: a call, or a && or ||, that is the operand of
// something else is emitted as a statement of its own, ahead of the one that it is in.
#pragma once

#include "exact.hpp"
#include "syntax.hpp"
#include "triad/ast/builder.hpp"
#include "triad/support/scopes.hpp"

#include <utility>

namespace triad::go {

/// A checked expression.
struct Operand {
    enum class Mode : std::uint8_t {
        Invalid, ///< a mistake in it has been reported
        Constant,
        Text, ///< a string constant
        Value,
    };

    Mode mode = Mode::Invalid;
    ast::TypeId type;
    Span span;
    bool isUntyped = false; ///< a literal, or what is made of them; a shift of one stays untyped though it is a Value
    bool isRune = false;    ///< untyped, and would become a rune rather than an int
    bool isPlace = false;
    ast::ExpressionId id;              ///< of a Value
    Exact number;                      ///< of a Constant; 0 or 1 for a bool
    const std::string* text = nullptr; ///< of a Text

    bool isValid() const { return mode != Mode::Invalid; }
    bool isConstant() const { return mode == Mode::Constant; }
};
using Operands = SmallVector<Operand, 2>;

/// A declaration that may be used before it is reached: it is checked when first needed.
struct Entity {
    enum class State : std::uint8_t { Waiting, Checking, Checked };

    const Node* declaration = nullptr; ///< a Spec or a Function
    const Node* valueSpec = nullptr;   ///< of a constant: the Spec whose type and values it takes
    std::size_t position = 0;          ///< among the names of its Spec
    std::int64_t iota = 0;
    State state = State::Waiting;

    Operand constant;
    ast::FunctionId function;
    SmallVector<ast::VariableId, 2> variables; ///< several if one call gives them all their values
    ast::StatementId initialisation;           ///< absent if there is nothing to run
    std::vector<Entity*> references;           ///< the package's variables and functions that it mentions
};

struct Symbol {
    enum class Role : std::uint8_t { Variable, Constant, Function, Package };

    Role role;
    Span span;
    ast::VariableId variable;
    Entity* entity = nullptr;
};

/// A loop or a switch that is open.
struct JumpTarget {
    ast::LabelId label;
    std::string_view name;
    bool isLoop;
    bool isBrokenOutOf = false;
};

/// An array literal as a flat list: each value, with the number of scalars that lie before it.
struct ArrayLiteral {
    ast::TypeId type;
    std::vector<std::pair<std::int64_t, ast::ExpressionId>> values;
};

/// How one value is to be printed.
struct Verb {
    char letter = 'v';
    std::uint8_t width = 0;
    ast::Padding padding = ast::Padding::BlanksBefore;
};

class Checker : ast::Builder {
public:
    Checker(const Tree& tree, Form form, const ast::FrontendInput& input, ast::Program& program)
        : Builder(program), tree_(tree), form_(form), options_(input.options), diagnostics_(input.diagnostics),
          parsedCleanly_(!diagnostics_.hasErrors()) {}

    void run();

private:
    // package.cpp
    void declarePackage();
    void declareImport(const Node& path);
    void declareFunction(const Node& function);
    void declarePackageVariables(const Node& spec);
    void resolve(Entity& entity, const Token* mention = nullptr);
    void resolveVariables(Entity& entity);
    void resolveSignature(Entity& entity);
    void defineFunction(Entity& entity);
    void defineEntry();
    void callWithoutArguments(const Entity& function);

    // initialisation.cpp
    void initialiseInOrder();

    // declarations.cpp
    Symbol* find(std::string_view name);
    void declare(const Token& name, Symbol symbol);
    bool isAtPackageLevel() const { return locals_.depth() == 0; }
    ast::VariableId newVariable(const Token& name, ast::TypeId type, Span declaration);
    void declareConstants(const Node& constants);
    void resolveConstant(Entity& entity);
    void declareVariables(const Node& spec);
    void initialise(ast::VariableId variable, const Operand& value, Span span);
    ast::TypeId typeNamed(const Node& node);
    ast::TypeId arrayType(const Node& node, std::int64_t length);
    void reportUnknown(const Token& name);

    // statements.cpp; those that give a bool say whether the statement is a terminating one
    bool statement(const Node* node, std::string_view label = {});
    bool statements(std::span<const Node* const> nodes);
    ast::StatementId scopedBlock(const Node& node, bool& terminates);
    bool expressionStatement(const Node& node);
    bool ifStatement(const Node& node);
    bool labelled(const Node& node);
    void jump(const Node& node);
    void returnStatement(const Node& node);
    ast::ExpressionId condition(const Node& node, std::string_view keyword);

    // assignments.cpp
    Operands valuesFor(const Node& list, std::size_t count);
    Operand target(const Node& node);
    ast::ExpressionId withSavedIndexes(ast::ExpressionId place);
    void assignAll(const Operands& places, Operands values, Span span);
    void assignment(const Node& node);
    void shortDeclaration(const Node& node);
    void update(const Node& node);

    // loops.cpp
    bool forStatement(const Node& node, std::string_view label);
    void rangeStatement(const Node& node, std::string_view label);
    void bindRangeValues(const Node& node, const Operands& values);
    template <class Fill>
    ast::StatementId countingLoop(ast::LabelId label, ast::ExpressionId limit, Span span, Fill fillBody);

    // switches.cpp
    struct Clause;
    bool switchStatement(const Node& node, std::string_view label);
    Clause clause(const Node& node, const Operand& tag, std::map<Word, Span>& seen, bool isLast);
    void emitSwitch(std::vector<Clause>& clauses, const Operand& tag, ast::LabelId label, Span span);

    // expressions.cpp
    Operand expression(const Node& node);
    /// Like `expression`, but a call is emitted now as a statement of its own, and its result is the operand.
    Operand operand(const Node& node);
    Operand name(const Node& node);
    Operand index(const Node& node);
    Operand valueOf(ast::ExpressionId id) const {
        return {.mode = Operand::Mode::Value, .type = typeOf(id), .span = spanOf(id), .id = id};
    }
    /// Copies the operand into a temporary, so that a later assignment cannot change it.
    Operand saved(const Operand& value);
    /// Reports an operand that does not have the type, or does not fit it. `role` is what it is used as.
    ast::ExpressionId as(const Operand& value, ast::TypeId type, std::string_view role);
    /// The type that a variable takes from the operand; absent if that was reported.
    ast::TypeId defaultType(const Operand& value);
    bool checkFits(const Operand& constant);
    std::string describe(const Operand& value) const;
    Operand reject(Span span, std::string message, std::string note = {});

    // literals.cpp
    Operand number(const Node& node);
    Operand rune(const Node& node);
    Operand string(const Node& node);
    Operand textConstant(std::string text, Span span);
    Operand arrayLiteral(const Node& node);
    std::int64_t collectElements(const Node& node, ast::TypeId element, std::int64_t length, std::int64_t start,
                                 ArrayLiteral& literal);
    void fill(ast::VariableId variable, const ArrayLiteral& literal, Span span);

    // operators.cpp
    Operand unaryOperation(const Node& node);
    Operand logicalOperation(const Node& node);
    Operand operation(std::string_view op, const Operand& left, const Operand& right, Span place, Span span);
    Operand comparison(std::string_view op, const Operand& left, const Operand& right, Span place, Span span);
    Operand shift(std::string_view op, const Operand& left, const Operand& right, Span span);
    Operand folded(const std::optional<Exact>& number, Operand result);

    // calls.cpp
    /// The call's results; for one result, the call itself is left to be emitted.
    std::optional<Operands> call(const Node& node);
    std::optional<Operands> callFunction(const Node& node, Entity& function);
    std::optional<Operands> callBuiltIn(const Node& node, const Token& name);
    Operands arguments(std::span<const Node* const> nodes);
    Operand length(const Node& node);
    Operand extreme(const Node& node, bool wantsLeast);
    void panic(const Node& node);

    // printing.cpp
    void callFormatter(const Node& node, const Token& name);
    std::optional<Operands> printedValues(const Node& call);
    void printValues(const Node& call, std::string_view style, bool isBuiltIn);
    void printFormatted(const Node& call);
    std::optional<Verb> takeVerb(std::string_view& format, Span span);
    void print(const Operand& value, Verb verb, Span span);
    void printArray(const Operand& array, Verb verb, Span span);
    void printBool(ast::ExpressionId value, Verb verb, Span span);
    void flushText(Span span);

    void emit(ast::StatementId statement) { code_.push_back(statement); }
    /// Runs `work`, and returns the statements that it emits instead of adding them to the current code.
    template <class Work>
    ast::StatementList gathered(Work work) {
        ast::StatementList outer = std::exchange(code_, {});
        work();
        return std::exchange(code_, std::move(outer));
    }
    /// One expression that first runs the statements that `work` emits, and then has the value that `work` returns.
    template <class Work>
    ast::ExpressionId selfContained(Work work) {
        ast::ExpressionId value;
        ast::StatementList first = gathered([&] { value = work(); });
        return sequence(std::move(first), value);
    }

    /// Opens a scope, which ends where the span does, for as long as it lives.
    class Scope {
    public:
        Scope(Checker& checker, Span span) : checker_(checker), outerSpan_(std::exchange(checker.scopeSpan_, span)) {
            checker.locals_.enter();
        }
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope() {
            checker_.locals_.leave();
            checker_.scopeSpan_ = outerSpan_;
        }

    private:
        Checker& checker_;
        Span outerSpan_;
    };

    /// What changes while one package-level declaration is checked for the sake of another.
    struct Context {
        Entity* entity = nullptr; ///< whose references are being gathered
        std::optional<std::int64_t> iota;
        bool seesLocals = true;
    };
    struct LabelUse {
        Span span;
        bool isUsed = false;
    };

    const Tree& tree_;
    Form form_;
    const ast::FrontendOptions& options_;
    Diagnostics& diagnostics_;
    bool parsedCleanly_;

    std::unordered_map<std::string_view, Symbol> package_;
    Scopes<std::string_view, Symbol> locals_;
    Span scopeSpan_;
    std::deque<Entity> entities_;
    std::vector<Entity*> initFunctions_;
    std::deque<std::string> texts_;
    std::size_t textBytes_ = 0;
    std::unordered_map<std::uint32_t, ArrayLiteral> arrayLiterals_; ///< by the expression that builds each
    std::unordered_set<std::string_view> reportedNames_;
    bool usesFormatter_ = false;
    ast::FunctionId boolPrinter_;

    Context context_;
    ast::StatementList code_;
    std::string pendingText_;
    std::size_t callCount_ = 0;
    std::uint32_t depth_ = 0;

    const Entity* function_ = nullptr; ///< null in a script's own statements
    std::vector<ast::VariableId> namedResults_;
    std::vector<JumpTarget> jumpTargets_;
    std::map<std::string_view, LabelUse> labels_;
};

/// Emits nothing itself: gives a loop that runs `fillBody(counter)` for each number from 0 up to the limit.
template <class Fill>
ast::StatementId Checker::countingLoop(ast::LabelId label, ast::ExpressionId limit, Span span, Fill fillBody) {
    const ast::VariableId counter = temporary(ast::intType);
    const ast::StatementId body = block(gathered([&] { fillBody(counter); }));
    const ast::Loop loop{label, binary(ast::BinaryOperator::Less, use(counter), limit, span), body,
                         increment(use(counter), span)};
    return block({program_.add(ast::Clear{counter}, span), program_.add(loop, span)}, span);
}

} // namespace triad::go
