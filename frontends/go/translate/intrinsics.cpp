// Translates calls of the library's functions that have no body. library/runtime/intrinsics.go says what each does.
#include "translator.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::go {

std::optional<bool> Translator::knownTruth(const Node& condition) {
    const Node& node = withoutBrackets(condition);
    if (function_->showsSource) {
        return std::nullopt;
    }
    if (const Constant* known = model_[node].constant) {
        return !known->number.isZero();
    }
    if (node.kind == Kind::Unary || (node.kind == Kind::Binary && node.token->is("&&"))) {
        const std::optional<bool> first = knownTruth(node[0]);
        if (!first || node.kind == Kind::Unary) {
            return first ? std::optional(!*first) : std::nullopt;
        }
        return *first ? knownTruth(node[1]) : false;
    }
    const Symbol* callee = node.kind == Kind::Call ? model_[node[0]].symbol : nullptr;
    if (callee == nullptr || !callee->isFromLibrary()) {
        return std::nullopt;
    }
    if (callee->name == "mayUse") {
        return mayUse(model_[node[1]].constant->text);
    }
    if (callee->name == "hasDefers" || callee->name == "canRecover") {
        return callee->name == "hasDefers" ? hasDefers_ : canRecover_;
    }
    return callee->name == "collectsAlways" ? std::optional(options_.collectsAlways) : std::nullopt;
}

Values Translator::intrinsic(const Node& node, const Symbol& function) {
    const Type& signature = *function.type;
    if (const std::optional<bool> truth = knownTruth(node)) {
        return {{number(*truth ? 1 : 0, ast::boolType), types_.boolean}};
    }
    const Expressions arguments = passedArguments(node, signature);
    const bool isOnInterface = !arguments.empty() && signature.parameters[0] == types_.any;
    const Expressions results = isOnInterface ? emitCall(dynamicIntrinsic(function.name, signature), arguments)
                                              : machineIntrinsic(function.name, node, arguments);
    Values typed;
    for (std::size_t index = 0; index < results.size(); ++index) {
        const ast::TypeId type = representation_.of(signature.results[index]);
        typed.push_back({program_.types.isAggregate(type) ? results[index] : convert(results[index], type),
                         signature.results[index]});
    }
    return typed;
}

Expressions Translator::machineIntrinsic(std::string_view name, const Node& node, const Expressions& arguments) {
    const std::map<std::string_view, ast::Query> queries{{"readByte", ast::Query::NextInputByte},
                                                         {"heapStart", ast::Query::HeapStart},
                                                         {"heapEnd", ast::Query::HeapEnd},
                                                         {"ticks", ast::Query::Clock}};
    const std::map<std::string_view, OutputKind> outputs{{"writeOutput", OutputKind::Character},
                                                         {"writeError", OutputKind::ErrorCharacter},
                                                         {"writeFault", OutputKind::FaultCharacter}};
    if (queries.contains(name)) {
        return {temporaryWith(program_.add(ast::MachineQuery{queries.at(name)}, ast::intType, span_))};
    }
    if (name.starts_with("bitsOfFloat") || name.starts_with("floatOfBits")) {
        return arguments;
    }
    if (name.starts_with("dataOf") || name == "makeString") {
        return {name == "makeString" ? record(representation_.of(types_.string), arguments)
                                     : field(arguments[0], dataField)};
    }
    if (name == "arguments") {
        const ast::TypeId array =
            program_.types.arrayOf(representation_.of(types_.string), std::ssize(options_.arguments) + 1);
        ast::Composite words{{{0, text("main")}}};
        std::ranges::for_each(options_.arguments, [&](const std::string& each) {
            words.parts.push_back({std::ssize(words.parts), text(each)});
        });
        return {
            wholeSlice(at(allocate(array, program_.add(std::move(words), array, {}), false), array), types_.string)};
    }
    if (outputs.contains(name)) {
        emit(ast::Print{outputs.at(name), convert(arguments[0], ast::intType)});
    } else if (name == "exit") {
        emit(ast::Exit{arguments[0]});
    } else if (name == "fault" || name == "outOfMemory") {
        emit(ast::Trap{name == "fault" ? Fault::Panic : Fault::OutOfMemory});
    } else if (name == "fail") {
        failWithText(Fault::Panic, model_[node[1]].constant->text);
    } else {
        checkInvariant(name == "markGlobals", "every function without a body has a case here");
        markGlobals_ = generateOnce("mark_globals", nullptr, {}, {}, [](const Expressions& /*parameters*/) {});
        emitCall(markGlobals_, {});
    }
    return {};
}

/// These depend on the type that their first argument holds.
ast::FunctionId Translator::dynamicIntrinsic(std::string_view name, const Type& signature) {
    Dispatcher description{representationsOf({signature.parameters.begin() + 1, signature.parameters.end()}),
                           representationsOf(signature.results)};
    const auto isOfKind = [this](TypeKind kind) {
        return [this, kind](TypeRef type) { return types_.is(type, kind); };
    };
    const auto sayYes = [this](Value /*held*/, const Expressions& /*parameters*/) {
        leave({number(1, ast::boolType)});
    };
    if (name == "typeName") {
        description.emitCase = [this](Value held, const Expressions& /*parameters*/) {
            leave({text(spell(held.type, Spelling::AsGoPrints))});
        };
    } else if (name == "isString" || name == "isComparable") {
        description.hasCase = [this, name](TypeRef type) {
            return name == "isString" ? types_.is(type, TypeKind::String) : types_.isComparable(type);
        };
        description.emitCase = sayYes;
    } else if (name == "pointerIn" || name == "integerIn") {
        description.hasCase = [this, name](TypeRef type) {
            return name == "pointerIn" ? types_.hasNil(type) : types_.is(type, TypeKind::Integer);
        };
        description.emitCase = [this, type = description.results[0]](Value held, const Expressions& /*parameters*/) {
            leave({convert(program_.types.isRecord(typeOf(held.id)) ? field(held.id, 0) : held.id, type),
                   number(1, ast::boolType)});
        };
    } else if (name == "elementsIn") {
        description.hasCase = isOfKind(TypeKind::Slice);
        description.emitCase = [this](Value held, const Expressions& /*parameters*/) {
            leave({convert(field(held.id, dataField), representation_.address), field(held.id, lengthField),
                   sizeOf(representation_.of(types_.underlying(held.type).element)), number(1, ast::boolType)});
        };
    } else if (name == "storeThrough") {
        description.hasCase = isOfKind(TypeKind::Pointer);
        description.emitCase = [this](Value held, const Expressions& parameters) {
            const TypeRef target = types_.underlying(held.type).element;
            const Expression fits = temporaryWith(holds(parameters[1], target));
            ifThen(fits, [&] { store(pointee(held), unpack(parameters[1], target).id); });
            leave({fits});
        };
    } else if (name == "printBasic") {
        description.hasCase = [this](TypeRef type) { return types_.isBasic(type); };
        description.emitCase = [this](Value held, const Expressions& /*parameters*/) {
            const std::string quote = types_.is(held.type, TypeKind::String) ? "\"" : "";
            const bool isNamed = held.type->symbol != nullptr;
            printThroughRuntime(
                {text(isNamed ? spell(held.type, Spelling::AsGoPrints) + "(" + quote : ""), types_.string});
            printThroughRuntime(held);
            printThroughRuntime({text(isNamed ? quote + ")" : ""), types_.string});
            leave({number(1, ast::boolType)});
        };
    } else if (name == "scanInto") {
        description.hasCase = [this](TypeRef type) {
            return types_.is(type, TypeKind::Pointer) &&
                   (types_.isBasic(types_.underlying(type).element) ||
                    types_.isSliceOf(types_.underlying(type).element, types_.uint8));
        };
        description.emitCase = [this](Value held, const Expressions& /*parameters*/) { scanInto(held); };
    } else {
        checkInvariant(name == "formatAny", "every function without a body has a case here");
        description.emitCase = [this](Value held, const Expressions& /*parameters*/) {
            format(held);
            leave();
        };
    }
    return dispatcher(name, nullptr, description);
}

} // namespace triad::go
