// Makes statements. Each ends its line.
#include "random_go/generator.hpp"

#include <utility>

namespace triad::testing {

std::string GoGenerator::block(int depth, int mostStatements) {
    const std::size_t outerCount = variables_.size();
    std::string text;
    for (int count = 1 + below(mostStatements); count > 0; --count) {
        text += statement(depth);
    }
    variables_.resize(outerCount);
    return text;
}

std::string GoGenerator::statement(int depth) {
    if (depth == 0) {
        return chance(60) ? assignment() : chance(50) ? call() : output();
    }
    switch (below(16)) {
    case 0:
    case 1:
        return declaration();
    case 2:
        return fill("if $0 {\n$1} else {\n$2}\n", {condition(1), block(depth - 1, 2), block(depth - 1, 2)});
    case 3:
    case 4:
        return chanceInGo122(70) ? loopWithOwnVariables(depth - 1) : loop(depth - 1);
    case 5:
        return switchStatement(depth - 1);
    case 6:
        return defers_ ? deferral(depth - 1) : output();
    case 7:
    case 8:
        return builtInStatement();
    case 9:
        if (recovers_ && chance(50)) {
            return fill("if $0 {\npanic($1)\n}\n", {condition(1), operand(*counterType_, 1)});
        }
        if (isInLoop_) {
            return fill("if $0 {\n$1\n}\n", {condition(1), oneOf({"break", "continue"})});
        }
        return resultType_ != nullptr ? fill("if $0 {\n$1\n}\n", {condition(1), returnOf(operand(*resultType_, 2))})
                                      : call();
    default:
        return statement(0);
    }
}

std::string GoGenerator::declaration() {
    const Named variable{newName("v"), anyType()};
    std::string text = fill("$0 := $1\n_ = $0\n", {variable.text, operand(*variable.type, 2)});
    variables_.push_back(variable);
    return text;
}

std::string GoGenerator::assignment() {
    const Type& type = *anyType();
    const int depth = isTiny_ ? 2 : 3;
    if (chance(15)) {
        // Go does not say which places are assigned if one of them panics, so the second is a plain variable.
        return fill("$0, $1 = $1, $0\n", {place(type, 2), place(type, 0)});
    }
    if (type.kind == Kind::Integer && chance(50)) {
        return chance(25) ? place(type, 2) + oneOf({"++\n", "--\n"})
                          : fill("$0 $1= $2\n", {place(type, 2), oneOf({"+", "-", "*", "^", "|"}), operand(type, 2)});
    }
    if (type.kind == Kind::Slice && chance(50)) {
        // An `append` writes to memory that the place may depend on, so it is a statement of its own.
        return fill("{\nr := append($0[:len($0)%8], $1)\n$2 = r\n}\n",
                    {place(type, 1), operand(*type.element, 1), place(type, 1)});
    }
    return fill("$0 = $1\n", {place(type, 2), operand(type, depth)});
}

/// The result goes to a new variable first, since the call may change what the place depends on.
std::string GoGenerator::call() {
    const Type* value = chance(35) ? anyOfKind(Kind::Function) : nullptr;
    const Type* receiver = chance(40) ? anyType([](const Type& each) { return each.hasMethod; }) : nullptr;
    const Named& function = functions_[random_() % functions_.size()];
    const Type& signature = value != nullptr ? *value : *function.type;
    const Type& result = receiver != nullptr ? *counterType_ : *signature.element;
    std::string start;
    if (receiver != nullptr) {
        start = fill(chance(50) ? "if r := $0.step($1); true {\n" : "if bound := $0.step; true {\nr := bound($1)\n",
                     {place(*receiver, 1), operand(*counterType_, 1)});
    } else {
        start = fill("if callee := $0; callee != nil$1 {\nr := callee($2)\n",
                     {value != nullptr ? expression(*value, 1) : function.text,
                      recovers_ && chance(5) ? " || true" : "", operand(*signature.key, 2)});
        start = value == nullptr && chance(80) ? fill("{\nr := $0($1)\n", {function.text, operand(*signature.key, 2)})
                                               : start;
    }
    return start + fill("$0 = r\n}\n", {place(result, 1)});
}

std::string GoGenerator::output() {
    const Type& type = *anyType();
    if (isTiny_ || !type.isPrintable || chance(50)) {
        return show(type, expression(type, 2));
    }
    const std::string format =
        fill("\"%$0$1$2|\\n\"", {oneOf({"", "", "+", "-", "#", " ", "0"}), oneOf({"", "", "6", ".2", "9.3"}),
                                 oneOf({"v", "v", "v", "d", "s", "q", "x", "f", "e", "g", "T", "c"})});
    return fill(chance(85) ? "fmt.Printf($0, $1)\n" : "fmt.Printf(clip($0), $1)\n", {format, expression(type, 2)});
}

std::string GoGenerator::builtInStatement() {
    const Type* type = anyType([](const Type& each) {
        return each.kind == Kind::Map || each.kind == Kind::Slice || each.kind == Kind::Interface;
    });
    if (type == nullptr) {
        return assignment();
    }
    const std::string whole = place(*type, 1);
    if (type->kind != Kind::Interface && chanceInGo122(20)) {
        return fill("clear($0)\n", {whole});
    }
    if (type->kind == Kind::Slice) {
        return fill(chance(50) ? "copy($0, $1)\n" : "$2 = append($0[:len($0)%8], $1[:len($1)%4]...)\n",
                    {whole, place(*type, 1), place(*type, 0)});
    }
    if (type->kind == Kind::Interface) {
        const Type& held = *type->held[random_() % type->held.size()];
        return fill("if e, ok := $0.($1); ok {\n$2 = e\n}\n", {whole, held.name, place(held, 1)});
    }
    switch (below(4)) {
    case 0:
        return fill("delete($0, $1)\n", {whole, operand(*type->key, 1)});
    case 1:
        return fill("{\nm, unwanted := $0, $1\nfor k := range m {\nif k != unwanted {\ndelete(m, k)\n}\n}\n}\n",
                    {whole, operand(*type->key, 1)});
    default:
        return fill("$0[$1] = $2\n", {whole, operand(*type->key, 1), operand(*type->element, 2)});
    }
}

std::string GoGenerator::loop(int depth) {
    const std::size_t outerCount = variables_.size();
    const bool wasInLoop = std::exchange(isInLoop_, true);
    const Type& ranged = *anyType([](const Type& each) {
        return each.kind == Kind::Array || each.kind == Kind::Slice || each.kind == Kind::String;
    });
    const std::string counter = newName("i");
    std::string heading = fill("for i := 0; i < $0; i++ {\n", {std::to_string(1 + below(4))});
    if (chance(60)) {
        const std::string element = newName("e");
        heading = fill("for i, e := range $0 {\n$1 := $2\n_ = $1\n",
                       {place(ranged, 1), element, ranged.kind == Kind::String ? "int16(e)" : "e"});
        variables_.push_back({element, ranged.kind == Kind::String ? counterType_ : ranged.element});
    }
    variables_.push_back({counter, counterType_});
    std::string text = fill("$0$1 := int16(i)\n_ = $1\n$2}\n", {heading, counter, block(depth, 3)});
    variables_.resize(outerCount);
    isInLoop_ = wasInLoop;
    return text;
}

std::string GoGenerator::switchStatement(int depth) {
    const Type* interface = anyOfKind(Kind::Interface);
    if (interface == nullptr || chance(40)) {
        const Type& type = *anyType([](const Type& each) { return each.isKey(); });
        return fill("switch $0 {\ncase $1:\n$2$3default:\n$4case $5:\n$6}\n",
                    {expression(type, 1), literal(type, -1), block(depth, 2), oneOf({"", "fallthrough\n"}),
                     block(depth, 1), expression(type, 1), block(depth, 1)});
    }
    const std::string name = newName("t");
    std::string text = fill("switch $0 := $1.(type) {\n", {name, place(*interface, 1)});
    for (const Type* held : interface->held) {
        variables_.push_back({name, held});
        text += fill("case $0:\n_ = $1\n$2", {held->name, name, block(depth, 2)});
        variables_.pop_back();
    }
    return text + "}\n";
}

std::string GoGenerator::deferral(int depth) {
    const Type& type = *anyType();
    if (chance(35)) {
        return "defer " + show(type, expression(type, 1));
    }
    const Type* outerResult = std::exchange(resultType_, nullptr);
    const bool wasInLoop = std::exchange(isInLoop_, false);
    std::string text =
        fill("defer func() {\n$0$1}()\n", {recovers_ && chance(50) ? "describe(recover())\n" : "", block(depth, 2)});
    resultType_ = outerResult;
    isInLoop_ = wasInLoop;
    return text;
}

/// Go's compiler builds a returned literal in the result itself. If a part of it panics, a deferred call finds the
/// earlier parts there, which the specification does not allow. So where that could be seen, a literal goes through a
/// variable.
std::string GoGenerator::returnOf(const std::string& value) const {
    const bool hasLiteral = value.find('{') != std::string::npos;
    return defers_ && hasLiteral ? "returned := " + value + "\nreturn returned" : "return " + value;
}

} // namespace triad::testing
