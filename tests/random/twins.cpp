// Has gcc or Go run many twins at once.
#include "harness/scratch.hpp"
#include "random/judge.hpp"

namespace triad::testing {
namespace {

constexpr std::string_view separator = "\n====\n";

constexpr std::string_view goPrelude = R"(package main
import "fmt"
func run(program func()) {
	defer func() {
		if recover() != nil {
			fmt.Println("fault")
		}
		fmt.Print("\n====\n")
	}()
	program()
}
)";

} // namespace

std::vector<std::string> runTwins(const std::vector<RandomProgram>& programs, bool areGo) {
    std::string definitions(areGo ? goPrelude : twinPrelude());
    std::string calls;
    for (std::size_t index = 0; index < programs.size(); ++index) {
        const std::string prefix = fmt::format("p{}_", index);
        definitions += withPrefix(programs[index].code.twin, prefix);
        calls +=
            areGo
                ? fmt::format("run({}main)\n", prefix)
                : fmt::format("bits = {}; if (setjmp(fault)) puts(\"fault\"); else {}main(); printf(\"\\n====\\n\");\n",
                              programs[index].width.bits(), prefix);
    }
    const Scratch scratch;
    scratch.write(areGo ? "twins.go" : "twins.c",
                  fmt::format("{}{} main() {{\n{}}}\n", definitions, areGo ? "func" : "int", calls));
    const CommandResult run = scratch.run(areGo ? "GOCACHE=${GOCACHE:-$PWD/cache} go run -gcflags='-N -l' twins.go"
                                                : "gcc -w -ftrack-macro-expansion=0 twins.c && ./a.out");
    if (run.status != 0) {
        throw Error("the twins failed: " + run.errors);
    }
    std::vector<std::string> results;
    for (std::size_t start = 0; start < run.output.size();) {
        const std::size_t end = run.output.find(separator, start);
        results.push_back(run.output.substr(start, end - start));
        start = end + separator.size();
    }
    return results;
}

} // namespace triad::testing
