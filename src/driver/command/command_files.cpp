#include "triad/driver/command_files.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {
namespace {

std::string inMake(std::string_view path) {
    std::string escaped;
    for (const char character : path) {
        escaped += character == '$' ? "$" : character == ' ' || character == '#' || character == ':' ? "\\" : "";
        escaped += character;
    }
    return escaped;
}

std::string ruleFor(const Files& files, const SourceFile& source, const SourceSet& sources) {
    std::string rule = files.ruleTarget + ":";
    std::string emptyRules;
    for (const auto& file : sources.files()) {
        const bool isOnDisk = !file->name().starts_with('<');
        if (isOnDisk && file->base() >= source.base()) {
            rule += " " + inMake(file->name());
            emptyRules += files.addsEmptyRules && file.get() != &source ? inMake(file->name()) + ":\n" : "";
        }
    }
    return rule + "\n" + emptyRules;
}

} // namespace

void declareFileOptions(CommandLine& line, FileOptions& options, std::string_view inputHelp,
                        std::string_view outputHelp) {
    line.positional("FILE", options.inputs, inputHelp);
    line.option("-o,--output", "FILE", options.output, outputHelp);
    line.flag("--deps", options.writesDependencies, "Or -MD: also write a rule for make, as the output's name with .d");
    line.option("--deps-file", "FILE", options.dependencyFile, "Or -MF: write that rule here");
    line.option("--deps-target", "NAME", options.ruleTarget, "Or -MT: the rule's target, if not the output");
    line.flag("--deps-phony", options.addsEmptyRules, "Or -MP: add an empty rule for each included file");
    line.alias("-MD", "--deps");
    line.alias("-MMD", "--deps");
    line.alias("-MF", "--deps-file");
    line.alias("-MT", "--deps-target");
    line.alias("-MP", "--deps-phony");
}

std::vector<Files> planFiles(const FileOptions& options,
                             const std::function<std::optional<std::string>(const std::string& input)>& defaultOutput) {
    if (options.inputs.size() > 1 && (options.output || options.dependencyFile)) {
        throw UsageError(
            fmt::format("{} names one file, but each input has its own; leave it out", options.output ? "-o" : "-MF"));
    }
    if (std::ranges::count(options.inputs, "") > 0 || options.output == "" || options.dependencyFile == "") {
        throw UsageError("a file name is empty");
    }
    std::vector<Files> planned;
    for (const std::string& input : options.inputs) {
        Files files{input, options.output ? options.output : defaultOutput(input)};
        const std::string output = files.output.value_or("-");
        if (const auto same = std::ranges::find(planned, files.output, &Files::output); same != planned.end()) {
            throw UsageError(fmt::format("'{}' and '{}' would both be written to '{}'", same->input, input, output));
        }
        if (options.writesDependencies || options.dependencyFile) {
            if (output == "-" && !(options.dependencyFile && options.ruleTarget)) {
                throw UsageError("-MD needs an output file to make a rule for; name one with -o");
            }
            files.dependencyFile = options.dependencyFile.value_or(withExtension(output, ".d"));
            files.ruleTarget = options.ruleTarget.value_or(inMake(output));
            files.addsEmptyRules = options.addsEmptyRules;
            if (files.dependencyFile == output) {
                throw UsageError(
                    fmt::format("the rule for make would replace '{}'; name another file with -MF", output));
            }
        }
        planned.push_back(std::move(files));
    }
    return planned;
}

ExitStatus forEachInput(CommandLine& line, std::size_t count,
                        const std::function<ExitStatus(std::size_t index)>& work) {
    ExitStatus worst = ExitStatus::Success;
    for (std::size_t index = 0; index < count; ++index) {
        try {
            worst = std::max(worst, work(index));
        } catch (const Error& failure) {
            line.diagnostics().report(failure);
            worst = std::max(worst, ExitStatus::BadInput);
        }
        line.showDiagnostics();
    }
    return worst;
}

void saveWithDependencies(CommandLine& line, const Files& files, const SourceFile& source,
                          std::vector<OutputFile> outputs) {
    // The rule goes first: a new output beside an old rule might never be made again.
    if (files.dependencyFile) {
        outputs.insert(outputs.begin(), {*files.dependencyFile, ruleFor(files, source, line.sources())});
    }
    line.save(outputs);
}

} // namespace triad::driver
