// Random SSL, with a twin in C that spells out SSL's order of evaluation.
#pragma once

#include "random/generator.hpp"

namespace triad::testing {

class SslGenerator : Generator {
public:
    explicit SslGenerator(std::uint64_t seed) : Generator(seed, {16}) {}

    RandomProgram run();

private:
    static bool holdsBytes(Kind kind) {
        return kind == Kind::Byte || kind == Kind::ByteArray || kind == Kind::BytePointer;
    }
    static bool isPointer(Kind kind) { return kind == Kind::Pointer || kind == Kind::BytePointer; }
    static Code typeOf(Kind kind) { return holdsBytes(kind) ? Code("char", "B") : Code("int", "W"); }

    // ssl.cpp
    Code declaration(std::string_view stem, Kind kind, bool isGlobal);
    Code locals();
    Code mainBody();
    Code call(const Function& function, const Code& depth);
    Code condition(int depth);
    Code change(int depth);
    Code operation(int depth) override;
    Code loop(int depth);
    Code choice(int depth);
    Code statement(int depth) override;
    std::string spellNumber(Word value) const override;
    Definition define(const Function& function, const Function& next) override;

    // ssl_memory.cpp
    Code largeArrays();
    Code address(Kind kind);
    Code place(int depth) override;
    Code tableElement();
    Code pointerComparison();
    Code pointerWalk(int depth);

    // ssl_goto.cpp
    Code jumps(int depth);
    Code jumpIf(const std::string& label);
    Code blockWithExit(int depth);
    Code stateMachine(int depth);
    Code jumpIntoLoop(int depth);
    Code jumpAcrossBranches(int depth);

    // ssl_handler.cpp
    Code handler();
    Code pureFunction();
    static Code startHandler();
    static Code awaitHandler();
    static Code checkHandler();

    bool hasLargeArray() const { return largeLength_ > 0 && !isPure_; }

    std::vector<std::string> exits_; ///< the labels at the ends of the blocks that are open
    int largeLength_ = 0;
    int tableLength_ = 0;
    bool isInFunction_ = false;
    bool isPure_ = false; ///< whether the current function keeps to its own variables, and prints nothing
    bool mayAwaitHandler_ = false;
};

} // namespace triad::testing
