#include "triad/driver/compiler_options.hpp"

#include "triad/driver/simulator_options.hpp"
#include "triad/support/files.hpp"
#include "triad/support/internal/spellings.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {
namespace {

/// The options as typed, before they are checked against one another.
struct Typed {
    Request request;
    FileOptions files;
    const Machine* target = nullptr;
    std::optional<Stage> emitted;
    std::optional<int> bits;
    bool runs = false;
    bool showsLibrary = false;
    sim::RunSettings run;
};

void declareOutputOptions(CommandLine& line, Typed& typed) {
    std::vector<Choice<const Machine*>> targets;
    for (const Machine& machine : machines()) {
        targets.push_back({machine.name, &machine});
    }
    declareFileOptions(line, typed.files, "The sources, each a program of its own, or - for standard input",
                       "Where to write; the extension implies the target");
    line.flag(
        "--debug-info", [] {}, "Or -g. Does nothing, since debug information is always written");
    line.alias("-g", "--debug-info");
    line.choice("--target", typed.target, targets, "The machine to compile for");
    line.number("-b,--bits", typed.bits, WordWidth::narrowest, WordWidth::widest, "The word width on tac");
    line.choice<Stage>("--emit", typed.emitted,
                       {{"tokens", Stage::Tokens},
                        {"ast", Stage::Ast},
                        {"ir", Stage::Ir},
                        {"asm", Stage::Assembly},
                        {"html", Stage::Page}},
                       "Stop at this stage and print it; html has source, AST, passes and assembly side by side");
    line.flag("--show-library", typed.showsLibrary, "With --emit ir, give the library's functions in full");
    line.flag("--size", typed.request.showsSize, "Show the code, the data and the deepest stack on standard error");
}

void declareLanguageOptions(CommandLine& line, ast::FrontendOptions& options) {
    line.flag("--pedantic", options.pedantic, "Refuse what the language's guide does not define");
    line.flag("--checked", options.checked,
              "Fault on an index outside an array (but not through a pointer), on reading past the data, and on stack "
              "overflow");
    line.flag("--collect-always", options.collectsAlways,
              "Collect garbage at every allocation, to test the collector (Go)");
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
    line.option("--link", "FILE.sal", request.compile.linkedPaths,
                "Add hand-written routines, which the program declares and calls (SSL on abCore16)");
    line.option("--print-after", "PASS", request.printedPasses,
                "Show the IR on standard error after this pass, or all");
    line.flag("--verify-ir", request.compile.verifies,
              "Check the IR after each pass and backend step, and the register allocation");
}

/// What follows `--` is more sources, unless there can be only one and that has come before.
void takeProgramArguments(std::vector<std::string> words, Typed& typed) {
    std::vector<std::string>& inputs = typed.files.inputs;
    if ((typed.runs || typed.files.output) && inputs.size() > words.size()) {
        inputs.resize(inputs.size() - words.size());
        typed.request.compile.frontend.arguments = std::move(words);
    }
}

void checkLanguage(const std::string& input, const Language& language) {
    if (const Language* other = languageOfFile(input); other != nullptr && other != &language) {
        throw UsageError(fmt::format("'{}' is named like a {} program; compile it with {}", input, other->name,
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
    const Machine* implied = machineOfFile(typed.files.output.value_or(""));
    if (implied != nullptr && typed.target != nullptr && implied != typed.target) {
        throw UsageError(fmt::format("'{}' is a file for {}, but --target says {}", *typed.files.output, implied->name,
                                     typed.target->name));
    }
    const Machine* chosen = implied != nullptr ? implied : typed.target;
    return chosen != nullptr ? *chosen : machineNamed(language.defaultMachine);
}

void checkSimulatorOptions(const Typed& typed, const Machine& machine) {
    const MachineOptions& options = typed.request.machineOptions;
    const bool hasModel = options.abcore16.model != abcore16::Model::Hardware;
    const std::pair<std::string_view, std::string_view> givenForMachine[] = {
        {options.givenForTac, "tac"},
        {hasModel ? std::string_view("--model") : options.givenForAbcore16, "abcore16"},
        {typed.run.traces ? "-t" : "", machine.name},
        {typed.run.dumps.empty() ? "" : "-d", machine.name},
        {typed.run.radix != sim::Radix::Decimal ? "-f" : "", machine.name},
        {typed.run.inputPath ? "--input" : "", machine.name},
    };
    for (const auto& [option, wanted] : givenForMachine) {
        if (!option.empty() && (!typed.runs || wanted != machine.name)) {
            throw UsageError(fmt::format("{} is an option of the simulator, and needs --run{}", option,
                                         wanted != machine.name ? fmt::format(" --target {}", wanted) : ""));
        }
    }
}

void checkConflicts(const Typed& typed, const Machine& machine) {
    if (typed.bits && machine.fixedWidth && *typed.bits != machine.fixedWidth->bits()) {
        throw UsageError(fmt::format("-b {} needs --target tac: a word of {} always has {} bits", *typed.bits,
                                     machine.name, machine.fixedWidth->bits()));
    }
    if (typed.request.compile.backend.printsThroughUart && !machine.target(WordWidth(WordWidth::widest)).hasDevices) {
        throw UsageError(fmt::format("--console uart needs --target abcore16: {} has no UART", machine.name));
    }
    if (typed.emitted && typed.emitted != Stage::Page && typed.runs) {
        throw UsageError("--emit stops before the program could run; leave out either it or --run");
    }
    if (typed.emitted && machine.isImage(typed.files.output.value_or(""))) {
        throw UsageError(fmt::format("--emit writes text, but '{}' names an image", *typed.files.output));
    }
    const bool stopsBeforeCode = typed.emitted && typed.emitted != Stage::Assembly && typed.emitted != Stage::Page;
    if (typed.request.showsSize && stopsBeforeCode) {
        throw UsageError("--emit stops before there is code to measure; leave out either it or --size");
    }
    const sim::RunSettings& run = typed.run;
    if (!typed.runs &&
        (run.maxSteps || run.showsStatistics || !run.printLists.empty() || run.profiles || run.isInteractive)) {
        throw UsageError("-p, -i, --profile, --max-steps and --stats need --run");
    }
    checkSimulatorOptions(typed, machine);
    if (typed.runs && typed.files.inputs.size() > 1) {
        throw UsageError("--run takes one file, as each is a program of its own");
    }
    if (typed.emitted && run.isInteractive) {
        throw UsageError("a page cannot show an interactive run; leave out either -i or --emit");
    }
}

std::optional<std::string> defaultOutput(const std::string& input, const Typed& typed, const Language& language) {
    if (typed.runs && !typed.emitted) {
        return std::nullopt;
    }
    if (input == "-" || (typed.files.inputs.size() == 1 && (typed.emitted || language.printsAssembly))) {
        return "-";
    }
    const CompileOptions& options = typed.request.compile;
    const auto extensions = std::to_array<Spelled<Stage>>({{Stage::Tokens, ".tokens"},
                                                           {Stage::Ast, ".ast"},
                                                           {Stage::Ir, ".ir"},
                                                           {Stage::Assembly, options.machine->assemblyExtension},
                                                           {Stage::Page, ".html"}});
    return withExtension(input, wordFor(extensions, options.lastStage));
}

} // namespace

std::vector<Request> parseRequests(CommandLine& line, const Language& language) {
    Typed typed;
    Request& request = typed.request;
    declareOutputOptions(line, typed);
    declareLanguageOptions(line, request.compile.frontend);
    declareCodeOptions(line, request);
    line.flag("--run", typed.runs, "Run the program; nothing is written without -o. The options below go with it");
    line.flag("-q,--quiet", typed.run.isQuiet, "Does nothing, as --run shows the program's output alone in any case");
    declareRunOptions(line, typed.run);
    declareTacOptions(line, request.machineOptions);
    declareAbcore16Options(line, request.machineOptions);
    line.parse();

    takeProgramArguments(line.wordsAfterDashes(), typed);
    std::ranges::for_each(typed.files.inputs, [&](const std::string& input) { checkLanguage(input, language); });
    checkPassNames(request.printedPasses);
    const Machine& machine = chooseMachine(typed, language);
    checkConflicts(typed, machine);

    request.compile.language = &language;
    request.compile.machine = &machine;
    request.compile.lastStage = typed.emitted.value_or(Stage::Assembly);
    request.compile.foldsLibrary = !typed.showsLibrary;
    if (typed.bits) {
        request.compile.frontend.width = WordWidth(*typed.bits);
    }
    if (typed.runs) {
        typed.run.isQuiet = true;
        typed.run.showsWarnings = !line.hidesWarnings();
        typed.run.programPath = typed.files.inputs[0];
        checkRunOptions(typed.run);
        request.run = typed.run;
    }
    std::vector<Request> requests;
    for (Files& files :
         planFiles(typed.files, [&](const std::string& input) { return defaultOutput(input, typed, language); })) {
        requests.emplace_back(request).files = std::move(files);
    }
    return requests;
}

} // namespace triad::driver
