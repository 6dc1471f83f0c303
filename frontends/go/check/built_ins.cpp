// Checks calls of the built-in functions.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

struct Arity {
    std::size_t least;
    std::size_t most;
};

Arity arityOf(BuiltIn function) {
    switch (function) {
    case BuiltIn::Append:
    case BuiltIn::Max:
    case BuiltIn::Min:
        return {1, SIZE_MAX};
    case BuiltIn::Copy:
    case BuiltIn::Delete:
        return {2, 2};
    case BuiltIn::Make:
        return {1, 3};
    case BuiltIn::Print:
    case BuiltIn::Println:
        return {0, SIZE_MAX};
    case BuiltIn::Recover:
        return {0, 0};
    default:
        return {1, 1};
    }
}

} // namespace

Meaning Checker::callBuiltIn(const Node& node, BuiltIn function) {
    if (node.children.back()->kind == Kind::Spread && function != BuiltIn::Append) {
        return expression(*node.children.back());
    }
    const bool takesValues =
        function != BuiltIn::Make && function != BuiltIn::New && function != BuiltIn::Len && function != BuiltIn::Cap;
    const Operands arguments = takesValues ? operandsOf(node.children.subspan(1)) : Operands();
    if (std::ranges::count(arguments, types_.invalid, &Operand::type) > 0) {
        return invalid();
    }
    const std::size_t count = takesValues ? arguments.size() : node.size() - 1;
    if (const auto [least, most] = arityOf(function); count < least || count > most) {
        return reject(node.span, fmt::format("'{}' takes {}{}, but is given {}", node[0].text(),
                                             least == most   ? ""
                                             : count < least ? "at least "
                                                             : "at most ",
                                             countOf(count < least ? least : most, "argument"), count));
    }
    switch (function) {
    case BuiltIn::Len:
    case BuiltIn::Cap:
        return length(node, function);
    case BuiltIn::Make:
        return make(node);
    case BuiltIn::New:
        return valueOfType(types_.pointerTo(typeFrom(node[1])));
    case BuiltIn::Append:
        return append(node, arguments);
    case BuiltIn::Copy:
        return copy(arguments);
    case BuiltIn::Min:
    case BuiltIn::Max:
        return extreme(node, arguments, function == BuiltIn::Min);
    case BuiltIn::Recover:
        context_->routine->hasRecover = true;
        model.hasRecover = model.hasRecover || !isInLibrary();
        return valueOfType(types_.any);
    case BuiltIn::Panic:
        assign(arguments[0], types_.any, "this argument");
        break;
    case BuiltIn::Delete:
    case BuiltIn::Clear:
        if (!types_.is(arguments[0].type, TypeKind::Map) &&
            !(function == BuiltIn::Clear && types_.is(arguments[0].type, TypeKind::Slice))) {
            return reject(arguments[0].span,
                          fmt::format("'{}' takes a map{}, but this is {}", node[0].text(),
                                      function == BuiltIn::Clear ? " or a slice" : "", describe(arguments[0].type)));
        }
        if (function == BuiltIn::Delete) {
            assign(arguments[1], types_.underlying(arguments[0].type).key, "a key of this map");
        }
        break;
    default:
        checkPrintable(node, arguments);
    }
    return noValue();
}

/// An array's length is a constant, unless finding the array takes a call.
Meaning Checker::length(const Node& node, BuiltIn function) {
    const std::size_t callsBefore = callCount_;
    const TypeRef type = settled(operandOf(node[1]));
    const Constant* text = model[node[1]].constant;
    const bool isLen = function == BuiltIn::Len;
    const Type* array = types_.arrayBehind(type);
    if (array == nullptr && !types_.is(type, TypeKind::Slice) &&
        !(isLen && (types_.is(type, TypeKind::String) || types_.is(type, TypeKind::Map)))) {
        return type == types_.invalid
                   ? invalid()
                   : reject(node[1].span,
                            fmt::format("'{}' takes {}, but this is {}", node[0].text(),
                                        isLen ? "an array, a slice, a string or a map" : "an array or a slice",
                                        describe(type)));
    }
    if (text != nullptr || (array != nullptr && callCount_ == callsBefore)) {
        return constantOf(Rational(text != nullptr ? std::ssize(text->text) : array->length), types_.integer,
                          node.span);
    }
    return valueOfType(types_.integer);
}

Meaning Checker::make(const Node& node) {
    const TypeRef type = typeFrom(node[1]);
    SmallVector<std::optional<std::int64_t>, 2> sizes;
    for (const Node* size : node.children.subspan(2)) {
        sizes.push_back(value(*size).isValid() ? indexValue(*size, std::nullopt, "a size") : std::nullopt);
    }
    if (types_.is(type, TypeKind::Slice) && sizes.empty()) {
        return reject(node.span, "'make' needs the length of the slice",
                      fmt::format("for an empty one, write 'make({}, 0)'", spell(type)));
    }
    if (sizes.size() == 2 && (types_.is(type, TypeKind::Map) || (sizes[1] && sizes[0] > sizes[1]))) {
        return reject(node[3].span, types_.is(type, TypeKind::Map) ? "a map has no capacity"
                                                                   : "the capacity is less than the length");
    }
    if (!types_.is(type, TypeKind::Slice) && !types_.is(type, TypeKind::Map) && type != types_.invalid) {
        return reject(node[1].span, fmt::format("'make' makes a slice or a map, and not {}", describe(type)));
    }
    return valueOfType(type);
}

Meaning Checker::append(const Node& node, const Operands& arguments) {
    const TypeRef type = arguments[0].type;
    if (!types_.is(type, TypeKind::Slice)) {
        return reject(arguments[0].span, fmt::format("'append' takes a slice, but this is {}", describe(type)));
    }
    const TypeRef element = types_.underlying(type).element;
    if (node.children.back()->kind != Kind::Spread) {
        if (arguments.size() == 2 && arguments[1].type == type && !isAssignable(types_, type, element)) {
            return reject(arguments[1].span, fmt::format("this is {}, and not one of its elements", describe(type)),
                          "to append all its elements, put '...' after it");
        }
        std::for_each(arguments.begin() + 1, arguments.end(),
                      [&](const Operand& each) { assign(each, element, "an element of this slice"); });
    } else if (arguments.size() != 2) {
        return reject(node.span, "with '...', 'append' takes two slices");
    } else if (types_.isSliceOf(type, types_.uint8) && types_.is(arguments[1].type, TypeKind::String)) {
        settled(arguments[1]);
    } else {
        assign(arguments[1], types_.sliceOf(element), "what is appended");
    }
    return valueOfType(type);
}

Meaning Checker::copy(const Operands& arguments) {
    const Type& to = types_.underlying(settled(arguments[0]));
    const Type& from = types_.underlying(settled(arguments[1]));
    const bool isOfText = types_.isSliceOf(&to, types_.uint8) && from.kind == TypeKind::String;
    if (&to != types_.invalid && &from != types_.invalid && !isOfText && (to.kind != TypeKind::Slice || &to != &from)) {
        return reject(
            arguments[to.kind == TypeKind::Slice ? 1 : 0].span,
            fmt::format("'copy' takes two slices of one type, but these are {} and {}", describe(&to), describe(&from)),
            to.kind == TypeKind::Array || from.kind == TypeKind::Array ? "an array gives a slice with 'a[:]'" : "");
    }
    return valueOfType(types_.integer);
}

Meaning Checker::extreme(const Node& node, const Operands& arguments, bool wantsLeast) {
    const auto constantIn = [&](const Operand& each) {
        return each.node != nullptr ? model[*each.node].constant : nullptr;
    };
    TypeRef type = arguments[0].type;
    for (const Operand& each : arguments) {
        if (!types_.isOrdered(each.type)) {
            return reject(each.span, fmt::format("'{}' takes numbers or strings, but this is {}", node[0].text(),
                                                 describe(each.type)));
        }
        const bool isLaterKind =
            each.type == types_.untypedFloat || (each.type == types_.untypedRune && type == types_.untypedInteger);
        type = type->isUntyped && (!each.type->isUntyped || isLaterKind) ? each.type : type;
    }
    const bool areConstants = std::ranges::all_of(arguments, constantIn);
    type = areConstants ? type : types_.defaultOf(type);
    const Constant* best = nullptr;
    for (const Operand& each : arguments) {
        if (!type->isUntyped || types_.isNumeric(type) != types_.isNumeric(each.type)) {
            assign(each, types_.defaultOf(type), "this argument");
        }
        if (const Constant* next = constantIn(each)) {
            const bool isLess =
                best != nullptr && std::tie(next->number, next->text) < std::tie(best->number, best->text);
            best = best == nullptr || isLess == wantsLeast ? next : best;
        }
    }
    return areConstants && best != nullptr ? Meaning{.mode = Mode::Constant, .type = type, .constant = best}
                                           : valueOfType(type);
}

void Checker::checkPrintable(const Node& node, const Operands& arguments) {
    for (const Operand& each : arguments) {
        if (const TypeRef type = settled(each); types_.is(type, TypeKind::Array) || types_.is(type, TypeKind::Struct)) {
            reject(each.span,
                   fmt::format("'{}' cannot show {}", node[0].text(),
                               types_.is(type, TypeKind::Array) ? "an array" : "a struct"),
                   "fmt.Println can");
        }
    }
}

} // namespace triad::go
