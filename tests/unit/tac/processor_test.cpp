// The machine's flags against plain arithmetic.
#include "bench.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace triad::tac {
namespace {

TEST(Processor, SetsTheCellsAndFlagsThatArithmeticPredicts) {
    struct Row {
        const char* mnemonic;
        int low;
        int high;
        int tested;
        bool carry;
    };
    for (int a = 0; a < 16; ++a) {
        for (int b = 1; b < 16; ++b) {
            for (const Row row : {Row{"add", (a + b) % 16, 0, (a + b) % 16, a + b > 15},
                                  Row{"sub", (a - b) & 15, 0, (a - b) & 15, a < b},
                                  Row{"mul", a * b % 16, a * b / 16, a * b % 16, (a * b & 16) != 0},
                                  Row{"div", a / b, a % b, a % b, false}, Row{"xor", a ^ b, 0, a ^ b, false}}) {
                const Bench bench(fmt::format("#pragma bits 4\n {} #{} #{} 8\n hlt\n", row.mnemonic, a, b));
                bench.machine->run(9);
                ASSERT_EQ(fmt::format("{} {} {}", bench.machine->peek(8, false), bench.machine->peek(9, false),
                                      bench.machine->describeRegisters()),
                          fmt::format("{} {} Z={:d} N={:d} C={:d}", row.low, row.high, row.tested == 0, row.tested > 8,
                                      row.carry))
                    << a << " " << row.mnemonic << " " << b;
            }
        }
    }
}

} // namespace
} // namespace triad::tac
