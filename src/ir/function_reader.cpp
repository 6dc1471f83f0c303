// Reads one function of IR text. Registers, blocks and slots may have any names; they are numbered anew.
#include "reader.hpp"
#include "spelling.hpp"
#include "triad/support/error.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <unordered_map>

namespace triad::ir {
namespace {

class FunctionReader {
public:
    FunctionReader(Reader& reader, Module& module, const ModuleNames& names)
        : reader_(reader), module_(module), names_(names) {}

    // function = heading {slot} {label ":" {phi | instruction}} "}"
    Function run() {
        heading();
        while (reader_.accept("slot")) {
            slot();
        }
        while (!reader_.accept("}")) {
            if (reader_.atLabel()) {
                label();
            } else if (function_.blocks.empty() || reader_.atEnd()) {
                reader_.fail("expected a block's label, or '}'");
            } else {
                statement(function_[BlockId(function_.blocks.size() - 1)]);
            }
            reader_.endLine();
        }
        reader_.endLine();
        resolveLabels();
        return std::move(function_);
    }

private:
    struct Mention {
        std::string_view label;
        Span span;
    };

    // heading = "func" "@" name "(" [registers] ")" ["->" number] ["ssa"] ["interrupt" number] "{"
    void heading() {
        constexpr std::int64_t mostResults = 65535;
        constexpr std::int64_t lastLine = 15;
        reader_.expect("func");
        reader_.expect("@");
        function_.span = reader_.here();
        function_.name = reader_.word();
        reader_.expect("(");
        for (bool more = !reader_.at(')'); more; more = reader_.accept(",")) {
            function_.parameters.push_back(virtualRegister());
        }
        reader_.expect(")");
        function_.resultCount = static_cast<std::uint32_t>(reader_.accept("->") ? reader_.number(0, mostResults) : 0);
        function_.isSsa = reader_.accept("ssa");
        if (reader_.accept("interrupt")) {
            function_.interruptLine = static_cast<int>(reader_.number(0, lastLine));
        }
        reader_.expect("{");
        reader_.endLine();
    }

    // slot = "slot" "$" name extent [text]
    void slot() {
        reader_.expect("$");
        const Span span = reader_.here();
        if (!slots_.emplace(reader_.word(), SlotId(function_.slots.size())).second) {
            throw Error("this slot is declared twice", span);
        }
        const Extent extent = reader_.extent();
        function_.slots.add({reader_.atLineEnd() ? "" : reader_.quoted(), extent});
        reader_.endLine();
    }

    void label() {
        const Span span = reader_.here();
        if (!blocks_.emplace(reader_.word(), function_.newBlock()).second) {
            throw Error("this label is used for two blocks", span);
        }
        reader_.expect(":");
    }

    // statement = [registers "="] ("phi" label ":" value {"," label ":" value} | operation operands)
    void statement(Block& block) {
        Instruction instruction{};
        for (bool more = reader_.at('%'); more; more = reader_.accept(",")) {
            instruction.results.push_back(virtualRegister());
        }
        if (!instruction.results.empty()) {
            reader_.expect("=");
        }
        instruction.span = reader_.here();
        if (instruction.results.size() == 1 && block.instructions.empty() && reader_.accept("phi")) {
            Phi& phi = block.phis.emplace_back(Phi{instruction.result()});
            do {
                const BlockId from = mention();
                reader_.expect(":");
                phi.inputs.push_back({from, value()});
            } while (reader_.accept(","));
            return;
        }
        operation(instruction);
        operands(instruction, block);
        block.instructions.push_back(std::move(instruction));
    }

    void operation(Instruction& instruction) {
        for (const Opcode access : {Opcode::Load, Opcode::Store}) {
            if (reader_.accept(std::string(wordFor(spelling::opcodes, access)).append(spelling::byteSuffix))) {
                instruction.opcode = access;
                instruction.isByte = true;
                break;
            }
        }
        if (!instruction.isByte) {
            instruction.opcode = reader_.choice(spelling::opcodes, "an operation");
        }
        if (instruction.opcode == Opcode::Compare || instruction.opcode == Opcode::Branch) {
            instruction.condition = reader_.choice(spelling::conditions, "a condition");
        } else if (instruction.opcode == Opcode::Print) {
            instruction.output = reader_.choice(spelling::outputs, "a kind of output");
        } else if (instruction.opcode == Opcode::Trap) {
            instruction.fault = reader_.choice(spelling::faults, "a fault");
            instruction.message = reader_.atLineEnd() ? MessageId() : module_.messages.add(reader_.quoted());
        } else if (instruction.opcode == Opcode::Call || instruction.opcode == Opcode::HandlerAddress) {
            reader_.expect("@");
            instruction.callee = known(names_.function, "function");
        } else if (instruction.opcode == Opcode::Assembly) {
            instruction.assembly = module_.assemblies.add(assembly());
        } else if (instruction.accessesMemory() && reader_.accept("volatile")) {
            instruction.access = Access::Volatile;
        } else if (instruction.accessesMemory() && reader_.accept("unproven")) {
            instruction.access = Access::Unproven;
        }
    }

    // assembly = ["call"] text "(" [constraint [text] {"," constraint [text]}] ")"
    Assembly assembly() {
        Assembly code{.isCall = reader_.accept("call")};
        code.text = reader_.quoted();
        reader_.expect("(");
        for (bool more = !reader_.at(')'); more; more = reader_.accept(",")) {
            const Constraint::Kind kind = reader_.choice(spelling::constraints, "a constraint");
            code.constraints.push_back({kind, reader_.at('"') ? reader_.quoted() : ""});
        }
        reader_.expect(")");
        return code;
    }

    // A Branch has two values before its labels, and a Jump none.
    void operands(Instruction& instruction, Block& block) {
        const bool isCall = instruction.opcode == Opcode::Call;
        if (isCall) {
            reader_.expect("(");
        }
        for (bool more = !reader_.atLineEnd() && !reader_.at(')'); more; more = reader_.accept(",")) {
            const std::size_t position = instruction.operands.size();
            if (instruction.opcode == Opcode::Jump || (instruction.opcode == Opcode::Branch && position == 2)) {
                block.successors.push_back(mention());
                continue;
            }
            if (position < 2 && reader_.accept("+")) {
                instruction.nonNegativeOperands |= static_cast<std::uint8_t>(1U << position);
            }
            instruction.operands.push_back(value());
        }
        if (isCall) {
            reader_.expect(")");
        }
    }

    // value = register | number | ("@" | "$") name [("+" | "-") number]
    Value value() {
        if (reader_.at('%')) {
            return virtualRegister();
        }
        Value base;
        if (reader_.accept("@")) {
            base = Value::address(known(names_.global, "global"));
        } else if (reader_.accept("$")) {
            base = Value::address(known([&](std::string_view name) { return slots_[name]; }, "slot"));
        }
        const bool hasNumber = base.isConstant() || reader_.accept("+") || reader_.at('-');
        return base.plus(hasNumber ? reader_.number() : 0, module_.target.width);
    }

    template <class Find>
    std::invoke_result_t<Find, std::string_view> known(const Find& find, std::string_view what) {
        const Span span = reader_.here();
        const std::string_view name = reader_.word();
        const auto found = find(name);
        if (!found) {
            throw Error(fmt::format("there is no {} named '{}'", what, name), span);
        }
        return found;
    }

    Register virtualRegister() {
        reader_.expect("%");
        Register& named = registers_[reader_.word()];
        return named = named ? named : function_.newRegister();
    }

    /// Stands for a block until resolveLabels().
    BlockId mention() {
        const Span span = reader_.here();
        return mentions_.add({reader_.word(), span});
    }

    void resolveLabels() {
        const auto resolve = [&](BlockId& block) {
            const Mention mentioned = mentions_[block];
            block = blocks_[mentioned.label];
            if (!block) {
                throw Error(fmt::format("there is no block named '{}'", mentioned.label), mentioned.span);
            }
        };
        for (Block& block : function_.blocks) {
            std::for_each(block.successors.begin(), block.successors.end(), resolve);
            for (Phi& phi : block.phis) {
                for (PhiInput& input : phi.inputs) {
                    resolve(input.from);
                }
            }
        }
    }

    Reader& reader_;
    Module& module_;
    const ModuleNames& names_;
    Function function_;
    std::unordered_map<std::string_view, Register> registers_;
    std::unordered_map<std::string_view, SlotId> slots_;
    std::unordered_map<std::string_view, BlockId> blocks_;
    IdVector<BlockId, Mention> mentions_;
};

} // namespace

Function readFunction(Reader& reader, Module& module, const ModuleNames& names) {
    return FunctionReader(reader, module, names).run();
}

} // namespace triad::ir
