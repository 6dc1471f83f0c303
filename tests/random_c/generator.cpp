// The types, the functions and the statements of a random C program.
#include "random_c/generator.hpp"

#include <algorithm>
#include <utility>

namespace triad::testing {
namespace {

constexpr std::string_view prelude = R"(#include <stdio.h>
#include <string.h>
enum @Level { @LOW = -2, @HIGH = 300 };
static void @show(unsigned long value) {
    do putchar('a' + (value & 15)); while ((value >>= 4) != 0);
    putchar('\n');
}
)";

constexpr std::pair<const char*, int> integerTypes[] = {
    {"_Bool", 1},         {"char", 8},           {"signed char", 8},     {"signed char", 8},
    {"unsigned char", 8}, {"short", 16},         {"unsigned short", 16}, {"int", 16},
    {"unsigned", 16},     {"unsigned", 16},      {"enum @Level", 16},    {"long", 32},
    {"long", 32},         {"unsigned long", 32}, {"long long", 64},      {"unsigned long long", 64},
};

} // namespace

CProgram CGenerator::run() {
    hasFuncs_ = followsFunc_ = oneIn(3);
    seesBytes_ = oneIn(2);
    std::string text = std::string(prelude) + defineTypes();
    for (const Type* pointer : pointers_) {
        const std::string first = initialiser(pointer->element, true);
        text += fmt::format("static {} {}_targets[2] = {{{}}};\n", pointer->element->name, pointer->name, first);
    }
    for (int count = 3 + below(3); count > 0; --count) {
        text += declare(oneIn(4) ? pick(arrays_) : anyValueType(), true);
    }
    text += declare(pick(pointers_), true);
    const std::vector<Place> globals = variables_;
    isInFunction_ = true;
    text += defineFunctions();

    followsFunc_ = isPure_ = false;
    text += "int @main(void) {\n" + statements(5 + below(5), 2);
    for (const Place& global : globals) {
        text += oneIn(2) ? showAll(global) : "";
    }
    return {text + "return 0;\n}\n"};
}

const CGenerator::Type* CGenerator::define(Type type, const std::string& definition, std::string& text) {
    type.name = fmt::format("@T{}", types_.size());
    text += "typedef " + fmt::format(fmt::runtime(definition), type.name) + ";\n";
    return &types_.emplace_back(std::move(type));
}

/// 64 bits take so much code that only some programs have them, and the rest still fit abCore16.
std::string CGenerator::defineTypes() {
    const bool hasLongLong = oneIn(4);
    for (const auto& [name, bits] : integerTypes) {
        if (bits < 64 || hasLongLong) {
            integers_.push_back(&types_.emplace_back(Type{Type::Kind::Integer, name, bits}));
        }
    }
    std::string text;
    const auto defineArray = [&](const Type* element, int length) {
        const Type array{.kind = Type::Kind::Array, .element = element, .length = length};
        return define(array, fmt::format("{} {{}}[{}]", element->name, length), text);
    };
    const auto defineRecord = [&](Type::Kind kind, const std::vector<Type::Member>& members) {
        std::string definition = kind == Type::Kind::Union ? "union {{" : "struct {{";
        for (const Type::Member& member : members) {
            definition += fmt::format(" {} {};", member.type->name, member.name);
        }
        records_.push_back(define({.kind = kind, .members = members}, definition + " }} {}", text));
    };
    arrays_.push_back(defineArray(anyInteger(), 2 + below(3)));
    for (int count = 0; count < 2; ++count) {
        std::vector<Type::Member> members;
        for (int field = 1 + below(3); field > 0; --field) {
            members.push_back({fmt::format("m{}", field), oneIn(5)                ? arrays_[0]
                                                          : count > 0 && oneIn(3) ? records_[0]
                                                                                  : anyInteger()});
        }
        defineRecord(Type::Kind::Struct, members);
    }
    if (seesBytes_) {
        const auto named = [&](std::string_view name) { return *std::ranges::find(integers_, name, &Type::name); };
        const Type* bytes = defineArray(named(pick({"char", "signed char"})), 4);
        const Type* words = defineArray(named(pick({"int", "unsigned"})), 2);
        defineRecord(
            Type::Kind::Union,
            {{"as_long", named("long")}, {"as_bytes", bytes}, {"as_words", words}, {"as_short", named("short")}});
    }
    arrays_.push_back(defineArray(oneIn(2) ? arrays_[0] : records_[0], 2));
    for (const Type* target : {anyInteger(), records_[static_cast<std::size_t>(below(2))]}) {
        pointers_.push_back(define({.kind = Type::Kind::Pointer, .element = target}, target->name + " *{}", text));
    }
    return text;
}

/// A volatile variable counts as not writable, so that no plain pointer leads to one.
std::string CGenerator::declare(const Type* type, bool isStatic) {
    const bool isConst = oneIn(8) && type->kind != Type::Kind::Pointer;
    const bool isVolatile = !isConst && oneIn(10) && type->kind == Type::Kind::Integer;
    const bool isAggregate = type->kind != Type::Kind::Integer && type->kind != Type::Kind::Pointer;
    // avr-gcc 5.4 gives a const struct the wrong value if that is a choice with a constant compound literal.
    const bool hasList = isStatic || type->kind == Type::Kind::Array || (isAggregate && (oneIn(2) || isConst));
    const std::string value = hasList ? initialiser(type, isStatic) : valueOf(type, 2);
    const std::string name = fmt::format("{}v{}", isInFunction_ ? "" : "@", nameCount_++);
    variables_.push_back({name, type, !isConst && !isVolatile, isStatic});
    return fmt::format("{}{}{} {} = {};\n", isStatic ? "static " : "",
                       isConst      ? "const "
                       : isVolatile ? "volatile "
                                    : "",
                       type->name, name, value);
}

std::string CGenerator::defineFunction(const Function& function) {
    followsFunc_ = hasFuncs_ && function.result->name == "int";
    isPure_ = function.isPure;
    const std::size_t outerCount = variables_.size();
    std::string parameters;
    for (const Type* type : function.parameters) {
        variables_.push_back({fmt::format("v{}", nameCount_++), type, type->kind != Type::Kind::Pointer});
        parameters += fmt::format("{}{} {}", parameters.empty() ? "" : ", ", type->name, variables_.back().text);
    }
    std::string text = fmt::format("{} {}({}) {{\n", followsFunc_ ? "FUNC" : "static " + function.result->name,
                                   function.name, parameters);
    text += statements(1 + below(3), 1);
    text += fmt::format("return {};\n}}\n", valueOf(function.result, 2));
    variables_.resize(outerCount);
    return text;
}

/// Some come in pairs of one type, which are called through a table.
std::string CGenerator::defineFunctions() {
    std::string text;
    for (int index = 0, count = 1 + below(2); index < count; ++index) {
        const Type* result =
            hasFuncs_ && index == 0 ? *std::ranges::find(integers_, "int", &Type::name) : anyValueType();
        Function function{fmt::format("@f{}", index), result, {}, oneIn(2)};
        for (int parameter = 1 + below(3); parameter > 0; --parameter) {
            function.parameters.push_back(oneIn(5) ? pick(pointers_) : anyValueType());
        }
        text += defineFunction(function);
        if (oneIn(3)) {
            const std::string first = std::exchange(function.name, function.name + "_twin");
            text += defineFunction(function);
            std::string types;
            for (const Type* parameter : function.parameters) {
                types += (types.empty() ? "" : ", ") + parameter->name;
            }
            text += fmt::format("static {0} (*{1}_table[2])({2}) = {{{1}, &{3}}};\n", result->name, first, types,
                                function.name);
            function.name = first + "_table";
        }
        functions_.push_back(std::move(function));
    }
    return text;
}

/// What they declare stays in scope.
std::string CGenerator::statements(int count, int depth) {
    std::string text;
    for (; count > 0; --count) {
        text += statement(depth);
    }
    return text;
}

std::string CGenerator::statement(int depth) {
    switch (below(11)) {
    case 0:
    case 1: {
        const std::string text =
            declare(oneIn(6) ? pick(oneIn(2) ? arrays_ : pointers_) : anyValueType(), !isPure_ && oneIn(8));
        return isPure_ || oneIn(2) ? text : text + showAll(variables_.back());
    }
    case 7:
        return isPure_ ? assignment() : conversions();
    case 2:
    case 3:
        return depth > 0 ? controlStatement(depth) : assignment();
    case 4:
    case 5:
        return isPure_ ? assignment() : output();
    case 6:
        if (!isPure_ && !functions_.empty()) {
            const Function& function = pick(functions_);
            const std::string made = call(function, 1);
            variables_.push_back({fmt::format("v{}", nameCount_++), function.result});
            const Place result = variables_.back();
            return fmt::format("{} {} = {};\n", result.type->name, result.text, made) + showAll(result);
        }
        return assignment();
    default:
        return assignment();
    }
}

/// Takes a value with all its bytes set through a few types, in each of the ways that a value can be stored.
std::string CGenerator::conversions() {
    const std::string_view first = anyInteger()->name;
    const std::string_view second = anyInteger()->name;
    const std::string_view cast = anyInteger()->name;
    const std::string store =
        pick({"{type} {to} = {value};", "{type} {to}; {to} = {value};", "{type} {to} = 1; {to} *= {value};",
              "{type} {to}s[] = {{{value}}}, {to} = {to}s[0];", "{type} {to} = {from} ? {value} : 1;"});
    const std::string from = fmt::format("v{}", nameCount_++);
    const std::string to = fmt::format("v{}", nameCount_++);
    const std::string source = number(0);
    return fmt::format("{} {} = {} ^ {:#x}UL;\n", first, from, source, random_() & UINT32_MAX) +
           fmt::format(fmt::runtime(store), fmt::arg("type", second), fmt::arg("from", from), fmt::arg("to", to),
                       fmt::arg("value", fmt::format("({}){}", cast, from))) +
           fmt::format("\n@show({});\n", to);
}

std::string CGenerator::assignment() {
    const Type* whole = oneIn(4) ? pick(oneIn(4) ? pointers_ : records_) : nullptr;
    const std::optional<Place> place = findPlace(whole, 1, true);
    if (!place) {
        return ";\n";
    }
    if (whole != nullptr) {
        return fmt::format("{} = {};\n", place->text, valueOf(whole, 2));
    }
    if (seesBytes_ && place->type->bits >= 16 && oneIn(6)) {
        const int byte = below(static_cast<std::size_t>(place->type->bits / 8));
        return oneIn(2) ? fmt::format("((unsigned char *)&{})[{}] ^= {};\n", place->text, byte, below(256))
                        : fmt::format("memset(&{}, {}, {});\n", place->text, below(256), byte + 1);
    }
    std::string change;
    switch (below(6)) {
    case 0:
        change = oneIn(2) ? fmt::format("{}{}", pick({"++", "--"}), place->text)
                          : fmt::format("{}{}", place->text, pick({"++", "--"}));
        break;
    case 1:
        change = oneIn(2) ? fmt::format("{} {} ({} | 1)", place->text, pick({"/=", "%="}), number(1))
                          : fmt::format("{} {} ({} & {})", place->text, pick({"<<=", ">>="}), number(1),
                                        std::max(place->type->bits, 16) - 1);
        break;
    default:
        change =
            fmt::format("{} {} {}", place->text, pick({"=", "=", "=", "+=", "-=", "*=", "&=", "|=", "^="}), number(2));
    }
    return !isPure_ && oneIn(3) ? fmt::format("@show({});\n", change) : change + ";\n";
}

/// In C's form a loop's counter always has the same name, and so hides that of the loop around it.
std::string CGenerator::controlStatement(int depth) {
    const std::size_t outerCount = variables_.size();
    std::string text;
    if (oneIn(3)) {
        text = switchStatement(depth);
    } else if (oneIn(2)) {
        const std::string condition = number(2);
        text = fmt::format("if ({}) {{\n{}}}", condition, statements(1 + below(2), depth - 1));
        variables_.resize(outerCount);
        text += oneIn(2) ? fmt::format(" else {{\n{}}}\n", statement(depth - 1)) : "\n";
    } else {
        const Type* type = anyInteger();
        type = type->bits > 1 ? type : integers_.back();
        const std::string name = followsFunc_ ? fmt::format("v{}", nameCount_++) : "counter";
        const std::string first = fmt::format("({}){}", type->name, literal());
        variables_.push_back({name, type, false});
        text = fmt::format("for ({0} {1} = {2}; {1} != ({0})({2} {3} 3); {1}{3}{3}) {{\n", type->name, name, first,
                           pick({"+", "-"}));
        text += statements(1 + below(2), depth - 1) + "}\n";
    }
    variables_.resize(outerCount);
    return text;
}

/// The cases differ in their low words or in their high ones.
std::string CGenerator::switchStatement(int depth) {
    const std::size_t outerCount = variables_.size();
    std::string text = fmt::format("switch ((long)({} & 1) * 65536L - ({} & 1)) {{\n", number(1), number(0));
    for (const char* label : {"case -1", "default", "case 65535L", "case 0"}) {
        if (!oneIn(3)) {
            text += fmt::format("{}: {{\n{}}}{}\n", label, statement(depth - 1), oneIn(3) ? "" : " break;");
            variables_.resize(outerCount);
        }
    }
    return text + "}\n";
}

std::string CGenerator::output() {
    const std::string value = number(3);
    if (oneIn(30)) {
        const bool isWide = oneIn(2);
        const std::string flags = pick({"", "", "7", "-7", "09", "+", ".4"});
        return fmt::format("printf(\"<%{}{}{}>\\n\", ({})({}));\n", flags, isWide ? "l" : "",
                           flags == "+" ? "d" : pick({"d", "u", "x", "o", "X"}), isWide ? "long" : "int", value);
    }
    // The value's high words show what type it has.
    return integers_.back()->bits == 64 && oneIn(2) ? fmt::format("@show((unsigned long long)({}) >> 32);\n", value)
                                                    : fmt::format("@show({});\n", value);
}

/// Some of the integers in a variable.
std::string CGenerator::showAll(const Place& whole) {
    std::string text;
    for (int count = whole.type->kind == Type::Kind::Integer ? 1 : 2; count > 0; --count) {
        Place part = whole;
        while (part.type->kind != Type::Kind::Integer) {
            part = partOf(part, -1);
        }
        text +=
            fmt::format(fmt::runtime(part.type->bits == 64 ? "@show({0} ^ {0} >> 32);\n" : "@show({});\n"), part.text);
    }
    return text;
}

} // namespace triad::testing
