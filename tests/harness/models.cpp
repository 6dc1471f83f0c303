#include "harness/models.hpp"

#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/simulator.hpp"
#include "triad/support/text.hpp"

namespace triad::testing {
namespace {

using abcore16::Model;

/// With every OUT as an unsigned number.
std::string resultOf(const abcore16::Image& image, Model model, bool isStrict, const sim::RunSettings& settings,
                     const std::string& input) {
    const abcore16::SimulatorOptions options{model, isStrict, abcore16::OutStyle::Labelled};
    sim::Console console{.input = sim::Input(input)};
    sim::runProgram([&](sim::Console& used) { return abcore16::makeMachine(image, options, used); }, settings, console);
    std::string result;
    for (const std::string_view line : splitAt(console.output.text(), '\n')) {
        const std::size_t minus = line.find("h): -");
        result += minus == std::string_view::npos
                      ? std::string(line)
                      : std::string(line.substr(0, minus + 4)) +
                            std::to_string(65536 - std::stol(std::string(line.substr(minus + 5))));
        result += '\n';
    }
    return result + console.errors.text();
}

} // namespace

std::string findDisagreementOfModels(const std::string& assembly, const sim::RunSettings& settings,
                                     const std::string& input) {
    SourceSet sources;
    Diagnostics diagnostics(sources);
    const auto assembled = abcore16::assemble(sources.add("generated.sal", assembly), sources, diagnostics);
    if (!assembled) {
        return diagnostics.render();
    }
    const std::string hardware = resultOf(assembled->image, Model::Hardware, false, settings, input);
    const std::string python = resultOf(assembled->image, Model::Python, false, settings, input);
    const std::string strict = resultOf(assembled->image, Model::Hardware, true, settings, input);
    if (python == hardware && strict == hardware) {
        return {};
    }
    return "hardware:\n" + hardware + (python != hardware ? "python:\n" + python : "strict:\n" + strict);
}

} // namespace triad::testing
