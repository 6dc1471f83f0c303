// Parses one line of SAL.
#include "source.hpp"

#include "foreign_mnemonics.hpp"
#include "triad/support/internal/spellings.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

using Kind = Statement::Kind;

/// A `;` or `//` in quotes opens no comment.
std::size_t commentStart(std::string_view line) {
    char quote = '\0';
    for (std::size_t index = 0; index < line.size(); ++index) {
        if (quote != '\0') {
            quote = line[index] == quote ? '\0' : quote;
            index += line[index] == '\\' ? 1U : 0U;
        } else if (line[index] == '"' || line[index] == '\'') {
            quote = line[index];
        } else if (line[index] == ';' || line.substr(index).starts_with("//")) {
            return index;
        }
    }
    return line.size();
}

/// As the user would write it: `LOADFR rd, rs, #offset`.
std::string patternOf(const InstructionInfo& row) {
    constexpr auto names = std::to_array<Spelled<OperandKind>>({
        {OperandKind::Source, "rs"},
        {OperandKind::Destination, "rd"},
        {OperandKind::Updated, "rd"},
        {OperandKind::Count, "#count"},
        {OperandKind::Constant, "#number"},
        {OperandKind::Offset, "#offset"},
        {OperandKind::Address, "address"},
        {OperandKind::Target, "label"},
    });
    std::string pattern(row.mnemonic);
    for (std::size_t index = 0; index < row.operandCount(); ++index) {
        pattern.append(index == 0 ? " " : ", ").append(wordFor(names, row.operands[index]));
    }
    return pattern;
}

class LineParser : LineReader {
public:
    LineParser(const LineReader& reader, Spelling spelling, Statement& statement, Diagnostics& diagnostics)
        : LineReader(reader), spelling_(spelling), statement_(statement), diagnostics_(diagnostics) {}

    // line = {name ":"} [instruction | directive | name ".equ" expression]
    void line() {
        skipBlanks();
        std::string_view word = readName(*this);
        for (skipBlanks(); !word.empty() && accept(':'); skipBlanks()) {
            statement_.labels.push_back(checkedName(word));
            skipBlanks();
            word = readName(*this);
        }
        Kind kind = Kind::Empty;
        if (!word.empty() && !word.starts_with('.') && equalsIgnoringCase(rest().substr(0, 4), ".equ")) {
            take(4);
            kind = equate(word);
        } else if (!word.empty()) {
            kind = word.starts_with('.') ? directive(word) : instruction(word);
        }
        skipBlanks();
        if (!atEnd()) {
            failExpected(kind == Kind::Empty ? "a label or an instruction"
                                             : "the end of the line, or a comment after ';'");
        }
        statement_.kind = kind;
    }

private:
    std::string_view checkedName(std::string_view name) const {
        if (name.empty()) {
            failExpected("a name");
        }
        if (isDigit(name[0]) || findOpcode(name)) {
            fail(span(name), isDigit(name[0]) ? "a name starts with a letter"
                                              : fmt::format("'{}' is an instruction, so it cannot be a name", name));
        }
        return name;
    }

    void skipSeparator() {
        skipBlanks();
        accept(',');
        skipBlanks();
    }

    void value(bool mayBeString = false) {
        const std::string_view start = rest();
        if (mayBeString && peek() == '"') {
            readQuoted(*this, diagnostics_);
        } else {
            readExpression(*this, {}, diagnostics_);
        }
        statement_.values.push_back(start.substr(0, start.size() - rest().size()));
    }

    Kind equate(std::string_view name) {
        statement_.name = checkedName(name);
        skipSeparator();
        accept('=');
        skipBlanks();
        value();
        return Kind::Equate;
    }

    // directive = ".equ" name expression | ".org" expression | (".byte" | ".word") expression {expression} | ".include"
    // string
    Kind directive(std::string_view word) {
        const std::string name = toLower(word);
        if (name == ".equ") {
            return equate(readName(*this));
        }
        if (name == ".org") {
            value();
            return Kind::Origin;
        }
        if (name == ".include") {
            const std::size_t closing = rest().find('"', 1);
            if (peek() != '"' || closing == std::string_view::npos) {
                failExpected("a file's name in double quotes");
            }
            statement_.name = take(closing + 1).substr(1, closing - 1);
            return Kind::Include;
        }
        if (name != ".byte" && name != ".word") {
            fail(span(word),
                 fmt::format("'{}' is not a directive; there are .equ, .org, .byte, .word and .include", word));
        }
        do {
            value(name == ".byte");
            skipSeparator();
        } while (!atEnd());
        return name == ".byte" ? Kind::Bytes : Kind::Words;
    }

    Opcode opcodeNamed(std::string_view mnemonic) {
        constexpr std::pair<std::string_view, Opcode> olderNames[] = {
            {"SET", Opcode::Load}, {"FETCH", Opcode::Loadm}, {"PRINT", Opcode::Out}};
        for (const auto& [name, opcode] : olderNames) {
            if (equalsIgnoringCase(name, mnemonic) && spelling_ == Spelling::Ab) {
                return opcode;
            }
            if (equalsIgnoringCase(name, mnemonic)) {
                fail(span(mnemonic),
                     fmt::format("'{}' belongs in an .ab file; SAL has {}", mnemonic, patternOf(info(opcode))));
            }
        }
        if (const std::optional<Opcode> opcode = findOpcode(mnemonic)) {
            return *opcode;
        }
        std::array<std::string_view, instructionTable.size()> known;
        std::ranges::transform(instructionTable, known.begin(), &InstructionInfo::mnemonic);
        const std::string advice = adviseOnMnemonic(mnemonic, known, foreignMnemonics);
        statement_.labels.push_back(mnemonic); // in case it was meant as one
        fail(span(mnemonic), fmt::format("'{}' is not an instruction{}", mnemonic, advice),
             atEnd() && advice.empty() ? "a label ends in ':'" : "");
    }

    // instruction = mnemonic {register [","]} [["#"] expression]
    Kind instruction(std::string_view mnemonic) {
        const InstructionInfo& row = info(statement_.instruction.opcode = opcodeNamed(mnemonic));
        const auto failCount = [&](Span place) {
            fail(place, fmt::format("{} takes {}", row.mnemonic, countOf(row.operandCount(), "operand")),
                 "write " + patternOf(row));
        };
        for (std::size_t index = 0; index < row.operandCount(); ++index) {
            if (index > 0) {
                skipSeparator();
            }
            if (atEnd()) {
                failCount(span(mnemonic));
            }
            isRegister(row.operands[index]) ? registerOperand(row, index) : numberOperand(row, row.operands[index]);
        }
        skipBlanks();
        if (peek() == ',' || isNameCharacter(peek())) {
            failCount(span(trim(rest())));
        }
        return Kind::Instruction;
    }

    void registerOperand(const InstructionInfo& row, std::size_t index) {
        const std::string_view start = rest();
        const bool isNumber = accept('#') || isDigit(peek());
        const std::optional<std::uint8_t> number = findRegister(takeWord());
        if (start.size() == rest().size()) {
            failExpected("a register, R0 to R7");
        }
        if (!number || isNumber) {
            fail(spanSince(start), "expected a register, R0 to R7",
                 isNumber ? fmt::format("{} takes no number here; LOAD it into a register first", row.mnemonic) : "");
        }
        statement_.instruction.registers[index] = *number;
    }

    void numberOperand(const InstructionInfo& row, OperandKind kind) {
        const std::string_view start = rest();
        const bool hasMark = accept('#');
        value();
        if (isImmediate(kind) && findRegister(statement_.values.back()) && !hasMark) {
            fail(spanSince(start), fmt::format("{} takes a number here, not a register", row.mnemonic),
                 row.opcode == Opcode::Load ? "MOV copies a register" : "");
        }
        if (hasMark != isImmediate(kind) && spelling_ == Spelling::Sal) {
            fail(spanSince(start), hasMark ? "an address has no '#'" : "a number needs a '#' before it",
                 row.opcode == Opcode::Load ? "to read memory at an address, use LOADM" : "write " + patternOf(row));
        }
    }

    Spelling spelling_;
    Statement& statement_;
    Diagnostics& diagnostics_;
};

} // namespace

Statement parseLine(const SourceFile& file, std::string_view line, Spelling spelling, Diagnostics& diagnostics) {
    const std::size_t end = commentStart(line);
    Statement statement{.comment = line.substr(end)};
    try {
        LineParser(LineReader(file, line.substr(0, end), diagnostics), spelling, statement, diagnostics).line();
    } catch (const SyntaxError&) {
        statement.kind = Kind::Empty;
    }
    return statement;
}

} // namespace triad::abcore16
