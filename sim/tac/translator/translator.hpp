// The fastest engine for tac. It translates the code that runs often into the host's machine code, a region at a time.
#pragma once

#include "executable_memory.hpp"
#include "host.hpp"

#include <set>

namespace triad::tac {

class Translator {
public:
    /// An instruction is hot, and gets a region, once run() has been asked to start at it `hotCount` times. With an
    /// observation, the code is made for that one's stops and counters.
    Translator(const Program& program, Core& core, std::uint8_t hotCount, const sim::Observation* observation);

    /// False if the host has no translator, or refuses to run what it makes.
    bool isUsable() const { return gate_ != nullptr; }
    bool isMadeFor(const sim::Observation* observation) const;

    /// Makes at most this many steps, and gives how many it made. The machine has made `stepsSoFar`.
    std::uint64_t run(std::uint64_t mostSteps, std::uint64_t stepsSoFar, sim::Observation* observation);
    /// The instruction that ran last, if the run has ended at a cell that holds none.
    Address lastInstruction() const {
        return exchange_.strayJump != Exchange::noJump ? exchange_.strayJump : subject_.core.pc - 1;
    }

    /// Says that an instruction is about to be overwritten, or has been put back.
    void forgetRegions();

    /// Under the debugger, the pages that may have been written since this was last called.
    std::vector<std::size_t> takeWrittenPages();

private:
    void sample(Address address);
    void addRegion(Address root);
    void startRecord(sim::Observation& observation);
    void finishRecord(sim::Observation& observation, std::uint64_t stepsAtNoFuel);

    Subject subject_;
    std::uint8_t hotCount_;
    Exchange exchange_;
    // These three go by the number of the instruction.
    std::vector<CodePointer> entries_;
    std::vector<std::uint8_t> heat_;
    std::vector<bool> isInRegion_;
    ExecutableMemory gate_{nullptr, Unmap{0}};
    std::vector<ExecutableMemory> regions_;
    std::size_t bytesMade_ = 0;
    std::size_t longestRegion_ = 0;
    std::set<std::size_t> pagesWrittenByName_;
    bool hasRunSinceTaken_ = false;
};

} // namespace triad::tac
