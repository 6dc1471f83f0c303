#include "prompt.hpp"

#include "triad/sim/debug/interruption.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <unistd.h>

namespace triad::sim {
namespace {

constexpr const char* promptText = "(triad) ";

/// The library calls back without any argument of ours, so what the callbacks need is global while a line is read.
struct Completion {
    const Prompt::Completer* completer = nullptr;
    char** line = nullptr;
    int* skipsFileNames = nullptr;
    char** (*gatherMatches)(const char* word, char* (*next)(const char* word, int count)) = nullptr;
    std::vector<std::string> matches;
} completion;

/// The library frees what this gives.
char* nextMatch(const char* /*word*/, int count) {
    const auto position = static_cast<std::size_t>(count);
    return position < completion.matches.size() ? strdup(completion.matches[position].c_str()) : nullptr;
}

char** complete(const char* word, int start, int /*end*/) {
    *completion.skipsFileNames = 1;
    const std::vector<std::string> words =
        (*completion.completer)(std::string_view(*completion.line).substr(0, static_cast<std::size_t>(start)));
    std::set<std::string> sorted;
    std::ranges::copy_if(words, std::inserter(sorted, sorted.end()),
                         [&](const std::string& each) { return each.starts_with(word) && !each.starts_with('.'); });
    completion.matches.assign(sorted.begin(), sorted.end());
    return completion.gatherMatches(word, nextMatch);
}

void setUpCompletion(void* library) {
    completion.line = static_cast<char**>(dlsym(library, "rl_line_buffer"));
    completion.skipsFileNames = static_cast<int*>(dlsym(library, "rl_attempted_completion_over"));
    completion.gatherMatches =
        reinterpret_cast<decltype(completion.gatherMatches)>(dlsym(library, "completion_matches"));
    auto* hook = static_cast<decltype(&complete)*>(dlsym(library, "rl_attempted_completion_function"));
    auto* wordEnds = static_cast<const char**>(dlsym(library, "rl_basic_word_break_characters"));
    if (completion.line != nullptr && completion.skipsFileNames != nullptr && completion.gatherMatches != nullptr &&
        hook != nullptr && wordEnds != nullptr) {
        *hook = complete;
        *wordEnds = " \t.,()[]<>=!&|^~*/%+";
    }
}

} // namespace

// The library is opened here and not linked, so that the commands start as fast, and run where it is missing.
Prompt::Prompt(Console& console, Completer completer)
    : console_(console), input_(console.input), completer_(std::move(completer)) {
    for (const char* name : {"libedit.so.2", "libedit.so.0", "libedit.3.dylib"}) {
        const bool isWanted = readEditedLine_ == nullptr && isTerminal() && isatty(STDOUT_FILENO) != 0;
        if (void* library = isWanted ? dlopen(name, RTLD_NOW) : nullptr) {
            readEditedLine_ = reinterpret_cast<decltype(readEditedLine_)>(dlsym(library, "readline"));
            remember_ = reinterpret_cast<decltype(remember_)>(dlsym(library, "add_history"));
            setUpCompletion(library);
        }
    }
}

std::optional<std::string> Prompt::readLine() {
    const bool edits = readEditedLine_ != nullptr && remember_ != nullptr;
    console_.output.finishLine();
    console_.output.flush();
    console_.errors.flush();
    if (edits) {
        forgetInterruption();
        completion.completer = &completer_;
        const std::unique_ptr<char, decltype(&std::free)> line(readEditedLine_(promptText), std::free);
        if (!line && isInterrupted()) {
            std::fputs("\n", stdout); // Ctrl-C drops the line
            return readLine();
        }
        if (line && *line != '\0') {
            remember_(line.get());
        }
        return line ? std::optional<std::string>(line.get()) : std::nullopt;
    }
    if (isTerminal()) {
        std::fputs(promptText, stderr);
    }
    std::string line;
    while (true) {
        const std::optional<char> next = input_.take(-1);
        if (next == '\n' || (!next && !line.empty() && input_.isExhausted())) {
            return line;
        }
        if (!next && (input_.isExhausted() || !isTerminal())) {
            return std::nullopt;
        }
        line += next.value_or('\r') != '\r' ? std::string(1, *next) : "";
    }
}

} // namespace triad::sim
