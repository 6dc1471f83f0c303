#include "terminal.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <termios.h>
#include <unistd.h>

namespace triad::sim {
namespace {

/// The signals that end or suspend a process. Ctrl-C is not among them, as it ends a run in the ordinary way.
constexpr std::array watchedSignals{SIGHUP,  SIGQUIT, SIGTERM, SIGPIPE, SIGALRM, SIGXCPU, SIGXFSZ, SIGUSR1,
                                    SIGUSR2, SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGTSTP};

/// A signal handler can reach only what is global.
struct ChangedTerminal {
    int descriptor = -1;
    termios original{};
    termios keyMode{};
    std::array<struct sigaction, watchedSignals.size()> earlierActions{};
} changed;

void applySettings(const termios& settings) {
    if (tcgetpgrp(changed.descriptor) == getpgrp() || tcgetpgrp(changed.descriptor) < 0) {
        tcsetattr(changed.descriptor, TCSANOW, &settings);
    }
}

/// Restores the terminal, and lets the signal do what it would have done. After Ctrl-Z and `fg` the handler goes on.
void onSignal(int signal) {
    const int earlierError = errno;
    applySettings(changed.original);
    struct sigaction usual {};
    struct sigaction own {};
    usual.sa_handler = SIG_DFL;
    sigaction(signal, &usual, &own);
    std::raise(signal);
    sigaction(signal, &own, nullptr);
    applySettings(changed.keyMode);
    errno = earlierError;
}

} // namespace

bool enterKeyMode(int descriptor) {
    const bool isInBackground = tcgetpgrp(descriptor) >= 0 && tcgetpgrp(descriptor) != getpgrp();
    if (changed.descriptor >= 0 || isInBackground || tcgetattr(descriptor, &changed.original) != 0) {
        return changed.descriptor == descriptor;
    }
    changed.descriptor = descriptor;
    changed.keyMode = changed.original;
    changed.keyMode.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
    changed.keyMode.c_cc[VMIN] = 1;
    changed.keyMode.c_cc[VTIME] = 0;

    struct sigaction action {};
    action.sa_handler = onSignal;
    action.sa_flags = SA_NODEFER | SA_RESTART;
    for (std::size_t index = 0; index < watchedSignals.size(); ++index) {
        sigaction(watchedSignals[index], nullptr, &changed.earlierActions[index]);
        if (changed.earlierActions[index].sa_handler == SIG_DFL) {
            sigaction(watchedSignals[index], &action, nullptr);
        }
    }
    std::atexit(leaveKeyMode); // for a host that makes a machine without runProgram()
    applySettings(changed.keyMode);
    return true;
}

void leaveKeyMode() {
    if (changed.descriptor < 0) {
        return;
    }
    applySettings(changed.original);
    for (std::size_t index = 0; index < watchedSignals.size(); ++index) {
        sigaction(watchedSignals[index], &changed.earlierActions[index], nullptr);
    }
    changed.descriptor = -1;
}

} // namespace triad::sim
