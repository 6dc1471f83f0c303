// Resolves names. A function sees every global, and a local from its declaration to the function's end.
//
// A name that nothing declares becomes a new global. But `true`, `false`, `NULL` and the name of an interrupt handler
// have a predefined meaning, which they keep unless the program assigns to them somewhere.
#include "names.hpp"

#include "device_header.hpp"
#include "triad/support/text.hpp"
#include "typing.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

std::optional<Word> predefinedValue(const Token& name) {
    if (name.is("true")) {
        return 1;
    }
    return name.is("false") || name.is("NULL") ? std::optional<Word>(0) : std::nullopt;
}

class Resolver {
public:
    Resolver(const Tree& tree, const ast::FrontendInput& input, ast::Program& program)
        : tree_(tree), diagnostics_(input.diagnostics), program_(program) {
        names_.variableOfNode.resize(tree.nodeCount);
    }

    Names run() {
        for (const Node* item : tree_.root->children) {
            if (item->kind == Kind::Function) {
                declareFunction(*item);
            } else {
                declareGlobalsIn(*item);
            }
        }
        auto routine = names_.routines.begin();
        for (const Node* item : tree_.root->children) {
            if (item->kind == Kind::Function) {
                resolveFunction(*routine++);
            } else {
                resolve(*item);
            }
        }
        resolvePredefinedNames();
        return std::move(names_);
    }

private:
    using Table = std::unordered_map<std::string_view, ast::VariableId>;

    /// Blocks make no scopes, so a declaration anywhere in top-level code is that of a global.
    void declareGlobalsIn(const Node& node) {
        if (node.kind == Kind::Declarator) {
            declare(node, globals_);
            return;
        }
        for (const Node* child : node.children) {
            if (child != nullptr) {
                declareGlobalsIn(*child);
            }
        }
    }

    void declareFunction(const Node& definition) {
        const ast::FunctionId id = program_.functions.add({std::string(definition.text()), definition.token->span});
        names_.routines.push_back({&definition, id});
        if (const auto [earlier, isNew] = names_.functions.emplace(definition.text(), id); !isNew) {
            diagnostics_
                .error(definition.token->span, fmt::format("the function '{}' is already defined", definition.text()))
                .note("the first definition is here", program_.functions[earlier->second].span);
        }
    }

    void resolveFunction(Routine& routine) {
        routine_ = &routine;
        for (const Node* parameter : routine.definition->children.subspan(2)) {
            if (locals_.contains(parameter->text())) {
                diagnostics_.error(parameter->token->span,
                                   fmt::format("there are two parameters named '{}'", parameter->text()));
            }
            const ast::TypeId element = declaredScalar(parameter->children[0]);
            const ast::VariableId variable =
                add(*parameter->token, parameter->has(1) ? program_.types.pointerTo(element) : element, locals_);
            program_.functions[routine.id].parameters.push_back(variable);
            if (!parameter->has(0)) {
                untypedParameters_.insert(variable.index);
            }
        }
        resolve((*routine.definition)[1]);
        locals_ = Table();
        routine_ = nullptr;
    }

    ast::TypeId declaredScalar(const Node* type) {
        if (type != nullptr && type->has(0)) {
            return program_.types.pointerTo(declaredScalar(type->children[0]));
        }
        return type != nullptr && type->token->is("char") ? ast::byteType : ast::intType;
    }

    std::int64_t declaredLength(const Node& declarator) {
        constexpr std::int64_t mostElements = 32767;
        const Node& size = declarator[1];
        if (!size.has(0) && declarator.has(2) && declarator[2].kind == Kind::String) {
            Diagnostics reportedLater(noSources_);
            return static_cast<std::int64_t>(stringValue(declarator[2], reportedLater).size()) + 1;
        }
        const bool isCounted = !size.has(0) && declarator.has(2) && declarator[2].kind == Kind::List;
        const std::optional<Word> length = size.has(0) ? evaluateConstant(size[0], wordWidth, diagnostics_)
                                           : isCounted ? static_cast<Word>(declarator[2].size())
                                                       : 0;
        if (length && (*length <= 0 || *length > mostElements)) {
            diagnostics_.error(size.span, fmt::format("an array needs a size from 1 to the limit of {}", mostElements));
        }
        return length && *length > 0 ? *length : mostElements;
    }

    ast::VariableId add(const Token& name, ast::TypeId type, Table& table) {
        const bool isLocal = &table == &locals_;
        const Span scope = isLocal ? name.span.through(routine_->definition->span) : Span();
        return table[name.text] = program_.variables.add({std::string(name.text),
                                                          type,
                                                          isLocal ? ast::Storage::Local : ast::Storage::Global,
                                                          name.span,
                                                          {},
                                                          scope});
    }

    /// Declaring a name again names the same variable.
    void declare(const Node& declarator, Table& table) {
        const ast::TypeId scalar = declaredScalar(declarator.children[0]);
        const ast::TypeId type =
            declarator.has(1) ? program_.types.arrayOf(scalar, declaredLength(declarator)) : scalar;
        const auto earlier = table.find(declarator.text());
        if (earlier != table.end() && program_.variables[earlier->second].type == type) {
            names_.variableOfNode[declarator.index] = earlier->second;
            return;
        }
        if (earlier != table.end()) {
            const ast::Variable& first = program_.variables[earlier->second];
            diagnostics_
                .error(declarator.token->span, fmt::format("'{}' is already declared as '{}'", first.name,
                                                           spellType(program_.types, first.type)))
                .note("the first declaration is here; blocks do not make new scopes in SSL", first.span);
        }
        names_.variableOfNode[declarator.index] = add(*declarator.token, type, table);
        if (routine_ != nullptr) {
            routine_->locals.push_back(names_.variableOf(declarator));
        }
    }

    /// Returns no variable if there is none of this name in scope.
    ast::VariableId lookUp(std::string_view name) const {
        for (const Table* table : {&locals_, &globals_}) {
            if (const auto found = table->find(name); found != table->end()) {
                return found->second;
            }
        }
        return {};
    }

    bool namesHandler(const Token& name) const {
        const auto function = names_.functions.find(name.text);
        return function != names_.functions.end() && names_.routines[function->second.index].definition->has(0);
    }

    void resolveName(const Node& name, bool mustBeVariable) {
        ast::VariableId& variable = names_.variableOfNode[name.index] = lookUp(name.text());
        if (variable) {
            return;
        }
        if (!mustBeVariable && (predefinedValue(*name.token) || namesHandler(*name.token))) {
            undecided_.push_back(&name);
            return;
        }
        if (!tree_.suspects.contains(name.text()) && ++implicitCount_ <= limits::warningCount) {
            warnOfImplicit(*name.token);
        }
        variable = add(*name.token, ast::intType, globals_);
    }

    /// By now every assignment has been seen, and has made a global of the name that it assigns to.
    void resolvePredefinedNames() {
        for (const Node* name : undecided_) {
            if (const ast::VariableId global = lookUp(name->text())) {
                names_.variableOfNode[name->index] = global;
            } else if (namesHandler(*name->token)) {
                names_.handlers[name] = names_.functions.at(name->text());
            } else {
                names_.constants[name] = *predefinedValue(*name->token);
            }
        }
    }

    void warnOfImplicit(const Token& name) {
        NearestName nearest(name.text);
        for (const Table* table : {&locals_, &globals_}) {
            for (const auto& entry : *table) {
                nearest.consider(entry.first);
            }
        }
        Diagnostic& warning =
            diagnostics_.warning(name.span, fmt::format("'{}' is not declared, so it is taken as a new global{}",
                                                        name.text, nearest.suggestion()));
        if (names_.functions.contains(name.text)) {
            warning.note(fmt::format("to call the function, write '{}()'", name.text));
        } else if (isDefinedInDeviceHeader(name.text)) {
            warning.note(fmt::format("for the device's address, add '#include \"{}\"'", deviceHeaderName));
        } else if (name.isAnyOf({"TRUE", "True", "FALSE", "False"})) {
            warning.note(fmt::format("for the truth value, write '{}'", toLower(name.text)));
        } else if (!nearest.best()) {
            warning.note(fmt::format("declare it with 'var {};'", name.text));
        }
    }

    void noteAssignment(const Node& target, const Node& value) {
        const ast::VariableId variable = names_.variableOf(target);
        if (program_.variables[variable].type == ast::intType && !untypedParameters_.contains(variable.index)) {
            names_.assignments.push_back({variable, &value});
        }
    }

    /// Whether the first operand of this node has to be a variable, if it is a name.
    bool needsVariable(const Node& node) const {
        if (node.kind == Kind::Prefix && node.token->is("&")) {
            return !namesHandler(*node[0].token);
        }
        return node.kind == Kind::Assign || node.kind == Kind::Postfix ||
               (node.kind == Kind::Prefix && node.token->isAnyOf({"++", "--"}));
    }

    void resolve(const Node& node) {
        switch (node.kind) {
        case Kind::Name:
            return resolveName(node, false);
        case Kind::Declarator:
            return resolveDeclarator(node);
        case Kind::For:
            return resolveLoop(node);
        case Kind::Case:
            resolveLabel(node.children[0]);
            return resolveAll(node.children.subspan(1));
        default:
            break;
        }
        if (needsVariable(node) && node[0].kind == Kind::Name) {
            resolveName(node[0], true);
            resolveAll(node.children.subspan(1));
        } else {
            resolveAll(node.children);
        }
        if (node.kind == Kind::Assign && node.token->is("=") && node[0].kind == Kind::Name) {
            noteAssignment(node[0], node[1]);
        } else if (node.kind == Kind::Return && node.has(0) && routine_ != nullptr) {
            routine_->returnsValue = true;
        }
    }

    void resolveAll(std::span<const Node* const> nodes) {
        for (const Node* node : nodes) {
            if (node != nullptr) {
                resolve(*node);
            }
        }
    }

    void resolveDeclarator(const Node& declarator) {
        if (routine_ != nullptr) {
            declare(declarator, locals_);
        }
        if (declarator.has(2)) {
            resolve(declarator[2]);
            noteAssignment(declarator, declarator[2]);
        }
    }

    /// A label is a constant, so any name in it but `true` and the like is an error, which is reported later.
    void resolveLabel(const Node* label) {
        if (label == nullptr) {
            return;
        }
        if (label->kind == Kind::Name && predefinedValue(*label->token)) {
            resolveName(*label, false);
        }
        std::ranges::for_each(label->children, [&](const Node* part) { resolveLabel(part); });
    }

    void resolveLoop(const Node& loop) {
        const std::size_t outerCount = counters_.size();
        if (loop.has(0)) {
            resolve(loop[0]);
            addCounters(loop[0]);
        }
        resolveAll(loop.children.subspan(1));
        counters_.resize(outerCount);
    }

    /// Takes the variables that the first clause of a `for` sets.
    void addCounters(const Node& clause) {
        if (clause.kind == Kind::Declaration) {
            for (const Node* declarator : clause.children) {
                warnIfCounterOfOuterLoop(*declarator);
                counters_.push_back(declarator);
            }
        } else if (clause[0].kind == Kind::Assign && clause[0][0].kind == Kind::Name) {
            counters_.push_back(&clause[0][0]);
        }
    }

    void warnIfCounterOfOuterLoop(const Node& declarator) {
        const auto outer = std::ranges::find_if(counters_, [&](const Node* counter) {
            return names_.variableOf(*counter) == names_.variableOf(declarator);
        });
        if (outer != counters_.end()) {
            diagnostics_
                .advisoryWarning(
                    declarator.token->span,
                    fmt::format("this '{}' is the outer loop's counter, not a new variable", declarator.text()))
                .note("the outer loop is here", (*outer)->token->span)
                .note("blocks do not make new scopes in SSL, so give the inner counter another name");
        }
    }

    const Tree& tree_;
    Diagnostics& diagnostics_;
    ast::Program& program_;
    SourceSet noSources_;
    Names names_;
    Table globals_;
    Table locals_;
    std::unordered_set<std::uint32_t> untypedParameters_;
    std::vector<const Node*>
        undecided_; ///< the Names that have a predefined meaning, unless they turn out to be assigned
    std::vector<const Node*> counters_; ///< the Names and Declarators that the `for` loops around this node start with
    Routine* routine_ = nullptr;
    std::size_t implicitCount_ = 0;
};

} // namespace

Names resolveNames(const Tree& tree, const ast::FrontendInput& input, ast::Program& program) {
    return Resolver(tree, input, program).run();
}

} // namespace triad::ssl
