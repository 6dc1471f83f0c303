#include "watch.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::sim {
namespace {

bool namesLocal(const Expression& expression, const Values& values) {
    const bool isLocal = expression.kind == Expression::Kind::Name && !values.locals(expression.text).empty();
    return isLocal ||
           std::ranges::any_of(expression.operands, [&](const Expression& each) { return namesLocal(each, values); });
}

} // namespace

Watch::Watch(std::string_view text, const Values& values)
    : text_(text), expression_(parseExpression(text, values.dialect())) {
    const Timeline& timeline = values.timeline();
    const Operand operand = Evaluator(values).evaluate(expression_);
    const auto* place = std::get_if<Place>(&operand);
    if (place != nullptr && place->absence == absences::gone && !timeline.machine().debugInfo().isOptimised) {
        throw Error(fmt::format("'{}' is optimised out, so it cannot be watched; compile with -O0", text));
    }
    if (place != nullptr && place->absence.empty() && !place->pieces && !place->mayMove) {
        place_ = *place;
        size_ = values.types().sizeOf(place->type);
        if (size_ > timeline.machine().architecture().memorySize) {
            throw Error(fmt::format("'{}' is larger than the memory", text));
        }
    }
    if (place_ ? place_->frame.has_value() : namesLocal(expression_, values)) {
        call_ = values.call();
        frameSince_ = timeline.stack()[call_->frame].since;
    }
    refresh(timeline);
}

bool Watch::isAlive(const Timeline& timeline) const {
    return !call_ || (call_->frame < timeline.stack().depth() && timeline.stack()[call_->frame].since == frameSince_);
}

/// Nothing while the value cannot be told.
std::optional<std::string> Watch::presentValue(const Timeline& timeline) const {
    const CallStack& stack = timeline.stack();
    if (!isAlive(timeline) || (call_ && stack.innermostCall() != *call_)) {
        return std::nullopt;
    }
    try {
        const Values values(timeline, stack.innermostCall());
        // Out of its scope, the name of a local may be that of a global.
        if (namesLocal(expression_, values) != call_.has_value()) {
            return std::nullopt;
        }
        const Evaluator evaluator(values);
        std::string shown = evaluator.show(evaluator.evaluate(expression_));
        return shown.find("<optimised out") == std::string::npos ? std::optional(std::move(shown)) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

void Watch::refresh(const Timeline& timeline) {
    stores_.clear();
    shown_.assign(size_, std::string(absences::unassigned));
    if (!place_) {
        shown_[0] = presentValue(timeline).value_or("");
        return;
    }
    const Values values(timeline, {});
    for (Address offset = 0; isAlive(timeline) && offset < size_; ++offset) {
        if (const auto scalar = values.scalarAt(*place_, offset)) {
            shown_[offset] = values.valueAt(scalar->second);
        }
    }
}

void Watch::noteStore(Address address, const Values& values) {
    // One store may fill two addresses.
    for (const Address touched : {address, address + 1}) {
        const Address offset = touched - place_->address;
        if (const auto scalar = offset < size_ ? values.scalarAt(*place_, offset) : std::nullopt) {
            stores_[scalar->second.address - place_->address] += touched == address ? 1 : 0;
        }
    }
}

/// A number that takes several stores is reported after the last, and not while it is half old and half new. If the
/// program sets only a part of it, that is reported when the line ends.
std::vector<std::string> Watch::takeFinishedChanges(const Values& values) {
    const Machine& machine = values.timeline().machine();
    const bool hasLineEnded = values.timeline().stack().startsLine() || machine.state() != State::Running;
    const auto addressesOfStore = static_cast<Address>(machine.architecture().wordSize);
    std::vector<std::string> changes;
    for (const auto& [offset, count] : std::exchange(stores_, {})) {
        const auto [path, scalar] = values.scalarAt(*place_, offset).value();
        const Address size = values.types().sizeOf(scalar.type);
        if (size > addressesOfStore && count * addressesOfStore < size && !hasLineEnded) {
            stores_[offset] = count;
        } else if (const std::string old = std::exchange(shown_[offset], values.valueAt(scalar));
                   old != shown_[offset]) {
            changes.push_back(fmt::format("{}{} = {} (was {})", text_, path, shown_[offset], old));
        }
    }
    return changes;
}

std::vector<std::string> Watch::findChanges(const Step& step, const Timeline& timeline) {
    if (!place_) {
        const std::optional<std::string> now = timeline.stack().startsLine() ? presentValue(timeline) : std::nullopt;
        const std::string old = now ? std::exchange(shown_[0], *now) : "";
        return old.empty() || old == now ? std::vector<std::string>()
                                         : std::vector{fmt::format("{} = {} (was {})", text_, *now, old)};
    }
    const bool isTouched = step.written && *step.written + 1 - place_->address <= size_;
    if ((!isTouched && stores_.empty()) || !isAlive(timeline)) {
        return {};
    }
    const Values values(timeline, {});
    if (isTouched) {
        noteStore(*step.written, values);
    }
    return takeFinishedChanges(values);
}

} // namespace triad::sim
