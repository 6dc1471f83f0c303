// A loop's counter, and everything that is computed from it by adding and scaling.
#pragma once

#include "triad/opt/definitions.hpp"
#include "triad/opt/loops.hpp"

namespace triad::opt {

/// scale * counter + termScale * term, where the term is the same in every round.
struct Slope {
    Word scale = 1;
    ir::Value term; ///< the constant 0 if there is none
    Word termScale = 0;

    bool operator==(const Slope&) const = default;
};

struct Derived {
    ir::Register holder;
    Slope slope;
    Word offset = 0;
    bool isAhead = false; ///< whether it is of the counter's next value
    int work = 0;         ///< the instructions between the counter and it
};

struct Use {
    ir::BlockId block;
    ir::Instruction* instruction; ///< null for a phi
};

/// A use of a derived value by something that derives no further one.
struct Leaf {
    enum class Role : std::uint8_t {
        Index, ///< the offset of an access, which can absorb a constant
        Test,  ///< the counter itself, compared with what does not change
        Other,
    };

    Role role;
    Derived value;
    Use use;
};

struct Counter {
    LoopId loop;
    ir::Register current;
    ir::Register next;
    ir::Value start;
    Word step;
    std::vector<Leaf> leaves;
};

class CounterFinder {
public:
    CounterFinder(ir::Function& function, const Structure& structure, const Definitions& definitions, WordWidth width);

    /// The loop has a preheader and one latch. Gives nothing unless the phi moves by a constant in each round.
    std::optional<Counter> find(LoopId loop, const ir::Phi& phi) const;

private:
    bool isInvariant(ir::Value value, LoopId loop) const { return !loops_.contains(loop, definitions_.blockOf(value)); }
    std::optional<Derived> derive(const ir::Instruction& user, Derived from, LoopId loop) const;
    Leaf::Role roleOf(Use use, const Derived& value, LoopId loop) const;

    const LoopForest& loops_;
    const Definitions& definitions_;
    WordWidth width_;
    IdVector<ir::Register, SmallVector<Use, 2>> uses_;
};

/// The first value for which `value condition bound` fails, as the value moves on from `first` without wrapping.
std::optional<Word> findEnd(Word first, Word step, ir::Condition condition, Word bound, WordWidth width);

} // namespace triad::opt
