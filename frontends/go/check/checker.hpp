// The second stage of the Go frontend: it finds what each name stands for, the type of each expression and the value of
// each constant, and puts those into the model. It reports every mistake, so the translator meets none.
#pragma once

#include "members.hpp"
#include "triad/support/scopes.hpp"

#include <map>

namespace triad::go {

class Checker {
public:
    Checker(const ast::FrontendInput& input, Form form, WordWidth width);

    /// Checks all of the user's program.
    void run(Tree tree);

    // The library is checked only as far as the translator asks for it.
    Symbol& librarySymbol(std::string_view package, std::string_view name);
    /// Gives a symbol its type, and a variable or a constant its value.
    void complete(Symbol& symbol);
    void checkBody(Routine& routine);
    bool hasErrors() const { return diagnostics_.hasErrors(); }

    Model model;

private:
    /// A value that is about to be stored: an expression, or one of the results of a call.
    struct Operand {
        const Node* node; ///< null for such a result
        TypeRef type;
        Span span;
    };
    using Operands = SmallVector<Operand, 2>;

    // packages.cpp
    void declareUniverse();
    Package& packageAt(std::string_view path);
    /// Its tokens, and the number that its first node will get.
    Tree startLibraryTree(std::string_view name, std::string_view text);
    Package& loaded(Package& package);
    Unit& addUnit(Package& package, Tree tree);
    void declareTopLevel(Unit& unit);
    void declareImport(const Node& import);
    void declareFunction(const Node& function);
    void attachMethods(Package& package);
    void resolve(Symbol& symbol);
    void finishPostponed();
    void findMain();
    void warnOfUnusedNames();

    // names.cpp
    Symbol& newSymbol(Symbol::Kind kind, const Token& name, TypeRef type = nullptr);
    Symbol& newVariable(const Node& name, TypeRef type, Span declaration);
    void declare(Symbol& symbol);
    Symbol* find(std::string_view name);
    bool isAtPackageLevel() const { return context_->locals.depth() == 0; }
    Meaning name(const Node& node);
    Meaning meaningOf(Symbol& symbol, const Token& mention);
    Meaning packageMember(const Node& selector, Package& package);
    void noteCapture(Symbol& variable);
    void reportUnknown(const Token& name);

    // declarations.cpp
    void declareConstants(const Node& constants, bool isCheckedLater);
    void resolveConstant(Symbol& constant);
    void declarePackageVariables(const Node& spec);
    void resolveVariable(Symbol& variable);
    void declareVariables(const Node& spec);
    void declareTypes(const Node& types, bool isCheckedLater);
    void resolveType(Symbol& named);
    void resolveFunction(Symbol& function);
    void checkRoutine(Routine& routine);
    void declareParameters(std::span<const Node* const> fields, const std::vector<TypeRef>& types,
                           std::vector<Symbol*>& symbols);
    Meaning functionLiteral(const Node& node);

    // type_syntax.cpp
    TypeRef typeFrom(const Node& node);
    TypeRef typeLiteral(const Node& node);
    TypeRef arrayType(const Node& node, std::int64_t length);
    TypeRef signature(const Node& node);
    void rejectRepeatedNames(const Node& signature);
    static bool isEmbeddedInOwnMethod(TypeRef type, const Node& interface);
    TypeRef structType(const Node& node);
    TypeRef interfaceType(const Node& node);
    /// Nothing if the type holds itself.
    std::optional<std::int64_t> countScalars(TypeRef type);

    // statements.cpp
    void statement(const Node* node);
    void block(const Node& node);
    void expressionStatement(const Node& node, std::string_view keyword = {});
    void condition(const Node& node, std::string_view keyword);
    void rangeStatement(const Node& node);
    std::vector<TypeRef> typesGivenByRange(const Node& node);
    void returnStatement(const Node& node);

    // switches.cpp
    void switchStatement(const Node& node);
    void caseValue(const Node& value, const Node* tag, std::map<std::pair<TypeRef, std::string>, Span>& seen);
    void typeSwitch(const Node& node);
    void checkOneDefault(const Node& node);

    // assignments.cpp
    Operands operandsOf(std::span<const Node* const> nodes, bool mayGiveOk = false);
    Operands valuesFor(const Node& list, std::size_t count);
    Operand operandOf(const Node& node, TypeRef expected = nullptr);
    /// `role` is what the value is used as, for a message.
    void assign(const Operand& value, TypeRef to, std::string_view role);
    /// The type that a variable takes from the value, to which that is converted.
    TypeRef settled(const Operand& value);
    /// Null for the blank name.
    TypeRef target(const Node& node);
    void noteChange(const Node& place, bool Symbol::*fact);
    void assignment(const Node& node);
    void shortDeclaration(const Node& node);
    void update(const Node& node);

    // expressions.cpp
    /// It may be a type too. `expected` is the type of a composite literal that leaves its own out.
    Meaning& expression(const Node& node, TypeRef expected = nullptr);
    Meaning dispatch(const Node& node, TypeRef expected);
    /// An expression that has to have exactly one value.
    Meaning& value(const Node& node, TypeRef expected = nullptr);
    Meaning& requireValue(const Node& node);
    Meaning selector(const Node& node);
    Meaning reportMissingMember(const Node& node, TypeRef type);
    Meaning index(const Node& node);
    Meaning slice(const Node& node);
    /// Gives its value, if it is a constant. That must be less than `limit`, if there is one.
    std::optional<std::int64_t> indexValue(const Node& node, std::optional<std::int64_t> limit, std::string_view role);
    Meaning assertion(const Node& node);
    void checkMayHold(TypeRef interface, const Node& type);

    // literals.cpp
    Meaning number(const Node& node);
    Meaning rune(const Node& node);
    Meaning string(const Node& node);
    Meaning compositeLiteral(const Node& node, TypeRef expected);
    std::int64_t listElements(const Node& literal, TypeRef element, std::optional<std::int64_t> length);
    void mapElements(const Node& literal, const Type& map);
    void structElements(const Node& literal, TypeRef type);

    // constants.cpp
    Meaning constantOf(Rational number, TypeRef type, Span span);
    Meaning textConstant(std::string text, TypeRef type, Span span);
    Meaning truth(bool holds);
    /// Gives an untyped expression a type. Returns false, and reports nothing, if it is of the wrong kind for that.
    bool convertUntyped(const Node& node, TypeRef to);
    void giveType(const Node& node, TypeRef type);
    static std::string identityOf(const Constant& constant);

    // operators.cpp
    Meaning unaryOperation(const Node& node);
    Meaning addressOf(const Node& node);
    /// The operands have been checked.
    Meaning operation(std::string_view op, const Node& left, const Node& right, const Node& whole);
    bool matchTypes(const Node& left, const Node& right);
    Meaning comparison(std::string_view op, const Node& left, const Node& right, Span place);
    Meaning shift(std::string_view op, const Node& left, const Node& right, Span span);

    // calls.cpp
    Meaning call(const Node& node);
    Meaning conversion(const Node& node, TypeRef to);
    bool passArguments(const Node& node, const Type& function);
    void noteFormat(const Node& call, const Type& function);

    // built_ins.cpp
    Meaning callBuiltIn(const Node& node, BuiltIn function);
    Meaning length(const Node& node, BuiltIn function);
    Meaning make(const Node& node);
    Meaning append(const Node& node, const Operands& arguments);
    Meaning copy(const Operands& arguments);
    Meaning extreme(const Node& node, const Operands& arguments, bool wantsLeast);
    void checkPrintable(const Node& node, const Operands& arguments);

    /// "an int", "a []string"
    static std::string describe(TypeRef type);
    Diagnostic& error(Span span, std::string message);
    Meaning reject(Span span, std::string message, std::string note = {});
    Meaning invalid() const { return {.type = types_.invalid}; }
    Meaning valueOfType(TypeRef type, Mode mode = Mode::Value) const;
    Meaning noValue() { return valueOfType(types_.tupleOf({})); }
    bool isInLibrary() const { return context_->unit->package->isLibrary; }
    MemberName memberNamed(std::string_view text) const { return memberName(text, context_->unit->package); }

    /// Where the checker is. Each declaration outside functions is checked in a context of its own.
    struct Context {
        Unit* unit;
        Routine* routine;
        Symbol* referrer; ///< whose references are being gathered
        Scopes<std::string_view, Symbol*> locals;
        Span scope;
        std::optional<std::int64_t> iota;
    };

    /// Runs `work` in a new context.
    template <class Work>
    void within(Unit* unit, Symbol* referrer, Work work) {
        Context inner{unit, &model.topLevel, referrer};
        Context* outer = std::exchange(context_, &inner);
        work();
        context_ = outer;
    }

    /// Opens a scope, which ends where the span does, for as long as it lives.
    class Scope {
    public:
        Scope(Checker& checker, Span span)
            : context_(*checker.context_), outerSpan_(std::exchange(context_.scope, span)) {
            context_.locals.enter();
        }
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope() {
            context_.locals.leave();
            context_.scope = outerSpan_;
        }

    private:
        Context& context_;
        Span outerSpan_;
    };

    const ast::FrontendInput& input_;
    Form form_;
    WordWidth width_;
    Diagnostics& diagnostics_;
    Types& types_;
    bool parsedCleanly_;

    Context* context_ = nullptr;
    std::unordered_map<std::string_view, Symbol*> universe_;
    std::unordered_map<std::string_view, Symbol*> libraryUniverse_; ///< what only the library sees
    /// Checks that have to wait until the types that they ask about are complete.
    std::deque<std::function<void()>> postponed_;
    std::unordered_map<TypeRef, std::optional<std::int64_t>> scalarCounts_;
    std::vector<Symbol*> localsToBeUsed_;
    std::unordered_set<std::string_view> reportedNames_;
    const Node* callee_ = nullptr; ///< of the call that is being checked
    std::size_t callCount_ = 0;
    std::size_t textBytes_ = 0;
    std::uint32_t depth_ = 0;
};

/// Whether the statement is a terminating one, as Go defines that.
bool terminates(const Node& statement, const Model& model);
/// Checks the labels among a function's statements, and each `goto`, `break`, `continue` and `fallthrough`.
void checkJumps(std::span<const Node* const> statements, Diagnostics& diagnostics);
/// Fills in the model's order of initialisation, and reports a cycle.
void orderInitialisation(Model& model, Diagnostics& diagnostics);

} // namespace triad::go
