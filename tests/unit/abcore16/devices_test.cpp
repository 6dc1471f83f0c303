// The timer, the UART and the interrupt controller, by the cycles at which things happen.
#include "bench.hpp"
#include "triad/support/text.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace triad::abcore16 {
namespace {

using Cycles = std::vector<std::uint64_t>;

/// Takes 14 cycles.
std::string set(int address, const std::string& value) {
    return fmt::format("LOAD R0, #{}\nSTORE R0, {}\n", value, address);
}

const std::string spin = "spin: JMP spin\n";

/// When the event was logged, in a run of so many steps.
Cycles timesOf(std::string_view event, const std::string& program, std::uint64_t steps, const std::string& input = {}) {
    const Bench bench(imageOf(program), {.logsEvents = true, .uartInput = input});
    bench.machine->run(steps);
    bench.machine->finish();
    Cycles times;
    for (const std::string_view line : splitAt(bench.console.errors.text(), '\n')) {
        if (line.find(event) != std::string_view::npos) {
            times.push_back(std::stoull(std::string(line.substr(line.find(' ')))));
        }
    }
    return times;
}

TEST(Timer, HasItsPeriodAndStartsFourCyclesLate) {
    const std::string program = set(0x180C, "99") + set(0x180A, "2") + set(0x1808, "0b1111") + spin;
    EXPECT_EQ(timesOf("timed out", program, 140), (Cycles{42 + 304, 42 + 604, 42 + 904}));
}

TEST(Uart, SendsOnlyWhenToldAndFinishesAfterTheHalt) {
    EXPECT_EQ(timesOf("UART sent", set(0x181C, "'a'") + "HALT", 99), Cycles{});
    EXPECT_EQ(timesOf("UART sent 0x61", set(0x181C, "'a'") + set(0x1818, "1") + set(0x1818, "1") + "HALT", 99),
              (Cycles{28 + 4346, 28 + 2 * 4346}));
}

TEST(Uart, OnlyLoadiTakesAByte) {
    const Bench bench(imageOf("LOAD R1, #1000\nwait: DEC R1\nJNE wait\nLOAD R1, #0x181E\n"
                              "LOADM R0, 0x181E\nOUT R0\nLOADI R0, R1\nOUT R0\nLOADI R0, R1\nOUT R0\nHALT"),
                      {.uartInput = "ab"});
    bench.machine->run(9999);
    EXPECT_EQ(bench.console.output.text(), "97\n97\n98\n");
}

TEST(Interrupts, NeedAnEndBeforeTheNextGrant) {
    const std::string start = set(2, "handler") + set(0x180C, "99") + set(0x1808, "7") + "EI\n" + spin + "handler:\n";
    EXPECT_EQ(timesOf(": interrupt on line 0", start + "RETI", 100).size(), 1U);
    EXPECT_GT(timesOf(": interrupt on line 0", start + set(0x1806, "0") + "RETI", 100).size(), 4U);
}

TEST(Interrupts, AnEndForAnotherLineEndsTheWaitToo) {
    const std::string start = set(2, "handler") + set(0x180C, "99") + set(0x1808, "7") + "EI\n" + spin + "handler:\n";
    EXPECT_GT(timesOf(": interrupt on line 0", start + set(0x1806, "5") + "RETI", 100).size(), 4U);
}

TEST(Interrupts, ALineThatIsStillInServiceGivesWayToTheNext) {
    // Both lines request while the timer's handler waits. It then ends line 1, and so leaves line 0 in service.
    const std::string program = set(2, "timer") + set(4, "uart") + set(0x1802, "0") + set(0x180C, "99") +
                                set(0x1808, "7") + "EI\n" + spin + "timer: LOAD R1, #1000\nwait: DEC R1\nJNE wait\n" +
                                set(0x1806, "1") + "RETI\nuart: LOADM R0, 0x1804\nOUT R0\nHALT";
    const Bench bench(imageOf(program), {.uartInput = "a"});
    bench.machine->run(9999);
    EXPECT_EQ(bench.console.output.text(), "3\n");
}

TEST(Interrupts, BeforeTheFirstEiAreLost) {
    const std::string program = set(0x180C, "9") + set(0x1808, "7") + "NOP\nNOP\n" + set(0x1808, "0") + "EI\n" + spin;
    EXPECT_FALSE(timesOf("timed out", program, 100).empty());
    EXPECT_EQ(timesOf("interrupt on", program, 100), Cycles{});
}

TEST(Interrupts, AMaskedRequestIsGrantedAsLineZero) {
    const std::string rest = set(2, "handler") + set(4, "handler") + "EI\n" + spin + "handler: HALT";
    EXPECT_EQ(timesOf(": interrupt on line 0", rest, 1000, "a").size(), 1U);
    EXPECT_EQ(timesOf(": interrupt on line 1", set(0x1802, "0") + rest, 1000, "a").size(), 1U);
}

} // namespace
} // namespace triad::abcore16
