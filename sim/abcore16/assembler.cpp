// Assembles in two passes: the first gives each line its address, the second works out the numbers.
#include "triad/sim/abcore16/assembler.hpp"

#include "source.hpp"
#include "surroundings.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/files.hpp"
#include "triad/support/limits.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

using Kind = Statement::Kind;

struct Range {
    std::int64_t least;
    std::int64_t most;
    std::string_view what;
};

constexpr Range byteRange{-128, 255, "a byte"};
constexpr Range wordRange{-32768, 65535, "a word"};

Range rangeOf(OperandKind kind) {
    if (kind == OperandKind::Count) {
        return {0, 255, "a shift count"};
    }
    return isImmediate(kind) ? wordRange : Range{0, 65535, "an address"};
}

class Assembler {
public:
    Assembler(const Surroundings& surroundings, SourceSet& sources, Diagnostics& diagnostics)
        : outerNames_(surroundings.names), sources_(sources), diagnostics_(diagnostics), next_(surroundings.origin) {}

    std::optional<Assembly> run(const SourceFile& file) {
        placeFile(file);
        if (next_ > memorySize) {
            throw Error(fmt::format("the program needs {} bytes, but abCore16 has {}", next_, memorySize),
                        firstOutside_);
        }
        if (firstUnfetchable_) {
            diagnostics_.advisoryWarning(firstUnfetchable_,
                                         fmt::format("from here on the code lies past the first {} bytes, which are "
                                                     "all that the board can run",
                                                     codeMemorySize));
        }
        for (const Placed& placed : placed_) {
            recovering([&] { emit(placed); });
        }
        for (auto& entry : definitions_) {
            recovering([&] { listSymbol(entry.second); });
        }
        if (diagnostics_.hasErrors()) {
            return std::nullopt;
        }
        std::ranges::stable_sort(assembly_.symbols, {}, &Symbol::value);
        assembly_.image.facts = collector_.finish();
        return std::move(assembly_);
    }

private:
    struct Placed {
        Statement statement;
        const SourceFile* file;
        std::int64_t address;
    };
    struct Definition {
        std::string_view name;
        const SourceFile* file;
        std::optional<std::int64_t> value;
        std::string_view expression; ///< of an equate
        bool isBeingEvaluated = false;
        bool isBroken = false;
    };

    template <class Work>
    static void recovering(Work work) {
        try {
            work();
        } catch (const SyntaxError&) {
            return; // reported, and the next line can be tried
        }
    }

    void placeFile(const SourceFile& file) {
        const Spelling spelling = extensionOf(file.name()) == ".ab" ? Spelling::Ab : Spelling::Sal;
        for (std::uint32_t number = 1; number <= file.lineCount(); ++number) {
            const std::string_view line = file.line(number);
            if (number < file.lineCount() || !line.empty()) {
                recovering([&] { place(parseLine(file, line, spelling, diagnostics_), file, number); });
            }
        }
    }

    void place(Statement statement, const SourceFile& file, std::uint32_t number) {
        collector_.addComment(statement.comment, file.span(statement.comment));
        if (statement.kind == Kind::Origin) {
            next_ = evaluate(statement.values[0], file,
                             {next_, std::max<std::int64_t>(next_, 0xFFFF), "an origin, which may only move forward,"});
        }
        for (const std::string_view label : statement.labels) {
            define({label, &file, next_});
        }
        const std::int64_t size = sizeOf(statement, file);
        const bool isInstruction = statement.kind == Kind::Instruction;
        assembly_.lines.push_back(
            {file.line(number), static_cast<std::uint32_t>(next_), static_cast<std::uint32_t>(size), isInstruction});
        if (statement.kind == Kind::Equate) {
            define({statement.name, &file, valueSoFar(statement.values[0], file), statement.values[0]});
        } else if (statement.kind == Kind::Include) {
            include(statement.name, file);
        } else if (size > 0) {
            collector_.addInstruction(static_cast<sim::Address>(next_), file, number);
            if (next_ + size <= memorySize) {
                placed_.push_back({std::move(statement), &file, next_});
            }
            next_ += size;
        }
        if (isInstruction && next_ > codeMemorySize && !firstUnfetchable_) {
            firstUnfetchable_ = file.span(trim(file.line(number)));
        }
        if (next_ > memorySize && !firstOutside_) {
            firstOutside_ = file.span(trim(file.line(number)));
        }
    }

    std::int64_t sizeOf(const Statement& statement, const SourceFile& file) {
        std::int64_t size = statement.kind == Kind::Instruction ? info(statement.instruction.opcode).size : 0;
        for (const std::string_view value : statement.values) {
            if (statement.kind == Kind::Bytes || statement.kind == Kind::Words) {
                size += value.starts_with('"')          ? std::ssize(stringIn(value, file))
                        : statement.kind == Kind::Words ? wordBytes
                                                        : 1;
            }
        }
        return size;
    }

    std::string stringIn(std::string_view value, const SourceFile& file) {
        LineReader reader(file, value, diagnostics_);
        return readQuoted(reader, diagnostics_);
    }

    void include(std::string_view name, const SourceFile& includer) {
        constexpr std::size_t mostIncludes = 10'000;
        const Span span = includer.span(name);
        if (++depth_ > limits::includeDepth || ++includeCount_ > mostIncludes || includedBytes_ > limits::fileBytes) {
            throw Error(
                fmt::format(
                    "this exceeds the limit of {} nested files, or {} files in all; does a file include itself?",
                    limits::includeDepth, mostIncludes),
                span);
        }
        const SourceFile& included = sources_.loadIncluded(pathBeside(includer.name(), name), span);
        includedBytes_ += included.text().size();
        placeFile(included);
        --depth_;
    }

    void define(const Definition& definition) {
        if (const auto [entry, isNew] = definitions_.emplace(toLower(definition.name), definition); !isNew) {
            diagnostics_
                .error(definition.file->span(definition.name),
                       fmt::format("'{}' is already defined; case is ignored", definition.name))
                .note("the first definition is here", entry->second.file->span(entry->second.name));
        }
    }

    /// Nothing if the expression needs a name that has no value yet.
    std::optional<std::int64_t> valueSoFar(std::string_view expression, const SourceFile& file) {
        Diagnostics reportedLater(sources_);
        LineReader reader(file, expression, reportedLater);
        const NameValues names = [&](std::string_view name) {
            const auto found = definitions_.find(toLower(name));
            return found != definitions_.end() && found->second.value ? *found->second.value : throw SyntaxError();
        };
        std::optional<std::int64_t> value;
        recovering([&] { value = readExpression(reader, names, reportedLater); });
        return value;
    }

    std::int64_t valueOf(Definition& definition) {
        constexpr std::size_t longestChain = 16;
        if (definition.value) {
            return *definition.value;
        }
        if (definition.isBroken) {
            throw SyntaxError();
        }
        const LineReader reader(*definition.file, definition.name, diagnostics_);
        if (definition.isBeingEvaluated || chainLength_ == longestChain) {
            reader.fail(
                reader.span(definition.name),
                fmt::format(
                    "'{}' is defined in terms of itself, or exceeds the limit of {} names that are defined later",
                    definition.name, longestChain));
        }
        definition.isBeingEvaluated = true;
        ++chainLength_;
        recovering([&] {
            definition.value = evaluate(definition.expression, *definition.file, {INT64_MIN, INT64_MAX, {}});
        });
        --chainLength_;
        definition.isBroken = !definition.value;
        return valueOf(definition);
    }

    std::optional<std::int64_t> outerValueOf(std::string_view name) const {
        auto found = outerNames_.find(std::string(name));
        if (found == outerNames_.end()) {
            found = std::ranges::find_if(outerNames_,
                                         [&](const auto& each) { return equalsIgnoringCase(each.first, name); });
        }
        return found != outerNames_.end() ? std::optional(found->second) : std::nullopt;
    }

    std::int64_t evaluate(std::string_view expression, const SourceFile& file, Range range) {
        LineReader reader(file, expression, diagnostics_);
        const NameValues names = [&](std::string_view name) {
            const auto found = definitions_.find(toLower(name));
            if (found == definitions_.end()) {
                if (const std::optional<std::int64_t> outer = outerValueOf(name)) {
                    return *outer;
                }
                NearestName nearest(name);
                std::ranges::for_each(definitions_, [&](const auto& entry) { nearest.consider(entry.second.name); });
                reader.fail(file.span(name),
                            findRegister(name) ? "expected an address, not a register"
                                               : fmt::format("'{}' is not defined{}", name, nearest.suggestion()),
                            findRegister(name) ? "LOADI and STORI take the address from a register" : "");
            }
            return valueOf(found->second);
        };
        const std::int64_t value = readExpression(reader, names, diagnostics_);
        if (value < range.least || value > range.most) {
            reader.fail(file.span(expression), fmt::format("{} is out of range: {} runs from {} to {}", value,
                                                           range.what, range.least, range.most));
        }
        return value;
    }

    void emit(const Placed& placed) {
        const Statement& statement = placed.statement;
        Bytes& bytes = assembly_.image.bytes;
        bytes.resize(static_cast<std::size_t>(placed.address));
        if (statement.kind == Kind::Instruction) {
            Instruction instruction = statement.instruction;
            const InstructionInfo& row = info(instruction.opcode);
            for (const std::string_view value : statement.values) {
                instruction.immediate = static_cast<std::uint16_t>(
                    evaluate(value, *placed.file, rangeOf(row.operands[row.operandCount() - 1])));
            }
            encode(instruction, bytes);
            return;
        }
        for (const std::string_view value : statement.values) {
            if (value.starts_with('"')) {
                std::ranges::copy(stringIn(value, *placed.file), std::back_inserter(bytes));
                continue;
            }
            const std::int64_t number =
                evaluate(value, *placed.file, statement.kind == Kind::Words ? wordRange : byteRange);
            bytes.push_back(static_cast<std::uint8_t>(number));
            if (statement.kind == Kind::Words) {
                bytes.push_back(static_cast<std::uint8_t>(number >> 8));
            }
        }
    }

    void listSymbol(Definition& definition) {
        const std::int64_t value = valueOf(definition);
        assembly_.symbols.push_back({std::string(definition.name), value, definition.expression.empty()});
        if (value >= 0) {
            collector_.addLabel(definition.name, static_cast<sim::Address>(value));
        }
    }

    const std::map<std::string, std::int64_t>& outerNames_;
    SourceSet& sources_;
    Diagnostics& diagnostics_;
    Assembly assembly_;
    sim::FactCollector collector_;
    std::vector<Placed> placed_;
    std::map<std::string, Definition> definitions_; ///< by lower-case name
    std::int64_t next_;
    Span firstOutside_;     ///< the first line that does not fit in memory
    Span firstUnfetchable_; ///< the first instruction that does not fit in the part that holds code
    std::size_t depth_ = 0;
    std::size_t includeCount_ = 0;
    std::size_t includedBytes_ = 0;
    std::size_t chainLength_ = 0;
};

} // namespace

std::optional<Assembly> assemble(const SourceFile& file, SourceSet& sources, Diagnostics& diagnostics) {
    return assembleIn({}, file, sources, diagnostics);
}

std::optional<Assembly> assembleIn(const Surroundings& surroundings, const SourceFile& file, SourceSet& sources,
                                   Diagnostics& diagnostics) {
    return Assembler(surroundings, sources, diagnostics).run(file);
}

} // namespace triad::abcore16
