// What memory each instruction may read or write. Memory is cut into 64 regions; several variables may share one,
// which costs only precision. A pointer reaches just those variables whose address is used as a value.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::opt {

/// Bit n stands for region n.
using Regions = std::uint64_t;

/// How the instructions treat one global or slot.
struct Usage {
    bool escapes = false;
    bool isWritten = false; ///< directly
    /// Whether every access is a plain one to a whole word, at a place that is known while compiling.
    bool isSimple = true;

    bool canLiveInRegisters() const { return isSimple && !escapes; }
};

/// It stays true, if not exact, while passes only remove and move accesses.
class ModuleMemory {
public:
    explicit ModuleMemory(const ir::Module& module);
    /// For passes that never ask. The real one takes a walk of the whole program.
    static ModuleMemory unused() { return {}; }

    Usage usage(ir::GlobalId global) const { return usages_[global]; }
    static Regions regionOf(ir::GlobalId global);
    Regions behindPointers() const { return behindPointers_; }
    // With all that the function calls. One that was added later has no effect.
    Regions readBy(ir::FunctionId function) const {
        return function.index < effects_.size() ? effects_[function].read : 0;
    }
    Regions writtenBy(ir::FunctionId function) const {
        return function.index < effects_.size() ? effects_[function].written : 0;
    }

private:
    ModuleMemory() = default;

    struct Effects {
        Regions read = 0;
        Regions written = 0;
    };

    IdVector<ir::GlobalId, Usage> usages_;
    IdVector<ir::FunctionId, Effects> effects_;
    Regions behindPointers_ = 0;
};

class FunctionMemory {
public:
    FunctionMemory(const ir::Module& module, const ModuleMemory& whole, const ir::Function& function);

    Usage usage(ir::SlotId slot) const { return usages_[slot]; }
    /// Of an access with this base.
    Regions regionsAt(ir::Value base) const;
    Regions writtenBy(const ir::Instruction& instruction) const;
    Regions writtenBy(const ir::Block& block) const;

private:
    const ModuleMemory& whole_;
    IdVector<ir::SlotId, Usage> usages_;
};

} // namespace triad::opt
