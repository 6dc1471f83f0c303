// The steps of the shla frontend, and the tree that passes between them.
#pragma once

#include "triad/ast/frontend.hpp"
#include "triad/support/syntax_tree.hpp"

namespace triad::shla {

/// After each kind: its token; its children.
enum class Kind : std::uint8_t {
    Program,     // ; declarations
    Pragma,      // the line
    Variables,   // var or local; Declarators
    Declarator,  // name; size or null, initialiser or null
    Data,        // data; values
    Sub,         // name; Block, then ByValue or ByReference parameters
    Main,        // main; Block
    ByValue,     // name
    ByReference, // name

    Block,  // {; statements
    Assign, // <-; Name, value
    Read,   // read; Names
    Reset,  // reset
    If,     // if; condition, Block, Block or If or null
    Loop,   // loop; Block
    Stop,   // stop; condition
    Call,   // the sub's name; arguments

    Number, // digits
    Name,   // name; index or null
    Unary,  // operator; operand
    Binary, // operator; left, right
};

using Node = SyntaxNode<Kind>;
using Tree = SyntaxTree<Kind>;

Tokens lex(const SourceFile& file);
void parseProgram(Tree& tree, const ast::FrontendInput& input);
/// Checks the names, and builds the typed AST.
ast::Program translate(const Tree& tree, const ast::FrontendInput& input);

} // namespace triad::shla
