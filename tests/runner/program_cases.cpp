// Runs a source program on each machine at each level, and on the IR interpreter after lowering and after every pass,
// so that a wrong result names the step that brought it in.
#include "runner/checks.hpp"

#include "harness/engines.hpp"
#include "harness/models.hpp"
#include "triad/driver/compiler_options.hpp"
#include "triad/ir/interpreter.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <gtest/gtest.h>

namespace triad::testing {
namespace {

/// Far more than any case needs: it turns a miscompiled loop into a failure instead of a hang.
constexpr std::uint64_t defaultStepLimit = 200'000'000;

/// The elements that a -p item of the form `name` or `name[count]` shows, as signed values.
std::string showVariable(const std::string& item, const ir::Module& module, const ir::Outcome& outcome) {
    const Words parts = split(item, "[]");
    const std::size_t count = parts.size() > 1 ? std::stoul(parts[1]) : 1;
    for (const ir::GlobalId id : module.globals.ids()) {
        if (equalsIgnoringCase(module[id].name, parts.at(0))) {
            std::string values;
            for (std::size_t index = 0; index < count; ++index) {
                values += std::to_string(outcome.globals[id].at(index)) + " ";
            }
            return values;
        }
    }
    throw Error("-p names no global: " + item);
}

Words printListsOf(const ir::Module& module, const sim::RunSettings& options) {
    Words lists = options.printLists;
    for (const ir::Pragma& pragma : module.pragmas) {
        if (pragma.name == "print") {
            lists.push_back(pragma.argument);
        }
    }
    return lists;
}

std::string inputOf(const CaseFile& file) {
    const Words typedLines = file.lines("input");
    return typedLines.empty() ? "" : driver::join({typedLines.begin(), typedLines.end()}, "\n") + "\n";
}

/// Returns the steps that it took.
std::uint64_t checkOnInterpreter(const CaseFile& file, const ir::Module& module, const sim::RunSettings& options) {
    const Words printLists = printListsOf(module, options);
    if (file.has("exact") && !printLists.empty()) {
        return 0; // the layout of -p shows addresses, which only a machine has
    }
    const ir::Outcome outcome = ir::interpret(module, *options.maxSteps, inputOf(file));
    CommandResult run{static_cast<int>(ExitStatus::Fault), outcome.output};
    switch (outcome.ending) {
    case ir::Ending::Unsupported:
        EXPECT_TRUE(file.has("targets")) << "only a case that names its targets may need a real machine";
        return 0;
    case ir::Ending::Faulted:
        run.errors = describeFault(outcome.fault) + ": " + outcome.message;
        break;
    case ir::Ending::OutOfSteps:
        run.errors = "step limit";
        break;
    case ir::Ending::Halted:
        run.status = outcome.exitStatus;
        for (const std::string& list : printLists) {
            for (const std::string& item : split(list, ",")) {
                run.output += showVariable(item, module, outcome);
            }
        }
        break;
    }
    expectRun(file, run);
    return outcome.steps;
}

/// The arguments that a user would type to compile and run the case.
Words argumentsFor(const CaseFile& file, const std::string& target, const std::string& level) {
    Words arguments = {file.path(), "--run", "--verify-ir", "--max-steps", std::to_string(defaultStepLimit),
                       "--target",  target,  level};
    std::ranges::copy(file.compilerOptions(), std::back_inserter(arguments));
    std::ranges::copy(file.words("args"), std::back_inserter(arguments));
    return arguments;
}

void checkConfiguration(const CaseFile& file, const std::string& target, const std::string& level) {
    const driver::Language& language = *driver::languageOfFile(file.path());
    driver::CommandLine line(language.command, argumentsFor(file, target, level));
    driver::Request request = driver::parseRequests(line, language).at(0);

    std::optional<WordWidth> cellWidth;
    bool interpreterAgrees = true;
    bool isLongRun = false;
    request.compile.observer = [&](std::string_view pass, const ir::Module& module) {
        if (!printListsOf(module, *request.run).empty()) {
            cellWidth = module.target.width;
        }
        // Later passes would only repeat a failure, and a long run is repeated only after the last.
        if (interpreterAgrees && (!isLongRun || pass == opt::passNames().back())) {
            SCOPED_TRACE(target + " " + level + ", on the interpreter after " + std::string(pass));
            isLongRun = checkOnInterpreter(file, module, *request.run) > 100'000;
            interpreterAgrees = !::testing::Test::HasFailure();
        }
    };
    SourceSet& sources = line.sources();
    const auto assembly = driver::compile(sources, sources.load(file.path()), request.compile, line.diagnostics());

    SCOPED_TRACE(target + " " + level);
    expectDiagnostics(file, line.diagnostics().render());
    ASSERT_TRUE(assembly);
    const std::string input = inputOf(file);
    sim::Console console{.input = sim::Input(input)};
    const ExitStatus status = request.compile.machine->run({assembly->text, file.path()}, *request.run, console);
    expectRun(file, {static_cast<int>(status), console.output.text(), console.errors.text()}, cellWidth);
    EXPECT_EQ(findDisagreementOfEngines(*request.compile.machine, {assembly->text, file.path()}, *request.run, input),
              "");
    if (target == "abcore16") {
        EXPECT_EQ(findDisagreementOfModels(assembly->text, *request.run, input), "");
    }
}

} // namespace

void checkProgram(const CaseFile& file) {
    Words targets = file.words("targets");
    if (targets.empty()) {
        for (const driver::Machine& machine : driver::machines()) {
            targets.emplace_back(machine.name);
        }
    }
    for (const std::string& target : targets) {
        for (const char* level : {"-O0", "-O2", "-Os"}) {
            try {
                checkConfiguration(file, target, level);
            } catch (const std::exception& failure) {
                ADD_FAILURE() << target << " " << level << ": " << failure.what();
            }
        }
    }
}

} // namespace triad::testing
