// The one file that includes CLI11. It splits the arguments; the values are checked here, in our own words.
#include "triad/driver/command_line.hpp"

#include "command_manual.hpp"
#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <fmt/core.h>
#include <map>
#include <unistd.h>

namespace triad::driver {
namespace {

/// Thrown once --help or --version has been answered.
struct Answered : std::exception {};

bool terminalTakesColor() {
    const char* terminal = std::getenv("TERM");
    const char* refusal = std::getenv("NO_COLOR");
    return isatty(STDERR_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb" &&
           (refusal == nullptr || *refusal == '\0');
}

std::string exampleSection(std::string_view commands) {
    std::string text = "Example:\n  ";
    for (const char character : commands) {
        text += character;
        text += character == '\n' ? "  " : "";
    }
    return text;
}

} // namespace

void printError(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

std::string join(const std::vector<std::string_view>& words, std::string_view separator) {
    std::string text;
    for (const std::string_view word : words) {
        text += text.empty() ? "" : separator;
        text += word;
    }
    return text;
}

enum class Color : std::uint8_t { Auto, Always, Never };

struct CommandLine::State {
    struct Binding {
        Handler handler;
        std::size_t valuesTaken = 0;
    };

    CommandInfo info;
    std::vector<std::string> arguments;
    CLI::App app;
    std::map<const CLI::Option*, Binding> bindings;
    std::map<std::string, std::string> aliases;
    Color color = Color::Auto;
    bool hidesWarnings = false;
    WarningPolicy warningPolicy = WarningPolicy::Show;
    SourceSet sources;
    std::optional<Diagnostics> diagnostics;

    void bind(CLI::Option* option, Handler handler) { bindings[option] = {std::move(handler)}; }

    /// CLI11 takes its arguments last first.
    std::vector<std::string> argumentsToParse() const {
        std::vector<std::string> spelt = arguments;
        for (auto argument = spelt.begin(); argument != spelt.end() && *argument != "--"; ++argument) {
            if (const auto alias = aliases.find(*argument); alias != aliases.end()) {
                *argument = alias->second;
            } else if (const auto joined = aliases.find(argument->substr(0, 3));
                       joined != aliases.end() && argument->starts_with("-M")) {
                *argument = joined->second + "=" + argument->substr(3); // as in -MFprog.d
            }
        }
        return {spelt.rbegin(), spelt.rend()};
    }

    std::string describeUnknownOption(const std::string& argument) const {
        NearestName nearest(argument.substr(0, argument.find('=')));
        for (const CLI::Option* option : app.get_options()) {
            for (const std::string& longName : option->get_lnames()) {
                nearest.consider("--" + longName);
            }
        }
        return fmt::format("unknown option '{}'{}", argument, nearest.suggestion());
    }

    void refuseLeftovers() const {
        std::vector<std::string> leftovers = app.remaining();
        std::erase(leftovers, "--");
        for (const std::string& argument : leftovers) {
            if (argument.size() > 1 && argument.front() == '-') {
                throw UsageError(describeUnknownOption(argument));
            }
        }
        if (!leftovers.empty()) {
            throw UsageError(fmt::format("unexpected argument '{}': {} takes one file", leftovers.front(), info.name));
        }
    }

    std::vector<OptionSummary> summaries() const {
        std::vector<OptionSummary> all;
        for (const CLI::Option* option : app.get_options()) {
            if (!option->get_group().empty()) {
                OptionSummary& summary = all.emplace_back(
                    OptionSummary{{},
                                  option->get_positional() ? option->get_name() : option->get_type_name(),
                                  option->get_description()});
                std::ranges::for_each(option->get_snames(),
                                      [&](const std::string& name) { summary.names.push_back("-" + name); });
                std::ranges::for_each(option->get_lnames(),
                                      [&](const std::string& name) { summary.names.push_back("--" + name); });
            }
        }
        return all;
    }

    void callHandlers() {
        for (const CLI::Option* option : app.parse_order()) {
            Binding& binding = bindings.at(option);
            try {
                binding.handler(option->results().at(binding.valuesTaken++));
            } catch (const UsageError& mistake) {
                throw UsageError(fmt::format("{}: {}", option->get_name(), mistake.what()));
            }
        }
    }
};

CommandLine::CommandLine(const CommandInfo& info, std::vector<std::string> arguments)
    : state_(std::make_unique<State>()) {
    state_->info = info;
    state_->arguments = std::move(arguments);
    CLI::App& app = state_->app;
    app.name(std::string(info.name))->description(std::string(info.summary))->footer(exampleSection(info.example));
    app.allow_extras();
    app.set_help_flag("-h,--help", "Show this help");
    app.set_version_flag("--version", fmt::format("{} (Triad) {}\n", info.name, TRIAD_VERSION))
        ->description("Show the version");
    app.get_formatter()->column_width(34);
    app.get_formatter()->label("REQUIRED", "");

    choice<Color>("--color", state_->color, {{"auto", Color::Auto}, {"always", Color::Always}, {"never", Color::Never}},
                  "When to colour diagnostics, written --color=WHEN; alone, always");
    alias("--color", "--color=always");
}

CommandLine::~CommandLine() = default;

void CommandLine::flag(std::string_view names, bool& target, std::string_view help) {
    const auto set = [&target] { target = true; };
    flag(names, set, help);
}

void CommandLine::flag(std::string_view names, std::function<void()> action, std::string_view help) {
    CLI::Option* added = state_->app.add_flag(std::string(names))->description(std::string(help));
    state_->bind(added, [action = std::move(action)](const std::string& value) {
        if (value != "true") {
            throw UsageError("takes no value");
        }
        action();
    });
}

void CommandLine::option(std::string_view names, std::string_view valueName, Handler handler, std::string_view help) {
    CLI::Option* added = state_->app.add_option(std::string(names))->description(std::string(help));
    added->type_name(std::string(valueName))->take_all();
    state_->bind(added, std::move(handler));
}

void CommandLine::option(std::string_view names, std::string_view valueName, std::string& target,
                         std::string_view help) {
    const auto store = [&target](const std::string& value) { target = value; };
    option(names, valueName, store, help);
}

void CommandLine::option(std::string_view names, std::string_view valueName, std::optional<std::string>& target,
                         std::string_view help) {
    const auto store = [&target](const std::string& value) { target = value; };
    option(names, valueName, store, help);
}

void CommandLine::option(std::string_view names, std::string_view valueName, std::vector<std::string>& target,
                         std::string_view help) {
    const auto append = [&target](const std::string& value) { target.push_back(value); };
    option(names, valueName, append, help);
}

void CommandLine::oneOf(std::string_view names, const std::vector<std::string_view>& words,
                        std::function<void(std::size_t)> store, std::string_view help) {
    const auto select = [words, store = std::move(store)](const std::string& value) {
        const auto found = std::find(words.begin(), words.end(), value);
        if (found == words.end()) {
            throw UsageError(fmt::format("'{}' is not one of {}", value, join(words, ", ")));
        }
        store(static_cast<std::size_t>(found - words.begin()));
    };
    option(names, join(words, "|"), select, help);
}

std::uint64_t CommandLine::parseNumber(std::string_view text, std::uint64_t least, std::uint64_t most) {
    const std::optional<std::uint64_t> value =
        text.starts_with("0x") ? parseUnsigned(text.substr(2), 16) : parseUnsigned(text);
    if (!value || *value < least || *value > most) {
        throw UsageError(fmt::format("'{}' is not a number from {} to {}", text, least, most));
    }
    return *value;
}

void CommandLine::positional(std::string_view name, std::string& target, std::string_view help) {
    CLI::Option* added = state_->app.add_option(std::string(name))->description(std::string(help))->required();
    state_->bind(added, [&target](const std::string& value) { target = value; });
}

void CommandLine::positional(std::string_view name, std::vector<std::string>& target, std::string_view help) {
    CLI::Option* added = state_->app.add_option(std::string(name))->description(std::string(help))->required();
    state_->bind(added->expected(1, -1)->allow_extra_args()->take_all(),
                 [&target](const std::string& value) { target.push_back(value); });
}

void CommandLine::alias(std::string_view spelling, std::string_view meaning) {
    state_->aliases.emplace(spelling, meaning);
}

void CommandLine::printsWithoutFile(std::string_view option, const std::vector<std::string_view>& inputExtensions) {
    std::vector<std::string>& arguments = state_->arguments;
    for (auto argument = arguments.begin(); argument != arguments.end(); ++argument) {
        const auto next = argument + 1;
        if (*argument == option && (next == arguments.end() || next->starts_with('-') ||
                                    std::ranges::count(inputExtensions, extensionOf(*next)) > 0)) {
            *argument += "=-";
        }
    }
}

void CommandLine::warningOptions() {
    flag("-w", state_->hidesWarnings, "Show no warnings");
    using enum WarningPolicy;
    choice<WarningPolicy>("-W", state_->warningPolicy,
                          {{"error", AsErrors}, {"error=all", AllAsErrors}, {"no-error", Show}},
                          "-Werror makes warnings errors, except advisory ones; -Werror=all includes those");
    // Every warning is on already, but makefiles pass these out of habit.
    state_->bind(state_->app.add_flag("--all-warnings")->group(""), [](const std::string&) {});
    alias("-Wall", "--all-warnings");
    alias("-Wextra", "--all-warnings");
}

bool CommandLine::hidesWarnings() const {
    return state_->hidesWarnings;
}

void CommandLine::parse() {
    if (const auto& words = state_->arguments;
        words.size() == 1 && (words[0] == "--manual" || words[0] == "--completion")) {
        writeFile("-", (words[0] == "--manual" ? writeManual : writeCompletion)(state_->info, state_->summaries()));
        throw Answered();
    }
    try {
        state_->app.parse(state_->argumentsToParse());
    } catch (const CLI::CallForHelp&) {
        writeFile("-", state_->app.help());
        throw Answered();
    } catch (const CLI::CallForVersion& version) {
        writeFile("-", version.what());
        throw Answered();
    } catch (const CLI::RequiredError&) {
        state_->refuseLeftovers();
        throw UsageError("no input file");
    } catch (const CLI::ArgumentMismatch&) {
        throw UsageError(fmt::format("'{}' needs a value after it", state_->arguments.back()));
    } catch (const CLI::ParseError& mistake) {
        throw UsageError(mistake.what());
    }
    state_->refuseLeftovers();
    state_->callHandlers();
}

std::vector<std::string> CommandLine::wordsAfterDashes() const {
    const std::vector<std::string>& words = state_->arguments;
    const auto dashes = std::ranges::find(words, "--");
    return {dashes == words.end() ? dashes : dashes + 1, words.end()};
}

std::string_view CommandLine::name() const {
    return state_->info.name;
}

SourceSet& CommandLine::sources() {
    return state_->sources;
}

Diagnostics& CommandLine::diagnostics() {
    if (!state_->diagnostics) {
        state_->diagnostics.emplace(state_->sources,
                                    state_->hidesWarnings ? WarningPolicy::Hide : state_->warningPolicy);
    }
    return *state_->diagnostics;
}

void CommandLine::showDiagnostics() {
    if (!diagnostics().all().empty()) {
        const bool inColor = state_->color == Color::Auto ? terminalTakesColor() : state_->color == Color::Always;
        printError(diagnostics().render(name(), inColor));
    }
    state_->diagnostics.reset();
}

void CommandLine::save(const std::vector<OutputFile>& files, const std::string& otherInput) {
    for (const OutputFile& output : files) {
        const auto isReplaced = [&](const auto& source) {
            return isSameFile(source->name() == "<stdin>" ? "/dev/stdin" : source->name(), output.path);
        };
        if (output.path != "-" &&
            (isSameFile(otherInput, output.path) || std::ranges::any_of(sources().files(), isReplaced))) {
            throw Error(fmt::format("writing '{}' would replace the input; name another file with -o", output.path));
        }
    }
    for (const OutputFile& output : files) {
        writeFile(output);
    }
}

int runCommand(const CommandInfo& info, int argc, const char* const* argv,
               const std::function<ExitStatus(CommandLine&)>& body) {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);

    CommandLine line(info, {argv + std::min(argc, 1), argv + argc});
    ExitStatus status = ExitStatus::Success;
    try {
        status = body(line);
    } catch (const Answered&) {
        status = ExitStatus::Success;
    } catch (const UsageError& mistake) {
        printError(fmt::format("{0}: error: {1}\nTry '{0} --help' for the options.\n", info.name, mistake.what()));
        status = ExitStatus::BadUsage;
    } catch (const Error& failure) {
        line.diagnostics().report(failure);
    } catch (const std::bad_alloc&) {
        line.diagnostics().report(Error("out of memory"));
    } catch (const std::exception& defect) {
        line.diagnostics().report(Error(fmt::format("internal error: {}", defect.what())));
    }
    if (status == ExitStatus::Success && line.diagnostics().hasErrors()) {
        status = ExitStatus::BadInput;
    }
    line.showDiagnostics();
    return static_cast<int>(status);
}

} // namespace triad::driver
