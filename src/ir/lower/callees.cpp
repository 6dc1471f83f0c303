// A flow-insensitive control-flow analysis of the kind called 0-CFA, cut down to plain variables.
//
//     void (*on_key)(int) = beep;        on_key may be beep
//     void (*copy)(int) = on_key;        copy may be whatever on_key may
//     table[i].run(7);                   anything that comes from other memory may be any function
//
// Each assignment, initialiser and argument is an edge from a variable to the source of its value. What a variable may
// hold is all that can be reached from it. That is safe as long as every store into the variable is one of those edges.
// So a variable that can be changed in any other way, such as through its address, counts as unknown.
#include "callees.hpp"

#include "triad/support/overloaded.hpp"

namespace triad::ir {

CalleeAnalysis::CalleeAnalysis(const ast::Program& program, const std::vector<ast::ExpressionId>& functionValues,
                               const IdVector<ast::VariableId, bool>& isAddressTaken)
    : program_(program) {
    for (const ast::ExpressionId value : functionValues) {
        const ast::FunctionId function = std::get<ast::FunctionValue>(program[value].node).function;
        if (numbers_.emplace(function, std::ssize(numbered_) + 1).second) {
            numbered_.push_back(function);
            byType_[program[value].type].push_back(function);
        }
    }
    if (numbered_.empty()) {
        return;
    }
    for (const ast::Expression& expression : program.expressions) {
        surveyExpression(expression.node);
    }
    for (const ast::Statement& statement : program.statements) {
        surveyStatement(statement.node);
    }
    for (const ast::VariableId id : program.variables.ids()) {
        const ast::Variable& variable = program.variables[id];
        const bool isOwn = variable.storage == ast::Storage::Local || variable.storage == ast::Storage::Global;
        if (isAddressTaken[id] || !isOwn) {
            noteUnknown(id);
        } else if (variable.initialiser) {
            noteFlow(id, variable.initialiser);
        }
    }
    for (const ast::FunctionId function : numbered_) {
        for (const ast::VariableId parameter : program.functions[function].parameters) {
            noteUnknown(parameter); // the arguments of indirect calls are not followed
        }
    }
}

bool CalleeAnalysis::holdsFunction(ast::VariableId variable) const {
    return variable && program_.types[program_.variables[variable].type].kind == ast::TypeKind::Function;
}

void CalleeAnalysis::noteFlow(ast::VariableId variable, ast::ExpressionId value) {
    if (holdsFunction(variable)) {
        addSources(sourcesOfVariable_[variable], value);
    }
}

void CalleeAnalysis::noteUnknown(ast::VariableId variable) {
    if (holdsFunction(variable)) {
        sourcesOfVariable_[variable].isUnknown = true;
    }
}

void CalleeAnalysis::surveyExpression(const ast::Expression::Node& node) {
    if (const auto* assignment = std::get_if<ast::Assign>(&node)) {
        if (const auto* use = std::get_if<ast::VariableUse>(&program_[assignment->place].node)) {
            noteFlow(use->variable, assignment->value);
        }
    } else if (const auto* call = std::get_if<ast::Call>(&node)) {
        for (std::size_t position = 0; position < call->arguments.size(); ++position) {
            noteFlow(program_.functions[call->function].parameters[position], call->arguments[position]);
        }
    }
}

void CalleeAnalysis::surveyStatement(const ast::Statement::Node& node) {
    if (const auto* unpack = std::get_if<ast::Unpack>(&node)) {
        for (const ast::VariableId variable : unpack->variables) {
            noteUnknown(variable);
        }
    } else if (const auto* assembly = std::get_if<ast::Assembly>(&node)) {
        for (const ast::VariableId global : program_.assemblyCodes[assembly->code].globals) {
            noteUnknown(global);
        }
        for (const ast::AssemblyOperand& operand : assembly->operands) {
            if (const auto* use =
                    operand.place ? std::get_if<ast::VariableUse>(&program_[operand.place].node) : nullptr) {
                noteUnknown(use->variable);
            }
        }
    }
}

void CalleeAnalysis::addSources(Sources& sources, ast::ExpressionId value) const {
    const Overloaded add{
        [&](const ast::FunctionValue& node) { sources.functions.insert(node.function); },
        [&](const ast::VariableUse& node) { sources.variables.insert(node.variable); },
        [&](const ast::Constant& node) { sources.isUnknown = sources.isUnknown || node.value != 0; },
        [&](const ast::Assign& node) { addSources(sources, node.value); },
        [&](const ast::Sequence& node) { addSources(sources, node.value); },
        [&](const ast::Conditional& node) {
            addSources(sources, node.whenTrue);
            addSources(sources, node.whenFalse);
        },
        [&](const auto& /*other*/) { sources.isUnknown = true; },
    };
    std::visit(add, program_[value].node);
}

std::vector<ast::FunctionId> CalleeAnalysis::valuesOf(ast::ExpressionId expression) const {
    Sources found;
    addSources(found, expression);
    std::vector<ast::VariableId> worklist(found.variables.begin(), found.variables.end());
    while (!worklist.empty() && !found.isUnknown) {
        const ast::VariableId variable = worklist.back();
        worklist.pop_back();
        found.isUnknown = !holdsFunction(variable);
        if (const auto entry = sourcesOfVariable_.find(variable); entry != sourcesOfVariable_.end()) {
            const Sources& sources = entry->second;
            found.isUnknown = sources.isUnknown;
            found.functions.insert(sources.functions.begin(), sources.functions.end());
            for (const ast::VariableId source : sources.variables) {
                if (found.variables.insert(source).second) {
                    worklist.push_back(source);
                }
            }
        }
    }
    std::vector<ast::FunctionId> values;
    const auto ofSameType = byType_.find(program_[expression].type);
    if (ofSameType == byType_.end()) {
        return values;
    }
    for (const ast::FunctionId function : ofSameType->second) {
        if (found.isUnknown || found.functions.contains(function)) {
            values.push_back(function);
        }
    }
    return values;
}

} // namespace triad::ir
