#include "scope.hpp"

#include "triad/support/text.hpp"

#include <algorithm>

namespace triad::sim {
namespace {

using Home = facts::Local::Home;

Place optimisedOut(const std::string& type) {
    return {.type = type, .absence = absences::gone, .mayMove = true};
}

} // namespace

Scope::Scope(const Timeline& timeline, Call call)
    : timeline_(timeline), stack_(timeline.stack()), info_(timeline.machine().debugInfo()),
      types_(info_, timeline.machine().architecture()), call_(call) {}

void Scope::addUnits(Pieces& pieces, Address offset, Address count, std::uint64_t bits) const {
    const WordWidth unit(types_.bitsInUnit());
    for (Address index = 0; index < count; ++index) {
        pieces.units[offset + index] = bits & unit.mask();
        bits = unit.bits() < WordWidth::widest ? bits >> unit.bits() : 0;
    }
}

Place Scope::constant(std::string type, std::uint64_t bits) const {
    constexpr Address largest = 1024;
    Pieces pieces;
    addUnits(pieces, 0, std::min(types_.sizeOf(type), largest), bits);
    return {.type = std::move(type), .pieces = std::make_shared<Pieces>(std::move(pieces))};
}

std::optional<Place> Scope::boundPlace(std::size_t frame, std::uint32_t number, bool isGlobal,
                                       const std::string& type) const {
    const Point* point = stack_.pointOf(frame);
    if (point == nullptr) {
        return std::nullopt;
    }
    const FrameState state = stack_.stateOf(frame);
    const WordWidth width = state.machine.architecture().width;
    bool isBound = false;
    Pieces pieces;
    for (const facts::Binding& binding : point->bindings) {
        if (binding.variable != number || binding.isGlobal != isGlobal) {
            continue;
        }
        isBound = true;
        const std::optional<Word> value = valueOf(binding, state);
        if (!value) {
            continue;
        }
        using enum facts::Location::Mode;
        const facts::Location& location = *binding.location;
        if (binding.part == facts::Part::Address) {
            // An address that is known while compiling is that of a slot in this very frame.
            return Place{type, width.toUnsigned(*value),
                         location.mode == Immediate ? std::optional(frame) : std::nullopt};
        }
        const Address size = binding.part == facts::Part::Byte ? 1 : types_.wordSize();
        addUnits(pieces, binding.offset, size, width.toUnsigned(*value));
        // A caller's registers are only the debugger's own copy.
        if (binding.adjustments.empty() && location.mode == Register && frame + 1 == stack_.depth()) {
            pieces.homes[binding.offset] = {size, static_cast<std::size_t>(location.number)};
        } else if (binding.adjustments.empty() && location.mode == Direct) {
            pieces.homes[binding.offset] = {size, std::nullopt, addressOf(location, state).value()};
        }
    }
    if (pieces.units.empty()) {
        return isBound ? std::optional(optimisedOut(type)) : std::nullopt;
    }
    return Place{.type = type, .pieces = std::make_shared<Pieces>(std::move(pieces)), .mayMove = true};
}

/// The innermost call that holds the global says where it is. If none does, it is in its own memory.
Place Scope::placeOfGlobal(std::uint32_t number) const {
    const Variable& global = info_.variables[number];
    Place inMemory{.type = global.type, .address = global.address};
    if (!global.mayBeStale || timeline_.machine().state() == State::Halted) {
        return inMemory;
    }
    if (!info_.isOptimised) {
        return optimisedOut(global.type);
    }
    for (std::size_t frame = stack_.depth(); frame-- > 0;) {
        const auto* function = info_.functionAt(stack_.addressOf(frame));
        if (function != nullptr && !info_.heldGlobals.contains({function->first, number})) {
            continue;
        }
        if (stack_.pointOf(frame) == nullptr) {
            return optimisedOut(global.type);
        }
        if (std::optional<Place> bound = boundPlace(frame, number, true, global.type)) {
            return *bound;
        }
    }
    inMemory.mayMove = true;
    return inMemory;
}

/// One that changes has lived in the registers of the entry function.
Place Scope::placeOfRemovedGlobal(std::uint32_t number) const {
    const Local& global = info_.locals[number];
    if (global.place != "-") {
        return constant(global.type, static_cast<std::uint64_t>(global.position));
    }
    return boundPlace(0, number, false, global.type).value_or(optimisedOut(global.type));
}

Place Scope::placeOfLocal(std::uint32_t number) const {
    const Local& local = info_.locals[number];
    const auto address = static_cast<Address>(local.position);
    switch (local.home) {
    case Home::Gone:
        return boundPlace(call_.frame, number, false, local.type).value_or(optimisedOut(local.type));
    case Home::Static:
        for (std::uint32_t global = 0; global < info_.variables.size(); ++global) {
            if (info_.variables[global].address == address && info_.variables[global].mayBeStale) {
                return placeOfGlobal(global);
            }
        }
        return {local.type, address};
    case Home::Frame:
        return {local.type, address + stack_[call_.frame].stackPointer, call_.frame};
    case Home::Fixed:
        break;
    }
    return {local.type, address, call_.frame};
}

std::vector<Named> Scope::locals(std::string_view name) const {
    const SourceLine line = stack_.lineOf(call_);
    const auto* function = info_.functionAt(stack_.addressOf(call_.frame));
    std::vector<Named> found;
    for (auto number = static_cast<std::uint32_t>(info_.locals.size()); number-- > 0;) {
        const Local& local = info_.locals[number];
        const bool isInScope =
            line && local.file == line.file && local.firstLine <= line.number && line.number <= local.lastLine;
        const bool belongsToCall = local.home == Home::Fixed || local.home == Home::Frame;
        const bool isWanted =
            name.empty() ||
            equalsIgnoringCase(std::string_view(local.name).substr(local.name.starts_with('&') ? 1 : 0), name);
        if (isInScope && isWanted && (!belongsToCall || (function != nullptr && function->first == local.function))) {
            found.push_back({local.name, placeOfLocal(number), local.firstLine,
                             local.firstLine < line.number && line.number < local.lastLine});
        }
    }
    std::ranges::stable_sort(found, std::greater<>(), &Named::firstLine);
    return found;
}

std::vector<Named> Scope::globals(std::string_view name) const {
    std::vector<Named> found;
    for (std::uint32_t number = 0; number < info_.variables.size(); ++number) {
        if (name.empty() || equalsIgnoringCase(info_.variables[number].name, name)) {
            found.push_back({info_.variables[number].name, placeOfGlobal(number)});
        }
    }
    for (std::uint32_t number = 0; number < info_.locals.size(); ++number) {
        const Local& local = info_.locals[number];
        if (local.firstLine == 0 && !local.name.starts_with('.') &&
            (name.empty() || equalsIgnoringCase(local.name, name))) {
            found.push_back({local.name, placeOfRemovedGlobal(number)});
        }
    }
    return found;
}

std::vector<Place> Scope::results() const {
    std::vector<std::uint32_t> numbers;
    if (const Point* point = stack_.point(); point != nullptr && point->kind == facts::PointKind::Leave) {
        for (const facts::Binding& binding : point->bindings) {
            const bool isResult = !binding.isGlobal && binding.variable < info_.locals.size() &&
                                  info_.locals[binding.variable].name == facts::resultName;
            if (isResult && std::ranges::count(numbers, binding.variable) == 0) {
                numbers.push_back(binding.variable);
            }
        }
    }
    std::vector<Place> places;
    places.reserve(numbers.size());
    for (const std::uint32_t number : numbers) {
        places.push_back(placeOfLocal(number));
    }
    return places;
}

} // namespace triad::sim
