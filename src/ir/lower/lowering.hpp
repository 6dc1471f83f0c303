// Lowering: the syntax-directed translation of the typed AST into three-address code.
//
//     total = total + a[i];          %2 = mul %i, 2
//                                    %3 = load @a, %2
//                                    %4 = add %total, %3
//                                    %total = copy %4
//
// A local is one virtual register for each of its words, which may be assigned many times; the optimiser builds SSA
// form later. That includes a small struct of words. Any other aggregate, and a local whose address is taken, needs a
// slot of memory. An expression is lowered in one of three ways, by what is wanted of it: `wordsOf` for its value,
// `placeOf` for where it is kept (its lvalue), and `branchOn` for a condition.
#pragma once

#include "builder.hpp"
#include "callees.hpp"
#include "integers.hpp"
#include "triad/ast/internal/layout.hpp"
#include "triad/ir/lower.hpp"
#include "triad/ir/routines.hpp"

#include <span>

namespace triad::ir {

/// Where a value is kept: in a register, or in memory at base + offset.
struct Place {
    ast::TypeId type;
    Register holder; ///< of the lowest word, which those of the others follow; absent for a place in memory
    Value base;
    Value offset;
    Access access = Access::Plain;
};

/// A word or a byte of a record.
struct Piece {
    std::int64_t offset;
    ast::TypeId type;
};
using Pieces = SmallVector<Piece, 4>;

/// How many words a function takes and gives.
struct CallShape {
    std::size_t argumentCount = 0;
    std::size_t resultCount = 0;

    auto operator<=>(const CallShape&) const = default;
};

struct LoopExits {
    Builder::Label onBreak;
    Builder::Label onContinue;
};

/// What holds for the whole program.
struct Lowering {
    const ast::Program& program;
    const LoweringOptions& options;
    Module& module;
    RoutineLinker routines;
    IdVector<ast::VariableId, Place> places; ///< a local's has no type until its function mentions it
    IdVector<ast::VariableId, bool> isAddressTaken;
    /// Whether evaluating an expression may change a register that holds a local.
    IdVector<ast::ExpressionId, bool> mayAssign;
    IdVector<ast::LabelId, LoopExits> exits;
    IdVector<ast::LabelId, Builder::Label> gotoTargets; ///< absent until the label is first mentioned
    IdVector<ast::StatementId, bool> holdsGotoTarget;

    ast::Layout layout;
    std::optional<CalleeAnalysis> callees;
    std::map<std::pair<CallShape, std::vector<ast::FunctionId>>, FunctionId> dispatchers;
    std::set<ast::TypeId> describedTypes;
    bool addsMarkers = false;
    std::map<std::string_view, LocalId> madeUpLocals;

    Extent extentOf(ast::TypeId type) const;
    ast::IntegerFormat formatOf(ast::TypeId type) const { return program.types.formatOf(type, program.width); }
    /// Whether memory holds a value of the type as a number from 0 to 255. That is so for a signed byte too, and also
    /// where it has a cell to itself, since a program may reach it through a pointer to unsigned bytes.
    bool isKeptAsByte(ast::TypeId type) const { return formatOf(type).bits == 8 && program.width.bits() > 8; }
    /// The pieces of a small struct, which is copied and passed as those. Any other type has none.
    Pieces piecesOf(ast::TypeId type) const;
    /// Whether a value of the type can be kept in registers, one for each word.
    bool fitsRegisters(ast::TypeId type) const;
    // Of an element or a field.
    std::int64_t offsetOfPart(ast::TypeId aggregate, std::int64_t position) const;
    ast::TypeId typeOfPart(ast::TypeId aggregate, std::int64_t position) const;
    /// Whether a value of the type is passed and returned by way of its address.
    bool travelsInMemory(ast::TypeId type) const { return program.types.isAggregate(type) && piecesOf(type).empty(); }
    /// The type's name for a debugger. Its definition is added to the module.
    std::string describe(ast::TypeId type);
    /// Throws Error if the target lacks devices and interrupts.
    void requireDevices(std::string_view what, Span span) const;
    /// The same for hand-written code, which only such a target takes.
    void requireAssembly(Span span) const;
};

class FunctionLowering {
public:
    FunctionLowering(Lowering& lowering, const ast::Function& source, Function& function);
    void run();

private:
    using Label = Builder::Label;

    // places.cpp
    Place placeOf(ast::VariableId variable);
    Place placeOf(ast::ExpressionId expression);
    Place targetOf(const ast::Dereference& pointer, ast::TypeId type, Span span);
    Place elementOf(const ast::Index& index, Span span);
    /// What lies at a distance from the start of a place.
    Place partOf(Place whole, Value distance, ast::TypeId type);
    Place newRegisters(ast::TypeId type);
    Place newTemporary(ast::TypeId type);
    /// Whichever of those two suits the type.
    Place newPlace(ast::TypeId type) { return lowering_.fitsRegisters(type) ? newRegisters(type) : newTemporary(type); }
    /// A copy that keeps its present value while `evaluatedNext` runs, or the same thing if it needs no copy.
    Place preserved(Place place, ast::ExpressionId evaluatedNext);
    Words preserved(Words words, ast::ExpressionId evaluatedNext);
    Value preserved(Value value, ast::ExpressionId evaluatedNext);
    Words copied(Words words);
    Value addressOf(const Place& place);
    /// The distance in addresses that `count` elements take.
    Value scaled(Value count, ast::TypeId element);
    Words load(const Place& place);
    void store(const Place& place, const Words& value);
    /// The value as a variable of this type would hold it: a byte keeps only the low 8 bits.
    Words truncated(const Words& value, ast::TypeId type);

    // aggregates.cpp
    template <class Visit>
    void forEachUnit(ast::TypeId aggregate, Visit visit);
    Place unitAt(const Place& aggregate, Value start, Value offset, ast::TypeId unit) const;
    void copyAggregate(const Place& to, const Place& from);
    void clearAggregate(const Place& aggregate);
    void compareArrays(const ast::Binary& comparison, Label whenEqual, Label whenUnequal);
    Place assignAggregate(const ast::Assign& assignment);
    Place chooseAggregate(const ast::Conditional& conditional, ast::TypeId type);
    Place build(const ast::Composite& composite, ast::TypeId type);
    void fill(const Place& aggregate, const ast::Composite& composite);
    void storeParts(const Place& aggregate, const ast::Composite& composite);
    void lower(const ast::Initialise& statement);

    // expressions.cpp
    Words wordsOf(ast::ExpressionId expression);
    /// Of an expression that takes one word.
    Value valueOf(ast::ExpressionId expression) { return wordsOf(expression)[0]; }
    /// Evaluates an expression of any type for its effects alone.
    void discard(ast::ExpressionId expression);
    Value ask(Opcode question);
    Value answerTo(ast::Query query, Span span);
    Words binaryValue(ast::ExpressionId expression);
    /// A condition as a number, 0 or 1.
    Value truthOf(ast::ExpressionId condition);
    Words choose(const ast::Conditional& conditional, ast::TypeId type);
    Words assign(const ast::Assign& assignment, Span span, bool isValueUsed);
    Words update(const ast::Update& change, Span span, bool isValueUsed);
    void branchOn(ast::ExpressionId condition, Label whenTrue, Label whenFalse);

    /// Emits code in which the condition chooses between what the two functions emit.
    template <class WhenTrue, class WhenFalse>
    void branchAround(ast::ExpressionId condition, WhenTrue whenTrue, WhenFalse whenFalse) {
        const Label holds = builder_.newLabel();
        const Label fails = builder_.newLabel();
        const Label done = builder_.newLabel();
        branchOn(condition, holds, fails);
        builder_.place(holds);
        whenTrue();
        builder_.jump(done);
        builder_.place(fails);
        whenFalse();
        builder_.place(done);
    }

    // operators.cpp
    Words operate(ast::UnaryOperator op, const Words& operand, ast::TypeId type);
    /// `type` is that of the left operand, and `rightSource` the expression that gave the right one.
    Words operate(ast::BinaryOperator op, const Words& left, const Words& right, ast::TypeId type,
                  ast::ExpressionId rightSource);
    Value operateOnWords(ast::BinaryOperator op, Value left, Value right, ast::TypeId leftType);
    Words operateOnIntegers(ast::BinaryOperator op, const Words& left, const Words& right, ast::TypeId type,
                            std::optional<Word> knownRight);
    Words callArithmeticRoutine(ast::BinaryOperator op, const Words& left, const Words& right, ast::TypeId type);

    // calls.cpp
    /// Emits a Call or an IndirectCall, and returns the place of each result.
    SmallVector<Place, 1> call(ast::ExpressionId expression);
    Operands argumentsOf(ast::ExpressionId call, const ast::ExpressionList& arguments, ast::ArgumentOrder order);
    /// The words in which an argument or a result is passed, unless it travels in memory.
    Words wordsToPass(ast::ExpressionId expression);
    SmallVector<Place, 1> emitCall(FunctionId callee, Operands arguments, std::span<const ast::TypeId> resultTypes);
    SmallVector<Place, 1> callThroughValue(ast::ExpressionId expression);
    void storePassed(const Place& place, const Words& words);
    void receiveParameters();
    void lower(const ast::Return& statement);
    /// What happens if control reaches the end of the body.
    void returnZeros();

    // markers.cpp
    /// From now on, the markers within its scope bind this local.
    void track(LocalId local, const Place& place);
    void bind(LocalId local, const Place& place, std::vector<Binding>& bindings) const;
    /// An `int` that stands for what a check compares. Its name starts with a dot.
    LocalId madeUpLocal(std::string_view name);
    Marker markerHere(facts::PointKind kind) const;
    void mark(facts::PointKind kind);
    void markStatement(Span span);
    void markReturn(const Operands& words);
    void markBoundsChecks();

    // assembly.cpp
    void lower(const ast::Assembly& statement);

    // statements.cpp
    void lower(ast::StatementId statement);
    void lower(const ast::Evaluate& statement);
    void lower(const ast::Clear& statement);
    void lower(const ast::Unpack& statement);
    void lower(const ast::Block& statement);
    void lower(const ast::If& statement);
    void lower(const ast::Loop& statement);
    void lower(const ast::Switch& statement);
    void lower(const ast::Break& statement);
    void lower(const ast::Continue& statement);
    void lower(const ast::Goto& statement);
    void lower(const ast::GotoTarget& statement);
    Label gotoTarget(ast::LabelId label);
    void lower(const ast::Trap& statement);
    void lower(const ast::Exit& statement);
    void lower(const ast::SetInterrupts& statement);

    // printing.cpp
    void lower(const ast::Print& statement);
    void lower(const ast::PrintNumber& statement);
    void lower(const ast::PrintCodePoint& statement);
    void lower(const ast::PrintString& statement);
    void lower(const ast::PrintText& statement);
    void callRoutine(std::string_view name, Operands arguments);

    ast::TypeId typeOf(ast::ExpressionId expression) const { return program_[expression].type; }
    bool isAggregate(ast::TypeId type) const { return program_.types.isAggregate(type); }
    bool isWide(ast::TypeId type) const { return lowering_.layout.wordCountOf(type) > 1; }
    Value constant(std::int64_t number) const { return Value::constant(target_.width.wrap(number)); }

    Lowering& lowering_;
    const ast::Program& program_;
    Target target_;
    const ast::Function& source_;
    Function& function_;
    Builder builder_;
    IntegerLowering integers_;
    std::vector<Place> resultsInMemory_;
    std::vector<std::pair<LocalId, Place>> tracked_;
    std::vector<LocalId> resultLocals_;
    Span lastMarkedStatement_;
    bool isRoundNext_ = false; ///< whether the next statement is the first of a loop that has no test before it
    /// The spans of the checks that let an index be the length too, since only its address is taken.
    std::vector<Span> checksOfAddresses_;
    std::vector<SlotId> temporaries_; ///< the slots of aggregates that are arguments, results or scratch variables
};

Condition conditionOf(ast::BinaryOperator comparison);

/// The words of an expression of which ast::isStaticValue() holds, and which is no aggregate.
Words staticWordsOf(const Lowering& lowering, ast::ExpressionId value);
/// Gives a global the value of its variable's initialiser.
void setInitialValue(const Lowering& lowering, const ast::Variable& variable, Global& global);

/// The function that takes a function value and the arguments, and calls whichever of the candidates the value stands
/// for. Making it invalidates references to the module's functions.
FunctionId dispatcherFor(Lowering& lowering, CallShape shape, const std::vector<ast::FunctionId>& candidates);

/// The text of the routines that printing statements call.
std::string_view printingRoutines();

/// Lets those of the given slots share memory that are never in use at the same time. It renumbers the function's
/// slots.
void shareTemporaries(Function& function, const std::vector<SlotId>& temporaries);

/// Makes volatile every access to memory that a handler and the code that it interrupts may share.
void markHandlerAccesses(Module& module);

} // namespace triad::ir
