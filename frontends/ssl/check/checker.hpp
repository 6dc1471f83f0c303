// Gives each expression its type, its conversion and perhaps its constant value, and reports what breaks the rules.
// Every typing rule of SSL is here, once, for both forms. The names have been resolved.
#pragma once

#include "labels.hpp"
#include "model.hpp"

#include <set>

namespace triad::ssl {

class Checker {
public:
    Checker(Model& model, const Unit& unit, const ast::FrontendInput& input);

    void checkTopLevel();
    void checkRoutine(const Routine& routine);

    // Declarations and the inference of pointers need some expressions before the rest are checked.
    /// Returns nothing if the expression is not constant. That is reported, if `mustBeConstant` says so.
    std::optional<std::int64_t> constantOf(const Node& expression, Form form, bool mustBeConstant = true);
    /// The type of an expression's value as things stand. This reports nothing.
    TypeId peekAtType(const Node& expression);
    /// How many elements an initialiser gives an array. This reports nothing either.
    std::int64_t peekAtLength(const Node& node, TypeId array, Form form);

private:
    struct Context {
        Form form = Form::Func;
        const Routine* routine = nullptr;
        bool isPeeking = false;
        bool isEvaluated = true;    ///< false under `sizeof`
        bool needsConstant = false; ///< then `0 && x` is one, as is `1 ? 2 : x`
    };
    /// Why a value is converted as if by assignment, in the words of a message.
    struct Purpose {
        std::string_view verb;
        Span declaration; ///< of the parameter, if it is one
    };
    struct Switch {
        TypeId type;
        std::map<std::optional<std::int64_t>, Span> labels; ///< `default` has no value
    };

    // expressions.cpp
    const Meaning& check(const Node& node);
    /// Checks an expression whose value is used, and returns the type of that.
    TypeId value(const Node& node);
    TypeId valueOrVoid(const Node& node);
    void condition(const Node& node);
    void name(const Node& node);
    void string(const Node& node, std::string bytes, TypeId element);
    void cast(const Node& node);
    void sizeOf(const Node& node);
    void compoundLiteral(const Node& node);
    void conditional(const Node& node);
    void typeConditional(const Node& node);
    TypeId commonPointerType(const Node& node, const Node& left, const Node& right);

    // literal_types.cpp
    void literal(const Node& node);
    bool takeWrittenValue(const Node& node);
    void reportUnfitLiterals();

    // places.cpp
    void index(const Node& node);
    void member(const Node& node);
    void reportMissingMember(const Node& name, TypeId record);
    void dereference(const Node& node);
    void addressOf(const Node& node);
    /// Checks an expression that is stored into. Returns the type of its value.
    TypeId modifiable(const Node& node, std::string_view purpose);
    void reportConst(const Node& node, std::string_view purpose);
    std::optional<std::int64_t> constantAddressOf(const Node& place);

    // operators.cpp
    void prefix(const Node& node);
    void typeUnary(const Node& node);
    void binary(const Node& node);
    void logical(const Node& node, ast::BinaryOperator op);
    TypeId operate(const Node& node, ast::BinaryOperator op, const Node& left, const Node& right);
    TypeId operateOnIntegers(const Node& node, ast::BinaryOperator op, const Node& left, const Node& right);
    TypeId addToPointer(const Node& node, ast::BinaryOperator op, const Node& pointer, const Node& count);
    TypeId subtractPointers(const Node& node, const Node& left, const Node& right);
    TypeId comparePointers(const Node& node, ast::BinaryOperator op, const Node& left, const Node& right);
    void fold(const Node& node, const Node& left, const Node& right);
    void assignment(const Node& node);
    void increment(const Node& node);
    bool canStep(const Node& at, TypeId pointer);

    // conversions.cpp
    /// The expression's value has been checked.
    void convert(const Node& node, TypeId to, bool isCast = false);
    void notePointerConversion(const Node& node, TypeId from, TypeId to, bool isCast);
    /// Checks a value, and converts it as an assignment would.
    void store(const Node& node, TypeId to, const Purpose& purpose);
    void checkPointerStore(const Node& node, TypeId from, TypeId to, const Purpose& purpose);
    void warnOfLostValue(const Node& node, TypeId from, TypeId to);
    /// The type of a checked value as an operand of arithmetic. Reports one that cannot be that.
    TypeId asInteger(const Node& node, const Token& op);
    /// The type that the usual arithmetic conversions bring two checked integers to.
    TypeId commonIntegerType(const Node& left, const Node& right);
    bool isNull(const Node& node) const;
    std::optional<std::int64_t> convertedConstant(const Node& node) const;

    // calls.cpp
    void call(const Node& node);
    void callBuiltIn(const Node& node, const BuiltIn& builtIn);
    void passArguments(const Node& node, TypeId function, const Symbol* callee);
    bool checkArgumentCount(const Node& node, std::size_t wanted, bool takesMore, const Symbol* callee);
    void requireDefinition(const Node& name, const Symbol& function);
    /// Whether this is a call of a `func` that returns nothing, or of such a built-in, whose value is then 0.
    bool givesZeroForNoValue(const Node& node) const;

    // formatted_calls.cpp
    void callFormatted(const Node& node, const FormattedFunction& function);
    void checkPrinted(const Directive& directive, const Node& argument);
    void checkScanned(const Directive& directive, const Node& argument);

    // initialisers.cpp
    InitialiserId initialiser(const Node& node, TypeId type);
    InitialiserId newInitialiser(TypeId type);
    void fillFromList(InitialiserId whole, const Node& list);
    void fillFromValue(InitialiserId target, const Node& node);
    class Cursor;
    bool designate(Cursor& cursor, const Node& designated);
    bool takesWhole(TypeId aggregate, const Node& value);

    // statements.cpp
    void statement(const Node* node);
    void declaration(const Node& node);
    void discarded(const Node& operand);
    void expressionStatement(const Node& node);
    void print(const Node& node);
    void loop(const Node& node);
    void switchStatement(const Node& node);
    void caseLabel(const Node& node);
    void returnStatement(const Node& node);

    // assembly.cpp
    void assembly(const Node& node);
    std::size_t assemblyOperand(const Node& node, CheckedAssembly& checked);

    bool isInC() const { return context_.form == Form::C; }
    TypeId typeOfValue(const Node& node) const { return model_[node].converted; }
    /// While the checker only peeks, what is reported here is thrown away.
    Diagnostics& diagnostics() { return context_.isPeeking ? discarded_.emplace(input_.sources) : input_.diagnostics; }
    /// Reports a mistake, and gives the node the error type.
    Diagnostic& fail(const Node& node, Span span, std::string message);

    Model& model_;
    Types& types_;
    const Unit& unit_;
    const ast::FrontendInput& input_;
    Context context_;
    std::optional<Diagnostics> discarded_;
    Labels labels_;
    Switch* switch_ = nullptr;
    bool isInLoop_ = false;
    std::map<std::uint32_t, const Node*> unfitLiterals_; ///< those above 65535 that have met no wider type so far
    std::set<std::string_view> reportedNames_;
};

/// Whether control may reach the end of a checked function's body.
bool mayFallOffEnd(const Model& model, const Node& body);

/// Turns each variable that is assigned an address into a pointer.
void inferPointers(Model& model, const Unit& unit, Checker& checker, Diagnostics& diagnostics);

/// Warns where characters are passed as an untyped parameter through which the function reads or writes words.
void warnAboutIndexedParameters(const Model& model, const Unit& unit, Diagnostics& diagnostics);

} // namespace triad::ssl
