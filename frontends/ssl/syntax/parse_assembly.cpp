// The rules for `asm`, in gcc's notation.
#include "parser.hpp"

namespace triad::ssl {

// assembly = "asm" {"volatile" | "inline"} "(" string [":" [operands] [":" [operands] [":" [clobbers]]]] ")"
// operands = assembly-operand {"," assembly-operand}
// clobbers = string {"," string}
const Node* Parser::assembly() {
    const Token& keyword = advance();
    laterFeature(keyword, "'asm'");
    while (at("volatile") || at("inline")) {
        advance(); // hand-written code is never removed or moved in any case
    }
    expect("(", "after 'asm'");
    Nodes children{string()};
    const bool isBasic = !at(":");
    for (const Kind section : {Kind::AssemblyOutput, Kind::AssemblyInput, Kind::String}) {
        for (bool more = accept(":") && !at(":") && !at(")"); more; more = accept(",")) {
            children.push_back(section == Kind::String ? string() : assemblyOperand(section));
        }
    }
    expect(")", "after the assembly");
    return make(isBasic ? Kind::BasicAssembly : Kind::Assembly, keyword, children);
}

// assembly-operand = ["[" name "]"] string "(" expression ")"
const Node* Parser::assemblyOperand(Kind kind) {
    const Node* operandName = nullptr;
    if (accept("[")) {
        operandName = make(Kind::LabelName, name("the operand's name"));
        expect("]", "after the operand's name");
    }
    if (peek().kind != TokenKind::String) {
        failExpected(kind == Kind::AssemblyOutput ? R"(a constraint, such as "=r")" : R"(a constraint, such as "r")");
    }
    const Token& constraint = advance();
    expect("(", "after the constraint");
    const Node* operand = expression();
    expect(")", "after the operand");
    return make(kind, constraint, {operand, operandName});
}

} // namespace triad::ssl
