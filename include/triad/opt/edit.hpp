// The changes that many passes make to a function, each keeping its phis right.
#pragma once

#include "triad/ir/module.hpp"

#include <span>

namespace triad::opt {

/// Calls `visit` on every value that a block reads, its phis' inputs included.
template <class BlockType, class Visit>
void forEachUse(BlockType& block, Visit visit) {
    for (auto& phi : block.phis) {
        for (auto& input : phi.inputs) {
            visit(input.value);
        }
    }
    for (auto& instruction : block.instructions) {
        for (auto& operand : instruction.operands) {
            visit(operand);
        }
    }
}

IdVector<ir::Register, std::uint32_t> countUses(const ir::Function& function);
std::size_t countInstructions(const ir::Function& function);
/// The number of its parameters or of its results, whichever is greater, without the globals that are passed to it.
std::size_t countOwnWords(const ir::Function& function);

/// Registers that are to give way to other values, gathered so that one sweep replaces them all.
class Replacements {
public:
    explicit Replacements(const ir::Function& function);

    void replace(ir::Register old, ir::Value with);
    /// What finally stands for a value; itself if nothing does.
    ir::Value resolve(ir::Value value);
    void applyTo(ir::Instruction& instruction);
    void applyTo(ir::Function& function);

private:
    IdVector<ir::Register, ir::Value> values_;
    bool isEmpty_ = true;
};

/// Instructions that are to go before others, gathered so that positions and pointers stay true meanwhile.
class Insertions {
public:
    /// Those for one position keep their order.
    void add(ir::BlockId block, std::size_t position, ir::Instruction instruction) {
        pending_.push_back({block, position, std::move(instruction)});
    }
    void applyTo(ir::Function& function);

private:
    struct Insertion {
        ir::BlockId block;
        std::size_t position;
        ir::Instruction instruction;
    };
    std::vector<Insertion> pending_;
};

bool makesCalls(const ir::Function& function, std::span<const ir::BlockId> blocks);

/// Whether some edge leads to a block that is not a later one. Every function with a loop has such an edge.
bool hasLoops(const ir::Function& function);

/// Drops the blocks that cannot be reached and the phi inputs of edges that are gone, and renumbers the rest in reverse
/// postorder. A pass that removes edges ends with this.
void tidyBlocks(ir::Function& function);

/// Turns a block's branch into a jump to one of its successors; tidyBlocks() must follow.
void takeOnly(ir::Block& block, ir::BlockId successor);

void replaceSuccessor(ir::Block& block, ir::BlockId old, ir::BlockId with);
void renamePredecessor(ir::Block& block, ir::BlockId old, ir::BlockId with);

/// Puts a new block, which only jumps, on an edge.
ir::BlockId splitEdge(ir::Function& function, ir::BlockId from, ir::BlockId to);

/// Gives every loop a preheader.
void addPreheaders(ir::Function& function);

void insertBeforeTerminator(ir::Block& block, ir::Instruction instruction);

/// Makes a parameter, an operand or a result the first of its list.
template <class List, class Element>
void putFirst(Element first, List& list) {
    list.push_back(first);
    std::rotate(list.begin(), list.end() - 1, list.end());
}

/// Whether a block holds nothing but a jump.
inline bool onlyJumps(const ir::Block& block) {
    return block.phis.empty() && block.instructions.size() == 1 && block.terminator().opcode == ir::Opcode::Jump;
}

} // namespace triad::opt
