// Translates `asm` statements, and the functions that linked files define.
//
// Hand-written code may name the program's globals. The frontend cannot read that code, so it takes every word of it
// that is the name of a global as such a mention. A false one only keeps that global in memory.
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// Calls `visit(word, rest)` with each word of a text in lower case, since assembly ignores case, and what follows it.
template <class Visit>
void forEachWord(std::string_view text, Visit visit) {
    while (!text.empty()) {
        const std::string_view word(text.begin(), std::ranges::find_if_not(text, isNameCharacter));
        const bool isComment = text.starts_with(';') || text.starts_with("//");
        text.remove_prefix(isComment ? std::min(text.find('\n'), text.size()) : std::max<std::size_t>(word.size(), 1));
        if (!word.empty()) {
            visit(toLower(word), text);
        }
    }
}

} // namespace

std::vector<ast::VariableId> Translator::globalsNamedIn(const std::vector<std::string_view>& texts) {
    std::set<std::string> words;
    for (const std::string_view text : texts) {
        forEachWord(text, [&](std::string word, std::string_view /*rest*/) { words.insert(std::move(word)); });
    }
    std::vector<ast::VariableId> named;
    for (const auto& [name, id] : unit_->globals) {
        if (model_[id].kind == SymbolKind::Variable && model_[id].isDefined && words.contains(toLower(name))) {
            named.push_back(variableOf(id));
        }
    }
    std::ranges::sort(named);
    return named;
}

ast::StatementId Translator::assembly(const Node& node) {
    hasCalled_ = hasCalled_ || routine_ == nullptr;
    const CheckedAssembly& checked = model_.assemblies.at(&node);
    ast::Assembly code{program_.assemblyCodes.add(
        {.text = checked.text, .clobbers = checked.clobbers, .globals = globalsNamedIn({checked.text})})};
    for (const CheckedAssembly::Operand& operand : checked.operands) {
        const ast::ExpressionId place = operand.place != nullptr ? expression(*operand.place) : ast::ExpressionId();
        const ast::ExpressionId input = operand.value != nullptr ? value(*operand.value) : ast::ExpressionId();
        if (operand.isImmediate && !ast::isStaticValue(program_, input)) {
            diagnostics_.error(operand.value->span,
                               R"(the constraint "i" needs a constant, or the address of a global)");
        }
        code.operands.push_back({input, place, operand.readsPlace, operand.isImmediate});
    }
    return program_.add(std::move(code), placeOf(node));
}

bool Translator::isDefinedByLinkedFile(std::string_view name) const {
    bool isDefined = false;
    for (const std::string_view text : options_.linkedTexts) {
        forEachWord(text, [&](const std::string& word, std::string_view rest) {
            isDefined = isDefined || (rest.starts_with(':') && equalsIgnoringCase(word, name));
        });
    }
    return isDefined;
}

/// A function that does nothing but call the routine. So the rest of the compiler can treat that like any other.
ast::FunctionId Translator::linkedFunction(const Symbol& declared) {
    const Type& type = types_[declared.type];
    const auto isRecord = [&](TypeId each) { return types_.isRecord(each); };
    if (isRecord(type.element) || std::ranges::any_of(type.parameters, isRecord) ||
        type.prototype == Prototype::Variadic) {
        diagnostics_
            .error(declared.span,
                   fmt::format("'{}' is in assembly, so it has a fixed list of numbers and pointers", declared.name))
            .note("pass a pointer to a struct in place of the struct");
    }
    ast::Function function{std::string(declared.name), declared.span};
    ast::Assembly call{program_.assemblyCodes.add(
        {.text = function.name, .isCall = true, .globals = globalsNamedIn(options_.linkedTexts)})};
    for (const TypeId parameter : type.parameters) {
        function.parameters.push_back(temporary(representationOf(parameter)));
        call.operands.push_back({.value = use(function.parameters.back())});
    }
    ast::Return leaving;
    if (type.element != voidType) {
        function.results = {representationOf(type.element)};
        const ast::VariableId result = temporary(function.results[0]);
        call.operands.push_back({.place = use(result)});
        leaving.values = {use(result)};
    }
    function.body =
        block({program_.add(std::move(call), declared.span), program_.add(std::move(leaving), declared.span)});
    return program_.functions.add(std::move(function));
}

} // namespace triad::ssl
