// The `;!` comments through which generated assembly tells a simulator about its source.
// The backends write them and the assemblers read them; any other assembler sees only comments.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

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
/// Version 2 adds the facts that define types, static locals, and output that is not for standard output. A program
/// without those is still written as version 1.
constexpr std::uint32_t versionWithTypes = 2;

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
/// With lines 0, it is a global that the optimiser has removed.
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

using Fact = std::variant<Version, File, Line, Function, Body, Variable, Local, Stack, Label, Output, Message, Print,
                          IntegerType, NamedValue, RecordType, Member, ByteCells>;

/// The comment, from its marker on, without a line end.
std::string format(const Fact& fact);
/// Reads a comment from its marker on. Returns nothing for one that is no well-formed fact.
std::optional<Fact> parse(std::string_view comment);

} // namespace facts
} // namespace triad
