// The files of a command that a Makefile calls: several inputs, each with its own output and its list of dependencies.
#pragma once

#include "triad/driver/command_line.hpp"

namespace triad::driver {

/// The options as typed.
struct FileOptions {
    std::vector<std::string> inputs;
    std::optional<std::string> output;
    bool writesDependencies = false;
    std::optional<std::string> dependencyFile;
    std::optional<std::string> ruleTarget;
    bool addsEmptyRules = false;
};

/// The files of one input.
struct Files {
    std::string input;
    std::optional<std::string> output; ///< "-" is standard output
    std::optional<std::string> dependencyFile;
    std::string ruleTarget;
    bool addsEmptyRules = false;
};

void declareFileOptions(CommandLine& line, FileOptions& options, std::string_view inputHelp,
                        std::string_view outputHelp);

/// Throws UsageError for options that cannot serve these inputs, and if two would have one output.
std::vector<Files> planFiles(const FileOptions& options,
                             const std::function<std::optional<std::string>(const std::string& input)>& defaultOutput);

/// Does the work for each of so many inputs, shows its diagnostics, and goes on after an Error. Returns the worst
/// status.
ExitStatus forEachInput(CommandLine& line, std::size_t count, const std::function<ExitStatus(std::size_t index)>& work);

/// Saves the outputs and, if one was asked for, the rule that names `source` and every file that was read after it.
void saveWithDependencies(CommandLine& line, const Files& files, const SourceFile& source,
                          std::vector<OutputFile> outputs);

} // namespace triad::driver
