#include "bindings.hpp"

#include "triad/support/text.hpp"

namespace triad::sim {
namespace {

using Mode = facts::Location::Mode;

std::optional<std::uint64_t> wordAt(std::optional<Address> address, const Machine& machine) {
    return address && *address < machine.architecture().memorySize ? std::optional(machine.peek(*address, false))
                                                                   : std::nullopt;
}

/// The assembler has turned the names of places into numbers.
std::optional<std::uint64_t> sumOf(const facts::Location& location, const FrameState& state) {
    const std::optional<Address> base = location.place.empty()                     ? 0
                                        : location.place == facts::Location::frame ? state.stackPointerOnEntry
                                                                                   : parseUnsigned(location.place);
    const std::optional<std::uint64_t> index =
        location.index.empty() ? 0 : wordAt(parseUnsigned(location.index), state.machine);
    return base && index ? std::optional(*base + *index + static_cast<std::uint64_t>(location.number)) : std::nullopt;
}

std::optional<std::uint64_t> wordIn(const facts::Location& location, const FrameState& state) {
    if (location.mode == Mode::Register) {
        const auto number = static_cast<std::size_t>(location.number);
        return number < state.machine.architecture().registerCount
                   ? std::optional<std::uint64_t>(state.registers[number])
                   : std::nullopt;
    }
    return location.mode == Mode::Immediate ? sumOf(location, state)
                                            : wordAt(addressOf(location, state), state.machine);
}

} // namespace

std::optional<Address> addressOf(const facts::Location& location, const FrameState& state) {
    if (location.mode == Mode::Indirect) {
        return wordAt(sumOf(location, state), state.machine);
    }
    return location.mode == Mode::Direct ? sumOf(location, state) : std::nullopt;
}

std::optional<Word> valueOf(const facts::Binding& binding, const FrameState& state) {
    const std::optional<std::uint64_t> bits = binding.location ? wordIn(*binding.location, state) : std::nullopt;
    if (!bits) {
        return std::nullopt;
    }
    const WordWidth width = state.machine.architecture().width;
    Word value = width.fromBits(*bits);
    for (const auto& [operation, number] : binding.adjustments) {
        using enum facts::Adjustment::Operation;
        value = operation == Add        ? width.add(value, number)
                : operation == Multiply ? width.multiply(value, number)
                                        : width.divide(value, number);
    }
    return value;
}

} // namespace triad::sim
