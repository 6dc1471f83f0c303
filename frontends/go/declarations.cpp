// Checks the declarations of variables and constants, and types.
#include "checker.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::go {

Symbol* Checker::find(std::string_view name) {
    if (Symbol* local = context_.seesLocals ? locals_.find(name) : nullptr) {
        return local;
    }
    const auto found = package_.find(name);
    return found != package_.end() ? &found->second : nullptr;
}

void Checker::declare(const Token& name, Symbol symbol) {
    if (form_ == Form::Script && isReservedInScripts(name.text)) {
        diagnostics_.error(name.span, fmt::format("'{}' is a keyword; choose another name", name.text));
        return;
    }
    if (form_ == Form::File && isAtPackageLevel() && name.isAnyOf({"init", "main"}) &&
        symbol.role != Symbol::Role::Function) {
        diagnostics_.error(name.span, fmt::format("only a function can be named '{}' here", name.text));
    }
    if (name.is("_")) {
        return;
    }
    const Symbol* earlier = locals_.findInCurrent(name.text);
    if (isAtPackageLevel()) {
        const auto [entry, isNew] = package_.emplace(name.text, symbol);
        earlier = isNew ? nullptr : &entry->second;
    } else if (earlier == nullptr) {
        locals_.declare(name.text, symbol);
    }
    if (earlier != nullptr) {
        diagnostics_.error(name.span, fmt::format("'{}' is already declared in this block", name.text))
            .note("the first declaration is here", earlier->span);
    }
}

ast::VariableId Checker::newVariable(const Token& name, ast::TypeId type, Span declaration) {
    return program_.variables.add({std::string(name.is("_") ? "" : name.text),
                                   type ? type : ast::voidType,
                                   isAtPackageLevel() ? ast::Storage::Global : ast::Storage::Local,
                                   name.span,
                                   {},
                                   declaration.after().through(scopeSpan_)});
}

void Checker::declareConstants(const Node& constants) {
    const bool isCheckedLater = form_ == Form::File && isAtPackageLevel();
    const Node* valueSpec = nullptr;
    for (std::size_t iota = 0; iota < constants.size(); ++iota) {
        const Node& spec = constants[iota];
        valueSpec = spec.has(1) || spec.has(2) ? &spec : valueSpec;
        const bool hasValues = valueSpec != nullptr && valueSpec->has(2) && (*valueSpec)[2].size() == spec[0].size();
        if (!hasValues) {
            diagnostics_.error(spec.span, "each constant needs one value, as in 'const size = 10'");
        }
        SmallVector<Entity*, 2> declared;
        for (std::size_t position = 0; position < spec[0].size(); ++position) {
            Entity& entity =
                entities_.emplace_back(Entity{&spec, valueSpec, position, static_cast<std::int64_t>(iota)});
            entity.state = hasValues && isCheckedLater ? Entity::State::Waiting : Entity::State::Checked;
            if (hasValues && !isCheckedLater) {
                resolveConstant(entity);
            }
            declared.push_back(&entity);
        }
        for (Entity* entity : declared) {
            const Token& name = *spec[0][entity->position].token;
            declare(name, {Symbol::Role::Constant, name.span, {}, entity});
        }
    }
}

void Checker::resolveConstant(Entity& entity) {
    const Node& spec = *entity.valueSpec;
    const std::optional<std::int64_t> outerIota = std::exchange(context_.iota, entity.iota);
    Operand value;
    gathered([&] { value = expression(spec[2][entity.position]); });
    context_.iota = outerIota;
    if (value.mode == Operand::Mode::Value) {
        value = reject(value.span, "the value of a constant must be known while compiling", "declare it with 'var'");
    }
    const bool isString =
        value.mode == Operand::Mode::Text && spec.has(1) && spec[1].token->is("string") && find("string") == nullptr;
    if (const ast::TypeId type = spec.has(1) && !isString ? typeNamed(spec[1]) : ast::TypeId()) {
        const std::size_t errorsBefore = diagnostics_.errorCount();
        as(value, type, "this constant");
        value.isUntyped = value.isRune = false;
        value.mode = diagnostics_.errorCount() > errorsBefore ? Operand::Mode::Invalid : value.mode;
    }
    entity.constant = value;
}

void Checker::declareVariables(const Node& spec) {
    const ast::TypeId declared = spec.has(1) ? typeNamed(spec[1]) : ast::TypeId();
    const Operands values = spec.has(2) ? valuesFor(spec[2], spec[0].size()) : Operands();
    for (std::size_t index = 0; index < spec[0].size(); ++index) {
        const Token& name = *spec[0][index].token;
        const ast::VariableId variable =
            newVariable(name, spec.has(1) ? declared : defaultType(values[index]), spec.span);
        if (spec.has(2)) {
            initialise(variable, values[index], spec.span);
        } else if (!isAtPackageLevel()) {
            emit(program_.add(ast::Clear{variable}, spec.span));
        }
        declare(name, {Symbol::Role::Variable, name.span, variable});
    }
}

/// The variable is new, so the value cannot mention it, and an array literal can be built right in it.
void Checker::initialise(ast::VariableId variable, const Operand& value, Span span) {
    const ast::TypeId type = program_.variables[variable].type;
    const ast::ExpressionId source = as(value, type, "the value of this variable");
    if (typeOf(source) != type || type == ast::voidType) {
        return;
    }
    const auto found = arrayLiterals_.find(source.index);
    const ArrayLiteral single{type, {{0, source}}};
    const ArrayLiteral& literal = found != arrayLiterals_.end() ? found->second : single;

    const auto isConstant = [&](const auto& entry) {
        return std::holds_alternative<ast::Constant>(program_[entry.second].node);
    };
    const bool runsFirst =
        program_.variables[variable].storage == ast::Storage::Global && (form_ == Form::File || callCount_ == 0);
    if (runsFirst && std::ranges::all_of(literal.values, isConstant)) {
        std::vector<Word>& words = program_.variables[variable].initial;
        for (const auto& [offset, element] : literal.values) {
            words.resize(std::max(words.size(), static_cast<std::size_t>(offset) + 1));
            words[static_cast<std::size_t>(offset)] = *ast::constantValue(program_, element);
        }
    } else if (found != arrayLiterals_.end()) {
        fill(variable, literal, span);
    } else {
        emit(assign(use(variable), source, span));
    }
}

/// Absent if a mistake was reported.
ast::TypeId Checker::typeNamed(const Node& node) {
    if (node.kind == Kind::Name) {
        if (find(node.text()) != nullptr) {
            reject(node.span, fmt::format("'{}' is not a type", node.text()),
                   "a parameter is a name and then its type, as in 'n int'");
        } else if (!node.token->isAnyOf({"int", "bool"})) {
            reportUnknown(*node.token);
        } else {
            return node.token->is("int") ? ast::intType : ast::boolType;
        }
        return {};
    }
    if (!node.has(0)) {
        reject(node.span, "'[...]' counts the values of a literal, so it cannot be used without one");
        return {};
    }
    Operand length;
    gathered([&] { length = expression(node[0]); });
    if (length.isValid() && (!length.isConstant() || length.type != ast::intType || length.number.isNegative())) {
        length = reject(length.span, "an array's length must be a constant that is not negative",
                        length.isConstant() ? "" : "declare the length with 'const'");
    }
    return length.isValid() && checkFits(length) ? arrayType(node, length.number.toInteger()) : ast::TypeId();
}

ast::TypeId Checker::arrayType(const Node& node, std::int64_t length) {
    const ast::TypeId element = typeNamed(node[1]);
    if (element &&
        (length > limits::arrayElements || length * program_.types.scalarCount(element) > limits::arrayElements)) {
        reject(node.span, fmt::format("this array exceeds the limit of {} elements", limits::arrayElements));
        return {};
    }
    return element ? program_.types.arrayOf(element, length) : ast::TypeId();
}

void Checker::reportUnknown(const Token& name) {
    if (tree_.suspects.contains(name.text) || !reportedNames_.insert(name.text).second) {
        return;
    }
    if (name.isAnyOf({"any",     "byte",  "comparable", "complex64", "complex128", "error",  "float32",
                      "float64", "int8",  "int16",      "int32",     "int64",      "rune",   "string",
                      "uint",    "uint8", "uint16",     "uint32",    "uint64",     "uintptr"})) {
        reject(name.span, outsideSubset(fmt::format("the type '{}'", name.text)),
               "the types are 'int', 'bool' and arrays of them");
    } else if (name.isAnyOf({"nil", "append", "cap", "clear", "close", "complex", "copy", "delete", "imag", "make",
                             "new", "real", "recover"})) {
        reject(name.span, outsideSubset(fmt::format("'{}'", name.text)));
    } else if (name.is("fmt")) {
        reject(name.span, "'fmt' is not imported", "add 'import \"fmt\"' after the package clause");
    } else {
        NearestName nearest(name.text);
        locals_.forEachVisible([&](std::string_view each, const Symbol& /*symbol*/) { nearest.consider(each); });
        std::ranges::for_each(package_, [&](const auto& entry) { nearest.consider(entry.first); });
        for (const char* known : {"int", "bool", "true", "false", "len", "print", "println", "panic"}) {
            nearest.consider(known);
        }
        const bool isAssigned = (&name)[1].is("=");
        reject(name.span, fmt::format("'{}' is not declared{}", name.text, nearest.suggestion()),
               isAssigned && !nearest.best() ? fmt::format("to declare it here, write '{} := ...'", name.text) : "");
    }
}

} // namespace triad::go
