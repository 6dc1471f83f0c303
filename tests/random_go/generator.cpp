#include "random_go/generator.hpp"

#include <utility>

namespace triad::testing {

const std::string_view sharedGoCode = R"(package main

import "fmt"

var _ fmt.Stringer

func pick(number uint8, count int) int {
	if count == 0 {
		return 0
	}
	return int(number) % count
}

func clip(text string) string {
	if len(text) > 90 {
		return text[len(text)-90:]
	}
	return text
}

func whole(x float64) int32 {
	if x > -1e9 && x < 1e9 {
		return int32(x)
	}
	return 7
}

// A statement may have two run-time errors, and Go does not say which comes first.
func describe(value any) {
	switch thrown := value.(type) {
	case int16:
		println("recovered", thrown)
	case error:
		println("recovered from a run-time error")
	}
}
)";

GoGenerator::GoGenerator(std::uint64_t seed, GoVersion version)
    : random_(seed), version_(version), prefix_("p" + std::to_string(seed) + "_"), isTiny_(chance(30)),
      suitsAnyWidth_(isTiny_ || chance(30)), defers_(chance(isTiny_ ? 15 : 85)), recovers_(defers_ && chance(90)) {}

std::string GoGenerator::oneOf(std::initializer_list<std::string_view> choices) {
    return std::string(choices.begin()[below(static_cast<int>(choices.size()))]);
}

std::string GoGenerator::fill(std::string_view pattern, std::initializer_list<std::string> parts) {
    std::string text;
    for (std::size_t position = 0; position < pattern.size(); ++position) {
        if (pattern[position] == '$') {
            text += parts.begin()[pattern[++position] - '0'];
        } else {
            text += pattern[position];
        }
    }
    return text;
}

std::string GoGenerator::functionRest(const Type& parameter, const Type& result, int depth) {
    const std::size_t outerCount = variables_.size();
    const Type* outerResult = std::exchange(resultType_, &result);
    const bool wasInLoop = std::exchange(isInLoop_, false);
    const std::string argument = variables_.emplace_back(Named{newName("a"), &parameter}).text;
    const std::string named = variables_.emplace_back(Named{newName("result"), &result}).text;
    std::string text =
        fill("($0 $1) ($2 $3) {\nif $4fuel--; $4fuel < 0 {\nreturn\n}\n$5$6$7\n}",
             {argument, parameter.name, named, result.name, prefix_,
              defers_ && depth > 0 && chance(50) ? deferral(depth - 1) : "",
              block(depth, isTiny_ || depth == 0 ? 2 : 4), returnOf(operand(result, depth > 0 ? 2 : 0))});
    variables_.resize(outerCount);
    resultType_ = outerResult;
    isInLoop_ = wasInLoop;
    return text;
}

std::string GoGenerator::methodOf(const Type& receiver) {
    variables_.push_back({"self", &receiver});
    std::string text =
        fill("func (self $0) step$1\n", {receiver.name, functionRest(*counterType_, *counterType_, isTiny_ ? 0 : 1)});
    variables_.pop_back();
    return text;
}

/// Most statements get a frame that recovers, so that a panic does not cut the program short.
std::string GoGenerator::mainFunction() {
    const std::vector<Named> globals = variables_;
    std::string text;
    for (int count = 0; count < (isTiny_ ? 1 : 3); ++count) {
        text += declaration();
    }
    for (int count = 0; count < (isTiny_ ? 3 : 8); ++count) {
        const std::size_t outerCount = variables_.size();
        const std::string code = chance(40) ? call() : statement(isTiny_ ? 1 : 2);
        if (recovers_ && chance(90)) {
            text += fill("func() {\ndefer func() { describe(recover()) }()\n$0}()\n", {code});
            variables_.resize(outerCount);
        } else {
            text += code;
        }
    }
    for (const Named& each : variables_) {
        text += isTiny_ && chance(50) ? "" : show(*each.type, each.text);
    }
    variables_ = globals;
    return fill("func $0main() {\n$1}\n", {prefix_, text});
}

GoProgram GoGenerator::run() {
    addBasicTypes();
    for (int count = 0; count < (isTiny_ ? 3 : 9); ++count) {
        addCompositeType();
    }
    // A global's value names only earlier globals and no function, so there is no cycle of initialisation.
    std::string text = fill("var $0fuel = 40\n", {prefix_});
    for (const Type& type : types_) {
        const std::string name = newName(prefix_ + "g");
        const bool hasValue =
            type.kind != Kind::Function && (type.element == nullptr || type.element->kind != Kind::Function);
        text += fill("var $0 $1$2\n", {name, type.name, hasValue ? " = " + literal(type, -1) : ""});
        variables_.push_back({name, &type});
    }
    for (int count = 0; count < (isTiny_ ? 1 : 3); ++count) {
        const Type* signature = chance(50) ? anyOfKind(Kind::Function) : nullptr;
        functions_.push_back(
            {newName(prefix_ + "f"),
             signature != nullptr
                 ? signature
                 : &signatures_.emplace_back(Type{.kind = Kind::Function, .element = anyType(), .key = anyType()})});
    }
    for (const Named& each : functions_) {
        text += fill("func $0$1\n", {each.text, functionRest(*each.type->key, *each.type->element, isTiny_ ? 1 : 2)});
    }
    for (const Type& type : types_) {
        const bool ownsMethod =
            type.hasMethod && type.kind != Kind::Interface && (type.kind != Kind::Pointer || !type.element->hasMethod);
        text += (ownsMethod ? methodOf(type) : "") + showFunctionOf(type);
    }
    text += mainFunction();
    return {typeDeclarations_ + text, prefix_, suitsAnyWidth_, isTiny_};
}

} // namespace triad::testing
