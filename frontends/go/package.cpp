// Checks what is declared at the top level, where the order of declarations does not matter.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::go {

void Checker::run() {
    declarePackage();
    if (form_ == Form::Script) {
        for (const Node* item : tree_.root->children) {
            if (item->kind != Kind::Function && item->kind != Kind::List) {
                statement(item);
            }
        }
    }
    // Local constants join the entities meanwhile, so these loops count.
    const std::size_t count = entities_.size();
    for (std::size_t index = 0; index < count; ++index) {
        resolve(entities_[index]);
    }
    for (std::size_t index = 0; index < count; ++index) {
        if (entities_[index].function) {
            defineFunction(entities_[index]);
        }
    }
    defineEntry();

    const auto formatter = package_.find("fmt");
    if (formatter != package_.end() && formatter->second.role == Symbol::Role::Package && !usesFormatter_ &&
        !diagnostics_.hasErrors()) {
        diagnostics_.warning(formatter->second.span, "\"fmt\" is imported and never used");
    }
}

void Checker::declarePackage() {
    for (const Node* item : tree_.root->children) {
        if (item->kind == Kind::List) {
            std::ranges::for_each(item->children, [&](const Node* path) { declareImport(*path); });
        } else if (item->kind == Kind::Function) {
            declareFunction(*item);
        } else if (item->kind == Kind::Constants && form_ == Form::File) {
            declareConstants(*item);
        } else if (item->kind == Kind::Variables && form_ == Form::File) {
            std::ranges::for_each(item->children, [&](const Node* spec) { declarePackageVariables(*spec); });
        }
    }
}

void Checker::declareImport(const Node& path) {
    const std::string_view package = path.text().substr(1, path.text().size() - 2);
    if (package == "fmt") {
        declare({package, path.span, TokenKind::Name}, {Symbol::Role::Package, path.span});
    } else {
        diagnostics_.error(path.span, outsideSubset(fmt::format("the package {}", path.text())))
            .note("only \"fmt\" can be imported");
        reportedNames_.insert(package.substr(package.rfind('/') + 1));
    }
}

void Checker::declareFunction(const Node& function) {
    Entity& entity = entities_.emplace_back(Entity{&function});
    entity.function = program_.functions.add({std::string(function.text()), function.token->span});
    const bool runsByItself = form_ == Form::File && function.token->isAnyOf({"init", "main"});
    if (runsByItself && function[0].size() + function[1].size() > 0) {
        diagnostics_.error(function.token->span,
                           fmt::format("'{0}' has no parameters and no results; write 'func {0}()'", function.text()));
    }
    if (runsByItself && function.token->is("init")) {
        initFunctions_.push_back(&entity);
    } else {
        declare(*function.token, {Symbol::Role::Function, function.token->span, {}, &entity});
    }
}

void Checker::declarePackageVariables(const Node& spec) {
    const bool sharesOneValue = spec.has(2) && spec[2].size() != spec[0].size();
    Entity* entity = nullptr;
    for (std::size_t position = 0; position < spec[0].size(); ++position) {
        if (entity == nullptr || !sharesOneValue) {
            entity = &entities_.emplace_back(Entity{&spec, nullptr, position});
        }
        const Token& name = *spec[0][position].token;
        entity->variables.push_back(newVariable(name, ast::voidType, spec.span));
        declare(name, {Symbol::Role::Variable, name.span, entity->variables.back(), entity});
    }
}

void Checker::resolve(Entity& entity, const Token* mention) {
    if (entity.state == Entity::State::Checking && mention != nullptr) {
        diagnostics_.error(mention->span, fmt::format("'{}' is defined in terms of itself", mention->text));
    }
    if (entity.state != Entity::State::Waiting) {
        return;
    }
    entity.state = Entity::State::Checking;
    const Context outer = std::exchange(context_, {&entity, std::nullopt, false});
    if (entity.function) {
        resolveSignature(entity);
    } else if (entity.variables.empty()) {
        resolveConstant(entity);
    } else {
        resolveVariables(entity);
    }
    context_ = outer;
    entity.state = Entity::State::Checked;
}

void Checker::resolveVariables(Entity& entity) {
    const Node& spec = *entity.declaration;
    const ast::TypeId declared = spec.has(1) ? typeNamed(spec[1]) : ast::TypeId();
    for (const ast::VariableId variable : entity.variables) {
        program_.variables[variable].type = declared ? declared : ast::voidType;
    }
    if (!spec.has(2)) {
        return;
    }
    ast::StatementList code = gathered([&] {
        const bool hasOwnValue = spec[2].size() == spec[0].size();
        const Operands values =
            hasOwnValue ? Operands{expression(spec[2][entity.position])} : valuesFor(spec[2], spec[0].size());
        for (std::size_t index = 0; index < values.size(); ++index) {
            const ast::TypeId type = spec.has(1) ? declared : defaultType(values[index]);
            program_.variables[entity.variables[index]].type = type ? type : ast::voidType;
            initialise(entity.variables[index], values[index], spec.span);
        }
    });
    entity.initialisation = code.empty() ? ast::StatementId() : block(std::move(code));
}

void Checker::resolveSignature(Entity& entity) {
    const Node& function = *entity.declaration;
    const auto typeOfField = [&](const Node& field) {
        const ast::TypeId type = typeNamed(field[1]);
        return type ? type : ast::voidType;
    };
    for (const Node* parameter : function[0].children) {
        const ast::TypeId type = typeOfField(*parameter);
        const bool isNamed = parameter->has(0) && !parameter->token->is("_");
        const ast::VariableId variable = program_.variables.add({std::string(isNamed ? parameter->text() : ""),
                                                                 type,
                                                                 ast::Storage::Local,
                                                                 parameter->token->span,
                                                                 {},
                                                                 function.span});
        program_.functions[entity.function].parameters.push_back(variable);
    }
    for (const Node* result : function[1].children) {
        const ast::TypeId type = typeOfField(*result);
        program_.functions[entity.function].results.push_back(type);
    }
}

void Checker::defineFunction(Entity& entity) {
    const Node& function = *entity.declaration;
    function_ = context_.entity = &entity;
    namedResults_.clear();
    labels_.clear();
    bool terminates = false;
    ast::StatementList code = gathered([&] {
        const Scope scope(*this, function.span);
        for (std::size_t index = 0; index < function[0].size(); ++index) {
            if (const Node& field = function[0][index]; field.has(0)) {
                declare(*field.token, {Symbol::Role::Variable, field.token->span,
                                       program_.functions[entity.function].parameters[index]});
            }
        }
        for (std::size_t index = 0; index < function[1].size() && function[1][index].has(0); ++index) {
            const Token& name = *function[1][index].token;
            namedResults_.push_back(newVariable(name, program_.functions[entity.function].results[index], name.span));
            program_.variables[namedResults_.back()].mayGoUnused = true;
            declare(name, {Symbol::Role::Variable, name.span, namedResults_.back()});
            emit(program_.add(ast::Clear{namedResults_.back()}, {}));
        }
        terminates = statements(function[2].children);
    });
    program_.functions[entity.function].body = block(std::move(code), function[2].span);
    if (!terminates && function[1].size() > 0 && parsedCleanly_) {
        diagnostics_.error({function.span.end - 1, function.span.end},
                           fmt::format("'{}' can reach its end without a 'return'", function.text()));
    }
}

void Checker::callWithoutArguments(const Entity& function) {
    emit(evaluate(program_.add(ast::Call{function.function}, ast::voidType, {})));
}

void Checker::defineEntry() {
    const auto main = package_.find("main");
    const bool hasMain = main != package_.end() && main->second.role == Symbol::Role::Function;
    if (form_ == Form::File) {
        initialiseInOrder();
        std::ranges::for_each(initFunctions_, [&](const Entity* function) { callWithoutArguments(*function); });
        if (hasMain) {
            callWithoutArguments(*main->second.entity);
        } else if (parsedCleanly_) {
            NearestName nearest("main");
            std::ranges::for_each(package_, [&](const auto& entry) { nearest.consider(entry.first); });
            diagnostics_.error(nearest.best() ? package_.at(*nearest.best()).span : tree_.tokens[0].span,
                               "the program has no 'func main()'");
        }
    } else if (hasMain && std::ranges::count(tree_.tokens, "main", &Token::text) == 1) {
        diagnostics_.error(main->second.span, "nothing calls 'main', as a script runs its top-level statements")
            .note("start the file with 'package main'");
    }
    program_.entry = program_.functions.add({.name = ".start", .body = block(std::move(code_))});
}

} // namespace triad::go
