// Compiles and runs a program through the installed library.
#include "triad/driver/compile.hpp"

int main() {
    using namespace triad;
    const driver::Machine& machine = driver::machineNamed("abcore16");
    SourceSet sources;
    Diagnostics diagnostics(sources);
    const auto compiled = driver::compile(sources, sources.add("answer.go", "print(6 * 7)"),
                                          {&driver::languageOfCommand("sc"), &machine}, diagnostics);
    sim::Console console = sim::Console::standard();
    return compiled ? static_cast<int>(machine.run({compiled->text, "answer.go"}, {.isQuiet = true}, console)) : 1;
}
