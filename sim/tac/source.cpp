#include "source.hpp"

#include "triad/support/internal/mnemonic_advice.hpp"
#include "triad/support/line_reader.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::tac {
namespace {

/// What other assemblers write, and how tac does the same.
constexpr auto foreignMnemonics = std::to_array<ForeignMnemonic>({
    {"JZ JE", "did you mean 'JEQ'?"},
    {"JNZ", "did you mean 'JNE'?"},
    {"JC", "did you mean 'JCS'?"},
    {"JNC", "did you mean 'JCC'?"},
    {"JGE", "to compare and jump in one, write 'BGE a b target'"},
    {"OR", "did you mean 'IOR'?"},
    {"NEG", "did you mean 'COM'?"},
    {"MOVE", "did you mean 'MOV'?"},
    {"JUMP", "did you mean 'JMP'?"},
    {"HALT", "did you mean 'HLT'?"},
    {"CALL", "did you mean 'JSR'?"},
    {"RET RTS", "a subroutine returns with 'JMP *name'"},
    {"INC DEC", "write 'ADD x #1 x' or 'SUB x #1 x'"},
    {"SUBB SBB SBC ADDC ADC", "no sum or difference takes the carry in; test it with JCC"},
    {"DW DB", "did you mean 'MEM'?"},
});

class LineParser : LineReader {
public:
    LineParser(const LineReader& reader, Statement& statement) : LineReader(reader), statement_(statement) {}

    // line = pragma | ".=" expression | {name (":" | "=")} [("MEM" {cells} | "SRS" | mnemonic {operand})]
    void line() {
        if (accept('#')) {
            return pragma();
        }
        skipBlanks();
        if (rest().starts_with(".=")) {
            take(2);
            skipBlanks();
            statement_.operands.push_back({Operand::Mode::Direct, expression()});
            return finish(Statement::Kind::Origin);
        }
        std::string_view word = takeWord();
        for (; !word.empty() && (accept(':') || accept('=')); word = takeWord()) {
            if (isDigit(word[0])) {
                fail(span(word), "a label starts with a letter");
            }
            statement_.labels.push_back(word);
            skipBlanks();
        }
        if (word.empty()) {
            return finish(Statement::Kind::Empty);
        }
        statement_.text = trim({word.data(), word.size() + rest().size()});
        equalsIgnoringCase(word, "MEM") || equalsIgnoringCase(word, "SRS") ? cells(word) : instruction(word);
    }

private:
    void finish(Statement::Kind kind) {
        skipBlanks();
        if (!atEnd()) {
            failExpected(kind == Statement::Kind::Empty ? "a label or an instruction"
                                                        : "the end of the line, or a comment after ';'");
        }
        statement_.kind = kind;
    }

    void pragma() {
        if (peek() == '!') {
            return; // #! makes a file a script
        }
        if (const std::string_view word = takeWord(); !equalsIgnoringCase(word, "pragma")) {
            fail(span(word), "only '#pragma' may start with '#'", "a comment starts with ';'");
        }
        skipBlanks();
        statement_.text = takeWord();
        statement_.argument = trim(rest());
        if (statement_.text.empty() || statement_.argument.empty()) {
            fail(span(rest()), "a pragma needs a name and an argument, as in '#pragma print total'");
        }
        statement_.kind = Statement::Kind::Pragma;
    }

    /// Returns whether another operand follows.
    bool skipSeparator() {
        const bool hasBlank = skipBlanks();
        const bool hasComma = accept(',');
        skipBlanks();
        if (!hasBlank && !hasComma && !atEnd()) {
            failExpected("a blank between the operands");
        }
        return !atEnd();
    }

    // cells = expression ["*" number]
    void cells(std::string_view directive) {
        while (toLower(directive[0]) == 'm' && skipSeparator()) {
            const std::string_view whole = expression().text;
            const std::size_t star = whole.rfind('*');
            statement_.operands.push_back({Operand::Mode::Immediate,
                                           {whole.substr(0, star)},
                                           {star == std::string_view::npos ? "" : whole.substr(star + 1)}});
        }
        if (statement_.operands.empty()) {
            statement_.operands.push_back({});
        }
        finish(Statement::Kind::Cells);
    }

    void instruction(std::string_view mnemonic) {
        const std::optional<Opcode> opcode = findOpcode(mnemonic);
        if (!opcode) {
            std::array<std::string_view, instructionTable.size()> known;
            std::ranges::transform(instructionTable, known.begin(), &InstructionInfo::mnemonic);
            const std::string advice = adviseOnMnemonic(mnemonic, known, foreignMnemonics);
            statement_.labels.push_back(mnemonic); // in case it was meant as one
            fail(span(mnemonic), fmt::format("'{}' is not an instruction{}", mnemonic, advice),
                 advice.empty() ? "a label ends in ':'" : "");
        }
        const InstructionInfo& row = info(statement_.opcode = *opcode);
        while (skipSeparator()) {
            const std::size_t position = statement_.operands.size();
            statement_.operands.push_back(operand(position < maxOperands ? row.operands[position] : Role::None));
        }
        if (statement_.operands.size() != row.operandCount()) {
            const bool hasDestination = std::ranges::count(row.operands, Role::Destination) +
                                            std::ranges::count(row.operands, Role::DestinationPair) >
                                        0;
            fail(span(statement_.text),
                 fmt::format("{} takes {}, but has {}", row.mnemonic, countOf(row.operandCount(), "operand"),
                             statement_.operands.size()),
                 hasDestination ? "the destination comes last" : "");
        }
        finish(Statement::Kind::Instruction);
    }

    // operand = ["#" | "@" | "*"] expression ["(" expression ")"]
    WrittenOperand operand(Role role) {
        const std::string_view start = rest();
        WrittenOperand written{accept('#')   ? Operand::Mode::Immediate
                               : accept('*') ? Operand::Mode::Indirect
                                             : Operand::Mode::Direct};
        accept('@');
        written.value = expression();
        if (accept('(')) {
            accept('@');
            written.index = expression();
            if (!accept(')')) {
                failExpected("')' after the index");
            }
        }
        if (written.mode == Operand::Mode::Immediate && (role == Role::Destination || role == Role::DestinationPair)) {
            fail(spanSince(start), "a result cannot be stored in a constant",
                 "the destination comes last, and has no '#'");
        }
        return written;
    }

    // expression = ["-"] word {("+" | "-" | "*" | "/") word}
    Expression expression() {
        const std::string_view start = rest();
        accept('-');
        do {
            if (takeWord().empty()) {
                failExpected("a number or a name");
            }
        } while (accept('+') || accept('-') || accept('*') || accept('/'));
        return {start.substr(0, start.size() - rest().size())};
    }

    Statement& statement_;
};

} // namespace

Statement parseLine(const SourceFile& file, std::string_view line, Diagnostics& diagnostics) {
    const std::size_t semicolon = std::min(line.find(';'), line.size());
    Statement statement{.comment = line.substr(semicolon)};
    try {
        LineParser(LineReader(file, line.substr(0, semicolon), diagnostics), statement).line();
    } catch (const SyntaxError&) {
        statement.kind = Statement::Kind::Empty;
    }
    return statement;
}

std::optional<std::uint64_t> parseCellValue(std::string_view text, WordWidth width) {
    const bool isNegative = text.starts_with('-');
    const std::optional<std::uint64_t> magnitude =
        parseUnsigned(text.substr(isNegative || text.starts_with('+') ? 1 : 0));
    if (!magnitude || *magnitude > (isNegative ? width.mask() / 2 + 1 : width.mask())) {
        return std::nullopt;
    }
    return (isNegative ? 0 - *magnitude : *magnitude) & width.mask();
}

} // namespace triad::tac
