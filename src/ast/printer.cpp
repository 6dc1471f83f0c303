#include "triad/ast/printer.hpp"

#include "triad/ast/children.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/spellings.hpp"
#include "triad/support/text.hpp"

#include <array>
#include <fmt/core.h>
#include <utility>

namespace triad::ast {
namespace {

constexpr auto storages = std::to_array<Spelled<Storage>>({
    {Storage::Global, "global "},
    {Storage::Exported, "exported "},
    {Storage::Imported, "imported "},
});

constexpr auto indexings = std::to_array<Spelled<BoundsCheck>>({
    {BoundsCheck::WhenChecked, "index"},
    {BoundsCheck::AddressWhenChecked, "index"},
    {BoundsCheck::Always, "checked-index"},
});

constexpr auto dereferences = std::to_array<Spelled<Reach>>({
    {Reach::Variables, "at"},
    {Reach::Anywhere, "at-anywhere"},
    {Reach::Device, "at-device"},
    {Reach::Volatile, "at-volatile"},
});

constexpr auto queries = std::to_array<Spelled<Query>>({
    {Query::NextInputByte, "(next-input-byte)"},
    {Query::AreInterruptsEnabled, "(are-interrupts-enabled)"},
    {Query::HeapStart, "(heap-start)"},
    {Query::HeapEnd, "(heap-end)"},
    {Query::Clock, "(clock)"},
});

constexpr auto unaryOperators = std::to_array<Spelled<UnaryOperator>>({
    {UnaryOperator::Negate, "-"},
    {UnaryOperator::Complement, "~"},
    {UnaryOperator::LogicalNot, "!"},
});

constexpr auto printings = std::to_array<Spelled<OutputKind>>({
    {OutputKind::NumberLine, "print-line"},
    {OutputKind::Number, "print-number"},
    {OutputKind::Character, "print-character"},
    {OutputKind::ErrorCharacter, "print-error"},
    {OutputKind::FaultCharacter, "print-fault"},
});

constexpr auto paddings = std::to_array<Spelled<Padding>>({
    {Padding::BlanksBefore, ""},
    {Padding::BlanksAfter, " left"},
    {Padding::Zeros, " zeros"},
});

class Printer {
public:
    explicit Printer(const Program& program) : program_(program) {}

    PrintedProgram run() {
        PrintedProgram printed;
        startLine(fmt::format("program bits {}", program_.width.bits()));
        for (const Pragma& pragma : program_.pragmas) {
            startLine(fmt::format("pragma {} {}", pragma.name, quote(pragma.argument)), pragma.span);
        }
        printed.settings = takeLines();
        for (const TypeId type : program_.types.ids()) {
            if (program_.types.isRecord(type)) {
                printRecord(program_.types.recordOf(type));
            }
        }
        printed.types = takeLines();
        for (const VariableId id : program_.variables.ids()) {
            if (program_.variables[id].storage != Storage::Local) {
                printGlobal(id);
            }
        }
        printed.globals = takeLines();
        for (const Function& function : program_.functions) {
            printFunction(function);
            printed.functions.push_back({function.name, takeLines()});
        }
        return printed;
    }

private:
    void startLine(std::string_view text, Span span = {}) {
        lines_.emplace_back();
        append(text, span);
    }
    void append(std::string_view text, Span span = {}) {
        lines_.back().text += text;
        if (span) {
            lines_.back().spans.push_back(span);
        }
    }
    std::vector<PrintedLine> takeLines() { return std::exchange(lines_, {}); }

    std::string nameOf(VariableId id) const {
        return !id                                   ? "_"
               : program_.variables[id].name.empty() ? fmt::format("${}", id.index)
                                                     : program_.variables[id].name;
    }
    std::string declaration(VariableId id) const {
        return nameOf(id) + ": " + program_.types.spell(program_.variables[id].type);
    }

    std::string spellNumber(Word value, TypeId id) const {
        const Type type = program_.types[id];
        const bool isUnsigned = type.kind == TypeKind::Integer && !type.format.isSigned;
        return isUnsigned ? std::to_string(WordWidth(std::max(type.format.bits, 8)).toUnsigned(value))
                          : std::to_string(value);
    }

    void printRecord(const Record& record) {
        startLine("type " + record.name + " {");
        for (const Field& field : record.fields) {
            append(fmt::format("{}{}: {}", &field == record.fields.data() ? "" : ", ",
                               field.name.empty() ? "_" : field.name, program_.types.spell(field.type)));
        }
        append("}");
    }

    void printGlobal(VariableId id) {
        const Variable& variable = program_.variables[id];
        startLine(std::string(wordFor(storages, variable.storage)) + declaration(id), variable.span);
        for (const Word& word : variable.initial) {
            append((&word == variable.initial.data() ? " = " : ", ") + std::to_string(word));
        }
        if (variable.initialiser) {
            append(" =");
            print(variable.initialiser);
        }
    }

    void printFunction(const Function& function) {
        startLine("function " + function.name + "(", function.span);
        for (const VariableId parameter : function.parameters) {
            append((parameter == function.parameters[0] ? "" : ", ") + declaration(parameter));
        }
        append(function.results.empty() ? ")" : ") ->");
        for (const TypeId result : function.results) {
            append(" " + program_.types.spell(result));
        }
        append(function.interruptLine ? fmt::format(" interrupt {}", *function.interruptLine) : "");
        print(function.body);
    }

    static std::string headOf(const Composite& composite) {
        std::string text = "composite";
        for (const CompositePart& part : composite.parts) {
            text += fmt::format(" [{}]", part.position);
        }
        return text;
    }

    std::string headOf(const Expression& expression) const {
        const Overloaded head{
            [&](const Constant& node) { return spellNumber(node.value, expression.type); },
            [&](const VariableUse& node) { return nameOf(node.variable); },
            [](const Index& node) { return std::string(wordFor(indexings, node.check)); },
            [](const Dereference& node) { return std::string(wordFor(dereferences, node.reach)); },
            [](const AddressOf&) { return std::string("address"); },
            [](const ReadNumber&) { return std::string("(read-number)"); },
            [&](const HandlerAddress& node) { return "@" + program_.functions[node.handler].name; },
            [](const Unary& node) { return std::string(wordFor(unaryOperators, node.op)); },
            [](const Binary& node) { return std::string(spell(node.op)); },
            [](const Conditional&) { return std::string("?"); },
            [](const Assign&) { return std::string("="); },
            [](const Update& node) { return fmt::format("{}{}=", node.yieldsOldValue ? "post" : "", spell(node.op)); },
            [&](const Call& node) { return "call " + program_.functions[node.function].name; },
            [](const Sequence&) { return std::string("sequence"); },
            [&](const Member& node) {
                return "." + program_.types.recordOf(program_[node.record].type).fields[node.field].name;
            },
            [](const MachineQuery& node) { return std::string(wordFor(queries, node.query)); },
            [&](const FunctionValue& node) { return "&" + program_.functions[node.function].name; },
            [&](const Convert&) { return "as " + program_.types.spell(expression.type); },
            [](const IndirectCall&) { return std::string("call-through"); },
            [](const Composite& node) { return headOf(node); },
        };
        return std::visit(head, expression.node);
    }

    std::string headOf(const Unpack& unpack) const {
        std::string text = "unpack";
        for (const VariableId variable : unpack.variables) {
            text += " " + nameOf(variable);
        }
        return text;
    }

    static std::string headOf(const Switch& choice) {
        std::string text = fmt::format("switch #{}", choice.label.index);
        for (const SwitchCase& each : choice.cases) {
            text += each.isDefault ? " [default" : " [case";
            for (const Word value : each.values) {
                text += " " + std::to_string(value);
            }
            text += "]";
        }
        return text;
    }

    std::string headOf(const Statement::Node& statement) const {
        const Overloaded head{
            [](const Evaluate&) { return std::string("evaluate"); },
            [&](const Clear& node) { return "clear " + declaration(node.variable); },
            [&](const Unpack& node) { return headOf(node); },
            [](const Block&) { return std::string("block"); },
            [](const If&) { return std::string("if"); },
            [](const Loop& node) {
                return fmt::format("{} #{}", node.testsFirst ? "loop" : "do-loop", node.label.index);
            },
            [](const Switch& node) { return headOf(node); },
            [](const Break& node) { return fmt::format("break #{}", node.label.index); },
            [](const Continue& node) { return fmt::format("continue #{}", node.label.index); },
            [](const Goto& node) { return fmt::format("goto #{}", node.label.index); },
            [](const GotoTarget& node) { return fmt::format("label #{}", node.label.index); },
            [](const Return&) { return std::string("return"); },
            [](const Print& node) { return std::string(wordFor(printings, node.kind)); },
            [](const PrintNumber& node) {
                return fmt::format("print-number radix {} width {}{}", node.radix, node.width,
                                   std::string(wordFor(paddings, node.padding)));
            },
            [](const PrintCodePoint&) { return std::string("print-code-point"); },
            [](const PrintString&) { return std::string("print-string"); },
            [&](const PrintText& node) { return "print-text " + quote(program_.texts[node.text]); },
            [&](const Trap& node) {
                return "trap " + quote(node.message ? program_.texts[node.message] : describeFault(node.fault));
            },
            [](const SetInterrupts& node) {
                return std::string(node.enabled ? "enable-interrupts" : "disable-interrupts");
            },
            [&](const Initialise& node) { return "initialise " + declaration(node.variable); },
            [](const Exit&) { return std::string("exit"); },
            [&](const Assembly& node) {
                const AssemblyCode& code = program_.assemblyCodes[node.code];
                return (code.isCall ? "call-assembly " : "assembly ") + quote(code.text);
            },
        };
        return std::visit(head, statement);
    }

    void print(ExpressionId id) {
        const bool isLeaf = program_[id].height == 1 && !std::holds_alternative<Call>(program_[id].node);
        append((isLeaf ? " " : " (") + headOf(program_[id]), program_[id].span);
        forEachChild(program_[id].node, [&](auto child) { print(child); });
        append(isLeaf ? "" : ")");
    }

    void print(StatementId id) {
        constexpr std::size_t deepestIndent = 60;
        startLine(std::string(2 * std::min(++depth_, deepestIndent), ' ') + headOf(program_[id].node),
                  program_[id].span);
        forEachChild(program_[id].node, [&](auto child) { print(child); });
        --depth_;
    }

    const Program& program_;
    std::vector<PrintedLine> lines_;
    std::size_t depth_ = 0;
};

} // namespace

PrintedProgram printLines(const Program& program) {
    return Printer(program).run();
}

std::string print(const Program& program) {
    std::string text;
    const auto add = [&](const std::vector<PrintedLine>& lines) {
        for (const PrintedLine& line : lines) {
            text += line.text + '\n';
        }
    };
    const PrintedProgram printed = printLines(program);
    add(printed.settings);
    add(printed.types);
    add(printed.globals);
    for (const PrintedFunction& function : printed.functions) {
        text += '\n';
        add(function.lines);
    }
    return text;
}

} // namespace triad::ast
