#include "triad/ast/printer.hpp"

#include "triad/ast/children.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/spellings.hpp"
#include "triad/support/text.hpp"

#include <array>
#include <fmt/core.h>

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

    std::string run() {
        text_ = fmt::format("program bits {}", program_.width.bits());
        for (const Pragma& pragma : program_.pragmas) {
            text_ += fmt::format("\npragma {} {}", pragma.name, quote(pragma.argument));
        }
        for (const TypeId type : program_.types.ids()) {
            if (program_.types.isRecord(type)) {
                printRecord(program_.types.recordOf(type));
            }
        }
        for (const VariableId id : program_.variables.ids()) {
            if (const Variable& variable = program_.variables[id]; variable.storage != Storage::Local) {
                text_ += "\n" + std::string(wordFor(storages, variable.storage)) + declaration(id);
                for (const Word& word : variable.initial) {
                    text_ += (&word == variable.initial.data() ? " = " : ", ") + std::to_string(word);
                }
                if (variable.initialiser) {
                    text_ += " =";
                    print(variable.initialiser);
                }
            }
        }
        for (const Function& function : program_.functions) {
            printFunction(function);
        }
        return text_ + '\n';
    }

private:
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
        text_ += "\ntype " + record.name + " {";
        for (const Field& field : record.fields) {
            text_ += fmt::format("{}{}: {}", &field == record.fields.data() ? "" : ", ",
                                 field.name.empty() ? "_" : field.name, program_.types.spell(field.type));
        }
        text_ += "}";
    }

    void printFunction(const Function& function) {
        text_ += "\n\nfunction " + function.name + "(";
        for (const VariableId parameter : function.parameters) {
            text_ += (parameter == function.parameters[0] ? "" : ", ") + declaration(parameter);
        }
        text_ += function.results.empty() ? ")" : ") ->";
        for (const TypeId result : function.results) {
            text_ += " " + program_.types.spell(result);
        }
        text_ += function.interruptLine ? fmt::format(" interrupt {}", *function.interruptLine) : "";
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
                return (node.isCall ? "call-assembly " : "assembly ") + quote(program_.texts[node.text]);
            },
        };
        return std::visit(head, statement);
    }

    void print(ExpressionId id) {
        const bool isLeaf = program_[id].height == 1 && !std::holds_alternative<Call>(program_[id].node);
        text_ += (isLeaf ? " " : " (") + headOf(program_[id]);
        forEachChild(program_[id].node, [&](auto child) { print(child); });
        text_ += isLeaf ? "" : ")";
    }

    void print(StatementId id) {
        constexpr std::size_t deepestIndent = 60;
        text_.append("\n").append(2 * std::min(++depth_, deepestIndent), ' ').append(headOf(program_[id].node));
        forEachChild(program_[id].node, [&](auto child) { print(child); });
        --depth_;
    }

    const Program& program_;
    std::string text_;
    std::size_t depth_ = 0;
};

} // namespace

std::string print(const Program& program) {
    return Printer(program).run();
}

} // namespace triad::ast
