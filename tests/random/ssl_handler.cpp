// The interrupt handler of random SSL. The timer fires all through the run, yet the result does not depend on when:
//
// - At most interrupts, the handler only calls a pure function that the main program calls too, and checks its result.
//   That catches a handler that spoils the registers or the variables of the code that it interrupts.
// - When the main program asks for it and waits, the handler runs random statements on the globals and functions that
//   the two share. That catches a value that either side keeps in a register for too long.
#include "random/ssl.hpp"

#include <utility>

namespace triad::testing {

Code SslGenerator::pureFunction() {
    std::vector<Variable> globals = std::exchange(variables_, {});
    std::vector<Function> others = std::exchange(functions_, {});
    isPure_ = true;
    Code code = defineCycle({{"@pure", {Kind::Word, Kind::Word}, false}});
    isPure_ = false;
    variables_ = std::move(globals);
    functions_.insert(functions_.end(), others.begin(), others.end());
    return code;
}

Code SslGenerator::handler() {
    const Code pure = pureFunction();
    callsLeft_ = 2;
    const Code work = statements(below(4), 1);
    const char* signal = oneOf({"@done = 1;", "*@where = 1;", "mmio_write(@where, 1);"});
    const int period = 150 + below(400); // longer than the handler takes to return, so the main program gets on
    return spell(R"(#include "abcore16_defs.h"
int @asked, @done, @checks, @expected, @spoilt;
int *@where = &@done;
{0}func @work() {{
{1}}}
#ifdef {2}
#define START()
#define AWAIT() @work()
#else
#define START() mmio_write(ADDRESS_TIMER_RELOAD_L, {4}); enable_interrupts(); mmio_write(ADDRESS_TIMER_CTRL, 7)
#define AWAIT() @done = 0; @asked = 1; while (@done == 0) {{}}
interrupt func @tick() {{
    mmio_write(ADDRESS_TIMER_CTRL, 0);
    if (@asked) {{ @asked = 0; @work(); {3} }}
    else if (@checks < 30) {{ @checks++; @spoilt += @pure(3, -5) != @expected; }}
    mmio_write(ADDRESS_PIC_EOI, 0);
    mmio_write(ADDRESS_TIMER_CTRL, 7);
}}
#endif
)",
                 "{0}static void @work(void) {{\n{1}}}\n", pure, work, std::string(withoutInterrupts), signal,
                 std::to_string(period));
}

Code SslGenerator::startHandler() {
    return {"@expected = @pure(3, -5);\nSTART();\n", "@pure(3, -5);\n"};
}

Code SslGenerator::awaitHandler() {
    return {"AWAIT();\n", "@work();\n"};
}

Code SslGenerator::checkHandler() {
    return {"print @spoilt;\n", "show(0);\n"};
}

} // namespace triad::testing
