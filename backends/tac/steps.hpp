// The steps of the tac backend, in the order that generate.cpp takes them. Each has a file of its own.
#pragma once

#include "code.hpp"
#include "triad/backends/backends.hpp"
#include "triad/opt/call_graph.hpp"
#include "triad/opt/memory.hpp"

namespace triad::backends::tac {

/// Labels the first cell that a program leaves free.
constexpr std::string_view heapLabel = "HEAP";

/// Replaces the addresses in the globals' initial values by stores at the start of the run.
void storeInitialAddresses(ir::Module& module);
/// Rewrites a module whose words are two bytes into one whose memory is cells.
void giveEachByteACell(ir::Module& module);
/// Replaces the instructions that ask where the heap is. Returns whether there is one.
bool locateHeap(ir::Module& module);

/// In SSA form, moves loads down to the instructions that use them, where they can become operands.
void sinkLoads(ir::Function& function);

/// A virtual register that is precoloured with the cell of a global.
struct Pin {
    ir::GlobalId global;
    ir::Register holder;
};
using Pins = std::vector<Pin>;

/// Removes copies, and the loads and stores of scalar globals with them, from a function that has no phis.
Pins coalesceWithGlobals(ir::Function& function, const ir::Module& module, const opt::ModuleMemory& memory);

/// Leaves SSA form, and replaces what tac has no instruction for. A division that remains is unsigned.
IdVector<ir::FunctionId, Pins> legalise(ir::Module& module, opt::Level level);

/// Finds the registers that need no cell, because the instruction that writes one is folded into the one that reads it.
IdVector<ir::Register, bool> findFolded(const ir::Function& function, ir::FunctionId id, const Pins& pins);

/// Where one function keeps its values. The home of a value is the operand by which instructions reach it.
struct Homes {
    IdVector<ir::Register, Operand> registers;
    IdVector<ir::Register, bool> isFolded;
    IdVector<ir::Register, bool> isRead;
    IdVector<ir::SlotId, Operand> slots;
    std::vector<Operand> arguments; ///< the cells that callers fill
    std::int64_t frameSize = 0;     ///< with the return address in its last cell; 0 unless the function recurses
};

/// Gives each register and slot of a function a home, adding cells to the code as needed.
Homes allocate(const ir::Module& module, ir::FunctionId id, const Pins& pins, const opt::CallGraph& calls, Code& code);

/// Holds the homes to an independent liveness analysis. Throws BrokenInvariant.
void checkHomes(const ir::Module& module, ir::FunctionId id, const opt::CallGraph& calls, const Homes& homes,
                const Code& code);

/// Appends the instructions of all the functions, the entry first.
void select(ir::Module& module, const opt::CallGraph& calls, const IdVector<ir::FunctionId, Homes>& homes,
            opt::Level level, Code& code);

/// Memory holds the first `splitAt` instructions, the data from `dataAddress`, the other instructions, and the stack.
struct Layout {
    std::size_t splitAt;
    bool jumpsOverData = false;
    std::int64_t dataAddress;
    std::int64_t stackSize = 0;
    std::int64_t heapAddress;
};

/// Throws Error if the program does not fit.
Layout layOut(const ir::Module& module, const Code& code, bool mayChooseWidth);

std::string print(const ir::Module& module, const Code& code, const IdVector<ir::FunctionId, Homes>& homes,
                  const Layout& layout, const SourceSet& sources);

} // namespace triad::backends::tac
