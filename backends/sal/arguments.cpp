// The arguments and results past the sixth wait in a global for the few instructions between caller and callee.
// A handler may strike just then, so one that uses the global puts back what it found.
#include "steps.hpp"
#include "triad/backends/common/expander.hpp"

namespace triad::backends::sal {
namespace {

using ir::Value;

std::size_t surplusOf(const ir::Function& function) {
    const std::size_t most = std::max<std::size_t>(function.parameters.size(), function.resultCount);
    return most > argumentRegisterCount ? most - argumentRegisterCount : 0;
}

class Overflow {
public:
    explicit Overflow(ir::GlobalId area) : area_(area) {}

    ir::Instruction store(std::size_t word, Value value, Span span) const {
        return ir::makeStore(address(word), Value::constant(0), value, span);
    }
    ir::Instruction load(std::size_t word, Register result, Span span) const {
        return ir::makeLoad(result, address(word), Value::constant(0), span);
    }

    /// Takes the surplus off the end of a list, and calls `visit(word of the area, element)` for each.
    template <class List, class Visit>
    static void takeSurplus(List& list, Visit visit) {
        for (; list.size() > argumentRegisterCount; list.pop_back()) {
            visit(list.size() - 1 - argumentRegisterCount, list.back());
        }
    }

private:
    Value address(std::size_t word) const { return Value::address(area_, static_cast<Word>(word) * target.wordSize); }

    ir::GlobalId area_;
};

void prepend(ir::Function& function, const std::vector<ir::Instruction>& instructions) {
    auto& entry = function[ir::entryBlock].instructions;
    entry.insert(entry.begin(), instructions.begin(), instructions.end());
}

void passThroughMemory(ir::Function& function, const Overflow& overflow) {
    std::vector<ir::Instruction> loads;
    Overflow::takeSurplus(function.parameters, [&](std::size_t word, Register parameter) {
        loads.push_back(overflow.load(word, parameter, function.span));
    });
    prepend(function, loads);
    function.resultCount = std::min(function.resultCount, argumentRegisterCount);

    const auto hasSurplus = [](const ir::Instruction& each) {
        return std::max(each.operands.size(), each.results.size()) > argumentRegisterCount;
    };
    Expander::run(function, hasSurplus, [&](ir::Instruction& instruction, Expander& expander) {
        const Span span = instruction.span;
        loads.clear();
        Overflow::takeSurplus(instruction.operands,
                              [&](std::size_t word, Value value) { expander.emit(overflow.store(word, value, span)); });
        Overflow::takeSurplus(instruction.results, [&](std::size_t word, Register result) {
            loads.push_back(overflow.load(word, result, span));
        });
        expander.emit(std::move(instruction));
        for (const ir::Instruction& load : loads) {
            expander.emit(load);
        }
    });
}

void preserveInHandler(ir::Function& handler, const Overflow& overflow, std::size_t wordCount) {
    std::vector<ir::Instruction> loads;
    for (std::size_t word = 0; word < wordCount; ++word) {
        loads.push_back(overflow.load(word, handler.newRegister(), handler.span));
        for (ir::Block& block : handler.blocks) {
            if (block.terminator().opcode == ir::Opcode::Return) {
                opt::insertBeforeTerminator(block, overflow.store(word, loads.back().result(), handler.span));
            }
        }
    }
    prepend(handler, loads);
}

} // namespace

void limitArguments(ir::Module& module) {
    const opt::CallGraph calls(module);
    std::size_t wordCount = 0;
    std::size_t wordCountInHandlers = 0;
    for (const ir::FunctionId id : calls.bottomUp()) {
        wordCount = std::max(wordCount, surplusOf(module[id]));
        wordCountInHandlers = std::max(wordCountInHandlers, calls.runsInHandler(id) ? surplusOf(module[id]) : 0);
    }
    if (wordCount == 0) {
        return;
    }
    const Overflow overflow(module.globals.add({".arguments", {static_cast<std::int64_t>(wordCount)}}));
    for (const ir::FunctionId id : calls.bottomUp()) {
        passThroughMemory(module[id], overflow);
        if (module[id].interruptLine) {
            preserveInHandler(module[id], overflow, wordCountInHandlers);
        }
    }
}

} // namespace triad::backends::sal
