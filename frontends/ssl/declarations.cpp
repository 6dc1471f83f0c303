// Translates SSL's functions, its top-level code and the initialisers of its variables.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <array>
#include <fmt/core.h>
#include <utility>

namespace triad::ssl {

void Translator::run() {
    assignInterruptLines();
    for (const Routine& routine : names_.routines) {
        if (routine.returnsValue && !routine.definition->has(0)) {
            program_.functions[routine.id].results = {ast::intType};
        }
    }
    defineEntry();
    for (const Routine& routine : names_.routines) {
        defineFunction(routine);
    }
}

/// Handlers that name their line choose first.
void Translator::assignInterruptLines() {
    std::array<const Node*, 16> owners{};
    for (const bool wantsNumbered : {true, false}) {
        for (const Routine& routine : names_.routines) {
            const Node& definition = *routine.definition;
            if (!definition.has(0) || definition[0].has(0) != wantsNumbered) {
                continue;
            }
            const Word firstFree = std::ranges::find(owners, nullptr) - owners.begin();
            const Word line = wantsNumbered
                                  ? evaluateConstant(definition[0][0], wordWidth, diagnostics_).value_or(firstFree)
                                  : firstFree;
            if (line < 0 || line >= std::ssize(owners)) {
                diagnostics_.error(definition[0].span,
                                   fmt::format("the interrupt lines are numbered from 0 to {}", owners.size() - 1));
            } else if (const Node* owner = std::exchange(owners[static_cast<std::size_t>(line)], &definition)) {
                diagnostics_.error(definition[0].span, fmt::format("line {} already has a handler", line))
                    .note("it is this one", owner->token->span);
            } else if (definition.size() > 2) {
                diagnostics_.error(definition[2].span, "an interrupt handler has no parameters");
            }
            program_.functions[routine.id].interruptLine = static_cast<int>(line);
        }
    }
}

void Translator::defineEntry() {
    ast::StatementList code;
    for (const Node* item : tree_.root->children) {
        if (item->kind != Kind::Function) {
            isUnderControl_ = item->kind != Kind::Declaration;
            code.push_back(statement(item));
        }
    }
    labels_.finish();
    const auto main = names_.functions.find("main");
    if (main != names_.functions.end() && !hasCalledMain_) {
        const ast::Function& function = program_.functions[main->second];
        if (!function.parameters.empty() || function.interruptLine) {
            diagnostics_.error(function.span, "'main' is called with no arguments; write 'func main()'");
        }
        code.push_back(evaluate(program_.add(ast::Call{main->second}, ast::voidType, {})));
    } else if (!diagnostics_.hasErrors() && !hasPrinted_ && !hasCalled_) {
        NearestName nearest("main");
        for (const auto& entry : names_.functions) {
            nearest.consider(entry.first);
        }
        const Span span =
            nearest.best() ? program_.functions[names_.functions.at(*nearest.best())].span : tree_.tokens.back().span;
        diagnostics_.warning(span, "there is no 'func main()', so no function will run");
    }
    program_.entry = program_.functions.add({.name = ".start", .body = block(std::move(code))});
}

void Translator::defineFunction(const Routine& routine) {
    routine_ = &routine;
    const Node& body = (*routine.definition)[1];
    ast::StatementList code;
    for (const ast::VariableId local : routine.locals) {
        if (!program_.types.isArray(program_.variables[local].type)) {
            code.push_back(program_.add(ast::Clear{local}, {}));
        }
    }
    code.push_back(statement(&body));
    labels_.finish();
    program_.functions[routine.id].body = block(std::move(code), body.span);
}

ast::ExpressionList Translator::initialValues(const Node& node, ast::TypeId type) {
    const ast::Type array = program_.types[type];
    if (array.kind != ast::TypeKind::Array) {
        return {stored(node, type)};
    }
    ast::ExpressionList values;
    if (node.kind == Kind::List) {
        for (const Node* each : node.children) {
            values.push_back(stored(*each, array.element));
        }
    } else if (node.kind == Kind::String && array.element == ast::byteType) {
        for (const char byte : stringValue(node, diagnostics_)) {
            values.push_back(constant(static_cast<unsigned char>(byte), node.span));
        }
        // As in C, the NUL is left out if the text fills the array.
        if (std::ssize(values) < array.length) {
            values.push_back(constant(0, node.span));
        }
    } else {
        diagnostics_.error(node.span,
                           "an array's values go in braces, as in '{1, 2, 3}'; only a 'char' array takes a string");
    }
    if (std::ssize(values) > array.length) {
        diagnostics_.error(
            node.span, fmt::format("there are {} values, but the array has room for {}", values.size(), array.length));
    }
    return values;
}

bool Translator::initialiseStatically(ast::VariableId variable, const ast::ExpressionList& values) {
    // After a label or a `goto`, the declaration may be run twice, or be skipped.
    const bool runsExactlyOnce = routine_ == nullptr && !isUnderControl_ && labels_.isEmpty();
    if (!runsExactlyOnce || hasCalled_ || isMentioned_[variable]) {
        return false;
    }
    const Word mask = program_.types.scalarOf(program_.variables[variable].type) == ast::byteType ? 0xFF : -1;
    std::vector<Word> words;
    for (const ast::ExpressionId each : values) {
        const std::optional<Word> word = ast::constantValue(program_, each);
        if (!word) {
            return false;
        }
        words.push_back(*word & mask);
    }
    program_.variables[variable].initial = std::move(words);
    return true;
}

ast::StatementId Translator::declarator(const Node& node) {
    if (!node.has(2)) {
        return block({});
    }
    const ast::VariableId variable = names_.variableOf(node);
    const ast::TypeId type = program_.variables[variable].type;
    const ast::ExpressionList values = initialValues(node[2], type);
    const bool isStatic = initialiseStatically(variable, values);
    isMentioned_[variable] = true;
    if (isStatic || !program_.types.isArray(type)) {
        return isStatic ? block({}) : assign(use(variable), values[0], node.span);
    }
    ast::StatementList code;
    if (std::ssize(values) < program_.types[type].length) {
        code.push_back(program_.add(ast::Clear{variable}, node.span));
    }
    for (std::size_t position = 0; position < values.size(); ++position) {
        code.push_back(assign(element(use(variable), constant(static_cast<Word>(position)), node.span),
                              values[position], node.span));
    }
    return block(std::move(code), node.span);
}

} // namespace triad::ssl
