// Translates shla's statements.
#include "translator.hpp"
#include "triad/support/internal/invariant.hpp"
#include "triad/support/internal/prefetch.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>
#include <utility>

namespace triad::shla {

using Operator = ast::BinaryOperator;

ast::StatementId Translator::statement(const Node& node) {
    prefetchAfter(&node);
    prefetchAfter(node.token);
    switch (node.kind) {
    case Kind::Assign: {
        const ast::ExpressionId target = place(node[0]);
        return assign(target, expression(node[1]), node.span);
    }
    case Kind::Read:
        return read(node);
    case Kind::Reset:
        return rewind(node.span);
    case Kind::If:
        return program_.add(
            ast::If{expression(node[0]), statement(node[1]), node.has(2) ? statement(node[2]) : ast::StatementId()},
            node.span);
    case Kind::Loop:
        return loop(node);
    case Kind::Stop:
        return stop(node);
    case Kind::Call:
        return call(node);
    case Kind::Block:
        return blockStatement(node);
    default:
        failInvariant("the node is a statement");
    }
}

ast::StatementId Translator::blockStatement(const Node& node) {
    ast::StatementList statements;
    variables_.enter();
    for (const Node* child : node.children) {
        statements.push_back(child->kind == Kind::Variables ? locals(*child, child->span.through(node.span))
                                                            : statement(*child));
    }
    variables_.leave();
    return block(std::move(statements), node.span);
}

ast::StatementId Translator::locals(const Node& variables, Span scope) {
    ast::StatementList statements;
    for (const Node* declarator : variables.children) {
        const ast::ExpressionId initial = declarator->has(1) ? expression((*declarator)[1]) : ast::ExpressionId();
        const ast::VariableId variable =
            declare(*declarator->token, typeOfDeclarator(*declarator), ast::Storage::Local, scope);
        statements.push_back(initial ? assign(use(variable), initial, declarator->span)
                                     : program_.add(ast::Clear{variable}, declarator->span));
    }
    return block(std::move(statements));
}

ast::StatementId Translator::loop(const Node& node) {
    const ast::LabelId outer = std::exchange(innermostLoop_, program_.newLabel());
    const ast::StatementId body = statement(node[0]);
    return program_.add(ast::Loop{std::exchange(innermostLoop_, outer), {}, body}, node.span);
}

ast::StatementId Translator::stop(const Node& node) {
    if (!innermostLoop_) {
        diagnostics_.error(node.token->span, "'stop on' leaves a loop, but there is none round it")
            .note("to skip the rest of a block, put that rest inside an 'if'");
    }
    return program_.add(ast::If{expression(node[0]), program_.add(ast::Break{innermostLoop_}, node.span)}, node.span);
}

void Translator::ensureData(Span span) {
    if (data_) {
        return;
    }
    const bool isLoaded = dataValues_.empty();
    const ast::Storage storage = isLoaded ? ast::Storage::Imported : ast::Storage::Global;
    const ast::TypeId table = program_.types.arrayOf(ast::intType, static_cast<std::int64_t>(dataValues_.size()));
    data_ = program_.variables.add({"DATA", isLoaded ? ast::intType : table, storage, span, dataValues_});
    dataPointer_ = program_.variables.add(
        {"DATPTR", isLoaded ? program_.types.pointerTo(ast::intType) : ast::intType, storage, span});
}

ast::StatementId Translator::read(const Node& node) {
    ensureData(node.span);
    ast::StatementList statements;
    for (const Node* target : node.children) {
        if (options_.checked && !dataValues_.empty()) {
            const ast::ExpressionId count = constant(static_cast<std::int64_t>(dataValues_.size()));
            statements.push_back(
                trapIf(binary(Operator::Equal, use(dataPointer_), count, node.span), Fault::ReadPastData, node.span));
        }
        const ast::ExpressionId next = dataValues_.empty()
                                           ? dereference(use(dataPointer_), ast::Reach::Variables, node.span)
                                           : element(use(data_), use(dataPointer_), node.span);
        statements.push_back(assign(place(*target), next, node.span));
        statements.push_back(increment(use(dataPointer_)));
    }
    return block(std::move(statements), node.span);
}

ast::StatementId Translator::rewind(Span span) {
    if (!readsSomewhere_) {
        return block({}, span);
    }
    ensureData(span);
    return assign(use(dataPointer_), dataValues_.empty() ? addressOf(use(data_)) : constant(0), span);
}

ast::StatementId Translator::call(const Node& node) {
    const auto found = subs_.find(toLower(node.text()));
    if (found == subs_.end()) {
        NearestName nearest(node.text());
        for (const auto& entry : subs_) {
            nearest.consider(entry.second.definition->text());
        }
        if (!isSuspect(node.text())) {
            diagnostics_.error(node.token->span,
                               fmt::format("there is no sub named '{}'{}", node.text(), nearest.suggestion()));
        }
        return block({});
    }
    const Node& definition = *found->second.definition;
    if (node.size() != definition.size() - 1) {
        diagnostics_
            .error(node.span, fmt::format("'{}' takes {}, but is given {}", node.text(),
                                          countOf(definition.size() - 1, "argument"), node.size()))
            .note("it is defined here", definition.token->span);
        return block({});
    }
    ast::ExpressionList arguments;
    for (std::size_t index = 0; index < node.size(); ++index) {
        if (definition[index + 1].kind == Kind::ByReference) {
            passByReference(node[index], definition[index + 1], arguments);
        } else {
            arguments.push_back(expression(node[index]));
        }
    }
    return evaluate(
        program_.add(ast::Call{found->second.function, ast::ArgumentOrder::LeftToRight, std::move(arguments)},
                     ast::voidType, node.span));
}

void Translator::passByReference(const Node& argument, const Node& parameter, ast::ExpressionList& arguments) {
    if (argument.kind != Kind::Name) {
        diagnostics_
            .error(argument.span,
                   fmt::format("'{}' is a 'ref' parameter, so it takes a variable, an element or an array",
                               parameter.text()))
            .note("it is declared here", parameter.span);
        return;
    }
    arguments.push_back(addressOf(place(argument)));
    if (options_.checked && !diagnostics_.hasErrors()) {
        const ast::ExpressionId room = roomOf(*lookUp(argument));
        arguments.push_back(argument.has(0) ? binary(Operator::Subtract, room, expression(argument[0]), argument.span)
                                            : room);
    }
}

} // namespace triad::shla
