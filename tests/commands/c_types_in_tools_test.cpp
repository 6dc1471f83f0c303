// The debugger, -p, --size and the page, on a program with C's types.
#include "commands.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::testing {
namespace {

constexpr std::string_view program = R"(#include <stdlib.h>
enum Colour { RED, GREEN = 5 };
typedef struct Node { long value; signed char tag; struct Node *next; enum Colour colour; } Node;
Node second = {-100000, -3};
Node first = {70000, 1, &second, GREEN};
unsigned long long huge = 18000000000000000000ULL;
int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
int twice(int n) {
    static int calls = 9;
    calls++;
    return 2 * n;
}
int calls = 4;
int (*operation)(int) = twice;
int main(void) {
#ifdef SEES_BYTES
    union { long whole; unsigned halves[2]; } both = {0x20001};
#endif
    long sum = 0;
    for (Node *node = &first; node != NULL; node = node->next) {
        sum += node->value;
    }
    first.value = sum;
    exit(operation(calls));
}
)";

/// The parameter is the compiler's options. A program that can see bytes is laid out differently on tac.
class CTypesInTools : public Commands, public ::testing::WithParamInterface<const char*> {
protected:
    CTypesInTools() { write("p.ssl", program); }

    CommandResult compile(std::string_view options) const {
        return run(fmt::format("sslc -w -O0 p.ssl {} {}", GetParam(), options));
    }

    std::string answersTo(std::string commands) const {
        std::ranges::replace(commands, ';', '\n');
        write("commands", commands);
        return compile("--run -i <commands 2>&1").output;
    }
};

INSTANTIATE_TEST_SUITE_P(InEachLayout, CTypesInTools,
                         ::testing::Values("--target abcore16", "--target tac", "--target tac -DSEES_BYTES"));

TEST_P(CTypesInTools, TheDebuggerShowsEachValueByItsType) {
    expectParts(
        answersTo("break 21;continue 2;p first;p node->value,first.next->tag,sum,huge,grid[1],operation;p first.valeu"),
        {"first = {value = 70000, tag = 1, next = ", ", colour = GREEN}\n",
         "node->value = -100000\nfirst.next->tag = -3\nsum = 70000\nhuge = 18000000000000000000\n"
         "grid[1] = {4, 5, 6}\noperation = twice\n",
         "'struct Node' has no member named 'valeu'; did you mean 'value'?"});
}

TEST_P(CTypesInTools, AStaticLocalHidesAGlobalOnlyInItsFunction) {
    expectParts(answersTo("break 11;continue;p calls;info locals;up;p calls"),
                {"calls = 10\nn = 4\ncalls = 10\n", "calls = 4\n"});
}

TEST_P(CTypesInTools, AWatchpointNeverShowsHalfOfAStore) {
    const std::string answers = answersTo("watch first;continue;continue");
    expectParts(answers, {"Watchpoint 1: first.value = -30000 (was 70000)\n"});
    EXPECT_EQ(answers.find("(was"), answers.rfind("(was")) << answers;
}

TEST_P(CTypesInTools, MembersAndWideNumbersArePrintedAfterExit) {
    const CommandResult result = compile("--run -p 'first.value,second,huge'");
    EXPECT_EQ(result.status, 8);
    // As for every cell, these are unsigned: 2^32 - 30000, 2^32 - 100000 and 2^8 - 3.
    expectParts(result.output, {"first.value", " 4294937296 ", "second.value", " 4294867296 ", "second.tag", " 00253 ",
                                "huge", " 18000000000000000000 "});
}

TEST_P(CTypesInTools, ThePageHasTheProgramAndItsOutcome) {
    EXPECT_EQ(compile("--run --emit html -o p.html").status, 8);
    expectParts(outputOf("cat p.html"), {"node-&#62;next", "twice", "</html>"});
}

TEST_F(Commands, SizeCountsPaddingAndTheHeap) {
    // A pair takes 6 bytes, since its long starts at an even address.
    write("p.ssl", "struct Pair { char tag; long value; } pairs[10];\nint main(void) { return pairs[3].tag; }\n");
    expectParts(run("sslc -O0 --size p.ssl").errors, {"data         60 bytes"});
    write("p.ssl", "#include <stdlib.h>\nint main(void) { return malloc(9) == NULL; }\n");
    expectParts(run("sslc --size p.ssl").errors, {"together", "heap"});
}

TEST_F(Commands, TheAstShowsAnUnsignedNumberWithoutASign) {
    write("p.ssl", "unsigned long most = 4000000000;\nint main(void) { return most > 0; }\n");
    expectParts(outputOf("sslc --emit ast p.ssl"), {"global most: uint32 = 4000000000\n"});
}

} // namespace
} // namespace triad::testing
