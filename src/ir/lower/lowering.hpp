// Lowering: the syntax-directed translation of the typed AST into three-address code.
//
//     total = total + a[i];          %2 = mul %i, 2
//                                    %3 = load @a, %2
//                                    %4 = add %total, %3
//                                    %total = copy %4
//
// A local is one virtual register, which may be assigned many times; the optimiser builds SSA form later. Only an
// array, or a local whose address is taken, needs a slot of memory. An expression is lowered in one of three ways, by
// what is wanted of it: `valueOf` for its value, `placeOf` for where it is kept (its lvalue), and `branchOn` for a
// condition.
//
// Arrays are passed by address. An array argument is the address of a copy that the caller makes. For each array that a
// function returns, the caller passes one more argument: the address to put it at.
#pragma once

#include "builder.hpp"
#include "triad/ir/lower.hpp"
#include "triad/ir/routines.hpp"

namespace triad::ir {

/// Where a value is kept: in a register, or in memory at base + offset.
struct Place {
    ast::TypeId type;
    Register holder; ///< absent for a place in memory
    Value base;
    Value offset;
    Access access = Access::Plain;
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

    Extent extentOf(ast::TypeId type) const;
    /// Throws Error if the target lacks devices and interrupts.
    void requireDevices(std::string_view what, Span span) const;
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
    Place elementOf(const ast::Index& index, Span span);
    Place newTemporary(ast::TypeId type);
    /// A copy that keeps its present value while `evaluatedNext` runs, or the same thing if it needs no copy.
    Place preserved(Place place, ast::ExpressionId evaluatedNext);
    Value preserved(Value value, ast::ExpressionId evaluatedNext);
    Value addressOf(const Place& place);
    /// The distance in addresses that `count` elements take.
    Value scaled(Value count, ast::TypeId element);
    Value load(const Place& place);
    void store(const Place& place, Value value);
    /// The value as a variable of this type would hold it: a byte keeps only the low 8 bits.
    Value truncated(Value value, ast::TypeId type);

    // arrays.cpp
    template <class Visit>
    void forEachOffset(ast::TypeId array, Visit visit);
    Place scalarAt(const Place& array, Value start, Value offset) const;
    void copyArray(const Place& to, const Place& from);
    void clearArray(const Place& array);
    void compareArrays(const ast::Binary& comparison, Label whenEqual, Label whenUnequal);

    // expressions.cpp
    Value valueOf(ast::ExpressionId expression);
    Value operate(ast::BinaryOperator op, Value left, Value right, ast::TypeId leftType);
    Value binaryValue(ast::ExpressionId expression);
    /// A condition as a number, 0 or 1.
    Value truthOf(ast::ExpressionId condition);
    Value choose(const ast::Conditional& conditional);
    Value assign(const ast::Assign& assignment, Span span, bool isValueUsed);
    Value update(const ast::Update& change, Span span, bool isValueUsed);
    Value argumentFor(ast::ExpressionId argument, ast::TypeId parameterType);
    /// Emits the call, and returns the place of each result.
    SmallVector<Place, 1> call(ast::ExpressionId expression);
    void branchOn(ast::ExpressionId condition, Label whenTrue, Label whenFalse);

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
    void lower(const ast::Return& statement);
    void lower(const ast::Trap& statement);
    void lower(const ast::SetInterrupts& statement);
    void receiveParameters();
    /// What happens if control reaches the end of the body.
    void returnZeros();

    // printing.cpp
    void lower(const ast::Print& statement);
    void lower(const ast::PrintNumber& statement);
    void lower(const ast::PrintCodePoint& statement);
    void lower(const ast::PrintString& statement);
    void lower(const ast::PrintText& statement);
    void callRoutine(std::string_view name, Operands arguments);

    ast::TypeId typeOf(ast::ExpressionId expression) const { return program_[expression].type; }
    bool isArray(ast::TypeId type) const { return program_.types.isArray(type); }
    Value constant(std::int64_t number) const { return Value::constant(target_.width.wrap(number)); }

    Lowering& lowering_;
    const ast::Program& program_;
    Target target_;
    const ast::Function& source_;
    Function& function_;
    Builder builder_;
    std::vector<Place> arrayResults_;
    std::vector<SlotId> temporaries_; ///< the slots of array arguments, array results and scratch variables
};

/// The text of the routines that printing statements call.
std::string_view printingRoutines();

/// Lets those of the given slots share memory that are never in use at the same time. It renumbers the function's
/// slots.
void shareTemporaries(Function& function, const std::vector<SlotId>& temporaries);

/// Makes volatile every access to memory that a handler and the code that it interrupts may share.
void markHandlerAccesses(Module& module);

} // namespace triad::ir
