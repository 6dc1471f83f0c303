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
#include "checker.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

class PointerInference {
public:
    PointerInference(Model& model, const Unit& unit, Checker& checker)
        : model_(model), types_(model.types), unit_(unit), checker_(checker), variables_(model.symbols.size()) {}

    void run(Diagnostics& diagnostics) {
        for (const Assignment& assignment : unit_.assignments) {
            variables_[assignment.variable].values.push_back(assignment.value);
            addSources(assignment.variable, *assignment.value);
        }
        const std::vector<SymbolId> order = sourcesFirst();
        for (const SymbolId variable : order) {
            settle(variable);
        }
        // Only variables that are assigned to one another in a cycle are left.
        while (!newPointers_.empty()) {
            const SymbolId pointer = newPointers_.back();
            newPointers_.pop_back();
            for (const SymbolId dependant : variables_[pointer].dependants) {
                settle(dependant);
            }
        }
        for (const SymbolId variable : order) {
            reportConflict(variable, diagnostics);
        }
    }

private:
    struct Facts {
        SmallVector<const Node*, 2> values;
        SmallVector<SymbolId, 2> sources;
        SmallVector<SymbolId, 2> dependants;
        const Node* decidingValue = nullptr;
        bool isVisited = false;
    };

    void addSources(SymbolId variable, const Node& value) {
        if (const SymbolId source = model_[value].symbol) {
            variables_[variable].sources.push_back(source);
            variables_[source].dependants.push_back(variable);
        } else if (value.kind == Kind::Comma) {
            addSources(variable, value[1]);
        } else if (value.kind != Kind::Call && value.kind != Kind::Cast && value.kind != Kind::SizeOf) {
            for (const Node* child : value.children.first(value.kind == Kind::Assign ? 1 : value.size())) {
                addSources(variable, *child);
            }
        }
    }

    /// The postorder of a depth-first search, which keeps its own stack since a chain of variables may be long.
    std::vector<SymbolId> sourcesFirst() {
        std::vector<SymbolId> order;
        std::vector<std::pair<SymbolId, std::size_t>> path;
        const auto open = [&](SymbolId variable) {
            if (!variables_[variable].isVisited) {
                variables_[variable].isVisited = true;
                path.emplace_back(variable, 0);
            }
        };
        for (const Assignment& assignment : unit_.assignments) {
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

    /// Whether it is made of `int`s and binary operators alone, as most values are. It then needs no full check here.
    bool isPlainArithmetic(const Node& value) const {
        if (value.kind == Kind::Name) {
            const SymbolId symbol = model_[value].symbol;
            return symbol && model_[symbol].type == intType;
        }
        return value.kind == Kind::Number ||
               (value.kind == Kind::Binary && isPlainArithmetic(value[0]) && isPlainArithmetic(value[1]));
    }

    /// The first of its values that is a pointer gives a variable its type.
    void settle(SymbolId variable) {
        Facts& facts = variables_[variable];
        if (facts.decidingValue != nullptr) {
            return;
        }
        for (const Node* value : facts.values) {
            if (const TypeId type = isPlainArithmetic(*value) ? intType : checker_.peekAtType(*value);
                types_.isPointer(type)) {
                model_[variable].type = type;
                facts.decidingValue = value;
                newPointers_.push_back(variable);
                return;
            }
        }
    }

    void reportConflict(SymbolId variable, Diagnostics& diagnostics) {
        const Facts& facts = variables_[variable];
        if (facts.decidingValue == nullptr) {
            return;
        }
        const TypeId settled = model_[variable].type;
        for (const Node* value : facts.values) {
            if (const TypeId type = checker_.peekAtType(*value); types_.isPointer(type) && type != settled) {
                diagnostics
                    .error(value->span, fmt::format("'{}' is given both an {} and this {}; use a variable for each",
                                                    model_[variable].name, types_.quoted(settled), types_.quoted(type)))
                    .note("it takes its type from here", facts.decidingValue->span);
                return;
            }
        }
    }

    Model& model_;
    Types& types_;
    const Unit& unit_;
    Checker& checker_;
    IdVector<SymbolId, Facts> variables_;
    std::vector<SymbolId> newPointers_;
};

} // namespace

void inferPointers(Model& model, const Unit& unit, Checker& checker, Diagnostics& diagnostics) {
    PointerInference(model, unit, checker).run(diagnostics);
}

} // namespace triad::ssl
