// The steps of the abCore16 backend, one at a time.
#include "../../../backends/sal/calling_convention.hpp"
#include "../../../backends/sal/colouring.hpp"
#include "../../../backends/sal/spill.hpp"
#include "../../../backends/sal/steps.hpp"
#include "harness/ir_samples.hpp"
#include "triad/ir/interpreter.hpp"
#include "triad/ir/make.hpp"
#include "triad/support/internal/invariant.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace triad::backends::sal {
namespace {

using testing::bodyOf;

ir::Module mainOf(const std::string& instructions, const std::string& others = "") {
    return testing::moduleOf(testing::forAbcore16,
                             "global @a word 12 = 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12\nfunc @main() {\nb0:\n" +
                                 instructions + "return\n}\n" + others);
}

std::string listingOf(const Routine& routine) {
    std::string text;
    for (const Block& block : routine.blocks) {
        for (const Instruction& each : block.instructions) {
            const auto number = [&](std::size_t position) {
                return static_cast<std::uint8_t>(each.registers[position] ? each.registers[position].index : 0);
            };
            text += (text.empty() ? "" : "; ") +
                    abcore16::format({each.opcode, {number(0), number(1)}, static_cast<std::uint16_t>(each.immediate)});
        }
    }
    return text;
}

/// The entry function of a module, with what the steps need around it.
struct EntryFunction {
    explicit EntryFunction(ir::Module sample) : module(std::move(sample)), calls(module) {
        code.routines.resize(module.functions.size());
        code.labelCount = static_cast<std::uint32_t>(module.functions.size());
        code.globalAddresses.resize(module.globals.size());
    }
    FunctionContext context() { return {module[module.entry], module.entry, calls, opt::Level::None, code, true}; }

    ir::Module module;
    opt::CallGraph calls;
    Code code;
};

TEST(Legalise, AddsTwoRegistersBeforeAnAccess) {
    ir::Module module = mainOf("%p = copy @a\n%i = copy 2\n%x = load %p, %i\n");
    legalise(module, {});
    EXPECT_EQ(bodyOf(module, module[module.entry]),
              "%0 = copy @a; %1 = copy 2; %3 = add %0, %1; %2 = load %3, 0; return");
}

TEST(Legalise, ReadsAByteOfADeviceAsAWord) {
    ir::Module module = mainOf("%x = load.byte unproven 6147, 0\n");
    legalise(module, {});
    EXPECT_EQ(bodyOf(module, module[module.entry]), "%1 = load unproven 6146, 0; %0 = shr %1, 8; return");
}

TEST(ExtraArguments, GoThroughMemoryAndStillArrive) {
    ir::Module module =
        mainOf("call @f(1, 2, 3, 4, 5, 6, 7, 8)\n", "func @f(%a, %b, %c, %d, %e, %f, %g, %h) {\nb0:\n"
                                                    "print number %f\nprint number %g\nprint number %h\nreturn\n}\n");
    passExtraArgumentsInMemory(module);
    EXPECT_EQ(module[ir::FunctionId(1)].parameters.size(), argumentRegisterCount);
    EXPECT_EQ(ir::interpret(module).output, "678");
}

TEST(LoadConstants, LoadsEachOnceAndLeavesThoseThatNeedNoRegister) {
    ir::Module module = mainOf("%x = load @a, 0\n%x = and %x, 255\n%x = add %x, 1\n%x = or %x, 255\n");
    loadConstants(module[module.entry], opt::Level::Speed);
    EXPECT_EQ(bodyOf(module, module[module.entry]),
              "%0 = load @a, 0; %1 = copy 255; %0 = and %0, +%1; %0 = add %0, 1; %0 = or %0, +%1; return");
}

Graph clique(std::size_t size) {
    Graph graph(size);
    for (const Register node : graph.ids()) {
        graph[node].isUsed = true;
        graph[node].spillCost = 10;
        for (const Register other : graph.ids()) {
            if (other != node) {
                graph[node].neighbours.push_back(other);
            }
        }
    }
    return graph;
}

TEST(Colouring, LeavesOutTheCheapestOfNineNeighbours) {
    Graph graph = clique(registerCount + 1);
    graph[Register(4)].spillCost = 1;
    const Colours colours = colour(graph);
    RegisterSet used = 0;
    for (const Register each : colours) {
        used |= each ? only(each) : 0;
    }
    EXPECT_FALSE(colours[Register(4)]);
    EXPECT_EQ(used, allRegisters);
}

TEST(Colouring, GivesEachNodeTheColourThatItPrefers) {
    Graph graph = clique(registerCount);
    for (const Register node : graph.ids()) {
        graph[node].colourCosts.fill(1);
        graph[node].colourCosts[(node.index + 3) % registerCount] = 0;
    }
    const Colours colours = colour(graph);
    for (const Register node : graph.ids()) {
        EXPECT_EQ(colours[node].index, (node.index + 3) % registerCount);
    }
}

TEST(Spill, StoresAValueAndRematerialisesAConstant) {
    ir::Module module = mainOf("%x = load @a, 0\n%c = copy 9\nprint number %x\nprint number %c\n");
    spill(module[module.entry], {Register(0), Register(1)});
    EXPECT_EQ(bodyOf(module, module[module.entry]), "%2 = load @a, 0; store $0, 0, %2; %3 = load $0, 0; "
                                                    "print number %3; %4 = copy 9; print number %4; return");
}

TEST(AllocateRegisters, FitsTwelveLiveValuesInEightRegisters) {
    std::string loads;
    std::string prints;
    for (int index = 0; index < 12; ++index) {
        loads += fmt::format("%v{} = load @a+{}, 0\n", index, 2 * index);
        prints += fmt::format("print number %v{}\n", index);
    }
    EntryFunction entry(mainOf(loads + prints));
    allocateRegisters(entry.context());
    EXPECT_EQ(entry.context().function.registerCount, registerCount);
    EXPECT_GE(entry.context().function.slots.size(), 4U);
    EXPECT_EQ(ir::interpret(entry.module).output, "123456789101112");
}

TEST(CallingConvention, ACallOverwritesWhatItsCalleeDoesAndWhereArgumentsAreMoved) {
    Code code;
    code.routines.resize(1);
    const ir::Instruction call = ir::makeCall(ir::FunctionId(0), {}, {Register(0), Register(5)}, {});
    const auto isInPlace = [](std::size_t position) { return position == 0; };
    EXPECT_EQ(overwrittenByCall(call, code, isInPlace), allRegisters);
    code.routines[ir::FunctionId(0)].clobbered = only(Register(7));
    EXPECT_EQ(overwrittenByCall(call, code, isInPlace), only(Register(1)) | only(Register(7)));
}

TEST(Select, SubtractsIntoTheSecondOperandByNegating) {
    EntryFunction entry(mainOf("%0 = copy 5\n%1 = copy 3\n%1 = sub %0, %1\nprint line %1\n"));
    select(entry.context(), true);
    EXPECT_EQ(listingOf(entry.code.routines[entry.module.entry]),
              "LOAD R0, #5; LOAD R1, #3; SUB R1, R0; NOT R1; INC R1; OUT R1; HALT");
}

TEST(Select, RefusesAnOperationThatWasNotLegalised) {
    EntryFunction entry(mainOf("%0 = copy 5\n%1 = copy 3\n%0 = sar %0, %1\n"));
    EXPECT_THROW(select(entry.context(), true), BrokenInvariant);
}

TEST(Peepholes, ReuseAStoredValueButNeverAVolatileOne) {
    for (const bool isPlain : {true, false}) {
        const auto access = [&](Opcode opcode, Register data) {
            return Instruction{.opcode = opcode, .registers = {data}, .immediate = 64, .isPlainAccess = isPlain};
        };
        Routine routine{{{Label(0),
                          {access(Opcode::Store, Register(1)),
                           access(Opcode::Loadm, Register(2)),
                           {Opcode::Out, {Register(2)}},
                           {Opcode::Halt}}}}};
        Code code;
        optimisePeepholes(routine, code, opt::Level::Speed);
        EXPECT_EQ(listingOf(routine),
                  isPlain ? "STORE R1, 0x0040; OUT R1; HALT" : "STORE R1, 0x0040; LOADM R2, 0x0040; OUT R2; HALT");
    }
}

Instruction jumpTo(Opcode opcode, std::size_t label) {
    return {.opcode = opcode, .target = Label(label)};
}

Instruction out(std::size_t source) {
    return {Opcode::Out, {Register(source)}};
}

TEST(Peepholes, UseWhatTheResetAndTheFlagsShow) {
    Routine routine{{{Label(0), {{Opcode::Load, {Register(1)}, 1}, {Opcode::Load, {Register(2)}, 0}}},
                     {Label(1),
                      {{Opcode::Dec, {Register(1)}},
                       {Opcode::Or, {Register(1), Register(1)}},
                       jumpTo(Opcode::Jne, 1),
                       {Opcode::Load, {Register(1)}, 0},
                       out(1),
                       out(2),
                       {Opcode::Halt}}}}};
    routine.zeroOnEntry = allRegisters;
    reuseKnownValues(routine, {}, true);
    EXPECT_EQ(listingOf(routine), "INC R1; DEC R1; JNE 0x0000; OUT R1; OUT R2; HALT");
}

TEST(SimplifyJumps, SkipsJumpsToJumpsAndOverJumps) {
    Routine routine{{{Label(0), {jumpTo(Opcode::Je, 1), jumpTo(Opcode::Jmp, 2)}},
                     {Label(1), {out(1), jumpTo(Opcode::Jmp, 4)}},
                     {Label(2), {jumpTo(Opcode::Jmp, 3)}},
                     {Label(3), {out(3)}},
                     {Label(4), {{Opcode::Ret}}}}};
    simplifyJumps(routine);
    EXPECT_EQ(listingOf(routine), "JNE 0x0000; OUT R1; RET; OUT R3; RET");
    EXPECT_EQ(routine.blocks[0].instructions[0].target, Label(3));
}

TEST(MergeTails, AddsAJumpOnlyForSize) {
    const auto listingAt = [](opt::Level level) {
        Routine routine{{{Label(0), {jumpTo(Opcode::Je, 1), out(0), out(4), out(5), {Opcode::Ret}}},
                         {Label(1), {jumpTo(Opcode::Jc, 2), out(1), out(4), out(5), {Opcode::Ret}}},
                         {Label(2), {jumpTo(Opcode::Js, 3), out(2), out(6), jumpTo(Opcode::Jmp, 4)}},
                         {Label(3), {out(3), out(6)}},
                         {Label(4), {{Opcode::Halt}}}}};
        Code code{.labelCount = 5};
        mergeTails(routine, code, level);
        return listingOf(routine);
    };
    const std::string rest =
        "JC 0x0000; OUT R1; OUT R4; OUT R5; RET; JS 0x0000; OUT R2; JMP 0x0000; OUT R3; OUT R6; HALT";
    EXPECT_EQ(listingAt(opt::Level::Speed), "JE 0x0000; OUT R0; OUT R4; OUT R5; RET; " + rest);
    EXPECT_EQ(listingAt(opt::Level::Size), "JE 0x0000; OUT R0; JMP 0x0000; " + rest);
}

TEST(ThreeWayTests, TestForBelowFirst) {
    Routine routine{{{Label(0), {{Opcode::Cmp, {Register(0), Register(1)}}, jumpTo(Opcode::Jne, 1), {Opcode::Ret}}},
                     {Label(1), {jumpTo(Opcode::Jnc, 2), out(0), {Opcode::Ret}}},
                     {Label(2), {out(1), {Opcode::Ret}}}}};
    Code code{.labelCount = 3};
    reorderThreeWayTests(routine, code);
    simplifyJumps(routine);
    EXPECT_EQ(listingOf(routine), "CMP R0, R1; JC 0x0000; JNE 0x0000; RET; OUT R0; RET; OUT R1; RET");
    EXPECT_EQ(routine.blocks[0].instructions[1].target, routine.blocks[1].label);
    EXPECT_EQ(routine.blocks[0].instructions[2].target, Label(2));
}

TEST(GuardLoops, PutsTheTestInPlaceOfTheJump) {
    ir::Module module = mainOf("%k = load @a, 0\njump test\ntest:\nbranch eq %k, 0, done, body\n"
                               "body:\nprint number %k\n%k = add %k, -1\njump test\ndone:\n");
    guardLoops(module[module.entry]);
    EXPECT_EQ(module[module.entry][ir::entryBlock].terminator().opcode, ir::Opcode::Branch);
    EXPECT_EQ(ir::interpret(module).output, "1");
}

TEST(Link, PutsTheHandlerOfLineZeroAt256) {
    EntryFunction entry(mainOf("", "func @tick() interrupt 0 {\nb0:\nreturn\n}\n"));
    entry.code.globalsStart = 0x1800;
    entry.code.routines[entry.module.entry].blocks = {{Label(0), std::vector(400, Instruction{Opcode::Nop})}};
    entry.code.routines[ir::FunctionId(1)].blocks = {{Label(1), {{Opcode::Reti}}}};
    const std::vector<Block> image = link(entry.module, entry.calls, entry.code);
    EXPECT_EQ(bytesIn({image.begin(), std::ranges::find(image, Label(1), &Block::label)}), 256);
    // The JMP over the vectors, the store of one, the 400 NOPs, the JMP over the handler, and the handler.
    EXPECT_EQ(bytesIn(image), 34 + 8 + 400 + 3 + 1);
}

} // namespace
} // namespace triad::backends::sal
