// The first stage of the SSL frontend: from the text to the syntax tree.
#pragma once

#include "triad/ast/frontend.hpp"
#include "triad/support/syntax_tree.hpp"

namespace triad::ssl {

constexpr WordWidth wordWidth{16};

/// SSL has two sets of rules. Those of `func` hold in such a function, and those of C in a function that is written as
/// in C. Outside functions, those of C hold only in a file that has nothing but C's declarations and functions.
enum class Form : std::uint8_t { Func, C };

/// After each kind: its token; its children.
enum class Kind : std::uint8_t {
    Program,   // ; Functions, CFunctions and statements
    Function,  // name; Handler or null, Block, then a TypedName for each parameter
    CFunction, // name; Handler or null, Block, TypedName
    Handler,   // interrupt; line or null

    Declaration,     // its first token; Specifiers, then Declarators
    StaticAssertion, // its keyword; condition, String
    TypedName,       // its first token; Specifiers (null for an untyped parameter), Declarator or Abstract
    Specifiers,      // the first of them; Keywords, and at most one TypedefName, Record or Enum
    Keyword,         // such as int, const or static
    TypedefName,
    Record,      // struct or union; Tag or null, Body or null
    Enum,        // enum; Tag or null, Body or null
    Tag,         // the name after struct, union or enum
    Body,        // {; Declarations of members, or Enumerators
    Enumerator,  // name; value or null
    Declarator,  // name; Derivations or null, then an initialiser, a BitWidth or null
    Abstract,    // any; Derivations or null. It is a declarator without a name.
    Derivations, // any; PointerTos, ArrayOfs and FunctionOfs, in the order in which they apply to the specified type
    PointerTo,   // *; Keywords that qualify it
    ArrayOf,     // [; length or null, then Keywords that qualify a parameter
    FunctionOf,  // (; TypedNames, and last perhaps an Ellipsis
    Ellipsis,
    BitWidth,   // :; width
    List,       // {; initialisers and Designateds
    Designated, // its first token; initialiser, then MemberNames and index expressions
    MemberName, // the name after the dot

    Block,    // {; statements
    Evaluate, // its first token; expression
    Print,    // print; expression
    If,       // if; condition, statement, statement or null
    For,      // for or while; first statement or null, condition or null, step or null, statement
    DoWhile,  // do; statement, condition
    Switch,   // switch; value, statement
    Case,     // case or default; value or null. It marks a place among the statements of a Block.
    Break,
    Continue,
    Goto, // goto; LabelName
    LabelName,
    Labelled,       // the label; statement or null
    Return,         // return; value or null
    Assembly,       // asm; String, then AssemblyOutputs, AssemblyInputs, and a String for each clobber
    BasicAssembly,  // asm; String. It has no operands, so a % in it is just that.
    AssemblyOutput, // the constraint; place, LabelName or null
    AssemblyInput,  // the constraint; value, LabelName or null

    Number,
    Character,
    String, // the literal; the Strings that follow it and join it
    Name,
    Call,            // the function's name, or (; function, then arguments
    Index,           // [; array or pointer, index
    Member,          // the name after the dot; struct or union
    Arrow,           // the name after the arrow; pointer
    Prefix,          // operator; operand
    Postfix,         // ++ or --; operand
    Cast,            // (; TypedName, operand
    CompoundLiteral, // (; TypedName, List
    SizeOf,          // sizeof; TypedName or expression
    Binary,          // operator; left, right
    Conditional,     // ?; condition, value, value
    Assign,          // = or op=; place, value
    Comma,           // the comma; left, right
};

using Node = SyntaxNode<Kind>;
using Tree = SyntaxTree<Kind>;

/// The arena keeps the text of any token that a backslash splits over two lines.
Tokens lex(const SourceFile& file, std::pmr::memory_resource& arena, Diagnostics& diagnostics, Form form = Form::Func);
/// Returns a tree that has only its tokens: those of the file and of the files that it includes, with the directives
/// obeyed and the macros expanded.
Tree preprocess(const ast::FrontendInput& input);
/// Gives the tree its root. The nodes are numbered on from the tree's `nodeCount`.
void parseProgram(Tree& tree, const ast::FrontendInput& input);
/// Parses the tree's tokens as the expression of an #if. The root stays null after a mistake.
void parseCondition(Tree& tree, Diagnostics& diagnostics);

/// The token is `-`, `~` or `!`.
ast::UnaryOperator unaryOperatorOf(const Token& token);

/// Under --pedantic, reports the use of something that the guide does not define.
void noteLaterFeature(const ast::FrontendOptions& options, Span span, std::string_view what, Diagnostics& diagnostics);

} // namespace triad::ssl
