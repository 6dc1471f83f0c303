// A line is split into cells at its delimiters, and a cell into numbers at its blanks. A plain list of numbers is then
// simply a table with one cell on each line.
//
// Skipping an empty cell would move every later number to the wrong address, so that is an error. Empty cells at the
// very end move nothing, and spreadsheets often write them.
#include "data_file.hpp"

#include "source.hpp"
#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <set>

namespace triad::tac {
namespace {

/// Spreadsheets use semicolons where the comma is the decimal mark, so in such a file a comma parts nothing.
char delimiterOf(const SourceFile& file) {
    if (extensionOf(file.name()) == ".tsv" && file.text().find('\t') != std::string_view::npos) {
        return '\t';
    }
    return file.text().find(';') != std::string_view::npos ? ';' : ',';
}

/// The cells of a line, without the blanks around them. A delimiter between double quotes is part of its cell.
std::vector<std::string_view> cellsOf(std::string_view line, char delimiter) {
    std::vector<std::string_view> cells;
    std::size_t start = 0;
    bool isInQuotes = false;
    for (std::size_t position = 0; position <= line.size(); ++position) {
        if (position == line.size() || (line[position] == delimiter && !isInQuotes)) {
            cells.push_back(trim(line.substr(start, position - start)));
            start = position + 1;
        } else if (line[position] == '"') {
            isInQuotes = !isInQuotes;
        }
    }
    return cells;
}

std::string_view withoutQuotes(std::string_view text) {
    const bool isQuoted = text.size() >= 2 && text.front() == '"' && text.back() == '"';
    return isQuoted ? trim(text.substr(1, text.size() - 2)) : text;
}

class DataReader {
public:
    DataReader(const SourceFile& file, WordWidth width, Diagnostics& diagnostics)
        : file_(file), width_(width), diagnostics_(diagnostics), delimiter_(delimiterOf(file)) {}

    std::vector<std::uint64_t> run() {
        for (std::uint32_t line = 1; line <= file_.lineCount(); ++line) {
            if (const std::vector<std::string_view> cells = cellsOf(file_.line(line), delimiter_);
                !cells.back().empty()) {
                widthsOfFullRows_.insert(cells.size());
            }
        }
        for (std::uint32_t line = 1; line <= file_.lineCount(); ++line) {
            readLine(file_.line(line));
        }
        return std::move(numbers_);
    }

private:
    void readLine(std::string_view line) {
        if (equalsIgnoringCase(trim(line), std::string("sep=") + delimiter_)) {
            return; // how a file tells a spreadsheet its delimiter
        }
        if (trim(line).empty()) {
            const bool isOneColumn = widthsOfFullRows_ == std::set<std::size_t>{1};
            if (isOneColumn && !numbers_.empty()) {
                skipPossibleCell(line);
            }
            return;
        }
        std::vector<std::string_view> cells = cellsOf(line, delimiter_);
        // A list may end its lines in a comma. That surely leaves a cell empty only if other rows have a number there.
        const std::string_view last = cells.back();
        const bool endsInDelimiter = last.empty() && !widthsOfFullRows_.contains(cells.size());
        if (endsInDelimiter) {
            cells.pop_back();
        }
        for (const std::string_view cell : cells) {
            readCell(cell);
        }
        if (endsInDelimiter) {
            skipPossibleCell(last);
        }
    }

    /// In a list this is only layout, but in a spreadsheet's file it may be an empty cell.
    void skipPossibleCell(std::string_view nothing) {
        if (extensionOf(file_.name()) == ".csv" && !possibleCell_) {
            possibleCell_ = file_.span(nothing);
        }
    }

    void readCell(std::string_view cell) {
        if (withoutQuotes(cell).empty()) {
            emptyCell_ = emptyCell_ ? emptyCell_ : file_.span(cell);
        } else if (std::ranges::count(cell, '"') == 2 && withoutQuotes(cell) != cell) {
            addNumber(withoutQuotes(cell));
        } else {
            for (std::string_view rest = cell; !rest.empty();) {
                const std::string_view word = rest.substr(0, rest.find_first_of(" \t"));
                addNumber(withoutQuotes(word));
                rest = trim(rest.substr(word.size()));
            }
        }
    }

    void addNumber(std::string_view word) {
        if (emptyCell_) {
            throw Error("this cell is empty, so the numbers after it would be loaded one place too early; write 0 in "
                        "it, or remove it",
                        emptyCell_);
        }
        if (possibleCell_ && !hasWarned_) {
            diagnostics_.advisoryWarning(possibleCell_,
                                         "nothing is loaded here; if this stands for a cell, write 0 in it");
            hasWarned_ = true;
        }
        const std::optional<std::uint64_t> number = parseCellValue(word, width_);
        if (!number) {
            throw Error(fmt::format("expected a whole number from {} to {}, which is what {} bits hold", width_.min(),
                                    width_.mask(), width_.bits()),
                        file_.span(word));
        }
        numbers_.push_back(*number);
    }

    const SourceFile& file_;
    WordWidth width_;
    Diagnostics& diagnostics_;
    char delimiter_;
    std::set<std::size_t> widthsOfFullRows_; ///< how many cells there are in the rows whose last is not empty
    std::vector<std::uint64_t> numbers_;
    // The first of each. They matter only if another number follows.
    Span emptyCell_;
    Span possibleCell_;
    bool hasWarned_ = false;
};

} // namespace

std::vector<std::uint64_t> readNumbers(const SourceFile& file, WordWidth width, Diagnostics& diagnostics) {
    return DataReader(file, width, diagnostics).run();
}

} // namespace triad::tac
