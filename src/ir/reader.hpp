// The words of IR text, and the reading of one function from them. Mistakes throw Error.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/support/internal/spellings.hpp"
#include "triad/support/source.hpp"

#include <functional>
#include <span>

namespace triad::ir {

class Reader {
public:
    /// Without a file that the text is part of, nothing that is read has a span.
    explicit Reader(std::string_view text, const SourceFile* file = nullptr) : rest_(text), file_(file) {
        skipEmptyLines();
    }

    bool atEnd() const { return rest_.empty(); }
    bool atLineEnd() const { return atEnd() || rest_[0] == '\n'; }
    bool at(char symbol) const { return rest_.starts_with(symbol); }
    /// Whether the line starts with `name:`.
    bool atLabel() const;
    Span here() const;

    /// Takes a symbol, or a whole word.
    bool accept(std::string_view text);
    void expect(std::string_view text);
    void endLine();
    std::string_view word();
    template <class Choice, std::size_t Count>
    Choice choice(const std::array<Spelled<Choice>, Count>& choices, std::string_view what) {
        const std::optional<Choice> chosen = valueFor(choices, nextWord());
        if (!chosen) {
            fail(std::string("expected ").append(what));
        }
        skip(nextWord().size());
        return *chosen;
    }
    std::int64_t number(std::int64_t least = INT64_MIN, std::int64_t most = INT64_MAX);
    std::string quoted();
    Extent extent();

    [[noreturn]] void fail(const std::string& message) const;

private:
    std::string_view nextWord() const;
    void skip(std::size_t count);
    void skipEmptyLines();

    std::string_view rest_;
    const SourceFile* file_;
};

/// Finds what an `@name` means; the id is absent if there is no such thing.
struct ModuleNames {
    std::function<GlobalId(std::string_view name)> global;
    std::function<FunctionId(std::string_view name)> function;
};

/// Reads from `func` through the closing brace. The module gives the word width, and takes the traps' messages.
Function readFunction(Reader& reader, Module& module, const ModuleNames& names);

} // namespace triad::ir
