// Has gcc or Go run many twins at once.
#include "harness/scratch.hpp"
#include "random/judge.hpp"
#include "random/marks.hpp"

#include <sstream>

namespace triad::testing {
namespace {

constexpr std::string_view separator = "\n====\n";

constexpr std::string_view goPrelude = R"(package main
import "fmt"
var hasRun [65536]bool
func ran(statement int) { hasRun[statement] = true }
func run(program func()) {
	defer func() {
		if recover() != nil {
			fmt.Println("fault")
		}
		fmt.Print("\nran")
		for statement := range hasRun {
			if hasRun[statement] {
				fmt.Print(" ", statement)
				hasRun[statement] = false
			}
		}
		fmt.Print("\n====\n")
	}()
	program()
}
)";

/// A twin's output ends in a line that lists the statements that ran.
TwinRun parseRun(const std::string& output) {
    constexpr std::string_view listStart = "\nran";
    const std::size_t list = output.rfind(listStart);
    TwinRun run{output.substr(0, list)};
    std::istringstream numbers(output.substr(list + listStart.size()));
    for (int statement = 0; numbers >> statement;) {
        run.statementsThatRan.insert(statement);
    }
    return run;
}

} // namespace

std::vector<TwinRun> runTwins(const std::vector<RandomProgram>& programs, bool areGo) {
    std::string definitions(areGo ? goPrelude : twinPrelude());
    std::string calls;
    for (std::size_t index = 0; index < programs.size(); ++index) {
        const std::string prefix = fmt::format("p{}_", index);
        definitions += plainTwin(programs[index].code.twin, prefix);
        calls += areGo ? fmt::format("run({}main)\n", prefix)
                       : fmt::format("bits = {}; if (setjmp(fault)) puts(\"fault\"); else {}main(); finish();\n",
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
    std::vector<TwinRun> results;
    for (std::size_t start = 0; start < run.output.size();) {
        const std::size_t end = run.output.find(separator, start);
        results.push_back(parseRun(run.output.substr(start, end - start)));
        start = end + separator.size();
    }
    return results;
}

} // namespace triad::testing
