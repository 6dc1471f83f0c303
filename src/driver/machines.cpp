// The table of machines.
#include "triad/driver/machines.hpp"

#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/simulator.hpp"
#include "triad/sim/tac/program.hpp"

#include <algorithm>

namespace triad::driver {
namespace {

/// Generated code is read back as any other would be. What is wrong with it can only be in a pragma that the program
/// passed on, whose line in the generated text would mean nothing to the user.
class GeneratedSource {
public:
    explicit GeneratedSource(const Assembly& assembly)
        : file(sources.add(assembly.sourcePath, assembly.text)), diagnostics(sources) {}

    template <class Assemble>
    auto assemble(Assemble assembleFile) {
        try {
            if (auto result = assembleFile()) {
                return std::move(*result);
            }
        } catch (const Error& failure) {
            diagnostics.report(failure);
        }
        const Diagnostic& first = *std::ranges::find(diagnostics.all(), Severity::Error, &Diagnostic::severity);
        const SourceFile* place = first.span ? &sources.fileOf(first.span) : &file;
        throw Error((place != &file ? place->name() + ":" + std::to_string(place->lineOf(first.span)) + ": " : "") +
                    first.message + (first.notes.empty() ? "" : "; " + first.notes[0].message));
    }

    SourceSet sources;
    const SourceFile& file;
    Diagnostics diagnostics;
};

ExitStatus runOnTac(const Assembly& assembly, const sim::RunSettings& settings, sim::Console& console) {
    GeneratedSource source(assembly);
    const tac::Program program = source.assemble(
        [&] { return tac::assemble(source.file, assembly.options.loading, source.sources, source.diagnostics); });
    sim::RunSettings withPragmas = settings;
    withPragmas.dumps.insert(withPragmas.dumps.end(), program.dumps.begin(), program.dumps.end());
    return sim::runProgram([&](sim::Console& used) { return tac::makeMachine(program, assembly.options.tac, used); },
                           withPragmas, console);
}

abcore16::Image imageOf(const Assembly& assembly) {
    GeneratedSource source(assembly);
    return source.assemble([&] { return abcore16::assemble(source.file, source.sources, source.diagnostics); }).image;
}

ExitStatus runOnAbcore16(const Assembly& assembly, const sim::RunSettings& settings, sim::Console& console) {
    const abcore16::Image image = imageOf(assembly);
    const abcore16::SimulatorOptions options = optionsForBoard(assembly.options, settings);
    return sim::runProgram([&](sim::Console& used) { return abcore16::makeMachine(image, options, used); }, settings,
                           console);
}

constexpr auto imageExtensions = std::to_array<std::string_view>({".bin", ".hex", ".coe"});

constexpr std::array machineTable = {
    Machine{
        .name = "tac",
        .assemblyExtension = ".tac",
        .target = backends::tac::target,
        .generate = backends::tac::generate,
        .run = runOnTac,
    },
    Machine{
        .name = "abcore16",
        .assemblyExtension = ".sal",
        .imageExtensions = imageExtensions,
        .fixedWidth = backends::sal::target.width,
        .target = [](WordWidth /*width*/) { return backends::sal::target; },
        .generate = backends::sal::generate,
        .makeImage = [](const Assembly& assembly,
                        const std::string& path) { return abcore16::imageFiles(imageOf(assembly), path); },
        .run = runOnAbcore16,
        .nanosecondsPerTick = 1'000'000,
    },
};

} // namespace

bool Machine::isImage(std::string_view path) const {
    return std::ranges::count(imageExtensions, extensionOf(path)) > 0;
}

std::span<const Machine> machines() {
    return machineTable;
}

const Machine& machineNamed(std::string_view name) {
    return *std::ranges::find(machineTable, name, &Machine::name);
}

const Machine* machineOfFile(std::string_view path) {
    const auto* found = std::ranges::find_if(machineTable, [&](const Machine& each) {
        return each.isImage(path) || each.assemblyExtension == extensionOf(path);
    });
    return found != machineTable.end() ? found : nullptr;
}

} // namespace triad::driver
