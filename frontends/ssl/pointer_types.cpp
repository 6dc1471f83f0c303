// Type inference for pointers: a `var` or `int` that is assigned an address anywhere is a pointer throughout.
//
//     char text[8];
//     var p = text;      p is a char *
//     var q = p + 1;     and so is q
//     var n = q - p;     but n stays an int
//
// The variables are decided in topological order, each after those that its values mention. Otherwise `q - p` might be
// judged while only q is known to be a pointer, and n would become one too. Variables that are assigned to one another
// in a cycle are finished with a worklist. That ends, because a variable turns into a pointer at most once.
#include "names.hpp"
#include "typing.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

class PointerInference {
public:
    PointerInference(const Names& names, ast::Program& program)
        : names_(names), program_(program), types_(program.types), variables_(program.variables.size()) {}

    void run(Diagnostics& diagnostics) {
        for (const Assignment& assignment : names_.assignments) {
            variables_[assignment.variable].values.push_back(assignment.value);
            addSources(assignment.variable, *assignment.value);
        }
        const std::vector<ast::VariableId> order = sourcesFirst();
        for (const ast::VariableId variable : order) {
            settle(variable);
        }
        // Only variables that are assigned to one another in a cycle are left.
        while (!newPointers_.empty()) {
            const ast::VariableId pointer = newPointers_.back();
            newPointers_.pop_back();
            for (const ast::VariableId dependant : variables_[pointer].dependants) {
                settle(dependant);
            }
        }
        for (const ast::VariableId variable : order) {
            reportConflict(variable, diagnostics);
        }
    }

private:
    struct Facts {
        SmallVector<const Node*, 2> values;
        SmallVector<ast::VariableId, 2> sources;
        SmallVector<ast::VariableId, 2> dependants;
        const Node* decidingValue = nullptr;
        bool isVisited = false;
    };

    void addSources(ast::VariableId variable, const Node& value) {
        if (value.kind == Kind::Name && names_.variableOf(value)) {
            variables_[variable].sources.push_back(names_.variableOf(value));
            variables_[names_.variableOf(value)].dependants.push_back(variable);
        } else if (value.kind == Kind::Comma) {
            addSources(variable, value[1]);
        } else if (value.kind != Kind::Call) {
            for (const Node* child : value.children.first(value.kind == Kind::Assign ? 1 : value.size())) {
                addSources(variable, *child);
            }
        }
    }

    /// The postorder of a depth-first search, which keeps its own stack since a chain of variables may be long.
    std::vector<ast::VariableId> sourcesFirst() {
        std::vector<ast::VariableId> order;
        std::vector<std::pair<ast::VariableId, std::size_t>> path;
        const auto open = [&](ast::VariableId variable) {
            if (!variables_[variable].isVisited) {
                variables_[variable].isVisited = true;
                path.emplace_back(variable, 0);
            }
        };
        for (const Assignment& assignment : names_.assignments) {
            for (open(assignment.variable); !path.empty();) {
                const auto [variable, next] = path.back();
                if (next < variables_[variable].sources.size()) {
                    ++path.back().second;
                    open(variables_[variable].sources[next]);
                } else {
                    order.push_back(variable);
                    path.pop_back();
                }
            }
        }
        return order;
    }

    /// The first of its values that is a pointer gives a variable its type.
    void settle(ast::VariableId variable) {
        Facts& facts = variables_[variable];
        if (facts.decidingValue != nullptr) {
            return;
        }
        for (const Node* value : facts.values) {
            if (const ast::TypeId type = typeOf(*value); types_.isPointer(type)) {
                program_.variables[variable].type = type;
                facts.decidingValue = value;
                newPointers_.push_back(variable);
                return;
            }
        }
    }

    void reportConflict(ast::VariableId variable, Diagnostics& diagnostics) {
        const Facts& facts = variables_[variable];
        if (facts.decidingValue == nullptr) {
            return;
        }
        const ast::TypeId settled = program_.variables[variable].type;
        for (const Node* value : facts.values) {
            if (const ast::TypeId type = typeOf(*value); types_.isPointer(type) && type != settled) {
                diagnostics
                    .error(value->span, fmt::format("'{}' is given both an '{}' and this '{}'; use a variable for each",
                                                    program_.variables[variable].name, spellType(types_, settled),
                                                    spellType(types_, type)))
                    .note("it takes its type from here", facts.decidingValue->span);
                return;
            }
        }
    }

    ast::TypeId typeOf(const Node& value) { return decay(types_, typeBeforeDecay(value)); }

    ast::TypeId typeBeforeDecay(const Node& value) {
        switch (value.kind) {
        case Kind::Name:
            return names_.variableOf(value) ? program_.variables[names_.variableOf(value)].type : ast::intType;
        case Kind::String:
            return types_.arrayOf(ast::byteType, 1); // the length plays no part here
        case Kind::Index:
            return typeOfElement(types_, typeOf(value[0]), typeOf(value[1]));
        case Kind::Postfix:
        case Kind::Assign:
            return typeOf(value[0]);
        case Kind::Comma:
            return typeOf(value[1]);
        case Kind::Prefix:
            return typeOfPrefix(value);
        case Kind::Conditional:
            return typeOfChoice(types_, typeOf(value[1]), typeOf(value[2]));
        case Kind::Binary:
            return typeOfBinary(value);
        default:
            return ast::intType; // a number, or the result of a call
        }
    }

    ast::TypeId typeOfPrefix(const Node& value) {
        if (value.token->is("&")) {
            return names_.handlers.contains(&value[0]) ? ast::intType
                                                       : typeOfAddress(types_, typeBeforeDecay(value[0]));
        }
        if (value.token->is("*")) {
            return typeOfTarget(types_, typeOf(value[0]));
        }
        return value.token->isAnyOf({"++", "--", "+"}) ? typeOf(value[0]) : ast::intType;
    }

    ast::TypeId typeOfBinary(const Node& value) {
        if (value.token->is("+")) {
            return typeOfSum(types_, typeOf(value[0]), typeOf(value[1]));
        }
        return value.token->is("-") ? typeOfDifference(types_, typeOf(value[0]), typeOf(value[1])) : ast::intType;
    }

    const Names& names_;
    ast::Program& program_;
    ast::TypeTable& types_;
    IdVector<ast::VariableId, Facts> variables_;
    std::vector<ast::VariableId> newPointers_;
};

} // namespace

void inferPointers(const Names& names, ast::Program& program, Diagnostics& diagnostics) {
    PointerInference(names, program).run(diagnostics);
}

} // namespace triad::ssl
