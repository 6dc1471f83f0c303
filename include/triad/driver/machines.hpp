// The target machines, one table row each: how to generate code for it, save that code and run it.
#pragma once

#include "triad/backends/backends.hpp"
#include "triad/driver/simulator_options.hpp"
#include "triad/sim/debug/runner.hpp"
#include "triad/support/files.hpp"

#include <span>

namespace triad::driver {

/// Generated code, with the path of its source, beside which its data files are sought.
struct Assembly {
    std::string text;
    std::string sourcePath;
    MachineOptions options; ///< for running it
};

struct Machine {
    std::string_view name;
    std::string_view assemblyExtension;
    std::span<const std::string_view> imageExtensions;
    /// Absent where -b or the language chooses the width.
    std::optional<WordWidth> fixedWidth;

    ir::Target (*target)(WordWidth width);
    backends::Generated (*generate)(ir::Module module, const SourceSet& sources, const backends::Options& options);
    /// The image for `path`, which has one of the image extensions, and the files that go with it. Throws Error.
    std::vector<OutputFile> (*makeImage)(const Assembly& assembly, const std::string& path);
    /// Runs as the machine's simulator does under -q. Throws Error for what keeps the run from starting.
    ExitStatus (*run)(const Assembly& assembly, const sim::RunSettings& settings, sim::Console& console);
    std::int64_t nanosecondsPerTick = 1; ///< of the clock that a program can read

    bool isImage(std::string_view path) const;
};

std::span<const Machine> machines();

/// The name must be in the table.
const Machine& machineNamed(std::string_view name);
/// The machine whose assembly or image has the extension of this path, or null.
const Machine* machineOfFile(std::string_view path);

} // namespace triad::driver
