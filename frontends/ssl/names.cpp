// Resolves names. A function sees every global, and a local from its declaration to the function's end.
#include "names.hpp"

#include "triad/support/escapes.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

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
            } else if (item->kind == Kind::Declaration) {
                std::ranges::for_each(item->children, [&](const Node* declarator) { declare(*declarator, globals_); });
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
        return std::move(names_);
    }

private:
    using Table = std::unordered_map<std::string_view, ast::VariableId>;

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

    ast::VariableId lookUp(const Token& name) {
        for (const Table* table : {&locals_, &globals_}) {
            if (const auto found = table->find(name.text); found != table->end()) {
                return found->second;
            }
        }
        if (!tree_.suspects.contains(name.text) && ++implicitCount_ <= limits::warningCount) {
            warnOfImplicit(name);
        }
        return add(name, ast::intType, globals_);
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
        } else if (name.isAnyOf({"true", "false", "NULL"})) {
            warning.note(fmt::format("SSL has no '{}'; write {}", name.text, name.is("true") ? 1 : 0));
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

    void resolve(const Node& node) {
        if (node.kind == Kind::Name) {
            names_.variableOfNode[node.index] = lookUp(*node.token);
            return;
        }
        if (node.kind == Kind::Declarator) {
            if (routine_ != nullptr) {
                declare(node, locals_);
            }
            if (node.has(2)) {
                resolve(node[2]);
                noteAssignment(node, node[2]);
            }
            return;
        }
        // A label is a constant, and has no names.
        for (const Node* child : node.children.subspan(node.kind == Kind::Case ? 1 : 0)) {
            if (child != nullptr) {
                resolve(*child);
            }
        }
        if (node.kind == Kind::Assign && node.token->is("=") && node[0].kind == Kind::Name) {
            noteAssignment(node[0], node[1]);
        } else if (node.kind == Kind::Return && node.has(0) && routine_ != nullptr) {
            routine_->returnsValue = true;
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
    Routine* routine_ = nullptr;
    std::size_t implicitCount_ = 0;
};

} // namespace

Names resolveNames(const Tree& tree, const ast::FrontendInput& input, ast::Program& program) {
    return Resolver(tree, input, program).run();
}

std::string stringValue(const Node& literal, Diagnostics& diagnostics) {
    std::string bytes = unescape(*literal.token, EscapeStyle::C, diagnostics).value_or("");
    for (const Node* part : literal.children) {
        bytes += stringValue(*part, diagnostics);
    }
    return bytes;
}

std::string spellType(const ast::TypeTable& types, ast::TypeId type) {
    if (types.isArray(type)) {
        return fmt::format("{}[{}]", spellType(types, types[type].element), types[type].length);
    }
    std::size_t stars = 0;
    for (; types.isPointer(type); type = types[type].element) {
        ++stars;
    }
    return std::string(type == ast::byteType ? "char" : "int") + (stars > 0 ? " " : "") + std::string(stars, '*');
}

} // namespace triad::ssl
