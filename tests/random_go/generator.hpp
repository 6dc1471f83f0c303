// Makes random Go programs with all the types of the subset, whose output Go defines.
//
// An expression has no effects but a panic, so the order of evaluation cannot show. Calls are statements. Each function
// uses up fuel, so every program ends, however its functions and closures call each other. No address is printed, and
// no result depends on the order of a map.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace triad::testing {

struct GoProgram {
    /// Declarations that follow sharedGoCode. All their names start with the prefix, so Go can take many programs at
    /// once.
    std::string text;
    std::string prefix;
    bool suitsAnyWidth = false; ///< whether it keeps to small values of `int`
    bool isTiny = false;        ///< whether it may fit abCore16
};

enum class GoVersion : std::uint8_t {
    Go119, ///< No closure or pointer sees a loop's own variables, since Go 1.22 has changed what they are.
    Go122, ///< They do, and there are `min`, `max`, `clear` and `range` over an integer.
};

/// What every program starts with.
extern const std::string_view sharedGoCode;

class GoGenerator {
public:
    GoGenerator(std::uint64_t seed, GoVersion version);
    GoProgram run();

private:
    enum class Kind : std::uint8_t {
        Integer,
        Float,
        Bool,
        String,
        Array,
        Slice,
        Map,
        Struct,
        Pointer,
        Function,
        Interface
    };
    struct Type;
    struct Named {
        std::string text;
        const Type* type;
    };
    struct Type {
        Kind kind;
        std::string name;
        int bits = 0;
        const Type* element = nullptr; ///< also a function's result
        const Type* key = nullptr;     ///< also a function's parameter
        int length = 0;
        std::vector<Named> fields;
        std::vector<const Type*> held; ///< by an interface
        bool isComparable = true;
        bool isPrintable = true; ///< whether fmt shows no address for it
        bool hasMethod = false;  ///< `step`, which an interface may ask for
        std::size_t number = 0;

        /// Whether it has no float, pointer or interface in it, so that fmt prints such keys in one order.
        bool isKey() const {
            const auto isKeyField = [](const Named& field) { return field.type->isKey(); };
            return kind == Kind::Struct  ? std::ranges::all_of(fields, isKeyField)
                   : kind == Kind::Array ? element->isKey()
                                         : kind == Kind::Integer || kind == Kind::String || kind == Kind::Bool;
        }
    };
    using TypeTest = std::function<bool(const Type&)>;

    // generator.cpp
    int below(int limit) { return static_cast<int>(random_() % static_cast<std::uint64_t>(limit)); }
    bool chance(int percent) { return below(100) < percent; }
    bool chanceInGo122(int percent) { return version_ == GoVersion::Go122 && chance(percent); }
    std::string oneOf(std::initializer_list<std::string_view> choices);
    /// Puts the parts in place of $0 to $9. A braced list is evaluated in order, so a seed gives one program
    /// everywhere.
    static std::string fill(std::string_view pattern, std::initializer_list<std::string> parts);
    std::string newName(std::string_view stem) { return std::string(stem) + std::to_string(++nameCount_); }
    /// From the parameters on. The result is named `result`.
    std::string functionRest(const Type& parameter, const Type& result, int depth);
    std::string methodOf(const Type& receiver);
    std::string mainFunction();

    // types.cpp
    const Type& add(Type type);
    /// Null if none passes the test.
    const Type* anyType(const TypeTest& test = {});
    const Type* anyOfKind(Kind kind);
    void addBasicTypes();
    void addCompositeType();
    void addStruct();
    std::string aliasFor(const std::string& type);
    void addInterface();
    std::string showFunctionOf(const Type& type);
    std::string show(const Type& type, const std::string& value, std::string_view depth = "0") const;

    // expressions.cpp
    /// With `needsAddress` it is not in a map.
    std::string place(const Type& type, int depth, bool needsAddress = false);
    std::string indexInto(const std::string& list, int depth);
    /// Never a constant, which Go might refuse for overflowing.
    std::string expression(const Type& type, int depth);
    std::string operand(const Type& type, int depth);
    std::string literal(const Type& type, int depth);
    std::string integerLiteral(const Type& type);
    std::string integerExpression(const Type& type, int depth);
    std::string floatExpression(const Type& type, int depth);
    std::string condition(int depth);
    std::string stringExpression(int depth);
    std::string sliceExpression(const Type& type, int depth);

    // statements.cpp
    std::string block(int depth, int mostStatements = 4);
    std::string statement(int depth);
    std::string declaration();
    std::string assignment();
    std::string call();
    std::string output();
    std::string builtInStatement();
    std::string loop(int depth);
    std::string switchStatement(int depth);
    std::string returnOf(const std::string& value) const;
    std::string deferral(int depth);

    // go122.cpp
    std::string extreme(const Type& type, int depth);
    std::string loopWithOwnVariables(int depth);
    /// Adds the variables that it declares to those in scope.
    std::string headingWithOwnVariables();

    std::mt19937_64 random_;
    GoVersion version_;
    std::string prefix_;
    bool isTiny_;        ///< small enough for abCore16, with luck
    bool suitsAnyWidth_; ///< without `int` variables
    bool defers_;
    bool recovers_;
    std::deque<Type> types_;
    std::deque<Type> signatures_;       ///< of the functions whose types no variable has
    const Type* counterType_ = nullptr; ///< of the method's parameter and result
    const Type* boolType_ = nullptr;
    const Type* stringType_ = nullptr;
    std::string typeDeclarations_;
    std::map<std::string, std::string> aliases_; ///< by the type that each stands for
    std::vector<Named> variables_;               ///< those in scope; each type has a global
    std::vector<Named> functions_;
    const Type* resultType_ = nullptr; ///< of the present function; null in main
    bool isInLoop_ = false;
    int nameCount_ = 0;
};

} // namespace triad::testing
