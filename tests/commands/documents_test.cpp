// Types what the README and the manual show in their `console` blocks, in a copy of examples/, and compares the
// answers. A block behind `<!-- file: NAME -->` is saved under that name. In an answer, "..." stands for any lines.
#include "commands.hpp"
#include "triad/support/files.hpp"

#include <algorithm>
#include <filesystem>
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

/// Gives the number of commands.
int follow(const std::string& path) {
    constexpr std::string_view fileMark = "<!-- file: ";
    const Scratch folder;
    folder.run("cp " + shellWord(projectPath("examples")) + "/* .");
    const Lines lines = linesOf(readFile(path));
    const auto isFence = [](const std::string& line) { return line.starts_with("```"); };
    int count = 0;
    for (auto opening = std::ranges::find_if(lines, isFence); opening != lines.end();) {
        const auto closing = std::find_if(opening + 1, lines.end(), isFence);
        if (const std::string& before = opening[-1]; before.starts_with(fileMark)) {
            std::string text;
            std::for_each(opening + 1, closing, [&](const std::string& line) { text.append(line).append("\n"); });
            folder.write(before.substr(fileMark.size(), before.rfind(' ') - fileMark.size()), text);
        }
        for (const Exchange& exchange :
             *opening == "```console" ? exchangesIn({opening + 1, closing}) : std::vector<Exchange>()) {
            folder.write("typed", exchange.typed);
            const std::string printed =
                folder.run("export MAKEFLAGS=; { " + exchange.command + "\n} <typed 2>&1").output;
            EXPECT_TRUE(matches(exchange.answer, linesOf(printed))) << path << ": " << exchange.command << " prints\n"
                                                                    << printed;
            ++count;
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
