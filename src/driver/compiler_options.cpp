#include "triad/driver/compiler_options.hpp"

#include "triad/driver/simulator_options.hpp"
#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {
namespace {

/// The options as typed, before they are checked against one another.
struct Typed {
    Request request;
    const Machine* target = nullptr;
    std::optional<Stage> emitted;
    std::optional<int> bits;
    bool runs = false;
    sim::RunSettings run;
};

void declareOutputOptions(CommandLine& line, Typed& typed) {
    std::vector<Choice<const Machine*>> targets;
    for (const Machine& machine : machines()) {
        targets.push_back({machine.name, &machine});
    }
    line.positional("FILE", typed.request.input, "The source, or - for standard input");
    line.option("-o,--output", "FILE", typed.request.output, "Where to write; the extension implies the target");
    line.choice("--target", typed.target, targets, "The machine to compile for");
    line.number("-b,--bits", typed.bits, WordWidth::narrowest, WordWidth::widest, "The word width on tac");
    line.choice<Stage>("--emit", typed.emitted,
                       {{"tokens", Stage::Tokens}, {"ast", Stage::Ast}, {"ir", Stage::Ir}, {"asm", Stage::Assembly}},
                       "Stop at this stage and print it");
}

void declareLanguageOptions(CommandLine& line, ast::FrontendOptions& options) {
    line.flag("--pedantic", options.pedantic, "Refuse what the language's guide does not define");
    line.flag("--checked", options.checked, "Trap on an index out of range, and on reading past the data");
    line.option("-I", "FOLDER", options.includeFolders, "Also look here for an #include (SSL)");
    line.option("-D", "NAME[=TEXT]", options.definitions, "Define a macro (SSL)");
    line.warningOptions();
    line.alias("-pedantic", "--pedantic");
}

void declareCodeOptions(CommandLine& line, Request& request) {
    using enum opt::Level;
    backends::Options& options = request.compile.backend;
    line.choice<opt::Level>("-O", options.level, {{"0", None}, {"1", Speed}, {"2", Speed}, {"3", Speed}, {"s", Size}},
                            "-O0: no optimisation; -O2 (the default): speed; -Os: size");
    line.alias("-O", "-O2");
    const auto leaveMemory = [&options] { options.clearsMemory = false; };
    line.flag("--no-clear", leaveMemory, "Leave out the start-up code that zeroes the globals on abCore16");
    line.choice<bool>("--console", options.printsThroughUart, {{"out", false}, {"uart", true}},
                      "Print with OUT (the default), or as text through abCore16's UART");
    line.option("--print-after", "PASS", request.printedPasses,
                "Show the IR on standard error after this pass, or all");
    line.flag("--verify-ir", request.compile.verifies, "Check the IR after each pass");
}

void checkPaths(const Request& request, const Language& language) {
    if (request.input.empty() || request.output == "") {
        throw UsageError("a file name is empty");
    }
    if (const Language* other = languageOfFile(request.input); other != nullptr && other != &language) {
        throw UsageError(fmt::format("'{}' is named like a {} program; compile it with {}", request.input, other->name,
                                     other->command.name));
    }
}

void checkPassNames(const std::vector<std::string>& asked) {
    std::vector<std::string_view> known = opt::passNames();
    known.insert(known.begin(), {everyPass, loweringName});
    for (const std::string& name : asked) {
        if (std::ranges::count(known, name) == 0) {
            throw UsageError(fmt::format("--print-after: '{}' is not one of {}", name, join(known, ", ")));
        }
    }
}

const Machine& chooseMachine(const Typed& typed, const Language& language) {
    const Machine* implied = machineOfFile(typed.request.output.value_or(""));
    if (implied != nullptr && typed.target != nullptr && implied != typed.target) {
        throw UsageError(fmt::format("'{}' is a file for {}, but --target says {}", *typed.request.output,
                                     implied->name, typed.target->name));
    }
    const Machine* chosen = implied != nullptr ? implied : typed.target;
    return chosen != nullptr ? *chosen : machineNamed(language.defaultMachine);
}

void checkConflicts(const Typed& typed, const Machine& machine) {
    if (typed.bits && machine.fixedWidth && *typed.bits != machine.fixedWidth->bits()) {
        throw UsageError(fmt::format("-b {} needs --target tac: a word of {} always has {} bits", *typed.bits,
                                     machine.name, machine.fixedWidth->bits()));
    }
    if (typed.request.compile.backend.printsThroughUart && !machine.target(WordWidth(WordWidth::widest)).hasDevices) {
        throw UsageError(fmt::format("--console uart needs --target abcore16: {} has no UART", machine.name));
    }
    if (typed.emitted && typed.runs) {
        throw UsageError("--emit stops before the program could run; leave out either it or --run");
    }
    if (typed.emitted && machine.isImage(typed.request.output.value_or(""))) {
        throw UsageError(fmt::format("--emit writes text, but '{}' names an image", *typed.request.output));
    }
    if (!typed.runs && (typed.run.maxSteps || typed.run.showsStatistics || !typed.run.printLists.empty())) {
        throw UsageError("-p, --max-steps and --stats need --run");
    }
}

std::string defaultOutput(const Typed& typed, const Language& language, const Machine& machine) {
    const std::string& input = typed.request.input;
    const bool isPrinted = typed.emitted || language.printsAssembly || input == "-";
    return isPrinted ? "-" : withExtension(input, machine.assemblyExtension);
}

} // namespace

Request parseRequest(CommandLine& line, const Language& language) {
    Typed typed;
    Request& request = typed.request;
    declareOutputOptions(line, typed);
    declareLanguageOptions(line, request.compile.frontend);
    declareCodeOptions(line, request);
    line.flag("--run", typed.runs, "Run the program; nothing is written without -o. The options below go with it");
    declareRunOptions(line, typed.run);
    line.parse();

    checkPaths(request, language);
    checkPassNames(request.printedPasses);
    const Machine& machine = chooseMachine(typed, language);
    checkConflicts(typed, machine);

    request.compile.language = &language;
    request.compile.machine = &machine;
    request.compile.lastStage = typed.emitted.value_or(Stage::Assembly);
    if (typed.bits) {
        request.compile.frontend.width = WordWidth(*typed.bits);
    }
    if (typed.runs) {
        typed.run.isQuiet = true;
        typed.run.programPath = request.input;
        request.run = typed.run;
    } else if (!request.output) {
        request.output = defaultOutput(typed, language, machine);
    }
    return request;
}

} // namespace triad::driver
