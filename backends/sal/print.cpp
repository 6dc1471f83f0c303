// Prints the finished image as SAL that the abCore16 project's own assembler takes too. This step makes no decision
// about the code.
// It only chooses the labels, and adds the source lines and the debug information as comments.
#include "locations.hpp"
#include "steps.hpp"
#include "triad/backends/common/internal/debug_writer.hpp"
#include "triad/backends/common/label_names.hpp"
#include "triad/ir/internal/names.hpp"

namespace triad::backends::sal {
namespace {

bool isReserved(std::string_view name) {
    return abcore16::isReservedName(name) || isNumberedName(name, 'L') || isNumberedName(name, 'R');
}

/// Functions are labelled after their names, and whatever else is jumped to by number.
IdVector<Label, std::string> spellLabels(const ir::Module& module, const Code& code, const std::vector<Block>& image) {
    IdVector<Label, bool> isTarget(code.labelCount);
    for (const Block& block : image) {
        for (const Instruction& instruction : block.instructions) {
            if (instruction.target) {
                isTarget[instruction.target] = true;
            }
        }
    }
    IdVector<Label, std::string> spellings(code.labelCount);
    LabelNames names({true, isReserved});
    for (const ir::FunctionId function : module.functions.ids()) {
        spellings[labelOf(function)] = names.claim(module[function].name);
    }
    for (const Code::FaultStub& stub : code.faultStubs) {
        spellings[stub.label] = names.claim(describeFault(stub.fault));
    }
    for (const auto& [label, name] : code.linkedNames) {
        spellings[label] = names.claim(name);
    }
    std::size_t count = 0;
    for (const Block& block : image) {
        if (block.label && isTarget[block.label] && spellings[block.label].empty()) {
            spellings[block.label] = "L" + std::to_string(++count);
        }
    }
    return spellings;
}

class Printer {
public:
    Printer(const ir::Module& module, const Code& code, const std::vector<Block>& image, const SourceSet& sources)
        : module_(module), code_(code), image_(image), labels_(spellLabels(module, code, image)),
          debug_(sources, text_, module) {}

    std::string run() {
        printHeader();
        for (const Block& block : image_) {
            if (block.label && block.label.index < module_.functions.size()) {
                text_ += '\n';
                earlierFunction_ = std::exchange(function_, ir::FunctionId(block.label.index));
                printHeading(function_);
            } else if (block.resumesRoutine && earlierFunction_) {
                printHeading(function_ = earlierFunction_);
            }
            if (code_.linkedEntries.contains(block.label)) {
                text_ += '\n';
                function_ = {};
                debug_.fact(facts::Function{code_.linkedNames.at(block.label)});
            }
            if (block.label && !labels_[block.label].empty()) {
                text_ += labels_[block.label] + ":\n";
            }
            if (block.isPadding && !block.instructions.empty()) {
                text_ += "; Padding for the interrupt vectors, which never runs.\n";
            }
            for (const Instruction& instruction : block.instructions) {
                printInstruction(instruction);
            }
        }
        debug_.finish();
        return std::move(text_);
    }

private:
    void printHeading(ir::FunctionId id) {
        using enum facts::Local::Home;
        const Routine& routine = code_.routines[id];
        debug_.function(id, [&](ir::SlotId slot) {
            return SlotHome{routine.hasSlotsOnStack ? Frame : Fixed, std::to_string(routine.slotPlaces[slot])};
        });
    }

    void printHeader() {
        for (const ir::GlobalId id : module_.globals.ids()) {
            if (const ir::Global& global = module_[id]; !ir::isCompilerGenerated(global.name)) {
                debug_.global(id, std::to_string(code_.globalAddresses[id]), global.extent.holdsBytes);
            }
        }
        for (const ir::Pragma& pragma : module_.pragmas) {
            if (pragma.name == "print") {
                debug_.fact(facts::Print{pragma.argument});
            }
        }
    }

    void printInstruction(const Instruction& instruction) {
        debug_.instruction(instruction.span, instruction.points,
                           [&](const Location& location, facts::PointKind /*kind*/) {
                               return describe(location, code_.routines[function_]);
                           });
        const auto numberOf = [](Register each) { return static_cast<std::uint8_t>(each ? each.index : 0); };
        const abcore16::Instruction encoded{instruction.opcode,
                                            {numberOf(instruction.registers[0]), numberOf(instruction.registers[1]),
                                             numberOf(instruction.thirdRegister)},
                                            static_cast<std::uint16_t>(instruction.immediate)};
        const std::string statement = abcore16::format(encoded, instruction.target ? labels_[instruction.target] : "");
        text_ += "    " + statement;
        if (instruction.variable) {
            constexpr std::size_t commentColumn = 26;
            text_.append(commentColumn - std::min(statement.size(), commentColumn - 1), ' ');
            const Word offset =
                target.width.subtract(instruction.immediate, code_.globalAddresses[instruction.variable]);
            const std::string distance = offset == 0 ? "" : (offset > 0 ? "+" : "") + std::to_string(offset);
            appendComment(text_, module_[instruction.variable].name + distance);
        } else if (instruction.output != OutputKind::NumberLine) {
            debug_.factOfThisLine(facts::Output{instruction.output});
        } else if (instruction.message) {
            debug_.factOfThisLine(facts::Message{module_.messages[instruction.message]});
        }
        text_ += '\n';
    }

    const ir::Module& module_;
    const Code& code_;
    const std::vector<Block>& image_;
    IdVector<Label, std::string> labels_;
    std::string text_;
    DebugWriter debug_;
    ir::FunctionId function_; ///< the one that is being printed
    ir::FunctionId earlierFunction_;
};

} // namespace

std::string print(const ir::Module& module, const Code& code, const std::vector<Block>& image,
                  const SourceSet& sources) {
    return Printer(module, code, image, sources).run();
}

} // namespace triad::backends::sal
