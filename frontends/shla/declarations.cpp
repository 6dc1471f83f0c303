// Translates shla's pragmas, variables, data and subs.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::shla {
namespace {

constexpr WordWidth defaultWidth{10};

std::string_view takeWord(std::string_view& text) {
    text = trim(text);
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text = trim(text.substr(word.size()));
    return word;
}

std::optional<ast::Pragma> readPragma(const Token& line, Diagnostics& diagnostics) {
    std::string_view rest = line.text.substr(1);
    if (!equalsIgnoringCase(takeWord(rest), "pragma")) {
        diagnostics.error(line.span, "only '#pragma' may follow a '#'").note("a comment starts with '//'");
        return std::nullopt;
    }
    const std::string name = toLower(takeWord(rest));
    if (rest.empty()) {
        diagnostics.error(line.span, "a pragma needs a name and an argument, as in '#pragma print total'");
        return std::nullopt;
    }
    return ast::Pragma{name, std::string(rest), line.span};
}

std::optional<WordWidth> widthIn(const ast::Pragma& pragma, Diagnostics& diagnostics) {
    const std::optional<std::uint64_t> bits = parseUnsigned(pragma.argument);
    if (!bits || *bits < WordWidth::narrowest || *bits > WordWidth::widest) {
        diagnostics.error(pragma.span,
                          fmt::format("a word has from {} to {} bits", WordWidth::narrowest, WordWidth::widest));
        return std::nullopt;
    }
    return WordWidth(static_cast<int>(*bits));
}

} // namespace

ast::Program translate(const Tree& tree, const ast::FrontendInput& input) {
    ast::Program program(defaultWidth);
    for (const Node* declaration : tree.root->children) {
        if (auto pragma =
                declaration->kind == Kind::Pragma ? readPragma(*declaration->token, input.diagnostics) : std::nullopt) {
            if (pragma->name == "bits") {
                program.width = widthIn(*pragma, input.diagnostics).value_or(program.width);
            }
            program.pragmas.push_back(std::move(*pragma));
        }
    }
    program.width = input.options.width.value_or(program.width);
    program.reserveFor(tree.nodeCount);
    Translator(tree, input, program).run();
    return program;
}

void Translator::run() {
    const bool parsedCleanly = !diagnostics_.hasErrors();
    readsSomewhere_ = std::ranges::any_of(tree_.tokens, [](const Token& token) { return token.is("read"); });
    for (const Node* declaration : tree_.root->children) {
        if (declaration->kind == Kind::Variables) {
            declareGlobals(*declaration);
        } else if (declaration->kind == Kind::Sub) {
            declareSub(*declaration);
        } else if (declaration->kind == Kind::Data) {
            declareData(*declaration);
        }
    }
    for (const Node* declaration : tree_.root->children) {
        if (declaration->kind == Kind::Main) {
            defineMain(*declaration);
        } else if (declaration->kind == Kind::Sub) {
            defineSub({declaration, subs_.at(toLower(declaration->text())).function});
        }
    }
    if (!program_.entry && parsedCleanly) {
        diagnostics_.error(tree_.tokens.back().span, "the program has no 'main { ... }' block");
    }
}

void Translator::checkNotReserved(const Token& name) {
    constexpr std::size_t labelLength = 6;
    const std::string word = toLower(name.text);
    const bool isLabel = word.size() == labelLength && word[0] == 'l' && parseUnsigned(word.substr(1)).value_or(0) > 0;
    if (isLabel || word == "main" || word == "data" || word == "datptr" || word == "reset") {
        diagnostics_.error(name.span, fmt::format("the name '{}' is reserved; choose another", name.text));
    }
}

ast::VariableId Translator::declare(const Token& name, ast::TypeId type, ast::Storage storage, Span scope) {
    checkNotReserved(name);
    const std::string key = toLower(name.text);
    if (const Symbol* earlier = variables_.findInCurrent(key)) {
        const ast::Variable& first = program_.variables[earlier->variable];
        diagnostics_
            .error(name.span, fmt::format("'{}' is already declared{}", name.text,
                                          first.name == name.text ? "" : ", as names ignore case"))
            .note("the first declaration is here", first.span);
    }
    const ast::VariableId variable =
        program_.variables.add({std::string(name.text), type, storage, name.span, {}, scope});
    variables_.declare(key, {variable});
    return variable;
}

ast::TypeId Translator::typeOfDeclarator(const Node& declarator) {
    if (!declarator.has(0)) {
        return ast::intType;
    }
    const std::optional<std::uint64_t> size =
        declarator[0].kind == Kind::Number ? parseUnsigned(declarator[0].text()) : std::nullopt;
    const bool isValid = size && *size > 0 && *size <= limits::arrayElements;
    if (!isValid) {
        diagnostics_.error(declarator[0].span,
                           fmt::format("an array's size is a number from 1 to the limit of {}", limits::arrayElements));
    } else if (declarator.has(1)) {
        diagnostics_.error(declarator[1].span, "an array takes no initial value")
            .note("fill it from a 'data' declaration with 'read'");
    }
    return program_.types.arrayOf(ast::intType, isValid ? static_cast<std::int64_t>(*size) : 1);
}

Word Translator::constantOf(const Node& node) {
    const std::size_t errorsBefore = diagnostics_.errorCount();
    const std::optional<Word> value = ast::constantValue(program_, expression(node));
    if (!value && diagnostics_.errorCount() == errorsBefore) {
        diagnostics_.error(node.span, "this must be a constant").note("compute it in 'main' instead");
    }
    return value.value_or(0);
}

void Translator::declareGlobals(const Node& variables) {
    for (const Node* declarator : variables.children) {
        const ast::VariableId variable =
            declare(*declarator->token, typeOfDeclarator(*declarator), ast::Storage::Exported, {});
        if (declarator->has(1)) {
            const Word value = constantOf((*declarator)[1]);
            program_.variables[variable].initial = {value};
        }
    }
}

void Translator::declareData(const Node& data) {
    for (const Node* value : data.children) {
        dataValues_.push_back(constantOf(*value));
    }
}

void Translator::declareSub(const Node& sub) {
    checkNotReserved(*sub.token);
    const ast::FunctionId function = program_.functions.add({std::string(sub.text()), sub.token->span});
    const auto [entry, isNew] = subs_.try_emplace(toLower(sub.text()), Sub{&sub, function});
    if (!isNew) {
        diagnostics_.error(sub.token->span, fmt::format("the sub '{}' is already defined", sub.text()))
            .note("the first definition is here", entry->second.definition->token->span);
    }
}

void Translator::defineSub(const Sub& sub) {
    const Node& definition = *sub.definition;
    std::vector<ast::VariableId> parameters;
    variables_.enter();
    for (const Node* parameter : definition.children.subspan(1)) {
        const bool isReference = parameter->kind == Kind::ByReference;
        const ast::TypeId type = isReference ? program_.types.pointerTo(ast::intType) : ast::intType;
        parameters.push_back(declare(*parameter->token, type, ast::Storage::Local, definition.span));
        if (isReference && options_.checked) {
            parameters.push_back(variables_.find(toLower(parameter->text()))->room = temporary(ast::intType));
        }
    }
    program_.functions[sub.function].parameters = std::move(parameters);
    program_.functions[sub.function].body = blockStatement(definition[0]);
    variables_.leave();
}

void Translator::defineMain(const Node& main) {
    if (program_.entry) {
        diagnostics_.error(main.token->span, "the program already has a 'main'")
            .note("the first is here", program_.functions[program_.entry].span);
    }
    program_.entry =
        program_.functions.add({.name = "main", .span = main.token->span, .body = blockStatement(main[0])});
}

} // namespace triad::shla
