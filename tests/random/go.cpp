// Random Go. It is its own twin.
#include "random/generator.hpp"

namespace triad::testing {
namespace {

template <class... Parts>
Code same(std::string_view pattern, const Parts&... parts) {
    return spell(pattern, "", parts...);
}

class GoGenerator : Generator {
public:
    explicit GoGenerator(std::uint64_t seed) : Generator(seed, {64, 64, 64, 16, 16, 13, 33}) {}

    RandomProgram run() {
        Code code = same("const (\n@c0 = iota * {}\n@c1\n)\n", literal(below(9)));
        code += same("var {} = [8]int{{{}, 5: {}}}\n", declare("@g", Kind::Array), literal(edgeValue()),
                     literal(edgeValue()));
        code += same("var {} [2][8]int\nvar {} bool\n", declare("@g", Kind::Grid), declare("@g", Kind::Truth));
        for (int count = 0; count < 3; ++count) {
            code += same("var {} = {}\n", declare("@g", Kind::Word), literal(edgeValue()));
        }
        if (chance(25)) {
            code += constantTable();
        }
        for (int count = below(4); count > 0; --count) {
            std::vector<Function> cycle =
                newFunctions({Kind::Word, Kind::Word, Kind::Word, Kind::Word, Kind::Truth, Kind::Array});
            const int resultCount = chance(25) ? 2 : 1;
            for (Function& function : cycle) {
                function.resultCount = resultCount;
            }
            code.source += defineCycle(cycle).source;
        }
        callsLeft_ = 5;
        Code body = statements(4 + below(6), 3);
        for (const Variable& variable : variables_) {
            body += same("fmt.Println({})\n", variable.name);
        }
        code += same("func @main() {{\n{}}}\n", body);
        return finish(
            {"package main\nimport \"fmt\"\n" + code.source, width_.bits() == WordWidth::widest ? code.source : ""});
    }

private:
    static std::string typeOf(Kind kind) {
        return kind == Kind::Array ? "[8]int" : kind == Kind::Truth ? "bool" : "int";
    }

    Code binary(const std::string& op, const Code& left, const Code& right) override {
        return same("({} {} {})", left, op, right);
    }

    /// A square table that nothing writes. With 13 or 16 bits it may take more than half of the address space.
    Code constantTable() {
        tableSide_ = width_.bits() == 16 && chance(50) ? 200 : width_.bits() == 16 ? 12 : 68;
        Code rows;
        for (const int row : {0, tableSide_ / 2, tableSide_ - 1}) {
            rows += same("{}: {{0: {}, {}: {}, {}: {}}}, ", literal(row), literal(edgeValue()), literal(tableSide_ / 2),
                         literal(edgeValue()), literal(tableSide_ - 1), literal(edgeValue()));
        }
        return same("var @table = [{0}][{0}]int{{{1}}}\n", literal(tableSide_), rows);
    }

    Code tableIndex() {
        return chance(75) ? literal(oneOf({0, tableSide_ / 2, tableSide_ - 1})) : largeIndex(tableSide_);
    }

    Code arrayPlace() {
        return chance(25) ? same("{}[{}]", pick({Kind::Grid}).name, binary("&", varying(0), literal(1)))
                          : pick({Kind::Array}).name;
    }
    Code array() {
        return chance(20) ? same("[8]int{{{}, {}, 7: {}}}", expression(0), expression(0), expression(0)) : arrayPlace();
    }
    Code valueOf(Kind kind) {
        return kind == Kind::Array ? array() : kind == Kind::Truth ? condition(1) : expression(1);
    }

    Code place(int depth) override {
        if (chance(55)) {
            return pick({Kind::Word}).name;
        }
        return same("{}[{}]", arrayPlace(), below(300) == 0 ? varying(0) : index(depth));
    }

    Code condition(int depth) {
        switch (below(12)) {
        case 0:
            return same("!{}", pick({Kind::Truth}).name);
        case 1:
            return same("({} {} {})", arrayPlace(), std::string(oneOf({"==", "!="})), arrayPlace());
        case 2:
        case 3:
        case 4:
            return depth > 0 ? binary(oneOf({"&&", "||", "&&", "||", "!="}), condition(depth - 1), condition(depth - 1))
                             : comparison(0);
        default:
            return comparison(depth);
        }
    }

    Code call(const Function& function, const Code& depth) {
        Code arguments;
        for (const Kind kind : function.parameters) {
            arguments += same("{}, ", kind == Kind::Counter ? depth : valueOf(kind));
        }
        return same("{}({})", function.name, arguments);
    }

    Code operation(int depth) override {
        const int choice = below(20);
        if (const Function* function = choice < 3 ? callee() : nullptr;
            function != nullptr && function->resultCount == 1) {
            return call(*function, literal(below(4)));
        }
        if (choice >= 17 && tableSide_ > 0) {
            return same("@table[{}][{}]", tableIndex(), tableIndex());
        }
        if (choice == 3) {
            return same("({}{})", std::string(oneOf({"-", "^"})), varying(depth - 1));
        }
        if (choice == 4) {
            return binary("+", varying(depth - 1),
                          chance(50) ? Code("@c1") : same("len({})", pick({Kind::Array}).name));
        }
        return arithmetic({"+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "&^", "<<", ">>"}, depth);
    }

    Code loop(int depth) {
        Count counted = count();
        labels_.push_back(freshName("L"));
        const std::size_t outerCount = variables_.size();
        Code header = same("{0} := {1}; {2}; {0} += {3}", counted.name, counted.start,
                           binary(counted.test, counted.name, counted.bound), counted.step);
        Code body;
        if (chance(20)) {
            const Code ranged = array();
            const std::string element = declare("e", Kind::Word);
            header = same("{}, {} := range {}", counted.name, element, ranged);
            body = same("_, _ = {}, {}\n", counted.name, element);
            counted.isIndex = false;
        }
        body += loopBody(counted, depth);
        variables_.resize(outerCount);
        const std::string label = labels_.back();
        labels_.pop_back();
        return same("{}for {} {{\n{}}}\n", body.source.find(label + "\n") != std::string::npos ? label + ":\n" : "",
                    header, body);
    }

    Code choice(int depth) {
        const bool hasTag = chance(60);
        const int defaultAt = below(4);
        Code cases;
        for (int label = 0; label < 3; ++label) {
            const Code test = !hasTag      ? condition(1)
                              : chance(85) ? Code(fmt::format("{}, {}", label, -1 - label))
                                           : varying(0);
            cases += label == defaultAt ? Code("default:\n") : same("case {}:\n", test);
            cases += statements(below(2), depth - 1);
            cases += std::string(label < 2 && chance(20) ? "fallthrough\n" : "");
        }
        return same("switch {} {{\n{}}}\n", hasTag ? binary("%", varying(1), literal(4)) : Code(), cases);
    }

    Code output() {
        if (chance(70) || width_.bits() < 16) {
            return same(chance(70) ? "fmt.Println({})\n" : "fmt.Print({}, \"|\", {}, {}, \"\\n\")\n", expression(3),
                        expression(1), condition(0));
        }
        const std::string verb = oneOf({"%d", "%5d", "%-6d|", "%04d", "%x", "%08x", "%v", "%c", "%b"});
        return same("fmt.Printf(\"{} %t\\n\", {}, {})\n", verb, varying(2), condition(0));
    }

    Code definition() {
        const Kind kind = oneOf({Kind::Word, Kind::Word, Kind::Word, Kind::Word, Kind::Truth, Kind::Array});
        const Code value = valueOf(kind);
        return same(chance(80) ? "{0} := {1}\n_ = {0}\n" : "var {0} {2}\n_ = {0}\n", declare("v", kind), value,
                    typeOf(kind));
    }

    Code statement(int depth) override {
        const int kind = below(depth > 0 ? 27 : 18);
        if (const Function* function = kind < 2 ? callee() : nullptr) {
            return same(function->resultCount == 1 ? "{0} = {2}\n" : "{0}, {1} = {2}\n", place(0), place(0),
                        call(*function, literal(below(4))));
        }
        if (kind >= 22) {
            return kind == 22 ? choice(depth) : loop(depth);
        }
        if (kind >= 18) {
            return same("if {} {{\n{}}} else {{\n{}}}\n", condition(1), statements(1 + below(2), depth - 1),
                        statements(below(2), depth - 1));
        }
        if (kind == 2 && !labels_.empty()) {
            return same("if {} {{\n{} {}\n}}\n", condition(1), std::string(oneOf({"break", "continue"})),
                        labels_[static_cast<std::size_t>(below(labels_.size()))]);
        }
        if (kind >= 3 && kind <= 8) {
            return kind <= 5 ? output() : definition();
        }
        if (kind == 9) {
            return chance(50) ? same("{} = {}\n", arrayPlace(), array())
                              : same("{} = {}\n", pick({Kind::Truth}).name, condition(2));
        }
        if (kind == 10) {
            return same("{}, {} = {}, {}\n", place(0), place(0), expression(1), expression(1));
        }
        return kind == 11 ? same("{}++\n", place(1))
                          : same("{} {} {}\n", place(1), std::string(oneOf({"=", "=", "=", "+=", "-=", "*=", "^="})),
                                 expression(2));
    }

    Definition define(const Function& made, const Function& next) override {
        const std::size_t outerCount = variables_.size();
        Code parameters;
        for (const Kind kind : made.parameters) {
            parameters += same("{} {}, ", declare("p", kind), typeOf(kind));
        }
        const Code results = made.resultCount == 1
                                 ? Code("int")
                                 : same("({}, {} int)", declare("r", Kind::Word), declare("r", Kind::Word));
        Code body = statements(below(4), 2);
        if (made.recurses) {
            const Code depth(variables_[outerCount].name);
            const Code again = call(next, binary("-", depth, literal(1)));
            body += same("if {} > 0 {{\nreturn {}\n}}\n", depth,
                         made.resultCount == 2 ? again : binary("+", varying(1), again));
        }
        body += same(made.resultCount == 1 ? "return {0}\n"
                     : chance(50)          ? "return\n"
                                           : "return {0}, {1}\n",
                     expression(2), expression(1));
        return {same("func {}({}) {} {{\n{}}}\n", made.name, parameters, results, body)};
    }

    std::vector<std::string> labels_;
    int tableSide_ = 0;
};

} // namespace

RandomProgram makeGo(std::uint64_t seed) {
    return GoGenerator(seed).run();
}

} // namespace triad::testing
