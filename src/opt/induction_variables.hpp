// Induction variables, and what a loop does with them.
//
//     %i = phi entry: 0, body: %next      a basic induction variable: it moves by a constant step in each round
//     %a = mul %i, 2                      a derived one, 2 * i
//     %b = add %a, %row                   another, 2 * i + row, where %row is the same in every round
//     %x = load @table, %b                a final use, since its result is no induction variable
//     %next = add %i, 1
#pragma once

#include "triad/opt/definitions.hpp"
#include "triad/opt/loops.hpp"

namespace triad::opt {

/// scale * i + termScale * term, where i is the basic variable and the term is invariant in the loop.
struct LinearForm {
    Word scale = 1;
    ir::Value term; ///< the constant 0 if there is none
    Word termScale = 0;

    bool operator==(const LinearForm&) const = default;
    bool hasTerm() const { return termScale != 0; }
    bool isIdentity() const { return *this == LinearForm(); }
};

/// A register that holds form + offset. The basic variable itself counts as one.
struct DerivedVariable {
    ir::Register holder;
    LinearForm form;
    Word offset = 0;
    bool isAfterStep = false; ///< whether it is derived from the basic variable's value for the next round
    int operationCount = 0;   ///< between the basic variable and this one
};

struct Use {
    ir::BlockId block;
    ir::Instruction* instruction; ///< null for a phi
};

/// A use of an induction variable that derives no further one.
struct FinalUse {
    enum class Role : std::uint8_t {
        Index, ///< the offset of an access to a named array, whose base can absorb any constant
        Test,  ///< a branch in the loop, which compares the basic variable with an invariant
        Other,
    };

    Role role;
    DerivedVariable variable;
    Use use;
};

struct BasicVariable {
    LoopId loop;
    ir::Register current; ///< the phi
    ir::Register next;    ///< current + step
    ir::Value start;
    Word step;
    std::vector<FinalUse> finalUses; ///< of it, and of all that is derived from it
};

class InductionAnalysis {
public:
    InductionAnalysis(ir::Function& function, const Structure& structure, const Definitions& definitions,
                      WordWidth width);

    /// Returns nothing unless the phi is a basic induction variable. The loop has a preheader and one latch.
    std::optional<BasicVariable> find(LoopId loop, const ir::Phi& phi) const;

private:
    bool isInvariant(ir::Value value, LoopId loop) const { return !loops_.contains(loop, definitions_.blockOf(value)); }
    std::optional<DerivedVariable> derive(Use use, DerivedVariable from, LoopId loop) const;
    FinalUse::Role roleOf(Use use, const DerivedVariable& variable, LoopId loop) const;

    const LoopForest& loops_;
    const Definitions& definitions_;
    WordWidth width_;
    IdVector<ir::Register, SmallVector<Use, 2>> uses_;
};

/// The first of the values first, first + step, ... for which `value condition bound` fails. Returns nothing if the
/// values would wrap round before that, or if the condition is not one that this can solve.
std::optional<Word> findFinalValue(Word first, Word step, ir::Condition condition, Word bound, WordWidth width);

} // namespace triad::opt
