// Prints the finished code as tac assembly that the tac project's own simulator takes too. This step makes no decision
// about the code. It only chooses the labels, and adds the source lines and the debug information as comments.
#include "locations.hpp"
#include "steps.hpp"
#include "triad/backends/common/internal/debug_writer.hpp"
#include "triad/backends/common/label_names.hpp"
#include "triad/ir/internal/names.hpp"
#include "triad/support/internal/prefetch.hpp"
#include "triad/support/text.hpp"

#include <array>
#include <charconv>

namespace triad::backends::tac {
namespace {

using Mode = Operand::Mode;

bool isReserved(std::string_view name) {
    return triad::tac::isReservedName(name) || isNumberedName(name, 'L') || isNumberedName(name, 'T') ||
           equalsIgnoringCase(name, heapLabel);
}

class Printer {
public:
    Printer(const ir::Module& module, const Code& code, const IdVector<ir::FunctionId, Homes>& homes,
            const Layout& layout, const SourceSet& sources)
        : module_(module), code_(code), homes_(homes), layout_(layout), width_(module.target.width),
          debug_(sources, text_, module), dataLabels_(code.data.size()), functionLabels_(module.functions.size()) {}

    std::string run() {
        constexpr std::size_t bytesPerInstruction = 64;
        text_.reserve(code_.instructions.size() * bytesPerInstruction);
        chooseLabels();
        printHeader();
        printHeading(module_.entry);
        if (layout_.splitAt > 0 && code_.instructions[0].isJumpTarget) {
            debug_.instruction({});
            text_ += "\tnop\n";
        }
        printInstructions(0, layout_.splitAt);
        if (layout_.jumpsOverData) {
            debug_.instruction(layout_.splitAt > 0 ? code_.instructions[layout_.splitAt - 1].span : Span());
            printInstruction(
                {.opcode = Opcode::Jmp, .operands = {{Mode::Label, {}, {}, static_cast<Word>(layout_.splitAt)}}});
        }
        printAllData();
        printInstructions(layout_.splitAt, code_.instructions.size());
        if (code_.stack) {
            text_ += dataLabels_[code_.stack] + ":\tmem 0\n";
            printOrigin(layout_.heapAddress);
        }
        text_.append(heapLabel).append(":\tmem 0\n");
        debug_.finish();
        return std::move(text_);
    }

private:
    // Globals choose first, and of them those whose names need no change, as users look for them by name.
    void chooseLabels() {
        LabelNames names({false, isReserved}, code_.data.size() + module_.functions.size());
        for (const ir::Linkage linkage : {ir::Linkage::Imported, ir::Linkage::Exported, ir::Linkage::Private}) {
            for (const ir::GlobalId global : module_.globals.ids()) {
                if (module_[global].linkage == linkage && names.isAvailable(module_[global].name)) {
                    dataLabels_[dataOf(global)] = names.claim(module_[global].name);
                }
            }
        }
        for (const ir::GlobalId global : module_.globals.ids()) {
            if (module_[global].linkage == ir::Linkage::Imported && module_[global].name == heapLabel) {
                dataLabels_[dataOf(global)] = heapLabel;
            }
        }
        std::size_t temporaryCount = 0;
        for (const DataId data : code_.data.ids()) {
            if (const std::string& name = code_.data[data].name; dataLabels_[data].empty()) {
                dataLabels_[data] = name.empty() ? "t" + std::to_string(++temporaryCount) : names.claim(name);
            }
        }
        for (const ir::FunctionId function : module_.functions.ids()) {
            functionLabels_[function] = names.claim(module_[function].name);
        }
    }

    void printHeader() {
        if (width_ != triad::tac::defaultWidth) {
            text_ += "#pragma bits " + std::to_string(width_.bits()) + '\n';
        }
        for (const ir::Pragma& pragma : module_.pragmas) {
            if (pragma.name != "bits") {
                text_ += "#pragma " + pragma.name + ' ' + pragma.argument + '\n';
            }
        }
        for (const ir::GlobalId id : module_.globals.ids()) {
            if (const ir::Global& global = module_[id];
                global.linkage != ir::Linkage::Imported && !ir::isCompilerGenerated(global.name)) {
                debug_.global(id, dataLabels_[dataOf(id)], false);
            }
        }
        if (code_.stack) {
            debug_.fact(facts::Stack{dataLabels_[code_.stack], dataLabels_[code_.stackPointer]});
        }
    }

    void printHeading(ir::FunctionId id) {
        using enum facts::Local::Home;
        frameSize_ = homes_[id].frameSize;
        debug_.function(id, [&](ir::SlotId slot) {
            const Operand first = homes_[id].slots[slot];
            return first.index ? SlotHome{Frame, std::to_string(first.number - homes_[id].frameSize)}
                               : SlotHome{Fixed, dataLabels_[first.data]};
        });
    }

    /// A debugger also looks at the frames of callers, where the stack pointer is of no use. A fault is in the
    /// innermost.
    facts::Location describe(const Location& location, facts::PointKind kind) const {
        const Operand operand = operandAt(location);
        if (operand.data && operand.data == code_.stack && kind != facts::PointKind::Fault) {
            return {location.mode, std::string(facts::Location::frame), location.number - frameSize_};
        }
        return {location.mode, operand.data ? dataLabels_[operand.data] : "", location.number,
                operand.index ? dataLabels_[operand.index] : ""};
    }

    void printInstructions(std::size_t first, std::size_t last) {
        for (std::size_t position = first; position < last; ++position) {
            const Instruction& instruction = code_.instructions[position];
            prefetchAfter(&instruction);
            prefetchAfter(&instruction.points);
            if (instruction.opens) {
                text_ += '\n';
                printHeading(instruction.opens);
            }
            debug_.instruction(
                instruction.span, instruction.points,
                [&](const Location& location, facts::PointKind kind) { return describe(location, kind); });
            if (instruction.opens) {
                text_ += functionLabels_[instruction.opens] + ":\tsrs\n";
                continue;
            }
            if (instruction.isJumpTarget || (layout_.jumpsOverData && position == layout_.splitAt)) {
                printLabel(position);
                text_ += ':';
            }
            printInstruction(instruction);
        }
    }

    void printInstruction(const Instruction& instruction) {
        text_ += '\t';
        for (const char letter : triad::tac::info(instruction.opcode).mnemonic) {
            text_ += toLower(letter);
        }
        for (const Operand& operand : instruction.operands) {
            text_ += ' ';
            printOperand(operand);
        }
        if (instruction.message) {
            debug_.factOfThisLine(facts::Message{module_.messages[instruction.message]});
        }
        text_ += '\n';
    }

    void printOperand(const Operand& operand) {
        if (operand.mode == Mode::Immediate || operand.mode == Mode::Indirect || operand.mode == Mode::Return) {
            text_ += operand.mode == Mode::Immediate ? '#' : '*';
        }
        if (operand.mode == Mode::Label) {
            printLabel(static_cast<std::size_t>(operand.number));
        } else if (operand.mode == Mode::Subroutine || operand.mode == Mode::Return) {
            text_ += functionLabels_[ir::FunctionId(static_cast<std::size_t>(operand.number))];
        } else if (!operand.data) {
            printNumber(width_.toUnsigned(operand.number));
        } else {
            text_ += dataLabels_[operand.data];
            if (operand.number != 0) {
                text_ += operand.number < 0 ? '-' : '+';
                printNumber(static_cast<std::uint64_t>(std::abs(operand.number)));
            }
        }
        if (operand.index) {
            text_.append("(").append(dataLabels_[operand.index]).append(")");
        }
    }

    void printLabel(std::size_t position) {
        text_ += 'L';
        printNumber(position);
    }

    void printNumber(std::uint64_t number) {
        std::array<char, 20> digits{};
        text_.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
    }

    void printOrigin(std::int64_t address) { text_ += ".= " + std::to_string(address) + '\n'; }

    void printAllData() {
        text_ += '\n';
        printOrigin(layout_.dataAddress);
        const auto isExported = [&](DataId data) {
            return data.index < module_.globals.size() &&
                   module_[ir::GlobalId(data.index)].linkage == ir::Linkage::Exported;
        };
        for (const bool wantsExported : {true, false}) {
            for (const DataId data : code_.data.ids()) {
                if (isExported(data) == wantsExported && code_.data[data].size > 0) {
                    text_.append(dataLabels_[data]).append(":");
                    printCells(code_.data[data]);
                }
            }
        }
    }

    void printCells(const Data& data) {
        const auto size = static_cast<std::size_t>(data.size);
        const auto valueAt = [&](std::size_t index) { return index < data.initial.size() ? data.initial[index] : 0; };
        for (std::size_t first = 0, last = 0; first < size; first = last) {
            while (last < size && valueAt(last) == valueAt(first)) {
                last = last < data.initial.size() ? last + 1 : size;
            }
            text_ += "\tmem ";
            printNumber(width_.toUnsigned(valueAt(first)));
            if (last - first > 1) {
                text_ += '*';
                printNumber(last - first);
            }
            text_ += '\n';
        }
    }

    const ir::Module& module_;
    const Code& code_;
    const IdVector<ir::FunctionId, Homes>& homes_;
    const Layout& layout_;
    WordWidth width_;
    std::string text_;
    DebugWriter debug_;
    std::int64_t frameSize_ = 0; ///< of the function that is being printed
    IdVector<DataId, std::string> dataLabels_;
    IdVector<ir::FunctionId, std::string> functionLabels_;
};

} // namespace

std::string print(const ir::Module& module, const Code& code, const IdVector<ir::FunctionId, Homes>& homes,
                  const Layout& layout, const SourceSet& sources) {
    return Printer(module, code, homes, layout, sources).run();
}

} // namespace triad::backends::tac
