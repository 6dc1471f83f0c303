// Finds the untyped parameters that are used as addresses. Through such a parameter `s[i]` and `*s` reach words, so a
// caller that passes a string gets a warning.
//
//     func first(s) { return s[0]; }       s is indexed
//     func head(t) { return first(t); }    and so is t, which is passed on as s
#include "checker.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

class IndexedParameterFinder {
public:
    explicit IndexedParameterFinder(const Model& model) : model_(model) {}

    void run(const Node& program, Diagnostics& diagnostics) {
        visit(program);
        while (!worklist_.empty()) {
            const SymbolId parameter = worklist_.back();
            worklist_.pop_back();
            for (const SymbolId source : passedAs_[parameter]) {
                markIndexed(source, accesses_.at(parameter));
            }
        }
        for (const auto& [argument, parameter] : passedCharacters_) {
            if (const auto access = accesses_.find(parameter); access != accesses_.end()) {
                const std::string_view name = model_[parameter].name;
                diagnostics
                    .advisoryWarning(
                        argument->span,
                        fmt::format("the parameter '{}' has no type, so these characters are read as words", name))
                    .note("they are read or written here", access->second)
                    .note(fmt::format("declare the parameter as 'char *{}'", name));
            }
        }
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
        const SymbolId callee = model_[call[0]].symbol;
        if (!callee || model_[callee].routine == nullptr) {
            return;
        }
        const std::vector<SymbolId>& parameters = model_[callee].routine->parameters;
        for (std::size_t position = 0; position < std::min(call.size() - 1, parameters.size()); ++position) {
            const Node& argument = call[position + 1];
            const TypeId type = model_[argument].type;
            if (const SymbolId source = parameterBehind(argument)) {
                passedAs_[parameters[position]].push_back(source);
            } else if (type && (model_.types.isPointer(type) || model_.types.isArray(type)) &&
                       model_.types.isCharacter(model_.types[type].element)) {
                passedCharacters_.emplace_back(&argument, parameters[position]);
            }
        }
    }

    /// The untyped parameter that an address starts from, as in `s`, `s++` and `s + n`; or none.
    SymbolId parameterBehind(const Node& address) const {
        if (address.kind == Kind::Name) {
            const SymbolId variable = model_[address].symbol;
            return variable && model_[variable].isUntypedParameter ? variable : SymbolId();
        }
        const bool movesAlong =
            address.kind == Kind::Binary ? address.token->isAnyOf({"+", "-"}) : address.token->isAnyOf({"++", "--"});
        return movesAlong ? parameterBehind(address[0]) : SymbolId();
    }

    void markIndexed(SymbolId parameter, Span access) {
        if (parameter && accesses_.emplace(parameter, access).second) {
            worklist_.push_back(parameter);
        }
    }

    const Model& model_;
    /// For each parameter, the untyped parameters of callers that are passed as it.
    std::map<SymbolId, std::vector<SymbolId>> passedAs_;
    std::vector<std::pair<const Node*, SymbolId>> passedCharacters_;
    std::map<SymbolId, Span> accesses_;
    std::vector<SymbolId> worklist_;
};

} // namespace

void warnAboutIndexedParameters(const Model& model, const Unit& unit, Diagnostics& diagnostics) {
    if (unit.tree.mayHave(Kind::Index) || unit.tree.mayHave(Kind::Prefix)) {
        IndexedParameterFinder(model).run(*unit.tree.root, diagnostics);
    }
}

} // namespace triad::ssl
