#include "call_stack.hpp"

namespace triad::sim {
namespace {

/// Beyond any real stack. It bounds the memory for assembly that calls and never returns.
constexpr std::size_t mostFrames = std::size_t{1} << 24;

} // namespace

CallStack::CallStack(const Machine& machine)
    : machine_(machine), info_(machine.debugInfo()), frames_{{machine.pc(), 0, machine.stackPointer().value_or(0)}} {
    arrive();
}

void CallStack::follow(const Step& step) {
    ++time_;
    if (machine_.state() != State::Running) {
        startsLine_ = false;
        return;
    }
    if (Frame& frame = frames_.back(); step.transfer != Step::Transfer::Interrupt) {
        frame.pc = pc_;
        frame.line = line_ && frame.isInBody ? line_ : frame.line;
    }
    const bool enters = step.transfer == Step::Transfer::Call || step.transfer == Step::Transfer::Interrupt;
    if (enters && frames_.size() < mostFrames) {
        frames_.push_back({machine_.pc(), step.returnAddress, machine_.stackPointer().value_or(0), time_});
    } else if (step.transfer == Step::Transfer::Computed && frames_.size() > 1 &&
               machine_.pc() == frames_.back().returnAddress) {
        frames_.pop_back();
    }
    arrive();
}

void CallStack::arrive() {
    pc_ = machine_.pc();
    if (pc_ < lineStart_ || pc_ >= lineEnd_) {
        const auto next = info_.lines.upper_bound(pc_);
        lineStart_ = next != info_.lines.begin() ? std::prev(next)->first : 0;
        lineEnd_ = next != info_.lines.end() ? next->first : UINT64_MAX;
        line_ = next != info_.lines.begin() ? std::prev(next)->second : SourceLine();
    }
    Frame& frame = frames_.back();
    frame.isInBody = frame.isInBody || !info_.isCompiled || info_.bodies.contains(pc_);
    const bool goesRound = pc_ <= frame.pc && pc_ == lineStart_;
    startsLine_ = info_.lines.empty() || (line_ && frame.isInBody && (line_ != frame.line || goesRound));
}

std::string CallStack::nameOf(Address entry) const {
    if (const auto* function = info_.functionAt(entry);
        function != nullptr && (info_.lineAt(entry) || function->first + 1 >= entry)) {
        return function->second;
    }
    // A program with handlers starts with code that sets up their vectors, and runs on into its first function.
    if (info_.isCompiled && !info_.functions.empty() && entry < info_.functions.begin()->first) {
        return info_.functions.begin()->second;
    }
    // A tac subroutine's label is on the cell before its first instruction.
    for (const Address labelled : {entry, entry - 1}) {
        if (const auto label = info_.labels.find(labelled); label != info_.labels.end()) {
            return label->second;
        }
    }
    return machine_.describe(entry);
}

} // namespace triad::sim
