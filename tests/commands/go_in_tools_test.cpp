// The debugger, the profile, --emit ir and the page, on a Go program that uses the library.
#include "commands.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::testing {
namespace {

constexpr std::string_view valuesProgram = R"(package main

type Point struct{ X, Y int }
type Node struct {
	Name string
	Next *Node
}
var kept func()

func main() {
	text := "h\u00e9\t\"\xff"
	list := []Point{{1, 2}, {3, -4}}
	node := &Node{Name: "a"}
	var nothing *Node
	ratio, small, huge := 2.5, float32(0.1), 1e21
	things := [5]any{5, "five", Point{5, 5}, nil, int64(-1) << 40}
	count := 0
	kept = func() { count++ }
	kept()
	println(len(text), len(list), node == nothing, len(things))
	_, _, _ = ratio, small, huge
}
)";

constexpr std::string_view libraryProgram = R"(package main

import (
	"fmt"
	"sort"
)

func main() {
	ages := map[string]int{"Bo": 3, "Al": 10, "Cy": 7}
	delete(ages, "Cy")
	list := []int{3, 1, 2}
	sort.Slice(list, func(i, j int) bool {
		return list[i] < list[j]
	})
	fmt.Printf("%v %.1f\n", ages, 1.5)
	fmt.Println(list)
}
)";

class GoInTools : public Commands {
protected:
    CommandResult compile(std::string_view program, std::string_view options) const {
        write("p.go", program);
        return run(fmt::format("sc p.go {}", options));
    }

    std::string answersTo(std::string_view program, std::string commands, std::string_view machine = "tac") const {
        std::ranges::replace(commands, ';', '\n');
        write("commands", commands);
        return compile(program, fmt::format("-w -O0 --target {} --run -i <commands 2>&1", machine)).output;
    }
};

TEST_F(GoInTools, TheDebuggerShowsValuesAsGoDoes) {
    for (const std::string_view machine : {"tac", "abcore16"}) {
        expectParts(answersTo(valuesProgram,
                              "break 20;continue;info locals;p kept,list[1].Y,node.Name,text[0];p list[2]", machine),
                    {"text = \"h\u00e9\\t\\\"\\xff\"\nlist = [{X:1 Y:2} {X:3 Y:-4}]\nnode = &{Name:\"a\" "
                     "Next:<nil>}\nnothing = <nil>\n"
                     "ratio = 2.5\nsmall = 0.1\nhuge = 1e+21\nthings = [5 \"five\" {X:5 Y:5} <nil> "
                     "-1099511627776]\ncount = 1\n",
                     "kept = main.func1\nlist[1].Y = -4\nnode.Name = \"a\"\ntext[0] = 104\n",
                     "the index 2 is out of range, as the length is 2"});
    }
}

TEST_F(GoInTools, AVariableOnTheHeapCanBeWatched) {
    expectParts(answersTo(valuesProgram, "break 19;continue;watch count;continue"), {"count = 1 (was 0)"});
}

TEST_F(GoInTools, TheDebuggerStepsOverTheLibrary) {
    const std::string answers =
        answersTo(libraryProgram, "break 13;continue;bt;up;p ages;down;delete;finish;break 15;continue;step");
    expectParts(answers,
                {"#0  main.func1 at p.go:13\n#", "main at p.go:12\n", "main at p.go:12\n",
                 R"(ages = map["Al":10 "Bo":3])", "#0  main.func1", "13\t", "15\t", "map[Al:10 Bo:3] 1.5\n16\t"});
    EXPECT_EQ(answers.find("sort.sorter"), std::string::npos) << answers;
}

TEST_F(GoInTools, TheProfileChargesTheLibraryToItsCaller) {
    const std::string profile = compile(libraryProgram, "-O0 --run --profile").errors;
    expectParts(profile, {"function\n", "  main\n", "  main.func1\n", "line\n", "p.go:15 ", "p.go:12 "});
    for (const std::string_view hidden : {"runtime.", "generated.", "strconv.", "sort.sorter"}) {
        EXPECT_EQ(profile.find(hidden), std::string::npos) << profile;
    }
}

TEST_F(GoInTools, TheIrHasTheLibraryFolded) {
    const std::string folded = compile(libraryProgram, "-O0 --emit ir").output;
    expectParts(folded, {"\nfunc @main()", "\nfunc @main.func1(", "--show-library", "\n# func @runtime.allocate("});
    EXPECT_EQ(folded.find("\nfunc @runtime."), std::string::npos);
    expectParts(compile(libraryProgram, "-O0 --emit ir --show-library").output, {"\nfunc @runtime.allocate("});
}

TEST_F(GoInTools, ThePageHasTheLibraryFolded) {
    expectParts(compile(libraryProgram, "-O0 --emit html -o -").output,
                {"id=\"ir\"", "<h3>main.func1</h3>", "<details>", "<h3>runtime.allocate</h3>", "</details>",
                 "id=\"assembly\"", "<h3>main.func1</h3>", "<details>", "<h3>runtime.allocate</h3>", "</details>"});
}

} // namespace
} // namespace triad::testing
