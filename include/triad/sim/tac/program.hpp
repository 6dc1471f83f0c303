// An assembled tac program, with the data that was loaded for it.
#pragma once

#include "triad/sim/debug/machine.hpp"
#include "triad/sim/tac/instructions.hpp"

namespace triad::tac {

using sim::Address;

struct Operand {
    enum class Mode : std::uint8_t { Immediate, Direct, Indirect };

    Mode mode = Mode::Immediate;
    bool isIndexed = false;
    std::uint64_t number = 0; ///< not wrapped to the word, as in the original; `row-1` may be below zero
    Address index = 0;
};

struct Instruction {
    Opcode opcode;
    std::array<Operand, maxOperands> operands;
    Address address;
    std::uint32_t line;
    std::string_view text; ///< in the source, which outlives the program
};

/// A run of cells that hold one value.
struct Fill {
    Address first;
    std::uint64_t count;
    std::uint64_t value;
};

struct Program {
    WordWidth width = defaultWidth;
    std::vector<Instruction> instructions; ///< by address
    std::vector<Fill> data;                ///< a later fill replaces an earlier one, and any instruction under it
    sim::DebugInfo debugInfo;
    std::vector<std::string> dumps;
    Address start = 0;

    sim::Architecture architecture() const { return {width, 1, memorySize(width), false, "steps"}; }
};

/// What tacsim's options add to the source, each as typed.
struct LoadOptions {
    std::optional<WordWidth> width;
    std::vector<std::string> reads;   ///< FILE@ADDR
    std::vector<std::string> loads;   ///< FILE@ADDR
    std::vector<std::string> presets; ///< a=1,b=2
    std::optional<std::string> start;
};

/// Returns nothing if it reported an error. Throws Error for a file that cannot be read or an option that makes no
/// sense.
std::optional<Program> assemble(const SourceFile& file, const LoadOptions& options, SourceSet& sources,
                                Diagnostics& diagnostics);

/// How a run is carried out. The results are the same with each.
enum class Engine : std::uint8_t {
    Automatic,  ///< threaded code, and where the host allows it, machine code for what runs often
    Translated, ///< machine code from the first step on
    Threaded,
    Stepping,
};

/// Whether this build, on this host, can make machine code and run it.
bool canTranslate();

struct ProcessorOptions {
    /// Whether MUL and DIV write one cell, as they did in 2017.
    bool hasNarrowMulDiv = false;
    Engine engine = Engine::Automatic;
};

/// The program outlives the machine. Throws Error if the host lacks the engine.
std::unique_ptr<sim::Machine> makeMachine(const Program& program, ProcessorOptions options, sim::Console& console);

} // namespace triad::tac
