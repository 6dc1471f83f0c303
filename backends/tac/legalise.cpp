// Legalisation: rewrites the IR until each instruction has a counterpart on tac.
//
// tac cannot turn a comparison into 0 or 1, shifts only by one place (or by a constant, with MUL and DIV), and divides
// only unsigned numbers. The first two are expanded as on any machine (backends/common/expansions.cpp). For the third:
//
//     %q, %r = div %a, 10     becomes     if %a is negative: divide -%a, and negate both results
//                                         else:              divide %a
//
// That is right because division truncates towards zero. Where the divisor too may be negative, a routine does the
// work.
#include "steps.hpp"
#include "triad/backends/common/expansions.hpp"
#include "triad/backends/common/internal/carries.hpp"
#include "triad/backends/common/leave_ssa.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/semantics.hpp"

#include <set>

namespace triad::backends::tac {
namespace {

constexpr std::string_view routines =
#include "tac_routines.inc"
    ;

using ir::Value;

ir::Instruction isNegative(Value value, Span span) {
    return ir::makeBranch(ir::Condition::Less, value, Value::constant(0), span);
}

class Legaliser {
public:
    Legaliser(ir::Module& module, opt::Level level)
        : module_(module), memory_(level != opt::Level::None ? opt::ModuleMemory(module) : opt::ModuleMemory::unused()),
          width_(module.target.width), level_(level), runtime_(module, routines) {}

    Pins operator()(ir::Function& function) {
        prefetch(function);
        const bool wasSsa = function.isSsa; // which it is above -O0
        pairDivisions(function);
        if (wasSsa) {
            sinkLoads(function);
            useCounts_ = opt::countUses(function);
            findTestsForZero(function);
        }
        leaveSsa(function);
        expandCarries(function);
        Expander::run(
            function, [&](const ir::Instruction& instruction) { return !isLegal(instruction); },
            [&](const ir::Instruction& instruction, Expander& expander) { expand(instruction, expander, wasSsa); });
        if (wasSsa) {
            return coalesceWithGlobals(function, module_, memory_);
        }
        forgetDeadRegisters(function);
        return {};
    }

private:
    bool isLegal(const ir::Instruction& instruction) const {
        if (ir::isDivision(instruction.opcode)) {
            return instruction.isNonNegative(0) && instruction.isNonNegative(1);
        }
        return ir::isShift(instruction.opcode) ? isSimpleShift(instruction, width_)
                                               : instruction.opcode != ir::Opcode::Compare;
    }

    void expand(const ir::Instruction& instruction, Expander& expander, bool isOptimised) {
        if (instruction.opcode == ir::Opcode::Compare) {
            expandCompare(instruction, expander);
        } else if (ir::isShift(instruction.opcode)) {
            expandShift(instruction, expander, runtime_, width_);
        } else if (isOptimised && instruction.isNonNegative(1)) {
            divideByNonNegative(instruction, expander);
        } else if (isOptimised && isOnlyTestedForZero(instruction)) {
            divideMagnitudes(instruction, expander);
        } else if (isOptimised && level_ == opt::Level::Speed) {
            divideWithFastPath(instruction, expander);
        } else {
            callDivide(instruction, expander);
        }
    }

    /// Whether a division only finds out if one number divides another.
    bool isOnlyTestedForZero(const ir::Instruction& division) const {
        return useCounts_[division.results[0]] == 0 && useCounts_[division.results[1]] == 1 &&
               testedForZero_.contains(division.results[1]);
    }

    void findTestsForZero(ir::Function& function) {
        testedForZero_.clear();
        forEachInstruction(function, [&](const ir::Instruction& test) {
            if (test.opcode == ir::Opcode::Branch && ir::isEquality(test.condition) && test.operands[1].is(0)) {
                testedForZero_.insert(test.operands[0]);
            }
        });
        // A debugger must not show such a remainder, whose sign may be wrong.
        std::set<Value> remainders;
        forEachInstruction(function, [&](const ir::Instruction& each) {
            if (ir::isDivision(each.opcode) && !each.isNonNegative(1) && isOnlyTestedForZero(each)) {
                remainders.insert(each.results[1]);
            }
        });
        forEachBinding(function, [&](ir::Binding& binding) {
            if (remainders.contains(*binding.value)) {
                binding.value.reset();
            }
        });
    }

    /// The remainder may then have the wrong sign. For speed, operands that are not negative are divided where they
    /// are.
    void divideMagnitudes(const ir::Instruction& division, Expander& expander) const {
        const auto divideSlowly = [&] {
            ir::Instruction magnitudes = division;
            for (Value& operand : magnitudes.operands) {
                const ir::Register magnitude = expander.copy(operand);
                expander.choose(
                    isNegative(magnitude, division.span),
                    [&] { expander.emit(ir::makeUnary(ir::Opcode::Negate, magnitude, magnitude, division.span)); },
                    [] {});
                operand = magnitude;
            }
            expander.emit(magnitudes);
        };
        if (level_ != opt::Level::Speed) {
            return divideSlowly();
        }
        expander.choose(isNegative(signsOf(division, expander), division.span), divideSlowly,
                        [&] { expander.emit(division); });
    }

    /// A value that is negative if either operand is.
    static Value signsOf(const ir::Instruction& division, Expander& expander) {
        return division.isNonNegative(0) ? division.operands[1]
                                         : expander.binary(ir::Opcode::Or, division.operands[0], division.operands[1]);
    }

    /// Calls the routine only if an operand turns out to be negative.
    void divideWithFastPath(const ir::Instruction& division, Expander& expander) {
        expander.choose(
            isNegative(signsOf(division, expander), division.span), [&] { callDivide(division, expander); },
            [&] { expander.emit(division); });
    }

    void callDivide(const ir::Instruction& division, Expander& expander) {
        expander.emit(ir::makeCall(runtime_.link(".divide"), division.results, division.operands, division.span));
    }

    void divideByNonNegative(const ir::Instruction& division, Expander& expander) {
        const auto divideMagnitude = [&] {
            ir::Instruction magnitude = division;
            magnitude.operands[0] = expander.unary(ir::Opcode::Negate, division.operands[0]);
            magnitude.results = {expander.newRegister(), expander.newRegister()};
            expander.emit(magnitude);
            for (const std::size_t part : {0U, 1U}) {
                if (useCounts_[division.results[part]] > 0) {
                    expander.emit(ir::makeUnary(ir::Opcode::Negate, division.results[part], magnitude.results[part],
                                                division.span));
                }
            }
        };
        expander.choose(isNegative(division.operands[0], division.span), divideMagnitude,
                        [&] { expander.emit(division); });
    }

    const ir::Module& module_;
    opt::ModuleMemory memory_;
    WordWidth width_;
    opt::Level level_;
    Runtime runtime_;
    IdVector<ir::Register, std::uint32_t> useCounts_;
    std::set<Value> testedForZero_;
};

} // namespace

IdVector<ir::FunctionId, Pins> legalise(ir::Module& module, opt::Level level) {
    Legaliser legaliser(module, level);
    IdVector<ir::FunctionId, Pins> pins;
    legaliseEach(module, [&](ir::Function& function) { pins.add(legaliser(function)); });
    return pins;
}

} // namespace triad::backends::tac
