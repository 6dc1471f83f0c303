// Short ways to build the pieces of AST that the whole translator needs.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

void Translator::store(Expression place, Expression value) {
    emit(assign(place, program_.types.isAggregate(typeOf(place)) ? value : convert(value, typeOf(place)), span_));
}

Expression Translator::temporaryWith(Expression value) {
    const ast::VariableId copy = scratch(typeOf(value));
    if (std::holds_alternative<ast::Composite>(program_[value].node)) {
        emit(ast::Initialise{copy, value});
    } else {
        store(use(copy), value);
    }
    return use(copy, span_);
}

Expression Translator::saved(Expression value) {
    const bool isWholeArray = program_.types.isArray(typeOf(value));
    return !isWholeArray && ast::isStaticValue(program_, value) ? value : temporaryWith(value);
}

Expression Translator::cheap(Expression value) {
    Expression inner = value;
    while (const auto* part = std::get_if<ast::Member>(&program_[inner].node)) {
        inner = part->record;
    }
    return std::holds_alternative<ast::VariableUse>(program_[inner].node) ? value : saved(value);
}

Expression Translator::zero(ast::TypeId type) {
    return program_.types.isAggregate(type) ? program_.add(ast::Composite{}, type, span_) : number(0, type);
}

Expression Translator::choice(Expression test, Expression whenTrue, Expression whenFalse) {
    return program_.add(ast::Conditional{test, whenTrue, whenFalse}, typeOf(whenTrue), span_);
}

Expression Translator::record(ast::TypeId type, const Expressions& fields) {
    ast::Composite composite;
    for (std::size_t position = 0; position < fields.size(); ++position) {
        const ast::TypeId wanted = program_.types.recordOf(type).fields[position].type;
        composite.parts.push_back({static_cast<std::int64_t>(position), program_.types.isAggregate(wanted)
                                                                            ? fields[position]
                                                                            : convert(fields[position], wanted)});
    }
    return program_.add(std::move(composite), type, span_);
}

/// The field of a constant record is taken at once.
Expression Translator::field(Expression whole, std::uint32_t position) {
    const auto* composite = std::get_if<ast::Composite>(&program_[whole].node);
    if (composite == nullptr || !ast::isStaticValue(program_, whole)) {
        return member(whole, position, span_);
    }
    const auto part = std::ranges::find(composite->parts, position, &ast::CompositePart::position);
    return part != composite->parts.end() ? part->value
                                          : zero(program_.types.recordOf(typeOf(whole)).fields[position].type);
}

Expression Translator::at(Expression pointer, ast::TypeId type) {
    return program_.add(ast::Dereference{pointer, ast::Reach::Variables}, type, span_);
}

Expression Translator::constantValue(const Constant& value, TypeRef type) {
    const Type& shape = types_.underlying(types_.defaultOf(type));
    if (shape.kind == TypeKind::String) {
        return text(value.text);
    }
    const std::int64_t bits = shape.kind == TypeKind::Float
                                  ? static_cast<std::int64_t>(value.number.floatBits(shape.format.bits))
                                  : value.number.numerator().toInteger();
    return number(bits, representation_.of(type));
}

/// Equal texts share their bytes.
Expression Translator::text(const std::string& bytes) {
    const ast::TypeId type = representation_.of(types_.string);
    if (bytes.empty()) {
        return zero(type);
    }
    if (std::ssize(bytes) > program_.width.max()) {
        throw Error(fmt::format("this string has {} bytes, and an int of {} bits cannot count them", bytes.size(),
                                program_.width.bits()),
                    span_);
    }
    ast::VariableId& holder = texts_[bytes];
    if (!holder) {
        std::vector<Word> words;
        std::ranges::transform(bytes, std::back_inserter(words),
                               [](char byte) { return static_cast<unsigned char>(byte); });
        holder = program_.variables.add({".text",
                                         program_.types.arrayOf(representation_.of(types_.uint8), std::ssize(bytes)),
                                         ast::Storage::Global,
                                         {},
                                         std::move(words)});
    }
    return record(type, {addressOf(use(holder)), number(std::ssize(bytes))});
}

std::string Translator::bytesOf(Expression constantText) {
    const auto* start = std::get_if<ast::Convert>(&program_[field(constantText, dataField)].node);
    if (start == nullptr) {
        return {};
    }
    const Expression holder = std::get<ast::AddressOf>(program_[start->operand].node).place;
    const std::vector<Word>& words =
        program_.variables[std::get<ast::VariableUse>(program_[holder].node).variable].initial;
    std::string bytes;
    std::ranges::transform(words, std::back_inserter(bytes), [](Word word) { return static_cast<char>(word); });
    return bytes;
}

void Translator::ifThen(Expression test, const std::function<void()>& whenTrue,
                        const std::function<void()>& whenFalse) {
    const ast::StatementId first = block(gathered(whenTrue));
    emit(ast::If{test, first, whenFalse ? block(gathered(whenFalse)) : ast::StatementId()});
}

void Translator::repeat(Expression limit, const std::function<void(Expression)>& body, ast::LabelId label) {
    const ast::VariableId counter = temporary(typeOf(limit));
    const Expression position = use(counter, span_);
    emit(ast::Clear{counter});
    const ast::StatementId round = block(gathered([&] { body(position); }));
    const ast::Update step{Operator::Add, position, number(1, typeOf(limit))};
    const Operator isBelow = ast::forFormat(Operator::Less, program_.types.formatOf(typeOf(limit), program_.width));
    emit(ast::Loop{label ? label : program_.newLabel(), operate(isBelow, position, limit), round,
                   evaluate(program_.add(step, typeOf(limit), span_))});
}

} // namespace triad::go
