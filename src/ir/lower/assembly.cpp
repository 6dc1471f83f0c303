// Lowers hand-written code. Its text passes through to the backend, and only its operands are evaluated here.
#include "lowering.hpp"
#include "triad/ast/operators.hpp"

namespace triad::ir {

void FunctionLowering::lower(const ast::Assembly& statement) {
    using Kind = Constraint::Kind;
    Instruction instruction{.opcode = Opcode::Assembly, .span = builder_.span()};
    lowering_.requireAssembly(instruction.span);
    const ast::AssemblyCode& written = program_.assemblyCodes[statement.code];
    Assembly code{written.text, written.isCall};
    struct Result {
        Place place;
        Place received;
    };
    std::vector<Result> results;
    for (const ast::AssemblyOperand& operand : statement.operands) {
        if (operand.isImmediate) {
            instruction.operands.push_back(staticWordsOf(lowering_, operand.value)[0]);
            code.constraints.push_back({Kind::Immediate});
            continue;
        }
        Words words = operand.value ? copied(wordsOf(operand.value)) : Words();
        instruction.operands.append(words);
        Kind kind = Kind::Input;
        if (operand.place) {
            const Place place = placeOf(operand.place);
            results.push_back({place, newRegisters(isWide(place.type) ? place.type : ast::intType)});
            instruction.operands.append(operand.readsPlace ? copied(load(place)) : Words());
            kind = operand.value || operand.readsPlace ? Kind::InputOutput : Kind::Output;
            words = load(results.back().received);
            std::ranges::for_each(words, [&](Value word) { instruction.results.push_back(word.asRegister()); });
        }
        code.constraints.insert(code.constraints.end(), words.size(), {kind});
    }
    for (const ast::VariableId global : written.globals) {
        instruction.operands.push_back(placeOf(global).base);
        code.constraints.push_back({Kind::Global, program_.variables[global].name});
    }
    for (const std::string& name : written.clobbers) {
        code.constraints.push_back({Kind::Clobber, name});
    }
    instruction.assembly = lowering_.module.assemblies.add(std::move(code));
    builder_.emit(std::move(instruction));

    // The code may leave any bits in a register, so a narrow result is converted.
    for (const auto& [place, received] : results) {
        store(place,
              integers_.convert(load(received), lowering_.formatOf(received.type), lowering_.formatOf(place.type)));
    }
}

} // namespace triad::ir
