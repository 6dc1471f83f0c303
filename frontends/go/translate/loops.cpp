// Translates the forms of `for`.
#include "translator.hpp"

#include <algorithm>

namespace triad::go {

/// Each round has variables of its own, which start as copies of the last round's. That shows only if they escape.
void Translator::forStatement(const Node& node, std::string_view label) {
    statement(node.children[0]);
    ast::Loop loop{program_.newLabel()};
    if (node.has(1)) {
        loop.condition = selfContained([&] { return condition(node[1]); });
    }
    const ast::StatementList step = gathered([&] {
        for (const Node* name : node.has(0) && node[0].token->is(":=") ? node[0][0].children : Nodes()) {
            if (Symbol* variable = model_[*name].symbol; variable != nullptr && variable->escapes) {
                const Expression old = placeOf(*variable);
                store(use(homeOf(*variable).variable), allocate(typeOf(old), old, false));
            }
        }
        statement(node.children[2]);
    });
    loop.step = step.empty() ? ast::StatementId() : block(step);
    function_->jumpTargets.push_back({loop.label, label, true});
    loop.body = blockOf(node[3]);
    function_->jumpTargets.pop_back();
    emit(loop);
}

void Translator::rangeStatement(const Node& node, std::string_view name) {
    const Source header(*this, {node.span.begin, std::max(node[1].span.end, node.span.begin)});
    const ast::LabelId label = program_.newLabel();
    function_->jumpTargets.push_back({label, name, true});
    if (types_.arrayBehind(model_[node[1]].type) != nullptr) {
        rangeOverArray(node, label);
    } else {
        Value whole = evaluated(node[1]);
        whole.id = saved(whole.id);
        const Type& shape = types_.underlying(whole.type);
        if (shape.kind == TypeKind::Integer) {
            repeat(
                whole.id,
                [&](Expression counter) {
                    rangeBody(node, {counter, whole.type}, {});
                },
                label);
        } else if (shape.kind == TypeKind::Slice) {
            repeat(
                field(whole.id, lengthField),
                [&](Expression counter) {
                    rangeBody(node, {counter, types_.integer}, {elementAt(whole.id, counter), shape.element});
                },
                label);
        } else {
            shape.kind == TypeKind::Map ? rangeOverMap(node, whole, label) : rangeOverString(node, whole.id, label);
        }
    }
    function_->jumpTargets.pop_back();
}

void Translator::rangeBody(const Node& node, Value key, Value element) {
    if (node.has(0)) {
        const bool wantsElement = node[0].size() == 2 && !isBlankName(node[0][1]);
        hoistOperands(node[0]);
        assignAll(node[0], {isBlankName(node[0][0]) ? Value() : key, wantsElement ? element : Value()},
                  node.token->is(":="));
    }
    emit(blockOf(node[2]));
}

/// Whether the code may assign to a variable whose address is never taken. Any call may assign to a global, except one
/// that hands the library nothing with methods.
bool Translator::mayChange(const Node& code, const Symbol& variable) const {
    const auto isChanged = [&](const Node* place) {
        while (place->size() > 0) {
            place = place->children[0];
        }
        return model_[*place].symbol == &variable;
    };
    const bool hasPlaces = (code.kind == Kind::Assign || code.kind == Kind::Range) && code.has(0);
    if ((hasPlaces && std::ranges::any_of(code[0].children, isChanged)) ||
        (code.kind == Kind::Update && isChanged(code.children[0]))) {
        return true;
    }
    if (code.kind == Kind::Call && variable.owner == nullptr && model_[code[0]].mode != Mode::Type &&
        model_[code[0]].mode != Mode::BuiltIn) {
        const Symbol* callee = model_[code[0]].symbol;
        const auto isPlain = [&](const Node* argument) { return isPlainData(model_[*argument].type, types_); };
        if (callee == nullptr || !callee->isFromLibrary() || callee->package()->name != "fmt" ||
            !std::ranges::all_of(code.children.subspan(1), isPlain)) {
            return true;
        }
    }
    return std::ranges::any_of(code.children,
                               [&](const Node* child) { return child != nullptr && mayChange(*child, variable); });
}

/// The elements come from a copy, which only a change to the array during the loop could show.
void Translator::rangeOverArray(const Node& node, ast::LabelId label) {
    const Meaning& ranged = model_[node[1]];
    const Type& array = *types_.arrayBehind(ranged.type);
    if (!node.has(0) || node[0].size() < 2 || isBlankName(node[0][1])) {
        hoist(node[1]);
        return repeat(
            number(array.length),
            [&](Expression counter) {
                rangeBody(node, {counter, types_.integer}, {});
            },
            label);
    }
    const Value whole = evaluated(node[1]);
    const bool isPointer = types_.is(whole.type, TypeKind::Pointer);
    const Symbol* variable = ranged.symbol;
    const bool staysAsItIs = !isPointer && variable != nullptr && !variable->isAddressTaken &&
                             (!variable->isReassigned || (!variable->isCaptured && !mayChange(node, *variable)));
    const Expression source = staysAsItIs ? whole.id : saved(whole.id);
    const auto round = [&](Expression counter) {
        rangeBody(node, {counter, types_.integer},
                  {element(isPointer ? pointee({source, whole.type}) : source, counter, span_), array.element});
    };
    repeat(number(array.length), round, label);
}

void Translator::rangeOverString(const Node& node, Expression whole, ast::LabelId label) {
    const Expression next = temporaryWith(number(0));
    const ast::StatementList round = gathered([&] {
        const Expression position = temporaryWith(next);
        const Expression character =
            temporaryWith(convert(elementAt(whole, position), representation_.of(types_.int32)));
        constexpr int firstBeyondAscii = 0x80;
        ifThen(
            operate(Operator::Less, character, number(firstBeyondAscii, typeOf(character))),
            [&] { emit(increment(next, span_)); },
            [&] {
                const Expressions decoded =
                    emitCall(functionOf(librarySymbol("runtime.decodeRune")), {whole, position});
                store(character, decoded[0]);
                store(next, operate(Operator::Add, position, decoded[1]));
            });
        rangeBody(node, {position, types_.integer}, {character, types_.int32});
    });
    emit(ast::Loop{label, operate(Operator::Less, next, field(whole, lengthField)), block(round)});
}

/// Entries keep their numbers, so the loop can go through those. It leaves out what is added at the end meanwhile.
void Translator::rangeOverMap(const Node& node, Value map, ast::LabelId label) {
    const Type& shape = types_.underlying(map.type);
    const Expression limit = callLibrary("runtime.entriesUsed", {map.id});
    const Expression next = temporaryWith(number(0));
    const ast::StatementList round = gathered([&] {
        const Expressions found = emitCall(functionOf(librarySymbol("runtime.nextEntry")), {map.id, next, limit});
        ifThen(isZero(found[0]), [&] { emit(ast::Break{label}); });
        store(next, found[1]);
        const Expression entry = at(found[0], representation_.entryOf(map.type));
        rangeBody(node, {field(entry, keyField), shape.key}, {field(entry, valueField), shape.element});
    });
    emit(ast::Loop{label, {}, block(round)});
}

} // namespace triad::go
