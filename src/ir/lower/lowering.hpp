// What the files of the lowering share. A function that returns arrays is given, behind its other arguments, the
// address to put each at; an array argument is the address of a copy that the caller makes.
#pragma once

#include "builder.hpp"
#include "triad/ir/lower.hpp"
#include "triad/ir/routines.hpp"

namespace triad::ir {

/// Where a value is kept: in a register, or in memory at base + offset.
struct Place {
    ast::TypeId type;
    Register holder;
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
    Place pinned(Place place, ast::ExpressionId evaluatedNext);
    Value pinned(Value value, ast::ExpressionId evaluatedNext);
    Value addressOf(const Place& place);
    Value scaled(Value count, ast::TypeId element);
    Value load(const Place& place);
    void store(const Place& place, Value value);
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
    Value truthOf(ast::ExpressionId condition);
    Value choose(const ast::Conditional& conditional);
    Value assign(const ast::Assign& assignment, Span span, bool isValueUsed);
    Value update(const ast::Update& change, Span span, bool isValueUsed);
    Value argumentFor(ast::ExpressionId argument, ast::TypeId parameterType);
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
    void lower(const ast::Return& statement);
    void lower(const ast::Trap& statement);
    void lower(const ast::SetInterrupts& statement);
    void receiveParameters();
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
