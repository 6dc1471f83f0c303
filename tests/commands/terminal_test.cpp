// The debugger's prompt and the UART, at a terminal and on a pipe.
#include "harness/terminal.hpp"

#include "commands.hpp"

#include <csignal>
#include <thread>

namespace triad::testing {
namespace {

constexpr std::string_view prompt = "(triad) ";

constexpr std::string_view counting = R"(int counter;
void bump(void) {
    counter++;
}
int main(void) {
    bump();
    bump();
    bump();
    while (1) counter ^= 8;
}
)";

/// It answers each key with the next letter, and ends at a full stop.
constexpr std::string_view shifting = R"(#include <stdio.h>
int main(void) {
    putchar('>');
    for (int key = getchar(); key != '.'; key = getchar()) {
        putchar(key + 1);
    }
    return 0;
}
)";

class AtATerminal : public Commands {
protected:
    AtATerminal() {
        write("counting.ssl", counting);
        write("shifting.ssl", shifting);
    }

    static std::string answer(Terminal& terminal, std::string_view keys) {
        terminal.type(keys);
        return terminal.waitFor(prompt);
    }

    /// The simulator changes the mode when the program first listens.
    static void waitForKeyMode(Terminal& terminal) {
        constexpr int mostTries = 6000;
        for (int tries = 0; tries < mostTries && terminal.isInLineMode(); ++tries) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        ASSERT_FALSE(terminal.isInLineMode());
    }
};

TEST_F(AtATerminal, AnEmptyLineRepeatsTheLastMotion) {
    Terminal terminal(*this, "sslc -O0 --run -i counting.ssl");
    terminal.waitFor(prompt);
    expectParts(answer(terminal, "next\n"), {"7\t"});
    expectParts(answer(terminal, "print counter\n"), {"counter = 1"});
    expectParts(answer(terminal, "\n"), {"8\t"}); // `step` would have gone to line 3
    terminal.type("quit\n");
    EXPECT_EQ(terminal.waitForExit(), 0);
    EXPECT_TRUE(terminal.isInLineMode());
}

TEST_F(AtATerminal, TabCompletesCommandsAndNames) {
    Terminal terminal(*this, "sslc -O0 --run -i counting.ssl");
    terminal.waitFor(prompt);
    terminal.type("tbr\tbu\t\n");
    expectParts(terminal.waitFor("counting.ssl:3"), {"tbreak bump", "Temporary breakpoint 1 at"});
    terminal.waitFor(prompt);
    terminal.type("print 1 + cou\t\n");
    expectParts(terminal.waitFor(" = 1"), {"1 + counter = 1"});
}

TEST_F(AtATerminal, ASilentRunSaysOnceThatItIsStillGoing) {
    write("endless.tac", "again: jmp again\n");
    Terminal terminal(*this, "tacsim endless.tac");
    expectParts(terminal.waitFor("sets a limit"), {"still running after ", " steps; Ctrl-C stops it"});
    terminal.type("\x03");
    EXPECT_EQ(terminal.waitFor("interrupted after").find("still running"), std::string::npos);
    EXPECT_EQ(terminal.waitForExit(), 130);
}

TEST_F(AtATerminal, TheUartGetsEachKeyAtOnceAndWithoutEcho) {
    Terminal terminal(*this, "sslc --console uart --run shifting.ssl");
    terminal.waitFor(">");
    waitForKeyMode(terminal);
    terminal.type("a");
    EXPECT_EQ(terminal.waitFor("b"), "b");
    terminal.type("x");
    EXPECT_EQ(terminal.waitFor("y"), "y");
    terminal.type(".");
    EXPECT_EQ(terminal.waitForExit(), 0);
    EXPECT_TRUE(terminal.isInLineMode());
}

TEST_F(AtATerminal, ItsSettingsAreRestoredHoweverTheRunEnds) {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        Terminal terminal(*this, "sslc --console uart --run shifting.ssl");
        waitForKeyMode(terminal);
        terminal.sendSignal(signal);
        EXPECT_NE(terminal.waitForExit(), 0) << signal;
        EXPECT_TRUE(terminal.isInLineMode()) << signal;
    }
}

TEST_F(Commands, AProgramThatWaitsAfterTheEndOfItsInputIsToldSo) {
    copyExample("echo.ssl");
    const CommandResult result = run("printf ab | timeout 60 sslc --run echo.ssl");
    EXPECT_EQ(result.status, 3);
    expectParts(result.errors, {"echo.ssl:", "input"});
}

/// The handler has room for one key, and the main program takes about a millisecond over each.
TEST_F(Commands, PipedInputCanBePaced) {
    write("p.ssl", R"(#include <abcore16_defs.h>
#include <board.h>
volatile int key, handled;
interrupt(1) void receive(void) {
    key = uart_read();
    mmio_write(ADDRESS_PIC_EOI, 1);
}
int main(void) {
    mmio_write(ADDRESS_PIC_IMR, 0xFFFD);
    enable_interrupts();
    for (int last = 0; last != '.'; handled++) {
        while (key == 0) {}
        last = key;
        key = 0;
        for (volatile int work = 0; work < 1000; work++) {}
    }
    print handled;
}
)");
    const auto keysHandled = [&](const std::string& keys, const std::string& options) {
        write("keys", keys);
        return std::stoi(outputOf("sslc --run p.ssl --uart-in keys " + options));
    };
    EXPECT_LT(keysHandled("abcdefghi.", ""), 10);
    EXPECT_EQ(keysHandled("abcdefghi.", "--uart-char-delay 2"), 10);
    EXPECT_EQ(keysHandled("\n\n\n\n.", "--uart-line-delay 2"), 5);
    EXPECT_LT(keysHandled("abcd.", "--uart-line-delay 2"), 5);
}

} // namespace
} // namespace triad::testing
