// The third stage of the Go frontend: it builds the typed AST from the checked program, and from as much of the library
// as that can reach.
//
// Go leaves open when a variable is read if a call in the same statement changes it. The standard compiler makes the
// calls first, in order, and reads afterwards. So does this one, in two steps:
//
//     total = a[i] + next()        t = next()                      hoist() emits the calls
//                                  if i >= len(a) { panic }        value() emits checks and allocations,
//                                  total = a[i] + t                and returns an expression without effects
//
// So each call that can allocate or panic is a statement of its own, and no value is halfway through an expression
// there.
#pragma once

#include "../check/escapes.hpp"
#include "../check/formats.hpp"
#include "call_graph.hpp"
#include "representation.hpp"
#include "triad/ast/builder.hpp"

namespace triad::go {

using Expression = ast::ExpressionId;
using Expressions = ast::ExpressionList;
using Operator = ast::BinaryOperator;

inline Expressions withoutFirst(const Expressions& all) {
    Expressions rest;
    rest.append(std::span(all).subspan(1));
    return rest;
}

/// Of a function that the translator makes up. Like the library's, it is kept out of the user's sight.
inline std::string helperName(std::string_view purpose) {
    return std::string("generated.").append(purpose);
}

/// An expression with its type in Go.
struct Value {
    Expression id;
    TypeRef type;
};
using Values = SmallVector<Value, 2>;

class Translator : ast::Builder {
public:
    Translator(Checker& checker, Form form, const ast::FrontendOptions& options, ast::Program& program);

    void run();

private:
    using Nodes = std::span<const Node* const>;
    using Body = std::function<void(const Expressions& parameters)>;

    // program.cpp
    void translateEntry();
    void initialiseGlobal(Symbol& variable);
    void setGlobal(ast::VariableId global, Expression value, bool mayBeStatic);
    ast::VariableId globalOf(Symbol& variable);
    ast::FunctionId functionOf(Symbol& function);
    /// Adds a function, whose statements `body` emits later on.
    ast::FunctionId generate(std::string name, std::vector<ast::TypeId> parameters, std::vector<ast::TypeId> results,
                             Body body);
    /// The same, once for each purpose and type.
    ast::FunctionId generateOnce(std::string_view purpose, TypeRef type, std::vector<ast::TypeId> parameters,
                                 std::vector<ast::TypeId> results, Body body);
    Expressions parametersOf(ast::FunctionId function);
    void finishPending();
    /// `name` is such as "fmt.writeString".
    Symbol& librarySymbol(std::string_view name);

    // building.cpp
    void emit(ast::StatementId statement) { code_.push_back(statement); }
    void emit(ast::Statement::Node statement) { emit(program_.add(std::move(statement), span_)); }
    void store(Expression place, Expression value);
    Expression temporaryWith(Expression value);
    /// Copies the value, so that no later assignment changes it.
    Expression saved(Expression value);
    /// The same, but only if evaluating it twice would take work.
    Expression cheap(Expression value);
    Expression number(std::int64_t value, ast::TypeId type = ast::intType) { return constant(value, span_, type); }
    Expression zero(ast::TypeId type);
    Expression operate(Operator op, Expression left, Expression right) {
        return binary(op, left, right, span_, ast::boolType);
    }
    Expression negated(Expression truth) { return unary(ast::UnaryOperator::LogicalNot, truth, span_); }
    Expression isZero(Expression value) { return operate(Operator::Equal, value, zero(typeOf(value))); }
    Expression choice(Expression test, Expression whenTrue, Expression whenFalse);
    Expression record(ast::TypeId type, const Expressions& fields);
    Expression field(Expression whole, std::uint32_t position);
    Expression at(Expression pointer, ast::TypeId type);
    Expression constantValue(const Constant& value, TypeRef type);
    Expression text(const std::string& bytes);
    /// Of what text() has given.
    std::string bytesOf(Expression constantText);
    Expression sizeOf(ast::TypeId type) { return number(representation_.layout().sizeOf(type)); }
    void ifThen(Expression test, const std::function<void()>& whenTrue, const std::function<void()>& whenFalse = {});
    /// Emits a loop that runs `body(counter)` for each number from 0 up to the limit.
    void repeat(Expression limit, const std::function<void(Expression)>& body, ast::LabelId label = {});
    void leave(Expressions results = {}) { emit(ast::Return{std::move(results)}); }

    // memory.cpp
    /// A pointer to new memory that holds the value; or if that is absent, zeros.
    Expression allocate(ast::TypeId type, Expression value, bool staysLocal);
    void storeParts(Expression place, Expression value);
    /// Tells the collector where the pointers in values of the type lie.
    Expression pointerMapOf(ast::TypeId type);
    /// Nothing for a value with an array in it, or with many pointers.
    std::optional<Expressions> fewPointersIn(Expression place);
    void defineMarkGlobals();

    // roots.cpp
    void addRoots();
    struct Roots;
    void wrapWithRoots(ast::StatementId call, const Roots& roots, ast::VariableId frame);

    // functions.cpp
    void translateRoutine(Routine& routine, Expressions parameters);
    void declareVariable(Symbol& variable, Expression value);
    ast::VariableId newLocal(const Symbol& variable, ast::TypeId type, bool isPointerToIt);
    Expression placeOf(Symbol& variable);
    Expression closure(const Node& literal);
    /// A function value, whose code takes the context and then the parameters of the signature.
    Expression functionValue(TypeRef signature, const std::string& name, Expression context, Body body,
                             ast::FunctionId& known);
    Expression valueOfFunction(Symbol& function);
    Expression methodValue(const Node& selector);
    Expression methodExpression(const Node& selector);
    void returnStatement(const Node& node);
    std::vector<ast::TypeId> representationsOf(const std::vector<TypeRef>& types);

    // panics.cpp
    /// Emits a run-time error. With deferred calls about, `raise` runs first, and starts a panic with Go's text.
    void fail(Fault fault, const std::string& message, const std::function<void()>& raise);
    void failWithText(Fault fault, const std::string& message, std::string_view function = "runtime.panicError");
    /// `pattern` is Go's text, with a % for each of the two numbers.
    void checkBound(Expression isWrong, const std::string& pattern, Expression first, Expression second);
    Expression nonNil(Expression pointer);
    void panic(const Node* argument, Value value);
    void startDeferring();
    void finishDeferring();
    void deferStatement(const Node& node);
    void withdrawPanic(const Routine* callee);
    void addUnwinding();

    // statements.cpp
    void statement(const Node* node, std::string_view label = {});
    ast::StatementId blockOf(const Node& node);
    void ifStatement(const Node& node);
    void jump(const Node& node);
    ast::LabelId gotoLabel(std::string_view name);

    // assignments.cpp
    /// One for each place; with two places, the second may be a comma-ok's bool.
    Values valuesFor(const Node& list, std::size_t count);
    void pinOperands(const Node& place);
    void assignTo(const Node& place, Value given, bool declares);
    void assignAll(const Node& places, Values given, bool declares);
    void assignment(const Node& places, const Node* values, bool declares);
    void update(const Node& node);

    // loops.cpp
    void forStatement(const Node& node, std::string_view label);
    void rangeStatement(const Node& node, std::string_view name);
    void rangeBody(const Node& node, Value key, Value element);
    void rangeOverArray(const Node& node, ast::LabelId label);
    void rangeOverString(const Node& node, Expression whole, ast::LabelId label);
    void rangeOverMap(const Node& node, Value map, ast::LabelId label);
    bool mayChange(const Node& code, const Symbol& variable) const;

    // switches.cpp
    struct Clause;
    void switchStatement(const Node& node, std::string_view name);
    void addCaseTest(Clause& clause, const Node& statement, const Node& tested, Value tag);
    void emitSwitch(std::vector<Clause>& clauses, Expression tag, ast::LabelId label);

    // expressions.cpp
    bool isHoisted(const Node& node) const;
    void hoist(const Node& node);
    bool hasCall(const Node& node) const;
    bool isCopiedInTurn(const Node& operand) const;
    void hoistOperands(const Node& node);
    /// Both steps, for an expression that stands by itself.
    Value evaluated(const Node& node);
    Value value(const Node& node) { return values(node)[0]; }
    Values values(const Node& node);
    Expression compute(const Node& node);
    Expression condition(const Node& node);
    /// Goes through the fields of a selection, and through any pointers to them.
    Value follow(Value whole, const Selection& selection);
    Expression pointee(Value pointer);
    Expression unaryOperation(const Node& node);

    // literals.cpp
    Expression literal(const Node& node);
    Expression aggregate(const Node& node, TypeRef type);

    // slices.cpp
    Expression index(const Node& node);
    Expression asIndex(Value position);
    std::string withPlaceholderFor(const Node& index, std::string pattern) const;
    Expression elementAt(Expression list, Expression position);
    Expression slice(const Node& node);
    /// Of an array in a place.
    Expression wholeSlice(Expression array, TypeRef element);
    Expression makeSlice(const Node& node);
    Expression append(Value list, const Values& rest, bool isSpread);
    Expression copy(Expression to, Expression from);

    // maps.cpp
    Expression newMap(TypeRef type);
    Expression findEntry(Value map, Expression key);
    /// The place of the key's element, which is added if it is new.
    Expression placeInMap(Value map, Expression key);
    /// The element or zero, and whether the key is there.
    Values lookUp(const Node& index);
    void emitSearch(Value map, Expression key, Expression hash);
    Expression hashOf(Value value, Expression seed);

    // arithmetic.cpp
    Expression operation(std::string_view op, Value left, Value right);
    Expression integerOperation(Operator op, Expression left, Expression right);
    Expression shift(Operator op, Value shifted, Value count);
    Expression floatOperation(std::string_view function, Value left, Value right);
    Expression asFloat64(Value value);
    Expression convertNumber(Value value, TypeRef to);

    // comparisons.cpp
    Expression comparison(std::string_view op, Value left, Value right);
    Expression isNil(Value value);
    Expression equal(Value left, Value right);
    void emitEqualParts(TypeRef type, Expression left, Expression right);
    Expression equalInterfaces(Expression left, Expression right);
    /// -1, 0 or 1, in the order in which fmt prints a map's keys.
    Expression order(TypeRef type, Expression left, Expression right);

    // conversions.cpp
    /// The conversion that an assignment makes.
    Expression as(Value value, TypeRef to);
    Expression conversion(const Node& node);

    // interfaces.cpp
    enum class Packing : std::uint8_t { Nothing, Word, Pointer, String, Function, Boxed };
    Packing packingOf(TypeRef type);
    Expression numberOfType(TypeRef type);
    Expression pack(Value value);
    Value unpack(Expression interface, TypeRef type);
    Expression holds(Expression interface, TypeRef type);
    Values assertion(const Node& node, bool givesOk);
    struct Dispatcher;
    /// A function that takes an interface first, and has a case for each type that the program puts into one.
    ast::FunctionId dispatcher(std::string_view purpose, TypeRef key, Dispatcher description);
    bool extendDispatchers();
    void finishDispatchers();
    ast::FunctionId methodDispatcher(TypeRef interface, const Member& method);

    // calls.cpp
    Values call(const Node& node);
    Values argumentsOf(const Node& call);
    Expressions passedArguments(const Node& call, const Type& signature);
    /// The function to call for a method, and its first argument.
    std::pair<ast::FunctionId, Expression> resolveMethod(Value whole, const Selection& selection);
    Expressions emitCall(ast::FunctionId function, const Expressions& arguments);
    Expressions callValue(Expression function, const Type& signature, const Expressions& arguments);
    Expressions emitSite(Expression call, const std::vector<ast::TypeId>& results, CallSite site);
    Expression callExpression(ast::FunctionId function, const Expressions& arguments);
    /// Gives the first result, if there is one.
    Expression callLibrary(std::string_view name, const Expressions& arguments = {});
    /// For a function that neither allocates nor panics, and so can stay inside an expression.
    Expression callPure(std::string_view name, const Expressions& arguments);

    // built_ins.cpp
    Expression builtIn(const Node& node, BuiltIn function);
    Expression lengthOf(Value list, bool wantsCapacity);
    Expression extreme(const Values& operands, TypeRef type, bool wantsLeast);

    // intrinsics.cpp
    Values intrinsic(const Node& node, const Symbol& function);
    Expressions machineIntrinsic(std::string_view name, const Node& node, const Expressions& arguments);
    ast::FunctionId dynamicIntrinsic(std::string_view name, const Type& signature);
    /// Of a condition in the library that is settled while compiling.
    std::optional<bool> knownTruth(const Node& condition);

    // printing.cpp
    void builtInPrint(const Values& given, bool endsLine);
    void printThroughRuntime(Value value);
    /// Gives nothing if the call has to be made as any other is.
    std::optional<Values> formattedCall(const Node& node, const Symbol& function, bool isResultUsed);
    void emitFormatted(const std::vector<Directive>& directives, std::span<const Value> operands, bool isDirect);
    bool canPrintDirectly(Value value, const Directive& directive) const;
    void printDirectly(Value value, const Directive& directive);
    void printInteger(Expression integer, const Directive& directive);
    void printBool(Expression truth, const Directive& directive);
    void flushText();

    // formatters.cpp
    void format(Value value);
    void emitFormatter(Value value);
    void formatBasic(Value value, Expression name);
    void formatList(Value list, Expression name);
    void formatMap(Value map, Expression name);
    void scanInto(Value pointer);
    bool mayUse(std::string_view characters) const;

    /// Runs `work`, and returns the statements that it emits instead of adding them to the current code.
    template <class Work>
    ast::StatementList gathered(Work work) {
        ast::StatementList outer = std::exchange(code_, {});
        work();
        return std::exchange(code_, std::move(outer));
    }
    /// One expression that first runs the statements that `work` emits, and then has the value that `work` returns.
    template <class Work>
    Expression selfContained(Work work) {
        Expression result;
        ast::StatementList first = gathered([&] { result = work(); });
        return sequence(std::move(first), result);
    }

    /// Makes a node the source of what is emitted, for as long as it lives. The library's code has no source.
    class Source {
    public:
        Source(Translator& translator, Span span) : span_(translator.span_), outer_(span_) {
            span_ = translator.function_->showsSource ? span : Span();
        }
        Source(const Source&) = delete;
        Source& operator=(const Source&) = delete;
        ~Source() { span_ = outer_; }

    private:
        Span& span_;
        Span outer_;
    };

    /// A loop or a switch that is open.
    struct JumpTarget {
        ast::LabelId label;
        std::string_view name;
        bool isLoop;
    };
    /// Where the function that is being emitted keeps a local of the source. A closure gives a captured variable a home
    /// of its own, but is emitted only after the function around it is finished.
    struct Home {
        ast::FunctionId function;
        ast::VariableId variable;
        bool isPointerToIt = false;
    };
    Home homeOf(const Symbol& local);
    /// The function that is being emitted.
    struct FunctionState {
        ast::FunctionId id;
        const Routine* routine = nullptr; ///< null for one that the translator has made up
        bool showsSource = false;
        bool isOfRuntime = false;                        ///< its pointers and indexes are not checked
        bool runsOnce = false;                           ///< whether what it allocates can be a global
        std::unordered_map<const Node*, Values> hoisted; ///< in the present statement
        std::vector<JumpTarget> jumpTargets;
        std::map<std::string_view, ast::LabelId> gotoLabels;
        Expressions results; ///< their places, if they are named or if deferred calls run after a `return`
        int closureCount = 0;
        Expression frameNumber;
        Expression offeredPanic;
    };
    template <class Work>
    ast::StatementList inFunction(FunctionState state, Work work) {
        FunctionState* outer = std::exchange(function_, &state);
        const Span outerSpan = std::exchange(span_, {});
        ast::StatementList code = gathered(work);
        function_ = outer;
        span_ = outerSpan;
        return code;
    }

    struct Dispatcher {
        std::vector<ast::TypeId> laterParameters;
        std::vector<ast::TypeId> results;
        std::function<bool(TypeRef)> hasCase;
        /// The case for the value that the interface holds. It ends in a `return`.
        std::function<void(Value held, const Expressions& parameters)> emitCase;
        Body emitDefault; ///< if absent, the results are zeros
        ast::FunctionId function;
        std::size_t typesSeen = 0;
        std::map<Word, ast::StatementId> cases;
    };

    Checker& checker_;
    Model& model_;
    Types& types_;
    Form form_;
    const ast::FrontendOptions& options_;
    Representation representation_;
    EscapeAnalysis escapes_;
    bool canRecover_ = false;
    bool hasDefers_ = false;

    std::deque<std::function<void()>> pending_;
    BySymbol<ast::FunctionId> functions_;
    std::unordered_map<const Symbol*, ast::FunctionId> functionsAsValues_;
    BySymbol<ast::VariableId> globals_;
    BySymbol<Home> homes_;
    std::map<std::pair<std::string, TypeRef>, ast::FunctionId> generated_;
    std::map<std::string, ast::VariableId> texts_;
    std::map<ast::TypeId, ast::VariableId> pointerMaps_;
    std::vector<ast::VariableId> changingGlobals_; ///< those that may come to point into the heap
    std::unordered_map<TypeRef, Word> typeNumbers_;
    std::vector<TypeRef> packedTypes_; ///< those that some interface may hold
    std::unordered_set<TypeRef> isPacked_;
    std::deque<Dispatcher> dispatchers_;
    CallGraph calls_;
    std::map<ast::FunctionId, ast::LabelId> exitsOfDeferring_;
    ast::FunctionId markGlobals_;

    FunctionState* function_ = nullptr;
    ast::StatementList code_;
    Span span_;
    std::string pendingText_;
    const Node* discardedCall_ = nullptr;
    CallSite::Kind callKind_ = CallSite::Kind::Ordinary;
    bool hasCalled_ = false; ///< whether a script may have run a function so far
};

} // namespace triad::go
