// The `;!` comments through which generated assembly tells a simulator about its source.
// The backends write them and the assemblers read them; any other assembler sees only comments.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace triad {

/// How a value that the program prints is shown.
enum class OutputKind : std::uint8_t {
    NumberLine,
    Number,
    Character,
    ErrorCharacter, ///< goes to standard error
    FaultCharacter, ///< is kept for the message of the fault that the program is about to raise
};

constexpr bool goesToStandardOutput(OutputKind kind) {
    return kind != OutputKind::ErrorCharacter && kind != OutputKind::FaultCharacter;
}

namespace facts {

constexpr std::string_view marker = ";!";
constexpr std::uint32_t currentVersion = 1;
/// Version 2 adds types, static locals, output that is not for standard output, the facts that follow variables through
/// optimised code, and gathering the facts at the end of the file.
constexpr std::uint32_t latestVersion = 2;

/// `;! triad 1` comes before all other facts. In a file without it, `;!` opens an ordinary comment.
struct Version {
    std::uint32_t number = currentVersion;
};
/// `;! file "gcd.go"`: the file that later lines are in.
struct File {
    std::string name;
};
/// `;! line 12`: the source of the instructions up to the next such fact. Line 0 is code that has no source.
struct Line {
    std::uint32_t number;
};
/// `;! function "gcd"`: the function that starts here.
struct Function {
    std::string name;
};
/// `;! body`: the last function has stored its parameters, and its first statement starts here.
struct Body {};

/// `;! variable "my_var" myvar 10 word "[10]int"`: a global. Its place is a label on tac and a decimal address on
/// abCore16. A last word `stale` says that memory is sure to hold its value only at the end of the run.
struct Variable {
    std::string name;
    std::string place;
    std::uint64_t elementCount;
    bool holdsBytes;
    std::string type;
    bool mayBeStale = false;
};
/// `;! local "n" "int" 4 9 frame -6`: a local of the last function, in scope from the first line through the second.
/// It is at a place (`fixed`), at a distance from the stack pointer on entry (`frame`), or nowhere (`gone -`).
/// A `static` one is at a place for the whole run. That, and one that is gone, may be of any function.
/// With lines 0, it is a global that the optimiser has removed, and the place of one that never changes is its value.
/// A point may say where one that is gone is to be found.
struct Local {
    enum class Home : std::uint8_t { Gone, Fixed, Frame, Static };

    std::string name;
    std::string type;
    std::uint32_t firstLine;
    std::uint32_t lastLine;
    Home home = Home::Gone;
    std::string place = "-";
};
/// `;! stack stack sp`: on a machine without a stack pointer, the first place plus what the second holds serves as one.
struct Stack {
    std::string base;
    std::string pointer;
};
/// `;! label "loop"`: a name that the assembly source gives to this address.
struct Label {
    std::string name;
};
/// `;! output character`: how the next instruction's output is shown.
struct Output {
    OutputKind kind;
};
/// `;! message "no solution"`: what the fault that the next instruction raises has to say.
struct Message {
    std::string text;
};
/// `;! print "r[4]"`: variables to show after the run, as `-p` would.
struct Print {
    std::string list;
};

/// How the values of a type are shown. Any but the first is a last word of the type's fact, and says which members it
/// has.
enum class Notation : std::uint8_t {
    Plain,
    Float,  ///< an integer type that holds the bits of an IEEE 754 number
    Fields, ///< any members, shown as `{X:1 Y:2}`
    String, ///< `data`, `length`
    Slice,  ///< `data`, `length`, `capacity`
    Map, ///< `used`, and `entries`, which have a `key`, a `value`, and a `hash` that is negative once they are deleted
    Interface, ///< `type`, whose values are named after types, and the value in `pointer` and `word`
    Closure,   ///< `code`, `context`
    InByte,    ///< an integer type whose values all lie from 0 to 255, and are kept in one byte
};

/// `;! integer "uint32" 32 unsigned`: a type of so many bits. One wider than the word has its lowest word first.
struct IntegerType {
    std::string name;
    std::uint32_t bits;
    bool isSigned;
    Notation notation = Notation::Plain;
};
/// `;! value "RUNNING" 5`: a name for one value of the last integer type.
struct NamedValue {
    std::string name;
    std::int64_t value;
};
/// `;! record "struct Point" 4`: a struct or a union, and how many addresses it takes.
struct RecordType {
    std::string name;
    std::uint32_t size;
    Notation notation = Notation::Plain;
};
/// `;! member "y" "int" 2`: a member of the last record, and its offset. One without a name is a record whose members
/// count as those of the record around it.
struct Member {
    std::string name;
    std::string type;
    std::uint32_t offset;
};
/// `;! bytes`: on a machine whose memory is cells, each cell of a variable holds one byte, and a word takes two.
struct ByteCells {};

/// `;! optimised`: a debugger stops at points, and not where the line changes.
struct Optimised {};
/// `;! inlined "square" 12 0`: a call on line 12 was replaced by the function's body. These facts are numbered from 1.
/// The last number is that of the inlined call within which this one was made, or 0.
struct InlinedCall {
    std::string name;
    std::uint32_t line;
    std::uint32_t within;
};
/// `;! within 2`: the inlined call that the instructions up to the next such fact belong to, or 0.
struct Within {
    std::uint32_t call;
};
/// `;! holds 3`: the last function keeps this global elsewhere at times. The `variable` facts are numbered from 0.
struct Holds {
    std::uint32_t variable;
};

/// Where a word is, in the manner of an operand. `%3` is a register. Otherwise there is a sum, as in `table+2(i)`: of a
/// place, a number and what the place `i` holds, each of which may be left out. The place `$` is the stack pointer on
/// entry. The word is that sum (`#sum`), lies at it (`sum`), or lies where the word at it points (`*sum`).
struct Location {
    enum class Mode : std::uint8_t { Register, Immediate, Direct, Indirect };
    static constexpr std::string_view frame = "$";

    Mode mode = Mode::Immediate;
    std::string place;
    std::int64_t number = 0;
    std::string index;
};

/// One step from the word at a location to a variable's value. A division is signed, and leaves no remainder.
struct Adjustment {
    enum class Operation : char { Add = '+', Multiply = '*', Divide = '/' };

    Operation operation;
    std::int64_t number;

    bool operator==(const Adjustment&) const = default;
};

/// What a binding's value is to its variable.
enum class Part : std::uint8_t {
    Word,    ///< the word at the offset
    Byte,    ///< the byte at the offset
    Address, ///< the address of the whole
};

/// `4=%3`: local 4 is in R3. The `local` facts are numbered from 0, and `g4` is a global. `4+2` is the word at an
/// offset, `4+2b` a byte, and `4&` the address. The location is `?` if it is not known. `4=%3:+20:/2` is (R3 + 20) / 2.
struct Binding {
    std::uint32_t variable = 0;
    bool isGlobal = false;
    std::uint32_t offset = 0;
    Part part = Part::Word;
    std::optional<Location> location;
    std::vector<Adjustment> adjustments;
};

constexpr std::string_view resultName = ".result";

enum class PointKind : std::uint8_t {
    // The moments that a debugger can stop at.
    Entry,     ///< the first statement of a function begins
    Statement, ///< any other begins
    Round,     ///< a loop begins a round, or its test
    Resume,    ///< a call has returned
    Leave,     ///< a function is about to return; locals named `.result` are bound to its results
    // These only say where the variables are.
    Between,
    Unknown, ///< nothing is known of them
    Fault,   ///< a check has failed; locals such as `.index` are bound to what it compared
};

/// `;! statement 12 0 4=%3 5=#7`: before the next instruction, the program is at this point of the source. The first
/// word is its kind, and the numbers are the line and the inlined call. The bindings hold up to the next point. One
/// address may have several points, which are passed in order.
///
/// With `^` after the kind, the point lies before a label. It is then passed only by running on from the instruction
/// before, and not by a jump. With `>`, it belongs to the next instruction, which is a jump, and is passed after that
/// has been taken.
struct Point {
    PointKind kind;
    bool isBeforeLabel = false;
    std::uint32_t line = 0;
    std::uint32_t within = 0;
    std::vector<Binding> bindings;
    bool isOnJump = false;
};

using Fact =
    std::variant<Version, File, Line, Function, Body, Variable, Local, Stack, Label, Output, Message, Print,
                 IntegerType, NamedValue, RecordType, Member, ByteCells, Optimised, InlinedCall, Within, Holds, Point>;

/// The comment, from its marker on, without a line end.
std::string format(const Fact& fact);
/// Appends what follows the marker in that comment. It starts with a blank.
void appendWords(std::string& text, const Fact& fact);
/// Reads a comment from its marker on. Returns nothing for one that is no well-formed fact.
std::optional<Fact> parse(std::string_view comment);

} // namespace facts
} // namespace triad
