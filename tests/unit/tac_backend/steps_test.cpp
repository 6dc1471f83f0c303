// The steps of the tac backend, one at a time.
#include "../../../backends/tac/steps.hpp"
#include "harness/ir_samples.hpp"
#include "triad/support/error.hpp"
#include "triad/support/internal/invariant.hpp"

#include <gtest/gtest.h>

namespace triad::backends::tac {
namespace {

using ir::Register;
using testing::bodyOf;

ir::Module moduleWith(const std::string& functions) {
    return testing::moduleOf(testing::forTac, "global @n word 1\nglobal @a word 8\n" + functions);
}

ir::Module mainOf(const std::string& instructions) {
    return moduleWith("func @main() ssa {\nb0:\n" + instructions + "return\n}\n");
}

bool has(const ir::Function& function, ir::Opcode opcode) {
    return ir::hasInstruction(function, [&](const ir::Instruction& each) { return each.opcode == opcode; });
}

TEST(SinkLoads, MovesALoadToItsUse) {
    ir::Module module = mainOf("%x = load @n, 0\nprint number 1\nprint number %x\n");
    sinkLoads(module[module.entry]);
    EXPECT_EQ(bodyOf(module, module[module.entry]), "print number 1; %1 = load @n, 0; print number %1; return");
}

TEST(SinkLoads, NeverPassesAStore) {
    ir::Module module = mainOf("%x = load @n, 0\nstore @n, 0, 1\nprint number %x\n");
    sinkLoads(module[module.entry]);
    EXPECT_EQ(bodyOf(module, module[module.entry]), "%0 = load @n, 0; store @n, 0, 1; print number %0; return");
}

TEST(CoalesceWithGlobals, ComputesInTheGlobalsOwnCell) {
    ir::Module module = mainOf("%x = load @n, 0\n%y = add %x, 1\nstore @n, 0, %y\n");
    module[module.entry].isSsa = false;
    const Pins pins = coalesceWithGlobals(module[module.entry], module, opt::ModuleMemory(module));
    ASSERT_EQ(pins.size(), 1U);
    EXPECT_EQ(pins[0].holder, Register(2));
    EXPECT_EQ(bodyOf(module, module[module.entry]), "%2 = add %2, 1; return");
}

TEST(Legalise, CallsARoutineOnlyWhereADivisorMayBeNegative) {
    for (const auto& [divisor, calls] : {std::pair("10", false), std::pair("%x", true)}) {
        ir::Module module = mainOf(std::string("%x = load @n, 0\n%q = div %x, ") + divisor + "\nprint number %q\n");
        legalise(module, opt::Level::Size);
        EXPECT_EQ(has(module[module.entry], ir::Opcode::Call), calls) << divisor;
    }
}

TEST(FoldOperands, FoldsWhatIsUsedOnceAndAtOnce) {
    const ir::Module module = mainOf("%x = load @a, 1\n%y = add %x, 1\nstore @a, 2, %y\n"
                                     "%z = load @a, 3\nstore @a, 3, 0\nprint number %z\n");
    const IdVector<Register, bool> isFolded = findFolded(module[module.entry], module.entry, {});
    EXPECT_TRUE(isFolded[Register(0)]);
    EXPECT_TRUE(isFolded[Register(1)]);
    EXPECT_FALSE(isFolded[Register(2)]); // the store comes between
}

TEST(Allocate, SharesCellsAndKeepsOnlyWhatOutlivesARecursiveCallInTheFrame) {
    const ir::Module module = moduleWith("func @main() {\nb0:\ncall @f(3)\nreturn\n}\n"
                                         "func @f(%n) {\nb0:\n%kept = mul %n, 5\n%m = mul %n, 3\n"
                                         "call @f(%m)\nprint number %kept\nreturn\n}\n");
    const ir::FunctionId id(1);
    const opt::CallGraph calls(module);
    Code code;
    code.data.resize(module.globals.size());
    Homes homes = allocate(module, id, {}, calls, code);
    EXPECT_EQ(homes.registers[Register(2)], homes.registers[Register(0)]);
    EXPECT_EQ(homes.registers[Register(1)].data, code.stack);
    EXPECT_EQ(homes.frameSize, 2); // %kept, and the return address
    EXPECT_NO_THROW(checkHomes(module, id, calls, homes, code));

    homes.registers[Register(1)] = Operand::cell(code.data.add({}));
    EXPECT_THROW(checkHomes(module, id, calls, homes, code), BrokenInvariant);
}

TEST(LayOut, SplitsTheCodeRoundExportedDataWhereNoJumpIsNeeded) {
    const ir::Module module =
        testing::moduleOf(testing::forTac, "global @n word 1 exported\nfunc @main() {\nb0:\nreturn\n}\n");
    Code code;
    code.data.add({"n"});
    code.instructions.assign(150, {Opcode::Nop});
    code.instructions[59].opcode = Opcode::Hlt;
    const Layout layout = layOut(module, code, true);
    EXPECT_EQ(layout.splitAt, 60U);
    EXPECT_FALSE(layout.jumpsOverData);
    EXPECT_EQ(layout.dataAddress, 100);
    EXPECT_EQ(layout.heapAddress, 100 + 1 + 90);

    code.data.add({"huge", 65536});
    EXPECT_THROW(layOut(module, code, true), Error);
}

} // namespace
} // namespace triad::backends::tac
