// Types what the README and the manual show in their `console` blocks, in a copy of examples/, and compares the
// answers. In an answer, "..." stands for any lines. A block after `<!-- file: NAME -->` is saved under that name. A
// block after `<!-- run: COMMAND -->` is that command's input, and its comments that start with "prints" give the
// output.
#include "commands.hpp"
#include "triad/support/files.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <span>
#include <sstream>

namespace triad::testing {
namespace {

using Lines = std::vector<std::string>;

Lines linesOf(const std::string& text) {
    Lines lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line.substr(0, line.find_last_not_of(' ') + 1));
    }
    return lines;
}

bool matches(std::span<const std::string> shown, std::span<const std::string> printed) {
    if (!shown.empty() && shown[0] == "...") {
        return matches(shown.subspan(1), printed) || (!printed.empty() && matches(shown, printed.subspan(1)));
    }
    if (shown.empty() || printed.empty()) {
        return shown.empty() && printed.empty();
    }
    return shown[0] == printed[0] && matches(shown.subspan(1), printed.subspan(1));
}

struct Exchange {
    std::string command;
    std::string typed; ///< at the debugger's prompt
    Lines answer;
};

std::vector<Exchange> exchangesIn(std::span<const std::string> block) {
    std::vector<Exchange> exchanges;
    for (const std::string& line : block) {
        if (line.starts_with("$ ")) {
            exchanges.push_back({line.substr(2)});
        } else if (line.starts_with("(triad) ")) {
            exchanges.back().typed += line.substr(line.find(' ')) + '\n';
        } else {
            exchanges.back().answer.push_back(line);
        }
    }
    return exchanges;
}

/// What stands between `<!-- KEY: ` and ` -->`, if the line is such a comment.
std::optional<std::string> markedWith(std::string_view key, const std::string& line) {
    const std::string start = "<!-- " + std::string(key) + ": ";
    return line.starts_with(start) ? std::optional(line.substr(start.size(), line.rfind(' ') - start.size()))
                                   : std::nullopt;
}

std::string textOf(std::span<const std::string> block) {
    std::string text;
    for (const std::string& line : block) {
        text.append(line).append("\n");
    }
    return text;
}

void checkExample(const Scratch& folder, const std::string& command, std::span<const std::string> block) {
    constexpr std::string_view mark = "// prints ";
    std::string expected;
    for (const std::string& line : block) {
        if (const std::size_t start = line.find(mark); start != std::string::npos) {
            expected += (expected.empty() ? "" : " ") + line.substr(start + mark.size());
        }
    }
    folder.write("example", textOf(block));
    EXPECT_EQ(folder.run("{ " + command + "; } <example 2>&1 | xargs").output, expected + "\n") << textOf(block);
}

/// Returns the number of commands.
int checkConsole(const Scratch& folder, std::span<const std::string> block) {
    int count = 0;
    for (const Exchange& exchange : exchangesIn(block)) {
        folder.write("typed", exchange.typed);
        const std::string printed = folder.run("export MAKEFLAGS=; { " + exchange.command + "\n} <typed 2>&1").output;
        EXPECT_TRUE(matches(exchange.answer, linesOf(printed))) << exchange.command << " prints\n" << printed;
        ++count;
    }
    return count;
}

/// Returns the number of commands.
int follow(const std::string& path) {
    SCOPED_TRACE(path);
    const Scratch folder;
    folder.run("cp " + shellWord(projectPath("examples")) + "/* .");
    const Lines lines = linesOf(readFile(path));
    const auto isFence = [](const std::string& line) { return line.starts_with("```"); };
    int count = 0;
    for (auto opening = std::ranges::find_if(lines, isFence); opening != lines.end();) {
        const auto closing = std::find_if(opening + 1, lines.end(), isFence);
        const std::span<const std::string> block(opening + 1, closing);
        if (const auto name = markedWith("file", opening[-1])) {
            folder.write(*name, textOf(block));
        } else if (const auto command = markedWith("run", opening[-1])) {
            checkExample(folder, *command, block);
        } else if (*opening == "```console") {
            count += checkConsole(folder, block);
        }
        opening = std::find_if(closing + 1, lines.end(), isFence);
    }
    return count;
}

TEST(Documents, ShowWhatTheCommandsReallyPrint) {
    EXPECT_GT(follow(projectPath("README.md")), 3);
    int count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(projectPath("docs"))) {
        count += entry.path().extension() == ".md" ? follow(entry.path()) : 0;
    }
    EXPECT_GT(count, 15);
}

} // namespace
} // namespace triad::testing
