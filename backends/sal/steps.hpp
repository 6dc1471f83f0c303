// The steps of the SAL backend, in the order that generate.cpp takes them. Each has a file of its own.
#pragma once

#include "code.hpp"
#include "hand_written.hpp"
#include "tables.hpp"
#include "triad/backends/backends.hpp"
#include "triad/backends/common/expansions.hpp"
#include "triad/opt/call_graph.hpp"

#include <map>

namespace triad::backends::sal {

constexpr int wordSize = target.wordSize;

/// Leaves SSA form, and replaces the operations and address forms that abCore16 lacks.
void legalise(ir::Module& module, const Options& options);
/// The IR text of the routines that abCore16 needs of its own.
std::string runtimeRoutines();

enum class PrintGuard : std::uint8_t { None, CriticalSection };
/// Decides whether printing through the UART needs a guard against handlers.
PrintGuard choosePrintGuard(const ir::Module& module);
/// Adds a global that says whether interrupts are enabled, if the program or the guard needs to know.
void trackInterruptFlag(ir::Module& module, PrintGuard guard);
/// Replaces each Print by a call. The function has no phis.
void printThroughUart(ir::Function& function, PrintGuard guard, Runtime& runtime);

/// Replaces long runs of constant characters by calls. The function has no phis.
void packText(ir::Function& function, Runtime& runtime);
/// Whether the program prints enough text for that to pay.
bool hasLongText(const ir::Module& module);

/// Makes each chain of tests for neighbouring numbers count down. The function has no phis.
void countDownSwitches(ir::Function& function);
/// Replaces the longest of those chains by jump tables, in a finished routine.
void makeJumpTables(Routine& routine, Code& code);

/// Copies the test of a loop in front of it, where that costs nothing. The function has no phis.
void guardLoops(ir::Function& function);

/// Lets an addition's carry serve as the test of a sign bit. The function has no phis.
void testCarries(ir::Function& function);

/// Whether a pointer of this program may come to hold the address of a device.
bool mayPointAtDevices(const ir::Module& module);
/// Replaces the byte accesses that may reach a device. The function has no phis.
void widenDeviceBytes(ir::Function& function, bool mayPointAtDevices, Runtime& runtime);

/// Passes the arguments and results that the registers cannot hold through a global.
void passExtraArgumentsInMemory(ir::Module& module);

/// Places the globals, and writes the code that gives them their initial values. Single stores go at the start of the
/// entry function. The rest is returned, for addTables().
Tables setUpGlobals(ir::Module& module, const Options& options, Code& code);

/// Whether an instruction can take a constant or an address as this operand only from a register.
bool needsRegister(const ir::Instruction& instruction, std::size_t operand);
/// Whether the instruction adds 2 or -2, which takes two INCs or DECs unless a register holds a 2.
bool stepsByTwo(const ir::Instruction& instruction);
/// Has such an instruction add or subtract that register.
void stepBy(Register two, ir::Instruction& step);

/// For each block, the most values that are live at once. The function has no phis.
IdVector<ir::BlockId, int> measurePressure(const ir::Function& function);

/// Has the callers of a recursive function load the constant that it uses most. The functions have no phis.
void passConstants(ir::Module& module);

/// Where a counter has been found to be 0, starts the next variable from that, so that the two can share a register.
void reuseFinalZeros(ir::Function& function);
/// Loads each such operand into a register: before the loop if it is in one, and once for a block otherwise.
void loadConstants(ir::Function& function, opt::Level level);

/// One function on its way through allocation and selection. Those that it calls are done, recursion aside.
struct FunctionContext {
    ir::Function& function;
    ir::FunctionId id;
    const opt::CallGraph& calls;
    opt::Level level;
    Code& code;
    bool verifies = false;
    HandWrittenCode* handWritten = nullptr; ///< needed only if the function has any

    /// A function that can be entered again before it returns keeps its slots on the stack. Any other has them at
    /// fixed addresses, shared with functions that are never active at the same time.
    bool usesStack() const { return calls.isRecursive(id) || calls.runsInHandler(id); }
};

/// Renames the registers to R0 to R7, spilling to new slots as needed.
void allocateRegisters(const FunctionContext& context);

/// Finds the jumps that are worth replacing by a copy of the loop test that they lead to. Returns the block of each,
/// with the block to which that test leaves the loop.
std::map<ir::BlockId, ir::BlockId> findTestsToDuplicate(const ir::Function& function);

/// Fills in the function's Routine.
void select(const FunctionContext& context, bool isEntry);

/// Improves a routine's finished instructions. select() calls this before it works out what the routine clobbers.
void optimisePeepholes(Routine& routine, Code& code, opt::Level level);

/// Shortens the ways of the jumps, and removes the code and the labels that nothing reaches.
void simplifyJumps(Routine& routine);
/// Saves a jump where a comparison is tested for equality and then for its order.
void reorderThreeWayTests(Routine& routine, Code& code);
/// Keeps one copy of the instructions that two ways into a label end with.
void mergeTails(Routine& routine, Code& code, opt::Level level);

/// Drops the loads and comparisons whose results are at hand. With `mayChangeFlags`, it makes some numbers by
/// arithmetic.
void reuseKnownValues(Routine& routine, const Code& code, bool mayChangeFlags);

/// Makes a recursive function, whose routine is finished, fault if the stack is too full for it.
void addStackCheck(const FunctionContext& context);
/// Fills in the limits of those checks, once every routine is finished and every recursive one has its check.
void setStackLimits(const ir::Module& module, const opt::CallGraph& calls, Code& code);

/// The routines as one sequence, with the interrupt vectors set up. Throws Error if image and data do not fit.
std::vector<Block> link(const ir::Module& module, const opt::CallGraph& calls, Code& code);

std::int64_t bytesIn(const std::vector<Block>& image);

std::string print(const ir::Module& module, const Code& code, const std::vector<Block>& image,
                  const SourceSet& sources);

} // namespace triad::backends::sal
