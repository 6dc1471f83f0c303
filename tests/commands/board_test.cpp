// What matters on a real board and not in a simulator: the stack, the UART, the console ports and the size of the code.
#include "commands.hpp"

#include <fmt/core.h>
#include <map>
#include <sstream>

namespace triad::testing {
namespace {

constexpr std::string_view levels[] = {"-O0", "-O2", "-Os"};

class Board : public Commands {
protected:
    /// absim reports an overflow by itself when a push leaves the stack. The board does not, so the program has to
    /// stop on its own: its last instruction is then the HALT of a fault.
    void expectOwnStackFault(const std::string& compilation) const {
        for (const std::string_view level : levels) {
            outputOf(fmt::format("{} {} -o p.bin", compilation, level));
            const CommandResult traced = run("absim -q -t --max-steps 999999 p.bin 2>&1 | grep -B1 'fault:'");
            expectParts(traced.output, {"HALT", "fault: stack overflow"});
        }
    }

    /// The cycles from each change of the LED to the next, in a run of these statements.
    std::vector<long> cyclesBetweenLedChanges(std::string_view statements, std::string_view level) const {
        write("p.ssl",
              fmt::format("#include <abcore16_defs.h>\n#include <board.h>\nint main(void) {{ {} }}\n", statements));
        outputOf(fmt::format("sslc {} p.ssl", level));
        std::istringstream stamps(outputOf("absim -q --events p.sal 2>&1 | sed -n 's/cycle \\(.*\\): LED.*/\\1/p'"));
        std::vector<long> gaps;
        long last = 0;
        stamps >> last;
        for (long stamp = 0; stamps >> stamp; last = stamp) {
            gaps.push_back(stamp - last);
        }
        return gaps;
    }

    /// The cycles that a statement takes, with the same few for switching the LED added each time.
    long cyclesOf(std::string_view statement, std::string_view level) const {
        constexpr std::string_view led = R"(asm("LOAD R7, #0x1820\n LOAD R6, #{}\n STORI R6, R7");)";
        return cyclesBetweenLedChanges(fmt::format(led, 1) + std::string(statement) + fmt::format(led, 0), level).at(0);
    }
};

TEST_F(Board, GoChecksItsStack) {
    write("p.go", "package main\n"
                  "func even(n int) int { var a [40]int; a[n%40] = n; return odd(n+1) + a[3] }\n"
                  "func odd(n int) int { return even(n+1) + 1 }\n"
                  "func main() { println(even(0)) }\n");
    expectOwnStackFault("sc p.go");
}

TEST_F(Board, CheckedLeavesRoomForCalleesAndHandlers) {
    write("p.ssl", "#include \"abcore16_defs.h\"\n"
                   "int n;\n"
                   "func fill(k) { int a[100]; a[k & 63] = k; return a[k & 63]; }\n"
                   "interrupt func tick() { n += fill(n); mmio_write(ADDRESS_PIC_EOI, 0); }\n"
                   "func down(d) { return fill(d) ^ down(d + 1) ^ fill(d + 1); }\n"
                   "func main() {\n"
                   "    mmio_write(ADDRESS_TIMER_RELOAD_L, 700); mmio_write(ADDRESS_TIMER_CTRL, 7);\n"
                   "    enable_interrupts(); print down(0);\n"
                   "}\n");
    expectOwnStackFault("sslc --checked p.ssl");
}

TEST_F(Board, TheCheckLetsAProgramUseNearlyAllOfTheStack) {
    // Each level pushes a return address and n, so 440 levels take 1760 of the 1792 bytes.
    write("p.go", "package main\nvar depth = 440\n"
                  "func mix(n int) int { if n == 0 { return 0 }; return n - mix(n-1) }\n"
                  "func main() { println(mix(depth)) }\n");
    EXPECT_EQ(outputOf("sc --run --target abcore16 p.go"), "220\n");
}

TEST_F(Board, AHandlerAndTheMainProgramCanBothPrintThroughTheUart) {
    write("p.ssl", "#include \"abcore16_defs.h\"\n"
                   "int ticks;\n"
                   "interrupt func tick() {\n"
                   "    print -777;\n"
                   "    if (++ticks == 20) mmio_write(ADDRESS_TIMER_CTRL, 0);\n"
                   "    mmio_write(ADDRESS_PIC_EOI, 0);\n"
                   "}\n"
                   "func main() {\n"
                   "    mmio_write(ADDRESS_TIMER_RELOAD_L, 50001); mmio_write(ADDRESS_TIMER_CTRL, 7);\n"
                   "    enable_interrupts();\n"
                   "    for (int i = 0; i < 60; i++) print 12345;\n"
                   "    while (ticks < 20) {}\n"
                   "}\n");
    for (const std::string_view level : levels) {
        std::istringstream output(
            outputOf(fmt::format("sslc --console uart {} p.ssl && absim -q --strict p.sal", level)));
        std::map<std::string, int> counts;
        for (std::string line; std::getline(output, line);) {
            ++counts[line];
        }
        EXPECT_EQ(counts, (std::map<std::string, int>{{"-777", 20}, {"12345", 60}})) << level;
    }
}

TEST_F(Board, PrintingLeavesInterruptsDisabledIfTheyWere) {
    write("p.ssl", "#include \"abcore16_defs.h\"\n"
                   "interrupt func tick() { print 2; mmio_write(ADDRESS_TIMER_CTRL, 0); }\n"
                   "func main() {\n"
                   "    enable_interrupts(); disable_interrupts();\n"
                   "    mmio_write(ADDRESS_TIMER_RELOAD_L, 9); mmio_write(ADDRESS_TIMER_CTRL, 7);\n"
                   "    print 0; print 1; enable_interrupts(); print 3;\n"
                   "}\n");
    EXPECT_EQ(outputOf("sslc --run --no-clear --console uart p.ssl"), "0\n1\n2\n3\n");
}

TEST_F(Board, TheUartPrintsEveryKindOfNumberInBoundedStack) {
    write("p.ssl", "print 0; print 9; print 10; print 1000; print 32767; print -32768; print -105;\n");
    const CommandResult result = run("sslc --run --size --console uart p.ssl");
    EXPECT_EQ(result.output, "0\n9\n10\n1000\n32767\n-32768\n-105\n");
    EXPECT_EQ(result.errors.find("recursive"), std::string::npos) << result.errors;
}

TEST_F(Board, ADelayInCyclesIsExact) {
    // There is one way to make up each remainder of a round of 12 cycles.
    for (const std::string_view level : {"-O0", "-O2"}) {
        const long nothing = cyclesOf("", level);
        for (const long cycles : {40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 780000}) {
            EXPECT_EQ(cyclesOf(fmt::format("delay_cycles({});", cycles), level) - nothing, cycles) << level;
        }
    }
}

TEST_F(Board, EachUnitOfADelayIsExact) {
    for (const std::string_view level : levels) {
        EXPECT_EQ(cyclesOf("delay_us(1003);", level) - cyclesOf("delay_us(3);", level), 1000 * 50) << level;
        EXPECT_EQ(cyclesOf("delay_ms(13);", level) - cyclesOf("delay_ms(3);", level), 10 * 50000) << level;
        const long ofCall = cyclesOf("delay_us(3);", level) - cyclesOf("", level) - 150;
        EXPECT_TRUE(ofCall >= 0 && ofCall < 50) << level << " " << ofCall;
    }
}

TEST_F(Board, TheTimerCountsMilliseconds) {
    const std::vector<long> gaps = cyclesBetweenLedChanges(
        "timer_start_ms(3); for (int i = 0; i < 4; i++) { while (!timer_has_expired()) {} led_toggle(); }", "-O2");
    ASSERT_EQ(gaps.size(), 3U);
    for (const long gap : gaps) {
        EXPECT_LT(std::abs(gap - 3 * 50000L), 50); // a round of the waiting loop
    }
}

TEST_F(Board, TheSchedulerChangesTheLedFourTimesASecond) {
    copyExample("scheduler.ssl");
    outputOf("sslc scheduler.ssl");
    // A millisecond is 50,000 cycles.
    EXPECT_EQ(outputOf("absim -q --events scheduler.sal 2>&1 | awk '/LED/ { print int($2 / 50000), $4 }' | xargs"),
              "250 on 500 off 750 on 1000 off\n");
}

TEST_F(Board, TheShellLosesNothingThatIsSentAtFullSpeed) {
    copyExample("shell.ssl");
    write("typed", "led on\rlex\bd off\radd 1 2 3 4 5 6 7 8 9 10 11 12 13 14\rquit\r");
    for (const std::string_view level : levels) {
        outputOf(fmt::format("sslc {} --console uart shell.ssl", level));
        const CommandResult result = run("absim -q --strict --events --uart-in typed shell.sal");
        EXPECT_EQ(result.output, "> led on\n> lex\b \bd off\n> add 1 2 3 4 5 6 7 8 9 10 11 12 13 14\n105\n> quit\n");
        expectParts(result.errors, {"LED on", "LED off"});
    }
}

TEST_F(Board, CodePastFourKilobytesDrawsAWarning) {
    write("p.ssl", "print \"" + std::string(700, 'x') + "\";\n");
    expectParts(run("sslc -O0 -Werror p.ssl && echo passed >&2").errors,
                {"warning: the code takes 4201 bytes, but the board can run only the first 4096", "-Os", "passed"});
    expectFailure("sslc -O0 -Werror=all p.ssl", 1, "[-Werror=all]");
}

TEST_F(Board, AdviceNamesOnlyOptionsThatTheCommandTakes) {
    write("p.ssl", "int a[32000]; int b[32000]; int c[32000]; print a[1] + b[2] + c[3];\n");
    const CommandResult result = run("sslc -O0 --target tac p.ssl");
    expectParts(result.errors, {"the program needs"});
    EXPECT_EQ(result.errors.find("(-b)"), std::string::npos) << result.errors;
}

} // namespace
} // namespace triad::testing
