// Replaces instructions by sequences, which may branch, in a function that has no phis.
#pragma once

#include "triad/ir/make.hpp"
#include "triad/ir/module.hpp"
#include "triad/opt/edit.hpp"

#include <algorithm>

namespace triad::backends {

class Expander {
public:
    /// Calls `expand(instruction, expander)` for each instruction that `isChosen` picks, and puts what that emits in
    /// its place. What is emitted for a terminator ends in one with the same successors.
    template <class IsChosen, class Expand>
    static void run(ir::Function& function, IsChosen isChosen, Expand expand) {
        const std::size_t blockCount = function.blocks.size();
        for (const ir::BlockId block : function.blocks.ids()) {
            if (std::none_of(function[block].instructions.begin(), function[block].instructions.end(), isChosen)) {
                continue;
            }
            ir::Block original = std::move(function[block]);
            Expander expander(function, block);
            function[block].instructions.reserve(original.instructions.size() + 2);
            for (ir::Instruction& instruction : original.instructions) {
                expander.span_ = instruction.span;
                if (isChosen(instruction)) {
                    expander.takeMarkersOf(instruction);
                    expand(instruction, expander);
                } else {
                    expander.emit(std::move(instruction));
                }
            }
            function[expander.current_].successors = original.successors;
        }
        if (function.blocks.size() != blockCount) {
            opt::tidyBlocks(function);
        }
    }

    Span span() const { return span_; }
    ir::Register newRegister() { return function_.newRegister(); }
    void emit(ir::Instruction instruction) {
        instruction.takeMarkers(markers_);
        function_[current_].instructions.push_back(std::move(instruction));
    }
    void copy(ir::Register to, ir::Value from) { emit(ir::makeCopy(to, from, span_)); }

    // These put their result in a new register.
    ir::Register copy(ir::Value value) { return unary(ir::Opcode::Copy, value); }
    ir::Register unary(ir::Opcode opcode, ir::Value operand) {
        const ir::Register result = newRegister();
        emit(ir::makeUnary(opcode, result, operand, span_));
        return result;
    }
    ir::Register binary(ir::Opcode opcode, ir::Value left, ir::Value right) {
        const ir::Register result = newRegister();
        emit(ir::makeBinary(opcode, result, left, right, span_));
        return result;
    }

    /// Emits a branch and its two arms, and goes on where they meet. An arm may end in a Trap.
    template <class Then, class Otherwise>
    void choose(ir::Instruction branch, Then then, Otherwise otherwise) {
        const ir::BlockId first = function_.newBlock();
        const ir::BlockId second = function_.newBlock();
        const ir::BlockId join = function_.newBlock();
        emit(std::move(branch));
        function_[current_].successors = {first, second};
        fillArm(first, then, join);
        fillArm(second, otherwise, join);
        current_ = join;
    }

private:
    Expander(ir::Function& function, ir::BlockId block) : function_(function), current_(block) {}

    /// They go before the whole sequence. Those of a check or of an edge stay with their branch.
    void takeMarkersOf(ir::Instruction& instruction) {
        for (ir::Marker& marker : std::exchange(instruction.markers, {})) {
            const bool stays = instruction.opcode == ir::Opcode::Branch && (marker.isOfCheck || marker.side);
            (stays ? instruction.markers : markers_).push_back(std::move(marker));
        }
    }

    template <class Fill>
    void fillArm(ir::BlockId arm, Fill fill, ir::BlockId join) {
        current_ = arm;
        fill();
        if (const ir::Block& last = function_[current_];
            last.instructions.empty() || !last.terminator().isTerminator()) {
            emit(ir::makeJump(span_));
            function_[current_].successors = {join};
        }
    }

    ir::Function& function_;
    ir::BlockId current_;
    Span span_;
    std::vector<ir::Marker> markers_; ///< for the next instruction
};

} // namespace triad::backends
