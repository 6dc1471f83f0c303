// Describes types for a debugger. It knows `int`, `bool`, `byte`, pointers and arrays from their names alone. Every
// other type that a variable has, or leads to, gets a definition.
#include "lowering.hpp"

namespace triad::ir {
namespace {

/// Returns the types of the record's fields.
std::vector<ast::TypeId> defineRecord(Lowering& lowering, ast::TypeId type) {
    const ast::TypeTable& types = lowering.program.types;
    const ast::Record& record = types.recordOf(type);
    std::vector<facts::Fact>& definitions = lowering.module.typeDefinitions;
    definitions.emplace_back(
        facts::RecordType{record.name, static_cast<std::uint32_t>(lowering.layout.sizeOf(type)), record.notation});
    std::vector<ast::TypeId> fieldTypes;
    for (const ast::Field& field : record.fields) {
        const auto offset = static_cast<std::uint32_t>(lowering.layout.offsetOf(type, fieldTypes.size()));
        definitions.emplace_back(facts::Member{field.name, types.spell(field.type), offset});
        fieldTypes.push_back(field.type);
    }
    return fieldTypes;
}

/// A function value is shown like an enumeration, by the name that goes with its number. Returns the types that the
/// values stand for, if they do.
std::vector<ast::TypeId> defineInteger(Lowering& lowering, ast::TypeId type) {
    const ast::Program& program = lowering.program;
    const ast::IntegerFormat format = lowering.formatOf(type);
    std::vector<facts::Fact>& definitions = lowering.module.typeDefinitions;
    const ast::EnumerationId enumeration = program.types[type].enumeration;
    definitions.emplace_back(
        facts::IntegerType{program.types.spell(type), static_cast<std::uint32_t>(format.bits), format.isSigned,
                           enumeration ? program.types[enumeration].notation : facts::Notation::Plain});
    std::vector<ast::TypeId> namedTypes;
    if (program.types[type].kind == ast::TypeKind::Function) {
        for (const ast::FunctionId function : lowering.callees->numbered()) {
            definitions.emplace_back(
                facts::NamedValue{program.functions[function].name, lowering.callees->numberOf(function)});
        }
    } else if (enumeration) {
        for (const ast::Enumerator& each : program.types[enumeration].enumerators) {
            definitions.emplace_back(facts::NamedValue{each.name, each.value});
            if (each.namedType) {
                namedTypes.push_back(each.namedType);
            }
        }
    }
    return namedTypes;
}

} // namespace

std::string Lowering::describe(ast::TypeId type) {
    for (std::vector<ast::TypeId> worklist{type}; !worklist.empty();) {
        const ast::TypeId next = worklist.back();
        worklist.pop_back();
        if (!describedTypes.insert(next).second) {
            continue;
        }
        const ast::TypeKind kind = program.types[next].kind;
        if (kind == ast::TypeKind::Pointer || kind == ast::TypeKind::Array) {
            worklist.push_back(program.types[next].element);
        } else if (kind == ast::TypeKind::Record) {
            std::ranges::copy(defineRecord(*this, next), std::back_inserter(worklist));
        } else if (kind == ast::TypeKind::Integer || kind == ast::TypeKind::Function) {
            std::ranges::copy(defineInteger(*this, next), std::back_inserter(worklist));
        }
    }
    return program.types.spell(type);
}

} // namespace triad::ir
