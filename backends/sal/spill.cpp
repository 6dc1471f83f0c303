#include "spill.hpp"

#include "steps.hpp"
#include "triad/backends/common/expander.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

using ir::Value;

class Spiller {
public:
    Spiller(ir::Function& function, const std::vector<Register>& victims)
        : function_(function), homes_(function.registerCount) {
        const FixedValues fixed = findFixedValues(function);
        for (const Register victim : victims) {
            homes_[victim] =
                fixed[victim] ? Home{*fixed[victim], true} : Home{Value::address(function.slots.add({})), false};
        }
    }

    void run() {
        const auto mentionsVictim = [&](const ir::Instruction& each) {
            return std::any_of(each.operands.begin(), each.operands.end(),
                               [&](Value operand) { return homeOf(operand); }) ||
                   std::any_of(each.results.begin(), each.results.end(), [&](Value result) { return homeOf(result); });
        };
        Expander::run(function_, mentionsVictim,
                      [&](ir::Instruction& each, Expander& expander) { rewrite(each, expander); });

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
        Value value; ///< the fixed value, or the address of the slot
        bool isFixed;
    };

    std::optional<Home> homeOf(Value value) const {
        return value.isRegister() && value.index < homes_.size() ? homes_[value.asRegister()] : std::nullopt;
    }

    static ir::Instruction store(Home home, Value value, Span span) {
        return ir::makeStore(home.value, Value::constant(0), value, span);
    }
    static ir::Instruction fetch(Home home, Register into, Span span) {
        return home.isFixed ? ir::makeCopy(into, home.value, span)
                            : ir::makeLoad(into, home.value, Value::constant(0), span);
    }

    void rewrite(ir::Instruction& instruction, Expander& expander) {
        const Span span = instruction.span;
        if (instruction.opcode == ir::Opcode::Copy) {
            const auto from = homeOf(instruction.operands[0]);
            const auto to = homeOf(instruction.result());
            if (to && to->isFixed) {
                return;
            }
            if (from && !to) {
                expander.emit(fetch(*from, instruction.result(), span));
                return;
            }
            if (to && !from && instruction.operands[0].isRegister()) {
                expander.emit(store(*to, instruction.operands[0], span));
                return;
            }
        }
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

    void fetchOperands(ir::Instruction& instruction, Expander& expander) const {
        for (std::size_t index = 0; index < instruction.operands.size(); ++index) {
            const Value victim = instruction.operands[index];
            const auto home = homeOf(victim);
            if (!home) {
                continue;
            }
            // An address keeps the form that legalisation gave it.
            instruction.operands[index] = home->value;
            if (!home->isFixed || instruction.accessesMemory() || needsRegister(instruction, index)) {
                const Register fetched = expander.newRegister();
                expander.emit(fetch(*home, fetched, instruction.span));
                instruction.operands[index] = fetched;
                std::replace(instruction.operands.begin(), instruction.operands.end(), victim, Value(fetched));
            }
        }
    }

    ir::Function& function_;
    IdVector<Register, std::optional<Home>> homes_;
};

} // namespace

FixedValues findFixedValues(const ir::Function& function) {
    FixedValues fixed(function.registerCount);
    IdVector<Register, bool> isWritten(function.registerCount);
    for (const Register parameter : function.parameters) {
        isWritten[parameter] = true;
    }
    for (const ir::Block& block : function.blocks) {
        for (const ir::Instruction& instruction : block.instructions) {
            const bool setsConstant = instruction.opcode == ir::Opcode::Copy && !instruction.operands[0].isRegister();
            for (const Register result : instruction.results) {
                fixed[result] =
                    setsConstant && !isWritten[result] ? std::optional(instruction.operands[0]) : std::nullopt;
                isWritten[result] = true;
            }
        }
    }
    return fixed;
}

void spill(ir::Function& function, const std::vector<Register>& victims) {
    Spiller(function, victims).run();
}

} // namespace triad::backends::sal
