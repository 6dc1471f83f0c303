// Lowers the calls that have more arguments or results than the six registers hold. The rest wait in a global, for the
// few instructions between the caller and the callee.
//
//     call @f(%a, ..., %f, %g)        becomes     store @.arguments, 0, %g
//                                                 call @f(%a, ..., %f)        and @f starts by loading it
//
// One global serves all calls, recursive ones too, since no other call comes between the store and the load. But an
// interrupt may. So a handler that can use the global saves it first, and puts it back before it returns.
#include "steps.hpp"
#include "triad/backends/common/expander.hpp"

namespace triad::backends::sal {
namespace {

using ir::Value;

std::size_t extraWordsOf(const ir::Function& function) {
    const std::size_t most = std::max<std::size_t>(function.parameters.size(), function.resultCount);
    return most > argumentRegisterCount ? most - argumentRegisterCount : 0;
}

class ArgumentArea {
public:
    explicit ArgumentArea(ir::GlobalId global) : global_(global) {}

    ir::Instruction store(std::size_t word, Value value, Span span) const {
        return ir::makeStore(address(word), Value::constant(0), value, span);
    }
    ir::Instruction load(std::size_t word, Register result, Span span) const {
        return ir::makeLoad(result, address(word), Value::constant(0), span);
    }

    /// Takes what the registers cannot hold off the end of a list, and calls `visit(word of the area, element)` for
    /// each.
    template <class List, class Visit>
    static void takeExtra(List& list, Visit visit) {
        for (; list.size() > argumentRegisterCount; list.pop_back()) {
            visit(list.size() - 1 - argumentRegisterCount, list.back());
        }
    }

private:
    Value address(std::size_t word) const { return Value::address(global_, static_cast<Word>(word) * target.wordSize); }

    ir::GlobalId global_;
};

void prepend(ir::Function& function, const std::vector<ir::Instruction>& instructions) {
    auto& entry = function[ir::entryBlock].instructions;
    entry.insert(entry.begin(), instructions.begin(), instructions.end());
}

void passThroughMemory(ir::Function& function, const ArgumentArea& area) {
    std::vector<ir::Instruction> loads;
    ArgumentArea::takeExtra(function.parameters, [&](std::size_t word, Register parameter) {
        loads.push_back(area.load(word, parameter, function.span));
    });
    prepend(function, loads);
    function.resultCount = std::min(function.resultCount, argumentRegisterCount);

    const auto hasExtra = [](const ir::Instruction& each) {
        return each.opcode != ir::Opcode::Assembly &&
               std::max(each.operands.size(), each.results.size()) > argumentRegisterCount;
    };
    Expander::run(function, hasExtra, [&](ir::Instruction& instruction, Expander& expander) {
        const Span span = instruction.span;
        loads.clear();
        ArgumentArea::takeExtra(instruction.operands,
                                [&](std::size_t word, Value value) { expander.emit(area.store(word, value, span)); });
        ArgumentArea::takeExtra(instruction.results, [&](std::size_t word, Register result) {
            loads.push_back(area.load(word, result, span));
        });
        expander.emit(std::move(instruction));
        for (const ir::Instruction& load : loads) {
            expander.emit(load);
        }
    });
}

void preserveInHandler(ir::Function& handler, const ArgumentArea& area, std::size_t wordCount) {
    std::vector<ir::Instruction> loads;
    for (std::size_t word = 0; word < wordCount; ++word) {
        loads.push_back(area.load(word, handler.newRegister(), handler.span));
        for (ir::Block& block : handler.blocks) {
            if (block.terminator().opcode == ir::Opcode::Return) {
                opt::insertBeforeTerminator(block, area.store(word, loads.back().result(), handler.span));
            }
        }
    }
    prepend(handler, loads);
}

} // namespace

void passExtraArgumentsInMemory(ir::Module& module) {
    const opt::CallGraph calls(module);
    std::size_t wordCount = 0;
    std::size_t wordCountInHandlers = 0;
    for (const ir::FunctionId id : calls.bottomUp()) {
        wordCount = std::max(wordCount, extraWordsOf(module[id]));
        wordCountInHandlers = std::max(wordCountInHandlers, calls.runsInHandler(id) ? extraWordsOf(module[id]) : 0);
    }
    if (wordCount == 0) {
        return;
    }
    const ArgumentArea area(module.globals.add({".arguments", {static_cast<std::int64_t>(wordCount)}}));
    for (const ir::FunctionId id : calls.bottomUp()) {
        passThroughMemory(module[id], area);
        if (module[id].interruptLine) {
            preserveInHandler(module[id], area, wordCountInHandlers);
        }
    }
}

} // namespace triad::backends::sal
