// Decides what to translate, and runs the result.
//
// Hot code is found by sampling. The threaded engine runs in short stretches, and after each this is asked to go on. An
// instruction at which that happens often is the root of a new region.
//
// Like the threaded engine, machine code leaves anything rare to the processor, and does so before it has changed
// anything. It keeps every cell in memory up to date. So at each exit the machine is just as stepping would have left
// it, but for flags that no instruction will read. At a stop of the debugger those are right too.
#include "translator.hpp"

#include <algorithm>

namespace triad::tac {
namespace {

/// It bounds the memory and the time for a program that keeps overwriting its code.
constexpr std::size_t mostBytesOfCode = std::size_t{64} << 20;
constexpr std::size_t bytesInHostPage = 4096;

} // namespace

Translator::Translator(const Program& program, Core& core, std::uint8_t hotCount, const sim::Observation* observation)
    : subject_{program, core}, hotCount_(hotCount), entries_(program.instructions.size() + 1), heat_(entries_.size()),
      isInRegion_(entries_.size()) {
    if (observation != nullptr) {
        subject_.stops = observation->stops;
        subject_.counts = observation->counts;
    }
    subject_.cacheSize = cacheSizeOfHost(subject_.counts);
    const Gate gate = makeGate(core, entries_.data());
    gate_ = makeExecutable(gate.code);
    if (gate_) {
        exchange_.leave = gate_.get() + gate.leaveOffset;
        exchange_.dispatch = gate_.get() + gate.dispatchOffset;
    }
    std::ranges::fill(entries_, exchange_.leave);
}

bool Translator::isMadeFor(const sim::Observation* observation) const {
    return observation == nullptr ? !subject_.isObserved()
                                  : subject_.stops == observation->stops && subject_.counts == observation->counts;
}

void Translator::addRegion(Address root) {
    const Core& core = subject_.core;
    Region region = findRegion(root, subject_);
    analyse(region, subject_);
    const Translation translation = translate(region, subject_, entries_.data());
    ExecutableMemory memory = makeExecutable(translation.code);
    if (!memory) {
        bytesMade_ = mostBytesOfCode;
        return;
    }
    bytesMade_ += translation.code.size() + bytesInHostPage;
    for (const auto& [address, offset] : translation.entries) {
        entries_[core.instructionNumbers[address]] = memory.get() + offset;
    }
    for (const Site& site : region.sites) {
        const Instruction& instruction = *site.instruction;
        isInRegion_[core.instructionNumbers[site.address()]] = true;
        const bool writes = hasDestination(instruction) || instruction.opcode == Opcode::Jsr;
        if (subject_.isDebugged() && writes && !site.needsProcessor && isFixed(lastOperandOf(instruction))) {
            const Address cell = lastOperandOf(instruction).number;
            pagesWrittenByName_.insert(
                {cell >> pageBits, (cell + (writesPair(instruction, core) ? 1 : 0)) >> pageBits});
        }
    }
    longestRegion_ = std::max(longestRegion_, region.sites.size());
    regions_.push_back(std::move(memory));
}

void Translator::sample(Address address) {
    const std::uint32_t number = subject_.core.isCode(address) ? subject_.core.instructionNumbers[address] : 0;
    if (number != 0 && !isInRegion_[number] && bytesMade_ < mostBytesOfCode && ++heat_[number] >= hotCount_) {
        addRegion(address);
    }
}

std::uint64_t Translator::run(std::uint64_t mostSteps, std::uint64_t stepsSoFar, sim::Observation* observation) {
    Core& core = subject_.core;
    if (!gate_ || !core.isCode(core.pc)) {
        return 0;
    }
    const std::uint32_t number = core.instructionNumbers[core.pc];
    sample(core.pc);
    // Between two checks of the fuel, no instruction runs twice. So a region's length is enough of a reserve.
    if (entries_[number] == exchange_.leave || mostSteps <= longestRegion_) {
        return 0;
    }
    const auto fuel = static_cast<std::int64_t>(std::min<std::uint64_t>(mostSteps - longestRegion_, INT64_MAX));
    exchange_.fuel = fuel;
    exchange_.pc = core.pc;
    exchange_.result = core.flags.result;
    exchange_.carry = core.flags.carry;
    exchange_.strayJump = Exchange::noJump;
    if (observation != nullptr) {
        startRecord(*observation);
    }
    reinterpret_cast<Gate::Enter>(gate_.get())(&exchange_, entries_[number]);
    if (observation != nullptr) {
        finishRecord(*observation, stepsSoFar + static_cast<std::uint64_t>(fuel));
        sample(exchange_.pc); // the observer makes the next step itself, so no run will start there
    }
    core.pc = exchange_.pc;
    core.flags = {exchange_.result, exchange_.carry};
    hasRunSinceTaken_ = true;
    return static_cast<std::uint64_t>(fuel) - static_cast<std::uint64_t>(exchange_.fuel);
}

void Translator::startRecord(sim::Observation& observation) {
    exchange_.tallies = observation.tallies;
    exchange_.nextCall = exchange_.firstCall = observation.calls.data();
    exchange_.callLimit = exchange_.firstCall + observation.mostCalls;
    exchange_.lowestStackCell = UINT64_MAX;
}

/// For speed, machine code notes of each call just its return address, the fuel, and the cell of the stack pointer.
void Translator::finishRecord(sim::Observation& observation, std::uint64_t stepsAtNoFuel) {
    const auto& stack = subject_.program.debugInfo.stack;
    const bool hasStack = stack && stack->pointer < subject_.core.size;
    observation.tallies = exchange_.tallies;
    observation.callCount = static_cast<std::size_t>(exchange_.nextCall - exchange_.firstCall);
    for (sim::OpenCall& call : std::span(observation.calls).first(observation.callCount)) {
        call.site = call.returnAddress - 1;
        call.entry = lastOperandOf(subject_.instructionAt(call.site)).number + 1;
        call.steps = stepsAtNoFuel - call.steps;
        call.stackPointer = hasStack ? stack->base + call.stackPointer : 0;
    }
    if (hasStack && exchange_.lowestStackCell != UINT64_MAX) {
        observation.lowestStackPointer =
            std::min(observation.lowestStackPointer, stack->base + exchange_.lowestStackCell);
    }
}

/// A region may rely on any instruction: as a target, or to overwrite a flag. So all of them go.
void Translator::forgetRegions() {
    if (!regions_.empty()) {
        regions_.clear();
        std::ranges::fill(entries_, exchange_.leave);
        std::ranges::fill(heat_, 0);
        isInRegion_.assign(isInRegion_.size(), false);
    }
}

std::vector<std::size_t> Translator::takeWrittenPages() {
    if (!std::exchange(hasRunSinceTaken_, false)) {
        return {};
    }
    std::ranges::for_each(pagesWrittenByName_, [&](std::size_t page) { exchange_.isPageWritten[page] = true; });
    return takeMarked(exchange_.isPageWritten);
}

bool canTranslate() {
    const Program nothing;
    Core core(nothing, {});
    return Translator(nothing, core, 1, nullptr).isUsable();
}

} // namespace triad::tac
