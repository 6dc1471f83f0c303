// Translates variables and their initialisers.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// The scalars of a number, or of a list of numbers without gaps, if that is all that a value is.
std::optional<std::vector<Word>> plainWordsOf(const ast::Program& program, ast::ExpressionId value, ast::TypeId type) {
    const auto* composite = std::get_if<ast::Composite>(&program[value].node);
    const ast::TypeId scalar = composite != nullptr && program.types.isArray(type) ? program.types[type].element : type;
    if (scalar != ast::intType && scalar != ast::byteType && !program.types.isPointer(scalar)) {
        return std::nullopt;
    }
    std::vector<Word> words;
    for (const ast::CompositePart& part :
         composite != nullptr ? composite->parts : std::vector<ast::CompositePart>{{0, value}}) {
        const std::optional<Word> number = ast::constantValue(program, part.value);
        if (!number || part.position != std::ssize(words)) {
            return std::nullopt;
        }
        words.push_back(ast::asConstant(program, *number, scalar));
    }
    return words;
}

} // namespace

ast::VariableId Translator::variableOf(SymbolId id) {
    variables_.resize(model_.symbols.size());
    if (variables_[id]) {
        return variables_[id];
    }
    const Symbol& symbol = model_[id];
    ast::Variable variable{.type = representationOf(symbol.type),
                           .storage = symbol.isStatic ? ast::Storage::Global : ast::Storage::Local,
                           .mayGoUnused = symbol.isNamedInSizeOf,
                           .isVolatile = types_.qualifiersOf(symbol.type).isVolatile};
    if (!symbol.unit->isLibrary) {
        variable.name = symbol.name;
        variable.span = symbol.span;
        variable.scope = symbol.scope;
    } else if (symbol.isStatic) {
        variable.name = fmt::format(".{}", symbol.name); // the dot marks it as the compiler's
    }
    return variables_[id] = program_.variables.add(std::move(variable));
}

ast::ExpressionId Translator::stringVariable(const std::string& bytes, Span span) {
    std::vector<Word> words;
    for (const char byte : bytes) {
        words.push_back(static_cast<unsigned char>(byte));
    }
    words.push_back(0);
    const ast::TypeId type = program_.types.arrayOf(ast::byteType, std::ssize(words));
    return use(program_.variables.add({{}, type, ast::Storage::Global, span, std::move(words)}), span);
}

ast::ExpressionId Translator::initialValue(InitialiserId id) {
    const Initialiser& initialiser = model_[id];
    const ast::TypeId type = representationOf(initialiser.type);
    if (initialiser.value != nullptr && !types_.isArray(initialiser.type)) {
        return stored(*initialiser.value);
    }
    ast::Composite composite;
    if (initialiser.value != nullptr) {
        // As in C, the NUL is left out if the text fills the array.
        const std::string bytes = model_.strings.at(initialiser.value) + '\0';
        const ast::Type array = program_.types[type];
        for (std::int64_t position = 0; position < std::min<std::int64_t>(std::ssize(bytes), array.length);
             ++position) {
            const char byte = bytes[static_cast<std::size_t>(position)];
            composite.parts.push_back({position, constant(byte, placeOf(*initialiser.value), array.element)});
        }
    }
    for (const auto& [position, part] : initialiser.parts) {
        composite.parts.push_back({position, initialValue(part)});
    }
    return program_.add(std::move(composite), type, {});
}

ast::StatementId Translator::initialise(ast::VariableId variable, ast::ExpressionId initial, Span span) {
    return std::holds_alternative<ast::Composite>(program_[initial].node)
               ? program_.add(ast::Initialise{variable, initial}, span)
               : assign(use(variable), initial, span);
}

void Translator::initialiseStatically(ast::VariableId id, ast::ExpressionId initial) {
    ast::Variable& variable = program_.variables[id];
    if (std::optional<std::vector<Word>> words = plainWordsOf(program_, initial, variable.type)) {
        variable.initial = std::move(*words);
    } else {
        variable.initialiser = initial;
    }
}

/// Under the rules of `func`, a global gets its value when the top-level code comes to its declaration. The value can
/// be there from the start only if nothing could tell the difference.
ast::StatementId Translator::declarator(const Node& node) {
    const Meaning& meaning = model_[node];
    if (!meaning.initialiser) {
        return block({});
    }
    const ast::VariableId variable = variableOf(meaning.symbol);
    const ast::ExpressionId initial = initialValue(meaning.initialiser);
    const bool isStaticLocal = routine_ != nullptr && model_[meaning.symbol].isStatic;
    // After a label or a `goto`, the declaration may be run twice, or be skipped.
    const bool runsExactlyOnce = routine_ == nullptr && !isUnderControl_ && (labels_.empty() || form() == Form::C);
    const bool mayBeSeenBefore = !mentioned_.insert(variable).second || hasCalled_;
    const bool mayBeStatic = isStaticLocal || (runsExactlyOnce && (form() == Form::C || !mayBeSeenBefore));
    if (mayBeStatic && ast::isStaticValue(program_, initial)) {
        initialiseStatically(variable, initial);
        return block({});
    }
    if (isStaticLocal) {
        diagnostics_
            .error(node[1].span,
                   "a 'static' variable gets its value before the program starts, so this must be a constant")
            .note("leave the value out, and assign it when the function is first called");
    }
    return initialise(variable, initial, placeOf(node));
}

/// Inside a function the variable gets its values each time that the literal is evaluated.
ast::ExpressionId Translator::compoundLiteral(const Node& node) {
    const Meaning& meaning = model_[node];
    const Span span = placeOf(node);
    const ast::VariableId variable = variableOf(meaning.symbol);
    const ast::ExpressionId initial = initialValue(meaning.initialiser);
    if (routine_ == nullptr && !isUnderControl_ && labels_.empty() && ast::isStaticValue(program_, initial)) {
        // An aggregate that is only copied, as in `struct P p = (struct P){1, 2};`, is copied when the program runs.
        initialiseStatically(variable, initial);
        return use(variable, span);
    }
    const ast::ExpressionId address = sequence({initialise(variable, initial, span)}, addressOf(use(variable, span)));
    const bool isVolatile = types_.qualifiersOf(meaning.type).isVolatile;
    return dereference(address, isVolatile ? ast::Reach::Volatile : ast::Reach::Variables, span);
}

} // namespace triad::ssl
