// The library's data structures take steps in proportion to the job, or for sorting to n log n.
#include "commands/commands.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

class Scaling : public Commands {
protected:
    /// The statements have the size of the job in `n`, and a list of so many scattered numbers in `list`.
    double stepsFor(std::string_view statements, int size) const {
        write("p.go", fmt::format(R"(package main
import ("sort"; "strconv"; "strings")
func main() {{
    n := {}
    var list []int
    for i := 0; i < n; i++ {{ list = append(list, i*7919%n) }}
    {}
}})",
                                  size, statements));
        const CommandResult result = run("sc -w --run --stats p.go");
        EXPECT_EQ(result.status, 0) << result.errors;
        return std::stod(result.errors.substr(result.errors.rfind('=') + 1));
    }

    /// n log n grows 12.7 times from 5,000 to 50,000. A table that doubles can be at a worse point of its cycle, too.
    void expectNearlyLinear(std::string_view statements) const {
        EXPECT_LT(stepsFor(statements, 50'000), 16 * stepsFor(statements, 5'000)) << statements;
    }
};

TEST_F(Scaling, Maps) {
    expectNearlyLinear("m := map[int]int{}; for _, x := range list { m[x<<40]++ }; println(len(m))");
    expectNearlyLinear("m := map[string]bool{}; for _, x := range list { m[strconv.Itoa(x)] = true }; println(len(m))");
    expectNearlyLinear(
        "m := map[[2]int]int{}; for i := range list { m[[2]int{i / 100, i % 100}] = i }; println(len(m))");
    expectNearlyLinear("m := map[int]int{}; for i := range list { m[i] = i }; for len(m) > 0 { for k := range m { "
                       "delete(m, k); break } }");
}

TEST_F(Scaling, SlicesAndStrings) {
    expectNearlyLinear("for i := 0; i < 5*n; i++ { list = append(list[1:], i) }; println(list[0])");
    expectNearlyLinear(
        R"(var b strings.Builder; for range list { b.WriteString("a ") }; println(len(strings.Fields(b.String()))))");
    expectNearlyLinear(R"(println(strings.Index(strings.Repeat("a", n), strings.Repeat("a", n/2)+"b")))");
}

TEST_F(Scaling, Sorting) {
    expectNearlyLinear("sort.Ints(list); sort.Ints(list); sort.Sort(sort.Reverse(sort.IntSlice(list)))");
    expectNearlyLinear("sort.Slice(list, func(i, j int) bool { return list[i]%2 < list[j]%2 })");
    expectNearlyLinear("sort.Stable(sort.IntSlice(list))");
}

TEST_F(Scaling, TheCollector) {
    expectNearlyLinear("type link struct{ next *link }; var head *link; for i := 0; i < 20*n; i++ { head = &link{head} "
                       "}; println(head != nil)");
}

} // namespace
} // namespace triad::testing
