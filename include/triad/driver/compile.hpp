// The pipeline from source text to assembly, as a library call.
#pragma once

#include "triad/driver/languages.hpp"
#include "triad/driver/large_stack.hpp"
#include "triad/driver/machines.hpp"

namespace triad::driver {

/// What the pipeline can stop at and print.
enum class Stage : std::uint8_t { Tokens, Ast, Ir, Assembly, Page };

/// The name under which an observer sees the IR before the first pass.
constexpr std::string_view loweringName = "lower";

struct CompileOptions {
    const Language* language = nullptr;
    const Machine* machine = nullptr;
    ast::FrontendOptions frontend;
    backends::Options backend;
    Stage lastStage = Stage::Assembly;
    /// Checks the IR after lowering and after each pass, and throws Error naming the one that broke a rule.
    bool verifies = false;
    opt::PassObserver observer;
    std::vector<std::string> linkedPaths; ///< of files of hand-written assembly
    bool foldsLibrary = false;            ///< in the text of Stage::Ir
    /// Sees the AST of a program without errors, on a stack that is large enough for a walk of it.
    std::function<void(const ast::Program&)> astObserver;
    /// Whether the debug information follows statements and variables through the optimiser. The code is the same.
    bool addsMarkers = true;
    StackSwitch switchToLargeStack = runOnLargeStack;
};

struct Compiled {
    std::string text;                 ///< of the last stage; for a page, the assembly
    backends::Footprint footprint;    ///< once there is assembly
    std::optional<ir::Module> module; ///< for a page
};

/// Returns nothing if an error was reported. Throws Error past a limit of the compiler or of the machine.
std::optional<Compiled> compile(SourceSet& sources, const SourceFile& file, const CompileOptions& options,
                                Diagnostics& diagnostics);

} // namespace triad::driver
