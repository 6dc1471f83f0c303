// Finds where the variables are at each machine instruction, by a forward data-flow analysis like that for available
// expressions. LLVM calls it "live debug values".
//
//     [x is value 7, in R1]       OUT R1
//     [x is value 7]              LOAD R2, #5         x is dead, but R1 still holds it
//     [x is value 7]              LOAD R1, #0         so it does here; after this instruction x is lost
//
// A point at which a value is live says where it is. That stays true until the place is overwritten. Where paths meet,
// only what is true on all of them is kept. So a value from an earlier round of a loop is never taken for the present
// one: on the path into the first round it does not exist.
//
// Between two points, the variables keep the values that they had at the first.
#include "triad/backends/common/internal/points.hpp"

#include <map>

namespace triad::backends {
namespace {

using facts::PointKind;

bool describesVariables(const Point& point) {
    return !point.isOfCheck && point.kind != PointKind::Fault;
}

bool isFixedValue(const std::optional<Location>& location) {
    return location && location->mode == Location::Mode::Immediate;
}

/// What holds before one instruction.
struct Whereabouts {
    std::vector<std::pair<std::uint32_t, Location>> values; ///< by identity
    const Point* lastPoint = nullptr;

    /// Returns whether anything was lost.
    bool intersectWith(const Whereabouts& other) {
        const bool losesPoint = lastPoint != nullptr && lastPoint != other.lastPoint;
        lastPoint = losesPoint ? nullptr : lastPoint;
        return std::erase_if(values, [&](const auto& each) { return std::ranges::count(other.values, each) == 0; }) >
                   0 ||
               losesPoint;
    }

    void pass(const Point& point) {
        constexpr std::size_t mostValues = 128; // which keeps the time linear
        for (const LocatedBinding& binding : point.bindings) {
            if (binding.source.identity != 0 && binding.location) {
                std::erase_if(values, [&](const auto& each) { return each.first == binding.source.identity; });
                values.emplace_back(binding.source.identity, *binding.location);
            }
        }
        if (values.size() > mostValues) {
            values.erase(values.begin(), values.end() - mostValues);
        }
        lastPoint = describesVariables(point) ? &point : lastPoint;
    }

    Point completed(Point point) const {
        for (LocatedBinding& binding : point.bindings) {
            if (!isFixedValue(binding.location)) {
                const auto found =
                    std::ranges::find(values, binding.source.identity, &std::pair<std::uint32_t, Location>::first);
                binding.location = found != values.end() ? std::optional(found->second) : std::nullopt;
            }
        }
        return point;
    }
};

class VariableLocator {
public:
    VariableLocator(std::span<const MachineStep> steps, const Overwrites& overwrites)
        : steps_(steps), overwrites_(overwrites) {
        for (const MachineStep& step : steps) {
            if (step.target) {
                atLabels_[*step.target];
            }
        }
    }

    /// What is known at a label only shrinks, so the iteration ends.
    void run() {
        settleLabels();
        while (sweep(nullptr)) {
        }
        std::vector<Points> finished(steps_.size());
        sweep(&finished);
        for (std::size_t position = 0; position < steps_.size(); ++position) {
            *steps_[position].points = std::move(finished[position]);
        }
    }

private:
    /// A label that nothing jumps to makes no difference. A point before any other, or on a jump, is of use only if a
    /// debugger can tell running on from jumping.
    void settleLabels() {
        for (std::size_t position = 0; position < steps_.size(); ++position) {
            Points& points = *steps_[position].points;
            if (steps_[position].target.value_or(position + 1) == position + 1) {
                std::erase_if(points, [](const Point& point) { return point.isOnJump; });
            }
            if (!atLabels_.contains(position)) {
                std::ranges::for_each(points, [](Point& point) { point.isBeforeLabel = false; });
            } else if (position > 0 &&
                       (!steps_[position - 1].fallsThrough || steps_[position - 1].target == position)) {
                std::erase_if(points, [](const Point& point) { return point.isBeforeLabel; });
            }
        }
    }

    bool arriveAt(std::size_t label, const Whereabouts& arriving) {
        std::optional<Whereabouts>& known = atLabels_.at(label);
        if (known) {
            return known->intersectWith(arriving);
        }
        known = arriving;
        return true;
    }

    /// Goes through the code once, and returns whether that changed anything. With `finished`, it also gives the
    /// points.
    bool sweep(std::vector<Points>* finished) {
        bool changed = false;
        std::optional<Whereabouts> known{std::in_place}; // absent in code that has not been reached
        for (std::size_t position = 0; position < steps_.size(); ++position) {
            const MachineStep& step = steps_[position];
            Points* output = finished != nullptr ? &(*finished)[position] : nullptr;
            passPoints(step, true, known, output);
            if (atLabels_.contains(position)) {
                changed = (known && arriveAt(position, *known)) || changed;
                known = atLabels_.at(position);
            }
            passPoints(step, false, known, output);
            if (!known) {
                continue;
            }
            if (output != nullptr && !step.isSeenAfterwards) {
                noteChanges(*known, *output);
            }
            const Whereabouts before = output != nullptr && step.isSeenAfterwards ? *known : Whereabouts();
            execute(position, *known);
            if (output != nullptr && step.isSeenAfterwards) {
                noteChanges(withOwnCellsOf(before, *known), *output);
            }
            changed = (step.target && arriveAt(*step.target, afterJump(step, *known, output))) || changed;
            if (!step.fallsThrough) {
                known.reset();
            }
        }
        return changed;
    }

    void passPoints(const MachineStep& step, bool beforeLabel, std::optional<Whereabouts>& known, Points* output) {
        for (const Point& point : *step.points) {
            if (!known || point.isBeforeLabel != beforeLabel || point.isOnJump) {
                continue;
            }
            known->pass(point);
            if (output != nullptr && !point.isOfCheck && point.kind != PointKind::Between) {
                output->push_back(known->completed(point));
                lastGiven_ = describesVariables(point) ? output->back() : lastGiven_;
            }
        }
    }

    static Whereabouts afterJump(const MachineStep& jump, Whereabouts known, Points* output) {
        for (const Point& point : *jump.points) {
            if (point.isOnJump) {
                known.pass(point);
                if (output != nullptr && describesVariables(point) && point.kind != PointKind::Between) {
                    output->push_back(known.completed(point));
                }
            }
        }
        return known;
    }

    void execute(std::size_t position, Whereabouts& known) const {
        std::erase_if(known.values, [&](const auto& each) { return overwrites_(position, each.second); });
        if (const auto& move = steps_[position].move) {
            for (std::size_t index = known.values.size(); index-- > 0;) {
                if (known.values[index].second == move->first) {
                    known.values.emplace_back(known.values[index].first, move->second);
                }
            }
        }
    }

    /// A callee may change a global that is in its own cell, but that cell is then still the place to look.
    static Whereabouts withOwnCellsOf(const Whereabouts& before, Whereabouts after) {
        if (before.lastPoint != nullptr) {
            for (const LocatedBinding& binding : before.completed(*before.lastPoint).bindings) {
                if (binding.source.isOwnCell && binding.location) {
                    after.values.emplace_back(binding.source.identity, *binding.location);
                }
            }
        }
        return after;
    }

    /// Adds a point unless the last one in the code says the same.
    void noteChanges(const Whereabouts& known, Points& output) {
        Point now = known.lastPoint != nullptr ? known.completed(*known.lastPoint) : Point{PointKind::Unknown};
        const auto areSame = [](const LocatedBinding& one, const LocatedBinding& other) {
            const auto keyOf = [](const ir::Binding& each) {
                return std::tie(each.local, each.global, each.offset, each.part);
            };
            return keyOf(one.source) == keyOf(other.source) && one.location == other.location &&
                   std::ranges::equal(one.source.adjustments, other.source.adjustments);
        };
        const bool isUnchanged = !lastGiven_.isBeforeLabel &&
                                 (now.kind == PointKind::Unknown) == (lastGiven_.kind == PointKind::Unknown) &&
                                 std::ranges::equal(now.bindings, lastGiven_.bindings, areSame);
        if (!isUnchanged) {
            now.kind = known.lastPoint != nullptr ? PointKind::Between : PointKind::Unknown;
            now.isBeforeLabel = false;
            now.isOnJump = false;
            output.push_back(lastGiven_ = std::move(now));
        }
    }

    std::span<const MachineStep> steps_;
    const Overwrites& overwrites_;
    std::map<std::size_t, std::optional<Whereabouts>> atLabels_;
    Point lastGiven_{PointKind::Unknown};
};

} // namespace

void locateVariables(std::span<const MachineStep> steps, const Overwrites& overwrites) {
    if (std::ranges::any_of(steps, [](const MachineStep& step) { return !step.points->empty(); })) {
        VariableLocator(steps, overwrites).run();
    }
}

} // namespace triad::backends
