// Assembles tac: gives each statement its address, loads the data files, which may define names, and then works out
// the operands.
#include "data_file.hpp"
#include "symbols.hpp"
#include "triad/sim/debug/cells.hpp"
#include "triad/support/files.hpp"
#include "triad/support/overloaded.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <filesystem>
#include <fmt/core.h>

namespace triad::tac {
namespace {

constexpr std::string_view dataPointerName = "DATPTR";

class Assembler {
public:
    Assembler(const SourceFile& file, const LoadOptions& options, SourceSet& sources, Diagnostics& diagnostics)
        : file_(file), options_(options), sources_(sources), diagnostics_(diagnostics), symbols_(file, diagnostics) {}

    std::optional<Program> run() {
        for (std::uint32_t line = 1; line <= file_.lineCount(); ++line) {
            place(parseLine(file_, file_.line(line), diagnostics_), line);
        }
        chooseWidth();
        gatherFacts();
        if (!diagnostics_.hasErrors()) {
            loadFiles();
        }
        for (const Placed& placed : placed_) {
            placed.statement.kind == Statement::Kind::Cells ? addCells(placed) : addInstruction(placed);
        }
        if (diagnostics_.hasErrors()) {
            return std::nullopt;
        }
        checkOverlaps();
        applyOptions();
        return std::move(program_);
    }

private:
    struct Placed {
        Statement statement;
        Address address;
        std::uint64_t size;
        std::uint32_t line;
    };

    std::uint64_t countOfCells(const WrittenOperand& cells) {
        const std::uint64_t most = memorySize(WordWidth(WordWidth::widest));
        return cells.index.text.empty() ? 1 : std::min(symbols_.evaluate(cells.index).value_or(1), most + 1);
    }

    void place(Statement statement, std::uint32_t line) {
        collector_.addComment(statement.comment, file_.span(statement.comment));
        for (const std::string_view label : statement.labels) {
            symbols_.define(label, next_, file_.span(label));
            collector_.addLabel(label, next_);
        }
        if (statement.kind == Statement::Kind::Origin) {
            next_ = std::min<Address>(symbols_.evaluate(statement.operands[0].value).value_or(next_), UINT32_MAX);
        } else if (statement.kind == Statement::Kind::Pragma) {
            pragmas_.push_back(std::move(statement));
        } else if (statement.kind != Statement::Kind::Empty) {
            const bool isCode = statement.kind == Statement::Kind::Instruction;
            std::uint64_t size = isCode ? 1 : 0;
            for (const WrittenOperand& operand : statement.operands) {
                size += isCode ? 0 : countOfCells(operand);
                usesDataPointer_ = usesDataPointer_ || equalsIgnoringCase(operand.value.text, dataPointerName) ||
                                   equalsIgnoringCase(operand.index.text, dataPointerName);
            }
            if (isCode || equalsIgnoringCase(statement.text, "SRS")) {
                collector_.addInstruction(next_, file_, line);
            }
            placed_.push_back({std::move(statement), next_, size, line});
            next_ += size;
        }
    }

    static bool isNamed(const Statement& pragma, std::initializer_list<std::string_view> names) {
        return std::ranges::any_of(names, [&](std::string_view name) { return equalsIgnoringCase(pragma.text, name); });
    }

    void chooseWidth() {
        for (const Statement& pragma : pragmas_) {
            const std::uint64_t bits = parseUnsigned(pragma.argument).value_or(0);
            if (isNamed(pragma, {"bits"}) && bits >= WordWidth::narrowest && bits <= WordWidth::widest) {
                program_.width = WordWidth(static_cast<int>(bits));
            } else if (isNamed(pragma, {"bits"})) {
                diagnostics_.error(file_.span(pragma.argument), fmt::format("a word has from {} to {} bits",
                                                                            WordWidth::narrowest, WordWidth::widest));
            } else if (!isNamed(pragma, {"print", "dump", "read", "memory"})) {
                diagnostics_.warning(file_.span(pragma.text),
                                     "this pragma is ignored; there are bits, print, dump, read and memory");
            }
        }
        program_.width = options_.width.value_or(program_.width);
        const std::uint64_t size = memorySize(program_.width);
        const auto outside =
            std::ranges::find_if(placed_, [&](const Placed& each) { return each.address + each.size > size; });
        if (outside != placed_.end()) {
            const Placed& last =
                *std::ranges::max_element(placed_, {}, [](const Placed& each) { return each.address + each.size; });
            throw Error(fmt::format("the program needs {} cells, but tac has {} with {}-bit words",
                                    last.address + last.size, size, program_.width.bits()),
                        file_.span(outside->statement.text));
        }
    }

    /// Facts name their places by label.
    void gatherFacts() {
        const auto resolve = [&](std::string& place) {
            const std::optional<Address> address = symbols_.find(place);
            place = address ? std::to_string(*address) : place;
        };
        sim::Facts facts = collector_.finish();
        for (sim::PlacedFact& placed : facts) {
            std::visit(Overloaded{[&](facts::Variable& fact) { resolve(fact.place); },
                                  [&](facts::Local& fact) { resolve(fact.place); },
                                  [&](facts::Stack& fact) {
                                      resolve(fact.base);
                                      resolve(fact.pointer);
                                  },
                                  [&](facts::Point& fact) {
                                      for (facts::Binding& binding : fact.bindings) {
                                          if (binding.location) {
                                              resolve(binding.location->place);
                                              resolve(binding.location->index);
                                          }
                                      }
                                  },
                                  [](auto& /*other*/) {}},
                       placed.fact);
        }
        program_.debugInfo = sim::DebugInfo(facts);
    }

    /// An error that has no place of its own is reported at the pragma.
    template <class Work>
    void obey(const Statement& pragma, Work work) {
        try {
            work();
        } catch (const Error& mistake) {
            diagnostics_.error(mistake.span() ? mistake.span() : file_.span(pragma.argument), mistake.what());
        }
    }

    void loadFiles() {
        // Either pragma supplies the data if the program lacks it; of the two, `read` has the first claim.
        const auto isLoad = [](const Statement& pragma) { return isNamed(pragma, {"read", "memory"}); };
        auto supplier =
            std::ranges::find_if(pragmas_, [](const Statement& pragma) { return isNamed(pragma, {"read"}); });
        supplier = supplier != pragmas_.end() ? supplier : std::ranges::find_if(pragmas_, isLoad);
        const bool lacksData = usesDataPointer_ && !symbols_.find(dataPointerName);
        for (auto pragma = pragmas_.begin(); pragma != pragmas_.end(); ++pragma) {
            const bool suppliesData = lacksData && pragma == supplier;
            if (isLoad(*pragma) && (!suppliesData || options_.reads.empty())) {
                obey(*pragma, [&] { load(pragma->argument, suppliesData, true); });
            }
        }
        std::ranges::for_each(options_.reads, [&](const std::string& request) { load(request, true, false); });
        std::ranges::for_each(options_.loads, [&](const std::string& request) { load(request, false, false); });
    }

    void load(std::string_view request, bool definesData, bool looksBesideProgram) {
        const std::size_t at = request.rfind('@');
        if (at == std::string_view::npos) {
            throw Error(fmt::format("'{0}' does not say where to load; write '{0}@ADDRESS'", request));
        }
        const std::string name(trim(request.substr(0, at)));
        std::error_code ignored;
        const bool isBeside = looksBesideProgram && std::filesystem::exists(pathBeside(file_.name(), name), ignored);
        Address address = sim::parsePlace(request.substr(at + 1), program_.debugInfo, program_.architecture()).first;
        const std::vector<std::uint64_t> numbers =
            readNumbers(sources_.load(isBeside ? pathBeside(file_.name(), name) : name), program_.width, diagnostics_);
        if (definesData) {
            defineData(address++);
        }
        if (address + numbers.size() > memorySize(program_.width)) {
            throw Error(fmt::format("'{}' has {} numbers, but only {} cells are left from address {}", name,
                                    numbers.size(), memorySize(program_.width) - address, address));
        }
        for (const std::uint64_t number : numbers) {
            loaded_.push_back({address++, 1, number});
        }
    }

    void defineData(Address pointer) {
        if (symbols_.find(dataPointerName) || symbols_.find("DATA")) {
            throw Error("DATA and DATPTR are already defined, so -r cannot define them; use -m, which loads a file and "
                        "defines nothing");
        }
        for (const auto& [name, address] :
             {std::pair(dataPointerName, pointer), std::pair(std::string_view("DATA"), pointer + 1)}) {
            symbols_.define(name, address);
            program_.debugInfo.labels.emplace(address, name);
        }
        loaded_.push_back({pointer, 1, (pointer + 1) & program_.width.mask()});
    }

    std::uint64_t wordOf(Expression expression) {
        const WordWidth width = program_.width;
        const std::uint64_t value = symbols_.evaluate(expression).value_or(0);
        if (value > width.mask() && width.fromBits(value) != static_cast<Word>(value)) {
            diagnostics_.warning(file_.span(expression.text),
                                 fmt::format("{} does not fit in {} bits, so it acts as {}; -b sets the width", value,
                                             width.bits(), value & width.mask()));
        }
        return value & width.mask();
    }

    void addCells(const Placed& placed) {
        Address address = placed.address;
        for (const WrittenOperand& cells : placed.statement.operands) {
            program_.data.push_back({address, diagnostics_.hasErrors() ? 0 : countOfCells(cells), wordOf(cells.value)});
            address += program_.data.back().count;
        }
    }

    void addInstruction(const Placed& placed) {
        Instruction instruction{placed.statement.opcode, {}, placed.address, placed.line, placed.statement.text};
        for (std::size_t position = 0; position < placed.statement.operands.size(); ++position) {
            const WrittenOperand& written = placed.statement.operands[position];
            const bool isIndexed = !written.index.text.empty();
            const bool isWord = written.mode == Operand::Mode::Immediate && !isIndexed;
            instruction.operands[position] = {
                written.mode, isIndexed, isWord ? wordOf(written.value) : symbols_.evaluate(written.value).value_or(0),
                symbols_.evaluate(written.index).value_or(0)};
        }
        program_.instructions.push_back(instruction);
    }

    /// The original lets a later `.=` lay code over data without a word, which is how a long program spoils its own
    /// variables.
    void checkOverlaps() {
        std::erase_if(placed_, [](const Placed& each) { return each.size == 0; });
        sortByAddress(placed_);
        const auto clash = std::ranges::adjacent_find(
            placed_, [](const Placed& one, const Placed& next) { return one.address + one.size > next.address; });
        if (clash != placed_.end()) {
            const auto [earlier, later] = std::minmax(
                clash[0], clash[1], [](const Placed& left, const Placed& right) { return left.line < right.line; });
            diagnostics_
                .warning(file_.span(later.statement.text),
                         fmt::format("this replaces what cell {} already holds", clash[1].address))
                .note("this line filled the cell first", file_.span(earlier.statement.text));
            letLaterLinesWin();
        }
        sortByAddress(program_.instructions);
    }

    /// Most programs are in order already.
    template <class Item>
    static void sortByAddress(std::vector<Item>& items) {
        if (!std::ranges::is_sorted(items, {}, &Item::address)) {
            std::ranges::stable_sort(items, {}, &Item::address);
        }
    }

    /// Data replaces instructions by itself, so what is left is to cut later instructions out of earlier data.
    void letLaterLinesWin() {
        std::map<Address, Instruction> latest;
        for (const Instruction& instruction : program_.instructions) {
            latest.insert_or_assign(instruction.address, instruction);
        }
        std::ranges::sort(placed_, {}, &Placed::line);
        std::vector<Fill> kept;
        auto fill = program_.data.begin();
        for (const Placed& placed : placed_) {
            for (std::uint64_t left = placed.statement.kind == Statement::Kind::Cells ? placed.size : 0; left > 0;
                 left -= fill++->count) {
                Address first = fill->first;
                const Address end = first + fill->count;
                for (auto code = latest.lower_bound(first); code != latest.end() && code->first < end; ++code) {
                    if (code->second.line > placed.line) {
                        kept.push_back({first, code->first - first, fill->value});
                        first = code->first + 1;
                    }
                }
                kept.push_back({first, end - first, fill->value});
            }
        }
        program_.data = std::move(kept);
        program_.instructions.clear();
        std::ranges::transform(latest, std::back_inserter(program_.instructions),
                               [](const auto& entry) { return entry.second; });
    }

    void applyOptions() {
        sim::DebugInfo& info = program_.debugInfo;
        const sim::Architecture architecture = program_.architecture();
        for (const Statement& pragma : pragmas_) {
            if (isNamed(pragma, {"print"})) {
                obey(pragma,
                     [&] { sim::parsePrintList(info.printLists.emplace_back(pragma.argument), info, architecture); });
            } else if (isNamed(pragma, {"dump"})) {
                obey(pragma, [&] { sim::parseDump(program_.dumps.emplace_back(pragma.argument), info, architecture); });
            }
        }
        program_.data.insert(program_.data.end(), loaded_.begin(), loaded_.end());
        for (const std::string& list : options_.presets) {
            for (const std::string_view preset : splitAt(list, ',')) {
                const std::size_t equals = std::min(preset.find('='), preset.size() - 1);
                const std::optional<std::uint64_t> value =
                    parseCellValue(trim(preset.substr(equals + 1)), program_.width);
                if (!value || preset[equals] != '=') {
                    throw Error(fmt::format("'{}' is not NAME=NUMBER, with a number that fits in {} bits", preset,
                                            program_.width.bits()));
                }
                program_.data.push_back(
                    {sim::parsePlace(preset.substr(0, equals), info, architecture).first, 1, *value});
            }
        }
        program_.start = options_.start ? sim::parsePlace(*options_.start, info, architecture).first : 0;
    }

    const SourceFile& file_;
    const LoadOptions& options_;
    SourceSet& sources_;
    Diagnostics& diagnostics_;
    Symbols symbols_;
    sim::FactCollector collector_;
    Program program_;
    std::vector<Placed> placed_;
    std::vector<Statement> pragmas_;
    std::vector<Fill> loaded_;
    Address next_ = 0;
    bool usesDataPointer_ = false;
};

} // namespace

std::optional<Program> assemble(const SourceFile& file, const LoadOptions& options, SourceSet& sources,
                                Diagnostics& diagnostics) {
    std::optional<Program> program = Assembler(file, options, sources, diagnostics).run();
    return diagnostics.hasErrors() ? std::nullopt : std::move(program);
}

} // namespace triad::tac
