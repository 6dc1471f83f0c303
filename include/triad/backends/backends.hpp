// From the IR to the assembly of each machine. A backend takes functions in SSA form or not, and throws Error for a
// program that does not fit its machine.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/opt/pipeline.hpp"
#include "triad/support/source.hpp"

namespace triad::backends {

struct Options {
    opt::Level level = opt::Level::Speed;
    /// Whether start-up code zeroes the globals, on a machine whose memory may be stale.
    bool clearsMemory = true;
    /// Whether what the program prints goes through the serial port, on a machine that has one.
    bool printsThroughUart = false;
};

namespace tac {

constexpr ir::Target target(WordWidth width) {
    return {width, 1, false};
}
std::string generate(ir::Module module, const SourceSet& sources, const Options& options);

} // namespace tac

namespace sal {

constexpr ir::Target target{WordWidth(16), 2, true};
std::string generate(ir::Module module, const SourceSet& sources, const Options& options);

} // namespace sal
} // namespace triad::backends
