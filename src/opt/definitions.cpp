#include "triad/opt/definitions.hpp"
#include "triad/ir/internal/prefetch.hpp"

namespace triad::opt {

Definitions::Definitions(const ir::Function& function) : sites_(function.registerCount) {
    for (const ir::BlockId block : function.blocks.ids()) {
        prefetchAfter(function[block], function);
        for (const ir::Phi& phi : function[block].phis) {
            sites_[phi.result] = {nullptr, block};
        }
        for (const ir::Instruction& instruction : function[block].instructions) {
            for (const ir::Register result : instruction.results) {
                sites_[result] = {&instruction, block};
            }
        }
    }
}

} // namespace triad::opt
