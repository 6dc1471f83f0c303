// What the checker finds out about a program, and the translator reads: the symbol of each name, and the type and the
// constant value of each expression.
#pragma once

#include "../syntax/syntax.hpp"
#include "rational.hpp"
#include "triad/support/internal/node_table.hpp"
#include "types.hpp"

#include <set>

namespace triad::go {

struct Routine;

struct Constant {
    Rational number; ///< 0 or 1 for a bool
    std::string text;

    bool operator==(const Constant&) const = default;
};

/// One file, with the names that its imports declare.
struct Unit {
    Package* package;
    Tree tree;
    std::unordered_map<std::string_view, Symbol*> imports;
    std::vector<Symbol*> dotImports; ///< the packages whose names it uses as its own
};

struct Package {
    std::string_view path;
    std::string_view name;
    bool isLibrary = true;
    bool isLoaded = false;
    std::unordered_map<std::string_view, Symbol*> symbols;
    std::vector<Symbol*> declared; ///< in source order, with methods, `init` functions and blank names
};

enum class BuiltIn : std::uint8_t {
    Append,
    Cap,
    Clear,
    Copy,
    Delete,
    Len,
    Make,
    Max,
    Min,
    New,
    Panic,
    Print,
    Println,
    Recover,
    Missing
};

struct Symbol {
    enum class Kind : std::uint8_t { Variable, Constant, Type, Function, Package, BuiltIn, Nil };
    /// What is declared outside functions may be used before it is reached, so it is checked when first needed.
    enum class State : std::uint8_t { Waiting, Checking, Checked };

    Kind kind;
    std::string_view name;
    Span span;
    TypeRef type = nullptr;
    Unit* unit = nullptr;              ///< null for what the language declares
    const Node* declaration = nullptr; ///< a Spec, a TypeSpec, an AliasSpec or a Function
    State state = State::Checked;
    std::uint32_t number = 0;
    bool isUsed = false;
    std::vector<Symbol*> references; ///< the package's variables and functions that its value or its body mentions

    // Of a variable or a constant.
    std::size_t position = 0; ///< among the names of its Spec

    // Of a constant.
    const Constant* constant = nullptr;
    const Node* valueSpec = nullptr; ///< the Spec whose type and values it takes
    std::int64_t iota = 0;

    // Of a variable.
    Routine* owner = nullptr; ///< null for a global
    Span scope;
    bool isReassigned = false; ///< whether it, or a part of it, is assigned to after its declaration
    bool isAddressTaken = false;
    bool isCaptured = false; ///< whether a function literal uses it
    bool escapes = false;    ///< whether its address may outlast its call, or its round of a loop

    // Of a named type.
    TypeRef underlying = nullptr;
    std::vector<Symbol*> methods;

    Routine* routine = nullptr;  ///< of a function or a method
    Package* imported = nullptr; ///< of a package's name
    BuiltIn builtIn = BuiltIn::Missing;

    const Package* package() const { return unit != nullptr ? unit->package : nullptr; }
    bool isFromLibrary() const { return unit != nullptr && unit->package->isLibrary; }
    /// A function literal that uses any other variable just gets a copy of it.
    bool isCapturedByAddress() const { return isCaptured && (isReassigned || isAddressTaken); }
};

/// A value for each symbol, found by the symbol's number. It starts as a default one.
template <class Element>
class BySymbol {
public:
    /// The reference lasts until another symbol is looked up.
    Element& operator[](const Symbol& symbol) {
        if (symbol.number >= elements_.size()) {
            elements_.resize(std::size_t{2} * symbol.number + 1);
        }
        return elements_[symbol.number];
    }

private:
    std::vector<Element> elements_;
};

/// A function, a method, a function literal, or the code outside all of those.
struct Routine {
    const Node* node = nullptr; ///< a Function or a FunctionLiteral
    Symbol* symbol = nullptr;   ///< of a Function
    Unit* unit = nullptr;
    Routine* parent = nullptr; ///< of a literal
    TypeRef signature = nullptr;
    Symbol* receiver = nullptr;
    bool hasPointerReceiver = false;
    std::vector<Symbol*> parameters;
    std::vector<Symbol*> results; ///< only if they are named
    std::vector<Symbol*> captures;
    bool isChecked = false;
    bool hasDefer = false;
    bool hasRecover = false;
    bool hasGoto = false;

    bool isAnalysed = false; ///< whether the escape analysis has begun on it
    /// Once that has ended: whether it may keep its receiver, and each of its parameters.
    SmallVector<bool, 8> keepsArguments;

    /// The body of a library's function is only text, until the function is checked.
    std::string_view bodyText;
    std::unique_ptr<Tree> bodyTree;

    const Node* body() const { return bodyTree ? bodyTree->root : node->children[1]; }
};

/// Where a field or a method is found.
struct Selection {
    /// The numbers of the embedded fields on the way; and of a field itself, last.
    SmallVector<std::uint32_t, 2> path;
    TypeRef type = nullptr;
    Symbol* method = nullptr;                ///< of a named type
    const Member* interfaceMethod = nullptr; ///< or of an interface
    bool isThroughPointer = false;
    bool isAmbiguous = false;

    bool isFound() const { return type != nullptr; }
    bool isMethod() const { return method != nullptr || interfaceMethod != nullptr; }
};

enum class Mode : std::uint8_t {
    Invalid, ///< a mistake in it has been reported
    Type,
    Package,
    BuiltIn,
    Constant,
    Value,
    Variable,   ///< a value that has an address
    MapElement, ///< a value that can be assigned to, but has no address
};

/// What one node of the syntax tree stands for.
struct Meaning {
    Mode mode = Mode::Invalid;
    bool staysLocal = false; ///< of what allocates: whether the memory is no longer needed when its function returns
    bool goesIntoInterface = false; ///< whether an assignment, or the like, puts its value into an interface
    TypeRef type = nullptr;
    const Constant* constant = nullptr;
    Symbol* symbol = nullptr; ///< of a name, also in another package; of the Case of a type switch, its variable
    const Selection* selection = nullptr;

    bool isValid() const { return mode != Mode::Invalid; }
};

struct Model {
    Model(WordWidth width, std::function<void(Symbol&)> complete) : types(width, std::move(complete)) {}

    Meaning& operator[](const Node& node) { return meanings[node]; }
    const Meaning& operator[](const Node& node) const { return meanings[node]; }

    Types types;
    NodeTable<Meaning> meanings{{.type = types.invalid}};
    std::uint32_t nodeCount = 0;  ///< the numbers of the nodes run on from one tree to the next
    std::deque<Package> packages; ///< the user's first
    std::deque<std::string> packagePaths;
    std::deque<Unit> units;
    std::deque<Symbol> symbols;
    std::deque<Routine> routines;
    std::deque<Constant> constants;
    std::unordered_map<std::int64_t, const Constant*> smallConstants;
    std::deque<Selection> selections;
    std::unordered_map<const Node*, Routine*> literals;

    /// A script's statements, and the initialisers of the package's variables.
    Routine topLevel;
    std::vector<Symbol*> initialisationOrder;
    std::vector<Symbol*> initFunctions;
    Symbol* main = nullptr;

    /// The verbs and flags that the program's formats may have; see formats.hpp.
    std::set<char> formatCharacters;
    bool hasDefer = false;
    bool hasRecover = false;
};

} // namespace triad::go
