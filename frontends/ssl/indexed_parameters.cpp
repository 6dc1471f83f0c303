// Finds the untyped parameters that are used as addresses. Through such a parameter `s[i]` and `*s` reach words, so a
// caller that passes a string gets a warning.
//
//     func first(s) { return s[0]; }       s is indexed
//     func head(t) { return first(t); }    and so is t, which is passed on as s
#include "names.hpp"

namespace triad::ssl {
namespace {

class IndexedParameterFinder {
public:
    IndexedParameterFinder(const Names& names, const ast::Program& program) : names_(names), program_(program) {}

    std::map<ast::VariableId, Span> run() {
        for (const Routine& routine : names_.routines) {
            const auto declarators = routine.definition->children.subspan(2);
            for (std::size_t position = 0; position < declarators.size(); ++position) {
                if (!declarators[position]->has(0)) {
                    untyped_.insert(program_.functions[routine.id].parameters[position].index);
                }
            }
            visit((*routine.definition)[1]);
        }
        while (!worklist_.empty()) {
            const ast::VariableId parameter = worklist_.back();
            worklist_.pop_back();
            for (const ast::VariableId source : passedAs_[parameter]) {
                markIndexed(source, accesses_.at(parameter));
            }
        }
        return std::move(accesses_);
    }

private:
    void visit(const Node& node) {
        if (node.kind == Kind::Index || (node.kind == Kind::Prefix && node.token->is("*"))) {
            markIndexed(parameterBehind(node[0]), node.span);
        } else if (node.kind == Kind::Call) {
            visitCall(node);
        }
        for (const Node* child : node.children) {
            if (child != nullptr) {
                visit(*child);
            }
        }
    }

    void visitCall(const Node& call) {
        const auto callee = names_.functions.find(call.text());
        if (callee == names_.functions.end()) {
            return;
        }
        const std::vector<ast::VariableId>& parameters = program_.functions[callee->second].parameters;
        for (std::size_t position = 0; position < std::min(call.size(), parameters.size()); ++position) {
            if (const ast::VariableId source = parameterBehind(call[position])) {
                passedAs_[parameters[position]].push_back(source);
            }
        }
    }

    /// The untyped parameter that an address starts from, as in `s`, `s++` and `s + n`; or none.
    ast::VariableId parameterBehind(const Node& address) const {
        if (address.kind == Kind::Name) {
            const ast::VariableId variable = names_.variableOf(address);
            return variable && untyped_.contains(variable.index) ? variable : ast::VariableId();
        }
        const bool movesAlong =
            address.kind == Kind::Binary ? address.token->isAnyOf({"+", "-"}) : address.token->isAnyOf({"++", "--"});
        return movesAlong ? parameterBehind(address[0]) : ast::VariableId();
    }

    void markIndexed(ast::VariableId parameter, Span access) {
        if (parameter && accesses_.emplace(parameter, access).second) {
            worklist_.push_back(parameter);
        }
    }

    const Names& names_;
    const ast::Program& program_;
    std::unordered_set<std::uint32_t> untyped_;
    /// For each parameter, the untyped parameters of callers that are passed as it.
    std::map<ast::VariableId, std::vector<ast::VariableId>> passedAs_;
    std::map<ast::VariableId, Span> accesses_;
    std::vector<ast::VariableId> worklist_;
};

} // namespace

std::map<ast::VariableId, Span> findIndexedParameters(const Names& names, const ast::Program& program) {
    return IndexedParameterFinder(names, program).run();
}

} // namespace triad::ssl
