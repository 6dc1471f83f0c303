// Makes random programs that end, whose results are fully defined, and that favour the edges of the arithmetic.
// Each is written twice at once: in its own language, and as a twin for an outside compiler.
#pragma once

#include "triad/support/word.hpp"

#include <fmt/core.h>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace triad::testing {

/// In both texts `@` stands before each top-level name, so that many twins can share a file. A statement starts with
/// its number between dollar signs, as in `$12$`, so that the twin can say which statements ran.
struct Code {
    std::string source;
    std::string twin;

    Code() = default;
    Code(std::string ownText, std::string twinText) : source(std::move(ownText)), twin(std::move(twinText)) {}
    Code(const std::string& both) : source(both), twin(both) {}
    Code(const char* both) : source(both), twin(both) {}
    Code& operator+=(const Code& more);
};

/// Fills in the same parts, in order or by number, in a pattern for each text.
template <class... Parts>
Code spell(std::string_view source, std::string_view twin, const Parts&... parts) {
    return {fmt::format(fmt::runtime(source), Code(parts).source...),
            fmt::format(fmt::runtime(twin), Code(parts).twin...)};
}

struct RandomProgram {
    WordWidth width;
    Code code;
    std::string printList; ///< for -p, in a language that has no output
    bool isChecked = false;
    /// The numbers of the statements that take one line. If such a line has code, that runs whenever the statement
    /// does.
    std::set<int> simpleStatements;
};

/// A program with an interrupt handler calls it as a plain function where this macro is defined, with the same result.
/// That is how the interpreter and tac run it.
constexpr std::string_view withoutInterrupts = "WITHOUT_INTERRUPTS";

RandomProgram makeShla(std::uint64_t seed);
RandomProgram makeSsl(std::uint64_t seed);
RandomProgram makeGo(std::uint64_t seed);

/// What the three languages have in common.
class Generator {
public:
    Generator(const Generator&) = delete;
    Generator& operator=(const Generator&) = delete;
    virtual ~Generator() = default;

protected:
    static constexpr int arrayLength = 8;

    enum class Kind : std::uint8_t { Word, Byte, Counter, Array, ByteArray, Pointer, BytePointer, Truth, Grid };
    struct Variable {
        std::string name;
        Kind kind;
    };
    struct Function {
        std::string name;
        std::vector<Kind> parameters;
        bool recurses; ///< then its first parameter is the depth
        int resultCount = 1;
    };
    struct Definition {
        Code code;
        std::string twinPrototype;
    };
    /// `for (name = start; name test bound; name += step)`
    struct Count {
        std::string name;
        Code start;
        std::string test;
        Code bound;
        Code step;
        bool isIndex; ///< whether it stays within an array
    };

    Generator(std::uint64_t seed, std::initializer_list<int> widths);

    int below(std::size_t count) { return static_cast<int>(random_() % count); }
    bool chance(int percent) { return below(100) < percent; }
    template <class Element>
    Element oneOf(std::initializer_list<Element> choices) {
        return choices.begin()[below(choices.size())];
    }
    std::string freshName(std::string_view stem) { return fmt::format("{}{}", stem, ++nameCount_); }
    std::string declare(std::string_view stem, Kind kind) {
        return variables_.emplace_back(Variable{freshName(stem), kind}).name;
    }
    /// There is always a variable of one of the kinds.
    Variable pick(std::initializer_list<Kind> kinds);

    Word edgeValue();
    Code literal(Word value) const;
    Code expression(int depth);
    /// Never a constant expression, which some compilers would judge while compiling.
    Code varying(int depth);
    Code index(int depth);
    /// An index into a long array. Few different ones come up, so that a read often meets an earlier write.
    Code largeIndex(int length);
    Code comparison(int depth);
    Code statements(int count, int depth);
    Count count();
    /// The statements of a loop, in which its counter can be read.
    Code loopBody(const Count& counted, int depth);
    /// A function that may be called here without the run growing long; null if there is none.
    const Function* callee();
    /// One function, or several that call one another in a cycle.
    std::vector<Function> newFunctions(std::initializer_list<Kind> parameterKinds);
    /// Defines each of them, and then lets later code call them.
    Code defineCycle(const std::vector<Function>& cycle);
    RandomProgram finish(Code code, std::string printList = {});

    virtual Code place(int depth) = 0;
    virtual Code operation(int depth) = 0;
    virtual Code statement(int depth) = 0;
    /// If the function recurses, it does so by calling `next`.
    virtual Definition define(const Function& function, const Function& next) = 0;
    /// `left op right` in the language's spelling, for an operator of C.
    virtual Code binary(const std::string& op, const Code& left, const Code& right);
    /// A literal for a number that is not negative.
    virtual std::string spellNumber(Word value) const { return std::to_string(value); }
    Code arithmetic(std::initializer_list<const char*> operators, int depth);

    std::mt19937_64 random_;
    WordWidth width_;
    std::vector<Variable> variables_;
    std::vector<Function> functions_;
    std::vector<std::string> indexCounters_;
    int loopDepth_ = 0;
    int callsLeft_ = 0;

private:
    int nameCount_ = 0;
    int statementCount_ = 0;
    std::set<int> simpleStatements_;
};

/// The function in the prelude that does what an operator does.
std::string twinOperator(const std::string& op);
/// What comes before the C twins in a file.
std::string_view twinPrelude();

} // namespace triad::testing
