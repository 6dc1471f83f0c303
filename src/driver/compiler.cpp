// Carries out a request: reads the source, compiles it, then saves the result, runs it, or both.
#include "triad/driver/compiler.hpp"

#include "heap.hpp"
#include "triad/driver/compiler_options.hpp"
#include "triad/ir/text.hpp"
#include "triad/support/files.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {
namespace {

opt::PassObserver passPrinter(const std::vector<std::string>& passes) {
    return [passes](std::string_view pass, const ir::Module& module) {
        if (std::ranges::any_of(passes, [&](const std::string& name) { return name == pass || name == everyPass; })) {
            printError(fmt::format("; after {}\n{}\n", pass, ir::print(module)));
        }
    };
}

ExitStatus carryOut(Request request, CommandLine& line) {
    SourceSet& sources = line.sources();
    request.compile.observer = request.printedPasses.empty() ? opt::PassObserver() : passPrinter(request.printedPasses);
    const SourceFile& source = sources.loadProgram(request.input);
    prepareHeapFor(source.text().size());
    std::optional<std::string> text = compile(sources, source, request.compile, line.diagnostics());
    if (!text) {
        return ExitStatus::BadInput;
    }
    line.showDiagnostics();

    const Machine& machine = *request.compile.machine;
    const Assembly assembly{std::move(*text), request.input};
    if (request.output) {
        const std::string& path = *request.output;
        line.save(machine.isImage(path) ? machine.makeImage(assembly, path)
                                        : std::vector<OutputFile>{{path, assembly.text}});
    }
    if (!request.run) {
        return ExitStatus::Success;
    }
    sim::Console console = sim::Console::standard();
    return machine.run(assembly, *request.run, console);
}

} // namespace

int runCompiler(std::string_view command, int argc, const char* const* argv) {
    const Language& language = languageOfCommand(command);
    return runCommand(language.command, argc, argv,
                      [&](CommandLine& line) { return carryOut(parseRequest(line, language), line); });
}

} // namespace triad::driver
