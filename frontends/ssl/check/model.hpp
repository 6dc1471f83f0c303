// What the second stage of the SSL frontend finds out about a syntax tree: what each name stands for, and the type and
// the conversion of each expression. The translation to the AST reads this, and decides nothing about types itself.
#pragma once

#include "../syntax/syntax.hpp"
#include "built_ins.hpp"
#include "formats.hpp"
#include "triad/support/internal/node_table.hpp"
#include "types.hpp"

#include <unordered_map>

namespace triad::ssl {

using SymbolId = Id<struct SymbolTag>;
using InitialiserId = Id<struct InitialiserTag>;
struct Routine;
struct Unit;

enum class SymbolKind : std::uint8_t { Variable, Function, Constant, Typedef };

struct Symbol {
    SymbolKind kind;
    std::string_view name; ///< empty for a compound literal
    Span span;
    TypeId type;
    const Unit* unit = nullptr;

    // Of a variable:
    bool isStatic = false;           ///< whether it lasts for the whole run
    bool isDefined = true;           ///< false while it is only `extern`
    bool isImplicit = false;         ///< whether it is a global that nothing declares
    bool isUntypedParameter = false; ///< of a `func`
    bool mayBecomePointer = false;   ///< whether it is a plain `var` or `int` under the rules of `func`
    bool isNamedInSizeOf = false;
    Span scope; ///< of a local

    const Routine* routine = nullptr; ///< of a function, if the unit defines it
    std::int64_t value = 0;           ///< of a constant
};

/// The definition of a function.
struct Routine {
    const Node* definition;
    SymbolId symbol;
    Form form;
    std::vector<SymbolId> parameters;
    std::vector<SymbolId> locals; ///< but not the parameters
    std::optional<int> interruptLine;

    bool isHandler() const { return definition->has(0); }
    const Node& body() const { return (*definition)[1]; }
};

/// A value that is given to a plain `var` or `int`, which is a pointer if any such value is an address.
struct Assignment {
    SymbolId variable;
    const Node* value;
};

/// The user's program, or one file of the library. Each has names of its own.
struct Unit {
    Tree tree;
    bool isLibrary = false;
    Form topLevelForm = Form::Func;
    std::deque<Routine> routines;
    std::unordered_map<std::string_view, SymbolId> functions;
    std::unordered_map<std::string_view, SymbolId> globals; ///< the variables, constants and typedefs at the top level
    std::vector<Assignment> assignments;
};

/// What is known of one node. A Declarator has only its symbol, and a TypedName only its type.
struct Meaning {
    TypeId type;               ///< of an expression by itself, so it may be qualified, an array or a function
    TypeId converted;          ///< in which the expression around it takes its value
    SymbolId symbol;           ///< of a Name or a CompoundLiteral
    InitialiserId initialiser; ///< of a Declarator or a CompoundLiteral
    std::optional<std::int64_t> constant;              ///< as ast::IntegerFormat::convert() gives it for `type`
    ast::BinaryOperator op = ast::BinaryOperator::Add; ///< of a Binary, or of what changes a place
    bool isPlace = false;
    bool hasWrapped = false; ///< whether this `int` comes of a literal or a constant result that is too large for one
};

/// An initialiser with its designators and left-out braces worked out.
struct Initialiser {
    TypeId type;
    const Node* value = nullptr;                 ///< an expression; or a String, for an array
    std::map<std::int64_t, InitialiserId> parts; ///< by element or field, if there is no value
};

/// An `asm` statement, with its operands numbered as ast::Assembly has them.
struct CheckedAssembly {
    struct Operand {
        const Node* value = nullptr;
        const Node* place = nullptr;
        bool readsPlace = false;
        bool isImmediate = false;
    };

    std::string text;
    std::vector<Operand> operands;
    std::vector<std::string> clobbers;
};

/// References into this stay valid while more is added.
struct Model {
    explicit Model(ast::TypeTable& representations) : types(representations) {}

    Types types;
    std::deque<Unit> units; ///< the user's first
    std::deque<Symbol> symbols;
    NodeTable<Meaning> meanings;
    std::uint32_t nodeCount = 0; ///< the nodes of all units are numbered in one sequence
    std::deque<Initialiser> initialisers;
    std::unordered_map<const Node*, std::string> strings; ///< the bytes of each String, and of `__func__`
    std::unordered_map<const Node*, FormattedCall> formattedCalls;
    std::unordered_map<const Node*, CheckedAssembly> assemblies;

    /// Whether the program can see the bytes of a word, through a union or a pointer of another type.
    bool addressesBytes = false;
    /// Whether the program makes a pointer that is not `volatile` out of a number. If not, none leads to a device.
    bool mayPointAtDevices = false;

    Symbol& operator[](SymbolId id) { return symbols[id.index]; }
    const Symbol& operator[](SymbolId id) const { return symbols[id.index]; }
    Meaning& operator[](const Node& node) { return meanings[node]; }
    const Meaning& operator[](const Node& node) const { return meanings[node]; }
    Initialiser& operator[](InitialiserId id) { return initialisers[id.index]; }
    const Initialiser& operator[](InitialiserId id) const { return initialisers[id.index]; }
};

} // namespace triad::ssl
