// Checks the expressions that name a place in memory, which C calls lvalues, and what may be done to one.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {

/// As in C, `x[y]` is `*(x + y)`, so the pointer may be on either side. Under the rules of `func`, a plain number can
/// stand for the address of `int`s.
void Checker::index(const Node& node) {
    const TypeId left = value(node[0]);
    const TypeId right = value(node[1]);
    if (left == errorType || right == errorType) {
        return;
    }
    if (!types_.isArray(model_[node[0]].type)) {
        noteLaterFeature(input_.options, node.token->span, "indexing what is not an array", diagnostics());
    }
    const bool isPointerSecond = types_.isPointer(right) && !types_.isPointer(left);
    const Node& base = node[isPointerSecond ? 1 : 0];
    if (types_.isInteger(typeOfValue(base)) && !isInC()) {
        convert(base, types_.pointerTo(intType));
    }
    if (!types_.isPointer(typeOfValue(base))) {
        fail(node, base.span,
             fmt::format("only an array or a pointer has elements, but this is {}", types_.quoted(left)));
        return;
    }
    const TypeId pointer = addToPointer(node, ast::BinaryOperator::PointerAdd, base, node[isPointerSecond ? 0 : 1]);
    if (pointer != errorType) {
        model_[node].type = types_[pointer].element;
        model_[node].isPlace = true;
    }
}

void Checker::member(const Node& node) {
    const bool hasArrow = node.kind == Kind::Arrow;
    const TypeId operand = hasArrow ? value(node[0]) : check(node[0]).type;
    const TypeId record = hasArrow && types_.isPointer(operand) ? types_[operand].element : operand;
    if (record == errorType) {
        return;
    }
    if (hasArrow ? types_.isRecord(operand) : types_.pointsTo(operand, TypeKind::Record)) {
        fail(node, node.span,
             fmt::format("{} is {}a pointer, so its members are reached with '{}'", types_.quoted(operand),
                         hasArrow ? "not " : "", hasArrow ? "." : "->"));
        return;
    }
    if (!types_.isRecord(record)) {
        fail(node, node.span,
             fmt::format("only a struct or a union has members, but this is {}", types_.quoted(operand)));
        return;
    }
    const std::optional<MemberPath> path = types_.findMember(record, node.text());
    if (!path) {
        reportMissingMember(node, record);
        return;
    }
    model_[node].type = types_.qualified(path->member->type, path->qualifiers);
    model_[node].isPlace = hasArrow || model_[node[0]].isPlace;
}

void Checker::reportMissingMember(const Node& name, TypeId record) {
    if (unit_.tree.suspects.contains(name.text())) {
        return;
    }
    const Tag& tag = types_.tagOf(record);
    NearestName nearest(name.text());
    std::ranges::for_each(tag.members, [&](const Member& each) { nearest.consider(each.name); });
    const std::string message =
        tag.isComplete ? fmt::format("'{}' has no member named '{}'{}", tag.name, name.text(), nearest.suggestion())
                       : fmt::format("'{}' is declared, but its members are not", tag.name);
    diagnostics()
        .error(name.token->span, message)
        .note(tag.isComplete ? "it is defined here" : "it is first named here", tag.span);
}

/// Through a plain number, under the rules of `func`, it reaches an `int`.
void Checker::dereference(const Node& node) {
    const TypeId operand = value(node[0]);
    if (types_.isInteger(operand) && !isInC()) {
        convert(node[0], types_.pointerTo(intType));
    }
    if (const TypeId pointer = typeOfValue(node[0]); types_.isPointer(pointer)) {
        model_[node].type = types_[pointer].element;
        model_[node].isPlace = !types_.pointsTo(pointer, TypeKind::Function);
    } else if (operand != errorType) {
        fail(node, node.span, fmt::format("'*' needs a pointer, but this is {}", types_.quoted(operand)));
    }
}

void Checker::addressOf(const Node& node) {
    const Meaning& operand = check(node[0]);
    const bool isHandler = node[0].kind == Kind::Name && operand.symbol && operand.type == intType &&
                           model_[operand.symbol].kind == SymbolKind::Function;
    // Under the rules of `func`, `&a` is the same as `a` for a simple array.
    const bool isSameAsArray = !isInC() && types_.isArray(operand.type) &&
                               !types_.isAggregate(types_[operand.type].element) &&
                               (node[0].kind == Kind::Name || node[0].kind == Kind::String);
    if (operand.type == errorType || isHandler || isSameAsArray) {
        model_[node].type = types_.decayed(operand.type);
    } else if (operand.isPlace || types_.is(operand.type, TypeKind::Function)) {
        model_[node].type = types_.pointerTo(operand.type);
    } else {
        fail(node, node[0].span, "only a variable, an element or '*pointer' can be pointed to with '&'");
    }
}

TypeId Checker::modifiable(const Node& node, std::string_view purpose) {
    const Meaning& meaning = check(node);
    const TypeId type = meaning.type;
    if (type == errorType) {
        return errorType;
    }
    if (!meaning.isPlace || node.kind == Kind::String) {
        fail(node, node.span, fmt::format("only a variable, an element or '*pointer' can be {}", purpose));
    } else if (types_.isArray(type)) {
        fail(node, node.span, fmt::format("a whole array cannot be {}; work on its elements in a loop", purpose));
    } else if (!types_.isComplete(type)) {
        fail(node, node.span, fmt::format("{} has no known size, so it cannot be {}", types_.quoted(type), purpose));
    } else if (types_.qualifiersOf(type).isConst) {
        reportConst(node, purpose);
    } else if (types_.isRecord(type) && types_.tagOf(type).hasConstMember) {
        fail(node, node.span,
             fmt::format("{} has a const member, so it cannot be {} as a whole", types_.quoted(type), purpose));
    }
    return model_[node].converted = types_.unqualified(meaning.type);
}

/// Walks in from the place to whatever made it const: a member, a variable, or a pointer.
void Checker::reportConst(const Node& node, std::string_view purpose) {
    const Node* part = &node;
    while (part->kind == Kind::Member || part->kind == Kind::Arrow || part->kind == Kind::Index) {
        const TypeId whole = model_[(*part)[0]].type;
        const TypeId record = part->kind == Kind::Arrow ? types_[types_.decayed(whole)].element : whole;
        const auto path = part->kind != Kind::Index ? types_.findMember(record, part->text()) : std::nullopt;
        if (path && types_.qualifiersOf(path->member->type).isConst) {
            fail(node, node.span, fmt::format("the member '{}' is const, so it cannot be {}", part->text(), purpose))
                .note("it is declared here", path->member->span);
            return;
        }
        if (!types_.isAggregate(whole)) {
            break;
        }
        part = part->children[0];
    }
    const bool isThroughPointer = part->kind == Kind::Prefix || part->kind == Kind::Arrow || part->kind == Kind::Index;
    const Node& origin = isThroughPointer ? (*part)[0] : *part;
    const Symbol* variable =
        origin.kind == Kind::Name && model_[origin].symbol ? &model_[model_[origin].symbol] : nullptr;
    const std::string subject = variable != nullptr ? fmt::format("'{}'", variable->name) : "this";
    Diagnostic& error = fail(node, node.span,
                             isThroughPointer ? fmt::format("{} is a {}, so what it points to cannot be {}", subject,
                                                            types_.quoted(types_.decayed(model_[origin].type)), purpose)
                                              : fmt::format("{} is const, so it cannot be {}", subject, purpose));
    if (variable != nullptr) {
        error.note("it is declared here", variable->span);
    }
}

/// Of a checked place that is reached from a constant pointer, such as `((struct T *)0)->items[2]`.
std::optional<std::int64_t> Checker::constantAddressOf(const Node& place) {
    if (model_[place].type == errorType) {
        return std::nullopt;
    }
    if (place.kind == Kind::Member || place.kind == Kind::Arrow) {
        const bool hasArrow = place.kind == Kind::Arrow;
        const TypeId record = hasArrow ? types_[typeOfValue(place[0])].element : model_[place[0]].type;
        const auto start = hasArrow ? model_[place[0]].constant : constantAddressOf(place[0]);
        return start ? std::optional(*start + types_.offsetOf(record, *types_.findMember(record, place.text())))
                     : start;
    }
    if (place.kind == Kind::Index && types_.isArray(model_[place[0]].type) && convertedConstant(place[1])) {
        const auto start = constantAddressOf(place[0]);
        return start ? std::optional(*start + *convertedConstant(place[1]) * types_.sizeOf(model_[place].type)) : start;
    }
    return std::nullopt;
}

} // namespace triad::ssl
