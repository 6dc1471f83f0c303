// Translates indexing, slicing, and the built-in functions on slices.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

#include <algorithm>

namespace triad::go {

/// A number that is too wide for an `int` becomes -1, which is out of range too.
Expression Translator::asIndex(Value position) {
    if (representation_.layout().wordCountOf(typeOf(position.id)) == 1) {
        return cheap(convert(position.id, ast::intType));
    }
    const Expression wide = cheap(position.id);
    const Expression narrow = convert(wide, ast::intType);
    return cheap(choice(operate(Operator::Equal, convert(narrow, typeOf(wide)), wide), narrow, number(-1)));
}

/// In the text of a panic, a `$` stands for a number without a sign.
std::string Translator::withPlaceholderFor(const Node& index, std::string pattern) const {
    if (!types_.underlying(model_[index].type).format.isSigned && model_[index].constant == nullptr) {
        pattern[pattern.find('%')] = '$';
    }
    return pattern;
}

/// Of a slice or a string, without a check.
Expression Translator::elementAt(Expression list, Expression position) {
    return dereference(operate(Operator::PointerAdd, field(list, dataField), position), ast::Reach::Variables, span_);
}

/// One unsigned comparison checks both ends, since a negative index looks like a very large one.
Expression Translator::index(const Node& node) {
    const Value whole = value(node[0]);
    const Type* array = types_.arrayBehind(whole.type);
    const Expression list = array == nullptr                           ? cheap(whole.id)
                            : types_.is(whole.type, TypeKind::Pointer) ? pointee(whole)
                                                                       : whole.id;
    const Expression position = asIndex(value(node[1]));
    const Expression length = array != nullptr ? number(array->length) : field(list, lengthField);
    checkBound(operate(Operator::AboveOrEqual, position, length),
               withPlaceholderFor(node[1], "index out of range [%] with length %"), position, length);
    return array != nullptr ? element(list, position, span_) : elementAt(list, position);
}

Expression Translator::wholeSlice(Expression array, TypeRef element) {
    const Expression length = number(program_.types[typeOf(array)].length);
    return record(representation_.of(types_.sliceOf(element)), {addressOf(array), length, length});
}

/// As in Go, the bounds are checked from the right.
Expression Translator::slice(const Node& node) {
    const Value whole = value(node[0]);
    const Type* array = types_.arrayBehind(whole.type);
    const bool isSlice = types_.is(whole.type, TypeKind::Slice);
    const Expression list =
        cheap(array == nullptr
                  ? whole.id
                  : wholeSlice(types_.is(whole.type, TypeKind::Pointer) ? pointee(whole) : whole.id, array->element));
    const Expression capacity = field(list, isSlice ? capacityField : lengthField);
    const Expression low = node.has(1) ? asIndex(value(node[1])) : number(0);
    const Expression high = node.has(2) ? asIndex(value(node[2])) : field(list, lengthField);
    const Expression most = node.has(3) ? asIndex(value(node[3])) : capacity;

    const auto check = [&](std::size_t part, Expression lower, Expression higher, const std::string& bounds) {
        if (node.has(part)) {
            checkBound(operate(Operator::Above, lower, higher),
                       withPlaceholderFor(node[part], "slice bounds out of range " + bounds), lower, higher);
        }
    };
    const std::string limit = isSlice ? " with capacity %" : " with length %";
    check(3, most, capacity, "[::%]" + limit);
    check(2, high, most, node.has(3) ? "[:%:%]" : "[:%]" + limit);
    check(1, low, high, node.has(3) ? "[%:%:]" : "[%:%]");

    const auto fromLow = [&](Expression bound) {
        return node.has(1) ? operate(Operator::Subtract, bound, low) : bound;
    };
    Expressions fields{node.has(1) ? operate(Operator::PointerAdd, field(list, dataField), low)
                                   : field(list, dataField),
                       fromLow(high)};
    if (!types_.is(whole.type, TypeKind::String)) {
        fields.push_back(fromLow(most));
    }
    return record(representation_.of(model_[node].type), fields);
}

Expression Translator::makeSlice(const Node& node) {
    const ast::TypeId type = representation_.of(model_[node].type);
    const ast::TypeId element = representation_.of(types_.underlying(model_[node].type).element);
    const Expression length = asIndex(value(node[2]));
    const Expression capacity = node.has(3) ? asIndex(value(node[3])) : length;
    const std::optional<Word> known = ast::constantValue(program_, capacity);
    constexpr Word mostForOwnArray = 64;
    if (ast::constantValue(program_, length) && known && *known <= mostForOwnArray) {
        return record(
            type, {allocate(program_.types.arrayOf(element, *known), {}, model_[node].staysLocal), length, capacity});
    }
    return record(type, {callLibrary("runtime.makeSlice", {length, capacity, sizeOf(element), pointerMapOf(element)}),
                         length, capacity});
}

/// Only a slice that is full calls the runtime.
Expression Translator::append(Value list, const Values& rest, bool isSpread) {
    const TypeRef elementType = types_.underlying(list.type).element;
    const ast::TypeId element = representation_.of(elementType);
    Expressions added;
    std::ranges::for_each(rest,
                          [&](Value each) { added.push_back(saved(isSpread ? each.id : as(each, elementType))); });
    const Expression result = temporaryWith(list.id);
    const Expression oldLength = temporaryWith(field(result, lengthField));
    const Expression newLength = temporaryWith(
        operate(Operator::Add, oldLength, isSpread ? field(added[0], lengthField) : number(std::ssize(added))));
    ifThen(operate(Operator::Above, newLength, field(result, capacityField)), [&] {
        const Expression sizeInGo = number(std::min(representation_.sizeInGo(elementType), program_.width.max()));
        const Expression hasPointers = number(representation_.holdsPointers(element) ? 1 : 0, ast::boolType);
        const Expression capacity =
            callLibrary("runtime.grownCapacity", {field(result, capacityField), newLength, sizeInGo, hasPointers});
        store(field(result, dataField), callLibrary("runtime.growSlice", {field(result, dataField), oldLength, capacity,
                                                                          sizeOf(element), pointerMapOf(element)}));
        store(field(result, capacityField), capacity);
    });
    store(field(result, lengthField), newLength);
    if (isSpread) {
        callLibrary("runtime.move", {addressOf(elementAt(result, oldLength)), field(added[0], dataField),
                                     operate(Operator::Multiply, field(added[0], lengthField), sizeOf(element))});
        return result;
    }
    for (std::size_t index = 0; index < added.size(); ++index) {
        store(elementAt(result, operate(Operator::Add, oldLength, number(static_cast<Word>(index)))), added[index]);
    }
    return result;
}

Expression Translator::copy(Expression to, Expression from) {
    to = cheap(to);
    from = cheap(from);
    const Expression count =
        temporaryWith(choice(operate(Operator::Less, field(to, lengthField), field(from, lengthField)),
                             field(to, lengthField), field(from, lengthField)));
    const Expression data = field(to, dataField);
    callLibrary("runtime.move", {data, field(from, dataField),
                                 operate(Operator::Multiply, count, sizeOf(program_.types[typeOf(data)].element))});
    return count;
}

} // namespace triad::go
