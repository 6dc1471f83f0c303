// Makes what Go 1.21 and 1.22 have added.
#include "random_go/generator.hpp"

#include <utility>

namespace triad::testing {

/// The first operand is no constant, and so neither is the result.
std::string GoGenerator::extreme(const Type& type, int depth) {
    std::string operands = expression(type, depth);
    for (int count = below(3); count > 0; --count) {
        operands += ", " + operand(type, depth);
    }
    return fill("$0($1)", {oneOf({"min", "max"}), operands});
}

/// The body may assign to the variables. So a loop of three clauses also has a counter that the body cannot name.
std::string GoGenerator::headingWithOwnVariables() {
    const std::string name = newName("own");
    const int form = below(3);
    if (form == 0) {
        const Type& type = *anyType();
        std::string heading = fill("for $0, round := $1, 0; round < 3; ", {name, operand(type, 1)});
        variables_.push_back({name, &type});
        return heading + (chance(50) ? "round++ {\n" : fill("$0, round = $1, round+1 {\n", {name, operand(type, 2)}));
    }
    if (form == 1) {
        const Type& type = *anyOfKind(Kind::Integer);
        std::string heading = fill("for $0 := range $1 % 4 {\n", {name, expression(type, 1)});
        variables_.push_back({name, &type});
        return heading;
    }
    const Type* list = anyType([](const Type& each) { return each.kind == Kind::Array || each.kind == Kind::Slice; });
    std::string heading = list != nullptr ? fill("for _, $0 := range $1 {\n", {name, place(*list, 1)})
                                          : fill("for $0 := range int16(3) {\n", {name});
    variables_.push_back({name, list != nullptr ? list->element : counterType_});
    return heading;
}

/// Each round has its own variable. That shows in the closures and pointers that are kept until after the loop.
std::string GoGenerator::loopWithOwnVariables(int depth) {
    const std::size_t outerCount = variables_.size();
    const bool wasInLoop = std::exchange(isInLoop_, true);
    const std::string heading = headingWithOwnVariables();
    const Named own = variables_.back();
    const std::string body = block(depth, 3);
    variables_.resize(outerCount);
    isInLoop_ = wasInLoop;
    if (chance(35)) {
        return fill("$0_ = $1\n$2}\n", {heading, own.text, body});
    }
    const bool keepsPointers = chance(50);
    const std::string kept = newName("kept");
    const std::string keptType = (keepsPointers ? "*" : "func() ") + own.type->name;
    const std::string keptValue = keepsPointers ? "&" + own.text : fill("$0 { return $1 }", {keptType, own.text});
    return fill("{\nvar $0 []$1\n$2$0 = append($0, $3)\n$4}\nfor _, each := range $0 {\n$5}\n}\n",
                {kept, keptType, heading, keptValue, body, show(*own.type, keepsPointers ? "(*each)" : "each()")});
}

} // namespace triad::testing
