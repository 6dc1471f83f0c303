// The table of commands, and the loop that reads them.
#include "debugger.hpp"

#include "completion.hpp"
#include "prompt.hpp"
#include "session.hpp"
#include "triad/sim/debug/interruption.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <span>

namespace triad::sim {
namespace {

using Text = std::string_view;

struct Command {
    Text names; ///< the full one, then the short ones
    Text argument;
    Text help;
    void (*obey)(Session& session, Text argument); ///< null for `quit`
    bool repeats = false;                          ///< whether an empty line at a terminal does it again
    bool yieldsPrefixes = false;                   ///< whether a prefix that suits another command too means that one
};

template <Stride Length>
void forward(Session& session, Text count) {
    session.goForward(Length, count);
}

template <Stride Length>
void back(Session& session, Text count) {
    session.goBack(Length, count);
}

template <void (Session::*Action)(Text)>
void passOn(Session& session, Text argument) {
    (session.*Action)(argument);
}

void showHelp(Session& session, Text topic);

constexpr Command repeating(Command command) {
    command.repeats = true;
    return command;
}

/// `u` and `dis` have always meant `up` and `disassemble`, so `until` and `disable` leave those to them.
constexpr Command yielding(Command command) {
    command.yieldsPrefixes = true;
    return command;
}

template <bool IsTemporary>
void setBreakpoint(Session& session, Text request) {
    session.say(session.stops().addBreakpoint(request, IsTemporary, session.values()));
}

template <bool IsEnabled>
void setEnabled(Session& session, Text numbers) {
    session.say(session.stops().setEnabled(numbers, IsEnabled));
}

constexpr Command commands[] = {
    {"break b", "[WHERE] [if COND]", "Stop at a LINE, FILE:LINE, function, label or *ADDRESS", setBreakpoint<false>},
    {"tbreak", "[WHERE] [if COND]", "The same, but only once", setBreakpoint<true>},
    {"watch", "EXPR [if COND]", "Stop when it changes",
     [](Session& session, Text request) { session.say(session.stops().addWatchpoint(request, session.values())); }},
    yielding(
        {"condition", "N [COND]", "Give a breakpoint a condition, or take it away",
         [](Session& session, Text request) { session.say(session.stops().setCondition(request, session.values())); }}),
    {"delete", "[N...]", "Remove breakpoints and watchpoints, by default all",
     [](Session& session, Text numbers) { session.say(session.stops().remove(numbers)); }},
    yielding({"disable", "[N...]", "Switch them off", setEnabled<false>}),
    {"enable", "[N...]", "Switch them on again", setEnabled<true>},
    repeating({"continue c g", "[N]", "Go on to the next stop", forward<Stride::Unbounded>}),
    {"run r", "", "Start again, and go on to the first stop", [](Session& session, Text) { session.restart(); }},
    yielding({"start", "", "Start again, and stop at the entry", [](Session& session, Text) { session.goToEntry(); }}),
    repeating({"step s", "[N]", "Go to the next line, into calls", forward<Stride::Line>}),
    repeating({"next n", "[N]", "Go to the next line, over calls", forward<Stride::LineOverCalls>}),
    repeating({"stepi si", "[N]", "Run one instruction", forward<Stride::Instruction>}),
    repeating({"nexti ni", "[N]", "Run one instruction, or one whole call", forward<Stride::InstructionOverCalls>}),
    repeating(yielding({"until", "[WHERE]", "Go on to a later line, or to a place in this call",
                        [](Session& session, Text where) { session.goUntil(where, false); }})),
    repeating({"advance", "WHERE", "Go on to a place, also in a function that this one calls",
               [](Session& session, Text where) { session.goUntil(where, true); }}),
    repeating(
        {"finish fin", "", "Go on until this function returns, and show its result", forward<Stride::OutOfFrame>}),
    repeating({"reverse-continue rc", "[N]", "Go back to the last stop", back<Stride::Unbounded>}),
    repeating({"reverse-step rs", "[N]", "Go back one line, into calls", back<Stride::Line>}),
    repeating({"reverse-next rn", "[N]", "Go back one line, over calls", back<Stride::LineOverCalls>}),
    repeating({"reverse-stepi rsi", "[N]", "Go back one instruction", back<Stride::Instruction>}),
    {"print p", "[/F] EXPR,...", "Show values; F is x, d, u, o, t (binary), c or s", passOn<&Session::print>},
    yielding({"display", "[/F] [EXPR]", "Show a value at every stop", passOn<&Session::display>}),
    yielding({"undisplay", "[N...]", "No longer do so", passOn<&Session::undisplay>}),
    yielding({"set", "var PLACE = EXPR", "Change a variable or a register", passOn<&Session::assign>}),
    {"x", "/NF ADDRESS", "Show N words, or bytes with b; F is as for print, or i for code", passOn<&Session::examine>},
    {"dump d memory", "A[,B|,+N]", "Show memory from an address or a name; x without a format does too",
     passOn<&Session::dump>},
    {"registers regs flags", "", "Show the registers and the flags",
     [](Session& session, Text) { session.showInformation("registers"); }},
    {"info i", "TOPIC", "Show locals, globals, registers, breakpoints, display or time",
     passOn<&Session::showInformation>},
    {"backtrace bt where", "", "Show the calls that are under way",
     [](Session& session, Text) { session.showBacktrace(); }},
    {"frame f", "[N]", "Look at one of those calls", passOn<&Session::selectFrame>},
    {"up", "[N]", "Look at its caller",
     [](Session& session, Text count) { session.moveThroughFrames(session.countIn(count)); }},
    {"down", "[N]", "Look at its callee",
     [](Session& session, Text count) { session.moveThroughFrames(-session.countIn(count)); }},
    {"list l", "[WHERE]", "Show the source", passOn<&Session::list>},
    {"disassemble disas", "[ADDRESS]", "Show the instructions", passOn<&Session::disassemble>},
    {"help h ?", "[COMMAND]", "Show this list", showHelp},
    {"quit q exit", "", "Leave", nullptr},
};

Text fullNameOf(const Command& command) {
    return command.names.substr(0, command.names.find(' '));
}

const Command& commandNamed(Text word) {
    NearestName nearest(word);
    for (const Command& command : commands) {
        const std::vector<Text> names = splitAt(command.names, ' ');
        if (std::ranges::count(names, word) > 0) {
            return command;
        }
        nearest.consider(names[0]);
    }
    for (const bool yields : {false, true}) {
        const auto isAbbreviated = [&](const Command& command) {
            return command.names.starts_with(word) && (yields || !command.yieldsPrefixes);
        };
        if (std::ranges::count_if(commands, isAbbreviated) == 1) {
            return *std::ranges::find_if(commands, isAbbreviated);
        }
    }
    throw Error(
        fmt::format("there is no command '{}'{}", word, nearest.best() ? nearest.suggestion() : "; 'help' lists them"));
}

void showHelp(Session& session, Text topic) {
    for (const Command& command :
         topic.empty() ? std::span<const Command>(commands) : std::span(&commandNamed(topic), 1)) {
        const Text name = fullNameOf(command);
        const std::string usage = fmt::format("{} {}", name, command.argument);
        session.say(fmt::format("{:<25}{:<12}{}\n", usage, trim(command.names.substr(name.size())), command.help));
    }
}

/// A format may follow it without a blank, as in `p/x`.
Text firstWordOf(Text line) {
    return line.substr(0, line.find_first_of(" \t/", 1));
}

/// What the word that is being typed may become, after the words that stand before it on the line.
std::vector<std::string> completionsAfter(Text before, const Session& session) {
    std::vector<std::string> words;
    const Text first = firstWordOf(trim(before));
    if (first.empty() || first == "help" || first == "h") {
        std::ranges::for_each(commands, [&](const Command& each) { words.emplace_back(fullNameOf(each)); });
        return words;
    }
    if (first == "info" || first == "i") {
        return {"breakpoints", "display", "globals", "locals", "registers", "time"};
    }
    return completeName(before, session.values());
}

/// Returns false for `quit`. `lastMotion` is what an empty line does.
bool obey(Session& session, Text line, std::string& lastMotion, bool remembersMotion) {
    const Text word = firstWordOf(line);
    const Text argument = trim(line.substr(word.size()));
    const Command& command = commandNamed(word);
    if (command.argument.empty() && !argument.empty()) {
        throw Error(fmt::format("'{}' takes nothing after it", word));
    }
    if (command.repeats && remembersMotion) {
        lastMotion = line;
    }
    if (command.obey != nullptr) {
        command.obey(session, argument);
    }
    return command.obey != nullptr;
}

} // namespace

ExitStatus debug(const MachineFactory& makeMachine, const RunSettings& settings, Console& console) {
    Session session(makeMachine, settings, console);
    Prompt prompt(console, [&](Text before) { return completionsAfter(before, session); });
    std::string lastMotion = "step"; // in a script, an empty line is always that
    ExitStatus status = ExitStatus::Success;
    for (auto line = prompt.readLine(); line; line = prompt.readLine()) {
        try {
            forgetInterruption();
            const std::string typed = trim(*line).empty() ? lastMotion : std::string(trim(*line));
            if (!typed.starts_with('#') && !obey(session, typed, lastMotion, prompt.isTerminal())) {
                break;
            }
        } catch (const Error& mistake) {
            console.errors.write(printable(fmt::format("error: {}", mistake.what())) + '\n');
            status = prompt.isTerminal() ? status : ExitStatus::BadInput;
        }
    }
    const Machine& machine = session.machine();
    console.errors.write(settings.showsStatistics ? machine.statistics() + '\n' : "");
    console.output.flush();
    console.errors.flush();
    const bool isOutOfSteps = machine.state() == State::Running && machine.steps() == settings.maxSteps;
    return machine.state() == State::Faulted || isOutOfSteps ? ExitStatus::Fault : status;
}

} // namespace triad::sim
