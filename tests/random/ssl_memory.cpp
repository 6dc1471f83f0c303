// The arrays and pointers of random SSL. No address ever leaves its array, except for the one just after the end.
#include "random/ssl.hpp"

namespace triad::testing {

/// An array that spans much of a machine's address space, and a long table that nothing writes.
Code SslGenerator::largeArrays() {
    Code code;
    if (chance(25)) {
        // The first crosses address 0x8000 on tac, and the second takes a third of abCore16's memory.
        largeLength_ = oneOf({32767, 1000});
        code += spell("int @large[{}];\n", "static W @large[{}];\n", std::to_string(largeLength_));
    }
    if (chance(20)) {
        tableLength_ = oneOf({24, 100, 100, 3000});
        Code values;
        for (int count = 0; count < tableLength_; ++count) {
            values += spell("{}, ", "{}, ", std::to_string(edgeValue()));
        }
        code += spell("{} @table[] = {{{}}};\n", "static {} @table[] = {{{}}};\n",
                      typeOf(oneOf({Kind::Word, Kind::Byte})), values);
    }
    return code;
}

Code SslGenerator::tableElement() {
    return spell("@table[{}]", "@table[{}]", largeIndex(tableLength_));
}

/// A pointer points to at least four elements.
Code SslGenerator::address(Kind kind) {
    const Variable target =
        kind == Kind::BytePointer ? pick({Kind::ByteArray, Kind::BytePointer}) : pick({Kind::Array, Kind::Pointer});
    if (target.kind == kind || chance(30)) {
        return target.name;
    }
    return spell(chance(50) ? "&{}[{}]" : "({} + {})", "({} + {})", target.name, binary("&", varying(0), literal(3)));
}

Code SslGenerator::place(int depth) {
    if (hasLargeArray() && chance(12)) {
        return spell("@large[{}]", "@large[{}]", largeIndex(largeLength_));
    }
    const Variable variable =
        pick({Kind::Word, Kind::Byte, Kind::Array, Kind::ByteArray, Kind::Pointer, Kind::BytePointer});
    if (variable.kind == Kind::Word || variable.kind == Kind::Byte) {
        return chance(4) ? spell("(*&{})", "{}", variable.name) : variable.name;
    }
    if (variable.kind == Kind::Array || variable.kind == Kind::ByteArray) {
        return spell(chance(80) ? "{}[{}]" : oneOf({"(*({} + {}))", "{1}[{0}]"}), "{}[{}]", variable.name,
                     index(depth));
    }
    return chance(40) ? spell("(*{})", "(*{})", variable.name)
                      : spell("{}[{}]", "{}[{}]", variable.name, binary("&", varying(depth), literal(3)));
}

/// The two pointers are into one array, as their order has no certain result otherwise.
Code SslGenerator::pointerComparison() {
    const bool isLarge = hasLargeArray() && chance(70);
    const std::string array = isLarge ? "@large" : pick({Kind::Array, Kind::ByteArray}).name;
    const auto pointer = [&] {
        const Code position = isLarge ? largeIndex(largeLength_) : index(0);
        return spell(oneOf({"&{0}[{1}]", "({0} + {1})", "({1} + {0})"}), "{1}", array, position);
    };
    const Code left = pointer();
    const Code right = pointer();
    return binary(oneOf({"==", "!=", "<", "<=", ">", ">="}), left, right); // the twin compares the positions
}

/// A loop that moves a pointer up or down through an array. The body may use the pointer like any other.
Code SslGenerator::pointerWalk(int depth) {
    const bool isLarge = hasLargeArray() && chance(70);
    const Variable array = isLarge ? Variable{"@large", Kind::Array} : pick({Kind::Array, Kind::ByteArray});
    const int rounds = below(5);
    const int stride = isLarge ? (largeLength_ - arrayLength) / std::max(rounds, 1) : 1;
    const bool rises = chance(65);
    const Code low = array.name;
    const Code high = fmt::format("{} + {}", array.name, rounds * stride);
    const std::string test = rises ? oneOf({"<", "<", "!="}) : oneOf({">", ">", "!="});

    const std::size_t outerCount = variables_.size();
    const std::string name = declare("w", array.kind == Kind::Array ? Kind::Pointer : Kind::BytePointer);
    const Code header =
        spell("{0} = {1}; {0} {2} {3}; {0} {4} {5}", "{0} = {1}; {0} {2} {3}; {0} {4} {5}", name, rises ? low : high,
              test, rises ? high : low, std::string(rises ? "+=" : "-="), std::to_string(stride));
    ++loopDepth_;
    const Code body = statements(1 + below(3), depth - 1);
    --loopDepth_;
    variables_.resize(outerCount);
    return spell(chance(50) ? "for ({0} *{1}) {{\n{2}}}\n" : "for (var {1}) {{\n{2}}}\n", "for ({0} *{1}) {{\n{2}}}\n",
                 typeOf(array.kind), header, body);
}

} // namespace triad::testing
