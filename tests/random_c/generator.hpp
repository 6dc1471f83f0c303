// Makes random programs with C's types, whose results C defines fully if signed overflow wraps.
//
// An expression has no effects, so the order of evaluation cannot matter. Every variable has a value, every index is
// masked, and every pointer leads to a global or to a caller's local. Nothing shows how a struct is padded, since
// avr-gcc does not pad at all.
#pragma once

#include "random_c/program.hpp"

#include <deque>
#include <fmt/core.h>
#include <random>
#include <vector>

namespace triad::testing {

class CGenerator {
public:
    explicit CGenerator(std::uint64_t seed) : random_(seed) {}
    CProgram run();

private:
    struct Type {
        enum class Kind : std::uint8_t { Integer, Array, Struct, Union, Pointer };
        struct Member {
            std::string name;
            const Type* type;
        };

        Kind kind;
        std::string name; ///< one that can stand before a variable's name
        int bits = 0;
        const Type* element = nullptr;
        int length = 0;
        std::vector<Member> members;
    };
    struct Place {
        std::string text;
        const Type* type;
        bool isWritable = true;
        bool isStatic = false;
    };
    struct Function {
        std::string name;
        const Type* result;
        std::vector<const Type*> parameters;
        bool isPure; ///< whether it writes only its own locals, and prints nothing
    };

    // generator.cpp
    std::string defineTypes();
    const Type* define(Type type, const std::string& definition, std::string& text);
    std::string declare(const Type* type, bool isStatic);
    std::string defineFunction(const Function& function);
    std::string defineFunctions();
    std::string statements(int count, int depth);
    std::string statement(int depth);
    std::string conversions();
    std::string assignment();
    std::string controlStatement(int depth);
    std::string switchStatement(int depth);
    std::string output();
    std::string showAll(const Place& whole);

    // expressions.cpp
    std::string literal();
    std::string number(int depth);
    std::string operation(int depth);
    std::string valueOf(const Type* type, int depth);
    std::string initialiser(const Type* type, bool isConstant);
    std::string call(const Function& function, int depth);
    /// A part of some variable that has this type, or any integer for null. Returns nothing if it finds none.
    std::optional<Place> findPlace(const Type* wanted, int depth, bool isWritten);
    /// The address of a part of a global.
    std::string staticAddress(const Type* target);
    Place partOf(const Place& whole, int depth);

    int below(std::size_t bound) { return static_cast<int>(random_() % bound); }
    bool oneIn(std::size_t count) { return below(count) == 0; }
    template <class Range>
    const auto& pick(const Range& range) {
        return *(std::begin(range) + below(std::size(range)));
    }
    const char* pick(std::initializer_list<const char*> choices) { return choices.begin()[below(choices.size())]; }
    const Type* anyInteger() { return pick(integers_); }
    const Type* anyValueType() { return oneIn(3) ? pick(records_) : anyInteger(); }

    std::mt19937_64 random_;
    std::deque<Type> types_;
    std::vector<const Type*> integers_;
    std::vector<const Type*> arrays_;
    std::vector<const Type*> records_;
    std::vector<const Type*> pointers_;
    std::vector<Place> variables_; ///< those in scope
    std::vector<Function> functions_;
    int nameCount_ = 0;
    bool hasFuncs_ = false;    ///< whether some functions are written as a `func`
    bool followsFunc_ = false; ///< whether the rules of `func` hold for the present code
    bool isInFunction_ = false;
    bool isPure_ = false;    ///< whether the present function is
    bool seesBytes_ = false; ///< whether there are unions and casts of pointers
};

} // namespace triad::testing
