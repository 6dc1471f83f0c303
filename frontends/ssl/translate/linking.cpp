// Brings in the functions of the library that a program needs, and only those.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/spellings.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// The name of an operation's routine in library/arithmetic.ssl is one of these, and then that of the type.
constexpr auto routineStems = std::to_array<Spelled<ast::BinaryOperator>>({
    {ast::BinaryOperator::Multiply, "__multiply"},
    {ast::BinaryOperator::Divide, "__divide"},
    {ast::BinaryOperator::Remainder, "__remainder"},
    {ast::BinaryOperator::DivideUnsigned, "__divide_unsigned"},
    {ast::BinaryOperator::RemainderUnsigned, "__remainder_unsigned"},
    {ast::BinaryOperator::ShiftLeft, "__shift_left"},
    {ast::BinaryOperator::ShiftRightArithmetic, "__shift_right"},
    {ast::BinaryOperator::ShiftRightLogical, "__shift_right_unsigned"},
});

ast::FunctionRole roleOfLibraryFunction(std::string_view name) {
    if (name == "critical_enter") {
        return ast::FunctionRole::EntersCriticalSection;
    }
    return name == "critical_exit" ? ast::FunctionRole::LeavesCriticalSection : ast::FunctionRole::Ordinary;
}

} // namespace

std::string_view nameOfIntegerWith(int bits) {
    if (bits <= wordWidth.bits()) {
        return bits < wordWidth.bits() ? "char" : "int";
    }
    return bits == 2 * wordWidth.bits() ? "long" : "long_long";
}

ast::FunctionId Translator::functionOf(SymbolId id) {
    if (const auto known = functions_.find(id); known != functions_.end()) {
        return known->second;
    }
    const Symbol& symbol = model_[id];
    if (symbol.routine != nullptr) {
        const ast::FunctionId function =
            declareRoutine(*symbol.routine); // the user's all have been, so it is the library's
        program_.functions[function].role = roleOfLibraryFunction(symbol.name);
        return function;
    }
    const bool isLinked =
        !symbol.unit->isLibrary && (isDefinedByLinkedFile(symbol.name) || findFileThatDefines(symbol.name) == nullptr);
    const ast::FunctionId function = isLinked ? linkedFunction(symbol) : libraryFunction(symbol.name);
    return functions_[id] = function;
}

ast::FunctionId Translator::libraryFunction(std::string_view name) {
    const Routine& routine = checked_.libraryFunction(name);
    const Unit& unit = *model_[routine.symbol].unit;
    if (linkedUnits_.insert(&unit).second) {
        unitsToSetUp_.push_back(&unit);
        linkHandlersOf(unit, name);
    }
    return functionOf(routine.symbol);
}

/// Nothing calls a handler, so it comes along with any function of its file.
void Translator::linkHandlersOf(const Unit& unit, std::string_view usedFunction) {
    for (const Routine& handler : unit.routines) {
        if (!handler.isHandler()) {
            continue;
        }
        functionOf(handler.symbol);
        for (const Routine& own : checked_.user().routines) {
            if (own.interruptLine == handler.interruptLine) {
                diagnostics_.error(model_[own.symbol].span,
                                   fmt::format("the library's '{}' needs interrupt line {} for a handler of its own",
                                               usedFunction, *own.interruptLine));
            }
        }
    }
}

ast::ExpressionId Translator::callWith(ast::FunctionId id, const ast::ExpressionList& arguments, Span span) {
    const ast::Function& function = program_.functions[id];
    ast::Call call{id, ast::ArgumentOrder::RightToLeft};
    for (std::size_t position = 0; position < arguments.size(); ++position) {
        call.arguments.push_back(convert(arguments[position], program_.variables[function.parameters[position]].type));
    }
    return program_.add(std::move(call), function.results.empty() ? ast::voidType : function.results[0], span);
}

ast::StatementId Translator::callLibrary(std::string_view name, const ast::ExpressionList& arguments, Span span) {
    return evaluate(callWith(libraryFunction(name), arguments, span));
}

void Translator::supplyRoutine(ast::BinaryOperator op, ast::TypeId type, ast::ExpressionId right) {
    const ast::Type operand = program_.types[type];
    if (operand.kind == ast::TypeKind::Integer &&
        ast::needsRoutine(program_, op, type, ast::constantValue(program_, right))) {
        const ast::FunctionId routine =
            libraryFunction(fmt::format("{}_{}", wordFor(routineStems, op), nameOfIntegerWith(operand.format.bits)));
        program_.arithmeticRoutines[{op, operand.format.bits}] = routine;
    }
}

} // namespace triad::ssl
