// Lowers calls, and the entry to a function and the return from it. This is where values become lists of words:
//
//     an integer or an address      its words, the lowest first
//     a small struct                one word for each of its pieces
//     any other aggregate           the address of a copy that the caller makes
//
// For each result of that last kind, the caller passes one more argument: the address to put it at.
#include "lowering.hpp"

#include <algorithm>

namespace triad::ir {
namespace {

std::size_t countOfWordsPassed(const Lowering& lowering, ast::TypeId type) {
    if (lowering.program.types.isAggregate(type)) {
        return std::max<std::size_t>(lowering.piecesOf(type).size(), 1);
    }
    return static_cast<std::size_t>(lowering.layout.wordCountOf(type));
}

void addResults(const Lowering& lowering, std::span<const ast::TypeId> types, CallShape& shape) {
    for (const ast::TypeId type : types) {
        (lowering.travelsInMemory(type) ? shape.argumentCount : shape.resultCount) +=
            countOfWordsPassed(lowering, type);
    }
}

CallShape shapeOfFunction(const Lowering& lowering, const ast::Function& function) {
    CallShape shape;
    for (const ast::VariableId parameter : function.parameters) {
        shape.argumentCount += countOfWordsPassed(lowering, lowering.program.variables[parameter].type);
    }
    addResults(lowering, function.results, shape);
    return shape;
}

} // namespace

Words FunctionLowering::wordsToPass(ast::ExpressionId expression) {
    if (!isAggregate(typeOf(expression))) {
        return wordsOf(expression);
    }
    const Place whole = placeOf(expression);
    if (lowering_.travelsInMemory(whole.type)) {
        const Place copy = newTemporary(whole.type);
        copyAggregate(copy, whole);
        return {copy.base};
    }
    Words words;
    for (const Piece piece : lowering_.piecesOf(whole.type)) {
        words.append(load(partOf(whole, constant(piece.offset), piece.type)));
    }
    return words;
}

void FunctionLowering::storePassed(const Place& place, const Words& words) {
    if (!isAggregate(place.type)) {
        store(place, words);
        return;
    }
    const Pieces pieces = lowering_.piecesOf(place.type);
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        store(partOf(place, constant(pieces[index].offset), pieces[index].type), {words[index]});
    }
}

Operands FunctionLowering::argumentsOf(ast::ExpressionId call, const ast::ExpressionList& arguments,
                                       ast::ArgumentOrder order) {
    const std::size_t count = arguments.size();
    const bool isReversed = order == ast::ArgumentOrder::RightToLeft;
    Operands all;
    for (std::size_t step = 0; step < count; ++step) {
        Words words = wordsToPass(arguments[isReversed ? count - 1 - step : step]);
        if (isReversed) {
            std::reverse(words.begin(), words.end()); // the whole list is turned round again below
        }
        const bool isLastEvaluated = step + 1 == count;
        all.append(isLastEvaluated ? words : preserved(words, call));
    }
    if (isReversed) {
        std::reverse(all.begin(), all.end());
    }
    return all;
}

SmallVector<Place, 1> FunctionLowering::emitCall(FunctionId callee, Operands arguments,
                                                 std::span<const ast::TypeId> resultTypes) {
    SmallVector<Place, 1> places;
    SmallVector<Register, 2> results;
    for (const ast::TypeId type : resultTypes) {
        places.push_back(newPlace(type));
        if (lowering_.travelsInMemory(type)) {
            arguments.push_back(places.back().base);
            continue;
        }
        for (std::size_t word = 0; word < countOfWordsPassed(lowering_, type); ++word) {
            const Register first = places.back().holder;
            results.push_back(first ? Register(first.index + word) : builder_.newRegister());
        }
    }
    mark(facts::PointKind::Between);
    builder_.emit(makeCall(callee, results, std::move(arguments), builder_.span()));
    mark(facts::PointKind::Resume);

    const Register* next = results.begin();
    for (const Place& place : places) {
        const std::size_t count = lowering_.travelsInMemory(place.type) ? 0 : countOfWordsPassed(lowering_, place.type);
        if (!place.holder) {
            Words pieces;
            pieces.append(std::vector<Value>(next, next + count));
            storePassed(place, pieces);
        }
        next += count;
    }
    return places;
}

SmallVector<Place, 1> FunctionLowering::call(ast::ExpressionId expression) {
    const auto* direct = std::get_if<ast::Call>(&program_[expression].node);
    if (direct == nullptr) {
        return callThroughValue(expression);
    }
    Operands arguments = argumentsOf(expression, direct->arguments, direct->order);
    builder_.setSpan(program_[expression].span);
    return emitCall(FunctionId(direct->function.index), std::move(arguments),
                    program_.functions[direct->function].results);
}

SmallVector<Place, 1> FunctionLowering::callThroughValue(ast::ExpressionId expression) {
    const ast::Expression& source = program_[expression];
    const auto& indirect = std::get<ast::IndirectCall>(source.node);
    const Value number = preserved(valueOf(indirect.callee), expression);
    const Operands arguments = argumentsOf(expression, indirect.arguments, indirect.order);
    builder_.setSpan(source.span);

    SmallVector<ast::TypeId, 2> resultTypes;
    if (source.type != ast::voidType) {
        resultTypes = {source.type};
    }
    if (const auto later = program_.laterResults.find(expression); later != program_.laterResults.end()) {
        resultTypes.append(later->second);
    }
    CallShape shape{arguments.size()};
    addResults(lowering_, resultTypes, shape);
    std::vector<ast::FunctionId> candidates = lowering_.callees->valuesOf(indirect.callee);
    std::erase_if(candidates,
                  [&](ast::FunctionId each) { return shapeOfFunction(lowering_, program_.functions[each]) != shape; });
    if (candidates.size() == 1 && !lowering_.options.checksBounds) {
        return emitCall(FunctionId(candidates[0].index), arguments, resultTypes);
    }
    Operands withNumber{number};
    withNumber.append(arguments);
    return emitCall(dispatcherFor(lowering_, shape, candidates), std::move(withNumber), resultTypes);
}

void FunctionLowering::receiveParameters() {
    const auto receive = [&] { return function_.parameters.emplace_back(builder_.newRegister()); };
    for (const ast::VariableId parameter : source_.parameters) {
        const ast::Variable& variable = program_.variables[parameter];
        Words received;
        while (received.size() < countOfWordsPassed(lowering_, variable.type)) {
            received.push_back(receive());
        }
        if (!lowering_.travelsInMemory(variable.type)) {
            storePassed(placeOf(parameter), received);
        } else if (lowering_.options.keepsLocalsInMemory || variable.isVolatile) {
            copyAggregate(placeOf(parameter), {variable.type, {}, received[0]});
        } else {
            lowering_.places[parameter] = {variable.type, {}, received[0]};
            track(lowering_.module.locals.add({variable.name, lowering_.describe(variable.type), variable.scope}),
                  lowering_.places[parameter]);
        }
    }
    for (const ast::TypeId type : source_.results) {
        if (lowering_.travelsInMemory(type)) {
            resultsInMemory_.push_back({type, {}, receive()});
        }
    }
    function_.resultCount = static_cast<std::uint32_t>(shapeOfFunction(lowering_, source_).resultCount);
}

void FunctionLowering::lower(const ast::Return& statement) {
    Instruction leaving{.opcode = Opcode::Return, .span = builder_.span()};
    // With several results, an earlier one is copied if a later one might assign to its variable.
    const bool assigns = std::any_of(statement.values.begin(), statement.values.end(),
                                     [&](ast::ExpressionId value) -> bool { return lowering_.mayAssign[value]; });
    auto inMemory = resultsInMemory_.begin();
    for (const ast::ExpressionId value : statement.values) {
        if (lowering_.travelsInMemory(typeOf(value))) {
            copyAggregate(*inMemory++, placeOf(value));
        } else {
            const Words result = wordsToPass(value);
            leaving.operands.append(assigns && value != statement.values.back() ? copied(result) : result);
        }
    }
    if (leaving.operands.size() == function_.resultCount) {
        markReturn(leaving.operands);
    }
    builder_.leave(std::move(leaving));
}

void FunctionLowering::returnZeros() {
    for (const Place& result : resultsInMemory_) {
        clearAggregate(result);
    }
    Instruction leaving{.opcode = Opcode::Return, .span = builder_.span()};
    while (leaving.operands.size() < function_.resultCount) {
        leaving.operands.push_back(constant(0));
    }
    builder_.leave(std::move(leaving));
}

} // namespace triad::ir
