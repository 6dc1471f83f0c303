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
using AssemblyCodeId = Id<struct AssemblyCodeTag>;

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
    Device,    ///< the access is volatile, and the machine has to have devices
    Volatile,  ///< the access is volatile, wherever it leads
};

/// What an address points to, read as this expression's type. The address may be of any scalar type.
struct Dereference {
    ExpressionId address;
    Reach reach;
};

/// A field of a record. Any record-typed expression will do; the result is a place if that is one.
struct Member {
    ExpressionId record;
    std::uint32_t field;
    bool isVolatile = false;
};

// ---- Values ----

struct Constant {
    Word value; ///< already wrapped to the program's width, unless the type is wider than that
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

/// What only the machine can tell.
enum class Query : std::uint8_t {
    NextInputByte,        ///< waits for a byte of input and takes it; -1 at the end of the input
    AreInterruptsEnabled, ///< 0 or 1
    HeapStart,            ///< the first address of the memory that the program leaves free, aligned to a word
    HeapEnd,              ///< the address after the last word of that memory
    Clock,                ///< a count of ticks, which wraps round; FrontendOptions says how long one is
};

struct MachineQuery {
    Query query;
};

/// A function as a value, of the kind TypeKind::Function. It is never 0.
struct FunctionValue {
    FunctionId function;
};

/// The operand's value in this expression's type, as IntegerFormat::convert() gives it. Neither is an aggregate.
struct Convert {
    ExpressionId operand;
};

enum class UnaryOperator : std::uint8_t { Negate, Complement, LogicalNot };

struct Unary {
    UnaryOperator op;
    ExpressionId operand;
};

/// Arithmetic is that of WordWidth, at the width of the expression's type; dividing by zero is a fault. Where an
/// operand is an Integer, both have one type, except for the count of a shift and the operands of the logical
/// operators. Comparisons give 0 or 1, and are signed unless they are listed as unsigned. Equal and NotEqual also take
/// two arrays of one type. The logical operators short-circuit, and give 0 or 1.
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
    DivideUnsigned,
    RemainderUnsigned,
};

struct Binary {
    BinaryOperator op;
    ExpressionId left;
    ExpressionId right;
};

/// The two values have the expression's type, which may be an aggregate, or void.
struct Conditional {
    ExpressionId condition;
    ExpressionId whenTrue;
    ExpressionId whenFalse;
};

/// Finds the place, evaluates the value, stores it, and yields what was stored. An aggregate is copied.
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
    /// If present, the old value is converted to this type for the operation, and the result is converted back.
    TypeId workingType;
};

enum class ArgumentOrder : std::uint8_t { LeftToRight, RightToLeft };

/// Yields the function's first result, if it has one. Aggregates are passed and returned as copies.
struct Call {
    FunctionId function;
    ArgumentOrder order;
    ExpressionList arguments;
};

/// Evaluates a function value and then the arguments, and calls that function. The arguments have the types of its
/// parameters, and the expression that of its first result. Program::laterResults has the types of any others. Calling
/// 0, or a function of another shape, has no certain result; where indices are checked it is a fault.
struct IndirectCall {
    ExpressionId callee;
    ArgumentOrder order;
    ExpressionList arguments;
};

struct CompositePart {
    std::int64_t position; ///< of an element, or of a field
    ExpressionId value;
};

/// An aggregate, given part by part. Whatever has no part is zero. The parts are evaluated in their order.
struct Composite {
    std::vector<CompositePart> parts; ///< in the order of their positions, which differ; at most one for a union
};

/// Runs a statement, then yields a value: the way to spell out an operation that has no node of its own.
struct Sequence {
    StatementId first;
    ExpressionId value;
};

struct Expression {
    using Node = std::variant<Constant, VariableUse, Index, Dereference, AddressOf, Unary, Binary, Conditional, Assign,
                              Update, Call, Sequence, HandlerAddress, ReadNumber, Member, MachineQuery, FunctionValue,
                              Convert, IndirectCall, Composite>;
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

/// Gives a variable the value of a Composite, a part at a time.
struct Initialise {
    VariableId variable;
    ExpressionId composite;
};

/// Makes a Call or an IndirectCall, and keeps its results, one to a variable of the same type. An absent variable drops
/// its result.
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
    std::vector<Word> values; ///< distinct throughout the switch, and each as a Constant would have it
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

/// Jumps to the GotoTarget that has this label, anywhere in the same function. It does not lead into a
/// Sequence, nor into a statement in which a scratch variable carries a value.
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

/// Ends the run. The low eight bits of the value are its exit status.
struct Exit {
    ExpressionId status;
};

/// One of `%0`, `%1` and so on. With both a value and a place, one register brings in the value and takes out the
/// result.
struct AssemblyOperand {
    ExpressionId value;       ///< absent for a pure result
    ExpressionId place;       ///< receives the result; absent for a pure input
    bool readsPlace = false;  ///< whether the place's old value is the input, in which case there is no `value`
    bool isImmediate = false; ///< whether the value is a constant that stands in the text itself, and not in a register
};

/// Hand-written code for the machine. It may read and write all memory whose address it can come by.
struct AssemblyCode {
    std::string text;
    /// Whether the text is just the name of a routine to call. The inputs are then its arguments, and the results its
    /// results, and both may be wider than a word.
    bool isCall = false;
    std::vector<std::string> clobbers; ///< the registers that it changes, as the machine names them
    std::vector<VariableId> globals;   ///< those that it may mention by name
};

struct Assembly {
    AssemblyCodeId code;
    std::vector<AssemblyOperand> operands;
};

struct Statement {
    using Node = std::variant<Evaluate, Clear, Unpack, Block, If, Loop, Switch, Break, Continue, Return, Print,
                              PrintNumber, PrintCodePoint, PrintString, PrintText, Trap, SetInterrupts, Goto,
                              GotoTarget, Initialise, Exit, Assembly>;
    Node node;
    Span span;
    std::uint32_t height = 0; ///< set by Program::add
};

// Every node takes the room of the largest kind. So what is large and rare is kept beside the nodes, in the Program.
static_assert(sizeof(Expression) <= 48 && sizeof(Statement) <= 56);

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
    Span scope;                ///< the source in which the name means this variable, unless that is all of it
    bool mayGoUnused = false;  ///< whether it draws no warning if nothing reads it
    /// Whether this local only carries a value from one step of a statement to a later one. Its address is not taken,
    /// and a loop that holds all its uses sets it anew in each round. Such variables may share memory.
    bool isScratch = false;
    bool isVolatile = false;
    /// A global's first value, in place of `initial`. isStaticValue() holds of it.
    ExpressionId initialiser;
};

/// What the analyses may assume of a library function, without looking inside it.
enum class FunctionRole : std::uint8_t {
    Ordinary,
    EntersCriticalSection, ///< disables interrupts; such sections nest
    LeavesCriticalSection, ///< puts interrupts back as they were before the matching entry
};

struct Function {
    std::string name;
    Span span;
    std::vector<VariableId> parameters;
    std::vector<TypeId> results; ///< falling off the end returns zeros
    StatementId body;
    std::optional<int> interruptLine; ///< of a handler
    FunctionRole role = FunctionRole::Ordinary;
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
    /// Whether the program can see the bytes of a word, so that every machine has to give each byte an address.
    bool addressesBytes = false;
    /// For an operator and the bits of its type, the function that takes the two operands and gives the result. A
    /// frontend supplies one for each operation of which needsRoutine() holds.
    std::map<std::pair<BinaryOperator, int>, FunctionId> arithmeticRoutines;
    IdVector<AssemblyCodeId, AssemblyCode> assemblyCodes;
    /// For an IndirectCall that has several results, the types of those after the first.
    std::map<ExpressionId, std::vector<TypeId>> laterResults;

    // Children are added before their parents. These throw Error for a tree higher than limits::treeHeight.
    ExpressionId add(Expression::Node node, TypeId type, Span span);
    StatementId add(Statement::Node node, Span span);
    /// Makes room for about as many nodes as a syntax tree of this size gives, so that they need not be moved later.
    void reserveFor(std::size_t syntaxNodeCount) {
        expressions.reserve(syntaxNodeCount);
        statements.reserve(syntaxNodeCount / 2);
    }
    LabelId newLabel() { return LabelId(labelCount++); }

    const Expression& operator[](ExpressionId id) const { return expressions[id]; }
    const Statement& operator[](StatementId id) const { return statements[id]; }
};

} // namespace triad::ast
