// The IR verifier. It checks the rules that instruction.hpp and module.hpp state, in three rounds for each function:
// the form of every instruction, the edges and phis, and in SSA form that each register is defined once, before its
// uses.
#include "triad/ir/verify.hpp"

#include "triad/ir/control_flow.hpp"
#include "triad/ir/internal/verify_backend_ir.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/support/error.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <unordered_set>

namespace triad::ir {
namespace {

/// How many of each an instruction has.
struct Shape {
    std::size_t results = 0;
    std::size_t operands = 0;
    std::size_t successors = 0;
};

class FunctionVerifier {
public:
    FunctionVerifier(const Module& module, const Function& function, std::size_t resultsOfDivision = 1)
        : module_(module), function_(function), resultsOfDivision_(resultsOfDivision), span_(function.span) {}

    void run() {
        require(!function_.blocks.empty(), "the function has no blocks");
        for (const Register parameter : function_.parameters) {
            checkValue(parameter);
        }
        for (const BlockId block : function_.blocks.ids()) {
            block_ = block;
            checkBlock(function_[block]);
        }
        const ControlFlow flow(function_);
        for (const BlockId block : function_.blocks.ids()) {
            block_ = block;
            span_ = function_[block].instructions[0].span;
            checkEdges(flow);
        }
        if (function_.isSsa) {
            checkSsa(Dominators(function_, flow));
        }
    }

private:
    /// Instructions count from 1; phis and parameters stand at 0.
    struct Position {
        BlockId block;
        std::size_t instruction = 0;
    };

    void require(bool holds, std::string_view rule) const {
        if (!holds) {
            throw Error(fmt::format("in @{}, b{}: {}", function_.name, block_.index, rule), span_);
        }
    }

    void checkValue(Value value) const {
        require(value.number == module_.target.width.wrap(value.number), "a number does not fit the word");
        require(!value.isRegister() || value.index < function_.registerCount, "a register does not exist");
        require(!value.isGlobal() || value.index < module_.globals.size(), "a global does not exist");
        require(!value.isSlot() || value.index < function_.slots.size(), "a slot does not exist");
    }

    Shape shapeOfAssembly(const Instruction& instruction) const {
        require(instruction.assembly.index < module_.assemblies.size(), "the assembly does not exist");
        Shape shape{};
        for (const Constraint& constraint : module_.assemblies[instruction.assembly].constraints) {
            const bool isFixed =
                constraint.kind == Constraint::Kind::Immediate || constraint.kind == Constraint::Kind::Global;
            if (isFixed && shape.operands < instruction.operands.size()) {
                const Value operand = instruction.operands[shape.operands];
                require(operand.isConstant() || operand.isGlobal(),
                        "an immediate operand is not known while compiling");
            }
            shape.operands += constraint.takesOperand() ? 1U : 0U;
            shape.results += constraint.givesResult() ? 1U : 0U;
        }
        return shape;
    }

    Shape shapeOf(const Instruction& instruction) const {
        switch (instruction.opcode) {
        case Opcode::Store:
            return {0, 3};
        case Opcode::Call: {
            require(instruction.callee.index < module_.functions.size(), "the callee does not exist");
            const Function& callee = module_[instruction.callee];
            require(instruction.callee != module_.entry && !callee.interruptLine, "the entry or a handler is called");
            return {callee.resultCount, callee.parameters.size()};
        }
        case Opcode::ReadNumber:
        case Opcode::ReadByte:
        case Opcode::ReadClock:
        case Opcode::AreInterruptsEnabled:
        case Opcode::HeapStart:
        case Opcode::HeapEnd:
            return {1, 0};
        case Opcode::Assembly:
            return shapeOfAssembly(instruction);
        case Opcode::HandlerAddress:
            require(instruction.callee.index < module_.functions.size() && module_[instruction.callee].interruptLine,
                    "only a handler has an address");
            return {1, 0};
        case Opcode::Print:
        case Opcode::Exit:
            return {0, 1};
        case Opcode::EnableInterrupts:
        case Opcode::DisableInterrupts:
            require(module_.target.hasDevices, "the target has no interrupts");
            return {};
        case Opcode::Trap:
            return {};
        case Opcode::Jump:
            return {0, 0, 1};
        case Opcode::Branch:
            return {0, 2, 2};
        case Opcode::Return:
            return {0, function_.resultCount};
        case Opcode::Divide:
        case Opcode::Remainder:
            return {resultsOfDivision_, 2};
        default:
            require(isArithmetic(instruction.opcode) || instruction.opcode == Opcode::Load, "an opcode is unknown");
            return {1, isUnary(instruction.opcode) ? 1U : 2U};
        }
    }

    void checkBlock(const Block& block) {
        require(!block.instructions.empty(), "the block is empty");
        for (const Instruction& instruction : block.instructions) {
            span_ = instruction.span;
            const Shape shape = shapeOf(instruction);
            require(instruction.results.size() == shape.results, "an instruction has the wrong number of results");
            require(instruction.operands.size() == shape.operands, "an instruction has the wrong number of operands");
            require(instruction.isTerminator() == (&instruction == &block.terminator()),
                    "a block ends in its one terminator");
            require(!instruction.isByte || module_.target.wordSize > 1, "the target has no byte access");
            std::for_each(instruction.operands.begin(), instruction.operands.end(),
                          [&](Value each) { checkValue(each); });
            std::for_each(instruction.results.begin(), instruction.results.end(),
                          [&](Value each) { checkValue(each); });
        }
        require(block.successors.size() == shapeOf(block.terminator()).successors, "the number of successors is wrong");
        require(block.successors.size() < 2 || block.successors[0] != block.successors[1],
                "a branch has one successor twice");
        for (const BlockId successor : block.successors) {
            require(successor.index < function_.blocks.size() && successor != entryBlock,
                    "a successor is the entry, or no block");
        }
    }

    void checkEdges(const ControlFlow& flow) const {
        require(flow.isReachable(block_), "the block cannot be reached");
        std::vector<BlockId> predecessors(flow.predecessors(block_).begin(), flow.predecessors(block_).end());
        std::sort(predecessors.begin(), predecessors.end());
        for (const Phi& phi : function_[block_].phis) {
            require(function_.isSsa && block_ != entryBlock, "a phi is outside SSA form, or in the entry block");
            checkValue(phi.result);
            std::vector<BlockId> sources;
            for (const PhiInput& input : phi.inputs) {
                checkValue(input.value);
                sources.push_back(input.from);
            }
            std::sort(sources.begin(), sources.end());
            require(sources == predecessors, "a phi needs one input for each predecessor");
        }
    }

    void checkSsa(const Dominators& dominators) {
        IdVector<Register, Position> definitions(function_.registerCount);
        const auto define = [&](Register defined, Position position) {
            block_ = position.block;
            require(!definitions[defined].block, "a register is defined twice");
            definitions[defined] = position;
        };
        const auto use = [&](Value value, Position position) {
            if (value.isRegister()) {
                const Position definition = definitions[value.asRegister()];
                const bool comesFirst =
                    definition.block == position.block
                        ? definition.instruction < position.instruction
                        : definition.block && dominators.dominates(definition.block, position.block);
                block_ = position.block;
                require(comesFirst, "a use is not dominated by its definition");
            }
        };
        for (const Register parameter : function_.parameters) {
            define(parameter, {entryBlock});
        }
        forEachStatement([&](const Phi& phi, BlockId block) { define(phi.result, {block}); },
                         [&](const Instruction& instruction, Position position) {
                             for (const Register result : instruction.results) {
                                 define(result, position);
                             }
                         });
        forEachStatement(
            [&](const Phi& phi, BlockId /*block*/) {
                for (const PhiInput& input : phi.inputs) {
                    use(input.value, {input.from, SIZE_MAX});
                }
            },
            [&](const Instruction& instruction, Position position) {
                for (const Value operand : instruction.operands) {
                    use(operand, position);
                }
            });
    }

    template <class OnPhi, class OnInstruction>
    void forEachStatement(OnPhi onPhi, OnInstruction onInstruction) {
        for (const BlockId block : function_.blocks.ids()) {
            for (const Phi& phi : function_[block].phis) {
                onPhi(phi, block);
            }
            std::size_t count = 0;
            for (const Instruction& instruction : function_[block].instructions) {
                span_ = instruction.span;
                onInstruction(instruction, Position{block, ++count});
            }
        }
    }

    const Module& module_;
    const Function& function_;
    std::size_t resultsOfDivision_;
    BlockId block_ = entryBlock;
    Span span_;
};

void checkModule(const Module& module) {
    if (module.entry.index >= module.functions.size()) {
        throw Error("the entry function does not exist");
    }
    std::unordered_set<std::string_view> names;
    for (const Global& global : module.globals) {
        const auto isWellPlaced = [&](const InitialAddress& each) {
            return !global.extent.holdsBytes && each.offset >= 0 && each.offset < global.extent.size(module.target) &&
                   each.address.isGlobal() && each.address.index < module.globals.size();
        };
        const bool fits = std::ssize(global.initial) <= global.extent.elementCount &&
                          std::ranges::all_of(global.initialAddresses, isWellPlaced);
        if (!names.insert(global.name).second || !fits || (global.extent.holdsBytes && module.target.wordSize == 1)) {
            throw Error(fmt::format("@{} is declared twice, or its shape is wrong", global.name), global.span);
        }
    }
    names.clear();
    for (const FunctionId id : module.functions.ids()) {
        const Function& function = module[id];
        if (!names.insert(function.name).second) {
            throw Error(fmt::format("@{} is defined twice", function.name), function.span);
        }
        if ((id == module.entry || function.interruptLine) &&
            (!function.parameters.empty() || function.resultCount > 0)) {
            throw Error(fmt::format("@{} is never called, so it has no parameters or results", function.name),
                        function.span);
        }
        FunctionVerifier(module, function).run();
    }
}

template <class Check>
std::optional<Violation> firstViolation(Check check) {
    try {
        check();
        return std::nullopt;
    } catch (const Error& broken) {
        return Violation{broken.what(), broken.span()};
    }
}

} // namespace

std::optional<Violation> verify(const Module& module) {
    return firstViolation([&] { checkModule(module); });
}

std::optional<Violation> verifyBackendIr(const Module& module, const Function& function) {
    return firstViolation([&] { FunctionVerifier(module, function, 2).run(); });
}

} // namespace triad::ir
