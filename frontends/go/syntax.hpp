// The steps of the Go frontend up to the syntax tree.
#pragma once

#include "triad/ast/frontend.hpp"
#include "triad/support/syntax_tree.hpp"

namespace triad::go {

/// A file starts with a package clause, and is Go. A script is statements with no separators, in which the words that
/// only Go reserves may be names.
enum class Form : std::uint8_t { File, Script };

/// After each kind: its token; its children.
enum class Kind : std::uint8_t {
    Source,    // ; Imports, declarations and, in a script, statements
    Import,    // the path
    Variables, // var; Specs
    Constants, // const; Specs
    Spec,      // the first name; List of Names, type or null, List of values or null
    Function,  // name; List of Fields, List of Fields for the results, Block
    Field,     // its first token; Name or null, type
    ArrayType, // [; length or null for `...`, element type
    List,

    Block,       // {; statements
    Evaluate,    // its first token; expression
    Assign,      // = or :=; List of places, List of values
    Update,      // op=, ++ or --; place, operand or null
    If,          // if; first statement or null, condition, Block, Block or If or null
    For,         // for; first statement or null, condition or null, last statement or null, Block
    Range,       // :=, = or range; List of places or null, expression, Block
    Switch,      // switch; first statement or null, tag or null, then Cases
    Case,        // case or default; List or null, Block
    Break,       // break; Name or null
    Continue,    // continue; Name or null
    Fallthrough, // fallthrough
    Return,      // return; values
    Labelled,    // the label; statement

    Number,
    Rune,
    String,
    Name,
    Selector,   // the name after the dot; what is before it
    Call,       // (; callee, then arguments
    Index,      // [; array, index
    Unary,      // operator; operand
    Binary,     // operator; left, right
    Bracketed,  // (; expression
    Literal,    // {; type or null, then values and KeyedValues
    KeyedValue, // :; key, value
};

using Node = SyntaxNode<Kind>;
using Tree = SyntaxTree<Kind>;

Form formOf(const SourceFile& file);
/// In a file, the line ends that Go takes as semicolons become `;` tokens of no width.
Tokens lex(const SourceFile& file, Form form);
bool isKeyword(std::string_view word);
/// Whether the guide reserves a word, so that no script can declare it.
bool isReservedInScripts(std::string_view word);

void parseSource(Tree& tree, Form form, Diagnostics& diagnostics);
/// Reports whatever lies outside the guide's grammar, for --pedantic.
void checkAgainstGuide(const Tree& tree, Form form, Diagnostics& diagnostics);

/// "WHAT is not in this subset"
std::string outsideSubset(std::string_view what);

inline const Node& withoutBrackets(const Node& node) {
    return node.kind == Kind::Bracketed ? withoutBrackets(node[0]) : node;
}

} // namespace triad::go
