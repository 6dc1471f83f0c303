// Makes places and expressions. `depth` is how much further they may nest. Below 0 only constants and literals are
// used.
#include "random_go/generator.hpp"

namespace triad::testing {

/// Now and then the index is out of range.
std::string GoGenerator::indexInto(const std::string& list, int depth) {
    const std::string number = "uint8(" + expression(*anyOfKind(Kind::Integer), depth) + ")";
    return chance(recovers_ ? 4 : 0) ? number + "%8" : fill("pick($0, len($1))", {number, list});
}

/// It walks down from the variables at random, and takes one of the parts on the way that has the type.
std::string GoGenerator::place(const Type& type, int depth, bool needsAddress) {
    for (int tries = 0; tries < 20; ++tries) {
        Named part =
            variables_[variables_.size() - 1 - std::min(random_() % variables_.size(), random_() % variables_.size())];
        for (int steps = 0; part.type != &type && depth > 0 && steps < 4; ++steps) {
            const Type& whole = *part.type;
            if (whole.kind == Kind::Struct) {
                const Named& field = whole.fields[random_() % whole.fields.size()];
                part = {part.text + "." + field.text, field.type};
            } else if (whole.kind == Kind::Pointer) {
                part = {"(*" + part.text + ")", whole.element};
            } else if (whole.kind == Kind::Array || whole.kind == Kind::Slice) {
                part = {part.text + "[" + indexInto(part.text, 0) + "]", whole.element};
            } else if (whole.kind == Kind::Map && whole.element == &type && !needsAddress) {
                part = {part.text + "[" + operand(*whole.key, 0) + "]", whole.element};
            }
        }
        if (part.type == &type) {
            return part.text;
        }
    }
    return variables_[type.number].text;
}

std::string GoGenerator::operand(const Type& type, int depth) {
    return depth < 0 || chance(30) ? literal(type, depth - 1) : expression(type, depth);
}

std::string GoGenerator::integerLiteral(const Type& type) {
    const bool isSigned = type.name[0] != 'u';
    const std::uint64_t largest = UINT64_MAX >> (64 - type.bits + (isSigned ? 1 : 0));
    const int way = below(10);
    const std::uint64_t size = way < 6 ? random_() % 5 : way < 8 ? random_() & largest : largest - random_() % 2;
    return fill("$0($1$2)", {type.name, isSigned && chance(30) ? "-" : "", std::to_string(size)});
}

std::string GoGenerator::literal(const Type& type, int depth) {
    constexpr int deepest = -5; // which ends a struct that points to its own kind
    std::string parts;
    switch (type.kind) {
    case Kind::Integer:
        return integerLiteral(type);
    case Kind::Float:
        return fill("$0($1)", {type.name, oneOf({"0.1", "1", "-2.5", "3e9", "1e-40", "0", "16777217", "1.0/3", "-1e30",
                                                 "123.456"})});
    case Kind::Bool:
        return oneOf({"true", "false"});
    case Kind::String:
        return oneOf({R"("")", R"("a")", R"("b")", R"("ab")", R"("h\u00e9llo")", R"("\xff\u4e16")", R"("one two")",
                      R"("a text that is long enough to be given spare room when it is added to")"});
    case Kind::Array:
    case Kind::Slice:
        for (int count = type.kind == Kind::Array ? type.length - below(2) : 1 + below(3); count > 0; --count) {
            parts += operand(*type.element, depth) + ", ";
        }
        break;
    case Kind::Map:
        parts = fill("$0: $1", {operand(*type.key, depth), operand(*type.element, depth)});
        break;
    case Kind::Struct:
        for (const Named& field : type.fields) {
            parts += depth > deepest && chance(90) ? fill("$0: $1, ", {field.text, operand(*field.type, depth)}) : "";
        }
        break;
    case Kind::Pointer:
        return type.element->kind == Kind::Struct ? "(&" + literal(*type.element, depth - 1) + ")"
                                                  : "new(" + type.element->name + ")";
    case Kind::Function:
        return depth < 0 ? type.name + "(nil)" : "func" + functionRest(*type.key, *type.element, 0);
    case Kind::Interface:
        return fill("$0($1)", {type.name, operand(*type.held[random_() % type.held.size()], depth)});
    }
    return fill("($0{$1})", {type.name, parts});
}

std::string GoGenerator::expression(const Type& type, int depth) {
    if (depth <= 0 || chance(25)) {
        return place(type, depth);
    }
    const Type* holder = anyType([&](const Type& each) { return std::ranges::count(each.held, &type) > 0; });
    if (holder != nullptr && recovers_ && chance(5)) {
        return fill("$0.($1)", {place(*holder, depth - 1), type.name});
    }
    if ((type.kind == Kind::Integer || type.kind == Kind::Float || type.kind == Kind::String) && chanceInGo122(12)) {
        return extreme(type, depth - 1);
    }
    switch (type.kind) {
    case Kind::Integer:
        return integerExpression(type, depth - 1);
    case Kind::Float:
        return floatExpression(type, depth - 1);
    case Kind::Bool:
        return condition(depth - 1);
    case Kind::String:
        return stringExpression(depth - 1);
    case Kind::Slice:
        return sliceExpression(type, depth - 1);
    case Kind::Pointer:
        return chance(60) ? "(&" + place(*type.element, depth, true) + ")" : literal(type, depth - 1);
    case Kind::Function:
        for (const Named& each : functions_) {
            if (each.type == &type && chance(40)) {
                return each.text;
            }
        }
        [[fallthrough]];
    default:
        return literal(type, depth - 1);
    }
}

std::string GoGenerator::integerExpression(const Type& type, int depth) {
    const Type* real = anyOfKind(Kind::Float);
    switch (below(12)) {
    case 0:
        return fill("($0$1)", {oneOf({"-", "^"}), expression(type, depth)});
    case 1:
        return fill("($0 $1 ($2$3))", {expression(type, depth), oneOf({"/", "%"}), expression(type, depth),
                                       recovers_ && chance(10) ? "" : " | 1"});
    case 2:
        return fill("($0 $1 $2)", {expression(type, depth), oneOf({"/", "%"}), oneOf({"1", "2", "3", "8", "10"})});
    case 3:
        return fill("($0 $1 $2)", {expression(type, depth), oneOf({"<<", ">>"}),
                                   chance(50) ? std::to_string(below(type.bits + 2))
                                              : "(" + expression(*anyOfKind(Kind::Integer), depth) + " & 71)"});
    case 4:
    case 5:
        return fill("$0($1)", {type.name, expression(*anyOfKind(Kind::Integer), depth)});
    case 6:
        return fill("$0(len($1))", {type.name, place(*anyType([](const Type& each) {
                                        return each.kind == Kind::String || each.kind == Kind::Slice ||
                                               each.kind == Kind::Map;
                                    }),
                                                     depth)});
    case 7:
        if (real != nullptr) {
            return fill("$0(whole(float64($1)))", {type.name, expression(*real, depth)});
        }
        return fill("$0(($1 + \"z\")[0])", {type.name, expression(*stringType_, depth)});
    default:
        return fill("($0 $1 $2)",
                    {expression(type, depth), oneOf({"+", "-", "*", "&", "|", "^", "&^"}), operand(type, depth)});
    }
}

/// The conversion after an operation forbids Go to fuse it with the next.
std::string GoGenerator::floatExpression(const Type& type, int depth) {
    switch (below(6)) {
    case 0:
        return fill("$0($1)", {type.name, expression(*anyOfKind(chance(50) ? Kind::Integer : Kind::Float), depth)});
    case 1:
        return fill("(-$0 / $1)", {expression(type, depth), expression(type, depth)});
    default:
        return fill("$0($1 $2 $3)", {type.name, expression(type, depth), oneOf({"+", "-", "*"}), operand(type, depth)});
    }
}

std::string GoGenerator::condition(int depth) {
    const Type& type = *anyType();
    if (depth > 0 && chance(30)) {
        return fill("($0 $1 $2$3)",
                    {condition(depth - 1), oneOf({"&&", "||"}), oneOf({"", "!"}), condition(depth - 1)});
    }
    if (type.kind == Kind::Integer || type.kind == Kind::Float || type.kind == Kind::String) {
        return fill("($0 $1 $2)",
                    {expression(type, depth), oneOf({"<", "<=", ">", ">=", "==", "!="}), operand(type, depth)});
    }
    if (type.isComparable) {
        return fill("($0 $1 $2)", {expression(type, depth), oneOf({"==", "!="}), operand(type, depth)});
    }
    return type.kind == Kind::Array || type.kind == Kind::Struct ? place(*boolType_, depth)
                                                                 : "(" + place(type, depth) + " == nil)";
}

std::string GoGenerator::stringExpression(int depth) {
    const std::string text = place(*stringType_, depth);
    switch (below(isTiny_ ? 3 : 7)) {
    case 0:
        return fill(chance(50) ? "$0[$1:]" : "$0[:$1]", {text, indexInto(text, depth)});
    case 1:
    case 2:
        return fill("clip($0 + $1)", {text, operand(*stringType_, depth)});
    case 3:
        return fill("string(rune($0))", {expression(*anyOfKind(Kind::Integer), depth)});
    case 4:
        return fill("clip(string([]$0($1)))", {oneOf({"byte", "rune"}), text});
    default:
        return fill("clip(fmt.Sprint($0))",
                    {expression(*anyType([](const Type& each) { return each.isPrintable; }), depth)});
    }
}

/// A slice shares its elements with others, which shows whether `append` has made new ones.
std::string GoGenerator::sliceExpression(const Type& type, int depth) {
    const Type* array =
        anyType([&](const Type& each) { return each.kind == Kind::Array && each.element == type.element; });
    const std::string list = array != nullptr && chance(40) ? place(*array, depth, true) : place(type, depth);
    switch (below(5)) {
    case 0:
    case 3:
        return fill(chance(50) ? "$0[$1:]" : "$0[:1+$1]", {list, indexInto(list, depth)});
    case 1:
        return fill("$0[:len($0):len($0)]", {list});
    case 2:
        return fill("make($0, 1+uint8($1)%3, $2)",
                    {type.name, expression(*counterType_, depth), std::to_string(3 + below(3))});
    default:
        return literal(type, depth);
    }
}

} // namespace triad::testing
