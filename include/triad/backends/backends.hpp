// From the IR to the assembly of each machine. A backend takes functions in SSA form or not, and throws Error for a
// program that does not fit its machine.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/opt/pipeline.hpp"
#include "triad/support/source.hpp"

namespace triad::backends {

/// Files of hand-written assembly, whose routines the program may call.
struct LinkedFiles {
    SourceSet* sources = nullptr; ///< holds the files, and gets those that they include
    std::vector<const SourceFile*> files;
};

struct Options {
    opt::Level level = opt::Level::Speed;
    /// Whether start-up code zeroes the globals, on a machine whose memory may be stale.
    bool clearsMemory = true;
    /// Whether what the program prints goes through the serial port, on a machine that has one.
    bool printsThroughUart = false;
    /// Whether a stack overflow has to be a fault even in a language that does not promise so.
    bool checksStack = false;
    /// Whether the user can choose another word width, so that a message may advise it.
    bool mayChooseWidth = true;
    /// Whether to verify the IR after each step, and to check the register allocation.
    bool verifies = false;
    LinkedFiles linked;
};

/// The worst case of the stack, found from the calls in the code.
struct StackDepth {
    std::int64_t deepest = 0;      ///< if no function is entered again before it returns
    std::string recursiveFunction; ///< the one that takes most for each further level; empty if nothing recurses
    std::int64_t perLevel = 0;
};

/// What a program takes of its machine.
struct Footprint {
    std::string_view unit; ///< "bytes" or "cells"
    std::int64_t code = 0;
    std::int64_t data = 0;
    std::int64_t room = 0; ///< for code and data together
    StackDepth stack;
    std::int64_t stackRoom = 0;
    std::optional<std::int64_t> codeRoom; ///< on a machine that can run code from only a part of its memory
    std::optional<std::int64_t> heap;     ///< the memory that is left for it, if the program has one
};

struct Generated {
    std::string text;
    Footprint footprint;
};

namespace tac {

constexpr ir::Target target(WordWidth width) {
    return {width, 1, false};
}
Generated generate(ir::Module module, const SourceSet& sources, const Options& options);

} // namespace tac

namespace sal {

constexpr ir::Target target{WordWidth(16), 2, true};
Generated generate(ir::Module module, const SourceSet& sources, const Options& options);

} // namespace sal
} // namespace triad::backends
