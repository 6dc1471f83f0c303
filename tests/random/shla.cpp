// Random shla, with a twin in C.
#include "random/generator.hpp"

namespace triad::testing {
namespace {

class ShlaGenerator : Generator {
public:
    explicit ShlaGenerator(std::uint64_t seed) : Generator(seed, {10, 10, 12, 16, 16, 16, 31, 64}) {}

    RandomProgram run() {
        Code code;
        std::string printList;
        Code shown;
        for (int count = 0; count < 6; ++count) {
            const bool isArray = count < 2;
            const std::string name = declare("@g", isArray ? Kind::Array : Kind::Word);
            code += isArray ? spell("var {}[8];\n", "static W {}[8];\n", name)
                            : spell("var {} <- {};\n", "static W {} = {};\n", name, literal(edgeValue()));
            shown += spell("", isArray ? "for (int i = 0; i < 8; i++) show({}[i]);\n" : "show({});\n", name);
            printList += name.substr(1) + (isArray ? "[8]," : ",");
        }
        code += spell("data {}, {};\n", "static W @data[] = {{{}, {}}};\n", literal(edgeValue()), literal(edgeValue()));
        if (chance(20) && width_.bits() >= 12) {
            // With 12 bits it takes half of the memory.
            largeLength_ = 2040;
            code += spell("var @large[{}];\n", "static W @large[{}];\n", std::to_string(largeLength_));
            shown += spell("", "for (int i = 0; i < {}; i++) show(@large[i]);\n", std::to_string(largeLength_));
            printList += fmt::format("large[{}],", largeLength_);
        }
        for (int count = below(4); count > 0; --count) {
            code += defineCycle(newFunctions({Kind::Word, Kind::Word, Kind::Pointer, Kind::Array}));
        }
        callsLeft_ = 5;
        code += spell("main {{\n{0}}}\n", "static void @main(void) {{\n{0}{1}}}\n", block(4 + below(5), 3), shown);
        return finish(code, printList);
    }

private:
    Code binary(const std::string& op, const Code& left, const Code& right) override {
        const std::string own = op == "==" ? "=" : op == "!=" ? "<>" : op == ">>>" ? ">>" : op;
        const bool compares = op == "==" || op == "!=" || op == "<" || op == ">" || op == "<=" || op == ">=";
        return spell(compares ? "{1} {0} {2}" : "({1} {0} {2})", "{0}({1}, {2})", Code(own, twinOperator(op)), left,
                     right);
    }

    Code place(int depth) override {
        if (largeLength_ > 0 && chance(15)) {
            return spell("@large[{}]", "@large[{}]", largeIndex(largeLength_));
        }
        const Variable variable = pick({Kind::Word, Kind::Word, Kind::Array, Kind::Pointer});
        if (variable.kind == Kind::Array) {
            return spell("{}[{}]", "{}[{}]", variable.name, index(depth));
        }
        return variable.kind == Kind::Pointer ? spell("{}", "(*{})", variable.name) : variable.name;
    }

    Code operation(int depth) override {
        if (chance(10)) {
            return chance(50) ? spell("(-{})", "sub(0, {})", varying(depth - 1))
                              : spell("(!{})", "(~{})", varying(depth - 1));
        }
        return arithmetic({"+", "+", "-", "-", "*", "/", "&", "|", "^", "<<", ">>>"}, depth);
    }

    Code block(int count, int depth) {
        const std::size_t outerCount = variables_.size();
        Code code;
        for (int locals = below(5) - 2; locals > 0; --locals) {
            const Code initial = expression(1);
            code += chance(20) ? spell("local {}[8];\n", "W {}[8] = {{0}};\n", declare("t", Kind::Array))
                               : spell("local {} <- {};\n", "W {} = {};\n", declare("t", Kind::Word), initial);
        }
        code += statements(count, depth);
        variables_.resize(outerCount);
        return code;
    }

    Code call(const Function& function, const Code& depth) {
        Code arguments;
        for (const Kind kind : function.parameters) {
            arguments += std::string(arguments.source.empty() ? "" : ", ");
            if (kind == Kind::Pointer) {
                arguments += spell("{}", "&{}", place(1));
            } else {
                arguments += kind == Kind::Counter ? depth
                             : kind == Kind::Array ? Code(pick({Kind::Array}).name)
                                                   : expression(1);
            }
        }
        return spell("call {}({});\n", "{}({});\n", function.name, arguments);
    }

    Code loop(int depth) {
        const Count counted = count();
        const std::string opposite = counted.test == "<"    ? ">="
                                     : counted.test == "<=" ? ">"
                                     : counted.test == ">"  ? "<="
                                     : counted.test == ">=" ? "<"
                                                            : "==";
        const Code stop = spell("stop on({});\n", "if ({}) break;\n", binary(opposite, counted.name, counted.bound));
        Code body = loopBody(counted, depth);
        body += spell("{0} <- {0} + {1};\n", "{0} = add({0}, {1});\n", counted.name, counted.step);
        return spell("if(0 = 0) {{\nlocal {0} <- {1};\nloop {{\n{2}{3}}}\n}}\n", "for (W {0} = {1};;) {{\n{2}{3}}}\n",
                     counted.name, counted.start, stop, body);
    }

    Code statement(int depth) override {
        const int choice = below(depth > 0 ? 20 : 12);
        if (const Function* function = choice < 3 ? callee() : nullptr) {
            return call(*function, literal(below(4)));
        }
        if (choice == 3) {
            return spell("reset;\nread {}, {};\n", "{} = @data[0];\n{} = @data[1];\n", place(0), place(0));
        }
        if (choice == 4 && loopDepth_ > 0) {
            return spell("stop on({});\n", "if ({}) break;\n", comparison(1));
        }
        if (choice >= 16) {
            return loop(depth);
        }
        if (choice >= 12) {
            return spell("if({}) {{\n{}}} else {{\n{}}}\n", "if ({}) {{\n{}}} else {{\n{}}}\n", comparison(1),
                         block(1 + below(2), depth - 1), block(below(2), depth - 1));
        }
        return spell("{} <- {};\n", "{} = {};\n", place(1), expression(2 + below(2)));
    }

    Definition define(const Function& function, const Function& next) override {
        const std::size_t outerCount = variables_.size();
        Code parameters;
        for (const Kind kind : function.parameters) {
            const bool isReference = kind == Kind::Pointer || kind == Kind::Array;
            parameters += spell(isReference ? "{}ref {}" : "{}val {}", isReference ? "{}W *{}" : "{}W {}",
                                std::string(parameters.source.empty() ? "" : ", "), declare("p", kind));
        }
        Code body = block(1 + below(3), 2);
        if (function.recurses) {
            const Code depth(variables_[outerCount].name);
            body += spell("if({} > 0) {{\n{}}}\n", "if ({} > 0) {{\n{}}}\n", depth,
                          call(next, binary("-", depth, literal(1))));
            body += statements(below(2), 1);
        }
        return {spell("sub {}({}) {{\n{}}}\n", "static void {}({}) {{\n{}}}\n", function.name, parameters, body),
                fmt::format("static void {}({});\n", function.name, parameters.twin)};
    }

    int largeLength_ = 0;
};

} // namespace

RandomProgram makeShla(std::uint64_t seed) {
    return ShlaGenerator(seed).run();
}

} // namespace triad::testing
