// Lowers a whole program: its globals, then each function.
#include "lowering.hpp"
#include "triad/ast/children.hpp"
#include "triad/support/error.hpp"
#include "triad/support/internal/invariant.hpp"

#include <fmt/core.h>
#include <unordered_map>

namespace triad::ir {
namespace {

/// Markers take time and memory. A program with more statements than this is seldom written by hand, and gets none.
constexpr std::size_t mostMarkedStatements = 20'000;
/// The same goes for a shorter one whose markers would bind so many words in all, since it has many locals in scope.
constexpr std::size_t mostBindingsInProgram = 250'000;

/// Two variables or functions of the AST may have one name. In the IR the second `x` becomes `x.2`.
class UniqueNames {
public:
    explicit UniqueNames(std::size_t expectedCount) : uses_(expectedCount) {}

    std::string claim(const std::string& name) {
        const unsigned uses = ++uses_[name];
        return uses == 1 ? name : fmt::format("{}.{}", name, uses);
    }

private:
    std::unordered_map<std::string, unsigned> uses_;
};

/// The variable that a place is, or is a member of.
ast::VariableId variableAround(const ast::Program& program, ast::ExpressionId place) {
    const Overloaded find{
        [](const ast::VariableUse& use) { return use.variable; },
        [&](const ast::Member& member) { return variableAround(program, member.record); },
        [&](const ast::Sequence& sequence) { return variableAround(program, sequence.value); },
        [](const auto& /*other*/) { return ast::VariableId(); },
    };
    return std::visit(find, program[place].node);
}

/// Fills in `mayAssign`, `isAddressTaken` and `callees`. An expression is numbered after its operands, so one pass in
/// order has the answer for each operand before it needs it.
void surveyExpressions(Lowering& lowering) {
    const ast::Program& program = lowering.program;
    std::vector<ast::ExpressionId> functionValues;
    for (const ast::ExpressionId id : program.expressions.ids()) {
        const ast::Expression::Node& node = program[id].node;
        bool assigns = std::holds_alternative<ast::Assign>(node) || std::holds_alternative<ast::Update>(node);
        ast::forEachChild(node,
                          Overloaded{[&](ast::ExpressionId child) { assigns = assigns || lowering.mayAssign[child]; },
                                     [&](ast::StatementId /*child*/) { assigns = true; }});
        lowering.mayAssign[id] = assigns;
        if (const auto* address = std::get_if<ast::AddressOf>(&node)) {
            if (const ast::VariableId variable = variableAround(program, address->place)) {
                lowering.isAddressTaken[variable] = true;
            }
        } else if (std::holds_alternative<ast::FunctionValue>(node)) {
            functionValues.push_back(id);
        }
    }
    lowering.callees.emplace(program, functionValues, lowering.isAddressTaken);
}

/// Fills in `holdsGotoTarget` and `addsMarkers`. A statement is numbered after those inside it, so one pass in order is
/// enough, and no statement before the first target can hold one.
void surveyStatements(Lowering& lowering) {
    const ast::Program& program = lowering.program;
    bool hasSeenTarget = false;
    std::size_t writtenCount = 0;
    for (const ast::StatementId id : program.statements.ids()) {
        writtenCount += program[id].span ? 1U : 0U;
        bool holdsTarget = std::holds_alternative<ast::GotoTarget>(program[id].node);
        hasSeenTarget = hasSeenTarget || holdsTarget;
        if (hasSeenTarget) {
            const auto addChild = [&](ast::StatementId child) {
                holdsTarget = holdsTarget || lowering.holdsGotoTarget[child];
            };
            ast::forEachChild(program[id].node, Overloaded{addChild, [](ast::ExpressionId /*child*/) {}});
        }
        lowering.holdsGotoTarget[id] = holdsTarget;
    }
    lowering.addsMarkers = lowering.options.addsMarkers && writtenCount <= mostMarkedStatements;
}

Linkage linkageOf(ast::Storage storage) {
    if (storage == ast::Storage::Exported) {
        return Linkage::Exported;
    }
    return storage == ast::Storage::Imported ? Linkage::Imported : Linkage::Private;
}

/// A global that the whole program can name keeps its name, rather than a static local.
void makeNamesUnique(Module& module) {
    UniqueNames names(module.globals.size());
    for (const bool isStaticLocal : {false, true}) {
        for (Global& global : module.globals) {
            if (static_cast<bool>(global.local) == isStaticLocal) {
                global.name = names.claim(global.name);
            }
        }
    }
}

void lowerGlobals(Lowering& lowering) {
    for (const ast::VariableId id : lowering.program.variables.ids()) {
        const ast::Variable& variable = lowering.program.variables[id];
        if (variable.storage != ast::Storage::Local) {
            const GlobalId global = lowering.module.globals.add(
                {variable.name.empty() ? ".data" : variable.name, lowering.extentOf(variable.type),
                 linkageOf(variable.storage), variable.initial, variable.span, lowering.describe(variable.type)});
            if (variable.scope && !variable.name.empty()) {
                lowering.module[global].local =
                    lowering.module.locals.add({variable.name, lowering.module[global].type, variable.scope});
            }
            const Access access = variable.isVolatile ? Access::Volatile : Access::Plain;
            lowering.places[id] = {variable.type, {}, Value::address(global), {}, access};
        }
    }
    makeNamesUnique(lowering.module);
    // An initialiser may hold the address of a later global.
    for (const ast::VariableId id : lowering.program.variables.ids()) {
        if (const ast::Variable& variable = lowering.program.variables[id]; variable.initialiser) {
            setInitialValue(lowering, variable, lowering.module[lowering.places[id].base.asGlobal()]);
        }
    }
}

void lowerFunctions(Lowering& lowering) {
    const ast::Program& program = lowering.program;
    lowering.module.functions.resize(program.functions.size());
    UniqueNames names(program.functions.size());
    bool hasHandlers = false;
    for (const ast::FunctionId id : program.functions.ids()) {
        const ast::Function& source = program.functions[id];
        if (source.interruptLine) {
            lowering.requireDevices("an interrupt handler", source.span);
            hasHandlers = true;
        }
        // Linking a routine moves the module's functions, so this one is built outside it.
        Function function{.name = names.claim(source.name), .span = source.span, .interruptLine = source.interruptLine};
        FunctionLowering(lowering, source, function).run();
        lowering.module[FunctionId(id.index)] = std::move(function);
    }
    if (hasHandlers) {
        markHandlerAccesses(lowering.module);
    }
}

std::size_t countBindings(const Module& module) {
    std::size_t count = 0;
    for (const Function& function : module.functions) {
        forEachMarker(function, [&](const Marker& marker) { count += marker.bindings.size(); });
    }
    return count;
}

} // namespace

Extent Lowering::extentOf(ast::TypeId type) const {
    const bool holdsBytes = layout.alignmentOf(type) < module.target.wordSize;
    return {layout.sizeOf(type) / (holdsBytes ? 1 : module.target.wordSize), holdsBytes};
}

void Lowering::requireAssembly(Span span) const {
    if (!module.target.hasDevices) {
        throw Error("hand-written assembly is for abCore16 alone; compile with --target abcore16", span);
    }
}

void Lowering::requireDevices(std::string_view what, Span span) const {
    if (!module.target.hasDevices) {
        throw Error(fmt::format("{} needs a machine with devices and interrupts; compile with --target abcore16", what),
                    span);
    }
}

Module lower(const ast::Program& program, const Target& target, const LoweringOptions& options) {
    Module module{.target = target, .entry = FunctionId(program.entry.index), .keepsRecursion = program.keepsRecursion};
    if (program.addressesBytes && target.wordSize == 1) {
        checkInvariant(target.width.bits() == 16, "a program that addresses bytes has words of two");
        module.target.wordSize = 2;
        module.typeDefinitions.emplace_back(facts::ByteCells{});
    }
    for (const ast::Pragma& pragma : program.pragmas) {
        module.pragmas.push_back({pragma.name, pragma.argument, pragma.span});
    }
    Lowering lowering{program,
                      options,
                      module,
                      RoutineLinker(module, printingRoutines()),
                      IdVector<ast::VariableId, Place>(program.variables.size()),
                      IdVector<ast::VariableId, bool>(program.variables.size()),
                      IdVector<ast::ExpressionId, bool>(program.expressions.size()),
                      IdVector<ast::LabelId, LoopExits>(program.labelCount),
                      IdVector<ast::LabelId, Builder::Label>(program.labelCount),
                      IdVector<ast::StatementId, bool>(program.statements.size()),
                      ast::Layout(program.types, target.width, module.target.wordSize)};
    surveyExpressions(lowering);
    surveyStatements(lowering);
    module.marksStatements = lowering.addsMarkers && !options.keepsLocalsInMemory;
    lowerGlobals(lowering);
    lowerFunctions(lowering);
    if (module.marksStatements && countBindings(module) > mostBindingsInProgram) {
        LoweringOptions withoutMarkers = options;
        withoutMarkers.addsMarkers = false;
        return lower(program, target, withoutMarkers);
    }
    return module;
}

} // namespace triad::ir
