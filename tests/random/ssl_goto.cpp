// The jumps of random SSL. They make cycles with several ways in, which no structured statement can, and which the
// optimiser must not mistake for loops.
#include "random/ssl.hpp"

namespace triad::testing {
namespace {

Code labelled(const std::string& name) {
    return fmt::format("{}:;\n", name);
}

} // namespace

Code SslGenerator::jumpIf(const std::string& label) {
    return spell("if ({}) goto {};\n", "if ({}) goto {};\n", condition(1), label);
}

/// Any statement inside, however deep in loops and switches, may jump to the end.
Code SslGenerator::blockWithExit(int depth) {
    const std::string exit = exits_.emplace_back(freshName("exit"));
    Code code = statements(1 + below(3), depth - 1);
    exits_.pop_back();
    code += labelled(exit);
    return code;
}

/// A few states that jump to one another at will. Each uses up fuel, so the whole ends.
Code SslGenerator::stateMachine(int depth) {
    const std::string fuel = freshName("fuel");
    const std::string end = freshName("end");
    std::vector<std::string> states(2 + static_cast<std::size_t>(below(3)));
    for (std::string& state : states) {
        state = freshName("state");
    }
    const auto anyState = [&] { return states[static_cast<std::size_t>(below(states.size()))]; };

    Code code = spell("var {} = {};\n", "W {} = {};\n", fuel, literal(arrayLength - 1 - below(3)));
    code += chance(20) ? Code(fmt::format("goto {};\n", anyState())) : jumpIf(anyState());
    variables_.push_back({fuel, Kind::Counter});
    indexCounters_.push_back(fuel);
    for (const std::string& state : states) {
        code += labelled(state);
        code += fmt::format("if (--{} <= 0) goto {};\n", fuel, end);
        code += statements(below(3), depth - 1);
        code += chance(25) ? Code(fmt::format("goto {};\n", anyState())) : jumpIf(anyState());
    }
    indexCounters_.pop_back();
    variables_.pop_back();
    code += labelled(end);
    return code;
}

/// The jump is taken only if the loop's test holds, so the counter keeps to the values that the body expects.
Code SslGenerator::jumpIntoLoop(int depth) {
    const Count counted = count();
    const std::string middle = freshName("middle");
    const Code test = binary(counted.test, counted.name, counted.bound);
    Code code = spell("var {} = {};\n", "W {} = {};\n", counted.name, counted.start);
    code += spell("if ({}) {{\n{}}}\n", "if ({}) {{\n{}}}\n", test, jumpIf(middle));
    Code body = loopBody(counted, depth);
    body += labelled(middle);
    body += loopBody(counted, depth);
    code += spell("for (; {1}; {0} += {2}) {{\n{3}}}\n", "for (; {1}; {0} = add({0}, {2})) {{\n{3}}}\n", counted.name,
                  test, counted.step, body);
    return code;
}

/// From one branch of an `if` into the middle of the other.
Code SslGenerator::jumpAcrossBranches(int depth) {
    const std::string middle = freshName("middle");
    const Code test = condition(1);
    Code then = statements(below(2), depth - 1);
    then += jumpIf(middle);
    Code otherwise = statements(below(2), depth - 1);
    otherwise += labelled(middle);
    otherwise += statements(1, depth - 1);
    return spell("if ({}) {{\n{}}} else {{\n{}}}\n", "if ({}) {{\n{}}} else {{\n{}}}\n", test, then, otherwise);
}

Code SslGenerator::jumps(int depth) {
    switch (below(5)) {
    case 0:
        return blockWithExit(depth);
    case 1:
        return jumpIntoLoop(depth);
    case 2:
        return jumpAcrossBranches(depth);
    default:
        return stateMachine(depth);
    }
}

} // namespace triad::testing
