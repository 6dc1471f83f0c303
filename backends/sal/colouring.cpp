// Briggs's optimistic colouring finds some colouring. Exchanging two colours along a Kempe chain keeps a colouring
// valid, so such exchanges then bring the moves and the saves round calls down.
#include "colouring.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

class Colourer {
public:
    explicit Colourer(const Graph& graph) : graph_(graph), colours_(graph.size()), chainMarks_(graph.size()) {}

    Colours run() {
        const std::vector<Register> order = removalOrder();
        bool isComplete = true;
        for (auto node = order.rbegin(); node != order.rend(); ++node) {
            colours_[*node] = cheapestFreeColour(*node);
            isComplete = isComplete && colours_[*node];
        }
        constexpr int mostRounds = 6;
        for (int round = 0; isComplete && round < mostRounds && improve(order); ++round) {
        }
        return std::move(colours_);
    }

private:
    /// Takes out nodes that are sure to find a colour, and when there are none, the one that is best spilled.
    std::vector<Register> removalOrder() const {
        IdVector<Register, std::size_t> degrees(graph_.size());
        std::vector<Register> order;
        std::vector<Register> crowded;
        for (const Register node : graph_.ids()) {
            degrees[node] = graph_[node].neighbours.size();
            if (graph_[node].isUsed) {
                (degrees[node] < registerCount ? order : crowded).push_back(node);
            }
        }
        const auto isCheaperToSpill = [&](Register left, Register right) {
            return graph_[left].spillCost / static_cast<double>(degrees[left]) <
                   graph_[right].spillCost / static_cast<double>(degrees[right]);
        };
        for (std::size_t removed = 0;; ++removed) {
            if (removed == order.size()) {
                std::erase_if(crowded, [&](Register node) { return degrees[node] < registerCount; });
                if (crowded.empty()) {
                    return order;
                }
                order.push_back(*std::min_element(crowded.begin(), crowded.end(), isCheaperToSpill));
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
        return cost;
    }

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
                if (colour != colours_[node] && pullsTowards(node, colour)) {
                    improved = tryExchange(node, colour, true) || tryExchange(node, colour, false) || improved;
                }
            }
        }
        return improved;
    }

    bool pullsTowards(Register node, Register colour) const {
        const auto& affinities = graph_[node].affinities;
        return graph_[node].colourCosts[colour.index] < graph_[node].colourCosts[colours_[node].index] ||
               std::any_of(affinities.begin(), affinities.end(),
                           [&](const auto& each) { return colours_[each.partner] == colour; });
    }

    /// Gives `node` the wanted colour if the whole exchange pays. Partners that share a colour may be taken along.
    bool tryExchange(Register node, Register wanted, bool takesPartners) {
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
        const auto exchange = [&] {
            for (const Register member : chain) {
                colours_[member] = colours_[member] == present ? wanted : present;
            }
        };
        constexpr double roundingMargin = 1 - 1e-12;
        const double before = costOfChain(chain);
        exchange();
        if (costOfChain(chain) < before * roundingMargin) {
            return true;
        }
        exchange();
        return false;
    }

    /// An affinity inside the chain is counted twice, but the exchange does not change it.
    double costOfChain(const std::vector<Register>& chain) const {
        double cost = 0;
        for (const Register member : chain) {
            cost += costOf(member, colours_[member]);
        }
        return cost;
    }

    const Graph& graph_;
    Colours colours_;
    IdVector<Register, std::size_t> chainMarks_;
    std::size_t chainNumber_ = 0;
};

} // namespace

Colours colour(const Graph& graph) {
    return Colourer(graph).run();
}

} // namespace triad::backends::sal
