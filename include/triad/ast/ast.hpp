// The typed AST that every frontend builds. Names are resolved and types checked, and each node has one meaning
// whichever language it came from. Operands are evaluated left to right, each to its value at that moment.
#pragma once

#include "triad/ast/types.hpp"
#include "triad/support/debug_facts.hpp"
#include "triad/support/fault.hpp"
#include "triad/support/small_vector.hpp"
#include "triad/support/span.hpp"
#include "triad/support/word.hpp"

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace triad::ast {

using ExpressionId = Id<struct ExpressionTag>;
using StatementId = Id<struct StatementTag>;
using VariableId = Id<struct VariableTag>;
using FunctionId = Id<struct SourceFunctionTag>;
/// Ties a Break or a Continue to its Loop or Switch.
using LabelId = Id<struct LabelTag>;
using TextId = Id<struct TextTag>;

using ExpressionList = SmallVector<ExpressionId, 2>;
using StatementList = SmallVector<StatementId, 4>;

// ---- Places: expressions that can also be assigned to, or have their address taken ----

struct VariableUse {
    VariableId variable;
};

enum class BoundsCheck : std::uint8_t {
    WhenChecked,
    Always,
    AddressWhenChecked, ///< as WhenChecked, but the index may equal the length, since only the address is taken
};

/// An element of an array. Any array-typed expression will do; the result is a place if that is one.
struct Index {
    ExpressionId array;
    ExpressionId index;
    BoundsCheck check = BoundsCheck::WhenChecked;
};

enum class Reach : std::uint8_t {
    Variables, ///< the pointer is sure to lead into a variable
    Anywhere,  ///< it may lead to a device, so the access is volatile unless the optimiser proves otherwise
    Device,    ///< the access is volatile
};

/// What an address points to, read as this expression's type. The address may be of any scalar type.
struct Dereference {
    ExpressionId address;
    Reach reach;
};

// ---- Values ----

struct Constant {
    Word value; ///< already wrapped to the program's width
};

struct AddressOf {
    ExpressionId place;
};

/// Where an interrupt handler's code starts, as a number that a program can store in an interrupt vector.
struct HandlerAddress {
    FunctionId handler;
};

/// Reads a decimal number from the console.
struct ReadNumber {};

enum class UnaryOperator : std::uint8_t { Negate, Complement, LogicalNot };

struct Unary {
    UnaryOperator op;
    ExpressionId operand;
};

/// Arithmetic is that of WordWidth; dividing by zero is a fault. Comparisons give 0 or 1, and are signed unless
/// they are listed as unsigned.
/// Equal and NotEqual also take two arrays of one type. The logical operators short-circuit, and give 0 or 1.
enum class BinaryOperator : std::uint8_t {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRightLogical,
    ShiftRightArithmetic,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    LogicalAnd,
    LogicalOr,
    // The left operand of these is a pointer, and they count in its elements.
    PointerAdd,
    PointerSubtract,
    PointerDifference,
    // The unsigned comparisons, by which addresses are ordered.
    Below,
    BelowOrEqual,
    Above,
    AboveOrEqual,
};

struct Binary {
    BinaryOperator op;
    ExpressionId left;
    ExpressionId right;
};

struct Conditional {
    ExpressionId condition;
    ExpressionId whenTrue;
    ExpressionId whenFalse;
};

/// Finds the place, evaluates the value, stores it, and yields what was stored. An array is copied.
struct Assign {
    ExpressionId place;
    ExpressionId value;
};

/// `place op= operand`: finds the place once, reads it, evaluates the operand, and stores the result.
struct Update {
    BinaryOperator op;
    ExpressionId place;
    ExpressionId operand;
    bool yieldsOldValue = false;
};

enum class ArgumentOrder : std::uint8_t { LeftToRight, RightToLeft };

/// Yields the function's first result, if it has one. Arrays are passed and returned as copies.
struct Call {
    FunctionId function;
    ArgumentOrder order;
    ExpressionList arguments;
};

/// Runs a statement, then yields a value: the way to spell out an operation that has no node of its own.
/// No Break, Continue or Return leads out of the statement.
struct Sequence {
    StatementId first;
    ExpressionId value;
};

struct Expression {
    using Node = std::variant<Constant, VariableUse, Index, Dereference, AddressOf, Unary, Binary, Conditional, Assign,
                              Update, Call, Sequence, HandlerAddress, ReadNumber>;
    Node node;
    TypeId type;
    Span span;
    std::uint32_t height = 0; ///< set by Program::add
};

// ---- Statements. A condition is any scalar, and holds when it is not zero. ----

struct Evaluate {
    ExpressionId expression;
};

/// Sets a whole variable to zero.
struct Clear {
    VariableId variable;
};

/// Makes a Call and keeps its results, one to a variable of the same type. An absent variable drops its result.
struct Unpack {
    ExpressionId call;
    SmallVector<VariableId, 2> variables;
};

struct Block {
    StatementList statements;
};

struct If {
    ExpressionId condition;
    StatementId then;
    StatementId otherwise; ///< may be absent
};

struct Loop {
    LabelId label;
    ExpressionId condition; ///< absent in an endless loop
    StatementId body;
    StatementId step; ///< runs after the body and after a Continue; may be absent
    bool testsFirst = true;
};

struct SwitchCase {
    std::vector<Word> values; ///< distinct throughout the switch
    bool isDefault = false;
    StatementId body; ///< runs on into the next case, unless it breaks
};

struct Switch {
    LabelId label;
    ExpressionId value;
    std::vector<SwitchCase> cases;
};

struct Break {
    LabelId label;
};

struct Continue {
    LabelId label;
};

/// Jumps to the GotoTarget that has this label, anywhere in the same function. It leads neither into nor out of a
/// Sequence, and not into a statement in which a scratch variable carries a value.
struct Goto {
    LabelId label;
};

/// Marks a place to jump to, and does nothing. No other statement has its label.
struct GotoTarget {
    LabelId label;
};

struct Return {
    ExpressionList values; ///< one for each result of the function
};

struct Print {
    OutputKind kind;
    ExpressionId value;
};

enum class Padding : std::uint8_t { BlanksBefore, BlanksAfter, Zeros };

/// Prints a number's sign and the digits of its magnitude, in lower case, padded to a width.
struct PrintNumber {
    ExpressionId value;
    std::uint8_t radix = 10;
    std::uint8_t width = 0;
    Padding padding = Padding::BlanksBefore;
};

/// Prints a code point in UTF-8; U+FFFD stands in for a value that is none.
struct PrintCodePoint {
    ExpressionId value;
};

/// Prints the bytes at an address, up to a zero.
struct PrintString {
    ExpressionId address;
};

/// Prints a text that is known while compiling.
struct PrintText {
    TextId text;
};

struct Trap {
    Fault fault;
    TextId message; ///< may be absent
};

struct SetInterrupts {
    bool enabled;
};

struct Statement {
    using Node =
        std::variant<Evaluate, Clear, Unpack, Block, If, Loop, Switch, Break, Continue, Return, Print, PrintNumber,
                     PrintCodePoint, PrintString, PrintText, Trap, SetInterrupts, Goto, GotoTarget>;
    Node node;
    Span span;
    std::uint32_t height = 0; ///< set by Program::add
};

// ---- Declarations ----

enum class Storage : std::uint8_t {
    Local,    ///< belongs to the one function that uses it; holds nothing certain until assigned or cleared
    Global,   ///< seen by the program alone
    Exported, ///< a global that the user may set before the run and read after it
    Imported, ///< a global that the loader defines under this name
};

struct Variable {
    std::string name; ///< need not be unique; empty for a variable that the frontend made up
    TypeId type;
    Storage storage;
    Span span;
    std::vector<Word> initial; ///< the first scalars of a global; the rest start at zero
    Span scope;                ///< the source in which the name means this local
    bool mayGoUnused = false;  ///< whether it draws no warning if nothing reads it
    /// Whether this local only carries a value from one step of a statement to a later one. Its address is not taken,
    /// and a loop that holds all its uses sets it anew in each round. Such variables may share memory.
    bool isScratch = false;
};

struct Function {
    std::string name;
    Span span;
    std::vector<VariableId> parameters;
    std::vector<TypeId> results; ///< falling off the end returns zeros
    StatementId body;
    std::optional<int> interruptLine; ///< of a handler
};

/// A line that the program passes to the simulator: `#pragma name argument`.
struct Pragma {
    std::string name; ///< in lower case
    std::string argument;
    Span span;
};

struct Program {
    explicit Program(WordWidth wordWidth) : width(wordWidth) {}

    WordWidth width;
    TypeTable types;
    IdVector<VariableId, Variable> variables; ///< globals are laid out in this order
    IdVector<FunctionId, Function> functions;
    IdVector<ExpressionId, Expression> expressions;
    IdVector<StatementId, Statement> statements;
    IdVector<TextId, std::string> texts;
    std::vector<Pragma> pragmas;
    /// Where the run starts and ends. It has no parameters or results, and nothing calls it.
    FunctionId entry;
    /// Whether the language says that recursion without end overflows the stack.
    bool keepsRecursion = false;
    std::uint32_t labelCount = 0;

    // Children are added before their parents. These throw Error for a tree higher than limits::treeHeight.
    ExpressionId add(Expression::Node node, TypeId type, Span span);
    StatementId add(Statement::Node node, Span span);
    LabelId newLabel() { return LabelId(labelCount++); }

    const Expression& operator[](ExpressionId id) const { return expressions[id]; }
    const Statement& operator[](StatementId id) const { return statements[id]; }
};

} // namespace triad::ast
