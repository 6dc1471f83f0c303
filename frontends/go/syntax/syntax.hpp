// The first stage of the Go frontend: from the text to the syntax tree. It reads all of Go, also what the subset lacks.
#pragma once

#include "triad/ast/frontend.hpp"
#include "triad/support/syntax_tree.hpp"

namespace triad::go {

/// A file starts with a package clause, and is Go. A script is statements with no separators, in which the words that
/// only Go reserves may be names.
enum class Form : std::uint8_t { File, Script };

/// After each kind: its token; its children. A type is parsed like an expression, so `*T` is a Unary and `pkg.T` a
/// Selector.
enum class Kind : std::uint8_t {
    Source,    // ; Imports, declarations and, in a script, statements
    Imports,   // import; an Import for each
    Import,    // the path; Name (which may be a dot) or null
    Variables, // var; Specs
    Constants, // const; Specs
    Spec,      // the first name; List of Names, type or null, List of values or null
    Types,     // type; TypeSpecs and AliasSpecs
    TypeSpec,  // name; type, TypeParameters or null
    AliasSpec, // name; type, TypeParameters or null
    Function,  // name; FunctionType, Block or null, the receiver's Field or null, TypeParameters or null
    TypeParameters,
    Field, // its first token; Name or null, type, the String of a tag or null
    List,

    ArrayType,     // [; length or null for `...`, element type
    SliceType,     // [; element type
    MapType,       // map; key type, element type
    ChannelType,   // chan or <-; element type
    FunctionType,  // func or (; List of Fields, List of Fields for the results
    StructType,    // struct; Fields
    InterfaceType, // interface; Fields, which have a Name if they are methods
    Variadic,      // ...; element type

    Empty,
    Block,       // {; statements
    Evaluate,    // its first token; expression
    Assign,      // = or :=; List of places, List of values
    Update,      // op=, ++ or --; place, operand or null
    Send,        // <-; channel, value
    If,          // if; first statement or null, condition, Block, Block or If or null
    For,         // for; first statement or null, condition or null, last statement or null, Block
    Range,       // :=, = or range; List of places or null, expression, Block
    Switch,      // switch; first statement or null, tag or null, then Cases
    TypeSwitch,  // switch; first statement or null, Guard, then Cases
    Guard,       // its first token; Name or null, the value whose type is tested
    Select,      // select; Cases
    Case,        // case or default; List or null, Block
    Break,       // break; Name or null
    Continue,    // continue; Name or null
    Goto,        // goto; Name
    Fallthrough, // fallthrough
    Return,      // return; values
    Defer,       // defer; call
    Go,          // go; call
    Labelled,    // the label; statement

    Number,
    Rune,
    String,
    Name,
    Selector,        // the name after the dot; what is before it
    Call,            // (; callee, then arguments
    Spread,          // ...; the last argument of a call
    Index,           // [; what is indexed, index. There are more only with type arguments.
    Slice,           // [; what is sliced, then the low, high and maximum index, each perhaps null
    Assertion,       // (; value, type or null for `.(type)`
    Unary,           // operator; operand
    Receive,         // <-; channel
    Binary,          // operator; left, right
    Bracketed,       // (; expression
    Literal,         // {; type or null, then values and KeyedValues
    KeyedValue,      // :; key, value
    FunctionLiteral, // func; FunctionType, Block
};

using Node = SyntaxNode<Kind>;
using Tree = SyntaxTree<Kind>;

Form formOf(const SourceFile& file);
/// In a file, the line ends that Go takes as semicolons become `;` tokens of no width.
Tokens lex(const SourceFile& file, Form form);
bool isKeyword(std::string_view word);
/// Whether the guide reserves a word, so that no script can declare it.
bool isReservedInScripts(std::string_view word);

/// Gives the tree its root. The nodes are numbered on from the tree's `nodeCount`.
void parseSource(Tree& tree, Form form, Diagnostics& diagnostics);
/// The same for tokens that are just the body of a function.
void parseBody(Tree& tree, Diagnostics& diagnostics);
/// Reports whatever lies outside the guide's grammar, for --pedantic.
void checkAgainstGuide(const Tree& tree, Form form, Diagnostics& diagnostics);

/// Reports each feature outside the subset that shows in the syntax, once. Returns whether there was any.
bool refuseMissingFeatures(const Tree& tree, Diagnostics& diagnostics);

/// Whether other packages may use the name.
bool isExported(std::string_view name);

/// "WHAT is not in this subset"
std::string outsideSubset(std::string_view what);

inline const Node& withoutBrackets(const Node& node) {
    return node.kind == Kind::Bracketed ? withoutBrackets(node[0]) : node;
}

inline bool isBlankName(const Node& node) {
    return withoutBrackets(node).kind == Kind::Name && withoutBrackets(node).token->is("_");
}

/// The text between the quotes of an Import.
inline std::string_view pathOf(const Node& import) {
    return import.text().substr(1, import.text().size() - 2);
}

} // namespace triad::go
