// Spill code insertion. A spilled register is stored after each write and loaded before each read, each time through a
// new register that lives for only a moment.
//
//     %x = add %a, %b                     %t1 = add %a, %b;  store $x, 0, %t1
//     ...                     becomes     ...
//     print line %x                       %t2 = load $x, 0;  print line %t2
//
// A register that only ever holds one constant needs no slot. It is rematerialised: the constant is loaded again at
// each use.
#include "spill.hpp"

#include "steps.hpp"
#include "triad/backends/common/expander.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

using ir::Value;

class Spiller {
public:
    Spiller(ir::Function& function, const std::vector<Register>& spilled)
        : function_(function), homes_(function.registerCount) {
        const ConstantValues constants = findConstantValues(function);
        for (const Register each : spilled) {
            homes_[each] =
                constants[each] ? Home{*constants[each], true} : Home{Value::address(function.slots.add({})), false};
        }
    }

    void run() {
        const auto mentionsSpilled = [&](const ir::Instruction& each) {
            return std::any_of(each.operands.begin(), each.operands.end(),
                               [&](Value operand) { return homeOf(operand); }) ||
                   std::any_of(each.results.begin(), each.results.end(), [&](Value result) { return homeOf(result); });
        };
        Expander::run(function_, mentionsSpilled,
                      [&](ir::Instruction& each, Expander& expander) { rewrite(each, expander); });

        forEachBinding(function_, [&](ir::Binding& binding) {
            if (const auto home = homeOf(*binding.value)) {
                binding.value = home->value;
                binding.isSpilled = !home->isRematerialised;
            }
        });

        auto& entry = function_[ir::entryBlock].instructions;
        for (Register& parameter : function_.parameters) {
            if (const auto home = homeOf(parameter)) {
                parameter = function_.newRegister();
                entry.insert(entry.begin(), store(*home, parameter, function_.span));
            }
        }
    }

private:
    struct Home {
        Value value; ///< the constant, or the address of the slot
        bool isRematerialised;
    };

    std::optional<Home> homeOf(Value value) const {
        return value.isRegister() && value.index < homes_.size() ? homes_[value.asRegister()] : std::nullopt;
    }

    static ir::Instruction store(Home home, Value value, Span span) {
        return ir::makeStore(home.value, Value::constant(0), value, span);
    }
    static ir::Instruction fetch(Home home, Register into, Span span) {
        return home.isRematerialised ? ir::makeCopy(into, home.value, span)
                                     : ir::makeLoad(into, home.value, Value::constant(0), span);
    }

    /// A copy can become the load or the store itself. Returns false if it needs the general treatment.
    bool rewriteCopy(const ir::Instruction& copy, Expander& expander) const {
        const auto from = homeOf(copy.operands[0]);
        const auto to = homeOf(copy.result());
        if (to && to->isRematerialised) {
            return true; // its uses load the constant themselves
        }
        if (from && !to) {
            expander.emit(fetch(*from, copy.result(), copy.span));
            return true;
        }
        if (to && !from && copy.operands[0].isRegister()) {
            expander.emit(store(*to, copy.operands[0], copy.span));
            return true;
        }
        return false;
    }

    void rewrite(ir::Instruction& instruction, Expander& expander) {
        if (instruction.opcode == ir::Opcode::Copy && rewriteCopy(instruction, expander)) {
            return;
        }
        const Span span = instruction.span;
        fetchOperands(instruction, expander);
        std::vector<ir::Instruction> stores;
        for (Register& result : instruction.results) {
            if (const auto home = homeOf(result)) {
                result = expander.newRegister();
                stores.push_back(store(*home, result, span));
            }
        }
        expander.emit(std::move(instruction));
        for (ir::Instruction& each : stores) {
            expander.emit(std::move(each));
        }
    }

    /// When a check fails, a simulator can read the registers, but does not know where the frame is.
    static void bindCheckTo(Register fetched, Value original, ir::Instruction& check) {
        for (ir::Marker& marker : check.markers) {
            for (ir::Binding& binding : marker.bindings) {
                binding.value = marker.isOfCheck && binding.value == original ? Value(fetched) : binding.value;
            }
        }
    }

    void fetchOperands(ir::Instruction& instruction, Expander& expander) const {
        for (std::size_t index = 0; index < instruction.operands.size(); ++index) {
            const Value original = instruction.operands[index];
            const auto home = homeOf(original);
            if (!home) {
                continue;
            }
            // A constant stays as an operand where the instruction can take one. That is never so in an address, which
            // has to keep the form that legalisation gave it.
            instruction.operands[index] = home->value;
            if (!home->isRematerialised || instruction.accessesMemory() || needsRegister(instruction, index)) {
                const Register fetched = expander.newRegister();
                expander.emit(fetch(*home, fetched, instruction.span));
                instruction.operands[index] = fetched;
                std::replace(instruction.operands.begin(), instruction.operands.end(), original, Value(fetched));
                bindCheckTo(fetched, original, instruction);
            }
        }
    }

    ir::Function& function_;
    IdVector<Register, std::optional<Home>> homes_;
};

} // namespace

ConstantValues findConstantValues(const ir::Function& function) {
    ConstantValues constants(function.registerCount);
    IdVector<Register, bool> isWritten(function.registerCount);
    for (const Register parameter : function.parameters) {
        isWritten[parameter] = true;
    }
    for (const ir::Block& block : function.blocks) {
        for (const ir::Instruction& instruction : block.instructions) {
            const bool setsConstant = instruction.opcode == ir::Opcode::Copy && !instruction.operands[0].isRegister();
            for (const Register result : instruction.results) {
                constants[result] =
                    setsConstant && !isWritten[result] ? std::optional(instruction.operands[0]) : std::nullopt;
                isWritten[result] = true;
            }
        }
    }
    return constants;
}

void spill(ir::Function& function, const std::vector<Register>& spilled) {
    Spiller(function, spilled).run();
}

} // namespace triad::backends::sal
