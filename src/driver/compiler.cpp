// Carries out a request: reads the source, compiles it, then saves the result, runs it, or both.
#include "triad/driver/compiler.hpp"

#include "page/page.hpp"
#include "size_report.hpp"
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

/// What the page shows of the stages that are gone by the end of a compilation.
struct EarlierStages {
    ast::PrintedProgram ast;
    PassHistory passes;
};

CompileOptions recordingInto(EarlierStages& stages, CompileOptions options) {
    options.astObserver = [&stages](const ast::Program& program) { stages.ast = ast::printLines(program); };
    options.observer = [&stages, other = options.observer](std::string_view pass, const ir::Module& module) {
        stages.passes.record(pass, module);
        if (other) {
            other(pass, module);
        }
    };
    return options;
}

ExitStatus saveAsPage(Request& request, const SourceFile& source, const EarlierStages& stages, const Compiled& compiled,
                      CommandLine& line) {
    PageContent content{line.sources(),
                        source,
                        stages.ast,
                        stages.passes,
                        *compiled.module,
                        compiled.text,
                        request.compile.machine->name};
    sim::Console console{{}, sim::Output(stderr), sim::Console::standard().input};
    ExitStatus status = ExitStatus::Success;
    if (request.run) {
        request.run->takesLineCosts = [&](const sim::LineCosts& costs) { content.costs = costs; };
        status = request.compile.machine->run({compiled.text, request.files.input, request.machineOptions},
                                              *request.run, console);
        content.output = console.output.text();
    }
    saveWithDependencies(line, request.files, source, {{*request.files.output, writePage(content)}});
    if (request.files.output != "-") {
        writeFile("-", console.output.text());
    }
    return status;
}

ExitStatus carryOut(Request& request, CommandLine& line, ProcessTuning tuning) {
    request.compile.observer = request.printedPasses.empty() ? opt::PassObserver() : passPrinter(request.printedPasses);
    const SourceFile& source = line.sources().loadProgram(request.files.input);
    tuning.beforeCompiling(source.text().size());
    request.compile.switchToLargeStack = tuning.switchToLargeStack;
    EarlierStages stages{{}, PassHistory(line.sources())};
    const CompileOptions options =
        request.compile.lastStage == Stage::Page ? recordingInto(stages, request.compile) : request.compile;
    std::optional<Compiled> compiled = compile(line.sources(), source, options, line.diagnostics());
    if (!compiled) {
        return ExitStatus::BadInput;
    }
    line.showDiagnostics();
    if (request.showsSize) {
        printError(describeSize(source.name(), compiled->footprint));
    }
    if (compiled->module) {
        return saveAsPage(request, source, stages, *compiled, line);
    }

    const Machine& machine = *request.compile.machine;
    const Assembly assembly{std::move(compiled->text), request.files.input, request.machineOptions};
    if (const auto& path = request.files.output) {
        saveWithDependencies(line, request.files, source,
                             machine.isImage(*path) ? machine.makeImage(assembly, *path)
                                                    : std::vector<OutputFile>{{*path, assembly.text}});
    }
    sim::Console console = sim::Console::standard();
    return request.run ? machine.run(assembly, *request.run, console) : ExitStatus::Success;
}

} // namespace

int runCompiler(std::string_view command, int argc, const char* const* argv) {
    return runCompiler(command, argc, argv, {});
}

int runCompiler(std::string_view command, int argc, const char* const* argv, ProcessTuning tuning) {
    const Language& language = languageOfCommand(command);
    return runCommand(language.command, argc, argv, [&](CommandLine& line) {
        std::vector<Request> requests = parseRequests(line, language);
        return forEachInput(line, requests.size(),
                            [&](std::size_t index) { return carryOut(requests[index], line, tuning); });
    });
}

} // namespace triad::driver
