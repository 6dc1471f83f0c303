// The third stage of the SSL frontend: turns a checked syntax tree into the typed AST.
//
// A function of the library is translated once something needs it. Its code has no places in any source, and its
// variables no names. So a debugger steps over it, and a fault in it is reported at the user's call.
#pragma once

#include "../check/checked_program.hpp"
#include "triad/ast/builder.hpp"

#include <set>

namespace triad::ssl {

/// How the names of the library's routines end, for an integer of so many bits: "char", "int", "long" or "long_long".
std::string_view nameOfIntegerWith(int bits);

/// Of a conversion of a number.
int radixOf(const Directive& directive);

class Translator : ast::Builder {
public:
    Translator(CheckedProgram& checked, const ast::FrontendInput& input, ast::Program& program)
        : Builder(program), checked_(checked), model_(checked.model()), types_(model_.types), options_(input.options),
          diagnostics_(input.diagnostics) {}

    void run();

private:
    /// Where `break` leads: out of a Loop or a Switch, or to a GotoTarget.
    struct BreakTarget {
        ast::LabelId label;
        bool isGotoTarget = false;
    };

    // functions.cpp
    ast::FunctionId declareRoutine(const Routine& routine);
    void defineRoutine(const Routine& routine);
    void defineEntry();
    ast::StatementId callOfMain(const Routine& main);
    void warnThatNothingRuns();

    // variables.cpp
    ast::VariableId variableOf(SymbolId id);
    ast::StatementId declarator(const Node& node);
    ast::ExpressionId compoundLiteral(const Node& node);
    ast::ExpressionId initialValue(InitialiserId id);
    ast::StatementId initialise(ast::VariableId variable, ast::ExpressionId initial, Span span);
    void initialiseStatically(ast::VariableId id, ast::ExpressionId initial);
    ast::ExpressionId stringVariable(const std::string& bytes, Span span);

    // statements.cpp
    ast::StatementId statement(const Node* node);
    ast::StatementId statements(std::span<const Node* const> nodes, Span span);
    ast::StatementId expressionStatement(const Node& node);
    ast::LabelId labelNamed(std::string_view name);
    ast::StatementId loop(const Node& node);
    ast::StatementId switchStatement(const Node& node);
    ast::StatementId switchByGoto(const Node& node);
    ast::SwitchCase caseOf(const Node& label, ast::TypeId type, ast::StatementId body);
    ast::StatementId returnStatement(const Node& node);

    // expressions.cpp
    /// The expression as it is by itself: a place stays one, and an array an array.
    ast::ExpressionId expression(const Node& node);
    /// Its value, in the type that the checker has converted it to.
    ast::ExpressionId value(const Node& node);
    ast::ExpressionId decayedValue(const Node& node);
    /// The same as value(), for one that is put into a variable.
    ast::ExpressionId stored(const Node& node);
    bool isPassedAlike(const Type& declared, const ast::Function& function);
    ast::ExpressionId name(const Node& node);
    ast::ExpressionId index(const Node& node);
    ast::ExpressionId memberOf(const Node& node);
    ast::ExpressionId through(ast::ExpressionId pointer, const Node& access, TypeId target);
    ast::ExpressionId addressOfPlace(const Node& node);
    ast::ExpressionId prefix(const Node& node);
    ast::ExpressionId binaryOperation(const Node& node);
    ast::ExpressionId pointerSum(const Node& node);
    ast::ExpressionId update(const Node& node, const Node* operand);
    bool isDeviceAddress(ast::ExpressionId expression) const;
    /// Code that does nothing, but is an error on a machine without devices.
    ast::StatementId useOfDevices(Span span);

    // calls.cpp
    ast::ExpressionId call(const Node& node, bool isResultUsed);
    ast::ExpressionId builtIn(const Node& node, const BuiltIn& called);
    ast::ExpressionId deviceRead(const Node& node);
    ast::StatementList deviceWrite(const Node& node);

    // linking.cpp
    /// The program's own function, one in a linked file, or else the library's.
    ast::FunctionId functionOf(SymbolId id);
    ast::FunctionId libraryFunction(std::string_view name);
    void linkHandlersOf(const Unit& unit, std::string_view usedFunction);
    /// Converts the arguments to the types of the parameters.
    ast::ExpressionId callWith(ast::FunctionId id, const ast::ExpressionList& arguments, Span span);
    ast::StatementId callLibrary(std::string_view name, const ast::ExpressionList& arguments, Span span);
    /// Adds the library's routine for an operation, if the lowering will need one.
    void supplyRoutine(ast::BinaryOperator op, ast::TypeId type, ast::ExpressionId right);

    // assembly.cpp
    ast::StatementId assembly(const Node& node);
    bool isDefinedByLinkedFile(std::string_view name) const;
    ast::FunctionId linkedFunction(const Symbol& declared);
    std::vector<ast::VariableId> globalsNamedIn(const std::vector<std::string_view>& texts);

    // printing.cpp
    ast::StatementId print(const Node& printed, Span span);
    ast::ExpressionId formattedCall(const Node& node, const FormattedCall& call, bool isResultUsed);
    ast::StatementId printPlainText(const std::string& text, ast::VariableId sink, Span span);
    ast::StatementId printConversion(const Directive& directive, std::span<const ast::VariableId> values,
                                     ast::VariableId sink, Span span);
    /// A new variable of the type that the first parameter of a function of the library points to.
    ast::VariableId newStateFor(std::string_view function);
    /// Null for no variable.
    ast::ExpressionId pointerTo(ast::VariableId variable);

    // scanning.cpp
    ast::ExpressionId scan(const FormattedCall& call, std::span<const ast::VariableId> arguments,
                           ast::StatementList code, Span span);
    ast::StatementId scanConversion(const Directive& directive, ast::VariableId scanner, ast::VariableId target,
                                    Span span);

    ast::TypeId representationOf(TypeId type) const { return types_.representationOf(type); }
    Span placeOf(Span span) const { return unit_->isLibrary ? Span() : span; }
    Span placeOf(const Node& node) const { return placeOf(node.span); }
    Form form() const { return routine_ != nullptr ? routine_->form : unit_->topLevelForm; }

    CheckedProgram& checked_;
    const Model& model_;
    const Types& types_;
    const ast::FrontendOptions& options_;
    Diagnostics& diagnostics_;

    IdVector<SymbolId, ast::VariableId> variables_;
    std::map<SymbolId, ast::FunctionId> functions_;
    std::set<const Unit*> linkedUnits_;
    std::vector<const Unit*> unitsToSetUp_;
    std::vector<const Routine*> routinesToDefine_;
    ast::StatementList usesOfDevices_;

    const Unit* unit_ = nullptr;
    const Routine* routine_ = nullptr; ///< null in top-level code
    std::map<std::string_view, ast::LabelId> labels_;
    BreakTarget breakTarget_;
    ast::LabelId continueTarget_;
    std::vector<std::pair<const Node*, ast::LabelId>>* caseTargets_ = nullptr; ///< of the switch, if it goes by `goto`

    // What the top-level code so far has done, which decides whether a global's initial value can be there from the
    // start.
    std::set<ast::VariableId> mentioned_;
    bool hasCalled_ = false;
    bool hasCalledMain_ = false;
    bool hasPrinted_ = false;
    bool isUnderControl_ = false; ///< whether the current statement may run several times, or never
};

} // namespace triad::ssl
