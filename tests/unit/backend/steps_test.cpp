// The steps that both backends take, and the checks that watch over them.
#include "harness/ir_samples.hpp"
#include "triad/backends/common/block_order.hpp"
#include "triad/backends/common/coalesce.hpp"
#include "triad/backends/common/internal/backend_checks.hpp"
#include "triad/backends/common/leave_ssa.hpp"
#include "triad/backends/common/lifetimes.hpp"
#include "triad/ir/interpreter.hpp"
#include "triad/support/internal/invariant.hpp"

#include <gtest/gtest.h>

namespace triad::backends {
namespace {

using ir::BlockId;
using ir::Register;
using testing::bodyOf;

ir::Module mainOf(const std::string& blocks, const std::string& form = "") {
    return testing::moduleOf(testing::forTac, "global @g word 1\nfunc @main() " + form + " {\n" + blocks + "}\n");
}

TEST(LeaveSsa, SwapsTwoPhisAtOnce) {
    ir::Module module = mainOf("b0:\n jump b1\n"
                               "b1:\n %a = phi b0: 1, b1: %b\n %b = phi b0: 2, b1: %a\n %n = phi b0: 0, b1: %m\n"
                               " print number %a\n %m = add %n, 1\n branch lt %m, 3, b1, b2\n"
                               "b2:\n return\n",
                               "ssa");
    leaveSsa(module[module.entry]);
    StepVerifier(module, true).after("leave SSA");
    EXPECT_EQ(ir::interpret(module).output, "121");
}

TEST(LeaveSsa, DoesNotLoseTheValueOfAPhiThatIsReadAfterItsLoop) {
    ir::Module module = mainOf("b0:\n jump b1\n"
                               "b1:\n %n = phi b0: 0, b1: %m\n %m = add %n, 1\n branch lt %m, 3, b1, b2\n"
                               "b2:\n print number %n\n return\n",
                               "ssa");
    leaveSsa(module[module.entry]);
    EXPECT_EQ(ir::interpret(module).output, "2");
}

TEST(Coalesce, RemovesACopyWhoseSidesDoNotInterfere) {
    ir::Module module = mainOf("b0:\n %a = load @g, 0\n %b = copy %a\n print number %a\n print number %b\n return\n");
    coalesce(module[module.entry]);
    EXPECT_EQ(bodyOf(module, module[module.entry]), "%1 = load @g, 0; print number %1; print number %1; return");
}

TEST(Coalesce, KeepsACopyOfWhatIsThenChanged) {
    ir::Module module = mainOf("b0:\n %a = load @g, 0\n %b = copy %a\n %a = add %a, 1\n"
                               " print number %a\n print number %b\n return\n");
    coalesce(module[module.entry]);
    EXPECT_EQ(ir::interpret(module).output, "10");
}

const std::string countingLoop = "b0:\n %limit = load @g, 0\n %i = copy 0\n jump b1\n" // moments 2 to 7
                                 "b1:\n branch lt %i, %limit, b2, b3\n"                // 8 and 9
                                 "b2:\n %i = add %i, 1\n jump b1\n"                    // 10 to 13
                                 "b3:\n %late = copy 5\n print number %late\n return\n";

TEST(Lifetimes, LastRoundALoopAndNoFurther) {
    const ir::Module module = mainOf(countingLoop);
    const Lifetimes lifetimes = findLifetimes(module[module.entry]);
    const Segment limit = lifetimes[Register(0)].hull();
    EXPECT_EQ(std::pair(limit.begin, limit.end), std::pair(3U, 14U));
    EXPECT_TRUE(lifetimes[Register(0)].overlaps(lifetimes[Register(1)]));
    EXPECT_FALSE(lifetimes[Register(0)].overlaps(lifetimes[Register(2)]));
}

TEST(BlockOrder, PutsALoopsTestBehindItsBodyForSpeed) {
    ir::Module module = mainOf(countingLoop);
    const std::vector asWritten{BlockId(0), BlockId(1), BlockId(2), BlockId(3)};
    EXPECT_EQ(orderBlocks(module[module.entry], opt::Level::None), asWritten);
    EXPECT_EQ(orderBlocks(module[module.entry], opt::Level::Speed),
              (std::vector{BlockId(0), BlockId(2), BlockId(1), BlockId(3)}));
}

TEST(AllocationCheck, RefusesJustTheRegistersThatAreLiveAtOnce) {
    const ir::Module module = mainOf(countingLoop);
    const auto sharing = [](std::uint32_t first, std::uint32_t second) {
        return Allocation{[=](Register one, Register other) {
            return std::minmax(one.index, other.index) == std::minmax(first, second);
        }};
    };
    EXPECT_THROW(checkAllocation(module[module.entry], sharing(0, 1)), BrokenInvariant);
    EXPECT_NO_THROW(checkAllocation(module[module.entry], sharing(0, 2)));
    EXPECT_NO_THROW(checkAllocation(module[module.entry], sharing(1, 2)));
}

TEST(AllocationCheck, RefusesAValueThatACallOverwrites) {
    const ir::Module module = testing::moduleOf(
        testing::forTac, "func @main() {\nb0:\n %a = copy 1\n call @f()\n print number %a\n return\n}\n"
                         "func @f() {\nb0:\n return\n}\n");
    const Allocation allocation{[](Register, Register) { return false; },
                                [](Register, const ir::Instruction&) { return false; }};
    EXPECT_THROW(checkAllocation(module[module.entry], allocation), BrokenInvariant);
}

TEST(StepVerifier, NamesTheStepThatBrokeARule) {
    ir::Module module = mainOf(countingLoop);
    module[module.entry][BlockId(2)].instructions.pop_back();
    EXPECT_NO_THROW(StepVerifier(module, false).after("damage"));
    try {
        StepVerifier(module, true).after("damage");
        FAIL() << "nothing was thrown";
    } catch (const BrokenInvariant& broken) {
        EXPECT_STREQ(broken.what(), "invalid IR after 'damage': in @main, b2: a block ends in its one terminator");
    }
}

} // namespace
} // namespace triad::backends
