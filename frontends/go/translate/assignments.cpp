// Translates declarations of variables, `=`, `:=`, `op=`, `++` and `--`.
#include "translator.hpp"

#include <algorithm>

namespace triad::go {

Values Translator::valuesFor(const Node& list, std::size_t count) {
    if (list.size() == count && count > 1) {
        hoistOperands(list);
        Values all;
        std::ranges::for_each(list.children, [&](const Node* each) { all.push_back(value(*each)); });
        return all;
    }
    const Node& lone = withoutBrackets(list[0]);
    if (count == 1 || lone.kind == Kind::Call) {
        return count == 1 ? Values{evaluated(list[0])} : values(lone);
    }
    hoistOperands(lone);
    return lone.kind == Kind::Index ? lookUp(lone) : assertion(lone, true);
}

/// Evaluates the pointers and the indexes of a place, so that an earlier assignment of the statement cannot change
/// them.
void Translator::pinOperands(const Node& place) {
    const Node& inner = withoutBrackets(place);
    if (inner.kind == Kind::Name || model_[inner].symbol != nullptr) {
        return;
    }
    for (const Node* operand : inner.children) {
        const TypeKind kind = types_.kindOf(model_[*operand].type);
        if (operand == inner.children[0] && (kind == TypeKind::Array || kind == TypeKind::Struct) &&
            model_[*operand].mode == Mode::Variable) {
            pinOperands(*operand);
        } else if (model_[*operand].constant == nullptr) {
            const Value now = value(*operand);
            function_->hoisted[operand] = {{saved(now.id), now.type}};
        }
    }
}

void Translator::assignTo(const Node& place, Value given, bool declares) {
    const Node& inner = withoutBrackets(place);
    if (isBlankName(inner)) {
        return given.id ? emit(evaluate(given.id)) : void(); // it may still divide by zero
    }
    const Meaning& meaning = model_[inner];
    const Expression converted = given.id ? as(given, meaning.type) : Expression();
    if (declares && meaning.symbol->span.begin == inner.span.begin) {
        declareVariable(*meaning.symbol, converted);
    } else if (meaning.mode == Mode::MapElement) {
        const Value map = value(inner[0]);
        const Expression key = as(value(inner[1]), types_.underlying(map.type).key);
        const Expression element = cheap(converted); // it may read the map
        store(placeInMap(map, key), element);
    } else {
        store(compute(inner), converted);
    }
}

/// With several places, every operand and value is worked out before the first is assigned.
void Translator::assignAll(const Node& places, Values given, bool declares) {
    const auto isNew = [&](const Node* place) {
        return declares && (isBlankName(*place) || model_[*place].symbol->span.begin == place->span.begin);
    };
    if (places.size() > 1 && !std::ranges::all_of(places.children, isNew)) {
        std::ranges::for_each(places.children, [&](const Node* place) { pinOperands(*place); });
        std::ranges::for_each(given, [&](Value& each) { each.id = each.id ? saved(each.id) : each.id; });
    }
    for (std::size_t index = 0; index < places.size(); ++index) {
        assignTo(places[index], given.empty() ? Value() : given[index], declares);
    }
}

void Translator::assignment(const Node& places, const Node* values, bool declares) {
    hoistOperands(places);
    assignAll(places, values != nullptr ? valuesFor(*values, places.size()) : Values(), declares);
}

void Translator::update(const Node& node) {
    hoistOperands(node);
    const Node& target = withoutBrackets(node[0]);
    const TypeRef type = model_[target].type;
    const std::string_view op = node.text().substr(0, node.text().size() - 1);
    Value change = node.has(1) ? value(node[1]) : Value{constantValue({Rational(1)}, type), type};
    Expression place;
    if (model_[target].mode != Mode::MapElement) {
        place = compute(target);
    } else if (Token{op}.isAnyOf({"/", "%", "<<", ">>"})) {
        // These can panic, and then the key must not have been added.
        pinOperands(target);
        return assignTo(target, {operation(op, value(target), change), type}, false);
    } else {
        change.id = cheap(change.id);
        const Value map = value(target[0]);
        place = placeInMap(map, as(value(target[1]), types_.underlying(map.type).key));
    }
    const Expression result = operation(op, {place, type}, change);
    if (const auto* computed = std::get_if<ast::Binary>(&program_[result].node);
        computed != nullptr && computed->left == place) {
        emit(evaluate(program_.add(ast::Update{computed->op, place, computed->right}, typeOf(place), span_)));
    } else {
        store(place, result);
    }
}

} // namespace triad::go
