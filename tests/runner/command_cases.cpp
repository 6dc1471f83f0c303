// The cases that go through the real commands: assembly programs, and files that must be refused.
#include "runner/checks.hpp"

#include "triad/driver/languages.hpp"
#include "triad/support/files.hpp"

#include <algorithm>
#include <gtest/gtest.h>

namespace triad::testing {
namespace {

std::string commandFor(const std::string& tool, const std::string& path, const Words& options) {
    std::string command = tool + " " + shellWord(path);
    for (const std::string& option : options) {
        command += " " + shellWord(option);
    }
    return command;
}

bool isTac(const CaseFile& file) {
    return extensionOf(file.path()) == ".tac";
}

/// The command that reads the file first. What it writes goes to the current folder.
std::string translation(const CaseFile& file) {
    const Words flags = file.compilerOptions();
    if (const driver::Language* language = driver::languageOfFile(file.path())) {
        const std::string target = file.has("targets") ? " --target " + file.words("targets").at(0) : "";
        return commandFor(std::string(language->command.name), file.path(), flags) + target + " -o program";
    }
    return isTac(file) ? commandFor("tacsim", file.path(), flags)
                       : commandFor("abasm", file.path(), flags) + " -o program.bin";
}

} // namespace

void checkRefusal(const CaseFile& file) {
    const Scratch scratch;
    const CommandResult result = scratch.run(translation(file));
    EXPECT_EQ(result.status, static_cast<int>(ExitStatus::BadInput));
    EXPECT_EQ(result.output, "");
    EXPECT_EQ(scratch.files(), Words{});
    expectDiagnostics(file, result.errors);
}

void checkAssembly(const CaseFile& file) {
    const Scratch scratch;
    std::string diagnostics;
    if (!isTac(file)) {
        const CommandResult assembled = scratch.run(translation(file));
        ASSERT_EQ(assembled.status, 0) << assembled.errors;
        diagnostics = assembled.errors;
    }
    for (const std::string& digest : file.words("sha1")) {
        EXPECT_EQ(split(scratch.run("sha1sum program.bin").output).at(0), digest);
    }

    const std::string simulation = isTac(file) ? commandFor("tacsim", file.path(), file.words("args"))
                                               : commandFor("absim", "program.bin", file.words("args"));
    const CommandResult run = scratch.run(simulation + " -q --stats");
    expectRun(file, run);
    if (!file.has("fault")) {
        expectDiagnostics(file, diagnostics + run.errors);
    }
    for (const std::string& figure : file.words("stats")) {
        EXPECT_EQ(std::ranges::count(split(run.errors), figure), 1) << figure << " is not in:\n" << run.errors;
    }
}

} // namespace triad::testing
