// Colours the interference graph in two phases.
//
// The first is Briggs's optimistic colouring. "Simplify" removes one node after another: one with fewer than eight
// neighbours if there is any, as that is sure to find a colour, and otherwise the one that is cheapest to spill.
// "Select" puts them back in reverse order, and gives each the cheapest colour that its neighbours leave free.
//
// The second is a local search that lowers the cost, by swapping colours along Kempe chains. The chain of a node, for
// two colours, is all that can be reached from it through neighbours of those colours.
//
//     a:R0 - b:R1 - c:R0 - d:R2       becomes     a:R1 - b:R0 - c:R1 - d:R2
//
// A neighbour outside the chain has neither colour, so after the swap all neighbours still differ.
#include "colouring.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

class Colourer {
public:
    explicit Colourer(const Graph& graph) : graph_(graph), colours_(graph.size()), chainMarks_(graph.size()) {}

    Colours run() {
        const std::vector<Register> order = simplify();
        bool isComplete = true;
        for (auto node = order.rbegin(); node != order.rend(); ++node) {
            colours_[*node] = cheapestFreeColour(*node);
            isComplete = isComplete && colours_[*node];
        }
        constexpr int mostRounds = 6;
        for (int round = 0; isComplete && round < mostRounds; ++round) {
            if (!improve(order)) {
                break;
            }
        }
        return std::move(colours_);
    }

private:
    /// Returns the nodes in the order of their removal. That list is also the queue of nodes whose neighbours have yet
    /// to lose a degree.
    std::vector<Register> simplify() const {
        IdVector<Register, std::size_t> degrees(graph_.size());
        std::vector<Register> order;
        std::vector<Register> highDegree;
        for (const Register node : graph_.ids()) {
            degrees[node] = graph_[node].neighbours.size();
            if (graph_[node].isUsed) {
                (degrees[node] < registerCount ? order : highDegree).push_back(node);
            }
        }
        const auto isCheaperToSpill = [&](Register left, Register right) {
            return graph_[left].spillCost / static_cast<double>(degrees[left]) <
                   graph_[right].spillCost / static_cast<double>(degrees[right]);
        };
        for (std::size_t removed = 0;; ++removed) {
            if (removed == order.size()) {
                std::erase_if(highDegree, [&](Register node) { return degrees[node] < registerCount; });
                if (highDegree.empty()) {
                    return order;
                }
                order.push_back(*std::min_element(highDegree.begin(), highDegree.end(), isCheaperToSpill));
                degrees[order.back()] = 0;
            }
            for (const Register neighbour : graph_[order[removed]].neighbours) {
                if (degrees[neighbour] >= registerCount && --degrees[neighbour] < registerCount) {
                    order.push_back(neighbour);
                }
            }
        }
    }

    double costOf(Register node, Register colour) const {
        double cost = graph_[node].colourCosts[colour.index];
        for (const Node::Affinity& affinity : graph_[node].affinities) {
            cost += colours_[affinity.partner] && colours_[affinity.partner] != colour ? affinity.costIfApart : 0;
        }
        for (const Node::Rivalry& rivalry : graph_[node].rivals) {
            cost += colours_[rivalry.rival] == colour ? rivalry.costIfTogether : 0;
        }
        return cost;
    }

    /// Returns no register if the neighbours have taken all eight.
    Register cheapestFreeColour(Register node) const {
        RegisterSet taken = 0;
        for (const Register neighbour : graph_[node].neighbours) {
            taken |= colours_[neighbour] ? only(colours_[neighbour]) : 0;
        }
        Register best;
        for (const Register colour : IdRange<Register>{registerCount}) {
            if ((taken & only(colour)) == 0 && (!best || costOf(node, colour) < costOf(node, best))) {
                best = colour;
            }
        }
        return best;
    }

    bool improve(const std::vector<Register>& nodes) {
        bool improved = false;
        for (const Register node : nodes) {
            for (const Register colour : IdRange<Register>{registerCount}) {
                if (colour != colours_[node] && mightGainFrom(node, colour)) {
                    improved = trySwap(node, colour, true) || trySwap(node, colour, false) || improved;
                }
            }
        }
        return improved;
    }

    bool mightGainFrom(Register node, Register colour) const {
        const auto& affinities = graph_[node].affinities;
        return graph_[node].colourCosts[colour.index] < graph_[node].colourCosts[colours_[node].index] ||
               std::any_of(affinities.begin(), affinities.end(),
                           [&](const auto& each) { return colours_[each.partner] == colour; }) ||
               std::ranges::any_of(graph_[node].rivals,
                                   [&](const auto& each) { return colours_[each.rival] == colours_[node]; });
    }

    /// The Kempe chain of a node, for its own colour and the wanted one. With `takesPartners`, nodes that share a
    /// colour to save a move stay together, and so bring their own chains along.
    std::vector<Register> kempeChain(Register node, Register wanted, bool takesPartners) {
        const Register present = colours_[node];
        std::vector<Register> chain;
        ++chainNumber_;
        const auto add = [&](Register member) {
            if (chainMarks_[member] != chainNumber_) {
                chainMarks_[member] = chainNumber_;
                chain.push_back(member);
            }
        };
        add(node);
        for (std::size_t next = 0; next < chain.size();) {
            const Register member = chain[next++];
            for (const Register neighbour : graph_[member].neighbours) {
                if (colours_[neighbour] == present || colours_[neighbour] == wanted) {
                    add(neighbour);
                }
            }
            for (const Node::Affinity& affinity : graph_[member].affinities) {
                if (takesPartners && colours_[affinity.partner] == colours_[member]) {
                    add(affinity.partner);
                }
            }
        }
        return chain;
    }

    /// Gives `node` the wanted colour, if swapping its whole chain lowers the cost.
    bool trySwap(Register node, Register wanted, bool takesPartners) {
        const Register present = colours_[node];
        const std::vector<Register> chain = kempeChain(node, wanted, takesPartners);
        const auto swapColours = [&] {
            for (const Register member : chain) {
                colours_[member] = colours_[member] == present ? wanted : present;
            }
        };
        constexpr double roundingMargin = 1 - 1e-12;
        const double before = costOfChain(chain);
        swapColours();
        if (costOfChain(chain) < before * roundingMargin) {
            return true;
        }
        swapColours();
        return false;
    }

    /// An affinity inside the chain is counted twice, but a swap does not change it.
    double costOfChain(const std::vector<Register>& chain) const {
        double cost = 0;
        for (const Register member : chain) {
            cost += costOf(member, colours_[member]);
        }
        return cost;
    }

    const Graph& graph_;
    Colours colours_;
    IdVector<Register, std::size_t> chainMarks_; ///< the number of the last chain that each node was in
    std::size_t chainNumber_ = 0;
};

} // namespace

Colours colour(const Graph& graph) {
    return Colourer(graph).run();
}

} // namespace triad::backends::sal
