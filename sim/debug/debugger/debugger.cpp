// The table of commands, and the loop that reads them.
#include "debugger.hpp"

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

constexpr Command commands[] = {
    {"break b", "[WHERE]", "Stop at a LINE, FILE:LINE, function, label or *ADDRESS", passOn<&Session::setBreakpoint>},
    {"watch", "VARIABLE", "Stop when it changes", passOn<&Session::watch>},
    {"delete", "[N]", "Remove one breakpoint or watchpoint, or all", passOn<&Session::remove>},
    {"continue c g", "[N]", "Go on to the next stop", forward<Stride::Unbounded>},
    {"run r", "", "Start again, and go on to the first stop", [](Session& session, Text) { session.restart(); }},
    {"step s", "[N]", "Go to the next line, into calls; an empty line does too", forward<Stride::Line>},
    {"next n", "[N]", "Go to the next line, over calls", forward<Stride::LineOverCalls>},
    {"stepi si", "[N]", "Run one instruction", forward<Stride::Instruction>},
    {"nexti ni", "[N]", "Run one instruction, or one whole call", forward<Stride::InstructionOverCalls>},
    {"finish fin", "", "Go on until this function returns", forward<Stride::OutOfFrame>},
    {"reverse-continue rc", "[N]", "Go back to the last stop", back<Stride::Unbounded>},
    {"reverse-step rs", "[N]", "Go back one line, into calls", back<Stride::Line>},
    {"reverse-next rn", "[N]", "Go back one line, over calls", back<Stride::LineOverCalls>},
    {"reverse-stepi rsi", "[N]", "Go back one instruction", back<Stride::Instruction>},
    {"print p", "VARIABLE,...", "Show a variable, an element such as a[i], or *pointer", passOn<&Session::print>},
    {"dump d x memory", "A[,B|,+N]", "Show memory from an address or a name", passOn<&Session::dump>},
    {"registers regs flags", "", "Show the registers and the flags",
     [](Session& session, Text) { session.showInformation("registers"); }},
    {"info i", "TOPIC", "Show locals, registers, breakpoints or time", passOn<&Session::showInformation>},
    {"backtrace bt where", "", "Show the calls that are under way",
     [](Session& session, Text) { session.showBacktrace(); }},
    {"frame f", "[N]", "Look at one of those calls",
     [](Session& session, Text number) { session.selectFrame(countIn(number, session.frameNumber())); }},
    {"up", "[N]", "Look at its caller",
     [](Session& session, Text count) { session.moveThroughFrames(countIn(count)); }},
    {"down", "[N]", "Look at its callee",
     [](Session& session, Text count) { session.moveThroughFrames(-countIn(count)); }},
    {"list l", "[WHERE]", "Show the source", passOn<&Session::list>},
    {"disassemble disas", "[ADDRESS]", "Show the instructions", passOn<&Session::disassemble>},
    {"help h ?", "[COMMAND]", "Show this list", showHelp},
    {"quit q exit", "", "Leave", nullptr},
};

const Command& commandNamed(Text word) {
    NearestName nearest(word);
    for (const Command& command : commands) {
        const std::vector<Text> names = splitAt(command.names, ' ');
        if (std::ranges::count(names, word) > 0) {
            return command;
        }
        nearest.consider(names[0]);
    }
    const auto isAbbreviated = [&](const Command& command) { return command.names.starts_with(word); };
    if (std::ranges::count_if(commands, isAbbreviated) == 1) {
        return *std::ranges::find_if(commands, isAbbreviated);
    }
    throw Error(
        fmt::format("there is no command '{}'{}", word, nearest.best() ? nearest.suggestion() : "; 'help' lists them"));
}

void showHelp(Session& session, Text topic) {
    for (const Command& command :
         topic.empty() ? std::span<const Command>(commands) : std::span(&commandNamed(topic), 1)) {
        const std::size_t blank = std::min(command.names.find(' '), command.names.size());
        const std::string usage = fmt::format("{} {}", command.names.substr(0, blank), command.argument);
        session.say(fmt::format("{:<23}{:<12}{}\n", usage, trim(command.names.substr(blank)), command.help));
    }
}

/// Returns false for `quit`.
bool obey(Session& session, Text line) {
    const Text word = line.substr(0, line.find_first_of(" \t"));
    const Text argument = trim(line.substr(word.size()));
    const Command& command = commandNamed(word.empty() ? "step" : word);
    if (command.argument.empty() && !argument.empty()) {
        throw Error(fmt::format("'{}' takes nothing after it", word));
    }
    if (command.obey != nullptr) {
        command.obey(session, argument);
    }
    return command.obey != nullptr;
}

} // namespace

ExitStatus debug(const MachineFactory& makeMachine, const RunSettings& settings, Console& console) {
    Prompt prompt(console);
    Session session(makeMachine, settings, console);
    ExitStatus status = ExitStatus::Success;
    for (auto line = prompt.readLine(); line; line = prompt.readLine()) {
        try {
            forgetInterruption();
            if (!trim(*line).starts_with('#') && !obey(session, trim(*line))) {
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
