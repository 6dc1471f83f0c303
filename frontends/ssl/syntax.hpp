// The steps of the SSL frontend up to the syntax tree.
#pragma once

#include "triad/ast/frontend.hpp"
#include "triad/support/syntax_tree.hpp"

#include <unordered_map>

namespace triad::ssl {

constexpr WordWidth wordWidth{16};

/// After each kind: its token; its children.
enum class Kind : std::uint8_t {
    Program,     // ; Functions and statements
    Function,    // name; Handler or null, Block, then a Declarator for each parameter
    Handler,     // interrupt; line or null
    Declaration, // var, int or char; Declarators
    Declarator,  // name; Type (null for an untyped parameter), Size or null, initialiser or null
    Type,        // var, int or char; or *, with the Type that it points to
    Size,        // [; length or null
    List,        // {; values

    Block,    // {; statements
    Evaluate, // its first token; expression
    Print,    // print; expression
    If,       // if; condition, statement, statement or null
    For,      // for or while; first statement or null, condition or null, step or null, statement
    DoWhile,  // do; statement, condition
    Switch,   // switch; value, then Cases
    Case,     // case or default; value or null, then statements
    Break,
    Continue,
    Goto, // goto; LabelName
    LabelName,
    Labelled, // the label; statement or null
    Return,   // return; value or null

    Number,
    Character,
    String, // the literal; the Strings that follow it and join it
    Name,
    Call,        // the function's name; arguments
    Index,       // [; array or pointer, index
    Prefix,      // operator; operand
    Postfix,     // ++ or --; operand
    Binary,      // operator; left, right
    Conditional, // ?; condition, value, value
    Assign,      // = or op=; place, value
    Comma,       // the comma; left, right
};

using Node = SyntaxNode<Kind>;
using Tree = SyntaxTree<Kind>;

/// The arena keeps the text of any token that a backslash splits over two lines.
Tokens lex(const SourceFile& file, std::pmr::memory_resource& arena, Diagnostics& diagnostics);
/// Returns a tree that has only its tokens: those of the file and of the files that it includes, with the directives
/// obeyed and the macros expanded.
Tree preprocess(const ast::FrontendInput& input);
void parseProgram(Tree& tree, const ast::FrontendInput& input);
/// Parses the tree's tokens as the expression of an #if. The root stays null after a mistake.
void parseCondition(Tree& tree, Diagnostics& diagnostics);

/// The value of a Number or a Character. Returns nothing if it reported a mistake.
std::optional<Word> literalValue(const Node& literal, WordWidth width, Diagnostics& diagnostics);
/// The bytes of a String, without the NUL.
std::string stringValue(const Node& literal, Diagnostics& diagnostics);

/// The Names that stand for a number, such as `true`.
using NamedConstants = std::unordered_map<const Node*, Word>;
/// Returns nothing if it reported that the expression is not constant.
std::optional<Word> evaluateConstant(const Node& expression, WordWidth width, Diagnostics& diagnostics,
                                     const NamedConstants& named = {});

/// The token is `-`, `~` or `!`.
ast::UnaryOperator unaryOperatorOf(const Token& token);

/// Under --pedantic, reports the use of something that the guide does not define.
void noteLaterFeature(const ast::FrontendOptions& options, Span span, std::string_view what, Diagnostics& diagnostics);

} // namespace triad::ssl
