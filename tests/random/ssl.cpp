// The declarations, expressions and statements of random SSL.
#include "random/ssl.hpp"

namespace triad::testing {

RandomProgram SslGenerator::run() {
    Code code("#define TWICE(x) ((x) + (x))\n", "");
    for (const Kind kind :
         {Kind::Array, Kind::ByteArray, Kind::Array, Kind::Word, Kind::Byte, Kind::Word, Kind::Word}) {
        code += spell("{}", "static {}", declaration("@g", kind, true));
    }
    code += largeArrays();
    for (int count = below(4); count > 0; --count) {
        code += defineCycle(
            newFunctions({Kind::Word, Kind::Word, Kind::Word, Kind::Byte, Kind::Pointer, Kind::BytePointer}));
    }
    if (chance(20)) {
        code += handler();
        mayAwaitHandler_ = true;
    }
    const bool isAtTopLevel = chance(15);
    code += spell(isAtTopLevel ? "{}" : "func main() {{\n{}}}\n", "static void @main(void) {{\n{}}}\n", mainBody());
    return finish(code);
}

Code SslGenerator::mainBody() {
    callsLeft_ = 5;
    Code body = mayAwaitHandler_ ? startHandler() : Code();
    body += locals();
    body += statements(3 + below(5), 3);
    if (mayAwaitHandler_) {
        body += awaitHandler();
        body += checkHandler();
    }
    for (const Variable& variable : variables_) {
        if (variable.kind == Kind::Word || variable.kind == Kind::Byte) {
            body += spell("print {};\n", "show({});\n", variable.name);
        } else if (variable.name[0] == '@') {
            body += spell("for (var k = 0; k < 8; k++) print {}[k];\n", "for (int k = 0; k < 8; k++) show({}[k]);\n",
                          variable.name);
        }
    }
    return body;
}

Code SslGenerator::declaration(std::string_view stem, Kind kind, bool isGlobal) {
    if (kind == Kind::Array || kind == Kind::ByteArray) {
        return spell("{} {}[8] = {{{}, {}}};\n", "{} {}[8] = {{{}, {}}};\n", typeOf(kind), declare(stem, kind),
                     literal(edgeValue()), literal(edgeValue()));
    }
    const Code initial = isPointer(kind) ? address(kind) : isGlobal ? literal(edgeValue()) : expression(1);
    const bool isInferred = chance(40) && kind != Kind::Byte;
    return spell(isInferred        ? "var {1} = {2};\n"
                 : isPointer(kind) ? "{0} *{1} = {2};\n"
                                   : "{0} {1} = {2};\n",
                 isPointer(kind) ? "{0} *{1} = {2};\n" : "{0} {1} = {2};\n", typeOf(kind), declare(stem, kind),
                 initial);
}

Code SslGenerator::locals() {
    Code code;
    for (int count = chance(15) ? 10 : below(4); count > 0; --count) {
        code += declaration("v",
                            oneOf({Kind::Word, Kind::Word, Kind::Word, Kind::Word, Kind::Word, Kind::Byte,
                                   Kind::Pointer, Kind::BytePointer, Kind::Array}),
                            false);
    }
    return code;
}

Code SslGenerator::call(const Function& function, const Code& depth) {
    Code arguments;
    std::string evaluation;
    for (std::size_t position = 0; position < function.parameters.size(); ++position) {
        const Kind kind = function.parameters[position];
        const Code argument = kind == Kind::Counter ? depth : isPointer(kind) ? address(kind) : expression(1);
        const std::string held = freshName("a");
        evaluation.insert(0, fmt::format("__auto_type {} = {}; ", held, argument.twin));
        arguments += spell("{}{}", "{}{}", std::string(position == 0 ? "" : ", "), Code(argument.source, held));
    }
    return spell("{1}({2})", "({{ {0}{1}({2}); }})", evaluation, function.name, arguments);
}

Code SslGenerator::condition(int depth) {
    if (depth > 0 && chance(30)) {
        const std::string op = oneOf({"&&", "||"});
        return spell("({} {} {})", "({} {} {})", condition(depth - 1), op, condition(depth - 1));
    }
    if (chance(12)) {
        return pointerComparison();
    }
    return chance(15) ? spell("!{}", "!{}", varying(depth)) : comparison(depth);
}

Code SslGenerator::change(int depth) {
    const std::string op = oneOf({"+", "-", "*", "&", "|", "^", "<<", ">>"});
    switch (below(6)) {
    case 0:
        return spell("({1} {0}= {2})", "UPDATE({0}, {1}, {2})", Code(op, twinOperator(op)), place(depth - 1),
                     expression(depth - 1));
    case 1:
        return chance(50) ? spell("({}++)", "STEP({}, 1)", place(depth - 1))
                          : spell("(--{})", "UPDATE(sub, {}, 1)", place(depth - 1));
    default:
        return spell("({} = {})", "ASSIGN({}, {})", place(depth - 1), expression(depth));
    }
}

/// The radix goes by the value, so that one number is always spelt the same way.
std::string SslGenerator::spellNumber(Word value) const {
    if (value % 5 == 3) {
        return fmt::format("{:#b}", value);
    }
    return value % 5 == 4 ? fmt::format("{:#x}", value) : std::to_string(value);
}

Code SslGenerator::operation(int depth) {
    const int choice = below(24);
    if (const Function* function = choice < 3 ? callee() : nullptr) {
        return call(*function, literal(below(4)));
    }
    switch (choice) {
    case 3:
        return chance(50) ? spell("(-{})", "sub(0, {})", varying(depth - 1))
                          : spell("(~{})", "(~(W){})", varying(depth - 1));
    case 4:
        return spell("({})", "({})", condition(depth - 1));
    case 5:
        return spell("({} ? {} : {})", "({} ? (W){} : (W){})", condition(depth - 1), expression(depth - 1),
                     expression(depth - 1));
    case 6:
        return change(depth - 1);
    case 7:
        return spell("TWICE({0})", "IN_ORDER(add, {0}, {0})", varying(0));
    case 8:
        return spell("(&{0}[{1}] - &{0}[{2}])", "IN_ORDER(sub, {1}, {2})", pick({Kind::Array, Kind::ByteArray}).name,
                     index(0), index(0));
    case 9:
        return tableLength_ > 0 ? tableElement()
                                : binary("^", varying(depth - 1), oneOf({Code("true", "1"), Code("false", "0")}));
    case 10:
        return spell("(({}, {}))", "({}, (W){})", change(depth - 1), expression(depth - 1));
    default:
        return arithmetic({"+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"}, depth);
    }
}

Code SslGenerator::loop(int depth) {
    const Count counted = count();
    const Code test = binary(counted.test, counted.name, counted.bound);
    const Code body = loopBody(counted, depth);
    if (chance(15)) {
        return spell("var {0} = {1};\nif ({2}) do {{\n{4}}} while (({0} += {3}) {5} {6});\n",
                     "W {0} = {1};\nif ({2}) do {{\n{4}}} while (({0} = add({0}, {3})) {5} {6});\n", counted.name,
                     counted.start, test, counted.step, body, counted.test, counted.bound);
    }
    return spell("for (int {0} = {1}; {2}; {0} += {3}) {{\n{4}}}\n",
                 "for (W {0} = {1}; {2}; {0} = add({0}, {3})) {{\n{4}}}\n", counted.name, counted.start, test,
                 counted.step, body);
}

Code SslGenerator::choice(int depth) {
    Code cases;
    const int defaultAt = below(5);
    for (int label = 0; label < 4; ++label) {
        cases += label == defaultAt ? std::string("default:;\n") : fmt::format("case {}:;\n", label - 1);
        cases += statements(below(2), depth - 1);
        cases += std::string(chance(60) ? "break;\n" : "");
    }
    return spell("switch ({}) {{\n{}}}\n", "switch ({}) {{\n{}}}\n", binary("%", varying(1), literal(4)), cases);
}

Code SslGenerator::statement(int depth) {
    const int kind = below(depth > 0 ? 24 : 13);
    if (const Function* function = kind < 2 ? callee() : nullptr) {
        return spell("{};\n", "{};\n", call(*function, literal(below(4))));
    }
    if (kind == 6 && mayAwaitHandler_ && loopDepth_ < 2) {
        return awaitHandler();
    }
    if ((kind == 2 || kind == 3) && !isPure_) {
        return spell("print {};\n", "show({});\n", expression(3));
    }
    if (kind == 4 && loopDepth_ > 0) {
        return spell("if ({}) {};\n", "if ({}) {};\n", condition(1), std::string(oneOf({"break", "continue"})));
    }
    if (kind == 5 && isInFunction_) {
        return spell("if ({}) return {};\n", "if ({}) return {};\n", condition(1), expression(1));
    }
    if ((kind == 7 || kind == 8) && !exits_.empty()) {
        return jumpIf(exits_[static_cast<std::size_t>(below(exits_.size()))]);
    }
    if (kind == 9 && chance(40)) {
        return spell("{}, {};\n", "{}, {};\n", change(1), change(1));
    }
    if (kind >= 22) {
        return jumps(depth);
    }
    if (kind >= 17) {
        return kind == 17 ? choice(depth) : kind == 18 ? pointerWalk(depth) : loop(depth);
    }
    if (kind >= 13) {
        return spell("if ({}) {{\n{}}} else {{\n{}}}\n", "if ({}) {{\n{}}} else {{\n{}}}\n", condition(1),
                     statements(1 + below(2), depth - 1), statements(below(2), depth - 1));
    }
    return spell("{};\n", "{};\n", change(2));
}

Generator::Definition SslGenerator::define(const Function& function, const Function& next) {
    const std::size_t firstParameter = variables_.size();
    Code parameters;
    for (const Kind kind : function.parameters) {
        const std::string_view pattern = isPointer(kind) ? "{}{} *{}" : "{}{} {}";
        parameters += spell(pattern, pattern, std::string(parameters.source.empty() ? "" : ", "), typeOf(kind),
                            declare("p", kind));
    }
    isInFunction_ = true;
    Code body;
    if (isPure_) {
        // Expressions need a variable of each of these kinds, and the globals are out of reach.
        for (const Kind kind : {Kind::Array, Kind::ByteArray}) {
            body += declaration("v", kind, false);
        }
    }
    body += locals();
    body += statements(below(4), 2);
    if (function.recurses) {
        const Code depth(variables_[firstParameter].name);
        const Code again = call(next, binary("-", depth, literal(1)));
        body += spell("if ({} > 0) return {};\n", "if ({} > 0) return {};\n", depth,
                      chance(40) ? again : binary("+", varying(1), again));
    }
    body += spell("return {};\n", "return {};\n", expression(2));
    isInFunction_ = false;
    return {spell("func {}({}) {{\n{}}}\n", "static W {}({}) {{\n{}}}\n", function.name, parameters, body),
            fmt::format("static W {}({});\n", function.name, parameters.twin)};
}

RandomProgram makeSsl(std::uint64_t seed) {
    return SslGenerator(seed).run();
}

} // namespace triad::testing
