// A `var` or `int` that is assigned an address anywhere is a pointer throughout. Variables are settled after those that
// their values mention, so that `p - q` is never judged while only one of the two is known to be a pointer.
#include "names.hpp"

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
        // Only variables that are assigned to one another in a ring are left.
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
        if (value.kind == Kind::Name) {
            variables_[variable].sources.push_back(names_.variableOf(value));
            variables_[names_.variableOf(value)].dependants.push_back(variable);
        } else if (value.kind != Kind::Call) {
            for (const Node* child : value.children.first(value.kind == Kind::Assign ? 1 : value.size())) {
                addSources(variable, *child);
            }
        }
    }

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

    void settle(ast::VariableId variable) {
        Facts& facts = variables_[variable];
        for (const Node* value : facts.values) {
            if (const ast::TypeId type = facts.decidingValue == nullptr ? typeOf(*value) : ast::intType;
                types_.isPointer(type)) {
                program_.variables[variable].type = type;
                facts.decidingValue = value;
                newPointers_.push_back(variable);
            }
        }
    }

    void reportConflict(ast::VariableId variable, Diagnostics& diagnostics) {
        const Facts& facts = variables_[variable];
        const ast::TypeId settled = program_.variables[variable].type;
        for (const Node* value : facts.values) {
            if (const ast::TypeId type = facts.decidingValue != nullptr ? typeOf(*value) : settled;
                types_.isPointer(type) && type != settled) {
                diagnostics
                    .error(value->span, fmt::format("'{}' is given both an '{}' and this '{}'; use a variable for each",
                                                    program_.variables[variable].name, spellType(types_, settled),
                                                    spellType(types_, type)))
                    .note("it takes its type from here", facts.decidingValue->span);
                return;
            }
        }
    }

    ast::TypeId pointee(ast::TypeId type) const { return types_.isPointer(type) ? types_[type].element : ast::intType; }

    /// Follows the rules of expressions.cpp, as far as pointers go.
    ast::TypeId typeOf(const Node& value) {
        switch (value.kind) {
        case Kind::Name: {
            const ast::TypeId type = program_.variables[names_.variableOf(value)].type;
            return types_.isArray(type) ? types_.pointerTo(types_[type].element) : type;
        }
        case Kind::String:
            return types_.pointerTo(ast::byteType);
        case Kind::Index:
            return pointee(typeOf(value[0]));
        case Kind::Postfix:
        case Kind::Assign:
            return typeOf(value[0]);
        case Kind::Prefix:
            return typeOfPrefix(value);
        case Kind::Conditional: {
            const ast::TypeId first = typeOf(value[1]);
            return types_.isPointer(first) ? first : typeOf(value[2]);
        }
        case Kind::Binary:
            return value.token->isAnyOf({"+", "-"}) ? typeOfSum(value) : ast::intType;
        default:
            return ast::intType;
        }
    }

    ast::TypeId typeOfPrefix(const Node& value) {
        const ast::TypeId operand = typeOf(value[0]);
        if (value.token->is("&")) {
            const bool isArray =
                value[0].kind == Kind::Name && types_.isArray(program_.variables[names_.variableOf(value[0])].type);
            return isArray || value[0].kind == Kind::String ? operand : types_.pointerTo(operand);
        }
        return value.token->is("*")                      ? pointee(operand)
               : value.token->isAnyOf({"++", "--", "+"}) ? operand
                                                         : ast::intType;
    }

    ast::TypeId typeOfSum(const Node& value) {
        const ast::TypeId left = typeOf(value[0]);
        const ast::TypeId right = typeOf(value[1]);
        if (types_.isPointer(left) && !types_.isPointer(right)) {
            return left;
        }
        return value.token->is("+") && types_.isPointer(right) && !types_.isPointer(left) ? right : ast::intType;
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
