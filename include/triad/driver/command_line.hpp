// What the `main` of every command shares: reading options, showing diagnostics, and the exit status.
// CLI11 does the parsing, behind this interface so that only one file pays for compiling it.
#pragma once

#include "triad/support/diagnostics.hpp"
#include "triad/support/files.hpp"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace triad::driver {

/// A mistake on the command line. It ends the command with ExitStatus::BadUsage.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct CommandInfo {
    std::string_view name;
    std::string_view summary;
    std::string_view example; ///< whole commands, one a line
};

template <class Value>
struct Choice {
    std::string_view name;
    Value value;
};

/// `names` is a list such as "-o,--output". Options may stand anywhere and be repeated; they take effect from left to
/// right, so the last one wins. Every command has --help, --version and --color.
class CommandLine {
public:
    /// Is given each value of its option. It may throw UsageError, whose message then follows the option's name.
    using Handler = std::function<void(const std::string& value)>;

    CommandLine(const CommandInfo& info, std::vector<std::string> arguments);
    ~CommandLine();

    void flag(std::string_view names, bool& target, std::string_view help);
    void flag(std::string_view names, std::function<void()> action, std::string_view help);

    void option(std::string_view names, std::string_view valueName, Handler handler, std::string_view help);
    void option(std::string_view names, std::string_view valueName, std::string& target, std::string_view help);
    void option(std::string_view names, std::string_view valueName, std::optional<std::string>& target,
                std::string_view help);
    /// Collects every value, in order.
    void option(std::string_view names, std::string_view valueName, std::vector<std::string>& target,
                std::string_view help);

    /// A decimal or 0x number. The target is an integer or an optional one, wide enough for `most`.
    template <class Target>
    void number(std::string_view names, Target& target, std::uint64_t least, std::uint64_t most,
                std::string_view help) {
        const auto store = [&target, least, most](const std::string& text) {
            assign(target, parseNumber(text, least, most));
        };
        option(names, "N", store, help);
    }

    /// One of a few words, as in `choice<Radix>("-f", radix, {{"d", Radix::Decimal}, {"x", Radix::Hex}}, "...")`.
    template <class Value, class Target>
    void choice(std::string_view names, Target& target, std::vector<Choice<Value>> choices, std::string_view help) {
        std::vector<std::string_view> words;
        words.reserve(choices.size());
        for (const Choice<Value>& each : choices) {
            words.push_back(each.name);
        }
        const auto store = [&target, choices](std::size_t index) { target = choices[index].value; };
        oneOf(names, words, store, help);
    }

    /// An argument that must be there.
    void positional(std::string_view name, std::string& target, std::string_view help);
    /// One or more of them.
    void positional(std::string_view name, std::vector<std::string>& target, std::string_view help);

    /// Reads the argument `spelling` as if it were `meaning`, which is how an option's value is made optional.
    void alias(std::string_view spelling, std::string_view meaning);
    /// Reads an option that takes a file as `option=-`, unless a name follows that has none of the input's extensions.
    void printsWithoutFile(std::string_view option, const std::vector<std::string_view>& inputExtensions);
    /// Adds -w and -Werror, which govern diagnostics().
    void warningOptions();
    /// Whether -w was given.
    bool hidesWarnings() const;

    /// Fills in the targets. Throws UsageError; after --help or --version it unwinds to runCommand().
    void parse();

    /// Those that follow `--`. They count among the positional ones too.
    std::vector<std::string> wordsAfterDashes() const;
    std::string_view name() const;
    SourceSet& sources();
    /// For use after parse(). Whatever is reported here is shown when the command ends.
    Diagnostics& diagnostics();
    /// Shows and forgets the diagnostics so far, so that warnings come before a program's output.
    void showDiagnostics();
    /// Writes the files. Throws Error, before writing any, if one of them is among the sources or is `otherInput`.
    void save(const std::vector<OutputFile>& files, const std::string& otherInput = {});

private:
    struct State;

    void oneOf(std::string_view names, const std::vector<std::string_view>& words,
               std::function<void(std::size_t)> store, std::string_view help);
    static std::uint64_t parseNumber(std::string_view text, std::uint64_t least, std::uint64_t most);

    template <class Integer>
    static void assign(Integer& target, std::uint64_t value) {
        target = static_cast<Integer>(value);
    }
    template <class Integer>
    static void assign(std::optional<Integer>& target, std::uint64_t value) {
        target = static_cast<Integer>(value);
    }

    std::unique_ptr<State> state_;
};

/// Writes to standard error. A failure there has nowhere to be reported, so it is ignored.
void printError(std::string_view text);
std::string join(const std::vector<std::string_view>& words, std::string_view separator);

/// The whole of a `main`. The body declares its options, calls parse() and does its work. An Error that it throws or
/// reports gives ExitStatus::BadInput. A closed pipe or a full disk fails the write instead of killing the process.
int runCommand(const CommandInfo& info, int argc, const char* const* argv,
               const std::function<ExitStatus(CommandLine&)>& body);

} // namespace triad::driver
