// A run that can go back. The machines are deterministic and the input is kept. So an earlier moment is reached by
// going back to a checkpoint before it, and running on from there in silence.
//
// Checkpoints lie close together near the present, and further apart the further away they are. So there are only
// logarithmically many, and going back costs in proportion to the distance, however long the program has run.
#pragma once

#include "../call_stack.hpp"
#include "engine_stops.hpp"
#include "triad/sim/debug/runner.hpp"

namespace triad::sim {

/// So many steps are followed one by one before a fast engine takes over. They take no time to speak of, and show
/// which variables are set.
constexpr std::uint64_t mostStepsFollowed = 1 << 15;

class Timeline {
public:
    Timeline(const MachineFactory& makeMachine, const RunSettings& settings, Console& console);

    const Machine& machine() const { return *machine_; }
    const CallStack& stack() const { return *stack_; }
    std::uint64_t time() const { return stack_->time(); }

    /// When the program's own code begins: a compiled one has run its start-up code by then.
    std::uint64_t entryTime() const { return entryTime_; }

    /// False once the machine has stopped, or has made as many steps as the settings allow.
    bool canAdvance() const;

    /// Goes to the next moment, and passes on what the program prints unless it is `silent`.
    Step advance(bool silent = false);

    /// Lets the machine's fast engine make some steps, or none. It stays before the moment `end`, and makes no return
    /// from a call that is under way. advance() has to follow, before anything is asked of the present moment.
    void runAhead(const EngineStops& engineStops, std::uint64_t end = UINT64_MAX);

    /// Goes to an earlier moment, or to a later one that it has been at, in silence.
    void moveTo(std::uint64_t moment);
    /// The latest moment before this one, and not before the entry, that moveTo() reaches at once.
    std::uint64_t checkpointBefore(std::uint64_t moment) const;
    /// Takes checkpoints until one lies at most `mostStepsFollowed` before this moment. It leaves the run at some
    /// earlier moment.
    void closeInOn(std::uint64_t moment);
    /// Goes to the entry, and forgets every change that the user has made.
    void restart();

    /// Lets the user change the machine. That becomes a part of the run, until forgetLaterChanges() is called before
    /// it.
    void change(const std::function<void(Machine&)>& edit, std::span<const Address> written);
    void forgetLaterChanges();

    /// Whether memory may have been written at this address in the frame's lifetime.
    bool isWrittenDuring(const Frame& frame, Address address) const;

private:
    static constexpr std::size_t timesInPage = 2048;
    using WriteTimes = SharedPages<std::uint64_t, timesInPage>; ///< by word

    struct Saved {
        Checkpoint machine;
        CallStack stack;
        WriteTimes writeTimes;
        std::size_t inputPosition;
        bool holdsChange;
        std::uint64_t ranAheadUntil;
    };

    void startMachine();
    void save(bool holdsChange);
    void thinOut();

    const MachineFactory& makeMachine_;
    const RunSettings& settings_;
    Console& console_;
    Console captured_;
    std::unique_ptr<Machine> machine_;
    std::optional<CallStack> stack_;
    WriteTimes writeTimes_;
    std::map<std::uint64_t, Saved> checkpoints_; ///< by time; empty for a machine that cannot take any
    std::optional<Saved> start_;
    Address wordSize_ = 1;
    std::uint64_t entryTime_ = 0;
    Observation observation_;
    std::shared_ptr<const std::vector<Address>> lastStopsGiven_;
    std::uint64_t ranAheadUntil_ = 0; ///< the writes before this time are not all known
    std::uint64_t workSinceCheckpoint_ = 0;
};

} // namespace triad::sim
