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
enum class OutputKind : std::uint8_t { NumberLine, Number, Character };

namespace facts {

constexpr std::string_view marker = ";!";
constexpr std::uint32_t currentVersion = 1;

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
/// `;! variable "my_var" myvar 10 word`: a global. Its place is a label on tac and a decimal address on abCore16.
struct Variable {
    std::string name;
    std::string place;
    std::uint64_t elementCount;
    bool holdsBytes;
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

using Fact = std::variant<Version, File, Line, Function, Variable, Output, Message, Print>;

/// The comment, from its marker on, without a line end.
std::string format(const Fact& fact);
/// Reads a comment from its marker on. Gives nothing for one that is no well-formed fact.
std::optional<Fact> parse(std::string_view comment);

} // namespace facts
} // namespace triad
