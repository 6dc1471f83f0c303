// The expressions of a random C program.
#include "random_c/generator.hpp"

#include <algorithm>
#include <utility>

namespace triad::testing {

/// Numbers lie at the edges of each width. Under the rules of `func`, a large one needs a suffix to mean what it does
/// in C.
std::string CGenerator::literal() {
    if (oneIn(8)) {
        return pick({"'a'", "'\\377'", "@LOW", "@HIGH", "sizeof(long)"});
    }
    const std::uint64_t edge = std::uint64_t{1} << pick(std::vector{1, 3, 7, 8, 15, 16, 31, 32, 63});
    const std::uint64_t value = oneIn(3) ? random_() % edge : edge - 1 + static_cast<std::uint64_t>(below(3));
    const bool needsSuffix = followsFunc_ && value > INT16_MAX;
    std::string suffix = needsSuffix || oneIn(3) ? pick({"U", "L", "UL", "u"}) : "";
    suffix = value > INT64_MAX ? "ULL" : suffix;
    if (oneIn(2)) {
        return fmt::format("{}{}", value, suffix);
    }
    return followsFunc_ || !oneIn(4) ? fmt::format("{:#x}{}", value, suffix) : fmt::format("0{:o}{}", value, suffix);
}

std::string CGenerator::number(int depth) {
    if (depth <= 0 || oneIn(6)) {
        const std::optional<Place> place = oneIn(5) ? std::nullopt : findPlace(nullptr, depth - 1, false);
        return place ? place->text : literal();
    }
    switch (below(12)) {
    case 0:
    case 1:
        return fmt::format("({})({})", anyInteger()->name, number(depth - 1));
    case 2:
        return fmt::format("{}({})", pick({"-", "~", "!", "+"}), number(depth - 1));
    case 3: {
        const std::string condition = number(depth - 1);
        const std::string whenTrue = number(depth - 1);
        return fmt::format("({} ? {} : {})", condition, whenTrue, number(depth - 1));
    }
    case 4:
        if (const Function* function = functions_.empty() ? nullptr : &pick(functions_);
            function != nullptr && function->isPure) {
            Place result{call(*function, depth - 1), function->result};
            while (result.type->kind != Type::Kind::Integer) {
                result = partOf(result, 0);
            }
            return result.text;
        }
        return oneIn(3) ? fmt::format("sizeof({})", number(1)) : operation(depth);
    case 5:
        if (const std::optional<Place> array = oneIn(2) ? findPlace(pick(arrays_), 0, false) : std::nullopt) {
            return fmt::format("(&{0}[{1} & 1] {2} ({0} + 1))", array->text, number(0), pick({"-", "<", "=="}));
        }
        return operation(depth);
    default:
        return operation(depth);
    }
}

std::string CGenerator::operation(int depth) {
    const std::string left = number(depth - 1);
    const std::string right = oneIn(4) ? literal() : number(depth - 1);
    switch (below(8)) {
    case 0:
        return oneIn(2) ? fmt::format("({} {} ({} | 1))", left, pick({"/", "%"}), right)
                        : fmt::format("({} {} {})", left, pick({"/", "%"}),
                                      pick({"2", "8U", "10", "256UL", "-3", "40000U"}));
    case 1: {
        const Type* type = anyInteger();
        const int bits = std::max(type->bits, 16);
        const std::string count = oneIn(2) ? std::to_string(below(static_cast<std::size_t>(bits)))
                                           : fmt::format("({} & {})", right, bits - 1);
        return fmt::format("(({})({}) {} {})", type->name, left, pick({"<<", ">>"}), count);
    }
    case 2:
    case 3:
        return fmt::format("({} {} {})", left, pick({"<", "<=", ">", ">=", "==", "!=", "&&", "||"}), right);
    default:
        return fmt::format("({} {} {})", left, pick({"+", "+", "-", "-", "*", "&", "|", "^"}), right);
    }
}

std::string CGenerator::valueOf(const Type* type, int depth) {
    if (type->kind == Type::Kind::Integer) {
        // An argument or a result is often just a cast, which a compiler may merge with the conversion that follows it.
        const std::string value = number(depth);
        return oneIn(4) ? fmt::format("({})({})", anyInteger()->name, value) : value;
    }
    if (type->kind == Type::Kind::Pointer) {
        const std::optional<Place> other = oneIn(3) ? findPlace(type, 0, false) : std::nullopt;
        return other && other->isStatic ? other->text : staticAddress(type->element);
    }
    if (depth > 0 && oneIn(4)) {
        const std::string condition = number(1);
        const std::string whenTrue = valueOf(type, depth - 1);
        return fmt::format("({} ? {} : {})", condition, whenTrue, valueOf(type, depth - 1));
    }
    for (const Function& function : functions_) {
        if (depth > 0 && function.result == type && function.isPure && oneIn(2)) {
            return call(function, depth - 1);
        }
    }
    const std::optional<Place> place = oneIn(5) ? std::nullopt : findPlace(type, depth - 1, false);
    return place ? place->text : fmt::format("({}){}", type->name, initialiser(type, oneIn(2)));
}

/// A union is given its first member, which is as large as any.
std::string CGenerator::initialiser(const Type* type, bool isConstant) {
    if (type->kind == Type::Kind::Integer) {
        return !isConstant ? number(1) : oneIn(4) ? "-" + literal() : literal();
    }
    if (type->kind == Type::Kind::Pointer) {
        return staticAddress(type->element);
    }
    const bool isArray = type->kind == Type::Kind::Array;
    const int count = isArray                           ? type->length
                      : type->kind == Type::Kind::Union ? 1
                                                        : static_cast<int>(type->members.size());
    std::string text;
    bool needsDesignator = false;
    for (int position = 0; position < count; ++position) {
        if (position > 0 && oneIn(4)) {
            needsDesignator = true;
            continue;
        }
        const Type::Member* member = isArray ? nullptr : &type->members[static_cast<std::size_t>(position)];
        text += position > 0 ? ", " : "";
        if (std::exchange(needsDesignator, false) || oneIn(8)) {
            text += isArray ? fmt::format("[{}] = ", position) : fmt::format(".{} = ", member->name);
        }
        text += initialiser(isArray ? type->element : member->type, isConstant || oneIn(2));
    }
    return "{" + text + "}";
}

/// A pointer that is passed may lead to a local, since no function keeps one.
std::string CGenerator::call(const Function& function, int depth) {
    std::string callee = function.name;
    if (callee.ends_with("table")) {
        callee = oneIn(2) ? fmt::format("{}[{} & 1]", callee, number(0)) : fmt::format("(*{}[1])", callee);
    }
    std::string arguments;
    for (const Type* parameter : function.parameters) {
        const std::optional<Place> target =
            parameter->kind == Type::Kind::Pointer ? findPlace(parameter->element, 0, true) : std::nullopt;
        const bool isInUnion = target && target->text.find(".as_") != std::string::npos;
        arguments +=
            (arguments.empty() ? "" : ", ") + (target && !isInUnion ? "&" + target->text : valueOf(parameter, depth));
    }
    return fmt::format("{}({})", callee, arguments);
}

CGenerator::Place CGenerator::partOf(const Place& whole, int depth) {
    Place part = whole;
    const Type& type = *whole.type;
    if (type.kind == Type::Kind::Array) {
        const std::string index = depth < 0 || oneIn(2)
                                      ? std::to_string(below(static_cast<std::size_t>(type.length)))
                                      : fmt::format("{} & {}", number(depth), type.length == 4 ? 3 : 1);
        part.text += "[" + index + "]";
        part.type = type.element;
    } else if (type.kind == Type::Kind::Pointer) {
        part = {"(*" + whole.text + ")", type.element, !isPure_};
    } else {
        const Type::Member& member = pick(type.members);
        const bool isThroughPointer =
            whole.text.starts_with("(*") && whole.text.find_first_of("[.()", 1) == whole.text.size() - 1;
        part.text =
            (isThroughPointer ? whole.text.substr(2, whole.text.size() - 3) + "->" : whole.text + ".") + member.name;
        part.type = member.type;
    }
    return part;
}

std::optional<CGenerator::Place> CGenerator::findPlace(const Type* wanted, int depth, bool isWritten) {
    constexpr int mostTries = 12;
    for (int tries = 0; tries < mostTries && !variables_.empty(); ++tries) {
        Place place = pick(variables_);
        place.isWritable = place.isWritable && !(isPure_ && place.isStatic);
        while (place.type != wanted && place.type->kind != Type::Kind::Integer) {
            place = partOf(place, depth);
        }
        if ((wanted == nullptr || place.type == wanted) && (place.isWritable || !isWritten)) {
            return place;
        }
    }
    return std::nullopt;
}

/// Each type that a pointer leads to has an array of its own, as a last resort.
std::string CGenerator::staticAddress(const Type* target) {
    for (Place place : variables_) {
        const bool isGlobal = place.text.starts_with('@') && place.isWritable;
        while (place.type != target &&
               (place.type->kind == Type::Kind::Array || place.type->kind == Type::Kind::Struct)) {
            place = partOf(place, -1);
        }
        if (isGlobal && place.type == target && oneIn(2)) {
            return "&" + place.text;
        }
    }
    const auto pointer = std::ranges::find(pointers_, target, &Type::element);
    return fmt::format("{}_targets + {}", (*pointer)->name, below(2));
}

} // namespace triad::testing
