// Translates interfaces. The program is whole, so the types that an interface can hold are known: those that some
// reachable code puts into one. That is called rapid type analysis. Each gets a number, and whatever depends on the
// type is a dispatcher, which chooses by that number:
//
//     func .Area(shape) float64 {
//         if shape.type == 1 { return Circle.Area(the Circle in shape) }
//         if shape.type == 2 { return Box.Area(the *Box in shape) }
//         panic, since it is nil
//     }
//
// So there are no tables of methods, the call graph stays complete, and a method that nothing can call is left out.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

#include <fmt/core.h>

namespace triad::go {

Translator::Packing Translator::packingOf(TypeRef type) {
    const ast::TypeId represented = representation_.of(type);
    if (types_.is(type, TypeKind::String) || types_.is(type, TypeKind::Function)) {
        return types_.is(type, TypeKind::String) ? Packing::String : Packing::Function;
    }
    if (program_.types.isAggregate(represented)) {
        return representation_.layout().sizeOf(represented) == 0 ? Packing::Nothing : Packing::Boxed;
    }
    if (program_.types.isPointer(represented)) {
        return Packing::Pointer;
    }
    return representation_.layout().wordCountOf(represented) == 1 ? Packing::Word : Packing::Boxed;
}

Expression Translator::numberOfType(TypeRef type) {
    const auto [entry, isNew] = typeNumbers_.try_emplace(type, std::ssize(typeNumbers_) + 1);
    if (isNew) {
        if (entry->second > program_.width.max()) {
            throw Error(fmt::format("an int of {} bits cannot number the types that this program puts into interfaces",
                                    program_.width.bits()),
                        span_);
        }
        program_.types.addEnumerator(representation_.typeNumber, {program_.types.spell(representation_.of(type)),
                                                                  entry->second, representation_.of(type)});
    }
    return number(entry->second, representation_.typeNumber);
}

Expression Translator::pack(Value value) {
    if (isPacked_.insert(value.type).second) {
        packedTypes_.push_back(value.type);
    }
    const ast::TypeId interface = representation_.of(types_.any);
    const Expression type = numberOfType(value.type);
    switch (packingOf(value.type)) {
    case Packing::Nothing:
        return record(interface, {type});
    case Packing::Word:
        return record(interface, {type, zero(representation_.address), value.id});
    case Packing::Pointer:
        return record(interface, {type, value.id});
    case Packing::String:
        value.id = cheap(value.id);
        return record(interface, {type, field(value.id, dataField), field(value.id, lengthField)});
    case Packing::Function:
        value.id = cheap(value.id);
        return record(interface, {type, field(value.id, contextField), field(value.id, codeField)});
    default:
        break;
    }
    if (!ast::isStaticValue(program_, value.id)) {
        return record(interface, {type, allocate(typeOf(value.id), value.id, false)});
    }
    const ast::VariableId box =
        program_.variables.add({.type = typeOf(value.id), .storage = ast::Storage::Global, .initialiser = value.id});
    return record(interface, {type, addressOf(use(box))});
}

/// The interface is known to hold the type.
Value Translator::unpack(Expression interface, TypeRef type) {
    const ast::TypeId represented = representation_.of(type);
    if (types_.is(type, TypeKind::Interface)) {
        return {interface, type};
    }
    const Expression pointer = field(interface, pointerField);
    const Expression word = field(interface, wordField);
    switch (packingOf(type)) {
    case Packing::Nothing:
        return {zero(represented), type};
    case Packing::Word:
        return {convert(word, represented), type};
    case Packing::Pointer:
        return {convert(pointer, represented), type};
    case Packing::String:
        return {record(represented, {pointer, word}), type};
    case Packing::Function:
        return {record(represented, {word, pointer}), type};
    default:
        return {at(pointer, represented), type};
    }
}

Expression Translator::holds(Expression interface, TypeRef type) {
    const Type& shape = types_.underlying(type);
    if (shape.kind != TypeKind::Interface) {
        return operate(Operator::Equal, field(interface, typeField), numberOfType(type));
    }
    if (shape.members.empty()) {
        return negated(isZero(field(interface, typeField)));
    }
    const Dispatcher description{
        {},
        {ast::boolType},
        [this, &shape](TypeRef held) { return implements(types_, held, &shape); },
        [this](Value /*held*/, const Expressions& /*parameters*/) { leave({number(1, ast::boolType)}); }};
    return callExpression(dispatcher("implements", &shape, description), {interface});
}

Values Translator::assertion(const Node& node, bool givesOk) {
    const Value tested = value(node[0]);
    const Expression interface = cheap(tested.id);
    const TypeRef type = model_[node].type;
    if (givesOk) {
        const Expression isOk = temporaryWith(holds(interface, type));
        const Expression held = unpack(interface, type).id;
        return {{temporaryWith(choice(isOk, held, zero(typeOf(held)))), type}, {isOk, types_.boolean}};
    }
    ifThen(negated(holds(interface, type)), [&] {
        const Type& shape = types_.underlying(type);
        Expression missing = text("");
        if (!shape.members.empty() && shape.kind == TypeKind::Interface) {
            const auto nameMissing = [this, &shape](Value held, const Expressions& /*parameters*/) {
                leave({text(std::string(findMissingMethod(types_, held.type, &shape)->name.text))});
            };
            const Dispatcher description{{},
                                         {typeOf(missing)},
                                         [this, &shape](TypeRef held) { return !implements(types_, held, &shape); },
                                         nameMissing};
            missing = callExpression(dispatcher("missing_method", &shape, description), {interface});
        }
        const std::string from =
            shape.kind == TypeKind::Interface ? "interface" : spell(tested.type, Spelling::AsGoPrints);
        callKind_ = CallSite::Kind::Panic;
        callLibrary("runtime.panicAssertion",
                    {interface, text(from), text(spell(type, Spelling::AsGoPrints)), missing});
        callKind_ = CallSite::Kind::Ordinary;
        emit(ast::Trap{Fault::Panic});
    });
    return {unpack(interface, type)};
}

ast::FunctionId Translator::dispatcher(std::string_view purpose, TypeRef key, Dispatcher description) {
    const std::size_t functionCount = program_.functions.size();
    std::vector<ast::TypeId> parameters = description.laterParameters;
    parameters.insert(parameters.begin(), representation_.of(types_.any));
    // The default is the body for now. finishDispatchers() puts the cases before it.
    description.function = generateOnce(
        purpose, key, std::move(parameters), description.results,
        description.emitDefault ? description.emitDefault : [](const Expressions&) {});
    if (program_.functions.size() > functionCount) {
        dispatchers_.push_back(description);
    }
    return description.function;
}

/// Adds the cases for the types that are new. Returns whether there were any.
bool Translator::extendDispatchers() {
    bool hasGrown = false;
    std::size_t next = 0;
    while (next < dispatchers_.size()) { // a case may add dispatchers, and types
        for (Dispatcher& each = dispatchers_[next++]; each.typesSeen < packedTypes_.size(); hasGrown = true) {
            const TypeRef type = packedTypes_[each.typesSeen++];
            if (!each.hasCase || each.hasCase(type)) {
                each.cases[typeNumbers_.at(type)] = block(inFunction({each.function}, [&] {
                    const Expressions parameters = parametersOf(each.function);
                    each.emitCase(unpack(parameters[0], type), parameters);
                }));
            }
        }
    }
    return hasGrown;
}

/// A binary search among the cases, down to a few that are tested in turn.
void Translator::finishDispatchers() {
    constexpr std::size_t mostInTurn = 4;
    using Cases = std::span<const std::pair<Word, ast::StatementId>>;
    for (const Dispatcher& each : dispatchers_) {
        const Expression type = field(parametersOf(each.function)[0], typeField);
        const std::function<void(Cases)> search = [&](Cases cases) {
            if (cases.size() > mostInTurn) {
                const std::size_t half = cases.size() / 2;
                return ifThen(
                    operate(Operator::Less, type, number(cases[half].first, typeOf(type))),
                    [&] { search(cases.first(half)); }, [&] { search(cases.subspan(half)); });
            }
            for (const auto& [wanted, body] : cases) {
                emit(ast::If{operate(Operator::Equal, type, number(wanted, typeOf(type))), body});
            }
        };
        const std::vector<std::pair<Word, ast::StatementId>> sorted(each.cases.begin(), each.cases.end());
        ast::StatementList code = gathered([&] { search(sorted); });
        code.push_back(program_.functions[each.function].body);
        program_.functions[each.function].body = block(code);
    }
}

ast::FunctionId Translator::methodDispatcher(TypeRef interface, const Member& method) {
    const auto callMethod = [this, &method](Value held, Expressions arguments) {
        const Selection selection = findInMethodSet(types_, held.type, method.name);
        if (held.type->kind == TypeKind::Pointer && selection.path.empty() &&
            !selection.method->routine->hasPointerReceiver) {
            const std::string message = fmt::format("value method {}.{} called using nil *{} pointer",
                                                    spell(held.type->element, Spelling::AsGoPrints), method.name.text,
                                                    held.type->element->name);
            ifThen(isZero(held.id), [&] { failWithText(Fault::Panic, message, "runtime.panicPlain"); });
        }
        const auto [function, receiver] = resolveMethod(held, selection);
        arguments[0] = receiver;
        leave(emitCall(function, arguments));
    };
    return dispatcher(fmt::format("call_{}", method.name.text), &types_.underlying(interface),
                      {representationsOf(method.type->parameters), representationsOf(method.type->results),
                       [this, interface](TypeRef held) { return implements(types_, held, interface); }, callMethod,
                       [this](const Expressions& /*parameters*/) { nonNil(zero(representation_.address)); }});
}

} // namespace triad::go
