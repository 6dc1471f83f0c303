// What the passes do to keep the markers true (see ir::Marker).
#pragma once

#include "triad/ir/module.hpp"

namespace triad::opt {

/// Expresses a binding through another value, from which these steps lead to its present one. If that makes too many
/// steps, the binding loses its value.
void rebase(ir::Binding& binding, ir::Value base, std::initializer_list<facts::Adjustment> steps);

/// Expresses a binding through the operand of the instruction that defines its value, if that adds or multiplies by a
/// constant. Otherwise the binding loses its value. This is known as salvaging.
void salvage(ir::Binding& binding, const ir::Instruction* definition);

/// The markers that are passed on the way from a block to one of its successors, those of the terminator itself first.
std::vector<ir::Marker> markersOnTheWay(const ir::Block& block, ir::BlockId successor);
/// Takes from a block the markers that lie on the edge alone.
std::vector<ir::Marker> takeMarkersOfEdge(ir::Block& block, ir::BlockId successor);
void dropMarkersOfEdges(ir::Block& block);
/// For an edge that is about to be led past a block that only jumps: puts that block's markers on the edge.
void keepMarkersOfBypassed(ir::Block& from, std::size_t side, const ir::Block& bypassed);

} // namespace triad::opt
