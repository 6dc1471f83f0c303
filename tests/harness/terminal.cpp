#include "harness/terminal.hpp"

#include <array>
#include <csignal>
#include <poll.h>
#include <pty.h>
#include <stdexcept>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

namespace triad::testing {
namespace {

/// Only a test that has failed waits this long.
constexpr int patienceInMilliseconds = 60'000;
constexpr int statusOfSignals = 128;

} // namespace

Terminal::Terminal(const Scratch& scratch, std::string_view command) {
    const std::string line = scratch.shellLineFor("TERM=dumb exec " + std::string(command));
    winsize size{.ws_row = 24, .ws_col = 200};
    if (openpty(&master_, &slave_, nullptr, nullptr, &size) != 0) {
        throw std::runtime_error("there is no pseudo-terminal");
    }
    child_ = fork();
    if (child_ == 0) {
        close(master_);
        login_tty(slave_);
        std::signal(SIGINT, SIG_DFL); // which a test that runs in the background inherits as ignored
        execl("/bin/sh", "sh", "-c", line.c_str(), nullptr);
        _exit(EXIT_FAILURE);
    }
}

Terminal::~Terminal() {
    if (child_ > 0) {
        kill(child_, SIGKILL);
        waitpid(child_, nullptr, 0);
    }
    close(master_);
    close(slave_);
}

void Terminal::type(std::string_view keys) const {
    if (write(master_, keys.data(), keys.size()) != std::ssize(keys)) {
        throw std::runtime_error("the terminal takes no keys");
    }
}

std::string Terminal::waitFor(std::string_view text) {
    while (unread_.find(text) == std::string::npos) {
        pollfd request{.fd = master_, .events = POLLIN};
        std::array<char, 4096> buffer{};
        const ssize_t count =
            poll(&request, 1, patienceInMilliseconds) > 0 ? read(master_, buffer.data(), buffer.size()) : 0;
        if (count <= 0) {
            throw std::runtime_error("'" + std::string(text) + "' does not appear after:\n" + unread_);
        }
        unread_.append(buffer.data(), static_cast<std::size_t>(count));
    }
    std::string seen = unread_.substr(0, unread_.find(text) + text.size());
    unread_.erase(0, seen.size());
    return seen;
}

bool Terminal::isInLineMode() const {
    termios settings{};
    tcgetattr(slave_, &settings);
    return (settings.c_lflag & ICANON) != 0 && (settings.c_lflag & ECHO) != 0;
}

void Terminal::sendSignal(int signal) const {
    kill(child_, signal);
}

int Terminal::waitForExit() {
    int status = 0;
    for (int waited = 0; waitpid(child_, &status, WNOHANG) == 0; ++waited) {
        if (waited > patienceInMilliseconds) {
            throw std::runtime_error("the command does not end");
        }
        poll(nullptr, 0, 1);
    }
    child_ = -1;
    return WIFSIGNALED(status) ? statusOfSignals + WTERMSIG(status) : WEXITSTATUS(status);
}

} // namespace triad::testing
